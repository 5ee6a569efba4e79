"""A first pass over an xlsx or ods file, for what calamine does not tell.

Calamine allocates a sheet's whole rectangle, so one far-away cell would exhaust memory. It also returns
errors and formulas never computed as blanks, and knows nothing of number formats or of an ods
file's merged cells.
"""

import posixpath
import re
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, NamedTuple
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from tdgen.tables.formats.cells import check_extent, check_unpacked

BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}


class Mark(NamedTuple):
    kind: Literal["error", "percent", "padded"]
    text: str = ""
    """The error, or as many digits as the cell shows."""


class WorkbookDetails:
    """The marked cells of each sheet, by row and column from 0. Raises as soon as a limit is passed."""

    def __init__(self, source: str) -> None:
        self.marks: dict[str, dict[tuple[int, int], Mark]] = defaultdict(dict)
        self.merges: dict[str, list[tuple[range, range]]] = defaultdict(list)
        """The rows and columns of each merged cell."""
        self._source = source
        self._sheet = ""
        self._rows = self._columns = self._cells_before = self._characters = 0

    def begin(self, sheet: str) -> None:
        self._cells_before += self._rows * self._columns
        self._sheet, self._rows, self._columns = sheet, 0, 0

    def filled(self, row: int, column: int, mark: Mark | None = None) -> None:
        if row >= self._rows or column >= self._columns:
            self._rows, self._columns = max(self._rows, row + 1), max(self._columns, column + 1)
            check_extent(self._source, self._rows, self._columns, self._cells_before)
        if mark:
            self.marks[self._sheet][row, column] = mark

    def merged(self, row: int, column: int, height: int, width: int) -> None:
        if height > 0 and width > 0 and (height, width) != (1, 1):
            self.merges[self._sheet].append((range(row, row + height), range(column, column + width)))

    def count_text(self, characters: int) -> None:
        """Text that the file stores once and repeats counts each time."""
        self._characters += characters
        check_unpacked(self._source, self._characters)


def format_mark(code: str) -> Mark | None:
    """What a number format such as `0.0%` or `0000000` changes in a cell's meaning."""
    if re.fullmatch("00+", code):
        return Mark("padded", code)
    return Mark("percent") if "%" in re.sub(r'"[^"]*"|[\\_*].', "", code) else None


def _parse(
    archive: ZipFile,
    member: str,
    text: list[str],
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
) -> None:
    def refuse(*_: object) -> None:
        raise ValueError("a workbook declares no entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = text.append, refuse
    with archive.open(member) as stream:
        while chunk := stream.read(1 << 20):
            parser.Parse(chunk)
    parser.Parse(b"", True)


def xlsx_details(source: str, archive: ZipFile) -> WorkbookDetails:
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def part(name: str) -> bytes:
        return archive.read(members[name]) if name in members else b"<none/>"

    styles = ElementTree.fromstring(part("xl/styles.xml"))
    codes = BUILT_IN_FORMATS | {
        int(item.attrib["numFmtId"]): item.get("formatCode", "")
        for item in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    formats = {
        str(index): format_mark(codes.get(int(style.get("numFmtId", 0)), ""))
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }
    strings = re.split(rb"<(?:\w+:)?si\b", part("xl/sharedstrings.xml"))[1:]
    long_strings = {str(index): len(string) for index, string in enumerate(strings) if len(string) > 100}
    links = ElementTree.fromstring(part("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    book = ElementTree.fromstring(archive.read(members["xl/workbook.xml"]))
    # Programs that cannot compute store 0 as each result, and ask Excel to compute on opening.
    stale = book.find("{*}calcPr[@fullCalcOnLoad='1']") is not None
    details = WorkbookDetails(source)
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for name, value in sheet.items() if name.endswith("}id")), "")
        details.begin(sheet.get("name", ""))
        member = members[posixpath.normpath(targets[link])[1:].lower()]
        _worksheet_details(archive, member, details, formats, long_strings, stale)
    return details


def _worksheet_details(
    archive: ZipFile,
    member: str,
    details: WorkbookDetails,
    formats: dict[str, Mark | None],
    long_strings: dict[str, int],
    stale: bool,
) -> None:
    row = column = -1
    cell: dict[str, str] = {}
    text: list[str] = []
    formula: list[str] | None = None
    value: list[str] | None = None
    opened = ""

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, cell, formula, value, opened
        # With no handler for closing tags (it would double the time), text is collected at the next tag.
        if opened == "f":
            formula = text.copy()
        elif opened in ("v", "is"):
            value = text.copy()
        text.clear()
        opened = name.rpartition(":")[2]
        if opened in ("c", "row"):
            finish()
            formula = value = None
            reference = attributes.get("r")
            if opened == "row":
                row, column = int(reference) - 1 if reference else row + 1, -1
            elif reference:
                cell, (row, column) = attributes, _position(reference)
            else:
                cell, column = attributes, column + 1
        elif opened == "mergeCell" and ":" in attributes.get("ref", ""):
            (top, left), (bottom, right) = map(_position, attributes["ref"].split(":"))
            details.merged(top, left, bottom - top + 1, right - left + 1)

    def finish() -> None:
        if value is None and formula is None:
            return
        kind, stored = cell.get("t"), "".join(value or ()).strip()
        mark = formats.get(cell.get("s", "0"))
        if kind == "e":
            mark = Mark("error", stored or "#ERROR")
        elif formula is not None and (
            value is None or (not stored and kind not in ("str", "inlineStr")) or (stale and stored == "0")
        ):
            mark = Mark("error", "=" + "".join(formula).strip())
        elif kind == "s" and stored in long_strings:
            details.count_text(long_strings[stored])
        details.filled(row, column, mark)

    _parse(archive, member, text, start)
    start("row", {})


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column(letters)


@lru_cache(maxsize=2048)
def _column(letters: str) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = number * 26 + ord(letter) - 64
    if number < 1:
        raise ValueError("not a cell reference")
    return number - 1


def ods_details(source: str, archive: ZipFile) -> WorkbookDetails:
    details = WorkbookDetails(source)
    row = column = spaces = 0
    height = 1
    cell: dict[str, str] = {}
    text: list[str] = []
    cell_tags = ("table:table-cell", "table:covered-table-cell")

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, height, cell, spaces
        if name in cell_tags:
            cell, spaces = attributes, 0
            text.clear()
        elif name == "table:table-row":
            column, height = 0, int(attributes.get("table:number-rows-repeated", 1))
        elif name == "table:table":
            row = 0
            details.begin(attributes.get("table:name", ""))
        elif name == "text:p":
            text.append("")
        elif name == "text:s":
            spaces += abs(int(attributes.get("text:c", 1)))

    def end(name: str) -> None:
        nonlocal row, column
        if name == "table:table-row":
            row += height
        elif name in cell_tags:
            width = int(cell.get("table:number-columns-repeated", 1))
            shown = "".join(text).strip()
            spans = (int(cell.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns"))
            details.merged(row, column, *spans)
            if shown or any("value" in key or key == "table:formula" for key in cell):
                details.filled(row + height - 1, column + width - 1)
                length = len(shown) + spaces + len(cell.get("office:string-value", ""))
                details.count_text(length * width * height)
                if mark := _ods_mark(cell, shown if text else None):
                    for offset in range(width * height):
                        details.filled(row + offset // width, column + offset % width, mark)
            column += width

    _parse(archive, "content.xml", text, start, end)
    return details


def _ods_mark(cell: dict[str, str], shown: str | None) -> Mark | None:
    kind = cell.get("office:value-type")
    if cell.get("calcext:value-type") == "error":
        return Mark("error", shown or "#ERROR")
    if "table:formula" in cell and kind is None and shown is None:
        return Mark("error", cell["table:formula"].removeprefix("of:"))
    if kind == "percentage":
        return Mark("percent")
    return Mark("padded", shown) if kind == "float" and shown and re.fullmatch(r"0\d+", shown) else None
