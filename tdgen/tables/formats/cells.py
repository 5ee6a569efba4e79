"""A table as it was found in a file, and the limits on its size."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tdgen.errors import TdgenError
from tdgen.locale import say

MAX_FILE_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_ROWS = 300_000
MAX_COLUMNS = 1_000
MAX_CELLS = 5_000_000


class TableCell(NamedTuple):
    text: str
    kind: Literal["text", "number", "date", "error"] = "text"
    """What the spreadsheet stored. A number has a decimal point, a date is in ISO form."""


EMPTY = TableCell("")


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it, from 1."""
    cells: Sequence[TableCell]

    def cell(self, column: int | None) -> TableCell:
        return self.cells[column] if column is not None and column < len(self.cells) else EMPTY

    def text(self, column: int | None) -> str:
        return self.cell(column).text.strip()

    def filled(self) -> list[int]:
        """The columns that hold something."""
        return [column for column, cell in enumerate(self.cells) if cell.text.strip()]

    def summary(self) -> str:
        """The row's first words, for a message."""
        return quoted(" | ".join(cell.text for cell in self.cells if cell.text.strip()), 80)


@dataclass(frozen=True)
class Table:
    source: str
    """For messages: "answers.csv" or "answers.xlsx, sheet 'G1'"."""
    rows: Sequence[Row]
    """Empty rows are left out."""
    delimiter: str | None = None
    """None for a worksheet."""
    problems: Sequence[str] = ()
    merged: Mapping[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    """By row number and column: where the merged cell that covers this one starts.

    A merged cell's text stands in each of its rows, but in its first column only.
    """

    def place(self, row: Row) -> str:
        return say("{source}, row {number}", source=self.source, number=row.number)


def quoted(text: str, length: int = 50) -> str:
    """A cell's text in a message: short, on one line, with no control character."""
    line = "".join(c for c in " ".join(text[: 4 * length].split()) if c.isprintable())
    return say("'{text}'", text=line if len(line) <= length else f"{line[:length]}…")


def column_letter(column: int) -> str:
    """The spreadsheet's name for a column counted from 0."""
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def check_extent(source: str, rows: int, columns: int, cells_before: int = 0) -> None:
    """Refuse a table past the limits; `cells_before` counts the file's earlier worksheets."""
    if rows > MAX_ROWS:
        cause = say(
            "the table reaches row {rows:,}; the limit is {max_rows:,} rows", rows=rows, max_rows=MAX_ROWS
        )
    elif columns > MAX_COLUMNS:
        cause = say(
            "the table reaches column {columns:,}; the limit is {max_columns:,} columns",
            columns=columns,
            max_columns=MAX_COLUMNS,
        )
    elif cells_before + rows * columns > MAX_CELLS:
        cause = say(
            "the table spans {cells:,} cells; the limit is {max_cells:,} cells a file",
            cells=cells_before + rows * columns,
            max_cells=MAX_CELLS,
        )
    else:
        return
    raise TdgenError(
        say(
            "{source}: {cause}. Delete stray cells far from the data, or split the file.",
            source=source,
            cause=cause,
        )
    )


def check_unpacked(source: str, size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise TdgenError(
            say(
                "{source}: the workbook unpacks to more than the limit of {limit} MB. Copy "
                "the table alone into a new file.",
                source=source,
                limit=MAX_UNPACKED_BYTES // 10**6,
            )
        )
