"""What was read on one scanned page, as plain data. It says nothing yet of whose page it is."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto

from tdgen.paper.page_code import PageCode
from tdgen.quantities.handwriting import SURE, Guesses, Handwriting

WHO = "who"
"""In place of a question's id: the zone for the name, with the cells for the student's id."""


class Refusal(StrEnum):
    """Why a page gives no answers that can be trusted. Each is stored as its name in small letters."""

    BLANK = auto()
    NOT_AN_ANSWER_PAGE = auto()
    OTHER_TD = auto()
    OTHER_ISSUE = auto()
    UNKNOWN_LAYOUT = auto()
    SEVERAL_PAGES = auto()
    NO_CODE = auto()
    NOT_ALIGNED = auto()
    TOO_SMALL = auto()
    BLURRED = auto()
    FAINT = auto()


@dataclass(frozen=True, slots=True)
class AnswerReading:
    pieces: tuple[Guesses, ...] = ()
    """As in `Handwriting`. None at all where nothing is written, or only a person can read."""
    doubt: str | None = None
    """A problem of `render.unread`."""
    outline: str = ""
    """Where the ink is, to tell whether another scan shows the same writing. Empty if there is none."""

    @property
    def text(self) -> str:
        return "".join(guesses[0][0] for guesses in self.pieces).strip()

    @property
    def confidence(self) -> float:
        return Handwriting(self.pieces).confidence

    @property
    def is_sure(self) -> bool:
        return not self.doubt and self.confidence >= SURE


@dataclass(frozen=True)
class PageReading:
    refusal: Refusal | None = None
    code: PageCode | None = None
    answers: Mapping[str, AnswerReading] = field(default_factory=dict)
    """By question id. A page refused for its quality has them too, each with a doubt."""
    written_id: AnswerReading | None = None
    """On a sheet that names nobody."""
    is_flat: bool = False
    """Whether its picture is the page alone, upright, with each cell where the layout has it."""


@dataclass(frozen=True)
class Crop:
    """One answer's picture."""

    jpeg: bytes
    width: float
    """In mm, on the page."""
    height: float
