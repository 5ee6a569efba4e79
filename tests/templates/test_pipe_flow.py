"""The exercises on flow in pipes, solved from their data with none of tdgen's physics."""

from math import log, log10, pi, sqrt
from types import SimpleNamespace

import pytest
from scipy.optimize import brentq

import tdgen
from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.errors import NoSolution
from tdgen.exercise.kits.moody import ROUGH_ABOVE, SMOOTH_BELOW, marked_moody_chart
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import draw_variant, fixed_variant
from tdgen.figures.scene import Label, Stroke
from tdgen.grading.marker import mark_part
from tdgen.hydraulics import regime
from tdgen.quantities import Cell

G = 9.81


def speed(flow, diameter):
    return flow / (pi * (diameter / 2) ** 2)


def colebrook(re, relative):
    return brentq(lambda f: 1 / sqrt(f) + 2 * log10(relative / 3.7 + 2.51 / (re * sqrt(f))), 1e-3, 1)


def darcy_loss(flow, length, diameter, roughness, viscosity):
    v = speed(flow, diameter)
    return colebrook(v * diameter / viscosity, roughness / diameter) * length / diameter * v**2 / (2 * G)


def friction_factor(d):
    def smooth(flow, diameter, viscosity):
        re = speed(flow, diameter) * diameter / viscosity
        assert not 2300 <= re <= 4200
        return 64 / re if re < 2300 else 0.316 * re**-0.25

    re, aged = speed(d.flow, d.diameter) * d.diameter / d.viscosity, d.aged_roughness / d.diameter
    factor = colebrook(re, d.roughness / d.diameter)
    wall = speed(d.flow, d.diameter) * sqrt(factor / 8) * d.roughness / d.viscosity
    explicit = {
        "swamee_jain": 0.25 / log10(aged / 3.7 + 5.74 / re**0.9) ** 2,
        "haaland": 1 / (1.8 * log10((aged / 3.7) ** 1.11 + 6.9 / re)) ** 2,
        "fang": 1.613 / log(0.234 * aged**1.1007 - 60.525 / re**1.1105 + 56.291 / re**1.0712) ** 2,
    }
    return {
        "lambda_A": smooth(d.oil_flow, d.oil_diameter, d.oil_viscosity),
        "lambda_B": smooth(d.coolant_flow, d.coolant_diameter, d.viscosity),
        "Re": re,
        "lambda_M": factor,
        "lambda_C": factor,
        "regime": "smooth" if wall < 5 else "transitional" if wall <= 70 else "rough",
        "loss": darcy_loss(d.flow, d.length, d.diameter, d.roughness, d.viscosity),
        "lambda_X": explicit[d.correlation],
    }


def pipe_sizing(d):
    def new_loss(diameter):
        return darcy_loss(d.new_flow, d.length, diameter, d.new_roughness, d.viscosity)

    ratio = d.length / (G * d.loss)
    rough = d.new_roughness**1.25 * (ratio * d.new_flow**2) ** 4.75
    estimate = 0.66 * (rough + d.viscosity * d.new_flow**9.4 * ratio**5.2) ** 0.04
    sizes = (60, 80, 100, 125, *range(150, 500, 50), *range(500, 1001, 100))
    size = next(mm for mm in sizes if new_loss(mm / 1000) <= d.loss)
    flow = brentq(lambda q: darcy_loss(q, d.length, d.diameter, d.roughness, d.viscosity) - d.loss, 1e-3, 2)
    re = speed(d.new_flow, estimate) * estimate / d.viscosity
    return {
        "J": 1000 * d.loss / d.length,
        # The sheet's explicit formula and its single correction, against exact roots.
        "Q": pytest.approx(1000 * flow, rel=2e-3),
        "D": 1000 * estimate,
        "factor": colebrook(re, d.new_roughness / estimate),
        "D_C": pytest.approx(1000 * brentq(lambda x: new_loss(x) - d.loss, 0.05, 1), rel=2e-3),
        "DN": float(size),
        "loss_N": new_loss(size / 1000),
    }


def head_losses(d):
    v1, v2 = speed(d.flow, d.wide_diameter), speed(d.flow, d.narrow_diameter)
    stretches = [(d.wide_length, d.wide_diameter, v1), (d.narrow_length, d.narrow_diameter, v2)]
    linear = sum(d.friction_factor * length / diameter * v**2 for length, diameter, v in stretches) / (2 * G)
    wide = (d.strainer_loss + 3 * d.bend_loss + 1) * v1**2
    minor = (wide + (d.valve_loss + 0.5 * (1 - v1 / v2)) * v2**2 + (v2 - v1) ** 2) / (2 * G)
    return {
        "v2": v2,
        "linear": linear,
        "dp_valve": 500 * d.valve_loss * v2**2,
        "energy": d.strainer_loss * v1**2 / 2,
        "minor": minor,
        "HMT": d.static_head + linear + minor,
    }


def bernoulli(d):
    kinetic = speed(d.flow, d.diameter) ** 2 / (2 * G)
    slope = d.friction_factor / d.diameter * kinetic
    inlet = d.upstream_level - 0.5 * kinetic - slope * d.upstream_length
    outlet = d.downstream_level + kinetic + slope * d.downstream_length
    power = G * d.flow * (outlet - inlet)
    return {
        "kinetic": kinetic,
        "loss": 1.5 * kinetic + slope * (d.upstream_length + d.downstream_length),
        "H_m": outlet - inlet,
        "machine": "pump" if outlet > inlet else "turbine",
        "P": power / d.efficiency if outlet > inlet else -power * d.efficiency,
        "piezo_E": inlet - kinetic,
        "p_S": G * (outlet - kinetic - d.machine_level),
    }


def pitot(d):
    v1 = sqrt(2 * G * (d.total_height - d.static_height))
    dynamic = (d.manometer_density - 1000) * G * d.reading
    return {
        "p_A": G * d.total_height,
        "v1": v1,
        "Q": 1000 * d.profile_factor * v1 * pi * (d.diameter / 2) ** 2,
        "v2": sqrt(dynamic / 500),
        "p_B": (d.static_pressure + dynamic) / 1000,
    }


BY_HAND = {
    "friction-factor": friction_factor,
    "pipe-sizing": pipe_sizing,
    "head-losses": head_losses,
    "bernoulli": bernoulli,
    "pitot": pitot,
}


def course_marks(name, **typed):
    exercise = load_exercise(name)
    cells = {f"1.{question}": Cell(text) for question, text in typed.items()}
    verdicts = mark_part(Part.whole(exercise), fixed_variant(exercise), cells, Grading())
    return {question: verdicts[f"1.{question}"] for question in typed}


@pytest.mark.parametrize("name", BY_HAND)
def test_the_keys_match_an_independent_solution(name):
    exercise = load_exercise(name)
    for variant in [fixed_variant(exercise), *(draw_variant(exercise, ("test", str(n))) for n in range(25))]:
        solution = variant.solve(exercise)
        keys = {
            question.id: question.figure(solution) if question.kind == "number" else question.key(solution)
            for question in exercise.questions.values()
            if question.kind != "formula"
        }
        expected = BY_HAND[name](SimpleNamespace(**variant.data))
        assert keys == {k: pytest.approx(v, rel=1e-4) if type(v) is float else v for k, v in expected.items()}


@pytest.mark.parametrize(
    ("name", "question", "value"),
    [
        ("friction-factor", "lambda_C", colebrook(4 * 0.05 / (pi * 0.2e-6), 0.26 / 200)),
        ("pipe-sizing", "DN", 300),
        ("head-losses", "v2", 0.02 / (pi * 0.05**2)),
        ("bernoulli", "H_m", 8 + 11.5 * (0.2 / (pi * 0.15**2)) ** 2 / (2 * G)),
        ("pitot", "v2", sqrt(2 * G * 0.05 * 12.6)),
    ],
)
def test_solve_uses_the_course_data(name, question, value):
    assert tdgen.solve(name).answers[question]["value"] == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "credit"),
    [
        ("racine(2*g*h*(rhom-rho)/rho)", 1),
        ("√(2gh(ρm/ρ − 1))", 1),
        ("(2*9,81*h*(rho_m - 1000)/1000)^0,5", 1),
        ("sqrt(2*g*h*rhom/rho)", 0),
        ("sqrt(2*g*h*12,6)", 0),
    ],
)
def test_the_manometer_formula_is_literal(text, credit):
    assert course_marks("pitot", formula=text)["formula"].credit == credit


def test_the_manometer_formula_is_printed_with_a_root_sign_and_can_be_typed_back():
    exercise = load_exercise("pitot")
    printed = exercise.questions["formula"].printed(fixed_variant(exercise).solve(exercise), (), "fr")
    assert printed.startswith("√(2 × g × h")
    assert course_marks("pitot", formula=printed)["formula"].credit == 1


def test_the_laminar_system_curve_is_straight():
    loss = sum(32 * 2e-4 * L * speed(0.02, D) / (G * D**2) for L, D in ((200, 0.15), (30, 0.1)))
    line, parabola = f"15 + {loss / 0.02:.0f} Q", f"15 + {loss / 0.02**2:.0f} Q^2"
    assert course_marks("head-losses", equation=line)["equation"].credit == 1
    assert course_marks("head-losses", equation=parabola)["equation"].credit == 0


def test_a_wrong_velocity_is_carried_into_both_diameters():
    marks = course_marks("head-losses", v2="2,25", energy="2,5")  # v1 is then 1 m/s, and ξ is 5
    assert (marks["v2"].status, marks["energy"].status) == ("wrong", "carried")


def test_the_slip_in_the_manometer_formula_is_named():
    assert course_marks("pitot", v2="3,65")["v2"].detail == "water_column_forgotten"


@pytest.mark.parametrize(
    ("name", "values", "reason"),
    [
        ("friction-factor", {"oil_flow": 0.006}, "in pipe A"),
        ("friction-factor", {"correlation": "moody"}, "correlation is"),
        ("pipe-sizing", {"new_flow": 9.0}, "largest size"),
        ("head-losses", {"oil_viscosity": 1e-5}, "not laminar"),
        ("bernoulli", {"machine_level": 25.0}, "would boil"),
        ("pitot", {"manometer_density": 800.0}, "denser than water"),
    ],
)
def test_data_with_no_solution_are_refused(name, values, reason):
    with pytest.raises(NoSolution, match=reason):
        fixed_variant(load_exercise(name), values)


def test_the_charts_bounds_are_those_of_the_physics():
    def regime_at(wall):
        return regime(1e6, brentq(lambda e: 1e6 * e * sqrt(colebrook(1e6, e) / 8) - wall, 0, 0.05))

    walls = [bound * side for bound in (SMOOTH_BELOW, ROUGH_ABOVE) for side in (0.99, 1.01)]
    assert list(map(regime_at, walls)) == ["smooth", "transitional", "transitional", "fully rough"]


def test_the_point_reads_true_on_the_charts_own_scales():
    items = marked_moody_chart("C", 3e5, 2e-3, {}).items
    labels = {(item.text, item.side): item for item in items if isinstance(item, Label)}
    dot = items[-1]
    assert isinstance(dot, Stroke)
    x, y = ((min(values) + max(values)) / 2 for values in zip(*dot.points, strict=True))
    left, right = (labels[f"$10^{power}$", "below"].x for power in (5, 6))
    low, high = (labels[f"$0@decimal_mark{{}}{digits}$", "left"].y for digits in ("02", "03"))
    assert 1e5 * 10 ** ((x - left) / (right - left)) == pytest.approx(3e5)
    assert 0.02 * 1.5 ** ((y - low) / (high - low)) == pytest.approx(colebrook(3e5, 2e-3))
