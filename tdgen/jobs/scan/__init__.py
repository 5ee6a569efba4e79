"""`tdgen scan`: from scans and photos to stored readings, which `tdgen grade` then includes."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from tdgen.files import remove_leftovers
from tdgen.jobs.papers.pile import sort_scans
from tdgen.jobs.scan.choosing import choose
from tdgen.jobs.scan.reading import read_files
from tdgen.jobs.scan.state import Scans, scans_of
from tdgen.jobs.shared.workers import Progress, no_progress
from tdgen.storage.issued import issued_record
from tdgen.storage.scans import scans_folder
from tdgen.storage.td_file import load_td


def scan(
    td: Path | str,
    files: Iterable[Path | str] | Path | str = (),
    *,
    assign: Mapping[str, str] | None = None,
    ignore: Iterable[str] = (),
    undo: Iterable[str] = (),
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Scans:
    """Read files and folders of scanned pages. With none, tell how those scanned so far stand.

    `assign` gives pages to students, as in `{"scan.pdf:12": "007"}`; `ignore` sets pages or whole files
    aside; `undo` takes either back. A page may also be named by its key.
    """
    paths = [Path(files)] if isinstance(files, Path | str) else [Path(path) for path in files]
    ignore, undo = ([its] if isinstance(its, str) else list(its) for its in (ignore, undo))
    loaded, batch = load_td(td), None
    if not (paths or assign or ignore or undo):
        return scans_of(loaded, sort_scans(loaded, issued_record(loaded)), None)
    issued_record(loaded)  # the lock would leave a folder behind for a TD that was never issued
    with loaded.lock():
        record = issued_record(loaded)
        remove_leftovers(scans_folder(loaded.keys, record.issue))
        if paths:
            batch = read_files(loaded, record, paths, jobs, progress)
        if assign or ignore or undo:
            choose(loaded, record, assign or {}, ignore, undo)
        return scans_of(loaded, sort_scans(loaded, record), batch)
