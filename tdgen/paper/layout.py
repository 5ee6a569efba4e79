"""Where everything is on the answer pages: all that a scanner needs, whatever has changed since the printing.

Lengths are in millimetres, from the page's top left corner. A cell's edges are the middles of its lines.
"""

import base64
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height


@dataclass(frozen=True)
class CornerMark:
    id: int
    box: Rect
    """The outside of its black border. It is printed upright."""


class AnswerKind(StrEnum):
    NUMBER = "number"
    """One character to a cell, from the left."""
    CHOICE = "choice"
    """A box to tick for each option, in the order of the letters."""
    PROOF = "proof"
    """Each statement's rank, in the order of the letters; none for a false one."""
    ZONE = "zone"
    """One area, which a person marks."""


@dataclass(frozen=True)
class AnswerPlace:
    page: int
    kind: AnswerKind
    label: str
    """As printed, such as "1b"."""
    unit: str
    """The one printed beside the cells, as `parse_unit` reads it."""
    cells: tuple[Rect, ...]
    """The first try."""
    correction: tuple[Rect, ...]
    """The same cells again, which count in their place as soon as one is filled. A zone has none."""
    area: Rect
    """What to show a person: the label, both tries and the unit."""
    cells_per_letter: int = 1
    """2 in a proof whose ranks go past 9: the first two cells are then for statement A, and so on."""


@dataclass(frozen=True)
class GraphGrid:
    exercise: int
    figure: str
    """Its name in the exercise."""
    box: Rect
    """The axes start at its lower left corner. Their scales depend on the student's data."""


@dataclass(frozen=True)
class Heading:
    exercise: int
    baseline: float


@dataclass(frozen=True)
class Page:
    number: int
    """From 1. Odd pages are the fronts of leaves."""
    qr_codes: tuple[Rect, ...]
    """Copies of one code, without their white margins."""
    graphs: tuple[GraphGrid, ...] = ()
    """A page holds either graph paper or answers."""
    headings: tuple[Heading, ...] = ()
    name_zone: Rect | None = None
    id_cells: tuple[Rect, ...] = ()
    """With `name_zone`, where a student says who they are, on a sheet that names nobody."""


@dataclass(frozen=True)
class Layout:
    """It is the same for the whole class."""

    digest: str
    """Its name in the QR codes."""
    language: str
    width: float
    height: float
    line_width: float
    """Of the cells."""
    mark_dictionary: str
    marks: tuple[CornerMark, ...]
    """The same on every page, clockwise from the top left."""
    pages: tuple[Page, ...]
    questions: Mapping[str, AnswerPlace]
    """By id, such as "1.Q", in the order of the sheet."""

    def questions_on(self, page: int) -> dict[str, AnswerPlace]:
        return {name: place for name, place in self.questions.items() if place.page == page}


def short_digest(content: object, length: int) -> str:
    """Of anything that JSON can hold, in the capitals and digits that a QR code packs best."""
    hashed = hashlib.sha256(json.dumps(content, sort_keys=True).encode())
    return base64.b32encode(hashed.digest()).decode()[:length]


def layout_digest(fields: Mapping[str, object]) -> str:
    """From a layout as plain data."""
    return short_digest({name: value for name, value in fields.items() if name != "digest"}, 6)
