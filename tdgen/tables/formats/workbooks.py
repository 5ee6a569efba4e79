"""The worksheets of an xlsx, xls or ods file."""

import io
import struct
import zipfile
import zlib
from datetime import date, datetime, time, timedelta
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from tdgen.errors import TdgenError
from tdgen.tables.formats.cells import EMPTY, Row, Table, TableCell, check_unpacked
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
            names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
            sheets = {name: _rows(book, name, details) for name in names}
    except BaseException as error:
        # A panic in calamine arrives as a BaseException whose class cannot be imported.
        if not isinstance(error, _DAMAGED) and type(error).__name__ != "PanicException":
            raise
        raise TdgenError(
            f"{source}: this is not a workbook that can be read: it is damaged, protected by a password, "
            "or another kind of file. Unpack it if it is an archive, or save it again as xlsx or CSV."
        ) from error
    several = sum(map(bool, sheets.values())) > 1
    return [Table(f"{source}, sheet '{name}'" if several else source, rows) for name, rows in sheets.items()]


def _survey(source: str, data: bytes) -> WorkbookDetails:
    if not data.startswith(b"PK"):
        return xls_details(source, data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_unpacked(source, sum(member.file_size for member in archive.infolist()))
        is_ods = "content.xml" in archive.namelist()
        if is_ods and b"spreadsheet" not in archive.read("mimetype"):
            raise ValueError("another kind of OpenDocument file")
        return (ods_details if is_ods else xlsx_details)(source, archive)


def _rows(book: CalamineWorkbook, name: str, details: WorkbookDetails) -> list[Row]:
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    grid = [[_cell(value) for value in row] for row in values]
    for (row, column), mark in details.marks.get(name, {}).items():
        grid.extend([] for _ in range(row + 1 - len(grid)))
        grid[row].extend([EMPTY] * (column + 1 - len(grid[row])))
        grid[row][column] = _marked(grid[row][column], mark)
    return [Row(number, cells) for number, cells in enumerate(grid, 1) if any(c.text.strip() for c in cells)]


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
