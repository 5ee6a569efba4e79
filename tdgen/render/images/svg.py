"""A scene as inline SVG. It uses no style attribute, so a strict content policy lets it through."""

from functools import lru_cache
from html import escape

from tdgen.figures.labels import runs
from tdgen.figures.scene import Label, Scene, Stroke

_MM_PER_POINT = 0.3528
_PIXELS_PER_MM = 4.4
_ANCHORS = {"left": "end", "right": "start"}
_RISE = {-1: 0.22, 0: 0.0, 1: -0.38}


@lru_cache(maxsize=128)
def svg(scene: Scene, description: str) -> str:
    """User units are the scene's millimetres, with y turned downwards."""
    width, height = scene.size
    shapes = "".join(_label(item) if isinstance(item, Label) else _stroke(item) for item in scene.items)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(description)}" '
        f'viewBox="{scene.box[0]:.1f} {-scene.box[3]:.1f} {width:.1f} {height:.1f}" '
        f'width="{width * _PIXELS_PER_MM:.0f}" height="{height * _PIXELS_PER_MM:.0f}" '
        'font-family="\'Times New Roman\', Times, serif" stroke-linecap="round" stroke-linejoin="round">'
        f"{shapes}</svg>"
    )


def _colour(grey: float) -> str:
    return "#" + f"{round(255 * grey):02x}" * 3


def _stroke(stroke: Stroke) -> str:
    path = (
        "M" + " ".join(f"{x:.2f},{-y:.2f}" for x, y in stroke.points) + ("" if stroke.fill is None else "Z")
    )
    dash = f' stroke-dasharray="{" ".join(map(str, stroke.dash))}"' if stroke.dash else ""
    fill = "none" if stroke.fill is None else _colour(stroke.fill)
    pen = f'stroke="{_colour(stroke.grey)}" stroke-width="{stroke.width:.2f}"{dash}'
    return f'<path d="{path}" fill="{fill}" {pen}/>'


def _label(label: Label) -> str:
    size = label.size * _MM_PER_POINT * 1.08  # Times is smaller than the printed face
    spans, level = [], 0
    for run in runs(label.text):
        attributes = f' dy="{(_RISE[run.level] - _RISE[level]) * size:.2f}"' if run.level != level else ""
        attributes += f' font-size="{0.75 * size:.2f}"' if run.level else ""
        attributes += ' font-style="italic"' if run.italic else ""
        spans.append(f"<tspan{attributes}>{escape(run.text)}</tspan>")
        level = run.level
    if label.upright:
        place = f'transform="translate({label.x + size / 4:.2f} {-label.y:.2f}) rotate(-90)"'
    else:
        place = f'x="{label.x:.2f}" y="{-label.baseline():.2f}"'
    ground = ' stroke="#fff" stroke-width="0.9" paint-order="stroke"' if label.backed else ""
    anchor = _ANCHORS.get(label.side, "middle")
    return f'<text {place} font-size="{size:.2f}" text-anchor="{anchor}"{ground}>{"".join(spans)}</text>'
