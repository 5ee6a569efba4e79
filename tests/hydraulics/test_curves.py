import math
import pickle
import subprocess
import sys
from random import Random

import numpy
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline, PchipInterpolator

from tdgen import hydraulics as hy
from tdgen.errors import NoSolution, TdgenError
from tdgen.hydraulics.roots import solve

TABLE = ([0, 0.012, 0.035, 0.055, 0.070, 0.085], [350, 390, 400, 360, 330, 240])
METHODS = [hy.pchip, hy.segments, hy.spline, hy.parabola]


def drooping(shutoff, droop=2000):
    return hy.Curve.of(lambda q: shutoff - droop * q**2, 0, 0.85 * math.sqrt(shutoff / droop))


def humped():
    return hy.Curve.of(lambda q: 40 - 4000 * (q - 0.05) ** 2, 0, 0.12)  # 30 m at no flow


@pytest.mark.parametrize(("ours", "theirs"), [(hy.pchip, PchipInterpolator), (hy.spline, CubicSpline)])
def test_values_and_peak_match_scipy_on_any_table(ours, theirs):
    random = Random(1)
    for _ in range(150):
        flows = [q / 1000 for q in sorted(random.sample(range(100), random.randint(3, 8)))]
        values = [random.randint(1, 6) for _ in flows]  # few values, so flat stretches are common
        curve, reference = ours(flows, values), theirs(flows, values)
        points = numpy.linspace(0, curve.limit, 40)
        assert [curve(q) for q in points] == approx(reference(points), rel=1e-8, abs=1e-8)
        top = reference(numpy.linspace(flows[0], flows[-1], 20001)).max()
        assert curve.peak()[1] == approx(top, rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_flow_at_inverts_the_falling_branch_from_peak_to_limit(method):
    pump = method(*TABLE)
    for flow in (pump.peak()[0], 0.05, pump.end, 0.09, pump.limit):
        assert pump.flow_at(pump(flow)) == approx(flow)
    with pytest.raises(NoSolution, match="at most"):
        pump.flow_at(450)
    with pytest.raises(NoSolution, match=r"past the end of the pump's curve \(85 L/s\)"):
        pump.flow_at(1)


def test_a_flat_top_peaks_at_its_right_end():
    assert hy.pchip([0, 1, 2, 3], [40, 40, 30, 10]).peak() == (1, 40)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("flows", "values", "cause"),
    [
        ([0, 1, 2], [3, 2], "3 flows but 2 values"),
        ([0, 1], [3, 2], "at least 3 points"),
        ([0, 1, 1], [3, 2, 1], "must increase"),
        ([-1, 1, 2], [3, 2, 1], "negative flow"),
        ([0, 1, 2], [3, math.nan, 1], "finite"),
    ],
)
def test_bad_tables_are_refused(method, flows, values, cause):
    with pytest.raises(TdgenError, match=cause):
        method(flows, values)


@pytest.mark.parametrize(("static", "resistance"), [(32, 100), (10, 40000), (31, 20000)])
def test_the_stable_crossing_is_the_larger_root_on_either_branch(static, resistance):
    expected = max(numpy.roots([-4000 - resistance, 400, 30 - static]))
    assert hy.operating_flow(humped(), hy.system_curve(static, resistance)) == approx(expected)


@pytest.mark.parametrize(
    ("static", "resistance", "cause"),
    [
        (450, 4e4, "at most 400 m, below the static head of 450 m"),
        (395, 4e5, "more head than the pump gives at every flow"),
        (0, 100, "too far past the end"),
    ],
)
def test_no_operating_point_says_why(static, resistance, cause):
    with pytest.raises(NoSolution, match=cause):
        hy.operating_flow(hy.pchip(*TABLE), hy.system_curve(static, resistance))


@pytest.mark.parametrize(("head", "flow"), [(45, 0.05), (30, 0.15)])
def test_unequal_pumps_in_parallel_with_and_without_the_weaker(head, flow):
    both = hy.in_parallel(drooping(35), drooping(50))
    assert both(flow) == approx(head)
    assert hy.operating_flow(both, hy.system_curve(10, (head - 10) / flow**2)) == approx(flow)


def test_no_key_is_given_where_a_weaker_pump_cuts_in_and_out():
    both = hy.in_parallel(drooping(60), humped())  # at 40 m the flow jumps from 100 to 150 L/s
    assert both(0.125) == approx(40)
    with pytest.raises(NoSolution, match="no steady operating point"):
        hy.operating_flow(both, hy.system_curve(0, 40 / 0.125**2))


def test_equal_pumps_built_apart_keep_their_rising_branch():
    assert hy.in_parallel(humped(), humped())(0.02) == approx(33.6)


def test_unequal_pumps_in_series():
    both = hy.in_series(drooping(60), humped())  # 90 + 400·Q − 6000·Q²
    assert both.peak() == approx((1 / 30, 90 + 20 / 3))
    assert both.end == 0.12


def test_the_speed_for_a_duty_puts_the_curve_through_it():
    speed = hy.speed_for_duty(drooping(50), 1450, 0.06, 24.8)
    assert speed == approx(0.8 * 1450)  # 50·r² − 2000·0.06² = 24.8
    assert hy.at_speed(drooping(50), speed / 1450)(0.06) == approx(24.8)


def test_coupled_curves_can_be_sent_to_another_process():
    pump = hy.pchip(*TABLE)
    both = hy.in_parallel(pump, hy.at_speed(pump, 0.9))
    assert pickle.loads(pickle.dumps(both))(0.12) == both(0.12)


def test_importing_loads_neither_numpy_nor_scipy():
    code = "import sys, tdgen.hydraulics; print({'numpy', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("function", "low", "high", "root"),
    [
        (lambda x: x**2 - 2, 0, 2, 2**0.5),
        (lambda x: x**12 - 1e-6, 0, 5, 10**-0.5),
        (lambda x: (x - 1) ** 3, 0, 7, 1),
        (lambda x: 1 / x - 4000, 1e-9, 1, 2.5e-4),
        (lambda x: -1.0 if x < 0.3 else 1e9, 1, 0, 0.3),
        (lambda x: x, 0, 1, 0),
    ],
)
def test_a_root_is_found_to_eleven_figures_whatever_the_curve(function, low, high, root):
    assert solve(function, low, high) == pytest.approx(root, rel=1e-11, abs=1e-13)
