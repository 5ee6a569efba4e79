"""CSV and xlsx files that open properly, and in which no cell can run as a formula."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from tdgen.files import write_file

Value = str | float | int | None

# Apostrophes already there count, so that `unguard` can tell ours from the user's.
_FORMULA = re.compile(r"'*(?:[\t\r]|[\s\x00-\x1f\u200b-\u200f\ufeff]*[-=+@＝＋－＠])")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[,;\t\r\n"]|^\s')
_WIDTH_SAMPLE = 200


@dataclass(frozen=True)
class Sheet:
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Value]]
    widths: Sequence[float] | None = None
    """In characters, from the first column; the others are fitted to their content."""
    editable: Sequence[int] = ()
    """The columns to type in, counted from 0."""
    note: str | None = None
    """A line above the header."""


def guard(text: str) -> str:
    """`text` for a CSV cell: behind an apostrophe if a spreadsheet could take it for a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguard(text: str) -> str:
    """The reverse of `guard`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text


def write_csv(
    path: Path, header: Sequence[str], rows: Iterable[Sequence[Value]], *, language: str = "fr"
) -> None:
    """Write what Excel opens with a double click in that language."""
    delimiter, decimal = (";", ",") if language == "fr" else (",", ".")
    lines = (delimiter.join([_csv_field(value, decimal) for value in row]) for row in (header, *rows))
    write_file(path, "\ufeff" + "\r\n".join(lines) + "\r\n")


def _csv_field(value: Value, decimal: str) -> str:
    if value is None:
        return ""
    if isinstance(value, float) and math.isfinite(value):
        return f"{value + 0.0:.15g}".replace(".", decimal)
    text = guard(str(value))
    # Quoted for every usual delimiter, not only ours: an import dialog may split on all of them.
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def write_xlsx(path: Path, sheets: Sequence[Sheet]) -> None:
    """Write a workbook; the same content always gives the same bytes."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        for sheet in sheets:
            _write_sheet(book, sheet)
    write_file(path, stream.getvalue())


def _write_sheet(book: Any, sheet: Sheet) -> None:
    page = book.add_worksheet(_sheet_name(sheet.name, {name.lower() for name in book.sheetnames}))
    tint = {"bg_color": "#FFF9E5", "border": 1, "border_color": "#D9D9D9"}
    typed = book.add_format({"num_format": "@", **tint})
    # Without the prefix, Excel makes a formula of such text as soon as the cell is edited.
    prefixed = book.add_format({"quote_prefix": True})
    heading = book.add_format({"bold": True, "bg_color": "#DDE6F0", "bottom": 1, "num_format": "@"})
    editable = set(sheet.editable)
    top = 0
    if sheet.note:
        page.write_string(0, 0, sheet.note, book.add_format({"italic": True, "quote_prefix": True}))
        top = 1
    for column, title in enumerate(sheet.header):
        page.set_column(column, column, _width(sheet, column), typed if column in editable else None)
        page.write_string(top, column, title, heading)
    page.freeze_panes(top + 1, 0)
    if sheet.header:
        page.autofilter(top, 0, top + len(sheet.rows), len(sheet.header) - 1)
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    for number, row in enumerate(sheet.rows, top + 1):
        for column, value in enumerate(row):
            if value is None or value == "":
                continue
            if not isinstance(value, str) and math.isfinite(value):
                page.write_number(number, column, value)
                continue
            text = str(value)
            style = prefixed if column not in editable and _FORMULA.match(text) else None
            if text.startswith("<r>") and text.endswith("</r>"):
                # XlsxWriter would copy this into the file as markup; in pieces it stays text.
                page.write_rich_string(number, column, text[0], text[1], text[2:])
            else:
                page.write_string(number, column, text, style)


def _width(sheet: Sheet, column: int) -> float:
    if sheet.widths and column < len(sheet.widths):
        return sheet.widths[column]
    values = [row[column] for row in sheet.rows[:_WIDTH_SAMPLE] if column < len(row)]
    longest = max((len(f"{v:.8g}" if isinstance(v, float) else str(v or "")) for v in values), default=0)
    # The header also holds the filter's button.
    return min(60, max(14 if column in sheet.editable else 8, len(sheet.header[column]) + 4, longest + 2))


def _sheet_name(wanted: str, taken: set[str]) -> str:
    """Excel allows 31 characters, none of []:*?/\\, and no name twice."""
    name = stem = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", wanted)[:31].strip("' ") or "Sheet"
    copy = 1
    while name.lower() in taken:
        copy += 1
        name = f"{stem[:25]} ({copy})"
    return name
