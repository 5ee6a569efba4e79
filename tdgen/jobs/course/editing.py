"""Making a TD file and changing it. A change is tried before it is written, and overwrites no other."""

import contextlib
import glob
import re
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from tdgen.assignment.issuing import conflicts
from tdgen.assignment.td import TD
from tdgen.assignment.tdfile import TdFile
from tdgen.errors import TdgenError
from tdgen.exercise.folders import find_exercise
from tdgen.files import move, read_source, write_file
from tdgen.jobs.course.folder import backup_path, inside, td_files
from tdgen.jobs.init import starting_text
from tdgen.jobs.shared.documents import checked_logo
from tdgen.locale import say
from tdgen.storage.issued import is_issued, issued_record
from tdgen.storage.moodle_variants import codes_path, misfits, read_codes
from tdgen.storage.td_edits import Edits, edited
from tdgen.storage.td_file import td_from

_WRITING = threading.Lock()


class ChangedMeanwhile(TdgenError):
    def __init__(self, path: Path) -> None:
        super().__init__(
            say(
                "{name} was changed elsewhere after you opened this page, so your change was not "
                "saved. Here is the TD as it now stands.",
                name=path.name,
            )
        )


@dataclass(frozen=True)
class Change:
    before: TD
    after: TD
    voids_sheets: Sequence[str]
    """Why the sheets that were issued could no longer be graded."""
    voids_bank: Sequence[str]
    """The same for the questions exported to Moodle."""

    @property
    def voids(self) -> bool:
        return bool(self.voids_sheets or self.voids_bank)


def proposed(td: TD, edits: Edits) -> Change:
    after = td_from(edited(td.source, edits))
    if ("header", "logo") in edits.values:
        checked_logo(after)
    sheets, bank = ([why for why in find(after) if why not in [*find(td)]] for find in (voided, _bank_voided))
    return Change(td, after, sheets, bank)


def voided(td: TD) -> list[str]:
    return list(conflicts(td, issued_record(td))) if is_issued(td) else []


def _bank_voided(td: TD) -> Iterator[str]:
    for exported in {(its.number, its.template): its for its in read_codes(td).values()}.values():
        for why in misfits(td, exported):
            yield say("exercise {number}: {why}", number=exported.number, why=why)


def fitting_copy(td: TD) -> TD | None:
    """The TD file as it last was when it fitted its sheets, if the desk has changed it since."""
    home = td.path.parent
    copies = inside(home, home / "backups").glob(f"{glob.escape(td.path.stem)}-*.toml")
    for path in sorted(filter(Path.is_file, copies), key=lambda its: -its.stat().st_mtime_ns):
        with contextlib.suppress(TdgenError):
            earlier = td_from(TdFile(td.path, read_source(inside(home, path))))
            if earlier.settings.id == td.settings.id and not voided(earlier):
                return earlier
    return None


def go_back(td: TD) -> None:
    if earlier := fitting_copy(td):
        commit(Change(td, earlier, (), ()), keep_copy=True)


def commit(change: Change, *, keep_copy: bool = False) -> None:
    """Before a change that voids anything, the file is copied to backups/."""
    path, before = change.before.path, change.before.source.text
    with _WRITING:
        if read_source(path) != before:
            raise ChangedMeanwhile(path)
        if change.voids or keep_copy:
            write_file(backup_path(path), before)
        if change.after.source.text != before:
            write_file(path, change.after.source.text, durable=True)


def is_draft(td: TD) -> bool:
    """Nobody can have been given its data."""
    return not is_issued(td) and not codes_path(td).exists()


def discard(td: TD) -> None:
    if not is_draft(td):
        raise TdgenError(say("This TD has sheets or a Moodle quiz, so it stays."))
    move(td.path, backup_path(td.path))


def with_exercises(td: TD, names: Sequence[str]) -> Edits:
    """Where all state their points, these are scaled to the total, and a newcomer gets their mean."""
    stated = [its.points for its in td.settings.exercise if its.points is not None]
    is_full = len(stated) == len(td.parts) or sum(stated) >= td.settings.total
    points = {"points": round(sum(stated) / len(stated), 2)} if is_full else {}
    added = [{"template": _known(name, td.path.parent), **points} for name in names]
    return Edits(order=[*range(len(td.parts)), *added])


def new_td(home: Path, language: str, chapter: str | None = None, exercises: Sequence[str] = ()) -> TD:
    """It has a seed of its own, the next free number, and the header of the TD last changed."""
    if not chapter and not exercises:
        raise TdgenError(say("Tick at least one exercise."))
    with _WRITING:
        others = [entry for entry in td_files(home) if entry.settings]
        taken = {entry.settings.id.casefold() for entry in others if entry.settings}
        taken |= {
            path.stem.casefold() for its in ("*", "answer_keys/*", "build/*") for path in home.glob(its)
        }
        number = next(n for n in count(1) if f"td{n}" not in taken)
        source = TdFile(home / f"td{number}.toml", starting_text(chapter))
        edits = Edits({("id",): f"td{number}", ("language",): language})
        if not chapter:
            edits.order = [{"template": _known(name, home)} for name in exercises]
        if last := max(others, key=lambda entry: entry.path.stat().st_mtime, default=None):
            assert last.settings
            header = last.settings.header.model_dump(exclude_defaults=True, exclude={"instructions"})
            edits.values |= {("header", key): text for key, text in header.items()}
            edits.values["schedule", "timezone"] = last.settings.schedule.timezone
        td = td_from(edited(source, edits))
        td = td_from(edited(td.source, Edits({("title",): _title(td, number, chapter)})))
        write_file(td.path, td.source.text, durable=True)
    return td


def _title(td: TD, number: int, chapter: str | None) -> str:
    language = td.settings.language
    if chapter and language == "fr":  # the language in which the chapters are written
        return re.sub(r"N° \d+", f"N° {number}", td.settings.title)
    subject = td.parts[0].exercise.texts(language).title
    return f"TD N° {number} : {subject}"[:200] if language == "fr" else f"TD {number}: {subject}"[:200]


def _known(name: str, home: Path) -> str:
    return find_exercise(name, home).name
