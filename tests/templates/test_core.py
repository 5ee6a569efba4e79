"""The four core exercises against the course's own figures."""

import itertools
import math
from functools import cache
from statistics import fmean

import pytest
from fluids.friction import Prandtl_von_Karman_Nikuradse

import tdgen
from tdgen.analysis.shortcuts import best_shortcut, target
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import draw_variant

EXACT = {
    "operating-point": {"K": "39847", "Q": "73.61", "H": "315.9", "P": "228.1"},
    "coupling": {"Q_par": "85.38", "H_par": "390.5", "Q_ser": "88.95", "H_ser": "415.3"},
    "suction-limit": {"H_atm": "10.19"},
    "specific-speed": {"Ns_1": "74.73", "count_1": "2", "Ns_2": "15.83", "count_2": "5"},
}
HONEST_COLUMNS = {
    "printed": (73.5, 315, 227, 83.5, 385, 89, 410),
    "segments": (72.97, 312.2, 223.5, 84.63, 385.4, 89.86, 421.7),
    "spline": (73.71, 316.5, 228.9, 84.84, 386.8, 88.21, 410.1),
    "parabola": (72.33, 308.5, 218.9, 85.82, 393.5, 90.21, 424.3),
}


@pytest.mark.parametrize("name", EXACT)
def test_the_exact_values_come_out(name):
    answers = tdgen.solve(name).answers
    for question, text in EXACT[name].items():
        assert f"{answers[question]['value']:.{len(text.partition('.')[2])}f}" == text


def test_the_couplings_of_the_two_orders():
    answers = tdgen.solve("specific-speed").answers
    assert [answers[f"coupling_{k}"]["value"] for k in (1, 2)] == ["parallel", "series"]


def test_the_greatest_suction_height():
    kinetic = (0.012 / (math.pi * 0.05**2)) ** 2 / 19.62
    height = (1e5 - 2339) / 9810 - (1 + 0.025 * 12 / 0.1 + 4) * kinetic
    assert tdgen.solve("suction-limit").answers["Hs_max"]["value"] == pytest.approx(height)


@pytest.mark.parametrize("method", HONEST_COLUMNS)
def test_every_honest_column_is_correct(course, method):
    assert not course.write("operating-point", "coupling", each='data = "course"').generate().problems
    header = "id,1.K,2.K,2.equation,1.Q,1.H,1.P,2.Q_par,2.H_par,2.Q_ser,2.H_ser"
    row = f"007,4.10^4,4.10^4,100+4.10^4Q²,{','.join(map(str, HONEST_COLUMNS[method]))}"
    student = course.grade(f"{header}\n{row}\n").as_json()["students"][0]
    assert student["mark"] == 20
    assert {answer["status"] for answer in student["answers"].values()} == {"correct"}


@cache
def drawn(name, count=120):
    exercise = load_exercise(name)
    variants = [draw_variant(exercise, ["core", str(number)]) for number in range(count)]
    return [(variant, variant.solve(exercise)) for variant in variants]


def solutions(name):
    return [solution for _, solution in drawn(name)]


def velocity(flow, sheet):
    return flow / (math.pi * sheet["diameter"] ** 2 / 4)


@pytest.mark.parametrize(
    ("name", "flow"),
    [("operating-point", "Q"), ("coupling", "Q_par"), ("coupling", "Q_ser"), ("suction-limit", "flow")],
)
def test_the_pipe_is_one_that_could_be_built(name, flow):
    for sheet in solutions(name):
        speed = velocity(sheet[flow], sheet)
        assert 0.8 < speed < 3.2
        assert (
            Prandtl_von_Karman_Nikuradse(speed * sheet["diameter"] / 1e-6) < sheet["friction_factor"] < 0.045
        )
        assert sheet["length"] > sheet["Hs_max" if name == "suction-limit" else "static_head"]


@pytest.mark.parametrize("name", ["operating-point", "coupling", "suction-limit", "specific-speed"])
def test_no_copied_datum_or_constant_serves_a_quarter_of_a_class(name):
    exercise = load_exercise(name)
    for question in exercise.questions.values():
        if question.kind == "number":
            best = best_shortcut([target(exercise, question, *pair) for pair in drawn(name)])
            assert best.share <= 0.25, (question.id, best)


def test_the_two_couplings_differ_and_either_may_win():
    sheets = solutions("coupling")
    for sheet in sheets:
        assert sheet["Q_ser"] < sheet["pump_q"][-1] and abs(sheet["Q_ser"] / sheet["Q_par"] - 1) > 0.06
        assert abs(sheet["H_ser"] / sheet["H_par"] - 1) > 0.035
        assert sheet["Q_one"] < 0.97 * min(sheet["Q_par"], sheet["Q_ser"])
    assert 0.3 < fmean(sheet["Q_ser"] > sheet["Q_par"] for sheet in sheets) < 0.7


def test_the_suction_limit_is_true_and_often_needs_the_vapour_pressure():
    sheets = [solution for _, solution in drawn("suction-limit", 600)]
    for sheet in sheets:
        assert 0 < sheet["Hs_max"] < (sheet["pressure"] - sheet["P_v"]) / 9810 < 10
        assert sheet["P_v"] / 9810 > 0.02 * sheet["Hs_max"]  # forgetting it fails
        assert abs(10.33 / sheet["H_atm"] - 1) > 0.009  # and so does the standard atmosphere
    assert fmean(sheet["pressure"] / 9810 >= 10 for sheet in sheets) > 0.4


def test_the_number_of_pumps_is_clear_and_needs_the_exponents():
    sheets = solutions("specific-speed")
    for sheet, k in itertools.product(sheets, (1, 2)):
        ratio = sheet["speed"] * sheet[f"flow_{k}"] ** 0.5 / sheet[f"head_{k}"] ** 0.75 / sheet["ns"]
        assert abs(max(ratio**2, ratio ** (-4 / 3)) - sheet[f"count_{k}"]) < 0.15
        assert round(max(ratio, 1 / ratio)) != sheet[f"count_{k}"]
    assert {sheet["coupling_1"] for sheet in sheets} == {"series", "parallel"}


# With D = 0.1 m, λL/D = 3 and Σξ = 4, the course's formula has 8 where the key has 7.
PIPE = "diameter = 0.1, friction_factor = 0.025, length = 12, minor_loss = 4"
PUMP = 'static_head = 20, pump_q = "0;15;30;45;60 L/s", pump_h = [40, 38, 32, 22, 8]'
K_PLUS_ONE = 8 * 8 / (math.pi**2 * 9.81 * 0.1**4)
HEIGHT_PLUS_ONE = (1e5 - 2339) / 9810 - 9 * (0.02 / (math.pi * 0.05**2)) ** 2 / 19.62


@pytest.mark.parametrize(
    ("name", "data", "said", "words", "question", "answer"),
    [
        ("operating-point", PUMP, "included", "sortie comprise", "K", K_PLUS_ONE),
        ("coupling", PUMP, "included", "sortie comprise", "K", K_PLUS_ONE),
        (
            "suction-limit",
            "pressure = 1e5, temperature = 20, flow = 0.02",
            "none",
            "perte de sortie",
            "Hs_max",
            HEIGHT_PLUS_ONE,
        ),
    ],
)
def test_one_more_for_the_outlet_is_right_unless_the_sheet_says_otherwise(
    course, name, data, said, words, question, answer
):
    for more, says in (("", False), (f', outlet = "{said}"', True)):
        course.write(name, each=f"parameters = {{ {PIPE}, {data}{more} }}").generate(reissue=True)
        assert (words in (course.build / "sheets" / "007.tex").read_text("utf-8")) == says
        assert (course.grade(f"id,1.{question}\n007,{answer:.2f}\n").marks["007"] > 0) != says


def test_own_data_with_units_and_rows():
    # H = 50 - 2000 Q² against 20 + 1000 Q² cross at 0.1 m³/s and 30 m.
    length = 1000 * math.pi**2 * 9.81 * 0.3**5 / (8 * 0.02)
    values = {"pump_q": "0; 50; 100; 150 L/s", "pump_h": [50, 45, 30, 5], "diameter": "300 mm"}
    answers = tdgen.solve("operating-point", {**values, "static_head": 20, "length": length}).answers
    assert [answers[name]["value"] for name in "KQHP"] == pytest.approx([1000, 100, 30, 29.43])


@pytest.mark.parametrize(
    ("name", "values", "cause"),
    [
        ("operating-point", {"static_head": 450}, "at most 400 m, below the static head of 450 m"),
        ("operating-point", {"pump_h": "350;390;400"}, "no solution"),
        ("operating-point", {"diameter": 12}, "past the end of the pump's curve"),
        ("operating-point", {"diameter": 0}, "greater than zero"),
        ("suction-limit", {"pressure": 101325}, "cannot be proved"),
    ],
)
def test_data_with_no_solution_is_explained(name, values, cause):
    with pytest.raises(tdgen.TdgenError, match=cause):
        tdgen.solve(name, values)
