"""A scene as a LaTeX picture: PDF drawing operators, with labels set by TeX."""

import itertools
import re
from collections.abc import Iterable
from functools import lru_cache

from tdgen.figures.scene import Label, Scene, Stroke
from tdgen.render.latex.escaping import latex_text

_POINTS_PER_MM = 72 / 25.4
_ANCHORS = {"left": "r", "right": "l"}
_MATH = re.compile(r"(\$.+?\$)")


@lru_cache(maxsize=64)
def latex_scene(scene: Scene) -> str:
    (width, height), (left, bottom) = scene.size, scene.box[:2]
    lines = [rf"\begin{{picture}}({width:.1f},{height:.1f})({left:.1f},{bottom:.1f})"]
    for is_label, items in itertools.groupby(scene.items, lambda item: isinstance(item, Label)):
        if is_label:
            lines += [_label(item) for item in items if isinstance(item, Label)]
        else:
            lines.append(literal(_operators(item for item in items if isinstance(item, Stroke))))
    return "\n".join([*lines, r"\end{picture}"])


def literal(operators: str) -> str:
    """PDF operators that work in millimetres from the picture's origin."""
    scale = f"{_POINTS_PER_MM:.5f}"
    return rf"\put(0,0){{\pdfliteral{{q {scale} 0 0 {scale} 0 0 cm 1 J 1 j" + f"\n{operators} Q}}}}"


def _operators(strokes: Iterable[Stroke]) -> str:
    lines, pen = [], None
    for stroke in strokes:
        if pen != (pen := (stroke.width, stroke.dash, stroke.grey)):
            dash = " ".join(f"{length:g}" for length in stroke.dash)
            lines.append(f"{stroke.width:.2f} w [{dash}] 0 d {stroke.grey:.2f} G")
        (x, y), *rest = stroke.points
        path = f"{x:.2f} {y:.2f} m " + " ".join([f"{x:.2f} {y:.2f} l" for x, y in rest])
        paint = "S" if stroke.fill is None else "b" if stroke.width else "f"
        lines.append(f"{path} {paint}" if stroke.fill is None else f"{stroke.fill:.2f} g {path} {paint}")
    return "\n".join(lines)


def _label(label: Label) -> str:
    text = "".join(
        p if p.startswith("$") else latex_text(p.replace("'", "’")) for p in _MATH.split(label.text)
    )
    text = (r"\small " if label.size >= 9 else r"\footnotesize ") + text
    if label.upright:
        return rf"\put({label.x:.2f},{label.y:.2f}){{\makebox(0,0){{\rotatebox{{90}}{{{text}}}}}}}"
    if label.backed:
        text = rf"\tdbacked{{{text}}}"
    anchor = _ANCHORS.get(label.side, "c")
    return rf"\put({label.x:.2f},{label.baseline():.2f}){{\makebox[0pt][{anchor}]{{{text}}}}}"
