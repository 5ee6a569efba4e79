"""A scene as a LaTeX picture: PDF drawing operators, with labels set by TeX."""

import itertools
import re
from collections.abc import Iterable
from functools import lru_cache

from tdgen.figures.blank_paper import BlankPaper
from tdgen.figures.graph_paper import PAPER_CENTIMETRES
from tdgen.figures.scene import Label, Scene, Stroke
from tdgen.render.latex.escaping import latex_text

_MATH = re.compile(r"(\$.+?\$)")


def latex_scene(scene: Scene) -> str:
    (width, height), (left, bottom) = scene.size, scene.box[:2]
    return rf"\tdpicture{{{width:.1f}}}{{{height:.1f}}}{{{left:.1f}}}{{{bottom:.1f}}}{{{_drawn(scene)}}}"


def latex_paper(paper: BlankPaper) -> str:
    """With all its scales: TeX alone knows how much of the page is left, and chooses."""
    if not paper.left:
        chart = rf"\tdfit\linewidth{{{latex_scene(paper.across)}}}"
        return rf"\tdput{{{5 * PAPER_CENTIMETRES[0] - 2}}}{{-4}}{{\hss{chart}\hss}}"
    return latex_paper_from_origin(paper)


def latex_paper_from_origin(paper: BlankPaper) -> str:
    """Of no width, from the lower left corner of its grid."""
    if not paper.left:
        return _drawn(paper.across)
    pieces = [r"\tdgrid", _drawn(paper.across)]
    for side, x, align in ((paper.left, 0, "right"), (paper.right, 10 * PAPER_CENTIMETRES[0], "left")):
        if side:
            (_, coarsest), *finer = side.scales
            chosen = _drawn(coarsest)
            for height, scale in finer:
                chosen = rf"\tdfrom{{{height}}}{{{_drawn(scale)}}}{{{chosen}}}"
            pieces += [chosen, rf"\tdabove{{{x}}}{{{_aligned(_text(side.title), align)}}}"]
    return "%\n".join(pieces)


@lru_cache(maxsize=512)
def _drawn(scene: Scene) -> str:
    """Of no width, from the scene's origin. Labels of one size go together, as TeX is slow to change size."""
    lines = []
    for size, items in itertools.groupby(scene.items, _type_size):
        if size:
            labels = "%\n".join(_label(item) for item in items if isinstance(item, Label))
            lines.append(labels if size == 10 else rf"\tdlabels{{{size}}}{{{labels}}}")
        else:
            lines.append(literal(_operators(item for item in items if isinstance(item, Stroke))))
    return "%\n".join(lines)


def _type_size(item: Stroke | Label) -> int:
    return min(max(int(item.size), 8), 10) if isinstance(item, Label) else 0


def literal(operators: str) -> str:
    """PDF operators that work in millimetres from the picture's origin."""
    return r"\pdfliteral{q \tdmm\space0 0 \tdmm\space0 0 cm 1 J 1 j" + f"\n{operators} Q}}"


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
    text = _text(label.text)
    if label.upright:
        turned = rf"\vbox to0pt{{\vss\hbox{{\rotatebox{{90}}{{{text}}}}}\vss}}"
        return rf"\tdput{{{label.x:.2f}}}{{{label.y:.2f}}}{{{_aligned(turned, 'centre')}}}"
    if label.backed:
        text = rf"\tdbacked{{{text}}}"
    return rf"\tdput{{{label.x:.2f}}}{{{label.baseline():.2f}}}{{{_aligned(text, label.side)}}}"


def _text(text: str) -> str:
    return "".join(p if p.startswith("$") else latex_text(p.replace("'", "’")) for p in _MATH.split(text))


def _aligned(text: str, side: str) -> str:
    return ("" if side == "right" else r"\hss ") + text + ("" if side == "left" else r"\hss")
