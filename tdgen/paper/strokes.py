"""Invented handwriting: pen strokes that vary with a seed, to fill in pages and to train the network."""

import math
from functools import cache
from itertools import pairwise
from random import Random

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

Stroke = NDArray[np.float64]  # rows of x, y, with y downwards
Box = tuple[float, float, float, float]  # x, y, width, height

# The pen curves through each x,y; it turns sharply at "!" and lifts at "|". The plainest style comes first.
STYLES = {
    "0": (
        "35,0 8,20 2,60 25,100 55,75 60,30 38,0 22,8",
        "40,2 12,15 0,55 15,95 45,92 62,50 54,12 40,2",
        "25,8 4,40 8,85 32,100 58,70 58,22 36,0 10,16",
        "22,4 2,45 10,90 35,98 58,60 54,18 38,2",
        "10,6 2,50 8,94 32,100 56,92 62,50 54,6 30,0 6,8",
        "8,12 4,55 10,96 38,92 62,55 52,14 24,0 0,10",
    ),
    "1": (
        "0,40 35,0! 33,100",
        "0,55 20,32 40,0! 38,50 38,100",
        "5,30 32,0! 32,100 | 5,100 60,100",
        "0,72 22,38 38,0! 42,50 46,100",
        "0,90 20,48 34,0! 42,50 48,100",
        "10,22 30,0! 30,100",
        "0,0 0,50 0,100",
        "0,48 26,34 48,0! 42,55 44,100",
        "0,32 44,0! 46,100",
        "0,55 40,0! 38,98 | 14,100 64,98",
        "0,45 32,0! 28,75 32,100 42,95",
        "0,42 14,14 28,0 34,22 34,100",
        "0,60 55,0! 46,50 42,100",
    ),
    "2": (
        "4,22 28,0 54,14 46,50 0,100! 64,98",
        "6,20 30,0 52,20 38,68 14,98 0,88 14,76 40,92 66,98",
        "2,12 30,0 52,12 32,55 2,94 24,98 66,92",
        "18,34 6,20 28,0 52,18 38,62 4,100! 26,88 48,100 68,90",
        "0,6 48,0 50,18 4,96! 66,100",
        "10,10 34,0 48,30 34,80 10,100 0,80 22,68 62,94",
        "6,14 24,0 38,16 26,60 2,98! 80,94",
    ),
    "3": (
        "4,14 30,0 52,18 22,46! 56,62 50,92 24,100 0,88",
        "4,2 54,0! 22,42! 54,56 54,86 26,100 0,90",
        "6,6 40,0 50,20 30,42 14,46 36,48 58,70 36,96 4,100",
        "2,10 28,0 44,14 20,38! 52,46 58,72 36,94 10,100",
        "0,2 46,2 48,42 14,48! 52,52 52,94 0,100",
        "8,18 34,0 52,20 32,50! 52,72 34,100 8,96 4,80",
    ),
    "4": (
        "35,0 0,68! 68,68 | 45,42 45,100",
        "48,100 48,0! 0,68! 70,68",
        "6,0 2,52! 66,50 | 50,4 48,100",
        "10,0 2,35 18,52 45,42 56,2! 50,100",
        "32,0 0,62! 52,60! 53,40! 46,100",
        "26,0 0,58! 50,56! 42,100",
        "25,0 12,42 0,76! 65,75 | 38,54 36,100",
        "40,0 15,40 2,68 25,72 70,62 | 50,30 42,100",
        "14,0 2,62! 62,64 | 34,32 34,100",
        "44,0 0,60! 74,58 | 50,12 46,100",
        "24,0 0,80! 46,78 | 30,60 28,100",
    ),
    "5": (
        "56,0 10,0! 6,44! 34,36 58,60 42,96 18,100 0,86",
        "12,2 6,42! 36,40 54,68 32,100 2,92 | 12,4 66,0",
        "58,0 18,4 8,32 42,48 52,78 28,100 0,92",
        "14,6 10,40! 44,50 46,84 4,100 | 22,8 72,0",
        "58,0 6,2! 4,46! 50,46 54,92 0,100",
        "16,0 4,52! 34,44 56,66 40,98 14,96 10,80 | 16,2 58,4",
    ),
    "6": (
        "48,0 16,24 2,68 22,100 52,86 50,56 24,52 4,72",
        "56,12 36,0 8,28 4,76 30,100 58,76 38,50 6,62",
        "34,0 8,42 4,84 28,100 52,78 40,58 20,72 20,98",
        "46,0 14,36 2,80 24,100 54,84 46,64 0,74",
        "54,2 20,12 2,56 14,96 50,96 60,64 38,52 18,62",
    ),
    "7": (
        "0,2 60,0! 25,100 | 12,52 68,50",
        "0,20 2,0! 60,0! 28,100 | 15,55 68,52",
        "0,12 12,0 35,8 60,0! 42,50 32,100 | 12,54 68,48",
        "0,2 48,0! 46,100 | 18,52 72,50",
        "0,2 62,0! 22,100",
        "0,18 2,2! 58,0! 40,48 30,100",
        "8,4 50,0! 38,50 30,100 | 0,52 80,46",
        "4,0 16,14 36,12 55,0! 35,100 | 12,58 70,54",
        "0,10 30,0 50,8 44,50 30,100 | 20,56 62,52",
        "4,4 62,0! 12,100 | 8,48 66,56",
    ),
    "8": (
        "50,12 28,0 8,18 30,46 54,76 30,100 4,80 28,48 50,12",
        "30,46 8,24 30,0 52,22 30,46 | 30,46 2,74 30,100 58,74 30,46",
        "42,2 14,6 12,30 44,60 44,92 14,98 8,72 34,40 62,8",
        "30,44 48,18 30,0 10,18 34,48 56,80 28,100 2,80 30,44",
        "10,4 12,28 44,58 50,88 24,100 4,80 28,46 50,16 34,0 8,6",
        "44,8 26,0 12,14 28,34 56,66 40,98 6,90 10,58 44,14",
        "36,12 20,0 6,18 20,48 32,80 16,100 2,82 16,48 34,12",
        "46,16 26,0 4,16 18,44 54,66 50,96 8,96 4,66 20,42 46,16",
    ),
    "9": (
        "55,10 30,0 5,18 10,42 35,42 56,12! 56,60 42,95 20,100 2,85",
        "52,10 28,0 4,20 12,44 36,40 54,8! 50,100",
        "56,8 30,0 4,22 16,44 40,36 58,8! 42,55 22,100",
        "52,6 22,0 4,22 20,42 52,30! 52,6! 56,70 46,96 0,100",
        "52,36 22,46 2,26 24,0 52,12 56,52 40,90 10,100",
        "44,0 14,6 4,30 26,40 52,14! 52,62 38,98 14,98 8,84",
        "56,6 34,0 16,16 26,32 56,14! 58,60 40,96 12,98 0,76",
        "52,12 28,0 2,24 16,52 40,46 54,14! 50,80 54,100 66,94",
    ),
    ",": (
        "30,0 28,50 0,100",
        "35,0 0,100",
        "4,0 4,50 0,100",
        "10,0 36,22 32,62 0,100",
        "32,22 14,16 24,0 40,18 30,64 4,100",
        "0,0 16,45 18,100",
        "70,0 44,58 0,100",
        "0,0 26,100",
    ),
    ".": ("40,0 0,50 50,100 100,50 50,10 40,60", "0,0 100,100", "80,0 20,100! 100,50! 0,30"),
    "-": (
        "0,0 50,0 100,0",
        "0,6 45,0 100,2",
        "0,0 55,6 100,0",
        "0,8 8,0! 100,0",
        "0,4 92,0! 100,8",
        "0,28 100,0",
    ),
    "x": ("0,0 80,100 | 80,0 0,100", "0,6 44,48 90,96 | 84,0 38,52 6,100"),
    "✓": ("0,55 28,100! 85,0", "0,60 22,100! 48,45 95,0"),
}
_PLAIN_STYLES = 3
# For what is smaller than a digit: its longer side and its centre's height, as shares of the cell's height.
_SMALL_SIGNS = {",": (0.25, 0.78), ".": (0.07, 0.78), "-": (0.42, 0.5)}
_OVERSAMPLING = 4


def draw_character(
    image: Image.Image, character: str, cell: Box, random: Random, *, pen: float = 0.045, ink: int = 40
) -> None:
    """Write a key of STYLES, legibly, in a cell given in pixels.

    `pen` is the line's width as a share of the cell's height, and `ink` its gray level.
    """
    x, y, width, height = cell
    size, level = _SMALL_SIGNS.get(character, (0.62, 0.5))
    strokes = character_strokes(character, random, plain=True)
    scale = size * height * random.uniform(0.88, 1.12)
    scale = min(scale, 0.8 * width / max(float(np.ptp(np.concatenate(strokes)[:, 0])), 0.01))
    centre = (x + width * random.uniform(0.45, 0.55), y + height * (level + random.uniform(-0.04, 0.04)))
    _draw(image, [stroke * scale + centre for stroke in strokes], pen * height, ink)


def strike_out(image: Image.Image, cells: Box, random: Random, *, pen: float = 0.045, ink: int = 40) -> None:
    """Cross out a cell or a row of cells, in one of the ways that people do."""
    x, y, width, height = cells
    centre = (x + width / 2, y + height / 2)
    strokes = [stroke * (width, 0.8 * height) + centre for stroke in strike_strokes(random)]
    _draw(image, strokes, pen * height, ink)


def character_strokes(character: str, random: Random, *, plain: bool = False) -> list[Stroke]:
    """Centred on the origin, with a longer side of 1. `plain` keeps to the most legible styles."""
    style = random.choice(STYLES[character][: _PLAIN_STYLES if plain else None])
    return vary(style, random, random.uniform(1, 2 if plain else 4.5))


def vary(style: str, random: Random, unsteadiness: float) -> list[Stroke]:
    """One writing of a style, each of whose points strays by about `unsteadiness` hundredths."""
    slant, width = random.gauss(0.06, 0.03 * unsteadiness), random.uniform(0.85, 1.2)
    strokes = []
    for line in style.split("|"):
        words = line.split()
        points = np.array(
            [[random.gauss(float(n), unsteadiness) for n in word.strip("!").split(",")] for word in words]
        )
        corners = [0, *(i for i, word in enumerate(words) if word.endswith("!")), len(words) - 1]
        runs = [_curve_weights(end - start + 1) @ points[start : end + 1] for start, end in pairwise(corners)]
        strokes.append(np.concatenate(runs) @ [[width, 0], [-slant, 1]])
    return centred(strokes)


def strike_strokes(random: Random) -> list[Stroke]:
    """A slash, a cross, parallel lines, a zigzag or loops, over a square of side 1 around the origin."""

    def line(angle: float, offset: float = 0) -> Stroke:
        along = np.array([math.cos(angle), math.sin(angle)])
        across = along[::-1] * (-1, 1)
        steps = np.linspace(-0.5, 0.5, 7)[:, None]
        bow = random.gauss(0, 0.12) * steps**2 + offset + random.gauss(0, 0.05)
        return np.asarray(steps * along / abs(along).max() + bow * across)

    rising, falling = -random.uniform(0.45, 1.1), random.uniform(0.45, 1.1)
    way = random.choice(["slash", "slash", "slash", "cross", "cross", "lines", "zigzag", "loops"])
    if way == "slash":
        return [line(random.choice([rising, rising, falling]))]
    if way == "cross":
        return [line(rising), line(falling)]
    if way == "lines":
        angle = random.choice([rising, falling, 0])
        return [line(angle, offset) for offset in np.linspace(-0.16, 0.16, random.randint(2, 3))]
    turns = random.randint(3, 9)
    steps = np.linspace(0, 1, turns * (2 if way == "zigzag" else 10) + 1)
    phase = 2 * math.pi * turns * steps
    reach = np.array([random.uniform(0.35, 0.5) for _ in steps])
    scribble = np.stack([0.8 * (steps - 0.5) + 0.2 * np.sin(phase), reach * np.cos(phase)], axis=1)
    return [random.choice([scribble, scribble[:, ::-1]]) @ [[1, 0], [random.uniform(-0.4, 0.2), 1]]]


def centred(strokes: list[Stroke]) -> list[Stroke]:
    """Moved to the origin, and scaled to a longer side of 1."""
    points = np.concatenate(strokes)
    low, high = points.min(axis=0), points.max(axis=0)
    return [(stroke - (low + high) / 2) / max((high - low).max(), 1e-9) for stroke in strokes]


@cache
def _curve_weights(count: int) -> Stroke:
    """The matrix that turns `count` points into a Catmull-Rom curve through them."""
    t = np.linspace(0, 1, 4, endpoint=False)[:, None]
    basis = t ** np.arange(4) @ [[0, 2, 0, 0], [-1, 0, 1, 0], [2, -5, 4, -1], [-1, 3, -3, 1]] / 2
    points = np.eye(count)[[0, *range(count), count - 1]]
    return np.concatenate([*(basis @ points[i : i + 4] for i in range(count - 1)), points[-1:]])


def _draw(image: Image.Image, strokes: list[Stroke], width: float, ink: int) -> None:
    points = np.concatenate(strokes)
    left, top = (math.floor(low - width) for low in points.min(axis=0))
    right, bottom = (math.ceil(high + width) for high in points.max(axis=0))
    mask = Image.new("L", ((right - left) * _OVERSAMPLING, (bottom - top) * _OVERSAMPLING))
    pen, radius = ImageDraw.Draw(mask), width * _OVERSAMPLING / 2
    for stroke in strokes:
        path = [(x, y) for x, y in (stroke - (left, top)) * _OVERSAMPLING]
        pen.line(path, fill=255, width=max(1, round(2 * radius)))
        for x, y in path:
            pen.ellipse((x - radius, y - radius, x + radius, y + radius), fill=255)
    image.paste(f"rgb({ink},{ink},{ink})", (left, top, right, bottom), mask.reduce(_OVERSAMPLING))
