"""One answer, before it is read."""

from dataclasses import dataclass

MAX_CELL_LENGTH = 500


@dataclass(frozen=True)
class Cell:
    """One answer as it was typed."""

    text: str
    unit: str | None = None
    """The unit in the column's header, if it has one: a bare number is in that unit."""
    doubt: str | None = None
    """Why a person must look whatever the text says: "date", "error" or "too_long"."""
    exact: bool = False
    """The spreadsheet stored a number, so the point in `text` is surely a decimal point."""
