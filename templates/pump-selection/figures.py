"""Where the pump goes."""

from tdgen.exercise import Sketch
from tdgen.exercise.kits.machine_figures import site_sketch


def arrangement_sketch(axis: str) -> Sketch:
    """The site with its pump: on the station's floor, or down the well under its motor."""
    sketch = site_sketch()
    sketch.pipe((14, -16), (14, 5), (50, 5), flow=False)
    if axis == "horizontal":
        sketch.strainer(14, -16)
        sketch.pump(34, 5, "@pump")
    else:
        sketch.line((14, 5), (14, 8))
        sketch.shape((11.5, 8), (16.5, 8), (16.5, 14), (11.5, 14), fill=0.7)
        sketch.text(17, 11, "@motor", "right")
        sketch.pump(14, -16.5, to="up")
        sketch.text(21, -16.5, "@submerged", "right")
    return sketch
