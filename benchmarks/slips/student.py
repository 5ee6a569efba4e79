"""A simulated student: habits, at most one slip, and the working that gives their paper.

A solver maps names to rules. A rule that takes only the working is a result: it is worked once, and
rounded as the student would. A rule with more arguments is a formula, used wherever it is needed. A slip
replaces some rules or data, so it is made everywhere that they are used. All values are in SI.
"""

import math
import random
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from types import SimpleNamespace
from typing import Any

import numpy as np

from benchmarks.slips.curves import Array, Curve

Rule = Callable[..., Any]
Solver = dict[str, Rule]

PENCIL_MM = 0.5
UNITS = {"L/s": 1e-3, "mm": 1e-3, "m/km": 1e-3, "%": 1e-2, "kW": 1e3, "kPa": 1e3, "kWh": 3.6e6, "CV": 736.0}


@dataclass(frozen=True)
class Times:
    """The honest datum, result or formula, multiplied."""

    factor: float


Change = Rule | Times | float | str


@dataclass(frozen=True)
class Slip:
    name: str
    changes: Mapping[str, Change]
    foreseen: bool  # whether it is of a kind that a search over changes of formula is designed for


def slip(name: str, /, **changes: Change) -> Slip:
    """An ordinary slip of formula or unit."""
    return Slip(name, changes, foreseen=True)


def unforeseen(name: str, /, **changes: Change) -> Slip:
    """A wrong method, a misreading or a calculator error."""
    return Slip(name, changes, foreseen=False)


@dataclass(frozen=True)
class Habits:
    """The defaults are those of a noise-free paper."""

    kept: int = 12  # figures in intermediate results
    written: int = 6  # figures in answers
    goes_on_from_answers: bool = False
    curves: str = "smooth"
    pencil: bool = False
    varies_methods: bool = False

    @classmethod
    def drawn(cls, rng: random.Random) -> "Habits":
        kept = rng.choice([3, 4, 12])
        written = min(kept, rng.choice([3, 3, 3, 4]))
        curves, pencil = rng.choice(
            [
                *[("smooth", True)] * 3,
                ("spline", True),
                ("segments", True),
                ("segments", False),
                ("parabola", False),
            ]
        )
        return cls(kept, written, rng.random() < 0.7, curves, pencil, varies_methods=True)


@dataclass(frozen=True)
class Sheet:
    """What one student is given."""

    data: Mapping[str, Any]
    units: Mapping[str, str]  # by question
    options: Mapping[str, list[str]]  # by question, in the order of their letters


def rounded(value: float, figures: int) -> float:
    return float(f"{value:.{figures}g}")


def typed(value: float, figures: int) -> str:
    """With its trailing zeros and a decimal comma, and a power of ten if it is very large or very small."""
    digits, power = f"{value:.{figures - 1}e}".split("e")
    if -5 < int(power) < 7:
        return f"{rounded(value, figures):.{max(0, figures - 1 - int(power))}f}".replace(".", ",")
    return f"{digits.replace('.', ',')}*10^{int(power)}"


def transposed(value: float) -> float:
    """The second and third figures change places."""
    text = f"{abs(value):.2e}"
    return math.copysign(float(text[:2] + text[3] + text[2] + text[4:]), value)


class Working:
    """One student's work on one sheet. Data, results and formulas are attributes; `given` is as printed."""

    def __init__(
        self, solver: Solver, sheet: Sheet, habits: Habits, rng: random.Random, made: Slip | None = None
    ):
        self._solver, self._sheet, self._habits, self._rng = solver, sheet, habits, rng
        self._changes = made.changes if made else {}
        self._data = {name: np.array(v) if isinstance(v, list) else v for name, v in sheet.data.items()}
        self.given = SimpleNamespace(**self._data)
        if unknown := set(self._changes) - set(solver) - set(self._data):
            raise KeyError(f"a slip changes {sorted(unknown)}, which the solver does not have")

    def __getattr__(self, name: str) -> Any:
        change = self._changes.get(name)
        if change is None:
            value = self.honest(name)
        elif isinstance(change, Times):
            honest, factor = self.honest(name), change.factor
            value = (lambda *args: honest(*args) * factor) if callable(honest) else honest * factor
        else:
            value = self._applied(change) if callable(change) else change
        if isinstance(value, complex) or (isinstance(value, float) and not math.isfinite(value)):
            raise ValueError(f"the calculator refuses {name}")
        if isinstance(value, float) and name not in self._data:
            unit = self._unit(name)
            answer = name in self._sheet.units and self._habits.goes_on_from_answers
            figures = self._habits.written if answer else self._habits.kept
            value = rounded(value / unit, self._figures(name, value / unit, figures)) * unit
        setattr(self, name, value)
        return value

    def honest(self, name: str) -> Any:
        """By the right rule, from this student's own earlier results."""
        return self._applied(self._solver[name]) if name in self._solver else self._data[name]

    def _applied(self, rule: Rule) -> Any:
        return partial(rule, self) if rule.__code__.co_argcount > 1 else rule(self)

    def _unit(self, name: str) -> float:
        return UNITS.get(self._sheet.units.get(name, ""), 1.0)

    def _figures(self, name: str, value: float, usual: int) -> int:
        if name not in self.decimals or not value:
            return usual
        return max(usual, math.floor(math.log10(abs(value))) + 1 + int(self.decimals[name]))

    def one_of(self, *ways: str) -> str:
        return self._rng.choice(ways)

    def usual_way(self) -> bool:
        """Whether to take the first of two honest methods."""
        return not self._habits.varies_methods or self._rng.random() < 0.5

    def curve(self, x: Array, y: Array, *, head: bool = False) -> Curve:
        """Only a curve of heads is ever fitted with a parabola."""
        method = self._habits.curves
        return Curve.through(x, y, "segments" if method == "parabola" and not head else method)

    def pencil(self) -> float:
        """The error of one reading, in millimetres."""
        return self._rng.uniform(-PENCIL_MM, PENCIL_MM) if self._habits.pencil else 0.0

    def read(self, value: float, greatest: float, centimetres: int = 10) -> float:
        """Read on an axis whose scale is the finest round one that holds `greatest`."""
        decade = 10.0 ** math.floor(math.log10(greatest / centimetres))
        scale = next(
            s * decade for s in (1, 2, 2.5, 4, 5, 10) if s * decade * centimetres >= greatest * 0.999
        )
        return value + self.pencil() * scale / 10

    def polynomial(self, terms: tuple[float, ...]) -> str:
        figures = self._habits.written
        written = [
            typed(c, figures) + power for c, power in zip(terms, ("", "*Q", "*Q^2"), strict=False) if c
        ]
        return " + ".join(written).replace("+ -", "- ")

    def results(self) -> dict[str, Any]:
        """By question, with numbers in the question's unit. Those out of reach are left out."""
        found = {}
        for question in self._sheet.units:
            try:
                value = getattr(self, question)
            except (ValueError, ArithmeticError):
                continue
            found[question] = value / self._unit(question) if isinstance(value, float) else value
        return found

    def paper(self) -> dict[str, str]:
        return {question: self._written(question, value) for question, value in self.results().items()}

    def _written(self, question: str, value: Any) -> str:
        if options := self._sheet.options.get(question):
            return " ".join(chr(ord("A") + options.index(option)) for option in value.split())
        if isinstance(value, float):
            return typed(value, self._figures(question, value, self._habits.written))
        return str(value)
