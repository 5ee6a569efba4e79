"""From an empty folder to released marks, in Chromium, against the real command. The class is invented."""

import csv
import json
import re
from io import BytesIO

import openpyxl
import pikepdf
from playwright.sync_api import expect

from tdgen.assignment.record import Kind
from tdgen.jobs.shared.simulated_pages import FilledPages
from tdgen.paper.layout_plan import plan_layout
from tdgen.storage.td_file import load_td
from tests.web.browsing import LAPTOP, PHONE, box, check_page, press

CLASS = """Liste des inscrits
Réf.;Élève;Groupe
0101;Kaci Léa;G1
0102;Roux Sami;G1
0103;Lefèvre Zoé;G2
0104;Haddad Youssef;G2
"""


def drop(page, name, content):
    page.locator(".drop input[type=file]").set_input_files({"name": name, "mimeType": "", "buffer": content})


def follow(page, name):
    check_page(page)
    page.get_by_role("link", name=name, exact=True).first.click()


def download(page, name):
    check_page(page)
    with page.expect_download(timeout=60_000) as caught:
        press(page, name)
    return BytesIO(caught.value.path().read_bytes())


def shown(page, text):
    expect(page.get_by_text(text).first).to_be_visible(timeout=60_000)


def what_students_know(folder):
    """By id: the code on their sheet, and its right answers."""
    keys = folder / "answer_keys" / "td1"
    codes = {row["id"]: row["code"] for row in json.loads((keys / "issued.json").read_bytes())["students"]}
    rows = csv.DictReader((keys / "key.csv").read_text(encoding="utf-8-sig").splitlines(), delimiter=";")
    return codes, {row["id"]: {k.split()[0]: v for k, v in row.items() if k != "id"} for row in rows}


def scanned(folder, student_id, answers):
    pdf = folder / "build" / "td1" / "answer-pages" / f"{student_id}.pdf"
    layout = plan_layout(load_td(folder / "td1.toml"), Kind.PERSONAL)
    FilledPages(pdf, layout, student_id).answer(answers).pictures[0].save(scan := BytesIO(), "PDF")
    return scan.getvalue()


def test_from_an_empty_folder_to_released_marks(tmp_path, run_desk, new_page):
    folder = tmp_path / "Mon cours é"
    process, link = run_desk(folder)
    page = new_page(**LAPTOP, locale="fr-FR", timezone_id="Africa/Algiers")
    page.goto(link)

    follow(page, "Ajouter la liste de la classe")
    drop(page, "inscrits.csv", CLASS.encode("cp1252"))
    shown(page, "Indiquez la colonne des matricules")
    page.locator("#role-id").select_option("0")
    shown(page, "4 étudiants")
    page.locator("#role-name").select_option("1")
    shown(page, re.compile("^Lefèvre Zoé$"))
    press(page, "Utiliser cette liste")

    follow(page, "Nouveau TD")
    follow(page, "Ou choisir mes exercices")
    page.locator("[value=operating-point]").check()
    press(page, "Créer le TD")
    page.get_by_text("4 questions sur 4").click()
    page.locator('[name="1.questions"]').last.uncheck()
    for question, points in (("K", "4"), ("Q", "10"), ("H", "6")):
        box(page, f"1.points.{question}").fill(points)
    page.get_by_label("Une page de réponses à scanner").check()
    page.get_by_label("Université", exact=True).fill("Université Exemple")
    check_page(page)
    press(page, "Suite : les fiches")
    press(page, "Préparer les fiches")
    shown(page, "4 fiches sont prêtes")
    with pikepdf.open(download(page, "Télécharger les fiches à imprimer")) as printed:
        assert len(printed.pages) >= 8
    codes, right = what_students_know(folder)

    follow(page, "Portail")
    press(page, "Essayer sur cet ordinateur")
    phone = new_page(**PHONE)
    phone.goto(page.locator(".notice a").get_attribute("href") + f"#id=0101&code={codes['0101']}")
    phone.locator("#sign-in button").click()
    for label, text in right["0101"].items():
        box(phone, label).fill(text)
    press(phone, "Relire et rendre")
    phone.locator("main button.primary").click()
    expect(phone.locator(".receipt")).to_be_visible()

    follow(page, "Réponses")
    drop(page, "copieur.pdf", scanned(folder, "0102", {k: right["0102"][k] for k in ("1.K", "1.Q")}))
    shown(page, re.compile(r"Copies notées\s: 2"))
    typed = f"id;1.K;Débit trouvé;1.H\n0130;{right['0103']['1.K']};{right['0103']['1.Q']};#DIV/0!\n"
    drop(page, "saisie.csv", typed.encode())
    shown(page, "Des lignes ne correspondent à aucun étudiant")
    page.get_by_label("Qui est 0130").select_option("0103")
    press(page, "Attribuer")
    shown(page, re.compile(r"Copies notées\s: 3"))
    page.get_by_label("Débit trouvé").select_option("1.Q")
    press(page, "Lire ces colonnes")
    expect(page.get_by_label("Débit trouvé")).to_have_count(0)
    shown(page, "Terminé")

    follow(page, "À vérifier")
    shown(page, "#DIV/0!")
    page.locator("[name=give][value=zero]").click()
    shown(page, "Aucune réponse")
    follow(page, "Classe")
    page.get_by_text("Publier les résultats").click()
    press(page, "Publier et clore le TD")
    follow(page, "Résultats")
    rows = openpyxl.load_workbook(download(page, "Télécharger les notes")).worksheets[0].values
    title = next(rows)
    mark = next(column for column, word in enumerate(title) if word.lower().startswith("note"))
    assert {row[0]: row[mark] for row in rows} == {"0101": 20, "0102": 14, "0103": 14, "0104": None}

    phone.reload()
    phone.get_by_role("link", name="Résultats").first.click()
    expect(phone.locator(".mark b")).to_have_text("20")
    press(page, "Quitter")
    shown(page, "Le bureau est fermé")
    assert process.wait(20) == 0
