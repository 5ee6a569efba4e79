"""Schematics of networks, and the small graphs that a student chooses among."""

from collections.abc import Callable

from tdgen.figures.plot import Axis, Plot
from tdgen.figures.sketch import Sketch
from tdgen.hydraulics import system_curve

__all__ = [
    "add_check_valve",
    "branches_sketch",
    "closed_tanks_sketch",
    "loop_sketch",
    "series_sketch",
    "shape_plot",
    "system_plot",
    "well_sketch",
]


def _intake() -> Sketch:
    """A sump at level 0 and its suction pipe, up to a pump at (32, 9) that is drawn last."""
    sketch = Sketch()
    sketch.tank(0, 0)
    sketch.pipe((14, -4), (14, 9), (28, 9))
    sketch.strainer(14, -3.5)
    return sketch


def add_check_valve(sketch: Sketch, x: float, y: float) -> None:
    """On a pipe that flows to the right, from x to x + 3."""
    sketch.shape((x, y - 1.5), (x, y + 1.5), (x + 3, y), fill=1)
    sketch.line((x + 3, y - 1.7), (x + 3, y + 1.7), style="solid")


def series_sketch() -> Sketch:
    sketch = _intake()
    sketch.tank(112, 26)
    sketch.pipe((36, 9), (74, 9), width=1.3)
    sketch.pipe((74, 9), (104, 21), (112, 21), width=0.6)
    sketch.node(74, 9)
    sketch.pump(32, 9, "@pump")
    sketch.text(56, 9, r"$L_1$, $D_1$, $\lambda_1$", "above", gap=2.5)
    sketch.text(90, 11.5, r"$L_2$, $D_2$, $\lambda_2$", "right")
    sketch.level(0, 22, 143)
    sketch.level(26, 134, 143)
    sketch.dimension((140, 0), (140, 26), "$H_g$")
    return sketch


def branches_sketch(*, common: bool) -> Sketch:
    """Two reservoirs fed from a node N: at the end of a common pipe, or at the pump's outlet."""
    sketch, node = _intake(), 66 if common else 40
    sketch.pipe((36, 9), (node, 9), width=1.1, flow=common)
    for k, level, side in ((1, 17, 130), (2, 35, 143)):
        sketch.tank(102, level)
        sketch.text(114, level - 4, f"$R_{k}$")
        sketch.level(level, 124, side + 3)
        sketch.dimension((side, 0), (side, level), f"$H_{{g{k}}}$")
    sketch.pipe((node, 9), (92, 9), (96, 12), (102, 12))
    sketch.pipe((node, 9), (node + 14, 30), (102, 30))
    add_check_valve(sketch, 87.5, 9)
    add_check_valve(sketch, 96.5, 30)
    sketch.text(node / 2 + 46, 9, "$L_1$, $D_1$", "above", gap=2.2)
    sketch.text(node / 2 + 54, 30, "$L_2$, $D_2$", "above", gap=2.2)
    if common:
        sketch.text(50, 9, "$L_0$, $D_0$", "above", gap=2.2)
    sketch.node(node, 9, "N", "below")
    sketch.pump(32, 9, "@pump")
    sketch.level(0, 22, 146)
    return sketch


def well_sketch() -> Sketch:
    sketch = Sketch()
    sketch.shape((34, -20), (34, -38), (46, -38), (46, -20), outline=False)
    sketch.line((34, 0), (34, -38), (46, -38), (46, 0), style="solid")
    sketch.ground(0, 8, 34)
    sketch.ground(0, 46, 128)
    sketch.line((34, -20), (46, -20))
    for wall, way in ((34, -1), (46, 1)):
        sketch.line(*((wall + way * step, -10 - 10 * (1 - step / 22) ** 3) for step in range(23)))
    sketch.level(-10, 12, 82, "@at_rest")
    sketch.level(-20, 46, 82, "@pumping")
    sketch.level(-31, 5, 34)
    sketch.tank(96, 19)
    sketch.pipe((40, -27), (40, 6), flow=False)
    sketch.pipe((40, 6), (72, 6), (86, 14), (96, 14))
    sketch.pump(40, -31, to="up")
    sketch.text(46, -31, "@pump", "right")
    sketch.text(56, 6, r"$L$, $D$, $\lambda$, $\Sigma\xi$", "above", gap=2.2)
    sketch.level(19, 118, 127)
    sketch.dimension((124, 0), (124, 19), "$z_r$")
    sketch.dimension((76, 0), (76, -10), "$z_s$")
    sketch.dimension((76, -10), (76, -20), r"$\delta$")
    sketch.dimension((8, 0), (8, -31), "$z_p$", "left")
    return sketch


def loop_sketch() -> Sketch:
    """A heating circuit, seen from above."""
    sketch = Sketch()
    sketch.pipe((10, 8), (10, 16), (54, 16), flow=False)
    sketch.pipe((54, 16), (92, 16), (92, 8))
    sketch.pipe((92, 8), (92, 0), (10, 0), (10, 8))
    for x, word in ((10, "@boiler"), (92, "@radiators")):
        sketch.shape((x - 11, 4), (x + 11, 4), (x + 11, 12), (x - 11, 12), fill=1)
        sketch.text(x, 8, word)
    sketch.pump(54, 16, "@circulator")
    sketch.line((30, 16), (30, 19), style="solid")
    sketch.disc(30, 21.5, 2.5, fill=0.88)
    sketch.text(27.5, 21.5, "@vessel", "left")
    return sketch


def closed_tanks_sketch() -> Sketch:
    sketch = Sketch()
    for k, x, level in (("A", 0, 0), ("B", 84, 16)):
        sketch.tank(x, level, closed=True)
        sketch.text(x + 13, level + 3.5, f"$p_{k}$")
        sketch.text(x + 11, level - 4, k)
    sketch.pipe((22, -5), (36, -5), flow=False)
    sketch.pipe((44, -5), (54, -5), (76, 11), (84, 11))
    sketch.pump(40, -5, "@pump", "below")
    sketch.level(0, 22, 116)
    sketch.level(16, 106, 116)
    sketch.dimension((113, 0), (113, 16), "$H_g$")
    return sketch


def shape_plot(start: float, rise: float, power: int = 2, *, level: float = 0.0) -> Callable[[], Plot]:
    """A figure with no scale: H = start + rise·Q^power in a unit square, and Hg marked at `level`."""

    def figure() -> Plot:
        plot = Plot(Axis("$Q$", "", 1), Axis("$H$", "", 1), small=True)
        plot.curve(lambda flow: start + rise * flow**power)
        if level:
            plot.line((0, level), (1, level))
            plot.note(0.3 if start < level else 0.85, level, "$H_g$")
        return plot

    return figure


def system_plot(start: float, resistance: float, flow: float, unit: str, *, above: float = 0) -> Plot:
    """The curve H = start + K·Q² with its point M at `flow`, on axes that reach `above` at least."""
    system = system_curve(start, resistance)
    top = 1.05 * max(system(1.25 * flow), above)
    plot = Plot(Axis("$Q$", unit, 1.25 * flow), Axis("$H$", "m", top), height=48)
    plot.curve(system, "@system", style="dashed")
    plot.point(flow, system(flow), "M")
    return plot
