"""On the course's data, where K is worth 6 marks, Q 8, H 4 and P 2."""

import csv
import os
import time

import openpyxl
import pypdfium2
import pytest

import tdgen
from tdgen.grading.verdict import Decision
from tdgen.jobs.shared.simulation import write_simulated_class
from tdgen.storage.overrides import change_decisions
from tdgen.storage.td_file import load_td

HEADER = "id;1.K;1.Q;1.H;1.P\n"
UNDER_REVIEW = HEADER + "007;39847;soixante ?!;243;143\n008;39847;73,6;316;1\n"
DEADLINE = '[schedule]\ntimezone = "Africa/Algiers"\ndeadline = 2027-03-12T18:00:00\n'


@pytest.fixture
def course(course):
    course.set = lambda top="", each="": course.write(top=top, each=f'data = "course"\n{each}')
    course.set().generate()
    return course


def edit_review(course, row, **cells):
    """Row 3 is the first under the note and the header."""
    path = course.keys / "results" / "review.xlsx"
    book = openpyxl.load_workbook(path)
    columns = [cell.value for cell in book.active[2]]
    for column, value in cells.items():
        book.active.cell(row, columns.index(column) + 1).value = value
    book.save(path)


def first(grades):
    return grades.as_json()["students"][0]


def test_an_absent_student_has_no_mark_anywhere(course):
    assert course.grade(HEADER + "007;1;;;\n008;;;;\n").marks == {"007": 0, "008": None, "009": None}
    with (course.keys / "results" / "marks.csv").open(encoding="utf-8-sig") as stream:
        rows = list(csv.reader(stream, delimiter=";"))
    assert [row[3:5] for row in rows[1:]] == [["0", "final"], ["", "absent"], ["", "absent"]]


def test_a_review_is_provisional_until_the_instructor_says_what_was_meant(course):
    student = first(course.grade(UNDER_REVIEW))
    assert (student["mark"], student["provisional"]) == (8, True)
    edit_review(course, 3, meant="60", comment="Une seule valeur")
    for _ in range(2):
        student = first(course.grade(UNDER_REVIEW))
        assert (student["mark"], student["provisional"]) == (12, False)
    (course.keys / "results" / "review.xlsx").unlink()
    assert first(course.grade(UNDER_REVIEW))["mark"] == 12


@pytest.mark.parametrize("credit", [0.5, "0,5", "50 %"])
def test_any_other_answer_can_be_decided_and_the_decision_taken_back(course, credit):
    course.grade(UNDER_REVIEW)
    edit_review(course, 4, id=8, question="1.P", credit=credit)
    assert course.grade(UNDER_REVIEW).marks["008"] == 19
    edit_review(course, 4, credit=None)
    assert course.grade(UNDER_REVIEW).marks["008"] == 18


def test_a_decision_on_an_answer_that_has_changed_is_reported_and_not_applied(course):
    course.grade(UNDER_REVIEW)
    edit_review(course, 3, credit=1)
    for _ in range(2):
        grades = course.grade(UNDER_REVIEW.replace("soixante ?!", "2"))
        assert grades.marks["007"] == 8
        assert "007, 1.Q" in grades.problems[0] and "'soixante ?!'" in grades.problems[0]
    edit_review(course, 3, comment="Vu")
    assert course.grade(UNDER_REVIEW.replace("soixante ?!", "2")).marks["007"] == 8
    edit_review(course, 3, credit=1)
    assert course.grade(UNDER_REVIEW.replace("soixante ?!", "2")).marks["007"] == 16


def test_an_untouched_row_does_not_undo_a_decision_made_elsewhere(course):
    course.grade(UNDER_REVIEW)
    change_decisions(load_td(course.path), {("007", "1.Q"): Decision("soixante ?!", 1, credit=1.0)})
    assert course.grade(UNDER_REVIEW).marks["007"] == 16


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"credit": 8}, "not from 0 to 1"),
        ({"credit": 1, "id": "999"}, "999"),
        ({"credit": 1, "question": "1.Z"}, "1.Z"),
    ],
)
def test_a_bad_decision_stops_the_run_and_stays_in_the_file(course, cells, words):
    course.grade(UNDER_REVIEW)
    edit_review(course, 3, **cells)
    typed = (course.keys / "results" / "review.xlsx").read_bytes()
    with pytest.raises(tdgen.TdgenError, match=rf"review\.xlsx.*row 3: .*{words}"):
        course.grade(UNDER_REVIEW)
    assert (course.keys / "results" / "review.xlsx").read_bytes() == typed


def test_grading_again_lists_every_mark_that_moved(course):
    assert not course.grade(HEADER + "007;39847;70;;\n008;39847;73,6;;\n").moved
    course.set(each="question.Q = { relative = 0.06 }")
    moved = tdgen.grade(course.path, pdf=False).as_json()["moved"]
    assert moved == [{"id": "007", "before": 6, "after": 14, "questions": ["1.Q"]}]


def test_marks_are_rounded_to_the_setting(course):
    course.set(top="total = 7\n[grading]\nround_to = 0.5", each="question.K = { points = 1.25 }")
    assert course.grade(HEADER + "007;39847;;;\n008;39847;73,6;316;228\n").marks["007"] == 1.5


def test_lateness_costs_by_the_day_begun_and_heeds_extensions(course):
    course.set(top=f'{DEADLINE}extensions = {{ "009" = 2027-03-20 }}\n[grading]\nlate_penalty = 1.5')
    times = {"007": "12/03/2027 18:00:59", "008": "13/03/2027 18:01:00", "009": "20/03/2027 23:00:00"}
    table = "Horodateur;id;1.Q\n" + "".join(f"{when};{student};73,6\n" for student, when in times.items())
    assert course.grade(table).marks == {"007": 8, "008": 5, "009": 8}


@pytest.mark.parametrize(("rule", "mark"), [("latest", 6), ("first", 8), ("best", 14)])
def test_repeated_submissions_follow_the_rule_and_are_reported(course, rule, mark):
    course.set(top=f'[grading]\nrepeated = "{rule}"')
    rows = "13/03/2027 10:00;007;39847;\n11/03/2027 10:00;007;1;73,6\n12/03/2027 10:00;007;39847;73,6\n"
    grades = course.grade("Horodateur;id;1.K;1.Q\n" + rows + "14/03/2027 10:00;007;;\n")
    assert grades.marks["007"] == mark
    note = next(problem for problem in grades.problems if "3 submissions" in problem)
    assert ("leaves 1.Q blank" in note) == (rule == "latest")


def test_questions_handed_in_through_different_files_add_up(course):
    (course.folder / "a.csv").write_text("id,1.K,1.Q\n007,39847,73.6\n")
    (course.folder / "b.csv").write_text("id,1.H,1.P\n007,316,228\n")
    grades = tdgen.grade(course.path, [course.folder / "a.csv", course.folder / "b.csv"], pdf=False)
    assert (grades.marks["007"], grades.problems) == (20, [])


def test_no_exported_cell_can_run_as_a_formula(course):
    course.grade(HEADER + '007;=1+1;@SUM(A1);+cmd|x;"-2+3"\n')
    for path in (course.keys / "results").glob("*.xlsx"):
        cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row]
        assert "=1+1" in [cell.value for cell in cells] and all(cell.data_type != "f" for cell in cells)
    with (course.keys / "results" / "details.csv").open(encoding="utf-8-sig") as stream:
        cells = [cell for row in csv.reader(stream, delimiter=";") for cell in row]
    assert "'=1+1" in cells and not any(cell.startswith(("=", "@", "+", "-")) for cell in cells)


def test_feedback_tells_the_student_everything_and_never_goes_stale(course):
    table = HEADER + "007;3,98.10^-6;0,0736 m3/s;\\bye $ {;72,2\n008;1;;;\n"
    course.grade(table)
    edit_review(course, 3, credit=0.5, comment="Revoir 100% du cours")
    course.grade(table, pdf=True)
    folder = course.keys / "results" / "feedback"
    text = " ".join(
        "".join(p.get_textpage().get_text_range() for p in pypdfium2.PdfDocument(folder / "007.pdf")).split()
    )
    for words in (
        "12 / 20",  # with K next to nothing, H is the static head, and P follows from it
        "0,0736 m3/s",
        "lu : 73,6 L/s",
        "\\bye $ {",
        "316 m",
        "centimètres",
        "Revoir 100%",
        "A.N.",
    ):
        assert words in text
    course.grade(table.replace("72,2", "228"))
    assert [pdf.stem for pdf in folder.iterdir()] == ["008"]


def test_grading_before_generating_says_what_to_do(course):
    (course.keys / "issued.json").unlink()
    with pytest.raises(tdgen.TdgenError, match="tdgen generate"):
        course.grade()


def test_the_best_attempt_is_not_chosen_over_one_still_under_review(course):
    course.set(top='[grading]\nrepeated = "best"')
    table = HEADER + "007;39847;je ne sais plus;316;228\n007;39847;50;316;228\n"
    assert first(course.grade(table))["provisional"]
    edit_review(course, 3, credit=1)
    assert course.grade(table).marks["007"] == 20


def test_an_exercise_left_blank_in_a_later_table_replaces_nothing(course):
    course.write("operating-point", "suction-limit", each='data = "course"').generate()
    grades = course.grade("id;1.Q;2.H_atm\n007;73,6;\n007;;10,2\n")
    assert grades.marks["007"] == 4 + 1.5


def test_grading_again_reads_the_same_files_afresh_or_else_what_they_held(course):
    course.set(each='questions = ["K", "Q"]').grade(HEADER + "007;39847;;;\n")
    table = course.folder / "answers.csv"
    table.write_text(HEADER + "007;39847;73,6;;\n")
    assert tdgen.grade(course.path, pdf=False).marks["007"] == 20
    table.unlink()
    grades = tdgen.grade(course.path, pdf=False)
    assert grades.marks["007"] == 20 and "answers.csv is gone" in grades.problems[0]
    with pytest.raises(tdgen.TdgenError, match=r"1\.H, 1\.P was not asked"):
        tdgen.grade(course.set().path, pdf=False)


def test_marks_passed_on_after_a_later_decision_come_with_a_warning(course):
    course.grade(UNDER_REVIEW)
    change_decisions(load_td(course.path), {("007", "1.Q"): Decision("soixante ?!", 1, credit=1.0)})
    os.utime(course.keys / "overrides.json", (time.time() + 5,) * 2)
    for made in (tdgen.export_marks(course.path), tdgen.gradebook([course.path])):
        assert "changed since the last grading: overrides.json" in made.problems[0]


def test_answers_from_before_a_reissue_are_reported_and_their_results_kept(course):
    course.grade(UNDER_REVIEW)
    course.write().generate(reissue=True)
    assert (course.keys / "results-1" / "marks.xlsx").exists() and not (course.keys / "results").exists()
    assert "before the reissue" in course.grade(UNDER_REVIEW).problems[0]


def test_marking_in_several_processes_gives_the_same_files(course, monkeypatch):
    monkeypatch.setattr("tdgen.jobs.shared.marking._HEAD_START", 5)
    course.core().enrol(31).generate(reissue=True)
    write_simulated_class(answers := course.folder / "class.csv", load_td(course.path), "seed")
    outputs = []
    for jobs in (1, 3):
        students = tdgen.grade(course.path, answers, pdf=False, jobs=jobs).as_json()["students"]
        files = (course.keys / "results" / name for name in ("details.csv", "report.html"))
        outputs.append((students, *(path.read_bytes() for path in files)))
    assert outputs[0] == outputs[1] and len(outputs[0][0]) == 31
