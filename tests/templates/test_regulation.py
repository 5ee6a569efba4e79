"""Four exercises solved again from their printed data, with scipy and none of tdgen's physics."""

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

import tdgen
from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import draw_variant, fixed_variant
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
    return {
        "H_U": needed,
        "dH_valve": pump(wanted) - needed,
        "Q_bypass": 1000 * through,
        "n2": k * data["speed"],
        "ranking": "_".join(sorted(powers, key=powers.get)),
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
    assert sorted(gaps)[-1] > 0.15 > 0.06 > sorted(gaps)[-2], "one trial, and only one, is spoilt"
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


def drawn(name, count=12):
    exercise = load_exercise(name)
    return [draw_variant(exercise, ("test", str(n))).solve(exercise) for n in range(count)]


def near(answers):
    return {q: a if isinstance(a, str) else pytest.approx(float(a), rel=1e-5) for q, a in answers.items()}


def course_marks(name, answers):
    exercise = load_exercise(name)
    cells = {f"1.{question}": Cell(str(text)) for question, text in answers.items()}
    verdicts = mark_part(Part.whole(exercise), fixed_variant(exercise), cells, Grading())
    return {question: verdicts[f"1.{question}"] for question in answers}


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
    assert {solution["Q_B"] == 0 for solution in drawn("unequal-pumps")} == {True, False}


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
    assert (verdict.credit, verdict.detail) == (0, "power_as_the_square")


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
