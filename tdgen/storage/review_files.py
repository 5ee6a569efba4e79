"""The files that hold review decisions: `review.xlsx`, and whatever a spreadsheet or a sync made of it."""

from collections.abc import Iterator
from pathlib import Path

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import move, unused_path
from tdgen.locale import SPOKEN_LANGUAGES, say, speaking, to_say
from tdgen.tables.answers import TABLE_SUFFIXES
from tdgen.tables.formats.cells import Row, Table, TableCell, quoted
from tdgen.tables.formats.reading import read_tables
from tdgen.tables.headers import header_key

EDITED = (to_say("credit"), to_say("meant"), to_say("comment"))
_NEEDED = ("id", "question", *EDITED)
_READ = (*_NEEDED, to_say("writing"))
_TITLE_ROWS = 20
_OUR_OWN = ("review.xlsx", "marks.xlsx", "marks.csv", "details.csv")
_SPREADSHEETS = {*TABLE_SUFFIXES, ".txt", ".fods", ".xlsb", ".numbers"}


def review_path(td: TD) -> Path:
    return td.results / "review.xlsx"


def review_copies(td: TD) -> list[Path]:
    """Among the results: `review.ods`, `review (1).xlsx`, or the same table under any other name."""
    others = (path for path in _spreadsheets(td.results) if path.name.lower() not in _OUR_OWN)
    return [path for path in others if _called_review(path) or _holds_review(path)]


def misplaced_copies(td: TD) -> list[Path]:
    """They are not read, since they may be about another TD."""
    nearby = [*_spreadsheets(td.keys), *_spreadsheets(td.keys.parent), *_spreadsheets(td.path.parent)]
    return [path for path in nearby if _called_review(path) and _holds_review(path)]


def put_away(copy: Path) -> Path:
    """Once read, a copy must not come back over later decisions."""
    move(copy, place := unused_path(copy.parent / "reviews-read", copy.stem, copy.suffix))
    return place


def is_review(table: Table) -> bool:
    return any(map(_columns, table.rows[:_TITLE_ROWS]))


def review_rows(path: Path, problems: list[str]) -> Iterator[tuple[str, dict[str, TableCell]]]:
    """Each row's place, and its cells by their English title."""
    found = False
    for table in read_tables(path, name=str(path)):
        problems += table.problems
        columns: dict[str, int] = {}
        for row in table.rows:
            if titles := _columns(row):
                columns, found = titles, True
            elif columns:
                if table.delimiter and row.filled()[-1] > max(columns.values()):
                    raise TdgenError(
                        say(
                            "{place}: more cells than the header in {summary}. Put quotes around a cell "
                            "that contains {delimiter}.",
                            place=table.place(row),
                            summary=row.summary(),
                            delimiter=quoted(table.delimiter),
                        )
                    )
                yield table.place(row), {title: row.cell(column) for title, column in columns.items()}
    if not found:
        raise TdgenError(
            say(
                "{path}: the columns {needed} are not all there. Put their headers back, or delete the "
                "file: decisions from earlier runs are kept.",
                path=path,
                needed=", ".join(sorted(map(say, _NEEDED))),
            )
        )


def _columns(row: Row) -> dict[str, int]:
    """The header is in one language, so a column of the instructor's own is not taken for another's word."""
    titles = {header_key(row.text(column)): column for column in reversed(row.filled())}
    for keys in _titles_by_language():
        found = {title: titles[key] for title, key in zip(_READ, keys, strict=True) if key in titles}
        if found.keys() >= set(_NEEDED):
            return titles | found
    return {}


def _titles_by_language() -> Iterator[list[str]]:
    """English comes first, and needs no catalogue."""
    for language in SPOKEN_LANGUAGES:
        with speaking(language):
            keys = [header_key(say(title)) for title in _READ]
        yield keys


def _spreadsheets(folder: Path) -> list[Path]:
    visible = (path for path in sorted(folder.glob("*")) if not path.name.startswith((".", "~$")))
    return [path for path in visible if path.suffix.lower() in _SPREADSHEETS and path.is_file()]


def _called_review(path: Path) -> bool:
    return "review" in path.stem.lower() and path.suffix.lower() != ".txt"


def _holds_review(path: Path) -> bool:
    try:
        return any(map(is_review, read_tables(path)))
    except TdgenError:
        return False
