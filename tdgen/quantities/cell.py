"""One answer, before it is read."""

from dataclasses import dataclass

from tdgen.quantities.handwriting import SURE, Handwriting

MAX_CELL_LENGTH = 500


@dataclass(frozen=True)
class Cell:
    """One answer as it was typed, or read on paper."""

    text: str
    unit: str | None = None
    """The unit in the column's header, if it has one: a bare number is in that unit."""
    doubt: str | None = None
    """Why a person must look whatever the text says: a problem of `render.unread`, such as "date"."""
    exact: bool = False
    """The spreadsheet stored a number, so the point in `text` is surely a decimal point."""
    handwriting: Handwriting | None = None
    """Of a scanned answer. `text` is then its likeliest reading."""

    @property
    def is_unsure(self) -> bool:
        return self.handwriting is not None and self.handwriting.confidence < SURE
