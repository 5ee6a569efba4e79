"""Marks as tables for people, and as JSON for programs."""

from collections.abc import Mapping, Sequence
from typing import Any

from tdgen.assignment.part import split_label
from tdgen.assignment.record import Kind
from tdgen.assignment.td import TD
from tdgen.grading.marks import StudentResult
from tdgen.grading.verdict import STATUS_WORDS, Status
from tdgen.locale import say, to_say
from tdgen.quantities import round_to
from tdgen.render.explanation import explanation
from tdgen.render.plain_text import plain_text
from tdgen.tables.formats.writing import Sheet, Value, write_csv, write_xlsx

_DETAILS = (
    to_say("id"),
    to_say("name"),
    to_say("question"),
    to_say("typed"),
    to_say("read as"),
    to_say("expected"),
    to_say("status"),
    to_say("credit"),
    to_say("points"),
    to_say("why"),
    to_say("comment"),
)


def expected_answer(td: TD, result: StudentResult, label: str) -> str:
    number, name = split_label(label)
    index = number - 1
    question = td.parts[index].exercise.questions[name]
    order = result.issued.variants[index].orders.get(name, ())
    return question.printed(result.solutions[index], order, td.instructor_language)


def why(td: TD, result: StudentResult, label: str) -> str:
    index, language = split_label(label)[0] - 1, td.instructor_language
    markdown = explanation(result.answers[label], td.parts[index], result.solutions[index], language)
    return plain_text(markdown, language)


def standing(result: StudentResult) -> str:
    return (
        say("absent") if result.mark is None else say("provisional") if result.provisional else say("final")
    )


def marks_sheet(td: TD, results: Sequence[StudentResult]) -> Sheet:
    """An absent student's mark is empty, so that no average counts it as zero."""
    header = [
        say("id"),
        say("name"),
        say("group"),
        say("mark /{total:g}", total=td.settings.total),
        say("status"),
    ]
    header += [
        say("exercise {number} /{points:g}", number=part.number, points=round(part.points, 2))
        for part in td.parts
    ]
    shared = list(dict.fromkeys(column for result in results for column in _sheet_of(result)))
    late = any(result.days_late for result in results)
    rows: list[list[Value]] = []
    for result in results:
        student = result.student
        earned: list[Value] = [round_to(points, 0.01) for points in result.earned]
        earned = earned or [None] * len(td.parts)
        rows.append([student.id, student.name, student.group, result.mark, standing(result), *earned])
        rows[-1] += [result.days_late or None, round(result.penalty, 2) or None] if late else []
        rows[-1] += [_sheet_of(result).get(column) for column in shared]
    return Sheet(
        say("marks"),
        [*header, *([say("days late"), say("penalty")] if late else []), *map(say, shared)],
        rows,
    )


def _sheet_of(result: StudentResult) -> dict[str, str]:
    """Nothing for a sheet that is personal, or everybody's."""
    issued = result.issued
    if issued.team:
        return {to_say("team"): issued.team.name, to_say("sheet"): issued.sheet_id}
    return {"sheet": issued.sheet_id} if issued.kind is Kind.NUMBERED else {}


def details_sheet(td: TD, results: Sequence[StudentResult]) -> Sheet:
    questions, language = td.questions(), td.instructor_language
    rows: list[list[Value]] = [
        [
            result.student.id,
            result.student.name,
            label,
            verdict.shown,
            verdict.read_as(language),
            expected_answer(td, result, label),
            say(STATUS_WORDS[verdict.status]),
            round(verdict.credit, 4),
            round(verdict.credit * questions[label].points, 4),
            "" if verdict.status == Status.CORRECT and not verdict.reason else why(td, result, label),
            verdict.decision.comment if verdict.decision else "",
        ]
        for result in results
        for label, verdict in result.answers.items()
    ]
    return Sheet(say("details"), list(map(say, _DETAILS)), rows)


def write_results(td: TD, results: Sequence[StudentResult], others: Sequence[Sheet]) -> None:
    sheets = {"marks.csv": marks_sheet(td, results), "details.csv": details_sheet(td, results)}
    write_xlsx(td.results / "marks.xlsx", [*sheets.values(), *others])
    for name, sheet in sheets.items():
        write_csv(td.results / name, sheet.header, sheet.rows, language=td.instructor_language)


def student_json(td: TD, result: StudentResult) -> Mapping[str, Any]:
    """An absent student's answers are all blank."""
    blank = {"status": "blank", "credit": 0.0, "read_as": "", "typed": ""}
    answers = {
        label: {
            "status": verdict.status.value,
            "credit": round(verdict.credit, 6),
            "read_as": verdict.read_as().replace("\u202f", "").replace("−", "-"),
            "typed": verdict.shown,
            **({"mistake": verdict.detail, "slip": why(td, result, label)} if verdict.diagnosis else {}),
        }
        for label, verdict in result.answers.items()
    }
    return {
        "id": result.student.id,
        "name": result.student.name,
        "group": result.student.group,
        **_sheet_of(result),
        "mark": result.mark,
        "provisional": result.provisional,
        "answers": answers or dict.fromkeys(td.questions(), blank),
    }
