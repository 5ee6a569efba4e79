"""One small change to one formula, as a student may make it."""

import ast
import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from tdgen.grading.diagnosis import SCALED, Kind, Story
from tdgen.grading.slips.names import Names

OPAQUE = "_recipe"
"""A step given as a function is edited as the call `_recipe(a, b)`."""

# Weights are relative odds. A declared mistake has `catalogue.DECLARED`.
COMMON, USUAL, RARE, ODD = 12.0, 5.0, 1.0, 0.06


@dataclass(frozen=True, eq=False)
class Edit:
    start: int
    end: int
    """In the formula's UTF-8 bytes, as Python's parser counts."""
    text: str
    story: Story
    weight: float
    habits: tuple[object, ...]
    """Edits that share one of these are one slip, made wherever it applies."""
    brings_in: str = ""
    """A name that the formula did not use."""
    may_stand_alone: bool = True
    """Whether it is made in one place of a formula while its other places are right."""


class InLikeFormulas(NamedTuple):
    """A habit that shows only in the formulas of one shape, such as K₁ and K₂."""

    habit: object
    shape: str


class Editor:
    """Makes the edits of the formula of `step`."""

    def __init__(self, names: Names, step: str, source: str) -> None:
        self.names, self.step = names, step
        self.tree = ast.parse(source, mode="eval").body
        self.at_hand = names.at_hand(step)
        self._source, self._shape = source.encode(), names.shape(source)

    def text(self, node: ast.expr) -> str:
        return self._source[node.col_offset : node.end_col_offset].decode()

    def product_around(self, node: ast.expr) -> str:
        """The shape of the largest product that holds it: the same for λL₁/D and λL₂/D."""
        return self.names.shape(self.text(self._products.get(node, node)))

    @cached_property
    def _products(self) -> dict[ast.expr, ast.expr]:
        found: dict[ast.expr, ast.expr] = {}
        for node in ast.walk(self.tree):
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div | ast.Pow):
                found |= dict.fromkeys((node.left, node.right), found.get(node, node))
        return found

    def would_cancel(self, node: ast.Name, name: str) -> bool:
        """Whether `name`, put in the place of `node`, would be divided by itself."""
        return any(
            isinstance(its, ast.BinOp)
            and isinstance(its.op, ast.Div)
            and node in (its.left, its.right)
            and name in (self.text(its.left), self.text(its.right))
            for its in ast.walk(self.tree)
        )

    def edit(
        self, node: ast.expr, text: str, story: Story, weight: float, *habits: object, brings_in: str = ""
    ) -> Edit:
        """Its habits: the same slip anywhere, its like anywhere, and its like in formulas like this one."""
        alike = (story.kind, self.names.shape(story.what), self.names.shape(story.how))
        shared = (
            (story, *habits) if brings_in else (story, alike, InLikeFormulas(alike, self._shape), *habits)
        )
        return Edit(node.col_offset, node.end_col_offset or 0, text, story, weight, shared, brings_in)

    def spoil(
        self,
        node: ast.expr,
        text: str,
        kind: Kind,
        weight: float,
        *habits: object,
        within: ast.expr | None = None,
    ) -> Edit:
        """The story names the piece alone."""
        place = self.text(within) if within and isinstance(node, ast.Constant) else ""
        return self.edit(node, text, Story(kind, self.text(node), within=place), weight, *habits)

    def rewrite(self, node: ast.expr, text: str, kind: Kind, weight: float, *habits: object) -> Edit:
        """The story gives the piece and what stood in its place."""
        return self.edit(node, text, Story(kind, self.text(node), text), weight, *habits)


def edited(source: str, edits: Collection[Edit]) -> str:
    """Of two edits that overlap, the outer one is made."""
    data, pieces, done = source.encode(), [], 0
    for edit in sorted(edits, key=lambda its: (its.start, -its.end, its.text)):
        if edit.start >= done:
            pieces += [data[done : edit.start].decode(), f"({edit.text})"]
            done = edit.end
    return "".join(pieces) + data[done:].decode()


def _scaled(value: Any, factor: float) -> Any:
    return [item * factor for item in value] if isinstance(value, tuple | list) else value * factor


def _transposed(value: float, place: int) -> float:
    """To three figures, with the figure at `place` and the next one exchanged."""
    mantissa, exponent = f"{abs(value):.2e}".split("e")
    digits = list(mantissa.replace(".", ""))
    digits[place : place + 2] = digits[place + 1], digits[place]
    return math.copysign(float(f"{''.join(digits)}e{int(exponent) - 2}"), value)


def _nearest(row: Sequence[float], value: float) -> float:
    return min(row, key=lambda item: abs(item - value))


HELPERS = {SCALED: _scaled, "_transposed": _transposed, "_nearest": _nearest}
"""The functions that edits call."""
