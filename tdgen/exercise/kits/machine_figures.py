"""Figures of the exercises on the machine itself: impellers, drives, suction sides and catalogues."""

import math
from collections.abc import Callable, Sequence

from tdgen.exercise.kits.pumping import EFFICIENCY, head_plot
from tdgen.figures.plot import Axis, Plot
from tdgen.figures.scene import Point, Style
from tdgen.figures.sketch import Sketch
from tdgen.hydraulics import Curve

__all__ = [
    "add_wheel",
    "blade_shapes_sketch",
    "catalogue_graph",
    "drive_and_screw_sketch",
    "efficiencies_graph",
    "impeller_graph",
    "impeller_sketch",
    "npsh_graph",
    "similar_wheels_sketch",
    "site_sketch",
    "suction_sketch",
    "table_plot",
]

_EYE = 0.38
_BLADES = 6
_PUMP_STYLES: tuple[Style, ...] = ("solid", "dashdot", "grey")


def _polar(x: float, y: float, radius: float, degrees: float) -> Point:
    return x + radius * math.cos(math.radians(degrees)), y + radius * math.sin(math.radians(degrees))


def _arc(x: float, y: float, radius: float, start: float, end: float) -> list[Point]:
    return [_polar(x, y, radius, start + (end - start) * index / 12) for index in range(13)]


def add_wheel(sketch: Sketch, x: float, y: float, radius: float, angle: float, speed: str = "") -> None:
    """An impeller seen from its eye, turning clockwise, with a blade's tip at the top."""
    sketch.disc(x, y, radius, fill=0.93)
    sketch.disc(x, y, _EYE * radius)
    sketch.disc(x, y, 0.08 * radius, fill=0.3)
    # A logarithmic spiral meets every circle at the blade's angle.
    wrap = math.degrees(1 / math.tan(math.radians(min(max(angle, 10), 170))))
    shares = [_EYE ** (index / 20) for index in range(21)]
    for tip in range(90, 450, 360 // _BLADES):
        sketch.line(*(_polar(x, y, radius * s, tip + wrap * math.log(s)) for s in shares), style="solid")
    turn = _arc(x, y, radius + 2.2, 50, 50 - 560 / (radius + 2.2))
    sketch.line(*turn)
    sketch.arrow(turn[-3], turn[-1])
    sketch.text(*_polar(x, y, radius + 3, 38), speed, "right")


def impeller_sketch(blade_angle: float) -> Sketch:
    """The impeller with its outlet angle, and its section."""
    sketch = Sketch()
    add_wheel(sketch, 0, 0, 16, blade_angle, "$n$")
    sketch.line((-24, 16), (0, 16), style="guide")
    sketch.line((0, 16), _polar(0, 16, 20 if blade_angle < 45 else 11, 180 - blade_angle))
    reach = 15 if blade_angle < 45 else 6
    sketch.line(*_arc(0, 16, reach, 180, 180 - blade_angle))
    sketch.text(*_polar(0, 16, reach + 3.4, 180 - blade_angle / 2), r"$\beta_2$")
    sketch.arrow((0, 16), (18, 16))
    sketch.text(18, 16, "$u_2$", "right")
    for side in (1, -1):
        shroud = [(50 + 6 * math.sin(a / 8), side * (12 - 6 * math.cos(a / 8))) for a in range(13)]
        sketch.shape(
            (48, 0), (48, 6 * side), *shroud, (56, 16 * side), (60, 16 * side), (60, 0), outline=False
        )
        sketch.line((48, 6 * side), *shroud, (56, 16 * side), style="solid")
        sketch.level(16 * side, 60, 79)
    sketch.line((60, -16), (60, 16), style="solid")
    sketch.shape((60, -1), (70, -1), (70, 1), (60, 1), fill=0.45)
    sketch.arrow((37, 0), (51, 0))
    sketch.text(41, 0, "$Q + q$", "above")
    for edge, outside in ((56, 51), (60, 65)):
        sketch.line((edge, 16), (edge, 20.5))
        sketch.arrow((outside, 19), (edge, 19))
    sketch.text(58, 20.5, "$b_2$", "above")
    sketch.dimension((77, -16), (77, 16), "$D_2$")
    return sketch


def blade_shapes_sketch() -> Sketch:
    """Backward, radial and forward blades, and their three theoretical lines."""
    sketch = Sketch()
    sketch.arrow((104, -13), (140, -13))
    sketch.arrow((104, -13), (104, 14))
    sketch.text(140, -13, "$Q_r$", "right")
    sketch.text(104, 13, r"$H_{\mathrm{th}}$", "left")
    sketch.text(104, 2, "$u_2^2/g$", "left")
    for rank, (word, angle, sign) in enumerate(
        (("backward", 35, "<"), ("radial", 90, "="), ("forward", 145, ">"))
    ):
        relation = rf"$\beta_2 {sign} 90^\circ$"
        add_wheel(sketch, 31 * rank, 3, 10, angle)
        sketch.text(31 * rank, -7.5, f"@{word}", "below")
        sketch.text(31 * rank, -12, relation, "below")
        sketch.line((104, 2), (130, 9 * rank - 7), style="solid")
        sketch.text(130, 9 * rank - 7, relation, "right")
    return sketch


def impeller_graph(
    theory: Callable[[float], float],
    H_0: float,
    B: float,
    flow: float,
    leak: float,
    test_q: Sequence[float],
    test_h: Sequence[float],
) -> Plot:
    end = 1.15 * max(flow + leak, *test_q)
    plot = head_plot(end, 1.08 * max(theory(0), theory(end), H_0))
    plot.height = 62
    plot.curve(theory, "@theory", style="dashed")
    plot.curve(lambda q: H_0 - B * q**2, "@real")
    plot.dots(test_q, test_h, "@tests")
    plot.point(flow + leak, theory(flow + leak), "T", read="y")
    plot.point(flow, H_0 - B * flow**2, "N")
    return plot


def similar_wheels_sketch() -> Sketch:
    sketch = Sketch()
    for x, radius, index, word in ((0, 8, "m", "@model"), (62, 15, "p", "@prototype")):
        add_wheel(sketch, x, 0, radius, 30, f"$n_{index}$")
        for side in (radius, -radius):
            sketch.level(side, x - radius - 6, x)
        sketch.dimension((x - radius - 4, -radius), (x - radius - 4, radius), f"$D_{index}$", "left")
        sketch.text(x, -15.5, word, "below")
    return sketch


def _add_box(sketch: Sketch, x: float, y: float, width: float, height: float, text: str) -> None:
    left, right, low, high = x - width / 2, x + width / 2, y - height / 2, y + height / 2
    sketch.shape((left, low), (right, low), (right, high), (left, high), fill=1)
    sketch.text(x, y, text)


def drive_and_screw_sketch() -> Sketch:
    """The chain from the meter to the water, and an Archimedes screw beside it."""
    sketch = Sketch()
    sketch.arrow((-6, 6), (3, 6))
    sketch.text(-2, 6, "$P_e$", "above")
    _add_box(sketch, 11, 6, 16, 9, "@motor")
    sketch.arrow((19, 6), (26, 6))
    _add_box(sketch, 38, 6, 24, 9, "@transmission")
    sketch.arrow((50, 6), (62, 6))
    sketch.text(55, 6, "$P_a$", "above")
    sketch.pipe((66, -3), (66, 11), flow=False)
    sketch.pipe((66, 10), (66, 20))
    sketch.pump(66, 6, "@pump", "right", to="up")
    for x, symbol in ((11, r"$\eta_m$"), (38, r"$\eta_t$"), (62, r"$\eta$")):
        sketch.text(x, 1, symbol, "below")

    def on_screw(along: float, across: float) -> Point:
        return _polar(*_polar(102, -1, along, 30), across, 120)

    foot, top = on_screw(0, -3.4), on_screw(36, -3.4)
    outlet = [top, (top[0], top[1] - 6), (148, top[1] - 6)]
    sketch.shape((90, 1), (90, foot[1]), foot, on_screw(10, -3.4), outline=False)
    sketch.shape(*outlet, (148, top[1]), outline=False)
    sketch.line((90, foot[1]), foot, *outlet, style="solid")
    for start, end, level in ((90, 112, 1.0), (top[0], 148, top[1])):
        sketch.line((start, level), (end, level))
    sketch.surface(93, 1)
    sketch.surface(144, top[1])
    sketch.line(*(on_screw(1 + 2.1 * i, 2.8 * (-1) ** i) for i in range(17)), style="solid")
    sketch.shape(on_screw(-1, -0.8), on_screw(38, -0.8), on_screw(38, 0.8), on_screw(-1, 0.8), fill=0.45)
    sketch.text(*on_screw(20, 6), "@screw", "left")
    sketch.level(1, 112, 154)
    sketch.level(top[1], 148, 154)
    sketch.dimension((152, 1), (152, top[1]), "$H_v$")
    return sketch


def _flow_axis(curve: Curve) -> Axis:
    """From zero, unless the table starts so far from it that much of the graph would be empty."""
    return Axis("$Q$", "L/s", curve.end, curve.start if curve.start > 0.3 * curve.end else 0)


def table_plot(
    axis: Axis, curve: Curve, flows: Sequence[float], values: Sequence[float], known: bool
) -> Plot:
    """One row of a pump's table against the flow."""
    plot = Plot(_flow_axis(curve), axis, height=55)
    plot.curve(curve, known=known)
    plot.dots(flows, values, known=known)
    return plot


def suction_sketch(layout: str) -> Sketch:
    """A pump above the water (`lift`) or below it."""
    sketch = Sketch()
    axis = 18 if layout == "lift" else -18
    sketch.tank(0, 0, width=30, depth=9)
    if layout == "lift":
        sketch.pipe((22, -4), (22, axis), (62, axis))
        sketch.strainer(22, -4)
    else:
        sketch.pipe((22, -9), (22, axis), (62, axis))
    sketch.pipe((70, axis), (84, axis))
    sketch.pump(66, axis, "@pump")
    sketch.text(12, 1, r"$P_{\mathrm{atm}}$", "above")
    sketch.text(44, axis, r"$L$, $D$, $\lambda$, $\Sigma\xi$", "above", gap=2)
    sketch.level(0, 30, 96)
    sketch.level(axis, 84, 96)
    sketch.dimension((93, 0), (93, axis), "$z$")
    return sketch


def npsh_graph(
    available: Callable[[float], float],
    required: Curve,
    pump_q: Sequence[float],
    pump_npsh: Sequence[float],
    flow: float,
    Q_cav: float,
) -> Plot:
    plot = Plot(
        Axis("$Q$", "L/s", max(required.end, 1.03 * Q_cav)), Axis("NPSH", "m", max(available(0), *pump_npsh))
    )
    plot.curve(required, r"$\mathrm{NPSH_r}$", known=True)
    if required.end < Q_cav:
        plot.curve(required, "@extrapolation", style="dotted", over=(required.end, required.limit))
    plot.curve(available, r"$\mathrm{NPSH_d}$", style="dashed", over=(0, 1.3 * required.end))
    plot.dots(pump_q, pump_npsh, "@table_points", known=True)
    plot.point(flow, required(flow), "R", read="y")
    plot.point(Q_cav, required(Q_cav), "C", read="x")
    return plot


def site_sketch() -> Sketch:
    """The levels of a station whose pump is neither chosen nor placed yet."""
    sketch = Sketch()
    sketch.tank(2, -11, width=18, depth=11)
    sketch.tank(84, 17)
    sketch.line((2, -8), (2, 0), style="solid")
    sketch.line((20, -8), (20, 0), (22, 0), style="solid")
    sketch.ground(0, -8, 2)
    sketch.ground(0, 22, 54)
    sketch.line((-2, 0), (-2, 16), (50, 16), (50, 0))
    sketch.text(24, 16, "@station", "above")
    sketch.line((14, -16), (14, 5), (50, 5), style="dashed")
    sketch.pipe((50, 5), (56, 5), (76, 12), (84, 12))
    sketch.level(-11, 20, 116)
    sketch.level(5, 58, 116)
    sketch.level(17, 106, 116)
    sketch.dimension((113, -11), (113, 5), "$H_s$")
    sketch.dimension((113, 5), (113, 17), r"$H_{\mathrm{ref}}$")
    return sketch


def catalogue_graph(
    pumps: Sequence[Curve],
    system: Callable[[float], float],
    flows: Sequence[float | None],
    flow: float,
    Q_F: float,
) -> Plot:
    # The curves cross at a shallow angle: starting above zero makes the crossings easier to read.
    across = _flow_axis(pumps[0])
    lowest = min(system(across.low), *(pump(pump.end) for pump in pumps))
    plot = Plot(across, Axis("$H$", "m", max(pump.peak()[1] for pump in pumps), lowest), right=EFFICIENCY)
    for rank, (pump, style, its_flow) in enumerate(zip(pumps, _PUMP_STYLES, flows, strict=True), 1):
        plot.curve(pump, f"@pump_{rank}", style=style, known=True)
        if its_flow:
            plot.point(its_flow, system(its_flow), f"$F_{rank}$", read="xy" if its_flow == Q_F else "")
    plot.curve(system, "@system", style="dashed")
    plot.line((flow, 0), (flow, plot.y.high), label="@wanted", style="dotted")
    return plot


def efficiencies_graph(efficiencies: Sequence[Curve], flows: Sequence[float | None]) -> Plot:
    plot = Plot(_flow_axis(efficiencies[0]), EFFICIENCY, height=55)
    for rank, (curve, style, flow) in enumerate(zip(efficiencies, _PUMP_STYLES, flows, strict=True), 1):
        plot.curve(curve, f"@pump_{rank}", style=style)
        if flow:
            plot.point(flow, curve(flow), f"$F_{rank}$", read="")
    return plot
