"""The characters of MfrDB, with their labels as published, as the paths that the pen took."""

import random
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]  # one (x, y) to a row

CHARACTERS = "0123456789,.-"
GROUPS = ("tuning", "held-out")
# The data set's sizes come from formulas, with their exponents and fraction bars: a cell evens them out.
_SIZES = {",": (0.25, 0.7), ".": (0.04, 0.15), "-": (0.45, 0.85)}
_DIGIT_SIZES = (0.8, 1.0)


class Glyphs:
    """Those of one group of writers. Ids that 3 divides are for tuning; the other known ones are held out."""

    def __init__(self, folder: Path, group: str):
        with np.load(folder / "mfrdb.npz") as data:
            writers = data["writers"]
            kept = (writers >= 0) & ((writers % 3 == 0) == (group == "tuning"))
            kept &= np.isin(data["labels"], list(CHARACTERS))
            self._images, self._labels, self._writers, self._sizes = (
                data[name][kept] for name in ("images", "labels", "writers", "rel_size")
            )

    def hand(self, rng: random.Random) -> dict[str, list[int]]:
        """One writer's glyphs, by character. Each that they never wrote comes from one other writer."""
        writer = self._some_writer(np.char.isdigit(self._labels), rng)
        hand = {}
        for character in CHARACTERS:
            alike = self._labels == character
            lender = writer if writer in self._writers[alike] else self._some_writer(alike, rng)
            hand[character] = np.flatnonzero(alike & (self._writers == lender)).tolist()
        return hand

    def _some_writer(self, among: NDArray[np.bool_], rng: random.Random) -> int:
        """A few wrote most of the glyphs and many wrote three: the root lets neither kind prevail."""
        writers, counts = np.unique(self._writers[among], return_counts=True)
        return int(rng.choices(writers.tolist(), np.sqrt(counts).tolist())[0])

    def path(self, glyph: int) -> Points:
        """The middle of its strokes, centred on 0, where a full digit is 1 tall."""
        large = cv2.resize(self._images[glyph], None, fx=4, fy=4, interpolation=cv2.INTER_CUBIC)
        depth = cv2.distanceTransform((large > large.max() // 3).astype(np.uint8), cv2.DIST_L2, 3)
        ridge = (depth > 0) & (depth >= cv2.dilate(depth, np.ones((3, 3), np.uint8)) - 0.7)
        points = np.argwhere(ridge)[:, ::-1].astype(float)
        low, high = points.min(axis=0), points.max(axis=0)
        least, most = _SIZES.get(str(self._labels[glyph]), _DIGIT_SIZES)
        size = np.clip(np.nan_to_num(self._sizes[glyph], nan=(least + most) / 2), least, most)
        return np.asarray((points - (low + high) / 2) / max(1, (high - low).max()) * size)
