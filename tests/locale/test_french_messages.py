"""Real mistakes of an instructor, as they are explained in French."""

import re

import pytest

import tdgen
from tdgen.jobs.backup import restore
from tdgen.locale import speaking

ENGLISH = re.compile(r"\b(the|is|are|not|should|and|of|it|was|row|line|with|no)\b", re.IGNORECASE)


@pytest.fixture(autouse=True)
def french():
    with speaking("fr"):
        yield


def plain(text, course):
    """With ordinary spaces and apostrophes, and without the folder, whose name is English."""
    text = " ".join(str(text).replace(str(course.folder), "").replace("’", "'").split())
    assert not ENGLISH.search(text), text
    return text


def refusal(course, action):
    with pytest.raises(tdgen.TdgenError) as caught:
        action()
    return plain(caught.value, course)


@pytest.mark.parametrize(
    ("top", "each", "expected"),
    [
        ("total = 20,5", "", "quelque chose en trop après la valeur (ligne 4, colonne 11)"),
        ('tex = "system', "", "un guillemet n'est pas refermé (ligne 4"),
        ('title = "Bis"', "", "une clé ou une table figure deux fois"),
        ('total = "20"', "", "ligne 4 : « total » : il faut un nombre. Écrivez-le sans guillemets"),
        ("total = -1", "", "il faut un nombre supérieur à 0."),
        ('teams = "oui"', "", "écrivez true ou false"),
        ('language = "ar"', "", 'il faut "fr" ou "en"'),
        ("totale = 20", "", "clé inconnue « totale ». Vouliez-vous dire « total » ?"),
        ('[schedule]\ntimezone = "Alger"', "", "« Alger » n'est pas un fuseau horaire"),
        ("[grading]\ncarry = 1.5", "", "il faut au plus 1."),
        ('[header]\nlogo = "logo.png"', "", "logo.png est introuvable"),
        ("", 'questions = ["Z"]', "operating-point n'a pas de question « Z »"),
        ("", 'data = "course"\nparameters = { static_head = 501 }', "la hauteur statique de 501 m"),
    ],
)
def test_a_faulty_td_file(course, top, each, expected):
    assert expected in refusal(course, course.write(top=top, each=each).generate)


def test_a_built_in_exercise_refuses_data_in_french(course):
    course.write("pump-power", each='data = "course"\nparameters = { running_time = "25 h" }')
    assert "une journée n'a que 24 heures" in refusal(course, course.generate)


def test_a_change_that_would_void_the_sheets(course):
    course.generate()
    assert "la graine du tirage (seed) a changé" in refusal(course, course.write(seed="other").generate)


@pytest.mark.parametrize(
    ("roster", "expected"),
    [
        ("", "le fichier est vide"),
        ("a;b\n1;2\n", "La ligne 1 contient « a », « b »"),
        ("matricule;nom\n7;Zoé\n7;Ali\n", "ligne 3 : le matricule « 7 » est en double"),
        ("matricule;nom\n2,02E+11;Zoé\n", "notation scientifique"),
        ("PK\x03\x04...", "ce classeur est illisible"),
    ],
)
def test_a_faulty_roster(course, roster, expected):
    course.roster.write_text(roster, encoding="utf-8")
    assert expected in refusal(course, course.generate)


def test_the_system_s_errors(course):
    course.roster.unlink()
    assert "n'existe pas" in refusal(course, course.generate)
    course.roster = course.path / "roster.csv"
    assert refusal(course, course.generate).startswith(("/td.toml/roster.csv : ", "\\td.toml"))


def test_problems_in_the_answers(course):
    course.generate()
    problems = course.grade("id;1.K;Divers\n7;1;x\n007;2;\n404;3;\n").problems
    said = "\n".join(plain(line, course) for line in problems)
    assert "ligne 2 : le matricule « 7 » a été lu comme « 007 »" in said
    assert "le matricule « 404 » n'est pas dans la liste de la classe" in said
    assert "la colonne inconnue « Divers » (C) a été ignorée" in said
    assert "007 : 2 remises" in said


def test_exports_and_backups(course):
    course.generate()
    assert "n'a pas encore été corrigé" in refusal(course, lambda: tdgen.export_marks(course.path))
    assert "n'est pas une sauvegarde" in refusal(
        course, lambda: restore(course.build / "answers.xlsx", course.folder)
    )
