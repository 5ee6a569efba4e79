"""What the exercises on flow in pipes share: usual data, their schematics and their graphs."""

import itertools
import math

from tdgen.exercise.draws import Between, OneOf
from tdgen.exercise.kits.pumping import head_plot
from tdgen.figures.plot import Axis, Plot
from tdgen.figures.scene import Point, Stroke
from tdgen.figures.sketch import Sketch
from tdgen.hydraulics import TURBULENT_ABOVE, colebrook, head_loss, reynolds, velocity

__all__ = [
    "WATER_VISCOSITY",
    "colebrook_factor",
    "diameter_plot",
    "energy_lines_plot",
    "fittings_sketch",
    "gravity_main_sketch",
    "machine_sketch",
    "pitot_sketch",
    "rough_pipe_sketch",
    "two_regimes_plot",
    "usual_friction",
]

WATER_VISCOSITY = OneOf(1.31e-6, 1.14e-6, 1e-6, 0.89e-6)
"""In m²/s, from 10 to 25 °C."""
_WATER = 0.88


def colebrook_equation(factor: str, reynolds: str, relative: str) -> str:
    """For a method of the step `factor`. Slips are found in a formula, and not inside a function."""
    return f"(-2*log10({relative}/3.7 + 2.51/({reynolds}*sqrt({factor}))))**-2"


def colebrook_factor(flow: float, diameter: float, roughness: float, viscosity: float) -> float:
    return colebrook(reynolds(velocity(flow, diameter), diameter, viscosity), roughness / diameter)


def usual_friction(flow: float, diameter: float) -> Between:
    """The friction factors of a water pipe at this flow, from new steel to worn cast iron."""
    re = max(reynolds(velocity(flow, diameter), diameter, 1e-6), TURBULENT_ABOVE)
    # Rounded to a thousandth, the least must stay above the smooth pipe's.
    return Between(colebrook(re, 0.045e-3 / diameter) + 0.0005, colebrook(re, 0.6e-3 / diameter))


def rough_pipe_sketch() -> Sketch:
    """A length of pipe cut open, with its roughness much enlarged."""
    sketch = Sketch()
    for side in (1, -1):
        teeth = [(2.0 * i, side * (7 - (i % 2) * (1.5 + 0.5 * math.sin(1.7 * i)))) for i in range(41)]
        sketch.shape((0, side * 8.5), *teeth, (80, side * 8.5), fill=0.7)
    sketch.arrow((8, 0), (26, 0))
    sketch.text(27, 0, r"$Q$, $\nu$", "right")
    sketch.dimension((60, -7), (60, 7), "$D$")
    for y, tail in ((7, 10.5), (5, 1.5)):
        sketch.line((78, y), (88, y))
        sketch.arrow((86, tail), (86, y))
    sketch.text(88, 6, r"$\varepsilon$", "right")
    return sketch


def gravity_main_sketch() -> Sketch:
    sketch = Sketch()
    sketch.tank(0, 22)
    sketch.tank(98, 0)
    sketch.pipe((22, 16), (32, 16), (84, -6), (98, -6))
    sketch.text(50, 4, r"$L$, $D$, $\varepsilon$", "left")
    sketch.level(22, 22, 130)
    sketch.level(0, 120, 130)
    sketch.dimension((127, 0), (127, 22), "$h$")
    return sketch


def diameter_plot(
    new_flow: float, length: float, new_roughness: float, viscosity: float, loss: float, D_C: float, DN: float
) -> Plot:
    """The head that the wanted flow loses, against the diameter."""

    def lost(diameter: float) -> float:
        return head_loss(new_flow, length, diameter, new_roughness, viscosity)

    plot = Plot(Axis("$D$", "mm", 1.12 * DN, 0.88 * D_C), Axis(r"$\Delta H$", "m", 1.5 * loss), height=55)
    plot.curve(lost, "@needed", over=(0.8 * D_C, 1.4 * DN))
    plot.line((0, loss), (2 * DN, loss), label="@available", style="dashed")
    plot.point(D_C, loss, "$D_C$", read="x")
    plot.point(DN, lost(DN), "$D_N$")
    return plot


def _duct(sketch: Sketch, *stations: Point, y: float = 0) -> None:
    """A horizontal pipe full of water, with open ends. Each station is (x, half the width)."""
    walls = [[(x, y + side * half) for x, half in stations] for side in (1, -1)]
    sketch.shape(*walls[0], *reversed(walls[1]), outline=False)
    for wall in walls:
        sketch.line(*wall, style="solid")


def fittings_sketch() -> Sketch:
    """A lift through a wide pipe with three bends, and a narrow stretch that holds the valve."""
    sketch = Sketch()
    sketch.tank(0, 0, width=26, depth=9)
    sketch.tank(124, 30, width=24, depth=9)
    sketch.pipe((52, 10), (98, 10), width=0.6, flow=False)
    sketch.pipe((16, -3), (16, 10), (52, 10), width=1.8, flow=False)
    sketch.pipe((98, 10), (112, 10), (112, 25), (123.4, 25), width=1.8, flow=False)
    sketch.pipe((56, 10), (70, 10), width=0.6)
    sketch.strainer(16, -3.5)
    sketch.pump(34, 10, "@pump")
    sketch.valve(78, 10, "@valve")
    sketch.text(76, 8, "$L_2$, $D_2$", "below")
    sketch.text(114, 16, "$L_1$, $D_1$", "right")
    sketch.text(13, -10, "@strainer", "below", gap=0)
    for x, word in ((53, "@contraction"), (96, "@expansion")):
        sketch.line((x, 12), (x, 17))
        sketch.text(x, 17, word, "above", gap=0.4)
    sketch.level(0, 26, 156)
    sketch.level(30, 148, 156)
    sketch.dimension((153, 0), (153, 30), "$H_g$")
    return sketch


def two_regimes_plot(static_head: float, flow: float, HMT: float, R: float) -> Plot:
    """The system curve of turbulent flow beside that of laminar flow."""
    plot = head_plot(1.15 * flow, 1.05 * max(HMT, static_head + R * flow), low=0.8 * static_head)
    plot.height, span = 48, (0, 1.8 * flow)
    plot.curve(lambda q: static_head + R * q, "@oil", over=span)
    plot.curve(
        lambda q: static_head + (HMT - static_head) * (q / flow) ** 2, "@water", style="dashed", over=span
    )
    plot.point(flow, HMT)
    plot.point(flow, static_head + R * flow, read="y")
    return plot


def machine_sketch(upstream_level: float, downstream_level: float) -> Sketch:
    """Two basins and a machine that does not show whether it is a pump or a turbine."""
    sketch = Sketch()
    first = 14 + 14 * (upstream_level > downstream_level)
    last = 14 + 14 * (downstream_level > upstream_level)
    sketch.tank(0, first, depth=10)
    sketch.tank(112, last, depth=10)
    sketch.pipe((22, first - 7), (26, first - 7), (52, 0), (63, 0))
    sketch.pipe((71, 0), (82, 0), (108, last - 7), (112, last - 7))
    sketch.disc(67, 0, 4.5)
    sketch.text(67, 0, "M")
    sketch.node(58, 0, "E")
    sketch.node(76, 0, "S")
    sketch.text(39, first / 2 - 1, "$L_1$", "above", gap=1.8)
    sketch.text(95, last / 2 - 1, "$L_2$", "above", gap=1.8)
    sketch.text(12, first - 5, "A")
    sketch.text(123, last - 5, "B")
    sketch.level(first, 0, -5, "$z_A$", "left")
    sketch.level(last, 134, 139, "$z_B$")
    sketch.level(0, 84, 139, "$z_M$")
    return sketch


def energy_lines_plot(
    upstream_level: float,
    downstream_level: float,
    machine_level: float,
    upstream_length: float,
    downstream_length: float,
    kinetic: float,
    H_E: float,
    H_S: float,
) -> Plot:
    """Head along a pipe that loses 0.5·v²/2g at its inlet and v²/2g at its outlet."""
    middle, end = upstream_length, upstream_length + downstream_length
    energy = [
        (0, upstream_level - 0.5 * kinetic),
        (middle, H_E),
        (middle, H_S),
        (end, downstream_level + kinetic),
    ]
    top = max(upstream_level, H_S) + 1
    # The data give the pipes' level at the machine only: their ends are drawn 2 m under water.
    route = [(0, upstream_level - 2), (middle, machine_level), (end, downstream_level - 2)]
    bottom = min(H_E - kinetic, *(level for _, level in route)) - 1
    plot = Plot(Axis("@distance", "m", 1.03 * end), Axis("@elevation", "m", top, bottom), height=85)
    plot.line((0, upstream_level), *energy, (end, downstream_level), label="@energy_line", style="solid")
    plot.line(*((x, head - kinetic) for x, head in energy), label="@piezometric_line", style="dashed")
    plot.line(*route, style="grey")
    plot.line((0, upstream_level), (0.15 * end, upstream_level))
    plot.line((0.85 * end, downstream_level), (end, downstream_level))
    plot.point(middle, machine_level, "M", read="")
    aside = middle - math.copysign(0.04 * end, H_S - H_E)
    plot.arrow((aside, H_E), (aside, H_S), "$H_m$")
    # No dots: they would hide the gap between the two lines.
    plot.note(0.15 * end, upstream_level, "$z_A$")
    plot.note(middle, H_E, "E")
    plot.note(middle, H_S, "S")
    plot.note(0.85 * end, downstream_level, "$z_B$")
    return plot


def _tube(sketch: Sketch, *points: Point, fill: float = _WATER) -> None:
    """A tube 2.2 mm wide with open ends, along a path that turns at right angles."""
    normals = [
        ((a[1] - b[1]) / math.dist(a, b), (b[0] - a[0]) / math.dist(a, b))
        for a, b in itertools.pairwise(points)
    ]
    corners = [(a[0] + b[0], a[1] + b[1]) for a, b in itertools.pairwise([(0.0, 0.0), *normals, (0.0, 0.0)])]
    walls = [
        [(x + half * dx, y + half * dy) for (x, y), (dx, dy) in zip(points, corners, strict=True)]
        for half in (1.1, -1.1)
    ]
    sketch.shape(*walls[0], *reversed(walls[1]), fill=fill, outline=False)
    sketch.items += [Stroke(wall, 0.35) for wall in walls]


def pitot_sketch() -> Sketch:
    """A Pitot tube beside a piezometer, and another joined to a wall tapping by a U-tube."""
    sketch = Sketch()
    _duct(sketch, (0, 6), (62, 6))
    for path, level in (([(20, 5.7)], 19), ([(31, 0), (38, 0)], 30)):
        x = path[-1][0]
        _tube(sketch, *path, (x, level))
        _tube(sketch, (x, level), (x, 35), fill=1)
        sketch.line((x - 1, level), (x + 1, level))
    sketch.level(0, 40, 53)
    sketch.level(30, 40, 53)
    sketch.dimension((50, 0), (50, 30), "$h_t$")
    sketch.level(0, 10, 29)
    sketch.level(19, 10, 18)
    sketch.dimension((13, 0), (13, 19), "$h_s$", "left")
    sketch.arrow((1, -3), (11, -3))
    sketch.node(30.5, 0, "A", "below")
    sketch.text(31, -8, "@first_pipe", "below")

    _duct(sketch, (84, 6), (146, 6), y=26)
    _tube(sketch, (104, 20.3), (104, -4), (122, -4), (122, 26), (115, 26))
    _tube(sketch, (104, 12), (104, -4), (122, -4), (122, 2), fill=0.3)
    sketch.level(12, 106, 132)
    sketch.level(2, 124, 132)
    sketch.dimension((129, 2), (129, 12), "$h$")
    sketch.text(102, 2, r"$\rho_m$", "left")
    sketch.arrow((86, 26), (96, 26))
    sketch.node(114.5, 26, "B", "left")
    sketch.gauge(104, 32, "$p_2$", "right")
    sketch.text(115, -8, "@second_pipe", "below")
    return sketch
