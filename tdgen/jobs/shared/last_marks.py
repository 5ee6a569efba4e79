"""Whether the marks of the last grading can be passed on."""

import contextlib
from collections.abc import Iterator, Mapping
from dataclasses import replace

from tdgen.assignment.record import Issued, Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import explain_os_error, remove, write_file
from tdgen.grading.key_copies import without_key_tables
from tdgen.grading.marks import mark_student
from tdgen.grading.submission import by_student
from tdgen.jobs.people.enrolling import for_class
from tdgen.locale import say
from tdgen.storage.answers import kept_answers, read_kept
from tdgen.storage.graded import Graded, History, read_history
from tdgen.storage.issued import open_record
from tdgen.storage.overrides import read_decisions
from tdgen.storage.portal.submissions import portal_answers
from tdgen.storage.review_files import review_copies, review_path

_NOTICE = "UNFINISHED.txt"


def last_grading(td: TD, record: Record) -> History:
    """The marks must be the students' own, for the sheets now in their hands."""
    history = read_history(td)
    if history is None or history.issue != record.issue:
        raise TdgenError(
            say(
                "{path}: this TD has not been graded since it was reissued. Run 'tdgen grade {path} "
                "ANSWERS' first.",
                path=td.path,
            )
            if history
            else say(
                "{path}: this TD has not been graded. Run 'tdgen grade {path} ANSWERS' first.", path=td.path
            )
        )
    if is_from_the_key(td, record, history):
        raise TdgenError(
            say(
                "{path}: the last results give full marks that the students' answers do not earn, as "
                "when an earlier tdgen graded key.csv. Run 'tdgen grade {path}' to get the real marks "
                "back.",
                path=td.path,
            )
        )
    return history


def graded_people(record: Record, graded: Mapping[str, Graded]) -> Mapping[str, Issued]:
    """Those of the roster; with no roster, those whom the answers named or who had a mark."""
    if not record.kind.is_anonymous:
        return record.people
    sheet = replace(next(iter(record.students.values())), listed=True)
    return {
        key: replace(sheet.held_by(replace(its.signed, id=key)), has_id=bool(its.signed.id))
        for key, its in graded.items()
        if its.signed and (its.signed.id or its.signed.name or its.mark is not None)
    }


def is_from_the_key(td: TD, record: Record, history: History) -> bool:
    """The first release stored a trial's marks: nobody absent, and full marks with no work behind them."""
    marks = {key: its.mark for key, its in history.students.items() if key in record.students}
    if history.format > 1 or history.issue != record.issue or None in marks.values():
        return False
    full = [key for key, mark in marks.items() if mark == history.total]
    if not full:
        return False
    try:
        open_record(td)
    except TdgenError:  # the TD file has changed, and nothing can be marked again
        return len(full) == len(marks)
    kept, portal = kept_answers(td, record.issue), portal_answers(td, record)
    from_files = without_key_tables(td, record, kept.submissions) if kept else []
    work, decisions = by_student([*(portal.submissions if portal else ()), *from_files]), read_decisions(td)
    if any(key not in work and key not in decisions for key in full):
        return True
    td = for_class(td, record, lambda _: None)
    return 2 * len(full) > len(marks) and any(
        mark_student(td, record.students[key], record.issue, work.get(key, ()), decisions.get(key, {})).mark
        != td.settings.total
        for key in full
    )


@contextlib.contextmanager
def replacing_results(td: TD) -> Iterator[list[str]]:
    """A notice stands among the results for as long as some may be older than others, even after a crash.

    Yields a list for the lines about files that stay out of date.
    """
    notice, outdated = td.results / _NOTICE, list[str]()
    write_file(
        notice,
        say(
            "The last grading did not finish, so the marks and the feedback in {results} may be from "
            "different gradings. Grade again.",
            results=td.results,
        )
        + "\n",
    )
    try:
        yield outdated
    except (TdgenError, OSError) as error:
        cause = explain_os_error(error) if isinstance(error, OSError) else error
        raise TdgenError(
            say(
                "{cause} Until then, the marks and the feedback in {results} may be from different gradings.",
                cause=cause,
                results=td.results,
            )
        ) from error
    if outdated:
        write_file(notice, "\n".join(outdated) + "\n")
    else:
        remove(notice)


def changes_since_grading(td: TD, record: Record) -> list[str]:
    """A line for the instructor if the last marks, or their feedback, may be out of date."""
    graded = (td.keys / "graded.json").stat().st_mtime
    kept, portal = read_kept(td), portal_answers(td, record)
    inputs = [td.path, td.keys / "overrides.json", review_path(td), *(kept.files if kept else ())]
    changed = [path.name for path in inputs if path.exists() and path.stat().st_mtime > graded]
    changed += [path.name for path in review_copies(td)]
    if portal and any(its.time and its.time.timestamp() > graded for its in portal.submissions):
        changed.append(say("the portal's answers"))
    causes = [say("changed since the last grading: {changed}", changed=", ".join(changed))] if changed else []
    if (notice := td.results / _NOTICE).exists():
        causes.append(say("the last grading did not finish (see {notice})", notice=notice))
    return [
        say("{path}: {cause}. Grade again, then repeat this.", path=td.path, cause=cause) for cause in causes
    ]
