import hashlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.exercise import Between, Dice, Exercise, Tolerance, round_to, round_up
from tdgen.exercise.variants import NoVariant, draw_variant


def test_dice_are_sha256_of_their_key():
    digest = hashlib.sha256(b"seed\x1f007\x1flength\x1e1").hexdigest()
    assert Dice("seed", "007", "length").uniform() == pytest.approx(int(digest, 16) / 16**64, abs=1e-15)


@pytest.mark.parametrize(
    ("value", "step", "rounded"), [(12.125, 0.25, 12.25), (0.3049, 0.01, 0.3), (14.9, 5, 15)]
)
def test_round_to(value, step, rounded):
    assert round_to(value, step) == rounded


@pytest.mark.parametrize(("value", "rounded"), [(0.021, 0.025), (5.01, 10), (400, 400), (0.1 + 0.3, 0.4)])
def test_round_up(value, rounded):
    assert round_up(value) == rounded


def pipe():
    ex = Exercise()
    ex.given("diameter", "D", "mm", Between(50, 300), course=100, step=5)
    ex.step("area", "S", "m²", "pi*diameter**2/4")
    ex.number("area")
    return ex


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.text(st.characters(codec="utf-8")))
def test_data_is_rounded_as_printed_before_it_is_solved(student):
    millimetres = draw_variant(pipe(), ["seed", student]).data["diameter"] * 1000
    assert 50 <= round(millimetres) <= 300
    assert millimetres == pytest.approx(5 * round(millimetres / 5), abs=1e-9)


def test_a_draw_on_which_a_mistake_would_pass_is_never_issued():
    ex = pipe()
    ex.mistake("fixed_size", diameter="0.1")
    drawn = {draw_variant(ex, [str(n)]).data["diameter"] for n in range(300)}
    assert 0.1 not in drawn and {0.095, 0.105} <= drawn


def test_redrawing_is_bounded_and_says_why():
    ex = pipe()
    ex.keep_if("area > 1", "the pipe is too thin")
    with pytest.raises(NoVariant, match=r"the pipe is too thin \(1000 times\)"):
        draw_variant(ex, ["seed"])


@pytest.mark.parametrize(
    ("tolerance", "key", "inside", "outside"),
    [
        (Tolerance(relative=0.02), 100, (98, 102), (97.999, 102.001)),
        (Tolerance(relative=0.1), 0.3, (0.27, 0.33), (0.3301,)),
        (Tolerance(relative=0.02), 1e-9, (1.01e-9,), (0, 2e-9)),
        (Tolerance(relative=0.02), 0, (0,), (1e-300,)),
        (Tolerance(absolute=0.1), 0, (-0.1, 0.1), (0.11,)),
        (Tolerance(figures=3), 73.61, (73.6, 73.66), (73.5, 74)),
        (Tolerance(decimals=1), 10.194, (10.2,), (10.3, 10)),
        (Tolerance(relative=0.5), -4, (-6, -2), (4, float("nan"), float("-inf"))),
    ],
)
def test_tolerances_include_their_bounds_and_nothing_else(tolerance, key, inside, outside):
    assert all(tolerance.accepts(value, key) for value in inside)
    assert not any(tolerance.accepts(value, key) for value in outside)
