"""Gathering a TD's answers from the portal, files and scans, and keeping the key apart from them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.grading.attempts import is_filled
from tdgen.grading.key_copies import is_key_table, without_key_tables
from tdgen.grading.submission import Submission
from tdgen.jobs.papers.merging import with_papers
from tdgen.jobs.papers.pile import sort_scans
from tdgen.jobs.papers.problems import pile_problems
from tdgen.jobs.papers.submissions import paper_submissions
from tdgen.locale import say, say_count
from tdgen.moodle.responses import responses_reader
from tdgen.storage.answers import Kept, keep_answers, read_kept
from tdgen.storage.portal.submissions import portal_answers
from tdgen.storage.review_files import is_review, review_path
from tdgen.storage.scans import PICTURE_SUFFIXES
from tdgen.tables.answers import Answers, read_answers
from tdgen.tables.corrected_ids import CorrectedDirectory
from tdgen.tables.formats.cells import Table
from tdgen.tables.identity import Directory
from tdgen.tables.senders import directory_of

TRIAL_FOLDER = "trial"


class Collected(NamedTuple):
    answers: Answers
    files: Sequence[Path]
    trial: str = ""
    """The table that is the key, when that is what was named. Nothing has then been stored."""


def collect_answers(td: TD, record: Record, named: Sequence[Path]) -> Collected:
    """With no file named, those of the last grading."""
    if scans := [
        path
        for path in named
        if path.suffix.lower() in PICTURE_SUFFIXES and td.settings.sheet.answers == "page"
    ]:
        raise TdgenError(
            say(
                "{file} is not a table. Read it with 'tdgen scan {path} {file}'; 'tdgen grade' then "
                "includes it, with no need to name it.",
                file=scans[0],
                path=td.path,
            )
        )
    kept = None if named else read_kept(td)
    paths, from_files = named, None
    if kept and kept.issue == record.issue:
        paths = kept.files
        from_files = None if all(path.exists() for path in paths) else _as_last_read(td, record, kept)
    if paths and from_files is None:
        keys = _KeyScreen(td, record)
        from_files = _read_files(td, record, paths, keys)
        if named and keys.is_trial(named):
            everything = [*keys.submissions, *from_files.submissions]
            return Collected(Answers(everything, from_files.problems), paths, next(iter(keys.tables)))
        from_files.problems[:0] = [
            say("{table} is the answer key, so it was left out.", table=table) for table in keys.tables
        ]
        _note_old_sheets(td, record, from_files)
        keep_answers(td, record.issue, [path.resolve() for path in paths], from_files)
    sources = [source for source in (portal_answers(td, record), from_files) if source]
    pile = sort_scans(td, record)
    if not sources and not pile.pages:
        if td.settings.sheet.answers == "page":
            raise TdgenError(
                say(
                    "{path}: there is nothing to grade. Name a file or a folder of answers, or run 'tdgen "
                    "scan' first.",
                    path=td.path,
                )
            )
        raise TdgenError(
            say("{path}: there is nothing to grade. Name a file or a folder of answers.", path=td.path)
        )
    submissions = [submission for source in sources for submission in source.submissions]
    merged = with_papers(record, submissions, paper_submissions(td, pile))
    problems = [*pile_problems(td, pile), *(line for its in (*sources, merged) for line in its.problems)]
    return Collected(Answers(merged.submissions, problems), paths)


@dataclass
class _KeyScreen:
    """Sets aside each table that is the key: it must not become anybody's work, here or on the portal."""

    td: TD
    record: Record
    tables: dict[str, Path] = field(default_factory=dict)
    submissions: list[Submission] = field(default_factory=list)
    with_work: set[Path] = field(default_factory=set)

    def __call__(self, path: Path, table: str, rows: Sequence[Submission]) -> bool:
        if _is_key_file(self.td, path) or is_key_table(self.td, self.record, table, rows):
            self.tables[table] = path
            self.submissions += rows
            return False
        if _rows(rows):
            self.with_work.add(path)
        return True

    def is_trial(self, named: Sequence[Path]) -> bool:
        """Not when the key merely lies in a folder, or in a workbook, beside real answers."""
        only_keys = set(self.tables.values()) - self.with_work
        return bool(only_keys and (not self.with_work or only_keys.intersection(named)))


def _is_key_file(td: TD, path: Path) -> bool:
    """Even if it has been edited, is another TD's, or is reached through a link."""
    real, key = path.resolve(), td.keys / "key.csv"
    in_place = real.stem.lower() == "key" and real.with_name("issued.json").exists()
    return in_place or (key.exists() and path.samefile(key))


def _as_last_read(td: TD, record: Record, kept: Kept) -> Answers:
    gone = next(path for path in kept.files if not path.exists())
    if added := [label for label in td.questions() if label not in kept.questions]:
        raise TdgenError(
            say(
                "{gone} is gone, and {added} was not asked when it was read. Name the answer files.",
                gone=gone,
                added=", ".join(added),
            )
        )
    answers = Answers(without_key_tables(td, record, kept.answers.submissions), [*kept.answers.problems])
    if len(answers.submissions) < len(kept.answers.submissions):
        answers.problems.insert(0, say("A copy of the answer key was among the files, and was left out."))
        keep_answers(td, record.issue, [path.resolve() for path in kept.files], answers)
    note = say("{gone} is gone, so the files' answers were taken as the last grading read them.", gone=gone)
    return Answers(answers.submissions, [note, *answers.problems])


def try_files(td: TD, record: Record, paths: Sequence[Path]) -> tuple[Answers, list[str], list[Path]]:
    """Stores nothing. Also gives the ids that match nobody, and the files that are only the key."""
    keys, directory = _KeyScreen(td, record), CorrectedDirectory(directory_of(record), td.settings.ids)
    answers = _read_files(td, record, paths, keys, directory)
    return (
        answers,
        list(directory.unknown),
        [its for its in keys.tables.values() if its not in keys.with_work],
    )


def _read_files(
    td: TD, record: Record, paths: Sequence[Path], keys: _KeyScreen, directory: Directory | None = None
) -> Answers:
    def refuse_review(table: Table, _: Directory) -> None:
        if is_review(table):
            raise TdgenError(
                say(
                    "{source} holds your decisions, not answers. In {folder} it is always read: put it "
                    "there, and run 'tdgen grade {path}'.",
                    source=table.source,
                    folder=review_path(td).parent,
                    path=td.path,
                )
            )

    settings, questions = td.settings, td.questions()
    return read_answers(
        paths,
        directory or CorrectedDirectory(directory_of(record), settings.ids),
        list(questions),
        zone=settings.schedule.zone,
        columns=settings.columns,
        units={label: question.unit for label, question in questions.items()},
        labels=td.printed_labels(),
        deadline=settings.schedule.due() if settings.grading.late_penalty else None,
        readers=[refuse_review, responses_reader(td, record)],
        screen=keys,
        passed_over=[td.keys / "solutions", td.keys / TRIAL_FOLDER, *td.keys.glob("results*")],
    )


def _note_old_sheets(td: TD, record: Record, answers: Answers) -> None:
    kept = read_kept(td) if record.issue > 1 else None
    if kept and kept.issue != record.issue:
        same = sorted(row[0] for row in _rows(answers.submissions) & _rows(kept.answers.submissions))
        if same:
            answers.problems.append(
                say_count(
                    "{n} student(s), such as {student}, have the very answers that were graded before the "
                    "reissue. They may answer the old sheets, whose record is issued-{issue}.json.",
                    len(same),
                    student=same[0],
                    issue=kept.issue,
                )
            )


def _rows(submissions: Iterable[Submission]) -> set[tuple[str, frozenset[tuple[str, str]]]]:
    rows = (
        (
            its.student_id,
            frozenset((label, cell.text) for label, cell in its.cells.items() if is_filled(cell)),
        )
        for its in submissions
    )
    return {row for row in rows if row[1]}
