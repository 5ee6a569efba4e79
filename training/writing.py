"""What a student may put in a cell, as marks in millimetres from the cell's top left corner."""

import math
from collections.abc import Callable
from itertools import accumulate, pairwise
from random import Random
from typing import NamedTuple

import numpy as np

from tdgen.paper.network import BLANK, CLASSES, COMMA, MINUS, OTHER
from tdgen.paper.network import CELL_HEIGHT_MM as HEIGHT
from tdgen.paper.network import CELL_WIDTH_MM as WIDTH
from tdgen.paper.strokes import Stroke, strike_strokes
from training.glyphs import DIGITS, SIGN, Glyph, Glyphs

SOURCE_SHARES = {"mnist": 36, "pendigits": 24, "drawn": 32, "fonts": 6, "optdigits": 2}
KIND_SHARES = {
    **dict.fromkeys(DIGITS, 6.4),
    **{"1": 9, "4": 7, "7": 7, "9": 7, ",": 5.5, ".": 2.5, "-": 3, "blank": 5},
    **{"struck": 6.5, "row struck": 2.5, "overwritten": 1.2, "crammed": 3.6, SIGN: 3, "blacked": 0.3},
}


class Mark(NamedTuple):
    paths: list[Stroke]
    pen: float
    filled: bool = False

    @property
    def points(self) -> Stroke:
        return np.concatenate(self.paths)

    def moved(self, x: float, y: float = 0) -> "Mark":
        return self._replace(paths=[path + np.array([x, y]) for path in self.paths])


class Writer:
    """Draws from the sources' glyphs. `distortion` is 1 for training, and 0 to keep their shapes."""

    def __init__(self, sources: dict[str, Glyphs], random: Random, distortion: float = 1) -> None:
        self.sources, self.random, self.distortion = sources, random, distortion
        self.pen = 0.4

    def write(self, kind: str) -> tuple[list[Mark], int]:
        """The marks and the class of a cell, for a key of KIND_SHARES."""
        self.pen = self.random.triangular(0.17, 0.92, 0.3)
        if kind in DIGITS:
            digit = self.digit(kind)
            retraced = self.random.random() < 0.03 * self.distortion
            again = [digit.moved(self.random.gauss(0, 0.2), self.random.gauss(0, 0.2))] if retraced else []
            return [digit, *again], CLASSES.index(kind)
        if kind in (",", "."):
            return [self.separator(kind)], COMMA
        if kind == "-":
            return [self.minus()], MINUS
        if kind == "blank":
            return [], BLANK
        others: dict[str, Callable[[], list[Mark]]] = {
            "struck": self.struck,
            "row struck": self.row_struck,
            "overwritten": self.overwritten,
            "crammed": self.crammed,
            "blacked": self.blacked,
            SIGN: lambda: [self.digit(SIGN)],
        }
        return others[kind](), OTHER

    def digit(self, character: str | None = None, room: float = WIDTH) -> Mark:
        random = self.random
        size = HEIGHT * random.choice([random.uniform(0.33, 0.96), random.triangular(0.4, 0.95, 0.65)])
        mark = self._shaped(character or random.choice(DIGITS), size, room * random.uniform(0.8, 1.03))
        width, height = np.ptp(mark.points, axis=0)
        overflow = 0.8 if random.random() < 0.25 else 0
        x = WIDTH / 2 + random.triangular(-1, 1) * (max(room - width, 0) / 2 + overflow)
        y = HEIGHT / 2 + random.triangular(-0.85, 1, 0.05) * (max(HEIGHT - height, 0) / 2 + overflow)
        return mark._replace(pen=min(mark.pen, 0.2 * max(height, width))).moved(x, y)

    def separator(self, character: str) -> Mark:
        random = self.random
        low = random.random() < 0.72
        y = random.triangular(5.8, 8.9, 7.4) if low else random.uniform(4, 6.2)
        if character == ",":
            size = random.triangular(0.9, 4.6 if y > 6.5 else 3.5, 2.1)
        else:
            size, y = random.triangular(0.1, 1.6, 0.4), min(y, 8.2)
        mark = self._shaped(character, size, WIDTH)
        pen = max(mark.pen, 0.5 - np.ptp(mark.points))  # a smaller point is dust
        return mark._replace(pen=pen).moved(random.triangular(0.8, WIDTH - 1, 3.4), y)

    def minus(self) -> Mark:
        size = self.random.triangular(1.4, 7, 3.6)
        x = WIDTH / 2 + self.random.triangular(-1, 1) * ((WIDTH - size) / 2 + 0.2)
        return self._shaped("-", size, WIDTH).moved(x, self.random.triangular(2.4, 7.2, 4.6))

    def struck(self) -> list[Mark]:
        random = self.random
        character = random.choice(DIGITS * 3 + ",-")
        small = {",": lambda: self.separator(","), "-": self.minus}
        victim = small[character]() if character in small else self.digit(character)
        low, high = victim.points.min(axis=0), victim.points.max(axis=0)
        centre, span = (low + high) / 2, np.maximum(high - low, 3) * random.uniform(1, 1.5)
        if random.random() < 0.25:
            centre, span = np.array([WIDTH, HEIGHT]) / 2, np.array([WIDTH, HEIGHT]) * random.uniform(0.7, 1.1)
        while True:
            strokes = [stroke * span + centre for stroke in strike_strokes(random)]
            # A short bar makes a French 7 of a 7, and nearly so of a 1.
            if character not in "17-" and random.random() < 0.15:
                strokes = [
                    self._line(low[0] - random.uniform(0.4, 2), high[0] + random.uniform(0.4, 2), centre[1])
                ]
            strike = Mark(strokes, victim.pen * random.uniform(0.85, 1.3))
            if _share_apart(strike, victim) > 0.25:
                return [victim, strike]

    def row_struck(self) -> list[Mark]:
        random = self.random
        under = random.choices([[self.digit()], [self.separator(",")], []], [7, 1, 2])[0]
        ends = [(-2, WIDTH + 2)] * 3 + [
            (random.uniform(-1, 1), WIDTH + 2),
            (-2, WIDTH + random.uniform(-1, 1)),
        ]
        left, right = random.choice(ends)
        lines = [
            self._line(left, right, random.triangular(1.5, 7.5)) for _ in range(random.choice([1, 1, 1, 2]))
        ]
        return [*under, Mark(lines, self.pen)]

    def overwritten(self) -> list[Mark]:
        while True:
            first, second = (self.digit(character) for character in self.random.sample(DIGITS, 2))
            second = second.moved(*(0.7 * (first.points.mean(axis=0) - second.points.mean(axis=0))))
            if min(_share_apart(first, second), _share_apart(second, first)) > 0.25:
                return [first, second]

    def crammed(self) -> list[Mark]:
        random = self.random
        way = random.choice(["3,", "3,", "3,", "3.", ",3", "12", "12", "-3"])
        if way == "12":
            apart = random.uniform(1.4, 2)
            return [self.digit(room=3.2).moved(-apart), self.digit(room=3.2).moved(apart)]
        side = -1 if way[0] in ",-" else 1
        digit = self.digit(room=random.uniform(3.3, 4.8)).moved(-side * random.uniform(0, 1.1))
        low, high = digit.points.min(axis=0), digit.points.max(axis=0)
        sign = way.replace("3", "")
        size = random.uniform(0.7, 1.1) if sign == "." else random.uniform(1.5, 3 if sign == "," else 2.2)
        gap = self.pen + random.uniform(0.3, 1.2) + (size / 2 if sign == "-" else 0)
        x = min(high[0] + gap, WIDTH - 0.45) if side > 0 else max(low[0] - gap, 0.7)
        y = (low[1] + high[1]) / 2 if sign == "-" else min(high[1] + random.uniform(-0.4, 0.8), 8.3)
        mark = self._shaped(sign, size, WIDTH).moved(x, min(y, 7.9) if sign == "." else y)
        return [digit, mark._replace(pen=max(mark.pen, 0.45)) if sign == "." else mark]

    def blacked(self) -> list[Mark]:
        span = np.array([WIDTH, HEIGHT]) * self.random.uniform(0.5, 1.2)
        strokes = [
            stroke * span for _ in range(self.random.randint(5, 12)) for stroke in strike_strokes(self.random)
        ]
        return [Mark(strokes, self.pen * self.random.uniform(1, 3)).moved(WIDTH / 2, HEIGHT / 2)]

    def neighbour(self, side: int) -> Mark:
        """A digit of the next cell, that comes near this one or spills into it."""
        mark, spill = self.digit(), self.random.triangular(-1, 1.1, -0.6)
        xs = mark.points[:, 0]
        return mark.moved(spill - xs.max() if side < 0 else WIDTH - spill - xs.min())

    def _line(self, left: float, right: float, y: float) -> Stroke:
        xs = np.linspace(left, right, 9)
        wave = 0.15 * np.sin(xs * self.random.uniform(0, 1) + self.random.uniform(0, 6))
        return np.stack([xs, y + wave + self.random.gauss(0, 0.1) * (xs - xs.mean())], axis=1)

    def _glyph(self, character: str) -> Glyph:
        names = [name for name, glyphs in self.sources.items() if character in glyphs]
        shares = [SOURCE_SHARES.get(name, 1) for name in names] if character != SIGN else None
        return self.random.choice(self.sources[self.random.choices(names, shares)[0]][character])

    def _shaped(self, character: str, size: float, widest: float) -> Mark:
        """A glyph around the origin: bent, slanted and stretched."""
        glyph, random = self._glyph(character), self.random
        amount = self.distortion * random.uniform(0.3, 1.3)
        paths = glyph.paths
        if not glyph.filled and random.random() < 0.1 * self.distortion:  # angular, as with a stiff hand
            paths = [np.concatenate([path[:-1:2], path[-1:]]) if len(path) > 12 else path for path in paths]
        points = np.concatenate(paths)
        # Two long waves change the proportions, and two short ones shake the hand.
        waves = np.array([random.gauss(0, k) for k in (3, 3, 12, 12) * 2]).reshape(2, 4)
        pushes = np.array([random.gauss(0, a * amount) for a in (0.04,) * 4 + (0.009,) * 4]).reshape(4, 2)
        points = points + np.sin(points @ waves + [random.uniform(0, 6.3) for _ in range(4)]) @ pushes
        turn, slant = random.gauss(0, 0.08 * amount), random.gauss(0.04, 0.17) * amount
        stretch = math.exp(random.gauss(0, 0.24 * amount))
        points = points @ np.array([[stretch, turn * stretch], [slant - turn, 1]])
        low, high = points.min(axis=0), points.max(axis=0)
        scale = size / max(*(high - low), 1e-6)
        squeeze = min(1, widest / max(scale * (high[0] - low[0]), 1e-6))
        points = (points - (low + high) / 2) * (scale * squeeze, scale * math.sqrt(squeeze))
        ends = list(accumulate((len(path) for path in paths), initial=0))
        return Mark([points[start:end] for start, end in pairwise(ends)], self.pen, glyph.filled)


def _share_apart(mark: Mark, other: Mark) -> float:
    """How much of `mark` shows beside `other`. Ink hidden under other ink teaches nothing."""
    distances = np.linalg.norm(mark.points[:, None] - other.points, axis=2).min(axis=1)
    return float((distances > 0.3 + min(other.pen, 0.6)).mean())
