import re

import openpyxl
import pytest

import tdgen
from tdgen.jobs.export import export_moodle
from tdgen.moodle.response_parts import split_parts
from tests.moodle.stand_in import as_csv, attempt, read_bank, report

ZOE, YOUSSEF, TOM = "zoe@example.org", "youssef@example.org", "tom@example.org"


def quiz(course, *templates, variants=2, **settings):
    """The questions of each exercise."""
    course.write(*templates, **settings).generate()
    return list(read_bank(export_moodle(course.path, variants=variants).files[0]).values())


def right(question):
    return question, question.right()


def statuses(grades, index=0):
    return {label: its["status"] for label, its in grades.as_json()["students"][index]["answers"].items()}


@pytest.mark.parametrize(("language", "suffix"), [("fr", ".csv"), ("en", ".xlsx")])
def test_each_student_is_graded_on_the_variants_that_moodle_picked(course, language, suffix):
    first, second = quiz(course, "operating-point", "specific-speed")
    rows = [
        attempt(ZOE, right(first[0]), right(second[1]), language=language),
        attempt(YOUSSEF, right(second[0]), right(first[1]), language=language),  # a shuffled quiz
        attempt(
            TOM, (first[1], first[0].right()), (second[0], [""] * len(second[0].gaps)), language=language
        ),
    ]
    path = course.folder / f"responses{suffix}"
    if suffix == ".csv":
        path.write_text(as_csv(report(rows, language)), encoding="utf-8")
    else:
        book = openpyxl.Workbook()
        for row in report(rows, language):
            book.active.append(row)
        book.save(path)
    grades = tdgen.grade(course.path, path, pdf=False)
    assert (grades.marks["007"], grades.marks["008"], grades.problems) == (20, 20, [])
    assert statuses(grades, 2)["1.K"] == "wrong" and statuses(grades, 2)["2.Ns_1"] == "blank"
    assert tdgen.grade(course.path, pdf=False).marks == grades.marks


def test_an_error_is_carried_forward_and_a_unit_read_where_moodle_does_neither(course):
    [[question]] = quiz(course, "suction-limit", each='data = "course"')
    proof, head, velocity, height = question.right()
    # The height is H_atm less terms that do not depend on it.
    slipped = [
        proof,
        f"{float(head) - 1:.3f}",
        f"{100 * float(velocity):.1f} cm/s",
        f"{float(height) - 1:.3f}",
    ]
    assert [gap.credit(typed) for gap, typed in zip(question.gaps, slipped, strict=True)][1::2] == [0, 0]
    assert question.gaps[2].credit(slipped[2]) < 1
    grades = course.grade(as_csv(report([attempt(ZOE, (question, slipped))])))
    assert list(statuses(grades).values()) == ["correct", "wrong", "correct", "carried"]


def test_another_valid_order_of_a_proof_passes_on_both_sides(course):
    [[question]] = quiz(course, "suction-limit", variants=1)
    shown, *numbers = question.right()
    letters = shown.split()
    other = ", ".join([letters[5], *letters[:5], letters[6]]).lower()  # the datum needs nothing before it
    assert question.fraction([other, *numbers]) == 1
    assert course.grade(as_csv(report([attempt(ZOE, (question, [other, *numbers]))]))).marks["007"] == 20


@pytest.mark.parametrize(
    ("formula", "values", "status"),
    [
        ("3,98.10^4 Q² + 100", False, "correct"),
        ("100 - 39847*Q^2", True, "mistake"),
        ("", True, "review"),
        ("", False, "blank"),
    ],
)
def test_a_formula_is_graded_by_its_meaning(course, formula, values, status):
    [[question]] = quiz(course, "coupling", each='data = "course"')
    typed = question.right()
    typed[1:4] = [formula, *(typed[2:4] if values else ["", ""])]
    assert statuses(course.grade(as_csv(report([attempt(ZOE, (question, typed))]))))["1.equation"] == status


def test_the_time_of_an_attempt_decides_which_counts_and_what_is_late(course):
    top = "[schedule]\ndeadline = 2026-03-12T18:00:00+01:00\n[grading]\nlate_penalty = 2\n"
    [[first, second]] = quiz(course, top=top)
    rows = [
        attempt(ZOE, right(second), ended="12 mars 2026  18:01"),
        attempt(ZOE, (first, ["1", "", "", ""])),
        attempt(TOM, right(first), ended="12 mars 2026  17:59"),
    ]
    assert course.grade(as_csv(report(rows))).marks == {"007": 18, "008": None, "009": 20}


def test_every_row_that_is_not_graded_gets_a_line(course):
    [[question, _]] = quiz(course)
    good = right(question)
    unknown, foreign, cut = (attempt(email, good) for email in (YOUSSEF, YOUSSEF, TOM))
    unknown[8], foreign[8] = re.sub("TDG-.{8}", "TDG-AAAAAAAA", unknown[8]), "A question of one's own"
    cut[9] = cut[9].rpartition(";")[0]
    rows = [
        attempt(ZOE, good),
        attempt(ZOE, good, state="En cours", ended="-"),
        attempt(YOUSSEF, good, state="Jamais remise", ended="-"),
        attempt("stranger@example.org", good),
        unknown,
        cut,
        ["Nom", "Prénom", YOUSSEF, *["-"] * 7],
        foreign,
    ]
    grades = course.grade(as_csv(report(rows)))
    causes = (
        "not finish|not finish|not in the roster|TDG-AAAAAAAA is unknown|to review|no attempt|no variant code"
    )
    assert len(grades.problems) == 7
    for number, (line, cause) in enumerate(zip(grades.problems, causes.split("|"), strict=True), 3):
        assert f"row {number}:" in line and cause in line
    assert grades.marks == {"007": 20, "008": None, "009": 0}
    assert set(statuses(grades, 2).values()) == {"review"}


def test_questions_are_found_whatever_the_teacher_numbered_them(course):
    [[first], [second]] = quiz(course, "operating-point", "specific-speed", variants=1)
    row = attempt(ZOE, right(second), right(first))
    for numbers in (["4a", "4b"], ["Ex1", "1"], ["1", "1"], ["I.1", "I-1"], ["*", "Exercice n° 2 (pompes)"]):
        grades = course.grade(as_csv(report([row], numbers=numbers)))
        assert (grades.marks["007"], grades.problems) == (20, []), numbers
    header = report([row], numbers=["Ex1", "Ex2"])[0]
    assert course.grade(as_csv([[t.removeprefix("Question ") for t in header], row])).marks["007"] == 20
    with pytest.raises(tdgen.TdgenError, match="lacks the students' responses to question Ex2"):
        course.grade(as_csv([header[:-1], row[:-1]]))


@pytest.mark.parametrize("title", ["Bonne réponse 1", "Réponse correcte 1", "Right answer 1"])
def test_moodles_right_answer_is_never_taken_for_the_students(course, title):
    [[question]] = quiz(course, variants=1)
    header, row = report([attempt(ZOE, (question, ["1", "", "", ""]))])
    key = attempt(ZOE, right(question))[-1]
    assert course.grade(as_csv([[*header, title], [*row, key]])).marks["007"] == 0
    with pytest.raises(tdgen.TdgenError, match="lacks the students' responses"):
        course.grade(as_csv([[*header[:-1], title], [*row[:-1], key]]))


def test_a_download_in_another_language_is_refused(course):
    [[question]] = quiz(course, variants=1)
    header = ["Apellido", "Nombre", "Email", "Estado", "Comenzado", "Finalizado", "Tiempo", "Nota"]
    with pytest.raises(tdgen.TdgenError, match="Set Moodle to French or English"):
        course.grade(as_csv([[*header, "Pregunta 1", "Respuesta 1"], attempt(ZOE, right(question))]))


def test_a_response_cut_at_a_less_than_sign_points_to_the_attempt(course):
    [[question]] = quiz(course, variants=1)
    rows = [attempt(ZOE, (question, ["<5", "1", "2", "3"])), attempt(TOM, (question, ["1", "<2", "3>", "4"]))]
    grades = course.grade(as_csv(report([[*row[:-1], re.sub("<[^>]*>?", "", row[-1])] for row in rows])))
    assert [("'<'" in line, "attempt in Moodle" in line) for line in grades.problems] == [(True, True)] * 2
    assert {*statuses(grades).values(), *statuses(grades, 2).values()} == {"review"}


def test_partial_attempts_add_up_and_an_empty_one_does_not_count(course):
    [[first], [second]] = quiz(course, "operating-point", "specific-speed", variants=1)
    no_first, no_second = ((its, [""] * len(its.gaps)) for its in (first, second))
    rows = [
        attempt(ZOE, right(first), no_second),
        attempt(ZOE, no_first, right(second), ended="12 mars 2026  15:00"),
        attempt(TOM, no_first, no_second),
    ]
    grades = course.grade(as_csv(report(rows)))
    assert grades.marks == {"007": 20, "008": None, "009": None}
    assert any("009 left this attempt empty" in line for line in grades.problems)


def test_a_student_is_matched_by_id_number_too(course):
    [[question, _]] = quiz(course)
    header, row = report([attempt("007", right(question))])
    header[2] = "Numéro d’identification"
    assert course.grade(as_csv([header, row])).marks["007"] == 20


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize(("column", "lacking"), [(8, "question text"), (9, "students' responses")])
def test_a_download_that_lacks_a_column_says_what_to_tick(course, language, column, lacking):
    [[question]] = quiz(course, variants=1)
    rows = report([attempt(ZOE, right(question), language=language)], language)
    with pytest.raises(
        tdgen.TdgenError, match=f"lacks the {lacking}.*'question text'.*« texte de la question »"
    ):
        course.grade(as_csv([row[:column] + row[column + 1 :] for row in rows]))


def test_a_quiz_of_ones_own_is_still_read_through_the_columns_table(course):
    course.write(top='[columns]\n"1.Q" = "Réponse 1"\n', each='data = "course"\nquestions = ["Q"]').generate()
    header, row = report([[*attempt(ZOE), "Débit ?", "73,6"]])
    assert course.grade(as_csv([header, row])).marks["007"] == 20


def test_an_old_bank_is_graded_after_a_new_export_with_fewer_questions(course):
    [[question, _]] = quiz(course)
    export_moodle(course.write(each='questions = ["Q", "P"]').path, variants=1)
    assert statuses(course.grade(as_csv(report([attempt(ZOE, right(question))])))) == {
        "1.Q": "correct",
        "1.P": "correct",
    }


@pytest.mark.parametrize(
    ("exported", "error"),
    [
        ({"each": 'questions = ["Q"]'}, "no longer fits the Moodle variant TDG-.*it now asks K"),
        ({"template": "coupling"}, r"exercise 1 \(coupling\) no longer fits.*it is now operating-point"),
    ],
)
def test_a_td_that_no_longer_fits_the_bank_is_an_error(course, exported, error):
    course.write(exported.get("template", "operating-point"), each=exported.get("each", ""))
    [[question]] = read_bank(export_moodle(course.path, variants=1).files[0]).values()
    course.write().generate()
    with pytest.raises(tdgen.TdgenError, match=error):
        course.grade(as_csv(report([attempt(ZOE, right(question))])))


def test_a_download_from_another_td_or_of_all_tries_is_an_error(course):
    [[question]] = quiz(course, variants=1)
    row = attempt(ZOE, right(question))
    with pytest.raises(tdgen.TdgenError, match="choose the last try"):
        course.grade(as_csv(report([[*row[:3], "", *row[4:]], row])))
    (course.keys / "moodle.json").unlink()
    with pytest.raises(tdgen.TdgenError, match=r"none of its variant codes.*moodle\.json"):
        course.grade(as_csv(report([row])))


@pytest.mark.parametrize(
    ("summary", "parts"),
    [
        ("partie 1 : 2,5; partie 2 : 0,031", ["2,5", "0,031"]),
        ("partie 1&nbsp;: A; B; partie 2&nbsp;:", ["A; B", ""]),
        ("part 1: ; part 2: -3", ["", "-3"]),
        ("الجزء 1: 7; الجزء 2: 8", ["7", "8"]),
        ("-", ["", ""]),
        ("part 1: 5; part 2: 6; part 2: 7", None),
        ("part 1: 5", None),
        ("73,6", None),
    ],
)
def test_a_response_is_split_on_its_labels(summary, parts):
    assert split_parts(summary, 2) == parts
