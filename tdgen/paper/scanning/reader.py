"""From one picture to what is written on it, or to why it cannot be read. The key is never in sight."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import cv2
import numpy as np

from tdgen.paper.layout import Layout, Page
from tdgen.paper.page_code import PageCode
from tdgen.paper.readings import WHO, AnswerReading, PageReading, Refusal
from tdgen.paper.scanning import quality
from tdgen.paper.scanning.answers import read_answers, read_id
from tdgen.paper.scanning.cell_lines import boxes_on
from tdgen.paper.scanning.cleaning import evenly_lit, is_blank, without_streaks
from tdgen.paper.scanning.finding import Codes, Marks, Placement, codes_at, find_codes, find_marks, place
from tdgen.paper.scanning.flattening import Flattening, flatten
from tdgen.paper.scanning.ink import Ink
from tdgen.paper.scanning.pixels import PER_MM, Picture, reduced

_LEAST_ALIGNED = 0.6
_ROW_BLUR = 1.2
"""Times the most for a page: one row's measure is less steady."""
_SOME_FAINT, _MOSTLY_FAINT = 0.25, 0.6
_ANSWERS_KEPT, _GRAPHS_KEPT = (4, 55), (3, 35)
"""Pixels to the millimetre, and JPEG quality."""
_TO_READ_LATER, _TO_RECOGNISE = (2400, 70), (700, 40)
"""The longer side in pixels, and JPEG quality."""


class Scanned(NamedTuple):
    reading: PageReading
    jpeg: bytes = b""
    """To show a person. A blank page has none."""


@dataclass(frozen=True)
class Reader:
    """For one issue of one TD."""

    sample: PageCode
    """The code of any of its pages."""
    layouts: Mapping[str, Layout]
    """By digest: all that were ever printed, one at least."""

    def read(self, picture: Picture) -> Scanned:
        lit = evenly_lit(without_streaks(picture))
        marks = find_marks(lit)
        if len(marks) < 2:
            if is_blank(lit):
                return Scanned(PageReading(Refusal.BLANK))
            if len(mirrored := find_marks(flipped := cv2.flip(lit, 1))) > 2:
                lit, marks = flipped, mirrored
        codes = find_codes(lit) or self._closer_look(lit, marks)
        ours = {code: seen for code, seen in codes.items() if not self._foreign(code)}
        found = [(code, its) for code, seen in ours.items() if (its := self._place(code, marks, seen))]
        found.sort(key=lambda its: -its[1][0].landmarks)
        if sum(len(its) > 1 for its in marks.values()) > 2 or (
            found[1:] and _rivals(found[0][1], found[1][1])
        ):
            return _refused(Refusal.SEVERAL_PAGES, lit)
        if found and (len(codes) == 1 or found[0][1][0].landmarks > len(marks)):
            return self._read(lit, *found[0])
        for code in codes:
            return _refused(self._foreign(code) or Refusal.NOT_ALIGNED, lit, code)
        return _refused(self._why_no_code(marks), lit)

    def read_without_code(self, picture: Picture, page: int | None = None) -> list[Scanned]:
        """As each of the answer pages whose cells fit it best. Its code then names no sheet."""
        lit = evenly_lit(picture)
        marks, fits = find_marks(lit), []
        for layout in self.layouts.values():
            placements = place(layout, None, marks)
            numbers = {page} if page else {its.page for its in layout.questions.values()}
            for number in numbers & {its.number for its in layout.pages if placements}:
                share = _best_flattening(lit, placements, layout, number).aligned_share
                code = replace(self.sample, layout=layout.digest, sheet="", page=number)
                fits.append((share, len(layout.questions_on(number)), code, placements))
        best = max((its[:2] for its in fits if its[0] >= _LEAST_ALIGNED), default=None)
        return [self._read(lit, *its[2:]) for its in fits if its[:2] == best]

    def _foreign(self, code: PageCode) -> Refusal | None:
        if code.td != self.sample.td:
            return Refusal.OTHER_TD
        if code.issue != self.sample.issue:
            return Refusal.OTHER_ISSUE
        layout = self.layouts.get(code.layout)
        return None if layout and code.page <= len(layout.pages) else Refusal.UNKNOWN_LAYOUT

    def _place(self, code: PageCode, marks: Marks, seen: Sequence[Picture]) -> list[Placement]:
        layout = self.layouts[code.layout]
        return place(layout, layout.pages[code.page - 1], marks, seen)

    def _closer_look(self, lit: Picture, marks: Marks) -> Codes:
        pages: dict[object, tuple[Layout, Page]] = {
            (layout.marks, page.qr_codes): (layout, page)
            for layout in self.layouts.values()
            for page in layout.pages
        }
        for layout, page in pages.values():
            for placement in place(layout, None, marks):
                if codes := codes_at(lit, placement.matrix, page.qr_codes):
                    return codes
        return {}

    def _why_no_code(self, marks: Marks) -> Refusal:
        layout = next(iter(self.layouts.values()))
        for placement in place(layout, None, marks)[:1]:
            per_mm = np.ptp(placement.seen, axis=0).max() / np.ptp(placement.printed, axis=0).max()
            return Refusal.TOO_SMALL if per_mm < 0.9 * quality.LEAST_RESOLUTION else Refusal.NO_CODE
        return Refusal.NOT_AN_ANSWER_PAGE

    def _read(self, lit: Picture, code: PageCode, placements: Sequence[Placement]) -> Scanned:
        layout = self.layouts[code.layout]
        page, boxes = layout.pages[code.page - 1], boxes_on(layout, code.page)
        flattening = _best_flattening(lit, placements, layout, code.page)
        if not boxes:
            graphs = _jpeg(flattening.picture(_GRAPHS_KEPT[0]), _GRAPHS_KEPT[1])
            return Scanned(PageReading(code=code, is_flat=True), graphs)
        flat = flattening.picture(PER_MM)
        blurs = {name: quality.blur_of(flat, its) for name, its in boxes.items()}
        blur = float(np.median([*blurs.values()]))
        ink = Ink(flat, [box for its in boxes.values() for box in its], blur)
        answers, written_id = read_answers(ink, layout, code.page), read_id(ink, page)
        refusal = _poor_picture(flattening, flat, blur) or _faint_writing(answers)
        doubts = {name: "blurred" for name, its in blurs.items() if its > _ROW_BLUR * quality.MOST_BLUR}
        doubts |= dict.fromkeys(flattening.misaligned, "not_aligned")
        doubts = dict.fromkeys(boxes, "poor_picture") if refusal else _unseen(answers) | doubts
        answers = {name: replace(its, doubt=doubts.get(name, its.doubt)) for name, its in answers.items()}
        written_id = written_id and replace(written_id, doubt=doubts.get(WHO, written_id.doubt))
        kept = _jpeg(reduced(flat, _ANSWERS_KEPT[0] / PER_MM), _ANSWERS_KEPT[1])
        return Scanned(PageReading(refusal if answers else None, code, answers, written_id, True), kept)


def _rivals(best: Sequence[Placement], second: Sequence[Placement]) -> bool:
    """Another page that only peeps into the picture has fewer landmarks."""
    return second[0].landmarks >= best[0].landmarks


def _best_flattening(
    lit: Picture, placements: Sequence[Placement], layout: Layout, number: int
) -> Flattening:
    tried = []
    for placement in placements:
        tried.append(flatten(lit, placement, layout, number))
        if not tried[-1].misaligned:
            break
    return max(tried, key=lambda its: its.aligned_share)


def _poor_picture(flattening: Flattening, flat: Picture, blur: float) -> Refusal | None:
    if flattening.resolution < quality.LEAST_RESOLUTION:
        return Refusal.TOO_SMALL
    if quality.print_contrast(flat, flattening.layout, flattening.number) < quality.LEAST_CONTRAST:
        return Refusal.FAINT
    if flattening.aligned_share < _LEAST_ALIGNED:
        return Refusal.NOT_ALIGNED
    return Refusal.BLURRED if blur > quality.MOST_BLUR else None


def _faint_share(answers: Mapping[str, AnswerReading]) -> float:
    """Of the answers with any trace. One alone says nothing of the others."""
    traces = [its for its in answers.values() if its.text or its.doubt]
    faint = sum(its.doubt == "faint" for its in traces)
    return faint / len(traces) if faint > 2 or faint == len(traces) > 0 else 0.0


def _faint_writing(answers: Mapping[str, AnswerReading]) -> Refusal | None:
    many = sum(its.doubt == "faint" for its in answers.values()) > 2
    return Refusal.FAINT if many and _faint_share(answers) >= _MOSTLY_FAINT else None


def _unseen(answers: Mapping[str, AnswerReading]) -> dict[str, str]:
    """Where some pencil has nearly vanished, more may have done so altogether: an answer, or a digit."""
    if not any(its.text or its.doubt for its in answers.values()):
        return dict.fromkeys(answers, "empty_page")
    is_faint = _faint_share(answers) >= _SOME_FAINT
    return {name: "faint" for name, its in answers.items() if is_faint and not its.doubt}


def _refused(refusal: Refusal, lit: Picture, code: PageCode | None = None) -> Scanned:
    side, level = _TO_RECOGNISE
    if refusal in (Refusal.NO_CODE, Refusal.NOT_ALIGNED, Refusal.TOO_SMALL):
        side, level = _TO_READ_LATER
    return Scanned(PageReading(refusal, code), _jpeg(reduced(lit, side / max(lit.shape)), level))


def _jpeg(picture: Picture, level: int) -> bytes:
    settings = (cv2.IMWRITE_JPEG_QUALITY, level, cv2.IMWRITE_JPEG_OPTIMIZE, 1)
    return cv2.imencode(".jpg", picture, settings)[1].tobytes()
