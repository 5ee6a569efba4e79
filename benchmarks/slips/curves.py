"""Curves as a student draws them through a table: read, scaled, added and crossed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline, PchipInterpolator, make_interp_spline

Array = NDArray[np.float64]

POINTS = 801
OVERRUN = 0.15  # how far past the table a student prolongs a curve, as a share of its width
METHODS: dict[str, Callable[[Array, Array], Any]] = {
    "smooth": PchipInterpolator,
    "spline": CubicSpline,
    "segments": lambda x, y: make_interp_spline(x, y, k=1),
    "parabola": lambda x, y: np.polynomial.Polynomial.fit(x, y, 2),
}


class NoSolutionError(ValueError):
    """The point is off the paper, so the student leaves the answer blank."""


@dataclass(frozen=True)
class Curve:
    """A finely sampled curve, with x increasing."""

    x: Array
    y: Array

    @classmethod
    def through(cls, x: Array, y: Array, method: str) -> "Curve":
        overrun = OVERRUN * (x[-1] - x[0])
        fine = np.union1d(np.linspace(max(0, x[0] - overrun), x[-1] + overrun, POINTS), x)
        return cls(fine, METHODS[method](x, y)(fine))

    def __call__(self, x: float) -> float:
        if not self.x[0] <= x <= self.x[-1]:
            raise NoSolutionError
        return float(np.interp(x, self.x, self.y))

    def flow_at(self, head: float) -> float:
        """On the falling branch; nothing flows above its top."""
        if head < self.y.min():
            raise NoSolutionError
        return float(self._flows_at(np.array(head)))

    def _flows_at(self, heads: Array) -> Array:
        top = int(self.y.argmax())
        falling = np.minimum.accumulate(self.y[top:])
        return np.asarray(np.interp(heads, falling[::-1], self.x[top:][::-1], right=0))

    def scaled(self, x: float, y: float) -> "Curve":
        return Curve(self.x * x, self.y * y)

    def in_series(self, other: "Curve") -> "Curve":
        return Curve(self.x, self.y + np.interp(self.x, other.x, other.y))

    def in_parallel(self, other: "Curve") -> "Curve":
        heads = np.linspace(max(self.y.max(), other.y.max()), max(self.y.min(), other.y.min()), POINTS)
        return Curve(self._flows_at(heads) + other._flows_at(heads), heads)

    def meets(self, other: Callable[[Array], Array]) -> tuple[float, float]:
        """The last crossing. One that cannot be told from the vertical axis does not count."""
        gap = self.y - other(self.x)
        changes = np.flatnonzero((gap[:-1] > 0) != (gap[1:] > 0))
        if not changes.size or self.x[changes[-1]] < 0.01 * self.x[-1]:
            raise NoSolutionError
        i = changes[-1]
        x = float(self.x[i] + (self.x[i + 1] - self.x[i]) * gap[i] / (gap[i] - gap[i + 1]))
        return x, self(x)

    def top(self) -> tuple[float, float]:
        i = self.y.argmax()
        return float(self.x[i]), float(self.y[i])
