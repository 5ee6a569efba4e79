"""Schematics that several exercises start from. Each returns a Sketch that can be added to."""

from tdgen.figures.sketch import Sketch

__all__ = ["add_parallel", "add_series", "couplings_sketch", "lift_sketch"]


def lift_sketch(pipe: str = r"$L$, $D$, $\lambda$", *, pump: str = "@pump") -> Sketch:
    """A pump at (40, 9) between a tank at level 0 and one at level 26, which spans x = 88 to 110."""
    sketch = Sketch()
    sketch.tank(0, 0)
    sketch.tank(88, 26)
    sketch.pipe((14, -4), (14, 9), (36, 9))
    sketch.pipe((44, 9), (56, 9), (78, 21), (88, 21))
    sketch.strainer(14, -3.5)
    sketch.pump(40, 9, pump)
    sketch.text(68, 13, pipe, "right", gap=2.5)
    sketch.level(0, 22, 120)
    sketch.level(26, 110, 120)
    sketch.dimension((117, 0), (117, 26), "$H_g$")
    return sketch


def add_series(sketch: Sketch, x: float, y: float, labels: tuple[str, str] = ("", "")) -> None:
    """Two pumps one after the other, from (x, y) to (x + 48, y)."""
    sketch.pipe((x, y), (x + 48, y), flow=False)
    sketch.pipe((x + 37, y), (x + 48, y))
    for offset, label in zip((14, 31), labels, strict=True):
        sketch.pump(x + offset, y, label)


def add_parallel(sketch: Sketch, x: float, y: float, labels: tuple[str, str] = ("", "")) -> None:
    """Two pumps side by side, from (x, y) to (x + 48, y)."""
    sketch.pipe((x, y), (x + 10, y), flow=False)
    sketch.pipe((x + 36, y), (x + 48, y))
    for rise, label in zip((5.5, -5.5), labels, strict=True):
        sketch.pipe((x + 10, y), (x + 10, y + rise), (x + 36, y + rise), (x + 36, y), flow=False)
        sketch.pump(x + 23, y + rise, label, "above" if rise > 0 else "below")


def couplings_sketch(labels: tuple[str, str] = ("", "")) -> Sketch:
    """The two couplings side by side, with their names."""
    sketch = Sketch()
    add_parallel(sketch, 0, 0, labels)
    add_series(sketch, 68, 0, labels)
    below = -15 if any(labels) else -10
    sketch.text(24, below, "@parallel", "below")
    sketch.text(92, below, "@series", "below")
    return sketch
