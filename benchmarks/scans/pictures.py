"""A printed page as a picture, ink on it, and what every lens and sensor does to it."""

import functools
import random
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import pypdfium2
from numpy.typing import NDArray

from benchmarks.scans.glyphs import Points

Picture = NDArray[Any]  # of bytes: gray, or red, green and blue

A4_MM = (210, 297)
_FINER = 3  # ink is laid on a finer grid, for smooth edges


@dataclass(frozen=True)
class Pen:
    name: str
    colour: tuple[int, int, int]
    width_mm: float
    unevenness: float

    @classmethod
    def drawn(cls, rng: random.Random) -> "Pen":
        """The page forbids pencil; a few use it all the same."""
        dark, gray = rng.randint(20, 60), rng.randint(95, 150)
        blue = (dark, dark + 20, rng.randint(130, 195))
        pens = [
            cls("blue", blue, rng.uniform(0.28, 0.5), 0.13),
            cls("black", (dark, dark, dark + 5), rng.uniform(0.28, 0.6), 0.1),
            cls("pencil", (gray, gray, gray + 4), rng.uniform(0.35, 0.6), 0.2),
        ]
        return rng.choices(pens, [60, 34, 6])[0]


PENCIL = Pen("pencil", (110, 110, 114), 0.4, 0.2)


def printed(pdf: Path, page: int, dpi: float, photocopied: bool, rng: random.Random) -> Picture:
    with pypdfium2.PdfDocument(pdf) as document:
        picture: Picture = document[page].render(scale=dpi / 72, grayscale=True).to_numpy().squeeze().copy()
    if photocopied:
        soft = noisy(cv2.GaussianBlur(picture, (0, 0), dpi / 250), 10, rng)
        picture = cv2.LUT(soft, levels(rng.uniform(50, 90), rng.uniform(185, 220)))
        for _ in range(rng.randint(30, 250)):  # specks of toner
            centre = (rng.randrange(picture.shape[1]), rng.randrange(picture.shape[0]))
            cv2.circle(picture, centre, round(rng.uniform(0, dpi / 170)), (rng.randint(40, 170),), -1)
    return cv2.convertScaleAbs(picture, alpha=0.9, beta=25)  # toner is not quite black


def write(page: Picture, strokes: Iterable[Points], pen: Pen, rng: random.Random) -> None:
    per_mm = page.shape[1] / A4_MM[0]
    width = max(2, round(pen.width_mm * per_mm * _FINER) - 1)
    nib = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (width, width))
    colour = np.array(pen.colour) if page.ndim == 3 else np.dot(pen.colour, (0.3, 0.59, 0.11))
    absorbed = (1 - colour / 255).astype(np.float32)
    for stroke in strokes:
        points = stroke * per_mm
        left, top = (points.min(axis=0) - width).astype(int).clip(0)
        right, bottom = (points.max(axis=0) + width + 1).astype(int)
        patch = page[top:bottom, left:right]
        size = patch.shape[1::-1]
        fine = np.zeros((size[1] * _FINER, size[0] * _FINER), np.uint8)
        x, y = ((points - (left, top)) * _FINER).astype(int).T
        fine[y, x] = 255
        cover = cv2.resize(cv2.dilate(fine, nib), size, interpolation=cv2.INTER_AREA) / np.float32(255)
        cover *= (field((6, 6), size, rng) * pen.unevenness + 0.93).clip(0.3, 1)
        patch[:] = patch * (1 - np.multiply.outer(cover, absorbed))


def field(knots: tuple[int, int], size: tuple[int, ...], rng: random.Random) -> NDArray[Any]:
    """Smooth random values, of deviation about 1."""
    values = np.random.default_rng(rng.getrandbits(32)).standard_normal(knots, np.float32)
    return cv2.resize(values, size, interpolation=cv2.INTER_CUBIC)


def levels(black: float, white: float) -> Picture:
    return np.interp(np.arange(256), (black, white), (0, 255)).astype(np.uint8)


@functools.cache
def _grain() -> Picture:
    return (np.random.default_rng(0).standard_normal(1_000_003) * 25 + 128).clip(0, 255).astype(np.uint8)


def noisy(picture: Picture, deviation: float, rng: random.Random) -> Picture:
    """Drawing fresh noise for each pixel would take longer than all the rest."""
    grain = np.resize(np.roll(_grain(), rng.randrange(1_000_000)), picture.shape)
    return cv2.addWeighted(picture, 1, grain, deviation / 25, -128 * deviation / 25)


def staple(page: Picture, rng: random.Random, *, back: bool = False) -> None:
    """A staple across the corner mark; half the time the corner is folded over it too."""
    per_mm = page.shape[1] / A4_MM[0]

    def pixels(*points: tuple[float, float]) -> NDArray[np.int32]:
        return np.array([((A4_MM[0] - x if back else x) * per_mm, y * per_mm) for x, y in points], np.int32)

    if rng.random() < 0.5:
        fold = rng.uniform(14, 21)
        cv2.fillPoly(page, [pixels((0, 0), (fold, 0), (fold, fold), (0, fold))], (232,) * 3, cv2.LINE_AA)
        cv2.polylines(page, [pixels((fold, 0), (fold, fold), (0, fold))], True, (150,) * 3, 2, cv2.LINE_AA)
    x, y = rng.uniform(9, 15), rng.uniform(9, 15)
    wire = pixels((x - 4.5, y + 4), (x + 4.5, y - 4))
    cv2.polylines(page, [wire], False, (90,) * 3, round(0.7 * per_mm), cv2.LINE_AA)
