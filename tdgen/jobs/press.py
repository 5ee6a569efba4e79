"""Making each student's documents, and only those that are not already up to date."""

import contextlib
import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import tdgen
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.folders import BUILT_IN
from tdgen.exercise.loading import fingerprint
from tdgen.files import explain_os_error, write_file
from tdgen.jobs.workers import Progress, Workers, batches
from tdgen.render.tex_engine import find_engine

if TYPE_CHECKING:
    from tdgen.render.documents import Document

Entry = dict[str, Any]
"""What is remembered of one student: digest of the inputs, and for each file its stamp and source."""
Maker = Callable[[TD, Any], tuple[Mapping[Path, "Document"], Any]]
"""From a student's order to their documents by PDF path, and anything else worth remembering."""


@dataclass
class Pressed:
    extras: dict[str, Any] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)
    made: int = 0


def digest(*things: object) -> str:
    return hashlib.sha256(repr(things).encode()).hexdigest()[:32]


def stamp(path: Path) -> list[int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return [status.st_size, status.st_mtime_ns]


def remove(path: Path) -> None:
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise explain_os_error(error, path) from error


class Cache(contextlib.AbstractContextManager["Cache"]):
    """Safe to delete at any time: everything in it is checked against the disk before it is believed."""

    def __init__(self, td: TD, name: str) -> None:
        self.path = td.keys / f".{name}-cache.json"
        self.entries: dict[str, Any] = {}
        with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
            stored = json.loads(self.path.read_bytes())
            self.entries = dict(stored["entries"]) if stored["tdgen"] == tdgen.__version__ else {}

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(TdgenError):
            write_file(self.path, json.dumps({"tdgen": tdgen.__version__, "entries": self.entries}))


def inputs_of(td: TD) -> str:
    """All that pages depend on, apart from the student: our code, the templates and the settings."""
    folders = {Path(tdgen.__file__).parent, BUILT_IN, *(part.exercise.folder for part in td.parts)}
    return digest(sorted(map(fingerprint, folders)), td.settings.model_dump_json())


def is_current(td: TD, entry: Entry | None, inputs: str, pdf: bool) -> bool:
    return bool(
        entry
        and entry["inputs"] == inputs
        and (entry["pdf"] or not pdf)
        and all(stamp(td.path.parent / name) == its for name, (its, _) in entry["files"].items())
    )


def press(
    td: TD,
    maker: Maker,
    orders: Mapping[str, Any],
    cache: Cache,
    workers: Workers,
    progress: Progress,
    *,
    stage: str,
    pdf: bool,
    tex: bool,
) -> Pressed:
    """`orders` are by student id; an order's repr must hold all that its documents depend on."""
    common = inputs_of(td)
    inputs = {key: digest(common, order) for key, order in orders.items()}
    due = [key for key in sorted(orders) if not is_current(td, cache.entries.get(key), inputs[key], pdf)]
    engine = find_engine(td.settings.tex) if pdf and due else None
    calls = [
        (td, maker, [(key, orders[key], cache.entries.get(key)) for key in batch], engine, tex)
        for batch in batches(due)
    ]
    pressed = Pressed()
    if due:
        progress(stage, 0, len(due))
    for entries in workers.map(_press_batch, calls):
        for key, entry in entries.items():
            if "error" in entry:
                pressed.failures[key] = entry["error"]
            cache.entries[key] = entry | {"inputs": None if "error" in entry else inputs[key]}
        pressed.made += len(entries)
        progress(stage, pressed.made, len(due))
    pressed.extras = {key: cache.entries[key]["extra"] for key in orders}
    return pressed


def _press_batch(
    td: TD, maker: Maker, batch: Sequence[tuple[str, Any, Entry | None]], engine: Path | None, tex: bool
) -> dict[str, Entry]:
    from tdgen.render.pdf import compile_documents

    home = td.path.parent
    entries: dict[str, Entry] = {}
    # One TeX run for each folder, so that a sheet's fonts hold no glyph of a solution.
    runs: dict[Path, list[tuple[Entry, Path, Document, str]]] = defaultdict(list)
    for key, order, earlier in batch:
        before = earlier["files"] if earlier else {}
        entry = entries[key] = {"files": {}, "pdf": engine is not None, "extra": None}
        try:
            documents, entry["extra"] = maker(td, order)
        except TdgenError as error:
            documents, entry["error"] = {}, str(error)
            for name in before:
                remove(home / name)
        for path, document in documents.items():
            name, source = path.relative_to(home).as_posix(), digest(document.source, td.settings.tex)
            if before.get(name) == [stamp(path), source]:
                entry["files"][name] = before[name]
            elif engine:
                runs[path.parent].append((entry, path, document, source))
            else:
                remove(path)  # it shows an earlier source
            if tex:
                write_file(path := path.with_suffix(".tex"), document.source)
                entry["files"][path.relative_to(home).as_posix()] = [stamp(path), source]
    for run in runs.values():
        assert engine
        compiled = compile_documents([document for _, _, document, _ in run], engine)
        for (entry, path, _, source), result in zip(run, compiled, strict=True):
            if result.pdf:
                write_file(path, result.pdf)
                entry["files"][path.relative_to(home).as_posix()] = [stamp(path), source]
            else:
                remove(path)
                entry["error"] = (
                    f"{path.with_suffix('.tex') if tex else path} does not compile: {result.error}"
                )
    return entries
