"""Fresh variants to practise on, which give away nothing that is graded."""

from dataclasses import dataclass, replace
from functools import lru_cache

from tdgen.assignment.part import Part
from tdgen.exercise.variants import NoVariant, Variant, draw_variant
from tdgen.web.rules import data_behind, ignores_data
from tdgen.web.site import Edition

_TRIES = 10


@dataclass(frozen=True, eq=False)
class Practice:
    part: Part
    """With the questions that may be practised, under the tolerances that the variant was drawn for."""
    variant: Variant
    withheld: frozenset[str]
    """The ids of the questions left out."""


def off_switch(part: Part) -> str:
    return f"no practice {part.number} {part.exercise.name}"


def allowed_by_file(edition: Edition, part: Part) -> bool:
    return edition.td.settings.portal.practice and part.practice


def is_on(edition: Edition, part: Part) -> bool:
    return allowed_by_file(edition, part) and not edition.accounts.is_on(off_switch(part))


@lru_cache(maxsize=1024)
def draw_practice(
    edition: Edition, part: Part, student_id: str, draw: int, key_shown: bool
) -> Practice | None:
    """The same for the same `draw`; None when nothing of the exercise can be practised safely.

    It uses the exercise's own ranges, since the TD's may fix the very values that are graded. Until
    `key_shown`, a question whose answer would be the student's graded one is left out.
    """
    exercise, index = part.exercise, part.number - 1
    graded = [issued.variants[index].data for issued in edition.record.students.values()]
    own = edition.record.students[student_id].variants[index].solve(exercise).data
    constant = {q.id for q in part.questions if ignores_data(part, q) and not key_shown}
    found: list[tuple[set[str], Variant]] = []
    for attempt in range(_TRIES if len(constant) < len(part.questions) else 0):
        key = (edition.td.settings.seed, "practice", student_id, exercise.name, str(draw), str(attempt))
        try:
            variant = draw_variant(exercise, key)
        except NoVariant:
            break
        if any(data.items() <= variant.data.items() for data in graded):
            continue
        same = {name for name, value in variant.data.items() if own[name] == value}
        repeated = {q.id for q in part.questions if data_behind(part, q) <= same and not key_shown}
        found.append((constant | repeated, variant))
        if repeated <= constant:
            break
    if not found:
        return None
    withheld, variant = min(found, key=lambda candidate: len(candidate[0]))
    questions = [
        replace(exercise.questions[q.id], points=q.points) for q in part.questions if q.id not in withheld
    ]
    return Practice(replace(part, questions=questions), variant, frozenset(withheld)) if questions else None
