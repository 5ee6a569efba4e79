"""`review.xlsx`: the answers that a person must look at, and what that person decides."""

import contextlib
import hashlib
import json
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError, suggestion
from tdgen.grading.class_list import ClassList
from tdgen.grading.marks import StudentResult, mark_student
from tdgen.grading.verdict import Decision
from tdgen.locale import say, to_say
from tdgen.quantities import MAX_CELL_LENGTH, format_number, read_quantity
from tdgen.quantities.handwriting import without_scan_tag
from tdgen.storage.overrides import Changes, Decisions, change_decisions, read_decisions
from tdgen.storage.review_files import (
    EDITED,
    misplaced_copies,
    put_away,
    review_copies,
    review_path,
    review_rows,
)
from tdgen.storage.review_writing import AS_READ, with_writing
from tdgen.tables.formats.cells import EMPTY, TableCell, quoted
from tdgen.tables.formats.writing import Sheet, Value, write_xlsx
from tdgen.tables.identity import Directory
from tdgen.tables.question_titles import QuestionTitles
from tdgen.tables.results import expected_answer, why
from tdgen.tables.senders import directory_of
from tdgen.tables.times import looks_like_date

REVIEW_FORMAT = 1
MAX_COMMENT_LENGTH = 1000
_HEADER = (
    to_say("id"),
    to_say("name"),
    to_say("question"),
    to_say("typed"),
    to_say("expected"),
    to_say("reason"),
    to_say("out of"),
    *EDITED,
)
_NOTE = to_say(
    "Give a credit from 0 to 1, or write what the student meant, which is also carried forward. "
    "A comment goes on their feedback. For any other answer, add a row with its id and question. "
    "Save, then grade again."
)


def write_review(everyone: ClassList, results: Sequence[StudentResult], decisions: Decisions) -> None:
    """Open questions first, then every decision made so far."""
    rows: list[tuple[list[Value], str]] = []
    td, questions = everyone.td, everyone.td.questions()
    for owner, result, label, decision in everyone.reviewed(results, decisions):
        verdict = result.answers.get(label)
        typed = verdict.typed if verdict else ""
        if decision and not (verdict and verdict.decision):
            # Empty cells, so that nothing of the old decision passes to the new answer unseen.
            old = ", ".join(filter(None, _edited_cells(decision)))
            about = without_scan_tag(decision.typed)
            reason = say(
                "NOT APPLIED: '{old}' was about '{about}'. Decide again, or put - as credit.",
                old=old,
                about=about,
            )
            decision = None
        else:
            reason = why(td, result, label)
        edited = _edited_cells(decision)
        stamp = json.dumps([REVIEW_FORMAT, everyone.issue, _digest(edited), typed, [owner.student.id, label]])
        known = [owner.student.id, owner.student.name, label, without_scan_tag(typed)]
        known += [expected_answer(td, result, label), reason]
        row: list[Value] = [*known, round(questions[label].points, 2), *edited, stamp]
        rows.append((row, verdict.picture if verdict else ""))
    rows.sort(key=lambda its: bool(its[0][7] or its[0][8]))
    widths = (14, 24, 10, 22, 18, 52, 7, 8, 16, 36, 0.1)
    header = [*map(say, _HEADER), "tdgen"]
    sheet = Sheet(
        say("review"), header, [row for row, _ in rows], widths, editable=(7, 8, 9), note=say(_NOTE)
    )
    write_xlsx(review_path(td), [with_writing(sheet, td.keys, [crop for _, crop in rows])])


def waiting_decisions(td: TD) -> Iterator[tuple[str, str]]:
    """The questions and answers decided in the review files, whether `grade` has read them or not."""
    for path in (review_path(td), *review_copies(td)):
        with contextlib.suppress(TdgenError):  # there is none, or `grade` will say what is wrong with it
            for place, row in review_rows(path, []):
                stamp = _stamp(row.get("tdgen", EMPTY).text, place)
                if stamp and any(row[column].text.strip() for column in EDITED):
                    yield stamp[3][1], stamp[2]


def take_review(everyone: ClassList, record: Record, problems: list[str]) -> Decisions:
    """Stores what has been decided in the review files, and returns all the decisions."""
    td = everyone.td
    main, copies, earlier = review_path(td), review_copies(td), read_decisions(td)
    stored = td.keys / "overrides.json"
    changes: dict[tuple[str, str], Decision | None] = {}
    places: dict[tuple[str, str], str] = {}
    for path in [main, *copies] if main.exists() else copies:
        is_old = path != main and stored.exists() and path.stat().st_mtime < stored.stat().st_mtime
        for place, key, decision, digest in _edits(everyone, record, path, problems):
            now = earlier.get(key[0], {}).get(key[1])
            if is_old and now != decision and _digest(_edited_cells(now)) != digest:
                problems.append(
                    say(
                        "{place}: not applied, as {key} has been decided since.",
                        place=place,
                        key=", ".join(key),
                    )
                )
            elif changes.setdefault(key, decision) != decision:
                raise TdgenError(
                    say(
                        "{place}: {places} decides {key} otherwise. Remove one.",
                        place=place,
                        places=places[key],
                        key=", ".join(key),
                    )
                )
            else:
                places[key] = place
                if now and now != decision and _digest(_edited_cells(now)) != digest:
                    problems.append(
                        say(
                            "{place}: for {key}, it replaces '{old}', decided on the instructor's pages.",
                            place=place,
                            key=", ".join(key),
                            old=", ".join(filter(None, _edited_cells(now))),
                        )
                    )
    decisions = change_decisions(td, changes)
    problems += [
        say(
            "{copy}: its decisions were read, and it was moved to {target}.",
            copy=copy,
            target=put_away(copy),
        )
        for copy in copies
    ]
    problems += [
        say(
            "{copy} was not read. If it holds decisions on this TD, move it into {results}.",
            copy=copy,
            results=td.results,
        )
        for copy in misplaced_copies(td)
    ]
    return decisions


def workbook_edits(everyone: ClassList, record: Record) -> Changes:
    """What `take_review` would take from `review.xlsx`."""
    return {key: decision for _, key, decision, _ in _edits(everyone, record, review_path(everyone.td), [])}


def _edits(
    everyone: ClassList, record: Record, path: Path, problems: list[str]
) -> Iterator[tuple[str, tuple[str, str], Decision | None, str]]:
    """Each row edited since it was written: its place, its answer, the decision and the earlier digest.

    Untouched rows never undo the portal's decisions.
    """
    td, directory = everyone.td, directory_of(record)
    if record.kind.is_anonymous:
        directory = Directory(issued.student for issued in {**everyone.papers, **everyone.people}.values())
    titles = QuestionTitles(list(td.questions()))
    for place, row in review_rows(path, problems):
        edited = [row[column].text.strip() for column in EDITED]
        stamp = _stamp(row.get("tdgen", EMPTY).text, place)
        if stamp[1] == _digest(edited) if stamp else not any(edited):
            continue
        student, note = directory.find(row["id"].text.strip())
        title = titles.read(label := row["question"].text.strip())
        if student is None:
            raise TdgenError(say("{place}: {note}. Correct the id.", place=place, note=note))
        if title is None:
            raise TdgenError(
                say(
                    "{place}: there is no question '{label}'. {suggestion}",
                    place=place,
                    label=label,
                    suggestion=suggestion(label, td.questions()),
                )
            )
        _check_unspoilt(row, place)
        key = student.id, title.question
        # A row copied from another keeps that one's stamp, which is not about this answer.
        if not stamp or stamp[3] != list(key):
            stamp = (record.issue, _digest(_edited_cells(None)), _typed_now(everyone, *key), [])
            problems += [say("{place}: {note}.", place=place, note=note)] if note else []
        if edited[1].casefold() == AS_READ and "writing" in row:
            edited[1] = without_scan_tag(stamp[2])
            if not edited[1]:
                raise TdgenError(
                    say(
                        "{place}: nothing was read here. Type what is written, or give a credit.", place=place
                    )
                )
        decision = make_decision(stamp[2], stamp[0], *("" if e == "-" else e for e in edited), place=place)
        yield place, key, decision, stamp[1]


def _check_unspoilt(row: Mapping[str, TableCell], place: str) -> None:
    """A date is not taken back to a fraction: 1 May 2020 may have been 1/5 or 5/20."""
    for column in ("credit", "meant"):
        cell = row[column]
        as_text = column == "credit" and looks_like_date(cell.text.strip())  # as a CSV file holds it
        if cell.kind in ("date", "error") or as_text:
            message = say(
                "{place}: the spreadsheet made {text} of what you typed under '{column}'. Format the "
                "cell as Text and type it again.",
                place=place,
                text=quoted(cell.text),
                column=say(column),
            )
            if column == "credit" and cell.kind != "error":
                message += say(" Or write a fraction such as 1/2 as 50 %.")
            raise TdgenError(message)


def _typed_now(everyone: ClassList, student_id: str, label: str) -> str:
    """The answer that counts at present."""
    marking = everyone.marking(student_id, {}) if everyone.find(student_id) else None
    verdict = marking and mark_student(everyone.td, *marking).answers.get(label)
    return verdict.typed if verdict else ""


def make_decision(
    typed: str, issue: int, credit: str, meant: str, comment: str, *, place: str
) -> Decision | None:
    """From the three things that an instructor types; None when all are empty."""
    share = _share(credit) if credit else None
    if share is not None and not 0 <= share <= 1:
        raise TdgenError(
            say(
                "{place}: the credit '{credit}' is not from 0 to 1. Write 1, 0,5 or 50 %.",
                place=place,
                credit=credit,
            )
        )
    if len(comment) > MAX_COMMENT_LENGTH or len(meant) > MAX_CELL_LENGTH:
        raise TdgenError(
            say(
                "{place}: a comment is at most {max_comment_length} characters, and an answer "
                "{max_cell_length}. Shorten it.",
                place=place,
                max_comment_length=MAX_COMMENT_LENGTH,
                max_cell_length=MAX_CELL_LENGTH,
            )
        )
    return Decision(typed, issue, share, meant or None, comment) if credit or meant or comment else None


def _share(credit: str) -> float:
    """From 0,5 or 50 % or 1/2; negative when it is none of these."""
    # NFKC spells ½ out, with a fraction slash.
    if fraction := re.fullmatch(r"\s*(\d{1,3})\s*[/⁄]\s*(\d{1,3})\s*", unicodedata.normalize("NFKC", credit)):
        return int(fraction[1]) / int(fraction[2]) if int(fraction[2]) else -1
    reading = next(iter(read_quantity(credit).readings), None)
    percent = reading and reading.unit and reading.unit.text == "%"
    return reading.figure / (100 if percent else 1) if reading and (percent or not reading.unit) else -1


def _edited_cells(decision: Decision | None) -> list[str]:
    if decision is None:
        return ["", "", ""]
    credit = "" if decision.credit is None else format_number(decision.credit, figures=None, style="plain")
    return [credit, decision.read_as or "", decision.comment]


def _digest(edited: Sequence[str]) -> str:
    return hashlib.sha256(json.dumps([" ".join(text.split()) for text in edited]).encode()).hexdigest()[:12]


def _stamp(text: str, place: str) -> tuple[int, str, str, list[str]] | None:
    """The issue, the digest of the edited cells, the answer and its owner, when the row was written."""
    try:
        version, issue, digest, typed, owner = json.loads(text)
    except (ValueError, TypeError):
        return None
    if version != REVIEW_FORMAT:
        raise TdgenError(say("{place}: this file is from a newer tdgen. Upgrade tdgen.", place=place))
    return issue, digest, typed, owner
