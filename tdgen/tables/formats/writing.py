"""CSV and xlsx files that open properly, and in which no cell can run as a formula."""

import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache, lru_cache
from html import escape
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from tdgen.files import write_file
from tdgen.tables.formats.cells import column_letter

Value = str | float | int | None

# Apostrophes already there count, so that `unguard` can tell ours from the user's.
_FORMULA = re.compile(r"'*(?:[\t\r]|[\s\x00-\x1f\u200b-\u200f\ufeff]*[-=+@＝＋－＠])")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[,;\t\r\n"]|^\s')
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_LONGEST_TEXT = 32_767  # Excel's own limit.
_WIDTH_SAMPLE = 200
_PADDING = 2  # A picture that is wholly within its cell follows it when the rows are sorted.
_STYLES = {
    "header": {"bold": True, "bg_color": "#DDE6F0", "bottom": 1, "num_format": "@"},
    "note": {"italic": True, "quote_prefix": True},
    "editable": {"num_format": "@", "bg_color": "#FFF9E5", "border": 1, "border_color": "#D9D9D9"},
    # Without the prefix, Excel makes a formula of such text as soon as the cell is edited.
    "prefixed": {"quote_prefix": True},
}


class Picture(NamedTuple):
    jpeg: bytes
    """With no resolution of its own."""
    height: float
    """In pixels, as it is shown."""
    scale: float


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
    hints: Sequence[str] = ()
    """One for each editable column, shown beside the cell being typed in."""
    pictures: Mapping[tuple[int, int], Picture] = field(default_factory=dict)
    """By row and column, from 0. One at most to a row, which is made tall enough."""

    def row_heights(self) -> dict[int, float]:
        """In points, by row of the worksheet from 0."""
        top = 2 if self.note else 1
        return {top + row: 0.75 * int(its.height + 3 * _PADDING) for (row, _), its in self.pictures.items()}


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


@lru_cache(maxsize=4096, typed=True)
def _csv_field(value: Value, decimal: str) -> str:
    if value is None:
        return ""
    if isinstance(value, float) and math.isfinite(value):
        return f"{value + 0.0:.15g}".replace(".", decimal)
    text = guard(str(value))
    # Quoted for every usual delimiter, not only ours: an import dialog may split on all of them.
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def write_xlsx(path: Path, sheets: Sequence[Sheet]) -> None:
    """Write a workbook; the same content always gives the same bytes.

    XlsxWriter lays it out. The cells are put in afterwards, which is several times faster on a large sheet.
    """
    import xlsxwriter

    frame, result = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(frame, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        for sheet in sheets:
            _lay_out(book, sheet)
    parts = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, 1)}
    with ZipFile(frame) as source, ZipFile(result, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            if name in parts:
                data = _fill(data.decode(), parts[name]).encode(errors="replace")
            target.writestr(ZipInfo(name), data, ZIP_DEFLATED, compresslevel=1)
    write_file(path, result.getvalue())


def _lay_out(book: Any, sheet: Sheet) -> None:
    page = book.add_worksheet(_sheet_name(sheet.name, {name.lower() for name in book.sheetnames}))
    formats = {name: book.add_format(properties) for name, properties in _STYLES.items()}
    # One empty cell in each style, from which `_fill` learns the styles' numbers.
    for column, style in enumerate(formats.values()):
        page.write_blank(0, column, None, style)
    for column in range(len(sheet.header)):
        style = formats["editable"] if column in sheet.editable else None
        page.set_column(column, column, _width(sheet, column), style)
    top = 1 if sheet.note else 0
    page.freeze_panes(top + 1, 0)
    for column, hint in zip(sheet.editable, sheet.hints, strict=False):
        page.data_validation(
            top, column, top + len(sheet.rows), column, {"validate": "any", "input_message": hint}
        )
    if sheet.header:
        page.autofilter(top, 0, top + len(sheet.rows), len(sheet.header) - 1)
    for row, height in sheet.row_heights().items():
        page.set_row(row, height)
    for (row, column), picture in sheet.pictures.items():
        inside = {"x_offset": _PADDING, "y_offset": _PADDING, "object_position": 1}
        shown = {"image_data": io.BytesIO(picture.jpeg), "x_scale": picture.scale, "y_scale": picture.scale}
        page.insert_image(top + 1 + row, column, "", shown | inside)
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _fill(frame: str, sheet: Sheet) -> str:
    before, samples, after = re.split("</?sheetData>", frame)
    style = dict(zip(_STYLES, re.findall(r' s="\d+"', samples), strict=True))
    width = max(1, len(sheet.header), *map(len, sheet.rows))
    letters = [column_letter(column) for column in range(width)]
    body = [style["editable"] if column in sheet.editable else "" for column in range(width)]
    lines: list[tuple[Sequence[Value], list[str]]] = [([sheet.note], [style["note"]])] if sheet.note else []
    lines.append((sheet.header, [style["header"]] * width))
    lines += [(row, body) for row in sheet.rows]

    @cache
    def text_cell(text: str, look: str) -> str:
        if not look and _FORMULA.match(text):
            look = style["prefixed"]
        text = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_LONGEST_TEXT])
        space = ' xml:space="preserve"' if text != text.strip() else ""
        return f'{look} t="inlineStr"><is><t{space}>{escape(text, quote=False)}</t></is></c>'

    xml, heights = [], sheet.row_heights()
    for number, (row, looks) in enumerate(lines, 1):
        suffix = f'{number}"'
        # A style on the note's whole row hides the columns' tint.
        row_look = f'{looks[0]} customFormat="1"' if sheet.note and number == 1 else ""
        row_look += f' ht="{heights[number - 1]}" customHeight="1"' if number - 1 in heights else ""
        xml.append(f'<row r="{suffix}{row_look}>')
        for letter, value, look in zip(letters, row, looks, strict=False):
            if value is None or value == "":
                continue
            if isinstance(value, str) or not math.isfinite(value):
                xml.append(f'<c r="{letter}{suffix}{text_cell(str(value), look)}')
            else:
                xml.append(f'<c r="{letter}{suffix}{look}><v>{value:.15g}</v></c>')
        xml.append("</row>")
    before = re.sub('<dimension ref="[^"]*"', f'<dimension ref="A1:{letters[-1]}{len(lines)}"', before)
    return f"{before}<sheetData>{''.join(xml)}</sheetData>{after}"


def _width(sheet: Sheet, column: int) -> float:
    if sheet.widths and column < len(sheet.widths):
        # A translated header may be longer. A width below 1 hides the column.
        given = sheet.widths[column]
        return given if given < 1 else max(given, len(sheet.header[column]) + 1)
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
