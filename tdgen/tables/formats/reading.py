"""The tables in a file, whose format is told by its content and not by its name."""

from pathlib import Path

from tdgen.errors import TdgenError
from tdgen.files import read_file
from tdgen.locale import say
from tdgen.tables.formats.cells import MAX_FILE_BYTES, Row, Table, TableCell
from tdgen.tables.formats.delimited import read_delimited

__all__ = ["Row", "Table", "TableCell", "read_tables"]

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_tables(path: Path, *, name: str | None = None) -> list[Table]:
    """One table for each worksheet that is not empty. Messages call the file `name`, by default its own."""
    source = name or path.name
    data = read_file(path, MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise TdgenError(
            say(
                "{source}: the file is larger than the limit of {limit} MB. Copy the table "
                "alone into a new file, or split it.",
                source=source,
                limit=MAX_FILE_BYTES // 10**6,
            )
        )
    if data.startswith(_WORKBOOK_SIGNATURES):
        from tdgen.tables.formats.workbooks import read_workbook

        tables = read_workbook(source, data)
    else:
        tables = [read_delimited(source, data)]
    return [table for table in tables if table.rows]
