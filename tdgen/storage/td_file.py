"""The one way to open a TD file: under the terms on which it was issued, if it has been."""

from pathlib import Path

from tdgen.assignment.td import TD, build_td, keys_folder
from tdgen.assignment.tdfile import TdFile
from tdgen.assignment.terms import Promise, place
from tdgen.errors import TdgenError
from tdgen.exercise.folders import BUILT_IN
from tdgen.files import read_source
from tdgen.locale import say
from tdgen.storage.format_1 import first_points, first_terms
from tdgen.storage.issued import RECORD_NAME, issued_promise
from tdgen.storage.moodle_variants import CODES_NAME, exported_promise


def load_td(path: Path | str) -> TD:
    path = Path(path)
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".pdf") or path.is_dir():
        raise TdgenError(
            say("{path} is not a TD file. Name the .toml file first, then the others.", path=path)
        )
    return td_from(TdFile(path, read_source(path)))


def td_from(source: TdFile) -> TD:
    """Its text need not be on the disk yet."""
    path, settings = source.path, source.settings()
    record, bank = (keys_folder(path, settings) / name for name in (RECORD_NAME, CODES_NAME))
    built_in = {
        place(number, its.template)
        for number, its in enumerate(settings.exercise, 1)
        if not _is_own(its.template, path.parent)
    }
    kept = issued_promise(record) if record.exists() else exported_promise(bank)
    terms = dict(kept.terms)
    if record.exists() and built_in - terms.keys():  # an exercise may be in the bank, and on no sheet yet
        terms = {**exported_promise(bank).terms, **terms}
    td = build_td(
        source, kept.model_copy(update={"terms": {at: terms[at] for at in built_in & terms.keys()}})
    )
    if kept.points is None and (record.exists() or bank.exists()):  # format 1
        assert td.promise.points
        points = first_points(settings.total, [its.request for its in td.promise.points.exercises])
        td = build_td(source, Promise(terms=td.promise.terms, points=points))
    return td


def _is_own(template: str, home: Path) -> bool:
    """Whether it is the instructor's exercise, whose edits apply to an issued TD."""
    folder = home.resolve() / "templates"
    if folder == BUILT_IN:  # they work in a clone of tdgen, where both kinds stand together
        return template not in first_terms()
    return (folder / template / "exercise.py").is_file()
