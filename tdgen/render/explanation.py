"""Why an answer got its mark, in words for the student."""

from tdgen.assignment.part import Part
from tdgen.exercise.solution import Solution
from tdgen.grading.verdict import WAITING, Status, Verdict
from tdgen.locale import N_, translator
from tdgen.render.content import listed
from tdgen.render.slip_text import slip_sentence
from tdgen.render.unread import why_proof, why_unread

_REASONS = {
    "correct": N_("Correct."),
    "alternative": N_("Correct, by another accepted method."),
    "wrong": N_("Incorrect: see the worked solution."),
    "blank": N_("No answer."),
    "unit": N_("The figure is right, but not in the stated unit."),
    "near": N_("Close, but outside the tolerance."),
    "not_numeric": N_("The form is right, but the coefficients had to be replaced by their values."),
    "not_whole": N_("It had to be rounded to a whole number."),
    "decided": N_("Marked by the teacher."),
}


def explanation(verdict: Verdict, part: Part, solution: Solution, language: str) -> str:
    """Markdown with `$math$`. It quotes nothing of the student's but the letters of an unknown name."""
    _ = translator("documents", language).gettext
    sources = listed([part.printed_label(name) for name in verdict.sources], language)
    if verdict.diagnosis:
        sentences = [slip_sentence(verdict.diagnosis, part.exercise, solution, language)]
    elif verdict.reason == "same_slip":
        sentences = [_("The same slip as in {sources}: it costs you only once.", sources=sources)]
    elif verdict.reason == "impossible":
        sentences = [
            _(
                "This follows from your error in {sources}, but no such value can exist.",
                sources=sources,
            )
        ]
    elif verdict.status == Status.CARRIED:
        sentences = [
            translator("documents", language).ngettext(
                "Correctly worked from your answer to {sources}.",
                "Correctly worked from your answers to {sources}.",
                len(verdict.sources),
                sources=sources,
            )
        ]
    elif verdict.reason == WAITING:
        sentences = [why_unread(verdict.reason, verdict.detail, language)]
    elif verdict.status == Status.REVIEW:
        sentences = [why_unread(verdict.reason, verdict.detail, language), _("The teacher will check this.")]
    elif verdict.detail:
        sentences = [why_proof(verdict.reason, verdict.detail, language)]
    else:
        sentences = [why_marked(verdict.reason or verdict.status, language)]
        sentences += [_("Given your answer to {sources}.", sources=sources)] if sources else []
    if verdict.provisional and verdict.status != Status.REVIEW:
        sentences.append(_("May change: an earlier answer is still to be checked."))
    return " ".join(sentences)


def why_marked(reason: str, language: str) -> str:
    """`reason` is a verdict's, or its status when it has none."""
    return translator("documents", language).gettext(_REASONS[reason])
