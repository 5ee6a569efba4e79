"""Each answer of a flat page: which of its two tries counts, what it says, and whether a person must look."""

import re
from dataclasses import replace

from tdgen.paper.layout import AnswerKind, AnswerPlace, Layout, Page
from tdgen.paper.network import COMMA
from tdgen.paper.readings import AnswerReading
from tdgen.paper.scanning.characters import Try, read_try
from tdgen.paper.scanning.ink import Ink
from tdgen.paper.scanning.margins import Margins
from tdgen.paper.scanning.numbers import id_pieces, number_pieces
from tdgen.paper.scanning.ranks import proof_guesses
from tdgen.paper.scanning.ticks import read_ticks

_NUMBER = re.compile(r"-?\d*[.,]?\d+|-?\d+[.,]")
_SMALLEST_FORMULA = 1.8
_PALER, _PLAIN = 0.6, 0.9


def read_answers(ink: Ink, layout: Layout, number: int) -> dict[str, AnswerReading]:
    margins, answers = Margins(ink, layout, number), {}
    for name, place in layout.questions_on(number).items():
        if place.kind is AnswerKind.ZONE:
            answer = _zone(ink, margins, place)
        elif place.kind is AnswerKind.CHOICE:
            answer = _choice(ink, margins, place)
        else:
            answer = _characters(ink, margins, place, "," if layout.language == "fr" else ".")
        answers[name] = replace(answer, outline=ink.outline(place.cells + place.correction))
    return answers


def read_id(ink: Ink, page: Page) -> AnswerReading | None:
    if not page.name_zone:
        return None
    written = read_try(ink, page.id_cells)
    pieces = id_pieces(written.odds) if written.pen else ()
    # An id that fills the cells may go on beyond them.
    last = page.id_cells[-1]
    beyond = last._replace(x=last.right + 1.5, width=5)
    goes_on = ink[last].is_writing and ink.trace(beyond, written.pen / 2).size >= 2
    outline = ink.outline((page.name_zone, *page.id_cells))
    return AnswerReading(pieces, written.doubt or ("outside" if goes_on else None), outline)


def _zone(ink: Ink, margins: Margins, place: AnswerPlace) -> AnswerReading:
    if any(ink[zone].size >= _SMALLEST_FORMULA for zone in place.cells):
        return AnswerReading(doubt="by_hand")
    if ink.has_specks(place.cells):
        return AnswerReading(doubt="faint")
    return AnswerReading(doubt="outside" if margins.has_writing(place.cells, 0) else None)


def _choice(ink: Ink, margins: Margins, place: AnswerPlace) -> AnswerReading:
    first = read_ticks(ink, place.cells)
    correction = read_ticks(ink, place.correction, first.pen)
    counted = correction if correction.letters else first
    doubt = counted.doubt or correction.doubt
    if correction.is_one_stroke and first.letters not in ("", correction.letters):
        doubt = doubt or "overwritten"  # the pen may have slipped there
    if not counted.letters:
        is_beside = margins.has_writing(place.cells + place.correction, 0)
        return AnswerReading(doubt=doubt or ("outside" if is_beside else None))
    return AnswerReading((((counted.letters, 1.0),),), doubt)


def _characters(ink: Ink, margins: Margins, place: AnswerPlace, decimal_mark: str) -> AnswerReading:
    first = read_try(ink, place.cells)
    correction = read_try(ink, place.correction, first.pen)
    counted = correction if correction.written else first
    if not counted.written:
        is_beside = margins.has_writing(place.cells + place.correction, 0)
        return AnswerReading(doubt=first.doubt or correction.doubt or ("outside" if is_beside else None))
    answer = _proof(counted, place) if place.kind is AnswerKind.PROOF else _number(counted, decimal_mark)
    doubt = counted.doubt or correction.doubt or answer.doubt
    if counted is correction and first.written and _may_be_a_slip_of_the_pen(first, correction):
        doubt = doubt or "overwritten"
    if not doubt and _overflows(margins, counted, answer.text, is_first=counted is first):
        doubt = "outside"
    return replace(answer, doubt=doubt)


def _number(written: Try, decimal_mark: str) -> AnswerReading:
    answer = AnswerReading(number_pieces(written.odds, decimal_mark))
    if " " in answer.text:  # a decimal point may have vanished there
        return replace(answer, doubt="gap")
    if re.match(r"-?0\d", answer.text):  # and here
        return replace(answer, doubt="unsure_reading")
    return answer if _NUMBER.fullmatch(answer.text) else replace(answer, doubt="not_a_number")


def _proof(written: Try, place: AnswerPlace) -> AnswerReading:
    guesses, has_tie = proof_guesses(written.odds, place.cells_per_letter)
    return AnswerReading((guesses,), "same_rank" if has_tie else None if guesses[0][0] else "overwritten")


def _may_be_a_slip_of_the_pen(first: Try, correction: Try) -> bool:
    """An answer that is not struck out gives way only to a correction that is plainly meant."""
    are_strokes = set(correction.odds[correction.written].argmax(axis=1)) <= {1, 7, COMMA}
    is_single = len(correction.written) == 1
    if first.doubt == "overwritten":
        return are_strokes and is_single and len(first.written) > 1
    is_scrawl = len(correction.written) < 3 and correction.odds.max(axis=1).min() < _PLAIN
    is_paler = correction.pen < _PALER * first.pen
    return are_strokes or is_scrawl or is_paler or (is_single and len(first.written) > 1)


def _overflows(margins: Margins, written: Try, text: str, *, is_first: bool) -> bool:
    # A strike-out of the first try often runs on towards the correction.
    if margins.has_writing(written.cells, written.pen, on_the_left=is_first):
        return True
    if any(margins.is_run_through(written.cells[rank]) for rank in written.written):
        return True
    # One more digit may hide in the unit, and would multiply a whole number by ten.
    is_full = len(text) >= len(written.cells) and " " not in text
    if is_full and (text.lstrip("-").isdigit() or margins.has_more_after(written.cells[-1], written.pen)):
        return True
    return margins.is_entered_from_the_left(written.cells[0], written.pen)
