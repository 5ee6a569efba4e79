"""The worksheets of an xlsx, xls or ods file."""

import io
import struct
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from tdgen.errors import TdgenError
from tdgen.locale import say
from tdgen.tables.formats.cells import EMPTY, MAX_CELLS, Row, Table, TableCell, check_unpacked
from tdgen.tables.formats.workbook_details import Mark, WorkbookDetails, ods_details, xlsx_details
from tdgen.tables.formats.xls_details import xls_details

_DAMAGED = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    ExpatError,
    ParseError,
    EOFError,
    LookupError,
    OSError,
    OverflowError,
    RuntimeError,
    ValueError,
)


def read_workbook(source: str, data: bytes) -> list[Table]:
    try:
        details = _survey(source, data)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            shown = {
                sheet.name: sheet.visible == SheetVisibleEnum.Visible
                for sheet in book.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet
            }
            tables = {name: _table(book, name, details) for name in shown}
    except BaseException as error:
        # A panic in calamine arrives as a BaseException whose class cannot be imported.
        if not isinstance(error, _DAMAGED) and type(error).__name__ != "PanicException":
            raise
        raise TdgenError(
            say(
                "{source}: this is not a workbook that can be read: it is damaged, protected by a "
                "password, or another kind of file. Unpack it if it is an archive, or save it again as "
                "xlsx or CSV.",
                source=source,
            )
        ) from error
    filled = [name for name, table in tables.items() if table.rows]
    visible = [name for name in filled if shown[name]]
    # A hidden sheet is an old copy or a draft: it must not override what the instructor sees.
    hidden = [
        say(
            "{source}: the hidden sheet '{name}' was not read. If it counts, unhide it.",
            source=source,
            name=name,
        )
        for name in filled
        if not shown[name]
    ]
    if hidden and not visible:
        raise TdgenError(hidden[0])
    return [
        replace(
            tables[name],
            source=say("{source}, sheet '{name}'", source=source, name=name) if visible[1:] else source,
            problems=hidden if name == visible[0] else (),
        )
        for name in visible
    ]


def _survey(source: str, data: bytes) -> WorkbookDetails:
    if not data.startswith(b"PK"):
        return xls_details(source, data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_unpacked(source, sum(member.file_size for member in archive.infolist()))
        is_ods = "content.xml" in archive.namelist()
        if is_ods and b"spreadsheet" not in archive.read("mimetype"):
            raise ValueError("another kind of OpenDocument file")
        return (ods_details if is_ods else xlsx_details)(source, archive)


def _table(book: CalamineWorkbook, name: str, details: WorkbookDetails) -> Table:
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    grid = [[_cell(value) for value in row] for row in values]
    for (row, column), mark in details.marks.get(name, {}).items():
        grid.extend([] for _ in range(row + 1 - len(grid)))
        grid[row].extend([EMPTY] * (column + 1 - len(grid[row])))
        grid[row][column] = _marked(grid[row][column], mark)
    merges = details.merges.get(name, [])
    merged = _covered(grid, merges)
    for number, column in merged:
        grid[number - 1][column] = EMPTY  # LibreOffice keeps, unseen, what a merge has covered
    rows = [Row(number, cells) for number, cells in enumerate(grid, 1) if any(c.text.strip() for c in cells)]
    for (number, column), (top, left) in merged.items():
        if column == left:
            grid[number - 1][column] = grid[top - 1][left]
    return Table(name, rows, merged=merged)


def _covered(
    grid: list[list[TableCell]], merges: Sequence[tuple[range, range]]
) -> dict[tuple[int, int], tuple[int, int]]:
    width = max(map(len, grid), default=0) if merges else 0
    for cells in grid if merges else ():
        cells.extend([EMPTY] * (width - len(cells)))
    covered: dict[tuple[int, int], tuple[int, int]] = {}
    area = 0
    for rows, columns in merges:
        rows, columns = range(len(grid))[rows.start : rows.stop], range(width)[columns.start : columns.stop]
        if (area := area + len(rows) * len(columns)) > MAX_CELLS:
            raise ValueError("merged cells overlap")
        if rows and columns:
            start = rows[0] + 1, columns[0]
            covered |= {(row + 1, c): start for row in rows for c in columns if (row + 1, c) != start}
    return covered


def _cell(value: str | float | date | time | timedelta) -> TableCell:
    if isinstance(value, str):
        return TableCell(value) if value else EMPTY
    if isinstance(value, bool):
        return TableCell(str(value).upper())
    if isinstance(value, int | float):
        # Fifteen figures are all that a spreadsheet keeps.
        return TableCell(f"{value:.15g}", "number")
    if isinstance(value, datetime):
        value = (value + timedelta(seconds=0.5)).replace(microsecond=0)
    return TableCell(str(value), "date")


def _marked(cell: TableCell, mark: Mark) -> TableCell:
    if mark.kind == "error":
        return TableCell(mark.text, "error")
    if cell.kind != "number":
        return cell
    if mark.kind == "percent":
        # Whoever typed 75% must not be read as having typed 0.75.
        return TableCell(f"{float(cell.text) * 100:.13g}%", "number")
    return TableCell(cell.text.zfill(len(mark.text)), "number") if cell.text.isdigit() else cell
