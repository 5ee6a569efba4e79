"""Making each student's documents, and only those that are not already up to date."""

import contextlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import tdgen
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.folders import BUILT_IN
from tdgen.exercise.loading import fingerprint
from tdgen.files import Locked, remove, write_file
from tdgen.jobs.shared.cache import Cache, digest, stamp, text_digest
from tdgen.jobs.shared.workers import Progress, Workers, batches
from tdgen.locale import say
from tdgen.render.latex.engine import find_engine

if TYPE_CHECKING:
    from tdgen.render.latex.documents import Document

Entry = dict[str, Any]
"""What is remembered of one document: digest of the inputs, and for each file its stamp and source."""
_RUN = 75
"""The most students to a TeX run, for each kind of document that they get."""


class DocumentKind(NamedTuple):
    name: str
    path: Callable[[TD, str], Path]
    """Of a student's PDF."""
    make: Callable[[TD, Any], tuple["Document", Any]]
    """From a student's input to their document, and anything else worth remembering."""

    def key(self, student_id: str) -> str:
        """In the cache."""
        return f"{self.name}/{student_id}"


class _Order(NamedTuple):
    kind: DocumentKind
    student_id: str
    student_input: Any
    earlier: Entry | None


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
    kinds: Sequence[DocumentKind],
    inputs_by_id: Mapping[str, Any],
    cache: Cache,
    workers: Workers,
    progress: Progress,
    *,
    stage: str,
    pdf: bool,
    tex: bool,
    meanwhile: Callable[[], None] | None = None,
) -> dict[str, str]:
    """Returns the failures, by student. The repr of an input must hold all that its documents depend on.

    `meanwhile` is called if all of the first kind are made while other processes still work on the rest.
    """
    common = common_inputs(td)
    inputs = {key: digest(common, inputs_by_id[key]) for key in sorted(inputs_by_id)}
    due = [
        _Order(kind, key, inputs_by_id[key], earlier)
        for kind in kinds
        for key in inputs
        if not is_current(td, earlier := cache.entries.get(kind.key(key)), inputs[key], pdf)
    ]
    if not due:
        return {}
    engine = find_engine(td.settings.tex) if pdf else None
    runs = batches(due, _RUN * len(kinds))
    students, waiting = len({order.student_id for order in due}), Counter(order.kind for order in due)
    failures: dict[str, str] = {}
    progress(stage, 0, students)
    results = workers.map(_make_batch, [(td, run, engine, tex) for run in runs])
    for run, entries in zip(runs, results, strict=True):
        for (kind, key, _, _), entry in zip(run, entries, strict=True):
            if "error" in entry:
                failures.setdefault(key, entry["error"])
            cache.entries[kind.key(key)] = entry | {"inputs": None if "error" in entry else inputs[key]}
            waiting[kind] -= 1
        progress(stage, students * (len(due) - waiting.total()) // len(due), students)
        if meanwhile and workers.jobs > 1 and not (waiting[kinds[0]] or failures) and waiting.total():
            meanwhile()
            meanwhile = None
    return dict(sorted(failures.items()))


def _make_batch(td: TD, batch: Sequence[_Order], engine: Path | None, tex: bool) -> list[Entry]:
    from tdgen.render.latex.pdf import compile_documents

    home = td.path.parent
    entries: list[Entry] = []
    # One TeX run for each kind, so that a sheet's fonts hold no glyph of a solution.
    runs: dict[DocumentKind, list[tuple[Entry, Path, str, Document, str]]] = defaultdict(list)
    for kind, key, student_input, earlier in batch:
        before, path = earlier["files"] if earlier else {}, kind.path(td, key)
        entry: Entry = {"files": {}, "pdf": engine is not None, "extra": None}
        entries.append(entry)
        try:
            document, entry["extra"] = kind.make(td, student_input)
        except TdgenError as error:
            entry["error"] = str(error)
            with _unless_locked(entry):
                remove(path)
                remove(path.with_suffix(".tex"))
            continue
        name, source = path.relative_to(home).as_posix(), text_digest(document.source, td.settings.tex)
        if name in before and before[name] == [stamp(path), source]:
            entry["files"][name] = before[name]
        elif engine:
            runs[kind].append((entry, path, name, document, source))
        else:
            with _unless_locked(entry):
                remove(path)  # it shows an earlier source
        if tex:
            with _unless_locked(entry):
                write_file(path := path.with_suffix(".tex"), document.source)
                entry["files"][name.removesuffix(".pdf") + ".tex"] = [stamp(path), source]
    for run in runs.values():
        assert engine
        compiled = compile_documents([document for _, _, _, document, _ in run], engine)
        for (entry, path, name, _, source), result in zip(run, compiled, strict=True):
            with _unless_locked(entry):
                if result.pdf:
                    write_file(path, result.pdf)
                    entry["files"][name] = [stamp(path), source]
                else:
                    remove(path)
                    shown = path.with_suffix(".tex") if tex else path
                    entry["error"] = say("{shown} does not compile: {error}", shown=shown, error=result.error)
    return entries


@contextlib.contextmanager
def _unless_locked(entry: Entry) -> Iterator[None]:
    """One PDF left open in a reader must not hold up the rest of the class."""
    try:
        yield
    except Locked as error:
        entry["error"] = str(error)
