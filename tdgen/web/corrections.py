"""A marked exercise, cut down to what its reader may see."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from tdgen.grading.verdict import Status, Verdict
from tdgen.render.content import solution_of
from tdgen.render.explanation import explanation
from tdgen.render.html.blocks import html_blocks, inline_html
from tdgen.web.forms import Box, ExerciseForm


@dataclass(frozen=True)
class Line:
    """What may not be seen is left empty, so that no page can print it by mistake."""

    box: Box | None
    """None for a step that is not asked."""
    typed: str = ""
    read_as: str = ""
    status: str = ""
    earned: float = 0.0
    why: str = ""
    comment: str = ""
    expected: str = ""
    working: str = ""
    held: bool = False


def corrected(
    form: ExerciseForm,
    verdicts: Mapping[str, Verdict],
    *,
    marks: bool,
    key: bool,
    held: Collection[str] = (),
    steps: bool = True,
) -> Sequence[Line]:
    """`held` questions show neither mark nor key. `steps` adds the working of those that are not asked."""
    language = form.language
    lines = {}
    for box, question in zip(form.boxes, form.part.questions, strict=True):
        verdict = verdicts.get(box.label, Verdict(Status.BLANK))
        line = Line(box, verdict.typed, verdict.read_as(language), held=box.label in held)
        if marks and not line.held:
            line = replace(line, status=verdict.status, earned=verdict.credit * box.points)
        if key and not line.held:
            order = form.variant.orders.get(question.id, ())
            line = replace(line, expected=question.printed(form.solution, order, language))
        # A diagnosis or a comment may quote the key.
        if line.status and line.expected:
            plain = verdict.status in (Status.CORRECT, Status.WRONG, Status.BLANK) and not verdict.reason
            why = (
                ""
                if plain and not verdict.provisional
                else explanation(verdict, form.part, form.solution, language)
            )
            comment = verdict.decision.comment if verdict.decision else ""
            line = replace(line, why=Markup(inline_html(why, language)), comment=comment)
        lines[box.label] = line
    if not any(line.expected for line in lines.values()):
        return list(lines.values())
    worked = []
    for answered in solution_of(form.part, form.statement, form.solution, language):
        line = lines[answered.asked.label] if answered.asked else Line(None)
        if line.held:
            worked.append(line)
        elif line.box or steps:
            worked.append(replace(line, working=Markup(html_blocks(answered.working, language))))
    return worked
