"""A marked exercise, cut down to what its reader may see."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from tdgen.grading.verdict import Status, Verdict
from tdgen.render.blocks import Prose
from tdgen.render.content import solution_of
from tdgen.render.explanation import explanation
from tdgen.render.html.blocks import html_blocks, inline_html
from tdgen.render.slip_text import slip_working
from tdgen.web.exercises.forms import Box, ExerciseForm
from tdgen.web.exercises.withholding import Withheld


@dataclass(frozen=True)
class Line:
    """What may not be seen is left empty, so that no page can print it by mistake."""

    box: Box | None
    """None for a step that is not asked."""
    typed: str = ""
    read_as: str = ""
    is_written: bool = False
    """Whether there is a picture of the answer."""
    status: str = ""
    earned: float = 0.0
    why: str = ""
    their_working: str = ""
    """The lines that give the student's figure, under the slip that `why` names."""
    comment: str = ""
    expected: str = ""
    working: str = ""
    held: bool = False
    cut: bool = False
    """Whether its working waits for another question's key."""


def corrected(
    form: ExerciseForm, verdicts: Mapping[str, Verdict], withheld: Withheld, *, marks: bool, key: bool
) -> Sequence[Line]:
    """A question that is withheld shows neither mark nor key."""
    language = form.language
    lines = {}
    for box, question in zip(form.boxes, form.part.questions, strict=True):
        verdict = verdicts.get(box.label, Verdict(Status.BLANK))
        read_as = verdict.read_as(language)
        if verdict.picture and not read_as and verdict.reason != "decided":
            read_as = verdict.shown
        line = Line(box, verdict.shown, read_as, bool(verdict.picture), held=question.id in withheld.keys)
        if marks and not line.held:
            line = replace(line, status=verdict.status, earned=verdict.credit * box.points)
        if key and question.id not in withheld.values:
            order = form.variant.orders.get(question.id, ())
            line = replace(line, expected=question.printed(form.solution, order, language))
        # A diagnosis or a comment may quote a key.
        if line.status and key and question.id not in withheld.workings:
            why = _why(form, verdict)
            theirs = (
                slip_working(verdict.diagnosis, form.part.exercise, language) if verdict.diagnosis else []
            )
            if not withheld.quoted_by([Prose(why), *theirs]):
                line = replace(
                    line,
                    why=Markup(inline_html(why, language)),
                    their_working=Markup(html_blocks(theirs, language)),
                )
            line = replace(line, comment=verdict.decision.comment if verdict.decision else "")
        lines[box.label] = line
    if not key or all(line.held for line in lines.values()):
        return list(lines.values())
    worked = []
    for answered in solution_of(form.part, form.statement, form.solution, language):
        line = lines[answered.asked.label] if answered.asked else Line(None)
        # A question that was left out must not come back as a step that is not asked.
        cut = answered.asked.question.id in withheld.workings if answered.asked else withheld.keys
        if not cut and not withheld.quoted_by(answered.working):
            worked.append(replace(line, working=Markup(html_blocks(answered.working, language))))
        elif line.box:
            worked.append(replace(line, cut=not line.held))
    return worked


def _why(form: ExerciseForm, verdict: Verdict) -> str:
    plain = verdict.status in (Status.CORRECT, Status.WRONG, Status.BLANK) and not verdict.reason
    if plain and not verdict.provisional:
        return ""
    return explanation(verdict, form.part, form.solution, form.language)
