"""The exercises on regulation, solved from their printed data with scipy and none of tdgen's physics."""

from dataclasses import replace
from functools import cache
from itertools import takewhile

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

import tdgen
from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise import OneOf
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import Variant, draw_variant, fixed_variant
from tdgen.grading.marker import mark_part
from tdgen.quantities import Cell

WEIGHT = 1000 * 9.81


def smooth(flows, values):
    curve = PchipInterpolator(flows, values)
    return lambda flow: float(curve(flow))


def root(function, low, high):
    return brentq(function, low, high, xtol=1e-13)


def system_of(data):
    return lambda flow: data["static_head"] + data["resistance"] * flow**2


def unequal_pumps(data):
    flows, system = data["pump_q"], system_of(data)
    a, b, eta_a, eta_b = (smooth(flows, data[f"pump_{row}"]) for row in ("a_h", "b_h", "a_eta", "b_eta"))

    def flow_of(pump, head):
        return 0 if head >= pump(0) else root(lambda q: pump(q) - head, 0, flows[-1])

    q_ser = root(lambda q: a(q) + b(q) - system(q), 0, flows[-1])
    h_par = root(lambda h: system(flow_of(a, h) + flow_of(b, h)) - h, a(flows[-1]) + 1e-9, a(0))
    q_a, q_b = flow_of(a, h_par), flow_of(b, h_par)
    # From the powers themselves, not from the course's two formulas.
    absorbed_ser = sum(WEIGHT * q_ser * pump(q_ser) / eta(q_ser) for pump, eta in ((a, eta_a), (b, eta_b)))
    absorbed_par = sum(WEIGHT * q * h_par / eta(q) for q, eta in ((q_a, eta_a), (q_b, eta_b)) if q)
    return {
        "Q_ser": 1000 * q_ser,
        "H_ser": a(q_ser) + b(q_ser),
        "eta_ser": 100 * WEIGHT * q_ser * system(q_ser) / absorbed_ser,
        "Q_par": 1000 * (q_a + q_b),
        "H_par": h_par,
        "Q_B": 1000 * q_b,
        "eta_par": 100 * WEIGHT * (q_a + q_b) * h_par / absorbed_par,
    }


def ratio_for(data, flow, head):
    """The speed ratio whose redrawn curve passes through the point: no affinity parabola."""
    flows, heads = np.array(data["pump_q"]), np.array(data["pump_h"])
    return root(lambda k: smooth(k * flows, k**2 * heads)(flow) - head, flow / flows[-1], 1.5)


def speed_change(data):
    flows, system, wanted = np.array(data["pump_q"]), system_of(data), data["wanted_flow"]
    n2 = 60 * data["frequency"] / data["pole_pairs"]
    k = n2 / data["speed"]
    head = smooth(k * flows, k**2 * np.array(data["pump_h"]))
    power = smooth(k * flows, k**3 * np.array(data["pump_p"]))
    q2 = root(lambda q: head(q) - system(q), 0, k * flows[-1])
    k3 = ratio_for(data, wanted, system(wanted))
    return {
        "n2": n2,
        "Q2": 1000 * q2,
        "H2": head(q2),
        "P2": power(q2) / 1000,
        "H3": system(wanted),
        "Q_M": 1000 * wanted / k3,
        "n3": k3 * data["speed"],
    }


def flow_control(data):
    flows, wanted = data["pump_q"], data["wanted_flow"]
    pump, eta = smooth(flows, data["pump_h"]), smooth(flows, data["pump_eta"])
    needed = system_of(data)(wanted)
    through = root(lambda q: pump(q) - needed, 0, flows[-1])
    k = ratio_for(data, wanted, needed)

    def kilowatts(flow):
        return WEIGHT * flow * pump(flow) / eta(flow) / 1000

    powers = {"valve": kilowatts(wanted), "bypass": kilowatts(through), "speed": k**3 * kilowatts(wanted / k)}
    yearly = {
        way: data[f"{way}_cost"] + kw * data["hours"] / 3600 * data["price"] for way, kw in powers.items()
    }
    return {
        "H_U": needed,
        "dH_valve": pump(wanted) - needed,
        "Q_bypass": 1000 * through,
        "n2": k * data["speed"],
        "ranking": "_".join(sorted(yearly, key=yearly.get)),
        **{f"P_{way}": power for way, power in powers.items()},
    }


def bench_report(data):
    litres = 1000 * data["volume"]
    a, b = (
        np.polynomial.Polynomial.fit(
            litres / np.array(data[f"{run}_times"]), np.array(data[f"{run}_pressures"]) / WEIGHT, 2
        )
        for run in ("fast", "slow")
    )
    q = {k: litres / data[f"time_{k}"] for k in (1, 2, 3, 4)}
    h = {k: data[f"pressure_{k}"] / WEIGHT for k in (1, 2, 3, 4)}

    def flow_of(pump, head):
        return root(lambda flow: pump(flow) - head, pump.domain[0], 1.15 * pump.domain[1])

    laws = {
        "H_th1": 2 * a(q[1]),
        "Q_th2": 2 * flow_of(a, h[2]),
        "H_th3": a(q[3]) + b(q[3]),
        "Q_th4": flow_of(a, h[4]) + flow_of(b, h[4]),
    }
    gaps = np.abs(np.array([h[1], q[2], h[3], q[4]]) / list(laws.values()) - 1)
    assert sorted(gaps)[-1] > 0.1 + sorted(gaps)[-2] and sorted(gaps)[-2] < 0.2, (
        "one trial, and only one, is spoilt"
    )
    return {
        "Q": litres / data["fast_times"][2],
        "H": data["fast_pressures"][2] / WEIGHT,
        "outlier": f"trial_{gaps.argmax() + 1}",
        **laws,
    }


BY_HAND = {
    "unequal-pumps": unequal_pumps,
    "speed-change": speed_change,
    "flow-control": flow_control,
    "test-bench": bench_report,
}


@cache
def drawn(name, count=12):
    exercise = load_exercise(name)
    return [draw_variant(exercise, ("test", str(n))).solve(exercise) for n in range(count)]


def near(answers):
    return {q: a if isinstance(a, str) else pytest.approx(float(a), rel=1e-5) for q, a in answers.items()}


def course_marks(name, answers, data=None):
    """The verdicts on these answers, by default to the course's data."""
    exercise = load_exercise(name)
    course = fixed_variant(exercise)
    cells = {f"1.{question}": Cell(str(text)) for question, text in answers.items()}
    verdicts = mark_part(Part.whole(exercise), Variant(data or course.data, course.orders), cells, Grading())
    return {question: verdicts[f"1.{question}"] for question in answers}


def names_given(name, solution, question, figure):
    """The mistakes named on a paper that is right up to this figure, which must earn nothing."""
    asked = list(solution.graph.questions.values())
    earlier = takewhile(lambda its: its.id != question, asked)
    paper = {its.id: f"{its.figure(solution):.4g}" for its in earlier} | {question: f"{figure:.5g}"}
    verdict = course_marks(name, paper, solution.data)[question]
    assert verdict.credit == 0
    return set(verdict.detail.split("|")) - {""}  # two that fit alike are both told


def assert_mostly_named(told, mistake):
    """The marker names nothing where too many slips give the same figure."""
    named = [names for names in told if names]
    assert len(named) > 0.75 * len(told) and all(mistake in names for names in named)


def assert_named(name, solution, question, figure, mistake):
    assert mistake in names_given(name, solution, question, figure)


@pytest.mark.parametrize("name", BY_HAND)
def test_course_keys(name):
    keys = {question: answer["value"] for question, answer in tdgen.solve(name).answers.items()}
    assert keys == near(BY_HAND[name](load_exercise(name).course_data()))


@pytest.mark.parametrize("name", BY_HAND)
def test_drawn_keys(name):
    for solution in drawn(name):
        keys = {
            q.id: q.figure(solution) if q.kind == "number" else q.key(solution)
            for q in solution.graph.questions.values()
        }
        assert keys == near(BY_HAND[name](solution.data))


def test_the_weaker_pump_delivers_nothing_for_some_students_only():
    assert {solution["Q_B"] == 0 for solution in drawn("unequal-pumps", 24)} == {True, False}


def test_an_idle_pump_is_explained():
    solved = tdgen.solve("unequal-pumps", {"static_head": 50})
    assert solved.answers["Q_B"]["value"] == 0
    assert "nothing is gained" in solved.text


def test_bench_pressures_stay_on_the_gauge():
    for solution in drawn("test-bench", 30):
        trials = [solution[f"pressure_{k}"] for k in (1, 2, 3, 4)]
        pressures = [*solution["fast_pressures"], *solution["slow_pressures"], *trials]
        assert min(pressures) >= 5e3 and max(pressures) <= 40e3


@pytest.mark.parametrize(("language", "words"), [("fr", "relevés sont simulés"), ("en", "are simulated")])
def test_the_bench_sheet_says_that_its_readings_are_simulated(language, words):
    assert words in " ".join(tdgen.solve("test-bench", language=language).text.split())


def test_a_wrong_volume_on_the_bench_is_charged_once():
    own = bench_report(load_exercise("test-bench").course_data() | {"volume": 0.02})
    verdicts = course_marks("test-bench", own)
    assert [question for question, verdict in verdicts.items() if verdict.credit < 1] == ["Q"]


def test_power_as_the_square_of_the_speed_is_named():
    right = speed_change(load_exercise("speed-change").course_data())
    verdict = course_marks("speed-change", {"P2": right["P2"] * 1500 / 1260})["P2"]
    assert (verdict.credit, verdict.diagnosis.stories[0].name) == (0, "power_as_the_square")


def test_the_plain_mean_of_the_efficiencies_never_passes():
    told = []
    for s in drawn("unequal-pumps"):
        a, b = (smooth(s["pump_q"], s[f"pump_{pump}_eta"]) for pump in "ab")
        mean = 50 * (a(s["Q_ser"]) + b(s["Q_ser"]))
        told.append(names_given("unequal-pumps", s, "eta_ser", mean))
        if s["Q_B"]:
            mean = 50 * (a(s["Q_par"] - s["Q_B"]) + b(s["Q_B"]))
            told.append(names_given("unequal-pumps", s, "eta_par", mean))
    assert_mostly_named(told, "efficiencies_averaged")


def test_a_measurement_never_passes_for_its_prediction():
    told = []
    for s in drawn("test-bench"):
        for k in (1, 3):
            told.append(names_given("test-bench", s, f"H_th{k}", s[f"pressure_{k}"] / WEIGHT))
        for k in (2, 4):
            told.append(names_given("test-bench", s, f"Q_th{k}", 10 / s[f"time_{k}"]))
    assert_mostly_named(told, "measurement_copied")


@pytest.mark.parametrize(("name", "question"), [("speed-change", "n3"), ("flow-control", "n2")])
def test_the_law_of_heads_never_passes_between_points_that_are_not_homologous(name, question):
    for s in drawn(name):
        pump, system = smooth(s["pump_q"], s["pump_h"]), system_of(s.data)
        operating = root(lambda q, pump=pump, system=system: pump(q) - system(q), 0, s["pump_q"][-1])
        starts = [(s["speed"], pump(operating)), (s["speed"], pump(s["wanted_flow"]))]
        for speed, head in starts + ([(s["n2"], s["H2"])] if name == "speed-change" else []):
            figure = speed * (system(s["wanted_flow"]) / head) ** 0.5
            assert_named(name, s, question, figure, "speed_from_other_heads")


def test_heads_scaled_without_their_flows_are_named():
    for s in drawn("speed-change"):
        pump, system = smooth(s["pump_q"], s["ratio"] ** 2 * np.array(s["pump_h"])), system_of(s.data)
        flow = root(lambda q, pump=pump, system=system: pump(q) - system(q), 0, s["pump_q"][-1])
        assert_named("speed-change", s, "Q2", 1000 * flow, "flows_not_scaled")


def test_every_ranking_occurs():
    assert len({flow_control(solution.data)["ranking"] for solution in drawn("flow-control", 30)}) == 6


def test_a_sheet_with_no_costs_ranks_by_energy():
    exercise, added = (
        load_exercise("flow-control"),
        ("hours", "price", "speed_cost", "valve_cost", "bypass_cost"),
    )
    for solution in drawn("flow-control"):
        older = Variant({name: solution[name] for name in exercise.parameters if name not in added}, {})
        assert older.solve(exercise)["ranking"] == "speed_valve_bypass"
    assert "€" not in tdgen.solve("flow-control").text
    assert "€" in tdgen.solve("flow-control", {"speed_cost": 900}).text


def pumps(name, d):
    """The flows, heads and efficiencies of each pump's table, without its first column."""
    if name == "speed-change":
        rows = [(d["pump_h"], WEIGHT * np.multiply(d["pump_q"], d["pump_h"]) / d["pump_p"])]
    else:
        rows = [
            (d[f"{pump}_h"], d[f"{pump}_eta"]) for pump in ("pump", "pump_a", "pump_b") if f"{pump}_h" in d
        ]
    return [np.array([d["pump_q"], heads, etas])[:, 1:] for heads, etas in rows]


@pytest.mark.parametrize("name", ["flow-control", "speed-change", "unequal-pumps"])
def test_the_tables_are_those_of_real_centrifugal_pumps(name):
    for solution in drawn(name):
        for flows, heads, etas in pumps(name, solution.data):
            best, powers = etas.argmax(), flows * heads / etas
            assert all(np.diff(heads) <= 0) and 0 < best < len(flows) - 1
            assert 0.35 < etas[best] < (0.8 if flows[best] < 0.025 else 0.88)
            assert max(powers) < 3 * min(powers)
            if "speed" in solution.data:
                assert 12 < solution["speed"] * flows[best] ** 0.5 / heads[best] ** 0.75 < 75


def test_models_and_prototypes_could_be_built():
    for s in drawn("similarity", 60):
        assert 0.5 < WEIGHT * s["model_flow"] * s["model_head"] / s["model_power"] < 0.87
        for speed, diameter in (("model_speed", "model_diameter"), ("speed", "diameter"), ("n_2", "D_2")):
            assert 8 < np.pi * s[speed] * s[diameter] / 60 < 56, "the impeller's tip speed, in m/s"
        kept = 1000 * s["model_diameter"] * (s["wanted_flow"] / s["model_flow"]) ** (1 / 3)
        assert_named("similarity", s, "D_2", kept, "speed_kept")


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("unequal-pumps", "pump_q pump_a_h pump_b_h pump_a_eta pump_b_eta"),
        ("speed-change", "pump_q pump_h pump_p"),
        ("flow-control", "pump_q pump_h pump_eta"),
    ],
)
def test_a_system_is_still_drawn_for_an_instructors_own_pump(name, rows):
    exercise = load_exercise(name)
    own = {row: exercise.givens[row] for row in rows.split()}
    givens = {
        row: replace(its, draw=OneOf([x / its.unit.factor for x in its.course])) for row, its in own.items()
    }
    assert draw_variant(exercise, ["own"], givens=givens).data["pump_q"] == own["pump_q"].course


@pytest.mark.parametrize(
    ("name", "values", "why"),
    [
        ("unequal-pumps", {"pump_b_h": "70;66;60;52;42;30;16"}, "swap the two"),
        ("unequal-pumps", {"pump_a_eta": "0;35;60;75;80;75;60"}, "at most at 100 %"),
        ("speed-change", {"frequency": 20}, "below the static head"),
        ("speed-change", {"pole_pairs": 1.5}, "whole number"),
        ("flow-control", {"wanted_flow": "50 L/s"}, "below the operating flow"),
        ("test-bench", {"fast_times": "10;12.5;16;25;50"}, "longest to the shortest"),
        ("test-bench", {"time_3": 5}, "trial 3 is outside"),
    ],
)
def test_impossible_data_are_refused_with_the_reason(name, values, why):
    with pytest.raises(tdgen.NoSolution, match=why):
        tdgen.solve(name, values)
