"""Why an answer got its mark, in words for the student."""

from tdgen.assignment.part import Part
from tdgen.exercise.solution import Solution
from tdgen.grading.verdict import Status, Verdict
from tdgen.render.content import listed
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.wording import say


def explanation(verdict: Verdict, part: Part, solution: Solution, language: str) -> str:
    """Markdown with `$math$`. It quotes nothing of the student's but the letters of an unknown name."""
    sources = listed([f"{part.number}.{name}".replace("_", r"\_") for name in verdict.sources], language)
    if verdict.status == Status.MISTAKE:
        sentences = [
            ExerciseText(part.exercise, solution, language, secret=False).sentence("mistake", verdict.detail)
        ]
    elif verdict.status == Status.CARRIED:
        sentences = [say("carried", language, sources=sources)]
    elif verdict.status == Status.REVIEW:
        sentences = [why_unread(verdict.reason, verdict.detail, language), say("review", language)]
    else:
        sentences = [say(verdict.reason or verdict.status, language)]
        sentences += [say("from_own", language, sources=sources)] if sources else []
    if verdict.provisional and verdict.status != Status.REVIEW:
        sentences.append(say("may_change", language))
    return " ".join(sentences)


def why_unread(problem: str, detail: str, language: str) -> str:
    return say(problem, language, detail="".join(filter(str.isalnum, detail))[:20])
