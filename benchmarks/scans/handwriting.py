"""A student fills in the answer page. Every stroke is a row of close points, in mm on the page."""

import random
from collections.abc import Mapping, Sequence

import numpy as np

from benchmarks.scans.answers import Layout, other_digit
from benchmarks.scans.glyphs import Glyphs, Points

Cells = Sequence[Sequence[float]]

CORRECTED, OVERWRITTEN, SQUEEZED = 0.04, 0.01, 0.02  # shares of the answers


def line(*corners: tuple[float, float]) -> Points:
    path = np.array(corners)
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
    steps = np.arange(0, along[-1], 0.05)
    return np.column_stack([np.interp(steps, along, axis) for axis in path.T])


class Writer:
    def __init__(self, glyphs: Glyphs, rng: random.Random):
        self._glyphs, self._rng, self._hand = glyphs, rng, glyphs.hand(rng)
        self._height = rng.triangular(4.0, 7.8, 5.8)
        self._slant = rng.gauss(0.05, 0.09)
        self._offset = np.array([rng.gauss(0, 0.35), rng.gauss(0.2, 0.45)])
        self._scatter = rng.uniform(0.25, 0.6)
        self._separator = "." if rng.random() < 0.12 else ","
        self._crosses = rng.random() < 0.75
        self.strokes: list[Points] = []

    def fill(self, answers: Mapping[str, str], layout: Layout) -> dict[str, str]:
        """Writes the answers, and returns the manner of those that are not plainly written."""
        manners = {}
        for question, text in answers.items():
            kind, cells = layout[question]["kind"], layout[question]["cells"]
            if not text:
                continue
            if kind == "zone":
                self._formula(text, cells[0])
                continue
            if self._rng.random() < CORRECTED:
                self._cancelled(kind, text, cells)
                cells, manners[question] = layout[question]["correction"], "corrected"
            if kind == "number":
                manners[question] = f"{manners.get(question, '')} {self._number(text, cells)}".strip()
            else:
                self._letters(kind, text, cells)
        return manners

    def _number(self, text: str, cells: Cells) -> str:
        chance, manner = self._rng.random(), ""
        if chance < SQUEEZED and "," in text:
            i = text.index(",") - 1
            x, y, width, height = cells[i]
            self._character(",", cells[i])
            # Beside its digit, which makes room; on the cell's line, nobody could see it.
            self.strokes[-1][:, 0] += x + width - self._rng.uniform(0.9, 1.5) - self.strokes[-1][:, 0].mean()
            cells = [*cells[:i], (x, y, width - 2, height), *cells[i + 1 :]]
            text, manner = text.replace(",", ""), "squeezed comma"
        elif chance > 1 - OVERWRITTEN:
            for first, meant, cell in zip(other_digit(text, self._rng), text, cells, strict=False):
                if first != meant:
                    self._character(first, cell)
            manner = "overwritten"
        for character, cell in zip(text, cells, strict=False):
            self._character(character, cell)
        return manner

    def _letters(self, kind: str, text: str, cells: Cells) -> None:
        for rank, letter in enumerate(text.split(), 1):
            cell = cells[ord(letter) - ord("A")]
            if kind == "choice":
                self._tick(cell)
            else:
                self._character(str(rank)[-1], cell)

    def _cancelled(self, kind: str, text: str, cells: Cells) -> None:
        """Another answer, struck out with one stroke, two, or a scribble."""
        if kind == "number":
            self._number(other_digit(text, self._rng), cells)
            cells = cells[: len(text)]
        elif kind == "choice":
            cells = [self._rng.choice([c for i, c in enumerate(cells) if i != ord(text) - ord("A")])]
            self._tick(cells[0])
        else:
            self._letters(kind, " ".join(reversed(text.split())), cells)
        left, top, _, height = cells[0]
        right, middle = cells[-1][0] + cells[-1][2], top + height / 2
        if self._rng.random() < 0.25:
            turns = enumerate(np.arange(left, right, 1.1))
            self._drawn(*((x, middle + (-1) ** i * height / 3) for i, x in turns))
            return
        for _ in range(self._rng.choice([1, 1, 2])):
            rise = self._rng.gauss(0.5, 1)
            self._drawn((left - 1, middle + rise), ((left + right) / 2, middle), (right + 1, middle - rise))

    def _character(self, character: str, cell: Sequence[float]) -> None:
        rng, (x, y, width, height) = self._rng, cell
        character = self._separator if character == "," else character
        size = self._height * rng.uniform(0.92, 1.1)
        points = self._glyphs.path(rng.choice(self._hand[character])) * size
        points[:, 0] *= min(1, width * rng.uniform(0.7, 0.95) / max(np.ptp(points[:, 0]), 0.1))
        points[:, 0] -= points[:, 1] * rng.gauss(self._slant, 0.04)
        drop = size * rng.uniform(0.38, 0.55) if character in ",." else 0
        centre = (rng.gauss(x + width / 2, self._scatter), rng.gauss(y + height / 2 + drop, self._scatter))
        self.strokes.append(points + centre + self._offset)

    def _tick(self, cell: Sequence[float]) -> None:
        x, y, r = cell[0] + cell[2] / 2, cell[1] + cell[3] / 2, self._rng.uniform(1.5, 2.9)
        if self._crosses:
            self._drawn((x - r, y - r), (x + r, y + r))
            self._drawn((x + r, y - r), (x - r, y + r))
        else:
            self._drawn((x - r * 0.8, y), (x - r * 0.2, y + r * 0.7), (x + r * 1.2, y - r * 1.3))

    def _formula(self, text: str, zone: Sequence[float]) -> None:
        """A person marks it, so it only has to be ink of the right look."""
        x, y = zone[0] + 3, zone[1] + zone[3] / 2
        for character in text.replace("^", "").replace("*", "")[:22]:
            if character in "+Q":
                self._drawn((x + 2.3, y + (0.5 if character == "Q" else -2)), (x + 2.8, y + 2.5))
            if (glyph := {"+": "-", "Q": "0"}.get(character, character)) in self._hand:
                self._character(glyph, (x, zone[1], 4.5, zone[3]))
            x += 4.5

    def _drawn(self, *corners: tuple[float, float]) -> None:
        self.strokes.append(line(*((self._rng.gauss(x, 0.3), self._rng.gauss(y, 0.3)) for x, y in corners)))


def curves(rng: random.Random) -> list[Points]:
    """A falling and a rising curve on each half of the graph paper."""
    t = np.linspace(0, 1, 30)
    return [
        line(*zip(20 + 160 * t, top + start + rng.uniform(-8, 8) + bend * t**2, strict=True))
        for top in (35, 155)
        for start, bend in ((20, 65), (85, -65))
    ]
