import itertools
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.questions.proof import faults_of
from tdgen.exercise.variants import fixed_variant
from tdgen.grading.marker import mark_part
from tdgen.quantities import Cell
from tdgen.render.unread import why_proof

PROOF = ["bernoulli", "isolate", "vapour", "bound", "positive", "data", "conclusion"]
PART = Part.whole(load_exercise("suction-limit"))
VARIANT = fixed_variant(PART.exercise)
QUESTION = PART.exercise.questions["proof"]
FALSE = [name for name in QUESTION.claims if name not in PROOF]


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
        ([*PROOF, "wrong_bound"], 2 / 3),
        ([*PROOF, "wrong_bound", "wrong_pressure"], 0),
        ([*PROOF, "data"], 6 / 7),
        (["conclusion", *PROOF[:-1]], 5 / 7),
        (PROOF[::-1], 0),
        (PROOF[:1], 0),
    ],
)
def test_a_nearly_right_proof_earns_part(statements, credit):
    assert verdict(statements).credit == pytest.approx(credit)


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.permutations(list(QUESTION.claims)) | st.just([*PROOF, *FALSE]))
def test_listing_everything_earns_nothing(statements):
    assert verdict(statements).credit == 0


def test_nor_does_it_when_only_one_statement_is_false():
    question = replace(QUESTION, claims={name: QUESTION.claims[name] for name in (*PROOF, FALSE[0])})
    assert question.compare((*PROOF, FALSE[0]), None).credit == 0


@pytest.mark.parametrize(
    ("statements", "language", "sentence"),
    [
        ([*PROOF, *FALSE], "fr", "Démonstration incorrecte\xa0: 3 affirmations fausses ont été gardées."),
        (PROOF[:4] + PROOF[6:], "fr", "Démonstration en partie correcte\xa0: il manque 2 affirmations."),
        (["conclusion", *PROOF[:-1]], "en", "The proof is partly right: 1 statement is out of place."),
        (
            [FALSE[0], "isolate", "bernoulli", "vapour", "vapour"],
            "en",
            "The proof does not hold: 4 statements are missing, 1 false statement was kept, "
            "1 statement is out of place, 1 letter is repeated.",
        ),
    ],
)
def test_the_feedback_counts_each_kind_of_fault(statements, language, sentence):
    match = QUESTION.compare(tuple(statements), None)
    assert why_proof(match.reason, match.detail, language) == sentence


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
    assert faults_of(answer, before).edits == nearest
