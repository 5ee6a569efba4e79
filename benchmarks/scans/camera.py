"""A page on a table, photographed with a phone. There is no HEIC: the installed library only reads it."""

import random
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import ExifTags, Image

from benchmarks.scans.pictures import A4_MM, Picture, field, noisy

# In pixels: from what a messaging application leaves to a 12-megapixel original.
LONG_SIDES = (1600, 2048, 2048, 2560, 2560, 2560, 3264, 4032)
_TABLES = ((150, 105, 65), (95, 62, 40), (200, 180, 145), (60, 60, 65), (215, 215, 210))
_COARSE = (90, 120)  # what is smooth is worked on this grid, then enlarged


def photograph(page: Picture, long_side: int, printed_at: float, rng: random.Random) -> Picture:
    size = (long_side * 3 // 4, long_side)
    where = _projection(rng)
    on_page = ((where - 0.5) / printed_at + 0.5) * page.shape[1::-1]
    sources = cv2.resize(on_page.astype(np.float32), size)
    photo = cv2.remap(page, sources, None, cv2.INTER_LINEAR, borderValue=(255,) * 3)

    beyond_edge = np.abs(cv2.resize(where, (size[0] // 2, size[1] // 2)) - 0.5) > 0.5
    around = cv2.resize((beyond_edge[..., 0] | beyond_edge[..., 1]).astype(np.uint8), size)
    wood = np.multiply.outer(1 + 0.07 * field((90, 4), (60, 400), rng), rng.choice(_TABLES))
    cv2.copyTo(cv2.resize(wood.clip(0, 255).astype(np.uint8), size), around, photo)

    photo = cv2.multiply(photo, cv2.resize(_light(rng), size), scale=1 / 255)
    blur = rng.uniform(0.5, 1.1) * max(1, long_side / 2400)
    return noisy(cv2.GaussianBlur(photo, (7, 7), blur), rng.uniform(2, 6), rng)


def _projection(rng: random.Random) -> NDArray[Any]:
    """For each point of the coarse grid, the point of the leaf that it sees, from 0 to 1."""
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], np.float32)
    while True:
        seen = (corners - 0.5) * A4_MM / A4_MM[1] * rng.uniform(0.76, 0.95)
        seen /= 1 + seen @ np.array([[rng.gauss(0, 0.08)], [rng.gauss(0.08, 0.12)]])
        turn = cv2.getRotationMatrix2D((0, 0), rng.gauss(0, 3.5), 1)[:, :2]
        seen = (seen @ turn.T + (rng.gauss(0, 0.02), rng.gauss(0, 0.02))) / (0.75, 1) + 0.5
        if seen.min() > 0 and seen.max() < 1:  # a careful user has the whole leaf in view
            break
    grid = (np.dstack(np.meshgrid(*map(np.arange, _COARSE))) + 0.5) / _COARSE
    flat = cv2.perspectiveTransform(grid, cv2.getPerspectiveTransform(seen.astype(np.float32), corners))
    u, v = flat[..., 0].copy(), flat[..., 1].copy()
    # The leaf curls, by about a millimetre and up to three, and has slight waves.
    flat[..., 0] += (rng.gauss(0, 0.8) * np.sin(np.pi * v) + 0.15 * field((4, 4), _COARSE, rng)) / A4_MM[0]
    bow = rng.gauss(0, 1.1) * np.sin(np.pi * u) * (v - rng.random()) + rng.gauss(0, 0.6) * np.sin(np.pi * v)
    flat[..., 1] += (bow + 0.15 * field((4, 4), _COARSE, rng)) / A4_MM[1]
    return flat.astype(np.float32)


def _light(rng: random.Random) -> Picture:
    light = rng.uniform(0.72, 0.93) + 0.05 * field((3, 3), _COARSE, rng)
    if rng.random() < 0.5:  # the shadow of the phone and the hand
        shadow = np.zeros(light.shape, np.float32)
        centre = (rng.randrange(_COARSE[0]), rng.randrange(60, 130))
        cv2.ellipse(shadow, (centre, (rng.randint(25, 60), rng.randint(60, 120)), rng.gauss(0, 30)), (1,), -1)
        light *= 1 - rng.uniform(0.15, 0.45) * cv2.GaussianBlur(shadow, (0, 0), rng.uniform(0.8, 4))
    warmth = rng.uniform(-0.04, 0.16)
    tinted = np.multiply.outer(light, (255, 255 - 100 * warmth, 255 - 255 * warmth))
    return np.asarray(tinted.clip(0, 255), np.uint8)


def save(photo: Picture, file: Path, rng: random.Random) -> None:
    """In any orientation, which the EXIF tag does not always put right."""
    picture = Image.fromarray(photo)
    turns = (Image.Transpose.ROTATE_90, Image.Transpose.ROTATE_180, Image.Transpose.ROTATE_270)
    if turn := rng.choice([None, None, *turns]):
        picture = picture.transpose(turn)
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = rng.choice([1, 6])
    picture.save(file, quality=rng.randint(70, 92), compress_level=1, exif=exif)
