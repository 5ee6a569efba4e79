"""For exercises that move the operating point: pumps with their efficiency, a system given by Hg and K."""

import math
from collections.abc import Callable, Sequence

from tdgen.exercise.draws import Between, Dice
from tdgen.exercise.kits.network_figures import add_check_valve
from tdgen.exercise.kits.pumping import EFFICIENCY, head_plot, table_flows, table_heads
from tdgen.exercise.kits.schematics import add_parallel, add_series, lift_sketch
from tdgen.exercise.model import Exercise
from tdgen.exercise.nodes import Recipe
from tdgen.figures.plot import Axis, Plot
from tdgen.figures.sketch import Sketch
from tdgen.hydraulics import RHO, Curve, G, at_speed, delivered_flow, specific_speed, system_curve

__all__ = [
    "Row",
    "System",
    "affinity_graph",
    "are_efficiencies",
    "attainable_efficiency",
    "control_efficiencies",
    "control_graph",
    "control_sketch",
    "drive_sketch",
    "efficiencies",
    "falling_heads",
    "flow_row",
    "parallel_graph",
    "parallel_table",
    "series_graph",
    "shaft_powers",
    "station_sketch",
    "system_through_the_duty",
    "usual_speed",
]

Row = Sequence[float]
System = Callable[[float], float]
_SYSTEM_LABEL = r"$\Delta H = K\,Q^2$"


def flow_row(ex: Exercise, course: Row) -> None:
    """Declares `pump_q`, round flows that end between 22 and 320 L/s.

    There are seven to ten, so that no column is near an answer on most sheets.
    """
    ex.hidden("aimed_reach", Between(0.022, 0.24, log=True))
    ex.given(
        "pump_q",
        "Q",
        "L/s",
        lambda aimed_reach, dice: table_flows(aimed_reach, dice.pick((7, 8, 9, 10))),
        course=course,
    )


def usual_speed(flows: Row, shutoff: float, speeds: Row) -> float:
    """The one of `speeds` that brings the pump nearest to an ordinary centrifugal's Ns of 28."""
    return min(speeds, key=lambda n: abs(math.log(specific_speed(n, 0.7 * flows[-1], 0.75 * shutoff) / 28)))


def falling_heads(flows: Row, shutoff: float, dice: Dice, last: tuple[float, float]) -> list[float]:
    """Heads that fall from the start, so that a flow can be read from a head anywhere on the curve."""
    return table_heads(flows, (0, shutoff), dice, last=last, hump=-0.25)


def attainable_efficiency(flow: float) -> float:
    """The best efficiency of a good pump made for this flow, by Anderson's correlation."""
    return 0.94 - math.pow(13200 * flow, -0.32)


def efficiencies(
    flows: Row, dice: Dice, best: tuple[float, float], *, at: tuple[float, float] = (0.62, 0.74)
) -> list[float]:
    """A parabola from the origin, whose top is drawn in `best`, `at` a share of the last flow."""
    top, best_flow = dice.uniform(*best), dice.uniform(*at) * flows[-1]
    return [top * flow / best_flow * (2 - flow / best_flow) for flow in flows]


def shaft_powers(flows: Row, heads: Row, dice: Dice) -> list[float]:
    """ρgQH/η with a parabola for η, in the form that has a value at zero flow."""
    top, best_flow = dice.uniform(0.66, 0.84), dice.uniform(0.66, 0.74) * flows[-1]
    return [RHO * G * h * best_flow / (top * (2 - q / best_flow)) for q, h in zip(flows, heads, strict=True)]


def are_efficiencies(*rows: Row) -> bool:
    """Whether each row stays at or under 100 %, and above zero after its first flow."""
    return all(max(row) <= 1 and min(row[1:]) > 0 for row in rows)


def system_through_the_duty(
    ex: Exercise, static_share: Between | Recipe, course: tuple[float, float]
) -> None:
    """Declares `static_head`, `resistance`, `system` and its row `system_h`.

    The curve passes near the hidden `aimed_flow` and `aimed_head`; `course` is (Hg, K).
    """
    ex.hidden("static_share", static_share)
    ex.given("static_head", "H_g", "m", "static_share*aimed_head", course=course[0], step=0.5, sign="zero_ok")
    drawn = "(aimed_head - static_head)/aimed_flow**2"
    ex.given("resistance", "K", "s²/m⁵", drawn, course=course[1], figures=2)
    ex.let("system", lambda static_head, resistance: system_curve(static_head, resistance))
    ex.step("system_h", "H_r", "m", lambda pump_q, system: [system(flow) for flow in pump_q], figures=3)


def parallel_table(ex: Exercise) -> None:
    """Declares the rows `levels`, `levels_a`, `levels_b` and `levels_sum`: two pumps' flows at equal head."""

    def levels(pump_a_h: Row, pump_b_h: Row) -> list[float]:
        heads = {head for head in pump_b_h if pump_a_h[-1] <= head <= max(pump_a_h)}
        return sorted({max(pump_a_h), *heads}, reverse=True)

    def flows(pump: Curve, heads: Row) -> list[float]:
        return [delivered_flow(pump, head) for head in heads]

    def sums(levels_a: Row, levels_b: Row) -> list[float]:
        return [a + b for a, b in zip(levels_a, levels_b, strict=True)]

    ex.step("levels", "H", "m", levels, figures=3)
    ex.step("levels_a", "Q_A", "L/s", lambda pump_a, levels: flows(pump_a, levels), figures=3)
    ex.step("levels_b", "Q_B", "L/s", lambda pump_b, levels: flows(pump_b, levels), figures=3)
    ex.step("levels_sum", "Q_A + Q_B", "L/s", sums, figures=3)


def series_graph(pump_a: Curve, pump_b: Curve, series: Curve, system: System, Q_ser: float) -> Plot:
    plot = head_plot(max(series.end, 1.02 * Q_ser), 1.02 * series.peak()[1])
    plot.right = EFFICIENCY
    _two_pumps(plot, pump_a, pump_b, system)
    plot.curve(series, "@series", over=(series.start, max(series.end, Q_ser)))
    flow = series.start + 0.25 * (series.end - series.start)
    plot.arrow((flow, pump_a(flow)), (flow, series(flow)), "$+ H_B$")
    plot.point(Q_ser, system(Q_ser), "S")
    return plot


def parallel_graph(
    pump_a: Curve, pump_b: Curve, parallel: Curve, system: System, Q_par: float, Q_B: float
) -> Plot:
    plot = head_plot(max(1.35 * pump_a.end, Q_par), 1.02 * parallel.peak()[1])
    plot.right = EFFICIENCY
    _two_pumps(plot, pump_a, pump_b, system)
    plot.curve(parallel, "@parallel", over=(parallel.start, max(parallel.end, Q_par)))
    # The arrow goes where there is more room: above the operating point, or below it.
    lowest, top = parallel(min(parallel.end, plot.x.high)), pump_b.peak()[1]
    head = min(max(system(Q_par), lowest), top)
    level = (head + top) / 2 if top - head > head - lowest else (head + lowest) / 2
    if lowest < level < top:
        plot.arrow((pump_a.flow_at(level), level), (parallel.flow_at(level), level), "$+ Q_B$")
    plot.point(Q_par, system(Q_par), "P")
    if Q_B:
        plot.point(Q_B, system(Q_par), read="x")
    return plot


def _two_pumps(plot: Plot, pump_a: Curve, pump_b: Curve, system: System) -> None:
    plot.curve(pump_a, "@pump A", style="grey", known=True)
    plot.curve(pump_b, "@pump B", style="dashdot", known=True)
    plot.curve(system, "@system", style="dashed")


def affinity_graph(pump: Curve, system: System, duty: tuple[float, float], ratio: float, name: str) -> Plot:
    """The parabola through the wanted `duty`, called `name`, and its homologue M on the maker's curve.

    The exercise needs the words `maker_curve`, `wanted_curve` and `affinity_parabola`.
    """
    flow, head = duty
    plot = head_plot(max(pump.end, 1.05 * flow, 1.02 * flow / ratio), 1.04 * max(pump.peak()[1], head))
    plot.curve(pump, "@maker_curve", over=(pump.start, max(pump.end, flow / ratio)), known=True)
    plot.curve(at_speed(pump, ratio), "@wanted_curve", style="grey")
    plot.curve(system, "@system", style="dashed")
    plot.curve(lambda q: head * (q / flow) ** 2, "@affinity_parabola", style="dashdot")
    plot.point(flow, head, name)
    plot.point(flow / ratio, head / ratio**2, "M")
    return plot


def control_graph(pump: Curve, system: System, wanted_flow: float, Q_F: float, Q_bypass: float) -> Plot:
    """From the wanted point U, up to V for a valve and across to B for a bypass."""
    needed, given = system(wanted_flow), pump(wanted_flow)
    plot = head_plot(max(pump.end, 1.08 * Q_bypass), 1.04 * pump.peak()[1])
    plot.right = EFFICIENCY
    plot.curve(pump, "@pump", over=(pump.start, max(pump.end, Q_bypass)), known=True)
    plot.curve(system, "@system", style="dashed")
    plot.curve(system_curve(system(0), (given - system(0)) / wanted_flow**2), "@throttled", style="dotted")
    plot.arrow((wanted_flow, needed), (wanted_flow, given), "@valve")
    plot.arrow((wanted_flow, needed), (Q_bypass, needed), "@bypass")
    plot.point(Q_F, system(Q_F), "F", read="")
    plot.point(wanted_flow, needed, "U")
    plot.point(wanted_flow, given, "V", read="y")
    plot.point(Q_bypass, needed, "B", read="x")
    return plot


def control_efficiencies(efficiency: Curve, wanted_flow: float, Q_M: float, Q_bypass: float) -> Plot:
    """Where the efficiency is read for a valve (V), a lower speed (M) and a bypass (B)."""
    end = max(efficiency.end, Q_bypass)
    plot = Plot(Axis("$Q$", "L/s", max(end, 1.08 * Q_bypass)), EFFICIENCY, height=44)
    plot.curve(efficiency, over=(efficiency.start, end), known=True)
    for flow, name in ((wanted_flow, "V"), (Q_M, "M"), (Q_bypass, "B")):
        plot.point(flow, efficiency(flow), name, read="x")
    return plot


def station_sketch() -> Sketch:
    """The lift, and under it pumps A and B in series and in parallel with their check valves."""
    sketch = lift_sketch(_SYSTEM_LABEL, pump="@station")
    # A box hides the lift's one pump: there are two.
    sketch.shape((33, 4.6), (47, 4.6), (47, 13.4), (33, 13.4), fill=1)
    sketch.text(40, 9, "A, B")
    add_series(sketch, 4, -27, ("A", "B"))
    add_parallel(sketch, 68, -27, ("A", "B"))
    for y in (-21.5, -32.5):
        add_check_valve(sketch, 98, y)
    sketch.text(2, -27, "@series", "left")
    sketch.text(118, -27, "@parallel", "right")
    return sketch


def drive_sketch() -> Sketch:
    """The lift, with the pump's motor and its variable-frequency `drive`."""
    sketch = lift_sketch(_SYSTEM_LABEL)
    sketch.line((40, 5), (40, 0), style="solid")
    sketch.line((40, -3), (52, -3))
    sketch.disc(40, -3, 3.2)
    sketch.text(40, -3, "M")
    sketch.shape((52, -6), (72, -6), (72, -1), (52, -1), fill=1)
    sketch.text(62, -3.5, "@drive")
    return sketch


def control_sketch() -> Sketch:
    """The lift with its motor and drive, a `valve` on the delivery and a `bypass` back to the sump."""
    sketch = drive_sketch()
    sketch.pipe((49, 9), (49, 23), (8, 23), (8, -3), width=0.45, flow=False)
    sketch.pipe((8, 23), (8, 4), width=0.45)
    sketch.node(49, 9)
    sketch.valve(27, 23, "@bypass")
    sketch.valve(83, 21, "@valve")
    return sketch
