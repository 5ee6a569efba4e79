import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.questions.proof import edits_to_valid
from tdgen.exercise.variants import fixed_variant
from tdgen.grading.marker import mark_part
from tdgen.quantities import Cell

PROOF = ["bernoulli", "isolate", "vapour", "bound", "positive", "data", "conclusion"]
PART = Part.whole(load_exercise("suction-limit"))
VARIANT = fixed_variant(PART.exercise)


def verdict(statements, separator=" "):
    text = separator.join("ABCDEFGHIJ"[VARIANT.orders["proof"].index(name)] for name in statements)
    return mark_part(PART, VARIANT, {"1.proof": Cell(text)}, Grading())["1.proof"]


def test_every_logical_order_is_right_and_no_other():
    for start in itertools.permutations(PROOF[:-1]):
        place = start.index
        valid = place("bernoulli") < place("isolate") < place("bound") > place("vapour")
        assert (verdict([*start, "conclusion"]).status == "correct") == valid


@pytest.mark.parametrize("separator", ["", ", ", "-", " → ", " puis ", ";"])
def test_letters_are_read_however_they_are_separated(separator):
    assert verdict(PROOF, separator).credit == 1


@pytest.mark.parametrize(
    ("statements", "credit"),
    [
        (PROOF[:4] + PROOF[5:], 6 / 7),
        ([*PROOF, "wrong_bound"], 6 / 7),
        (["conclusion", *PROOF[:-1]], 5 / 7),
        (PROOF[::-1], 0),
        (PROOF[:1], 0),
    ],
)
def test_a_nearly_right_proof_earns_part(statements, credit):
    assert verdict(statements).credit == pytest.approx(credit)


def common_length(first, second):
    if not first or not second:
        return 0
    if first[0] == second[0]:
        return 1 + common_length(first[1:], second[1:])
    return max(common_length(first[1:], second), common_length(first, second[1:]))


@settings(derandomize=True, max_examples=80, deadline=None)
@given(st.lists(st.sampled_from("abcdex"), unique=True))
def test_the_distance_is_that_to_the_nearest_valid_order(answer):
    before = {"a": set(), "b": {"a"}, "c": set(), "d": {"a", "b", "c"}, "e": {"c"}}
    valid = [
        o for o in itertools.permutations(before) if all(before[n] <= set(o[:i]) for i, n in enumerate(o))
    ]
    nearest = min(len(answer) + 5 - 2 * common_length(answer, order) for order in valid)
    assert edits_to_valid(answer, before) == nearest
