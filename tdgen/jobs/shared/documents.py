"""Making each student's documents, and only those that are not already up to date."""

import contextlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import tdgen
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.folders import BUILT_IN
from tdgen.exercise.loading import fingerprint
from tdgen.files import Locked, remove, write_file
from tdgen.jobs.shared.cache import Cache, digest, stamp
from tdgen.jobs.shared.workers import Progress, Workers, batches
from tdgen.render.latex.engine import find_engine

if TYPE_CHECKING:
    from tdgen.render.latex.documents import Document

Entry = dict[str, Any]
"""What is remembered of one student: digest of the inputs, and for each file its stamp and source."""
Maker = Callable[[TD, Any], tuple[Mapping[Path, "Document"], Any]]
"""From a student's input to their documents by PDF path, and anything else worth remembering."""


@dataclass
class Made:
    extras: dict[str, Any] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)
    count: int = 0


def common_inputs(td: TD) -> str:
    """All that pages depend on, apart from the student: our code, the templates, settings and logo."""
    folders = {Path(tdgen.__file__).parent, BUILT_IN, *(part.exercise.folder for part in td.parts)}
    folders |= {part.exercise.rewording for part in td.parts if part.exercise.rewording}
    settings = td.settings.model_dump_json(), td.promise.model_dump_json()
    try:
        logo = checked_logo(td)
    except TdgenError:  # the feedback does without
        logo = None
    return digest(sorted(map(fingerprint, folders)), *settings, logo)


def checked_logo(td: TD) -> str | None:
    """A name that changes with the picture. Raises TdgenError if it cannot be printed."""
    if not td.settings.header.logo:
        return None
    from tdgen.render.latex.logo import logo_of  # slow to import

    return logo.name if (logo := logo_of(td)) else None


def is_current(td: TD, entry: Entry | None, inputs: str, pdf: bool) -> bool:
    return bool(
        entry
        and entry["inputs"] == inputs
        and (entry["pdf"] or not pdf)
        and all(stamp(td.path.parent / name) == its for name, (its, _) in entry["files"].items())
    )


def make_documents(
    td: TD,
    maker: Maker,
    inputs_by_id: Mapping[str, Any],
    cache: Cache,
    workers: Workers,
    progress: Progress,
    *,
    stage: str,
    pdf: bool,
    tex: bool,
) -> Made:
    """The repr of a student's input must hold all that their documents depend on."""
    common = common_inputs(td)
    inputs = {key: digest(common, student_input) for key, student_input in inputs_by_id.items()}
    due = [
        key for key in sorted(inputs_by_id) if not is_current(td, cache.entries.get(key), inputs[key], pdf)
    ]
    engine = find_engine(td.settings.tex) if pdf and due else None
    calls = [
        (td, maker, [(key, inputs_by_id[key], cache.entries.get(key)) for key in batch], engine, tex)
        for batch in batches(due)
    ]
    made = Made()
    if due:
        progress(stage, 0, len(due))
    for entries in workers.map(_make_batch, calls):
        for key, entry in entries.items():
            if "error" in entry:
                made.failures[key] = entry["error"]
            cache.entries[key] = entry | {"inputs": None if "error" in entry else inputs[key]}
        made.count += len(entries)
        progress(stage, made.count, len(due))
    made.extras = {key: cache.entries[key]["extra"] for key in inputs_by_id}
    return made


def _make_batch(
    td: TD, maker: Maker, batch: Sequence[tuple[str, Any, Entry | None]], engine: Path | None, tex: bool
) -> dict[str, Entry]:
    from tdgen.render.latex.pdf import compile_documents

    home = td.path.parent
    entries: dict[str, Entry] = {}
    # One TeX run for each folder, so that a sheet's fonts hold no glyph of a solution.
    runs: dict[Path, list[tuple[Entry, Path, Document, str]]] = defaultdict(list)
    for key, student_input, earlier in batch:
        before = earlier["files"] if earlier else {}
        entry = entries[key] = {"files": {}, "pdf": engine is not None, "extra": None}
        try:
            documents, entry["extra"] = maker(td, student_input)
        except TdgenError as error:
            documents, entry["error"] = {}, str(error)
            for name in before:
                with _unless_locked(entry):
                    remove(home / name)
        for path, document in documents.items():
            name, source = path.relative_to(home).as_posix(), digest(document.source, td.settings.tex)
            if before.get(name) == [stamp(path), source]:
                entry["files"][name] = before[name]
            elif engine:
                runs[path.parent].append((entry, path, document, source))
            else:
                with _unless_locked(entry):
                    remove(path)  # it shows an earlier source
            if tex:
                with _unless_locked(entry):
                    write_file(path := path.with_suffix(".tex"), document.source)
                    entry["files"][path.relative_to(home).as_posix()] = [stamp(path), source]
    for run in runs.values():
        assert engine
        compiled = compile_documents([document for _, _, document, _ in run], engine)
        for (entry, path, _, source), result in zip(run, compiled, strict=True):
            with _unless_locked(entry):
                if result.pdf:
                    write_file(path, result.pdf)
                    entry["files"][path.relative_to(home).as_posix()] = [stamp(path), source]
                else:
                    remove(path)
                    shown = path.with_suffix(".tex") if tex else path
                    entry["error"] = f"{shown} does not compile: {result.error}"
    return entries


@contextlib.contextmanager
def _unless_locked(entry: Entry) -> Iterator[None]:
    """One PDF left open in a reader must not hold up the rest of the class."""
    try:
        yield
    except Locked as error:
        entry["error"] = str(error)
