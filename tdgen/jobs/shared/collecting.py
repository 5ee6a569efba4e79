"""Gathering a TD's answers from the portal and from files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.grading.attempts import is_filled
from tdgen.grading.submission import Submission
from tdgen.moodle.responses import responses_reader
from tdgen.storage.answers import Kept, keep_answers, read_kept
from tdgen.storage.portal_submissions import portal_answers
from tdgen.storage.review import review_path
from tdgen.tables.answers import Answers, read_answers


def collect_answers(td: TD, record: Record, paths: Sequence[Path]) -> tuple[Answers, Sequence[Path]]:
    """The answers, and the files that they come from. With none named, those of the last grading."""
    kept = None if paths else read_kept(td)
    from_files = None
    if kept and kept.issue == record.issue:
        paths = kept.files
        from_files = None if all(path.exists() for path in paths) else _as_last_read(td, kept)
    if paths and from_files is None:
        from_files = _read_files(td, record, paths)
    sources = [source for source in (portal_answers(td, record), from_files) if source]
    if not sources:
        raise TdgenError(f"{td.path}: there is nothing to grade. Name a file or a folder of answers.")
    submissions = [submission for source in sources for submission in source.submissions]
    return Answers(submissions, [line for source in sources for line in source.problems]), paths


def _as_last_read(td: TD, kept: Kept) -> Answers:
    gone = next(path for path in kept.files if not path.exists())
    if added := [label for label in td.questions() if label not in kept.questions]:
        raise TdgenError(
            f"{gone} is gone, and {', '.join(added)} was not asked when it was read. Name the answer files."
        )
    note = f"{gone} is gone, so the files' answers were taken as the last grading read them."
    return Answers(kept.answers.submissions, [note, *kept.answers.problems])


def _read_files(td: TD, record: Record, paths: Sequence[Path]) -> Answers:
    resolved = [path.resolve() for path in paths]
    if (review := review_path(td)).resolve() in resolved:
        raise TdgenError(f"{review} holds your decisions, and is always read. Run 'tdgen grade {td.path}'.")
    answers = read_answers(
        paths,
        [issued.student for issued in record.students.values()],
        list(td.questions()),
        columns=td.settings.columns,
        zone=td.settings.schedule.zone,
        readers=[responses_reader(td, record)],
    )
    kept = read_kept(td) if record.issue > 1 else None
    if kept and kept.issue != record.issue:
        same = sorted(row[0] for row in _rows(answers.submissions) & _rows(kept.answers.submissions))
        if same:
            answers.problems.append(
                f"{len(same)} student(s), such as {same[0]}, have the very answers that were graded before "
                f"the reissue. They may answer the old sheets, whose record is issued-{kept.issue}.json."
            )
    # Grading the key is a trial: it must not become anybody's work, here or on the portal.
    if (td.keys / "key.csv").resolve() not in resolved:
        keep_answers(td, record.issue, resolved, answers)
    return answers


def _rows(submissions: Iterable[Submission]) -> set[tuple[str, frozenset[tuple[str, str]]]]:
    rows = (
        (
            its.student_id,
            frozenset((label, cell.text) for label, cell in its.cells.items() if is_filled(cell)),
        )
        for its in submissions
    )
    return {row for row in rows if row[1]}


def changes_since_grading(td: TD, record: Record) -> list[str]:
    """A line for the instructor if the last marks may be out of date."""
    graded = (td.keys / "graded.json").stat().st_mtime
    kept, portal = read_kept(td), portal_answers(td, record)
    inputs = [td.path, td.keys / "overrides.json", review_path(td), *(kept.files if kept else ())]
    changed = [path.name for path in inputs if path.exists() and path.stat().st_mtime > graded]
    if portal and any(its.time and its.time.timestamp() > graded for its in portal.submissions):
        changed.append("the portal's answers")
    line = f"{td.path}: changed since the last grading: {', '.join(changed)}. Grade again, then repeat this."
    return [line] if changed else []
