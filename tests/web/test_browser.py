"""The student's and the instructor's paths in Chromium, against the real command."""

import re

import pytest
from playwright.sync_api import expect

import tdgen
from tests.web.browsing import LAPTOP, PHONE, box, check_page, press, scan, turn_to


def test_a_student_answers_every_kind_of_question_on_a_phone(course, serve, new_page):
    course.core(top='[schedule]\nshow_marks = "submission"').generate()
    server, page = serve(), new_page(**PHONE)
    key = server.key("007")
    scan(page, server, "007")
    check_page(page)

    box(page, "1.Q").fill("0,0735 m3/s")
    expect(page.locator('[id="echo-1.Q"]')).to_have_text("lu : 73,5 L/s")
    box(page, "1.K").fill(key["1.K"])
    page.get_by_text("Placer le point").first.tap()
    expect(page.get_by_text("pour répondre aux questions 1b et 1c.")).to_be_visible()
    graph = page.locator('[id="graph-1.Q"]')
    expect(graph.locator("[stroke-dasharray]")).to_have_count(1)
    graph.tap(position=place_by_the_printed_scales(graph, key["1.Q"], key["1.H"]))
    for label in ("1.Q", "1.H"):
        assert number(box(page, label).input_value()) == pytest.approx(number(key[label]), rel=0.02)

    turn_to(page, "3.proof")
    first, second, *rest = key["3.proof"].split()
    false = min(set("ABCDEFGHIJ") - set(key["3.proof"]))
    for letter in (second, false, first, *rest):
        page.get_by_role("button", name=f"Ajouter {letter}").tap()
    page.get_by_role("button", name=f"Retirer {false}").tap()
    page.get_by_role("button", name=f"Monter {first}").press("Enter")
    expect(page.get_by_role("button", name=f"Monter {first}")).to_be_focused()
    expect(box(page, "3.proof")).to_have_value(key["3.proof"])

    words = {"series": "en série", "parallel": "en parallèle", "first": "la première"}
    for label in key.keys() - {"1.Q", "1.H", "3.proof"}:
        turn_to(page, label)
        if box(page, label).count() == 1:
            box(page, label).fill(key[label])
        elif key[label] in words:
            page.locator(f'label:has([name="{label}"])', has_text=words[key[label]]).tap()
        else:
            page.locator(f'[name="{label}"][value="{key[label]}"]').check()
    check_page(page)
    press(page, "Relire et rendre")
    expect(page.locator("h1")).to_have_text("Relisez avant de rendre")
    check_page(page)
    page.get_by_role("button", name="Rendre mes réponses").dblclick()
    expect(page.locator("#receipt")).to_have_text(re.compile(r"\w{5}-\w{5}"))
    check_page(page)
    page.get_by_role("link", name="Voir mes résultats").click()
    expect(page.locator("#mark")).to_have_text("20")
    assert tdgen.grade(course.path, pdf=False).marks["007"] == 20

    page.get_by_role("link", name="Entraînement").click()
    page.get_by_role("link", name="Exercice 2").click()
    box(page, "2.K").fill("1")
    page.reload()
    expect(page.locator('[id="echo-2.K"]')).to_have_text("lu : 1 s²/m⁵")
    press(page, "Corriger")
    expect(page.locator("#mark")).to_have_text("0")
    check_page(page)

    scan(page, server, "008")  # a classmate borrows the phone
    expect(box(page, "1.K")).to_have_value("")


def test_every_exercise_fits_a_phone(course, serve, new_page):
    names = [exercise["name"] for exercise in tdgen.list_exercises()]
    course.enrol(1).write(*names, top='[schedule]\nshow_solutions = "submission"').generate()
    server, page = serve(), new_page(**PHONE)
    scan(page, server, "00001")
    page.locator(".entry input").first.fill("1")
    for number in range(2, len(names) + 1):
        check_page(page)
        page.get_by_role("link", name=f"Exercice {number}", exact=True).click()
    check_page(page)
    page.locator(".primary").click()
    page.wait_for_url("**/hand-in")
    page.locator(".primary").click()
    page.locator(".receipt .primary").click()
    expect(page.locator("section")).to_have_count(len(names))
    for step in page.locator(".stepper a").all():
        step.click()
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]


def number(text):
    return float(text.replace(",", "."))


def place_by_the_printed_scales(graph, flow, head):
    """Where a person would tap, going by the frame and the last number on each axis."""
    graph.scroll_into_view_if_needed()
    whole = graph.bounding_box()
    x, y = graph.evaluate(
        """(graph, [flow, head]) => {
        const ticks = (anchor) => [...graph.querySelectorAll(`text[text-anchor=${anchor}]`)]
            .map((text) => [Number(text.textContent.replace(",", ".")), text.getBoundingClientRect()])
            .filter(([value]) => !isNaN(value));
        const along = (ticks, value, centre) =>
            centre(ticks[0][1]) + (centre(ticks.at(-1)[1]) - centre(ticks[0][1])) * value / ticks.at(-1)[0];
        return [along(ticks("middle"), flow, (r) => r.x + r.width / 2),
                along(ticks("end"), head, (r) => r.y + r.height / 2)];
        }""",
        [number(flow), number(head)],
    )
    return {"x": x - whole["x"], "y": y - whole["y"]}


def test_a_student_with_no_script_then_the_instructor(course, serve, new_page):
    course.write("operating-point", "suction-limit", top='language = "en"').generate(pdf=True)
    server, page = serve(), new_page(**PHONE, java_script_enabled=False)
    page.goto(server.url)
    page.get_by_label("Student id").fill("007")
    page.get_by_label("Personal code").fill(server.code("007"))
    press(page, "Sign in")
    with page.expect_download() as download:
        page.get_by_role("link", name="My sheet as a PDF").click()
    assert download.value.path().read_bytes() == (course.build / "sheets" / "007.pdf").read_bytes()
    for label, text in (server.key("007") | {"1.P": "12 or 13"}).items():
        turn_to(page, label)
        box(page, label).fill(text)
    press(page, "Save the draft")
    expect(box(page, "2.proof")).to_be_visible()
    expect(page.locator('[id="echo-1.P"]')).to_have_text("There is more than one number.")
    press(page, "Check and hand in")
    press(page, "Hand in my answers")
    expect(page.locator("h1")).to_have_text("Your answers are recorded")

    desk = new_page(**LAPTOP)
    desk.goto(server.url + "teacher")
    desk.get_by_label("Password").fill(server.password)
    press(desk, "Sign in")
    expect(desk.locator(".tiles dd").first).to_have_text("1 / 3")
    check_page(desk)
    desk.get_by_role("searchbox").fill("lefevre")
    expect(desk.locator("tbody tr:visible")).to_have_count(1)
    desk.get_by_role("button", name="Turn off").first.click()
    expect(desk.get_by_role("button", name="Turn on")).to_have_count(1)
    desk.get_by_role("link", name="To review").click()
    check_page(desk)
    desk.get_by_label("Credit").fill("0.5")
    desk.get_by_label("Comment").fill("Choose one value.")
    press(desk, "Save")
    expect(desk.locator("#settled")).to_contain_text("12 or 13")
    desk.get_by_role("link", name="Class").click()
    desk.get_by_text("Release the results").click()
    press(desk, "Release and close")
    with desk.expect_download() as download:
        desk.get_by_role("link", name="Marks (CSV)").click()
    assert "007,Lefèvre Zoé,G2,19.5,final" in download.value.path().read_text(encoding="utf-8")

    page.goto(server.url + "results")
    expect(page.locator("#mark")).to_have_text("19.5")
    expect(page.get_by_text("Choose one value.")).to_be_visible()

    desk.get_by_role("link", name="Lefèvre Zoé").click()
    check_page(desk)
    desk.get_by_text("Replace the code").click()
    press(desk, "Draw a new code")
    expect(desk.get_by_text("It replaces the one on the sheet.")).to_be_visible()
    page.reload()
    page.get_by_label("Student id").fill("007")
    page.get_by_label("Personal code").fill(desk.locator("#code").inner_text())
    press(page, "Sign in")
    expect(page.locator("header")).to_contain_text("Lefèvre Zoé")
