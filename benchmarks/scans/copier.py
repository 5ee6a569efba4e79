"""A pile of leaves through a copier's feeder, into one PDF or TIFF."""

import random
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

from benchmarks.scans.pictures import Picture, levels, noisy


@dataclass(frozen=True)
class Copier:
    dpi: int
    black_and_white: bool
    suffix: str

    def __str__(self) -> str:
        return f"{self.dpi} dpi {'black-and-white' if self.black_and_white else 'gray'}"

    def scan(self, page: Picture, scale: float, upside_down: bool, rng: random.Random) -> Image.Image:
        """`scale` is that at which the page was printed."""
        height, width = page.shape
        move = cv2.getRotationMatrix2D((width / 2, height / 2), rng.gauss(0, 0.8) + 180 * upside_down, scale)
        move[1] *= rng.gauss(1, 0.003)  # the rollers slip
        move[:, 2] += np.array([rng.gauss(0, self.dpi / 25.4) for _ in "xy"])
        moved = cv2.warpAffine(page, move, (width, height), borderValue=(255,))
        seen = noisy(cv2.GaussianBlur(moved, (3, 3), rng.uniform(0.4, 0.8)), rng.uniform(1.5, 4), rng)
        if rng.random() < 0.1:  # dust on the glass leaves a streak
            x = rng.randrange(width)
            seen[:, x : x + 2] = seen[:, x : x + 2] * rng.uniform(0.55, 0.85)
        if self.black_and_white:
            return Image.fromarray(seen > rng.uniform(140, 185))
        return Image.fromarray(cv2.LUT(seen, levels(rng.uniform(0, 30), rng.uniform(235, 270))))

    def save(self, pages: list[Image.Image], file: Path) -> None:
        options: dict[str, object] = {} if self.black_and_white else {"quality": 70}
        if self.suffix == "tif":
            options["compression"] = "group4" if self.black_and_white else "jpeg"
        pages[0].save(file, None, save_all=True, append_images=pages[1:], dpi=(self.dpi, self.dpi), **options)


COPIERS = (
    Copier(200, False, "pdf"),
    Copier(300, True, "pdf"),
    Copier(150, False, "pdf"),
    Copier(200, True, "tif"),
    Copier(300, False, "pdf"),
    Copier(200, False, "tif"),
    Copier(200, True, "pdf"),
    Copier(150, False, "tif"),
    Copier(300, True, "tif"),
    Copier(200, False, "pdf"),
)
