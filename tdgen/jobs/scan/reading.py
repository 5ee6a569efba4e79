"""Reading pages, a few at a time in each process. Each is stored as soon as it is read."""

import contextlib
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from tdgen.assignment.record import Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import explain_os_error, patiently
from tdgen.jobs.scan.files import file_digest, named_files, shown_name
from tdgen.jobs.shared.workers import Progress, Workers
from tdgen.locale import say, to_say
from tdgen.paper.page_code import ClassCodes
from tdgen.paper.readings import Refusal
from tdgen.storage.layouts import kept_layouts, read_layout
from tdgen.storage.scans import Origin, ScannedPage, keep_page, page_keys, read_page, scans_folder

if TYPE_CHECKING:
    from tdgen.paper.scanning.reader import Reader, Scanned

_STAGE = to_say("Reading pages")
_PAGES_AT_A_TIME = 8
_Due = tuple[Path, Origin]


@dataclass
class Batch:
    """The pages of the files named in one run."""

    keys: list[str] = field(default_factory=list)
    new: int = 0
    """How many were read in this run."""
    problems: list[str] = field(default_factory=list)


def reader_for(td: TD, record: Record) -> "Reader":
    from tdgen.paper.scanning.reader import Reader

    layouts = {digest: its for digest in kept_layouts(td.keys) if (its := read_layout(td.keys, digest))}
    if not layouts:
        raise TdgenError(
            say(
                '{path}: no answer page has been made for this TD. Put answers = "page" under [sheet], '
                "run 'tdgen generate' again, and hand out those sheets.",
                path=td.path,
            )
        )
    return Reader(ClassCodes(td.settings.id, record).code("", ""), layouts)


def read_picture(td: TD, record: Record, content: bytes, most_pixels: int) -> "Scanned":
    """One photo. Nothing is stored; a file that cannot be used is a `BadFile`."""
    from tdgen.paper.scanning.pictures import photo_picture

    return reader_for(td, record).read(photo_picture(io.BytesIO(content), most_pixels))


def read_files(td: TD, record: Record, paths: Sequence[Path], jobs: int, progress: Progress) -> Batch:
    reader, folder, batch = reader_for(td, record), scans_folder(td.keys, record.issue), Batch()
    stored, due = set(page_keys(folder)), list[_Due]()
    for path, first, count in _opened(td, named_files(td, paths, batch.problems), batch.problems):
        earlier = ""
        for origin in (replace(first, number=number + 1) for number in range(count)):
            batch.keys.append(origin.key)
            known = read_page(folder, origin.key) if origin.key in stored else None
            if not known or known.reading.refusal is Refusal.UNKNOWN_LAYOUT:
                due.append((path, origin))
            elif known.origin.file != origin.file:
                earlier = known.origin.file
        batch.problems += [_repeated(first.file, earlier)] if earlier else []
    if not batch.keys:
        raise TdgenError(
            "\n".join(batch.problems) or say("{folder}: this folder holds no scan or photo.", folder=paths[0])
        )
    calls = [(reader, folder, due[at : at + _PAGES_AT_A_TIME]) for at in range(0, len(due), _PAGES_AT_A_TIME)]
    if due:
        progress(say(_STAGE), 0, len(due))
    with Workers(min(jobs, len(calls))) as workers:
        for done, failures in enumerate(workers.map(_read_some, calls), 1):
            batch.problems += failures
            batch.new -= len(failures)
            progress(say(_STAGE), min(done * _PAGES_AT_A_TIME, len(due)), len(due))
    batch.new += len(due)
    return batch


def _opened(td: TD, files: Sequence[Path], problems: list[str]) -> Iterator[tuple[Path, Origin, int]]:
    """Each usable file, with the origin of its first page, and how many it has."""
    from tdgen.paper.scanning.pictures import open_pages

    now, names = datetime.now(UTC).isoformat(timespec="microseconds"), dict[str, str]()
    for rank, path in enumerate(files):
        name = shown_name(td, path)
        try:
            with _stream(path) as stream, open_pages(stream) as pages:
                count, digest = len(pages), file_digest(stream)
        except TdgenError as error:
            problems.append(_placed(name, path, error))
            continue
        if digest in names:
            problems.append(_repeated(name, names[digest]))
        else:
            names[digest] = name
            yield path, Origin(digest, name, 1, now, rank), count


def _read_some(reader: "Reader", folder: Path, due: Sequence[_Due]) -> list[str]:
    """A line for each page that cannot be opened. Nothing is stored for it, so the next run tries again."""
    import cv2

    cv2.setNumThreads(1)
    failures = []
    for path, its in groupby(due, lambda page: page[0]):
        for origin, scanned in _read_file(reader, path, [origin for _, origin in its]):
            if isinstance(scanned, TdgenError):
                failures.append(_placed(origin.place, path, scanned))
            else:
                keep_page(folder, ScannedPage(origin, scanned.reading), scanned.jpeg)
    return failures


def _read_file(
    reader: "Reader", path: Path, origins: list[Origin]
) -> Iterator[tuple[Origin, "Scanned | TdgenError"]]:
    from tdgen.paper.scanning.pictures import open_pages

    while origins:
        try:
            with _stream(path) as stream, open_pages(stream) as pages:
                while origins:
                    scanned = reader.read(pages.picture(origins[0].number))
                    yield origins.pop(0), scanned
        except TdgenError as error:  # a decoder that has failed is not used again
            yield origins.pop(0), error


@contextlib.contextmanager
def _stream(path: Path) -> Iterator[BinaryIO]:
    """Python opens the file: some of the libraries would fail on a Windows path that is not ASCII."""
    try:
        with patiently(lambda: path.open("rb"), path) as stream:
            yield stream
    except OSError as error:
        raise explain_os_error(error, path) from error


def _placed(place: str, path: Path, error: TdgenError) -> str:
    cause = str(error).removeprefix(say("{place}: {message}", place=path, message=""))
    return say("{place}: {message}", place=place, message=cause)


def _repeated(name: str, earlier: str) -> str:
    return say(
        "{name}: this file is repeated, being the same as {earlier}. Its pages count once.",
        name=name,
        earlier=earlier,
    )
