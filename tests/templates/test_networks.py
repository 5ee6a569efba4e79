"""The exercises on networks, solved from their printed data with SciPy alone, and by EPANET."""

from functools import cache
from math import pi, sqrt

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq, fsolve

import tdgen
from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import Variant, draw_variant, fixed_variant
from tdgen.grading.marker import mark_part
from tdgen.quantities import Cell
from validation import epanet, variants

G = 9.81


def resistance(friction, length, diameter, minor=0):
    """The head lost at 1 m³/s, by Darcy-Weisbach."""
    return (friction * length / diameter + minor) * (4 / (pi * diameter**2)) ** 2 / (2 * G)


def crossing(d, system):
    pump = PchipInterpolator(d["pump_q"], d["pump_h"])
    flow = brentq(lambda q: pump(q) - system(q), 0, d["pump_q"][-1])
    return flow, float(pump(flow))


def network_shapes(d):
    loop, transfer = (
        resistance(*(d[f"{name}_{x}"] for x in ("friction", "length", "diameter", "minor_loss")))
        for name in ("loop", "transfer")
    )
    start = d["static_head"] + (d["delivery_pressure"] - d["suction_pressure"]) / 9810
    shape = {"airs_joined": "at_level", "lift_balanced": "from_zero"}.get(
        d["situation"], "above_level" if start > d["static_head"] else "below_level"
    )
    return {
        "graph_1": "from_origin",
        "K_1": loop,
        "HMT_1": loop * d["loop_flow"] ** 2,
        "graph_2": shape,
        "H_0": start,
        "K_2": transfer,
        "HMT_2": start + transfer * d["transfer_flow"] ** 2,
    }


def series_pipes(d):
    k1, k2 = (resistance(d[f"friction_factor_{k}"], d[f"length_{k}"], d[f"diameter_{k}"]) for k in (1, 2))
    relaid = resistance(d["friction_factor_1"], d["length_1"] + d["length_2"], d["diameter_1"])
    flow, head = crossing(d, lambda q: d["static_head"] + k1 * q**2 + k2 * q**2)
    new, _ = crossing(d, lambda q: d["static_head"] + relaid * q**2)
    return {"K1": k1, "K2": k2, "Q": 1000 * flow, "H": head, "dH2": k2 * flow**2, "Q_new": 1000 * new}


def two_branches(d, k0):
    """Bernoulli along each path, solved for both flows at once: neither C1 nor C2 is built."""
    k1, k2 = (resistance(d["friction_factor"], d[f"length_{k}"], d[f"diameter_{k}"]) for k in (1, 2))
    pump = PchipInterpolator(d["pump_q"], d["pump_h"])

    def gaps(q):
        node = pump(sum(q)) - k0 * sum(q) ** 2
        return node - d["level_1"] - k1 * q[0] ** 2, node - d["level_2"] - k2 * q[1] ** 2

    q1, q2 = fsolve(gaps, [d["pump_q"][2]] * 2)
    head = float(pump(q1 + q2))
    return {"K1": k1, "K2": k2, "Q": 1000 * (q1 + q2), "H": head, "Q1": 1000 * q1, "Q2": 1000 * q2}


def parallel_branches(d):
    found = two_branches(d, 0)
    start = sqrt((d["level_2"] - d["level_1"]) / found["K1"])
    return found | {"relation": "equal_heads", "Q_start": 1000 * start}


def branched_network(d):
    k0 = resistance(d["friction_factor"], d["length_0"], d["diameter_0"])
    found = two_branches(d, k0)
    return found | {"K0": k0, "HN": d["level_2"] + found["K2"] * (found["Q2"] / 1000) ** 2}


def well_drawdown(d):
    lift = d["water_depth"] + d["tank_height"]
    k = resistance(d["friction_factor"], d["length"], d["diameter"], d["minor_loss"])
    fall = np.polynomial.Polynomial([0, d["aquifer_loss"], d["well_loss"]])
    flow, head = crossing(d, lambda q: lift + fall(q) + k * q**2)
    return {
        "Hg": lift,
        "K": k,
        "Q": 1000 * flow,
        "H": head,
        "drawdown": fall(flow),
        "Q_max": 1000 * max((fall - d["allowed_drawdown"]).roots()),
        "verdict": "throttle" if fall(flow) > d["allowed_drawdown"] else "keep",
    }


SOLVERS = {
    "network-shapes": network_shapes,
    "series-pipes": series_pipes,
    "parallel-branches": parallel_branches,
    "branched-network": branched_network,
    "well-drawdown": well_drawdown,
}


def solved(name, data):
    answers = SOLVERS[name](data)
    return {key: a if isinstance(a, str) else pytest.approx(a, rel=1e-6) for key, a in answers.items()}


def marks(name, answers, variant=None):
    """The verdicts on these typed answers, by default to the course's data."""
    part = Part.whole(load_exercise(name))
    cells = {f"1.{question}": Cell(text) for question, text in answers.items()}
    verdicts = mark_part(part, variant or fixed_variant(part.exercise), cells, Grading())
    return {question: verdicts[f"1.{question}"] for question in answers}


@cache
def drawn(name):
    return [draw_variant(load_exercise(name), ("networks", str(student))) for student in range(20)]


@pytest.mark.parametrize("name", SOLVERS)
def test_the_course_data(name):
    keys = {
        question: a["value"] for question, a in tdgen.solve(name).answers.items() if question != "equation"
    }
    assert keys == solved(name, load_exercise(name).course_data())


@pytest.mark.parametrize("name", SOLVERS)
def test_drawn_variants(name):
    exercise = load_exercise(name)
    for variant in drawn(name):
        solution = variant.solve(exercise)
        keys = {
            question.id: question.figure(solution) if question.kind == "number" else question.key(solution)
            for question in exercise.questions.values()
            if question.kind != "formula"
        }
        assert keys == solved(name, variant.data)


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("series-pipes", {"equation": "25 + 22500 Q^2", "Q": "36", "H": "54", "dH2": "21,2", "Q_new": "47"}),
        ("parallel-branches", {"Q_start": "20", "Q": "50", "H": "41", "Q1": "31", "Q2": "19"}),
        ("branched-network", {"Q": "49", "H": "46", "HN": "34", "Q1": "32", "Q2": "18"}),
        ("well-drawdown", {"equation": "35 + 400 Q + 39800 Q^2", "Q": "20", "H": "60", "drawdown": "12"}),
    ],
)
def test_readings_from_graph_paper_are_right(name, answers):
    assert {verdict.status for verdict in marks(name, answers).values()} == {"correct"}


def test_a_wrong_resistance_costs_only_its_own_question():
    data = load_exercise("branched-network").course_data()
    answers = branched_network(data | {"length_0": 2 * data["length_0"]})
    verdicts = marks("branched-network", {question: f"{value:.4g}" for question, value in answers.items()})
    assert [question for question, verdict in verdicts.items() if verdict.credit < 1] == ["K0"]


@pytest.mark.parametrize(
    ("name", "values", "reason"),
    [
        ("network-shapes", {"suction_pressure": "6 bar"}, "with no pump"),
        ("parallel-branches", {"level_1": 25}, "different levels"),
        ("branched-network", {"level_1": 30}, "swap the two branches"),
        ("branched-network", {"level_2": 50}, "too weak to feed reservoir 2"),
        ("well-drawdown", {"pump_depth": 25}, "falls below the pump"),
    ],
)
def test_data_with_no_solution_are_refused_with_the_reason(name, values, reason):
    with pytest.raises(tdgen.NoSolution, match=reason):
        tdgen.solve(name, values)


def test_equal_pressures_leave_the_curve_at_the_static_head():
    answers = tdgen.solve("network-shapes", {"suction_pressure": "3 bar"}).answers
    assert (answers["graph_2"]["value"], answers["H_0"]["value"]) == ("at_level", 20)


def test_a_drawdown_proportional_to_the_flow():
    assert tdgen.solve("well-drawdown", {"well_loss": 0}).answers["Q_max"]["value"] == pytest.approx(25)


def pipes(name, d):
    """The λ, the diameter and the flow in m³/s of each pipe."""
    if name == "network-shapes":
        return [(d[f"{x}_friction"], d[f"{x}_diameter"], d[f"{x}_flow"]) for x in ("loop", "transfer")]
    flows = {
        "series-pipes": {"_1": "Q", "_2": "Q"},
        "parallel-branches": {"_1": "Q1", "_2": "Q2"},
        "branched-network": {"_0": "Q", "_1": "Q1", "_2": "Q2"},
        "well-drawdown": {"": "Q"},
    }
    answers = SOLVERS[name](d)
    return [
        (d.get(f"friction_factor{k}") or d["friction_factor"], d[f"diameter{k}"], answers[flow] / 1000)
        for k, flow in flows[name].items()
    ]


@pytest.mark.parametrize("name", SOLVERS)
def test_every_pipe_has_a_real_roughness_and_an_ordinary_velocity(name):
    for variant in drawn(name):
        for friction, diameter, flow in pipes(name, variant.data):
            velocity = 4 * flow / (pi * diameter**2)
            # Colebrook's equation, solved for the roughness: it is negative below the smooth-pipe λ.
            viscous = 2.51e-6 / (velocity * diameter * sqrt(friction))
            roughness = 3.7 * diameter * (10 ** (-0.5 / sqrt(friction)) - viscous)
            assert 0.01e-3 < roughness < 2e-3 and 0.45 < velocity < 2.5


def test_a_circulator_has_a_few_metres_to_give():
    assert all(0.3 < network_shapes(variant.data)["HMT_1"] < 9 for variant in drawn("network-shapes"))


def test_every_shape_of_the_second_system_is_asked():
    shapes = {network_shapes(variant.data)["graph_2"] for variant in drawn("network-shapes")}
    assert shapes == {"above_level", "at_level", "below_level", "from_zero"}


@pytest.mark.parametrize(
    ("name", "short", "question", "pipe"),
    [
        ("network-shapes", {"loop_length": 20}, "K_1", (0.025, 20, 0.04, 20)),
        ("network-shapes", {"transfer_length": 50}, "K_2", (0.02, 50, 0.1, 10)),
        ("well-drawdown", {"length": 100}, "K", (0.02, 100, 0.125, 8)),
        ("series-pipes", {"length_2": 150}, "K2", (0.025, 150, 0.15, 0)),
        ("parallel-branches", {"length_1": 250}, "K1", (0.02, 250, 0.15, 0)),
        ("branched-network", {"length_2": 200}, "K2", (0.02, 200, 0.125, 0)),
    ],
)
def test_the_outlet_may_be_added_only_on_a_sheet_that_did_not_speak_of_it(name, short, question, pipe):
    today = fixed_variant(load_exercise(name), short)
    older = Variant({key: value for key, value in today.data.items() if key != "outlet"}, today.orders)
    without, added = ({question: f"{resistance(*pipe[:3], pipe[3] + one):.5g}"} for one in (0, 1))
    credits = [marks(name, a, v)[question].credit for v in (older, today) for a in (without, added)]
    assert credits == [1, 1, 1, 0]
    assert "sortie" in tdgen.solve(name, language="fr").text and "outlet" in tdgen.solve(name).text


def test_ten_metres_to_the_bar_is_honest_even_where_the_pressures_nearly_cancel_the_lift():
    variant = fixed_variant(load_exercise("network-shapes"), {"suction_pressure": 4.4e5})
    assert marks("network-shapes", {"H_0": "6"}, variant)["H_0"].credit == 1  # 20 − 14, for 5.73


@pytest.mark.parametrize("name", variants.EXERCISES)
def test_epanet_agrees_with_the_keys_and_would_not_with_other_pipes(name, monkeypatch):
    assert variants.deviation(name, 5) < 0.005
    monkeypatch.setattr(epanet, "_EPANET_G", 1.1 * G)  # every head loss 10 % greater
    assert variants.deviation(name, 5) > 0.005
