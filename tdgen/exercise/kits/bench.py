"""A teaching bench with two identical three-speed pumps: its simulated readings, and its figures."""

from collections.abc import Sequence
from dataclasses import dataclass

from tdgen.exercise.draws import Between, Dice
from tdgen.exercise.kits.pumping import head_plot
from tdgen.exercise.kits.schematics import add_parallel, add_series
from tdgen.figures.plot import Plot
from tdgen.figures.sketch import Sketch
from tdgen.hydraulics import Curve, at_speed, in_parallel, in_series

__all__ = [
    "TRIALS",
    "Readings",
    "Row",
    "Session",
    "bench_sketch",
    "curves_graph",
    "is_a_sweep",
    "laws_graph",
    "simulated_session",
]

Row = Sequence[float]
TRIALS = ("trial_1", "trial_2", "trial_3", "trial_4")
"""Series and parallel at equal speeds, then series and parallel at different speeds."""

_SPEED_RATIOS = {"speed_one": (0.66, 0.72), "speed_two": (0.76, 0.84)}
_SHUTOFFS = {"speed_one": (26e3, 39.5e3), "speed_two": (17e3, 27e3)}
"""At full speed, in Pa. Only a strong pump still moves the gauge at its lowest speed."""
_RUNOUT = Between(0.5e-3, 2.4e-3, log=True)
_READINGS = 5
_TIME_NOISE = 0.012
_PRESSURE_NOISE = 200.0
_LOWEST_PRESSURE = 5800.0


@dataclass(frozen=True)
class Readings:
    """Filling times in s and gauge pressures in Pa."""

    times: Row
    pressures: Row


@dataclass(frozen=True)
class Session:
    """One pump at full speed, one at a lower speed, and a reading for each of the four TRIALS."""

    fast: Readings
    slow: Readings
    trials: Readings


def simulated_session(volume: float, low_speed: str, dice: Dice) -> Session:
    """Noisy readings that follow the coupling laws, but for one trial, which falls about a quarter short."""
    shutoff, runout = Between(*_SHUTOFFS[low_speed], log=True).roll(dice), _RUNOUT.roll(dice)
    linear = dice.uniform(0.25, 0.45)
    fast = Curve.of(
        lambda q: shutoff * (1 - linear * q / runout - (1 - linear) * (q / runout) ** 2), 0, runout
    )
    slow = at_speed(fast, dice.uniform(*_SPEED_RATIOS[low_speed]))
    fast_end, slow_end = fast.flow_at(_LOWEST_PRESSURE), slow.flow_at(_LOWEST_PRESSURE)

    def read(points: Sequence[tuple[float, float]]) -> Readings:
        return Readings(
            [volume / flow * (1 + dice.uniform(-_TIME_NOISE, _TIME_NOISE)) for flow, _ in points],
            [pressure + dice.uniform(-_PRESSURE_NOISE, _PRESSURE_NOISE) for _, pressure in points],
        )

    def swept(pump: Curve, end: float) -> Readings:
        bunching = dice.uniform(0.75, 1.4)  # a valve is not opened in equal steps of flow
        flows = (end * (rank / _READINGS) ** bunching for rank in range(1, _READINGS + 1))
        return read([(flow, pump(flow)) for flow in flows])

    # The gauge stops at 0.4 bar, which two pumps at full speed in series would pass at low flows.
    equal_flow = fast.flow_at(Between(8e3, min(19.5e3, 0.85 * shutoff), log=True).roll(dice))
    equal_pressure = fast(fast_end * dice.uniform(0.45, 0.95))
    mixed_flow, mixed_pressure = slow_end * dice.uniform(0.45, 0.93), slow(slow_end * dice.uniform(0.4, 0.95))
    points = [
        (equal_flow, 2 * fast(equal_flow)),
        (2 * fast.flow_at(equal_pressure), equal_pressure),
        (mixed_flow, fast(mixed_flow) + slow(mixed_flow)),
        (fast.flow_at(mixed_pressure) + slow.flow_at(mixed_pressure), mixed_pressure),
    ]
    spoilt, left = dice.pick(range(len(TRIALS))), dice.uniform(0.7, 0.8)
    flow, pressure = points[spoilt]
    points[spoilt] = (left * flow, pressure) if spoilt % 2 else (flow, left * pressure)
    return Session(swept(fast, fast_end), swept(slow, slow_end), read(points))


def is_a_sweep(times: Row, pressures: Row) -> bool:
    """Whether these are three readings or more, from the longest filling time to the shortest."""
    return 3 <= len(times) == len(pressures) and min(times) > 0 and list(times) == sorted(set(times))[::-1]


def curves_graph(fast: Curve, slow: Curve, fast_q: Row, fast_h: Row, slow_q: Row, slow_h: Row) -> Plot:
    """The reduced readings of one pump, and the smooth curves among them."""
    plot = head_plot(1.02 * max(fast.end, slow.end), 1.02 * max(*fast_h, *slow_h))
    plot.curve(fast, style="grey", tag="@fast")
    plot.curve(slow, style="grey", tag="@slow")
    plot.dots([*fast_q, *slow_q], [*fast_h, *slow_h], "@readings")
    return plot


def laws_graph(fast: Curve, slow: Curve, trial_q: Row, trial_h: Row, predicted: Row) -> Plot:
    """The four curves that the coupling laws predict, and each trial's point, tied to its own curve."""
    plot = head_plot(1.02 * max(2 * fast.end, *trial_q), 1.02 * max(2 * fast.peak()[1], *trial_h))
    plot.height = 84
    plot.curve(fast, "@one_pump", style="grey")
    plot.curve(slow, style="grey")
    plot.curve(in_series(fast, fast), "@equal_series")
    plot.curve(in_parallel(fast, fast), "@equal_parallel", style="dashed")
    plot.curve(in_series(fast, slow), "@mixed_series", style="dashdot")
    # Only where both pumps were measured: above its first reading, nothing is known of the slower one.
    mixed = in_parallel(fast, slow)
    start = mixed.flow_at(min(fast.peak()[1], slow.peak()[1]))
    plot.curve(mixed, "@mixed_parallel", style="dotted", over=(start, mixed.end))
    for number, (flow, head, law) in enumerate(zip(trial_q, trial_h, predicted, strict=True), 1):
        plot.line((flow, head), (flow, law) if number % 2 else (law, head), style="thin")
        plot.point(flow, head, str(number), read="")
    return plot


def bench_sketch() -> Sketch:
    """A tank, the pumps, a gauge, a valve and the measuring vessel; under them, the two couplings."""
    sketch = Sketch()
    sketch.tank(0, 4)
    sketch.pipe((22, 0), (35, 0))
    sketch.pipe((53, 0), (90, 0), (90, 10), (106, 10), (106, 6), flow=False)
    # A box, since it holds one pump or two.
    sketch.shape((35, -4.4), (53, -4.4), (53, 4.4), (35, 4.4), fill=1)
    sketch.text(44, 0, "@pumps")
    sketch.gauge(62, 0, "$p$")
    sketch.valve(78, 0, "@valve")
    sketch.arrow((106, 5.5), (106, 1))
    sketch.tank(96, 0, width=15, depth=7)
    sketch.text(111, -2, "$V$, $t$", "right")
    add_series(sketch, 4, -22)
    add_parallel(sketch, 64, -22)
    sketch.text(2, -22, "@series", "left")
    sketch.text(114, -22, "@parallel", "right")
    return sketch
