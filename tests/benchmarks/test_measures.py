"""The benchmark counts hand-made papers as its definitions say."""

import pytest

from benchmarks.slips.classroom import Graded
from benchmarks.slips.measures import Trial, tally_slipped, tally_unslipped

UNITS = {"H": "m", "Q": "L/s", "eta": "%"}


def slipped(name: str = "a", **typed: str) -> Graded:
    """The head shows a mistake, which the other answers carry."""
    answers = {q: {"status": "carried", "credit": 1.0, "typed": typed.get(q, "50,0")} for q in UNITS}
    answers["H"] |= {"status": "mistake", "credit": 0.0, "mistake": name}
    return Graded(answers)


@pytest.mark.parametrize(
    ("typed", "counted"),
    [
        ({"H": "-3,00"}, 1),
        ({"eta": "100"}, 1),
        ({"eta": "100,5"}, 0),
        ({"eta": "1,20*10^8"}, 0),
        ({"Q": "-0,4"}, 0),
    ],
)
def test_an_impossible_value_leaves_a_paper_out_of_one_measure(typed: dict[str, str], counted: int) -> None:
    counts = tally_slipped([slipped(**typed)], UNITS, set(), set()).counts
    assert (counts["once, no blank"], counts["once, possible"]) == (1, counted)


def test_the_audit_and_the_data_rule_are_counted_apart() -> None:
    papers = [slipped(name) for name in ("rare", "rare|other", "recurring", "other")]
    sums = tally_slipped(papers, UNITS, true={"rare"}, by_rule={"recurring"}).sums
    assert (sums["false"], sums["unaudited"]) == (2, 3)


def test_a_copy_is_weighed_against_what_its_questions_are_worth() -> None:
    sums = tally_unslipped(Trial(UNITS, [], [], [Graded({}, 4)], [Graded({}, 8)], 16, 20, {}, {})).sums
    assert (sums["copied, marks"], sums["copied, whole"]) == (0.25, 0.4)
