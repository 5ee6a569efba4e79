"""What the grader says of one answer."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum, auto

from tdgen.grading.diagnosis import Diagnosis
from tdgen.locale import to_say
from tdgen.quantities.handwriting import without_scan_tag

WAIVER = "late"
"""In place of a question's id, among a student's decisions: their late penalty is waived."""


WAITING = "waiting"
"""The reason of a review that needs nobody: it ends once another answer's has."""


class Status(StrEnum):
    """Each is written in files and JSON as its name in small letters."""

    CORRECT = auto()
    CARRIED = auto()
    PARTIAL = auto()
    UNIT = auto()
    MISTAKE = auto()
    WRONG = auto()
    BLANK = auto()
    REVIEW = auto()


STATUS_WORDS = {
    Status.CORRECT: to_say("correct"),
    Status.CARRIED: to_say("carried"),
    Status.PARTIAL: to_say("partial"),
    Status.UNIT: to_say("unit"),
    Status.MISTAKE: to_say("mistake"),
    Status.WRONG: to_say("wrong"),
    Status.BLANK: to_say("blank"),
    Status.REVIEW: to_say("review"),
}


@dataclass(frozen=True)
class Decision:
    """The instructor's word on one answer. It holds only while that answer and the data stay the same."""

    typed: str
    issue: int
    credit: float | None = None
    read_as: str | None = None
    """What the student meant; it is graded in place of what they typed."""
    comment: str = ""

    @property
    def settles(self) -> bool:
        return self.credit is not None or self.read_as is not None


@dataclass(slots=True)
class Verdict:
    status: Status
    credit: float = 0.0
    reason: str = ""
    """Why a review (see `render.unread`), or which partial credit (see `render.explanation`)."""
    detail: str = ""
    """The mistake's name, or the word that the reason quotes."""
    sources: tuple[str, ...] = ()
    """The earlier questions whose answers, as the student gave them, lead to this one."""
    diagnosis: Diagnosis | None = None
    """Of a mistake: the slip, and the working that gives the student's figure."""
    explained: bool = False
    """Some slip surely gives this answer, even if none can be named."""
    typed: str = ""
    picture: str = ""
    """Of a scanned answer: its crop, by its name among the stored scans."""
    show: Callable[[str], str] | None = None
    figure: float | None = None
    """Of a number: as read, in the question's unit. None if the handwriting leaves a doubt."""
    provisional: bool = False
    """Under review, or may change once an earlier answer under review is settled."""
    decision: Decision | None = None

    @property
    def needs_a_person(self) -> bool:
        return self.status == Status.REVIEW and self.reason != WAITING

    @property
    def shown(self) -> str:
        """`typed`, for people to read."""
        return without_scan_tag(self.typed)

    def read_as(self, language: str = "en") -> str:
        return self.show(language) if self.show else ""
