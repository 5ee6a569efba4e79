"""The benchmark's solvers, written from the printed sheets alone, agree with the keys."""

import random
from pathlib import Path

import pytest

from benchmarks.slips import dev, held_out
from benchmarks.slips.classroom import Classroom
from benchmarks.slips.measures import losing
from benchmarks.slips.solvers import SOLVERS
from benchmarks.slips.student import Habits, Working


@pytest.mark.parametrize("exercise", SOLVERS)
def test_honest_students_earn_full_marks(exercise: str, tmp_path: Path) -> None:
    room = Classroom(tmp_path, exercise, size=3, seed="test")
    rng = random.Random(exercise)
    solver = SOLVERS[exercise]
    habits = [Habits(), Habits.drawn(rng), Habits.drawn(rng)]
    papers = [
        Working(solver, sheet, habit, rng).paper() for sheet, habit in zip(room.sheets, habits, strict=True)
    ]
    assert [losing(paper) for paper in room.grade(papers)] == [[], [], []]

    # A slip that names a datum which the exercise no longer has raises here.
    for made in dev.SLIPS[exercise] + held_out.SLIPS[exercise]:
        Working(solver, room.sheets[0], Habits(), rng, made).paper()
