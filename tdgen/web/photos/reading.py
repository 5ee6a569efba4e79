"""What one photo says, or what to do to take a better one. It runs in a process of its own."""

import io
from dataclasses import dataclass

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.jobs.scan.reading import read_picture
from tdgen.locale import N_
from tdgen.paper.page_code import ClassCodes
from tdgen.paper.readings import AnswerReading, Crop, PageReading, Refusal
from tdgen.storage.layouts import read_layout
from tdgen.storage.scans_crops import crop_from

MOST_BYTES, MOST_PIXELS = 15_000_000, 25_000_000
TOO_LARGE = N_(
    "This photo is too large: the limits are 15 MB and 25 megapixels. Lower your camera's resolution."
)
NOT_A_PHOTO = N_("This file is damaged, or is not a JPEG, PNG or HEIC photo. Take the photo again.")
_NOT_YOURS = N_(
    "This is not the answer page of your own sheet for this assignment. Check the top of the page."
)
_NO_PAGE = N_("No answer page can be seen. Photograph the whole page, with its four black squares.")
_GRAPH_PAPER = N_("This is the graph paper. Photograph the side that has your answers.")
_FAINT = N_("No writing can be seen clearly. Write with a black or blue pen, and avoid glare.")
_ADVICE = {
    Refusal.BLANK: _NO_PAGE,
    Refusal.NOT_AN_ANSWER_PAGE: _NO_PAGE,
    Refusal.OTHER_TD: _NOT_YOURS,
    Refusal.OTHER_ISSUE: _NOT_YOURS,
    Refusal.UNKNOWN_LAYOUT: N_("This page cannot be read here. Type your answers, and tell your instructor."),
    Refusal.SEVERAL_PAGES: N_("Several pages can be seen. Photograph one at a time."),
    Refusal.NO_CODE: N_("The page's QR codes cannot be read. Uncover them, and hold the phone still."),
    Refusal.NOT_ALIGNED: N_("The cells cannot be made out. Lay the page flat, and photograph it from above."),
    Refusal.TOO_SMALL: N_("The page is too small on the photo. Come closer, so that it fills the frame."),
    Refusal.BLURRED: N_("The photo is blurred. Hold the phone still, in good light."),
    Refusal.FAINT: _FAINT,
}


@dataclass(frozen=True)
class Written:
    """One answer on a photo."""

    text: str
    """Its likeliest reading, as it would be typed."""
    is_sure: bool
    """Only a sure text goes in the draft. With no text, the answer is surely blank."""
    crop: Crop | None


def read_photo(td: TD, record: Record, sheet_id: str, content: bytes) -> dict[str, Written] | str:
    """The answers by question id; or advice, as a text to translate."""
    import cv2
    from PIL import Image

    from tdgen.paper.scanning.pictures import BadFile, TooManyPixels

    cv2.setNumThreads(1)
    try:
        reading, jpeg = read_picture(td, record, content, MOST_PIXELS)
    except BadFile as error:
        return TOO_LARGE if isinstance(error, TooManyPixels) else NOT_A_PHOTO
    if advice := _advice(reading, ClassCodes(td.settings.id, record), sheet_id):
        return advice
    layout = reading.code and read_layout(td.keys, reading.code.layout)
    assert layout
    page = Image.open(io.BytesIO(jpeg))
    units = {part.label(question): question.unit.text for part in td.parts for question in part.questions}
    return {
        label: Written(
            _as_typed(answer, layout.questions[label].unit, units[label]),
            answer.is_sure,
            crop_from(page, layout, reading, label),
        )
        for label, answer in reading.answers.items()
        if label in units
    }


def _advice(reading: PageReading, codes: ClassCodes, sheet_id: str) -> str:
    """Of a page that is not theirs, it tells nothing else."""
    if reading.code and not ((sheet := codes.sheet(reading.code)) and sheet.sheet_id == sheet_id):
        return _NOT_YOURS
    if reading.refusal:
        return _ADVICE[reading.refusal]
    if not reading.answers:
        return _GRAPH_PAPER
    return _FAINT if all(its.doubt == "empty_page" for its in reading.answers.values()) else ""


def _as_typed(answer: AnswerReading, printed_unit: str, unit: str) -> str:
    """The question may ask for another unit than when the page was printed."""
    return f"{answer.text} {printed_unit}" if answer.text and printed_unit not in ("", unit) else answer.text
