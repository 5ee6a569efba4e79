from collections import Counter

import pytest

from benchmarks.copying import CORE, classes_of, marked, td_of
from tdgen.exercise import Dice
from tdgen.jobs.shared.simulation import SimulatedClass, answer_sheet, simulate_class


@pytest.fixture(scope="module")
def issued():
    td = td_of(CORE)
    return td, next(classes_of(td, 1, 25, 25, "simulation"))


def results_of(issued, way):
    td, students = issued
    answers = {s.student.id: answer_sheet(td, s, Dice(s.student.id), [way] * 4) for s in students}
    return marked(td, students, SimulatedClass(answers, []))


def test_honest_work_earns_full_marks(issued):
    assert {result.mark for result in results_of(issued, "honest")} == {20}


@pytest.mark.parametrize(
    ("way", "status"),
    [
        ("slip", "carried"),
        ("mistake", "mistake"),
        ("unit", "unit"),
        ("guess", "wrong"),
        ("blank", "blank"),
        ("unreadable", "review"),
    ],
)
def test_each_way_is_graded_as_such(issued, way, status):
    counts = Counter(v.status for result in results_of(issued, way) for v in result.answers.values())
    assert counts[status] >= 25


def test_a_class_depends_on_its_seed_alone(issued):
    assert simulate_class(*issued, "a") == simulate_class(*issued, "a") != simulate_class(*issued, "b")


def test_copies_are_what_they_are_said_to_be(issued):
    alone = simulate_class(*issued, "a", absent=0).answers
    simulated = simulate_class(*issued, "a", absent=0.3, sheet_copies=6, exercise_copies=6)
    assert len(simulated.answers) < 25
    assert Counter(copy.exercise is None for copy in simulated.copies) == {True: 6, False: 6}
    assert {copy.rerounded for copy in simulated.copies} == {True, False}
    for copy in simulated.copies:
        for label, typed in simulated.answers[copy.id].items():
            taken = copy.exercise in (None, int(label[0]))
            original = alone[copy.source if taken else copy.id][label]
            if typed != original:
                assert taken and copy.rerounded
                assert float(typed.replace(",", ".")) == pytest.approx(
                    float(original.replace(",", ".")), rel=0.05
                )
