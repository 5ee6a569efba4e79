"""The course's own figures, in every honest method."""

import pytest

from tdgen import hydraulics as hy

FLOWS = [0, 0.012, 0.035, 0.055, 0.070, 0.085]
HEADS = [350, 390, 400, 360, 330, 240]


@pytest.mark.parametrize(
    ("method", "single", "power", "parallel", "series"),
    [
        (hy.pchip, (73.61, 315.9), 228.1, (85.38, 390.5), (88.95, 415.3)),
        (hy.segments, (72.97, 312.2), 223.5, (84.63, 385.4), (89.86, 421.7)),
        (hy.spline, (73.71, 316.5), 228.9, (84.84, 386.8), (88.21, 410.1)),
        (hy.parabola, (72.33, 308.5), 218.9, (85.82, 393.5), (90.21, 424.3)),
    ],
)
def test_operating_points_to_the_last_printed_digit(method, single, power, parallel, series):
    pump = method(FLOWS, HEADS)
    system = hy.system_curve(100, hy.pipe_resistance(0.02, 600, 0.12))

    def point(curve):
        flow = hy.operating_flow(curve, system)
        return round(1000 * flow, 2), round(curve(flow), 1)

    assert point(pump) == single
    assert point(hy.in_parallel(pump, pump)) == parallel
    assert point(hy.in_series(pump, pump)) == series
    flow = hy.operating_flow(pump, system)
    assert round(hy.hydraulic_power(flow, pump(flow)) / 1000, 1) == power


def test_specific_speed_of_both_orders():
    assert round(hy.specific_speed(1450, 0.084, 10), 2) == 74.73
    assert round(hy.specific_speed(1450, 0.061, 64), 2) == 15.83
