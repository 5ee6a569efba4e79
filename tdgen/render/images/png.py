"""A scene as a small grey PNG, drawn by matplotlib's Agg, for pages that may strip SVG."""

import io
import math
from functools import lru_cache

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path
from matplotlib.transforms import Affine2D
from PIL import Image

from tdgen.figures.labels import runs
from tdgen.figures.scene import Label, Scene, Stroke

_PIXELS_PER_MM = 7
_MM_PER_POINT = 0.3528
_FONTS = ["STIXGeneral", "DejaVu Sans"]  # matplotlib's own, so they are the same everywhere
_LARGER = 1.08  # STIX is smaller than the printed face
_RISE = {-1: -0.22, 0: 0.0, 1: 0.38}
_SHIFT = {"left": 1.0, "right": 0.0}
_HALO = 0.9
_EM = 100  # matplotlib has no font size below 1
# Eight greys are enough for smooth lines, and make the file several times smaller.
_GREYS = [round(255 * level / 7) for level in range(8)]


@lru_cache(maxsize=64)
def png(scene: Scene) -> bytes:
    width, height = (math.ceil(length * _PIXELS_PER_MM) for length in scene.size)
    canvas = RendererAgg(width, height, 72)  # type: ignore[no-untyped-call]
    to_pixels = Affine2D().translate(-scene.box[0], -scene.box[1]).scale(_PIXELS_PER_MM)
    for item in scene.items:
        if isinstance(item, Label):
            _label(canvas, item, to_pixels)
        elif len(item.points) > 1:
            _stroke(canvas, item, to_pixels)
    pixels = np.asarray(canvas.buffer_rgba()) / 255  # type: ignore[no-untyped-call]
    on_white = 1 - pixels[..., 3] * (1 - pixels[..., 0])
    image = Image.fromarray(np.rint(on_white * (len(_GREYS) - 1)).astype(np.uint8))
    image.putpalette([grey for grey in _GREYS for _ in "rgb"])
    data = io.BytesIO()
    image.save(data, "PNG", bits=4)
    return data.getvalue()


def _pen(width: float, grey: float) -> GraphicsContextBase:
    pen = GraphicsContextBase()
    pen.set_linewidth(width * _PIXELS_PER_MM)
    pen.set_foreground((grey, grey, grey))
    pen.set_capstyle("round")
    pen.set_joinstyle("round")
    return pen


def _stroke(canvas: RendererAgg, stroke: Stroke, to_pixels: Affine2D) -> None:
    pen = _pen(stroke.width, stroke.grey)
    if stroke.dash:
        pen.set_dashes(0, [length * _PIXELS_PER_MM for length in stroke.dash])
    if stroke.fill is None:
        path, fill = Path(stroke.points), None
    else:
        path, fill = Path([*stroke.points, stroke.points[0]], closed=True), (stroke.fill,) * 3
    canvas.draw_path(pen, path, to_pixels, fill)  # type: ignore[no-untyped-call]


def _label(canvas: RendererAgg, label: Label, to_pixels: Affine2D) -> None:
    outline, width = _outline(label.text)
    size = label.size * _MM_PER_POINT * _LARGER
    place = Affine2D().translate(-width * _SHIFT.get(label.side, 0.5), 0).scale(size / _EM)
    if label.upright:
        place.rotate_deg(90).translate(label.x + size / 4, label.y)
    else:
        place.translate(label.x, label.baseline())
    for line, grey in [(_HALO, 1.0)] * label.backed + [(0.0, 0.0)]:
        pen = _pen(line, grey)
        pen.set_snap(False)
        canvas.draw_path(pen, outline, place + to_pixels, (grey,) * 3)  # type: ignore[no-untyped-call]


@lru_cache(maxsize=1024)
def _outline(text: str) -> tuple[Path, float]:
    """The letters' shapes and their width, at the size `_EM`."""
    shapes, x = [], 0.0
    for run in runs(text):
        size = 0.75 * _EM if run.level else _EM
        font = FontProperties(family=_FONTS, style="italic" if run.italic else "normal", size=size)
        letters = run.text.replace("\u202f", " ")
        if letters.strip():
            shapes.append(TextPath((x, _RISE[run.level] * _EM), letters, prop=font))
        # Between two bars, so that spaces at either end count.
        x += _width(f"|{letters}|", font) - _width("||", font)
    return Path.make_compound_path(*shapes), x


def _width(text: str, font: FontProperties) -> float:
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
