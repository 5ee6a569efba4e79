"""Answer pages filled in with invented handwriting, for the demo and the tests."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from random import Random
from string import ascii_uppercase as LETTERS

import numpy as np
from PIL import Image

from tdgen.assignment.record import Issued
from tdgen.assignment.td import TD
from tdgen.paper.layout import AnswerKind, AnswerPlace, Layout, Rect
from tdgen.paper.layout_rows import CELL_HEIGHT
from tdgen.paper.scanning.pictures import open_pages
from tdgen.paper.strokes import STYLES, draw_character, strike_out

_PEN = 0.4
"""In mm."""


class FilledPages:
    """One sheet's, from its PDF in `answer-pages/`."""

    def __init__(self, pdf: Path, layout: Layout, seed: str, *, ink: int = 40) -> None:
        with pdf.open("rb") as stream, open_pages(stream) as pages:
            self.pictures = [Image.fromarray(pages.picture(n + 1)) for n in range(len(pages))]
        self.layout, self.ink, self._random = layout, ink, Random(seed)
        self._per_mm = np.divide(self.pictures[0].size, (layout.width, layout.height))

    def answer(self, answers: Mapping[str, str], *, correction: bool = False) -> "FilledPages":
        """By question id, as they would be typed; a choice by its letter."""
        for label, text in answers.items():
            place = self.layout.questions[label]
            cells = place.correction if correction else place.cells
            self.write(place.page, *_spelt(place, cells, text))
        return self

    def sign(self, student_id: str) -> "FilledPages":
        for page in self.layout.pages:
            self.write(page.number, page.id_cells, student_id)
        return self

    def write(self, page: int, cells: Sequence[Rect], characters: str) -> None:
        """Whatever the pen has no style for leaves its cell empty."""
        for cell, character in zip(cells, characters, strict=False):
            if character in STYLES:
                picture, box = self.pictures[page - 1], self._pixels(cell)
                draw_character(picture, character, box, self._random, pen=_PEN / cell.height, ink=self.ink)

    def strike(self, label: str, count: int) -> "FilledPages":
        """The first `count` cells of an answer."""
        place = self.layout.questions[label]
        box = self._pixels(place.cells[0]._replace(width=place.cells[count - 1].right - place.cells[0].x))
        strike_out(self.pictures[place.page - 1], box, self._random, pen=_PEN / CELL_HEIGHT, ink=self.ink)
        return self

    def _pixels(self, box: Rect) -> tuple[float, float, float, float]:
        across, down = self._per_mm
        return box.x * across, box.y * down, box.width * across, box.height * down


def with_letters(td: TD, issued: Issued, typed: Mapping[str, str]) -> dict[str, str]:
    """A choice may be typed in words, but is ticked by its letter."""
    letters = {
        label: LETTERS[order.index(typed[label])]
        for part, variant in zip(td.parts, issued.variants, strict=True)
        for question in part.questions
        if typed.get(label := part.label(question)) in (order := variant.orders.get(question.id, ()))
    }
    return {**typed, **letters}


def _spelt(place: AnswerPlace, cells: Sequence[Rect], text: str) -> tuple[Sequence[Rect], str]:
    letters = LETTERS[: len(cells) // place.cells_per_letter]
    if place.kind is AnswerKind.CHOICE:
        return cells, "".join("x" if letter in text.split() else " " for letter in letters)
    if place.kind is AnswerKind.PROOF:
        ranks = {letter: str(rank) for rank, letter in enumerate(text.split(), 1)}
        return cells, "".join(ranks.get(letter, "").ljust(place.cells_per_letter) for letter in letters)
    if place.kind is AnswerKind.ZONE:
        zone = cells[0]
        return [zone._replace(x=zone.x + 2 + 5 * rank, width=6) for rank in range(20)], text
    return cells, text
