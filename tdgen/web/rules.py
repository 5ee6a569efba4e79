"""Who may still submit, and what each student may see."""

from collections.abc import Set
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Release, Schedule
from tdgen.exercise.questions import Question
from tdgen.locale import N_
from tdgen.web.refusals import (
    CLOSED,
    NOT_OPEN,
)
from tdgen.web.site import Edition


@dataclass(frozen=True)
class Standing:
    """One student's, at one moment."""

    schedule: Schedule
    student_id: str
    now: datetime
    used: int
    released: bool
    key_seen: bool

    @property
    def due(self) -> datetime | None:
        return self.schedule.due(self.student_id)

    @property
    def closes(self) -> datetime | None:
        return self.due and self.due + timedelta(days=self.schedule.late_days)

    @property
    def opened(self) -> bool:
        return self.schedule.opening is None or self.now >= self.schedule.opening

    @property
    def late(self) -> bool:
        return self.due is not None and self.now > self.due

    @property
    def days_late(self) -> int:
        return self.schedule.days_late(self.student_id, self.now)

    @property
    def attempts_left(self) -> int:
        return max(self.schedule.attempts - self.used, 0)

    @property
    def refusal(self) -> str:
        """Why the student cannot submit, as a text to translate; empty when they can."""
        if not self.opened:
            return NOT_OPEN
        if not self.attempts_left:
            return N_("You have used all your attempts.")
        if self.closes and self.now > self.closes:
            return CLOSED
        if self.released and (self.late or self.student_id not in self.schedule.extensions):
            return N_("The results are out, so the assignment is closed.")
        return (
            N_("You have seen the worked solution, so you can no longer hand in answers.")
            if self.key_seen
            else ""
        )

    @property
    def can_submit(self) -> bool:
        return not self.refusal

    @property
    def sees_mark(self) -> bool:
        """While the student can still submit, the total and nothing more."""
        return self._reached(self.schedule.show_marks)

    @property
    def sees_key(self) -> bool:
        return not self.can_submit and self._reached(self.schedule.show_solutions)

    def _reached(self, moment: Release) -> bool:
        if not self.opened:
            return False
        if (moment == "submission" and self.used) or (moment != "release" and self.late):
            return True
        return self.released and not self.can_submit


class Roll:
    """The class at this moment."""

    def __init__(self, edition: Edition, now: datetime | None = None) -> None:
        self.edition, self.now, self.released = edition, now or datetime.now(UTC), edition.released

    def standing(self, student_id: str) -> Standing:
        schedule, store = self.edition.td.settings.schedule, self.edition.store
        used, key_seen = store.attempts_used(student_id), store.has_seen_key(student_id)
        return Standing(schedule, student_id, self.now, used, self.released, key_seen)

    def still_working(self) -> int:
        return sum(self.standing(student_id).can_submit for student_id in self.edition.listed)

    def stranded_draft(self, student_id: str) -> dict[str, str]:
        """Answers that the student has typed, and can no longer hand in."""
        if self.standing(student_id).can_submit:
            return {}
        return self.edition.store.unsent(student_id, self.edition.td.questions())

    def held_back(self) -> set[str]:
        """The questions whose key, being everybody's, waits for the last student."""
        if not self.still_working():
            return set()
        parts = self.edition.td.parts
        return {part.label(question) for part in parts for question in _common_questions(part)}


def data_behind(part: Part, question: Question) -> Set[str]:
    return part.exercise.upstream(question.reads) & part.exercise.parameters.keys()


def ignores_data(part: Part, question: Question) -> bool:
    """A proof, or a choice that its author shuffles because its answer never changes."""
    return not data_behind(part, question) or getattr(question, "shuffle", False)


def _common_questions(part: Part) -> list[Question]:
    if part.fixed:
        return list(part.questions)
    pinned = {name for name, recipe in part.recipe.items() if len(recipe.get("one_of", ())) == 1}
    # A figure that is the same for all is printed again in the working of later questions.
    if any(needed and needed <= pinned for needed in (data_behind(part, q) for q in part.questions)):
        return list(part.questions)
    return [question for question in part.questions if ignores_data(part, question)]
