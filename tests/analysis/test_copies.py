import csv
import json
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.copying import CORE, classes_of, marked, measure, td_of
from tdgen.analysis.coincidence import Scale, Spread, chance_of
from tdgen.analysis.copies import similar_pairs
from tdgen.exercise import Dice
from tdgen.grading.marks import mark_student
from tdgen.grading.submission import Submission
from tdgen.jobs.shared.simulation import SimulatedClass, answer_sheet, slipped
from tdgen.quantities import Cell


def key_rows(course):
    header, *rows = csv.reader((course.keys / "key.csv").read_text("utf-8-sig").splitlines(), delimiter=";")
    return header, {row[0]: row[1:] for row in rows}


def graded(course, header, rows):
    return course.grade("\n".join(map(";".join, [header, *([key, *row] for key, row in rows.items())])))


def pairs_of(grades):
    return {(pair["id"], pair["matches"]) for pair in grades.similar}


def honest_class(templates, size):
    td = td_of(templates)
    students = next(classes_of(td, 1, size, size, "tests"))
    ways = ["honest"] * len(templates)
    return td, students, {s.student.id: answer_sheet(td, s, Dice(s.student.id), ways) for s in students}


def found(td, students, answers):
    return {(p.id, p.matches) for p in similar_pairs(td, marked(td, students, SimulatedClass(answers, [])))}


@pytest.mark.parametrize("size", [2, 3, 30])
@pytest.mark.parametrize("templates", [CORE, *([name] for name in CORE)])
def test_a_classmates_key_row_is_found_in_a_small_class(course, templates, size):
    course.write(*templates).enrol(size).generate()
    header, rows = key_rows(course)
    assert not course.grade().similar
    grades = graded(course, header, rows | {"00002": rows["00001"]})
    assert pairs_of(grades) == {("00002", "00001")}
    assert grades.marks["00001"] == 20


def test_the_pair_tells_its_answers_and_odds_and_changes_no_mark(course, monkeypatch):
    course.enrol(5).generate()
    header, rows = key_rows(course)
    grades = graded(course, header, {"00002": rows["00001"]})
    (pair,) = json.loads(json.dumps(grades.as_json(), allow_nan=False))["similar"]
    assert (pair["id"], pair["matches"]) == ("00002", "00001")
    assert pair["odds"] >= 100
    first = pair["answers"][0]
    assert (first["question"], first["typed"], first["their_answer"]) == ("1.K", rows["00001"][0], "")
    assert first["their_key"] == pytest.approx(float(rows["00001"][0].replace(",", ".")), rel=1e-5)
    assert first["own_key"] == pytest.approx(float(rows["00002"][0].replace(",", ".")), rel=1e-5)
    monkeypatch.setattr("tdgen.jobs.shared.report.similar_pairs", lambda *_: [])
    unseen = graded(course, header, {"00002": rows["00001"]})
    assert unseen.as_json() == grades.as_json() | {"similar": []}


def test_swapped_sheets_show_both_ways(course):
    course.enrol(6).generate()
    header, rows = key_rows(course)
    grades = graded(course, header, rows | {"00001": rows["00002"], "00002": rows["00001"]})
    assert pairs_of(grades) == {("00001", "00002"), ("00002", "00001")}


def test_two_copiers_point_at_the_source_and_not_at_each_other():
    td, students, answers = honest_class(CORE, 12)
    answers["0001"] = answers["0002"] = answers["0000"]
    assert found(td, students, answers) == {("0001", "0000"), ("0002", "0000")}


def test_exercises_from_two_classmates_give_two_pairs():
    td, students, answers = honest_class(CORE[:2], 8)
    answers["0002"] = {k: answers["0000" if k[0] == "1" else "0001"][k] for k in answers["0002"]}
    assert found(td, students, answers) == {("0002", "0000"), ("0002", "0001")}


def test_a_source_who_slipped_early_is_found_and_is_not_the_one_named():
    td, students, answers = honest_class(CORE, 12)
    for part, variant in zip(td.parts[:2], students[0].variants, strict=False):
        answers["0000"] |= slipped(part, variant, "K", 1.5, Dice())
    answers["0001"] = answers["0000"]
    assert found(td, students, answers) == {("0001", "0000")}


def test_wrong_answers_that_everybody_shares_are_no_evidence():
    td, students, answers = honest_class(CORE, 20)
    for figure in ("0", "10", "1e300", "-5"):
        assert found(td, students, {key: dict.fromkeys(td.questions(), figure) for key in answers}) == set()


def test_two_students_who_take_the_textbooks_figures_are_not_a_pair():
    td, students, answers = honest_class(CORE, 21)
    textbook = answers.pop("0020")
    assert found(td, students[:20], answers | {"0003": textbook, "0004": textbook}) == set()


def test_fixed_data_give_no_evidence(course):
    course.core(each='data = "course"').enrol(4).generate()
    header, rows = key_rows(course)
    assert not graded(course, header, {key: ["12,34", *row[1:]] for key, row in rows.items()}).similar


def test_few_possible_sheets_give_no_evidence(course):
    """With three pipes in all, misreading one's own length gives a classmate's every answer."""
    fixed = (
        'static_head = 100, diameter = "12 cm", friction_factor = 0.02, minor_loss = 0, '
        "pump_q = [0, 0.02, 0.04, 0.06, 0.08], pump_h = [400, 385, 345, 280, 190]"
    )
    course.write(each=f"parameters = {{ {fixed}, length = {{ one_of = [600, 900, 1400] }} }}")
    course.enrol(9).generate()
    header, rows = key_rows(course)
    other = next(row for row in rows.values() if row != rows["00001"])
    grades = graded(course, header, rows | {"00001": other})
    assert grades.marks["00001"] < 20
    assert not grades.similar


def test_variants_dealt_to_several_students():
    td, students, answers = honest_class(CORE, 12)

    def result(index, dealt, typed):
        issued = students[index]
        cells = {label: Cell(text) for label, text in typed.items()}
        variants = dict(enumerate(students[dealt].variants, 1))
        return mark_student(td, issued, 1, [Submission(issued.student.id, cells, variants=variants)], {})

    results = [result(index, index % 3, answers[f"{index % 3:04}"]) for index in range(12)]
    assert similar_pairs(td, results) == []
    (pair,) = similar_pairs(td, [*results[:11], result(11, 2, answers["0000"])])
    assert (pair.id, {pair.matches, *pair.also}) == ("0011", {"0000", "0003", "0006", "0009"})


def test_the_same_fit_has_shorter_odds_in_a_larger_class():
    td, students, answers = honest_class(CORE[:1], 200)
    results = marked(td, students, SimulatedClass(answers | {"0001": answers["0000"]}, []))
    guesser = marked(td, students[2:3], SimulatedClass({"0002": dict.fromkeys(td.questions(), "1e9")}, []))[0]
    careless = [*results[:2], *(replace(r, answers=guesser.answers) for r in results[2:20]), *results[20:]]
    (few,), (many,) = similar_pairs(td, results), similar_pairs(td, careless)
    assert few.odds / many.odds == pytest.approx(19, rel=0.15)


def test_the_stated_chance_is_not_below_the_counted_one():
    """On keys as in operating-point: correlated, and the last made from the others."""
    random = np.random.default_rng(1)
    first = random.normal(size=200_000)
    second = 0.9 * first + 0.2 * random.normal(size=first.size)
    keys = np.exp(np.column_stack([first, second, first + second]))
    figures, windows = np.ones(3), np.array([[0.01] * 3, [0.02] * 3, [0.05] * 3])
    scale = Scale(Spread(keys[:300]).chances((0, 1, 2), figures, windows), 0)
    closeness = (np.abs(keys - figures).T[None] > windows[:, :, None]).sum(axis=0)
    scores = scale.scores(closeness[None])
    best = int(scores.max())
    counted = (scores >= best).mean()
    assert best > 0
    assert counted <= chance_of(best, [scale], 1) <= 10 * counted


def test_rates_on_simulated_classes():
    hits, trials = measure(td_of(CORE), classes=2, size=300, pool_size=300, seed="tests", copies=20)
    assert trials["whole-sheet copies found"] == 40
    # A true rate of 98 % falls below 37 of 40 less than once in a hundred seeds.
    assert hits["whole-sheet copies found"] >= 37
    assert hits["classes with a false pair"] == 0
