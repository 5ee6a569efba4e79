"""A lone templates/<name>/fr.md rewords a built-in exercise."""

import pytest

import tdgen

QUESTION = "# La station du village\n\n## question P\nQuelle puissance la pompe donne-t-elle au liquide ?\n"


def reword(course, text, name="operating-point", file="fr.md"):
    (folder := course.folder / "templates" / name).mkdir(parents=True, exist_ok=True)
    (folder / file).write_text(text, "utf-8")


def sheet(course):
    return " ".join((course.build / "sheets" / "007.tex").read_text("utf-8").split())


def test_the_sections_given_replace_ours_on_sheets_already_made(course):
    course.generate()
    key = (course.keys / "key.csv").read_bytes()
    reword(course, QUESTION)
    assert course.generate().problems == []
    assert "La station du village" in sheet(course) and "au liquide" in sheet(course)
    assert r"\lambda" in sheet(course) and (course.keys / "key.csv").read_bytes() == key
    reword(course, QUESTION.replace("liquide", "fluide"))
    course.generate()
    assert "au fluide" in sheet(course)
    titles = {language: tdgen.list_exercises(course.folder, language) for language in ("fr", "en")}
    reworded = {"name": "operating-point", "title": "La station du village"}
    assert reworded in titles["fr"] and reworded not in titles["en"]


def test_an_option_is_read_under_its_new_words_and_its_old(course):
    reword(course, "# Titre\n## words\n- parallel = côte à côte\n", "specific-speed")
    course.write("specific-speed", each='data = "course"').generate()
    students = course.grade("id;1b\n007;côte à côte\n008;en parallèle\n").as_json()["students"]
    assert [its["answers"]["1.coupling_1"]["status"] for its in students[:2]] == ["correct", "correct"]


def test_a_section_that_the_exercise_lacks_is_refused(course):
    reword(course, QUESTION.replace("question P", "question Puissance"))
    with pytest.raises(
        tdgen.TdgenError, match=r"fr\.md, line 3: operating-point has no question 'Puissance'"
    ):
        course.generate()


@pytest.mark.parametrize(
    ("name", "file", "text", "warning"),
    [
        ("operating_point", "fr.md", QUESTION, "Did you mean 'operating-point'?"),
        ("operating-point", "en.md", QUESTION, "needs fr.md"),
        ("operating-point", "fr.md", "# Titre\nUne pompe.\n", "no longer gives diameter"),
    ],
)
def test_no_rewording_is_ignored_or_spoils_the_sheet_in_silence(course, name, file, text, warning):
    reword(course, text, name, file)
    assert any(warning in line for line in course.generate().problems)
