"""The four core exercises against the course's own figures."""

import math

import pytest

import tdgen
from tdgen.storage.td_file import load_td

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


def test_drawn_variants_are_sensible(course):
    single, coupled, suction, orders = load_td(course.core().path).parts
    series_first = set()
    for student in map(str, range(60)):
        one, two, lift, maker = (
            p.draw("s", student).solve(p.exercise) for p in (single, coupled, suction, orders)
        )
        assert 0.8 < one["Q"] / (math.pi * one["diameter"] ** 2 / 4) < 2.5
        assert two["Q_ser"] < two["pump_q"][-1] and abs(two["Q_ser"] / two["Q_par"] - 1) > 0.06
        assert 0 < lift["Hs_max"] < (lift["pressure"] - lift["P_v"]) / 9810 < 10
        assert all(abs(maker[f"ratio_{k}"] - maker[f"count_{k}"]) < 0.15 for k in (1, 2))
        series_first.add(maker["coupling_1"])
    assert series_first == {"series", "parallel"}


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
