"""What is drawn for the exercises on pipes and machines: data that a hydraulician accepts, and no free marks.

The physics is worked here from the printed data, with none of tdgen's.
"""

from functools import cache
from math import log10, pi, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import brentq

from tdgen.analysis.shortcuts import best_shortcut, target
from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import Variant, draw_variant, fixed_variant
from tdgen.grading.marker import mark_part
from tdgen.quantities import Cell

WEIGHT = 9810
# By exercise: the mistakes that only some data allow, such as a PVC pipe's roughness.
NOT_ALWAYS_POSSIBLE = {
    "friction-factor": {"roughness_ignored", "pvc_roughness"},
    "pipe-sizing": {"viscous_term", "pvc_roughness", "estimate_kept"},
    "impeller-curve": {"slope_reversed"},
    "npsh": {"velocity_head_subtracted", "available_kept"},  # slow water; a pump on the verge of cavitating
    **{name: set() for name in ("bernoulli", "head-losses", "pitot", "pump-power", "pump-selection")},
}


@cache
def variants(name):
    return [draw_variant(load_exercise(name), ("plausible", str(number))) for number in range(60)]


def drawn(name):
    return [SimpleNamespace(**variant.data) for variant in variants(name)]


def colebrook(flow, diameter, roughness=0.0, viscosity=1e-6):
    re = 4 * flow / (pi * diameter * viscosity)
    return brentq(lambda f: f**-0.5 + 2 * log10(roughness / diameter / 3.7 + 2.51 / (re * sqrt(f))), 1e-3, 1)


def credits(name, variant, **typed):
    cells = {f"1.{question}": Cell(f"{answer:.3g}") for question, answer in typed.items()}
    verdicts = mark_part(Part.whole(load_exercise(name)), variant, cells, Grading())
    return [verdicts[label].credit for label in cells]


def catalogue(d):
    """Each pump's flows, heads, efficiencies and powers."""
    flows = np.array(d.pump_q)
    for k in (1, 2, 3):
        heads, etas = (np.array(vars(d)[f"pump_{k}_{row}"]) for row in ("h", "efficiency"))
        yield flows, heads, etas, WEIGHT * flows * heads / etas


@pytest.mark.parametrize("name", NOT_ALWAYS_POSSIBLE)
def test_no_shortcut_pays_and_no_variant_escapes_a_mistake(name):
    exercise = load_exercise(name)
    solved = [(variant, variant.solve(exercise)) for variant in variants(name)]
    for question in exercise.questions.values():
        if targets := [its for pair in solved if (its := target(exercise, question, *pair))]:
            assert not best_shortcut(targets).pays, question.id
    escaped = {m.name for m in exercise.mistakes for _, right in solved if m.when and not right.run(m.when)}
    assert escaped <= NOT_ALWAYS_POSSIBLE[name]


@pytest.mark.parametrize(
    ("name", "diameter"),
    [
        ("bernoulli", "diameter"),
        ("npsh", "diameter"),
        ("head-losses", "wide_diameter"),
        ("head-losses", "narrow_diameter"),
    ],
)
def test_the_friction_factor_is_that_of_a_real_pipe(name, diameter):
    for d in drawn(name):
        size = vars(d)[diameter]
        assert colebrook(d.flow, size) <= d.friction_factor <= colebrook(d.flow, size, 1e-3)


def test_a_smooth_regime_lies_on_the_smooth_curve():
    excesses = []
    for d in drawn("friction-factor"):
        factor = colebrook(d.flow, d.diameter, d.roughness, d.viscosity)
        if 4 * d.flow / (pi * d.diameter**2) * sqrt(factor / 8) * d.roughness / d.viscosity < 5:
            excesses.append(factor / colebrook(d.flow, d.diameter, 0, d.viscosity) - 1)
    assert len(excesses) > 10 and max(excesses) < 0.02


def test_every_formula_of_the_sheet_serves_for_the_smooth_tube():
    for variant, d in zip(variants("friction-factor")[:15], drawn("friction-factor"), strict=False):
        re = 4 * d.coolant_flow / (pi * d.coolant_diameter * d.viscosity)
        factors = (
            0.316 * re**-0.25,
            colebrook(d.coolant_flow, d.coolant_diameter, 0, d.viscosity),
            0.25 / log10(5.74 / re**0.9) ** 2,
            (1.8 * log10(re / 6.9)) ** -2,
            1.613 / np.log(56.291 / re**1.0712 - 60.525 / re**1.1105) ** 2,
        )
        for factor in factors:
            assert credits("friction-factor", variant, lambda_B=factor) == [1]
        assert credits("friction-factor", variant, lambda_B=1.03 * max(factors)) == [0]


def test_an_outlet_loss_is_accepted_only_where_the_sheet_did_not_rule_it_out():
    today = fixed_variant(load_exercise("npsh"))
    released = Variant({name: value for name, value in today.data.items() if name != "outlet"}, today.orders)
    kinetic = (0.035 / (pi * 0.075**2)) ** 2 / (2 * 9.81)
    for outlet, credit_today in ((0, 1), (1, 0)):
        losses = (0.02 * 15 / 0.15 + 4 + outlet) * kinetic
        assert credits("npsh", released, losses=losses, NPSHd=9.37 - 0.238 - losses - 3) == [1, 1]
        assert credits("npsh", today, losses=losses) == [credit_today]


def test_only_cold_water_is_lifted_and_no_higher_than_7_m():
    lifts = [d for d in drawn("npsh") if d.layout == "lift"]
    assert lifts and all(d.temperature <= 40 and d.height <= 7 for d in lifts)


def test_the_new_main_carries_more_than_the_old_at_an_ordinary_velocity():
    for d in drawn("pipe-sizing"):
        factor = colebrook(d.new_flow, d.diameter, d.roughness, d.viscosity)
        assert 8 * factor * d.length * d.new_flow**2 / (pi**2 * 9.81 * d.diameter**5) > d.loss
        assert 0.7 < sqrt(2 * 9.81 * d.diameter * d.loss / (0.02 * d.length)) < 1.8


def test_a_bench_table_is_that_of_a_centrifugal_pump_of_its_size():
    from_the_end = []
    for d in drawn("pump-power"):
        etas = WEIGHT * np.multiply(d.pump_q, d.pump_h) / d.pump_p
        assert all(np.diff(d.pump_p) > 0) and d.pump_p[-1] < 2.5 * d.pump_p[0]
        assert 0.5 < etas.max() < (0.72 if d.pump_q[etas.argmax()] < 0.015 else 0.88)
        assert np.interp(d.flow, d.pump_q, etas) > 0.78 * etas.max()
        assert d.motor_efficiency < 0.9 if d.pump_p[-1] < 5000 else d.motor_efficiency > 0.83
        from_the_end.append(len(etas) - etas.argmax())
    assert len(set(from_the_end)) >= 6


def test_a_catalogue_has_the_curves_of_its_kind_of_pump():
    kinds = set()
    for d in drawn("pump-selection"):
        ns = 3.65 * d.speed * sqrt(d.flow) / (d.suction_height + d.delivery_height + d.head_loss) ** 0.75
        for flows, heads, etas, powers in catalogue(d):
            assert powers.max() < 2.5 * powers.min() and etas.max() <= 0.91
            system = d.suction_height + d.delivery_height + d.head_loss * (flows / d.flow) ** 2
            assert heads[0] > system[0] and heads[-1] < system[-1]
            steepness = -(np.gradient(heads, flows) * flows / heads)[etas.argmax()]
            if ns > 600:
                kinds.add("axial")
                assert steepness > 0.9 and powers[-1] < powers[0]
            elif ns < 300:
                kinds.add("centrifugal")
                assert steepness < 0.7 and powers[-1] > powers[0]
    assert len(kinds) == 2


def test_a_pump_either_has_its_npsh_at_the_surface_or_goes_down_a_well():
    for d in drawn("pump-selection"):
        required = (d.speed * sqrt(d.flow) / 250) ** (4 / 3)  # a good suction specific speed
        assert 7.5 <= d.suction_height <= 12 or d.suction_height <= min(6, 9.5 - required)


def test_an_impeller_is_radial_and_its_rated_head_is_not_the_mean_of_the_tests():
    for d in drawn("impeller-curve"):
        head = np.polyval(np.polyfit(np.square(d.test_q), d.test_h, 1), d.flow**2)
        assert 15 < d.speed * sqrt(d.flow) / head**0.75 < 60
        assert 0.45 < WEIGHT * d.flow * head / (d.torque * d.speed * pi / 30) < 0.82
        for shortcut in (np.mean(d.test_h), np.polyval(np.polyfit(d.test_q, d.test_h, 1), d.flow)):
            assert abs(shortcut / head - 1) > 0.02
