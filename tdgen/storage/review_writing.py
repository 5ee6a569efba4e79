"""The review workbook's column of crops, which it has only when some answer in it was scanned."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tdgen.locale import say, to_say
from tdgen.storage.scans_crops import cut_crop
from tdgen.tables.formats.writing import Picture, Sheet

AS_READ = "ok"
_COLUMN = 3
_WIDTHS = (10, 18, 9, 60, 12, 20, 36, 7, 8, 12, 30, 0.1)
_PIXELS_PER_MM, _MOST_PIXELS = 4, 418
_MOST_BYTES = 20_000_000
"""Well within the size of a workbook that tdgen will read back."""
_HINT = to_say("If a scanned answer was read rightly, write ok under 'meant'.")
_LATER = to_say("Shown once the rows above are settled.")


def with_writing(sheet: Sheet, keys: Path, crops: Sequence[str]) -> Sheet:
    """`crops` has a name for each row, or nothing."""
    if not any(crops):
        return sheet
    rows, pictures, room = [], {}, _MOST_BYTES
    for rank, (row, name) in enumerate(zip(sheet.rows, crops, strict=True)):
        rows.append([*row[:_COLUMN], say(_LATER) if name and room < 0 else None, *row[_COLUMN:]])
        if room >= 0 and (crop := cut_crop(keys, name)):
            scale = min(1, _MOST_PIXELS / (crop.width * _PIXELS_PER_MM))
            pictures[rank, _COLUMN] = Picture(crop.jpeg, crop.height * _PIXELS_PER_MM * scale, scale)
            room -= len(crop.jpeg)
    return replace(
        sheet,
        header=[*sheet.header[:_COLUMN], say("writing"), *sheet.header[_COLUMN:]],
        rows=rows,
        widths=_WIDTHS,
        editable=[column + 1 for column in sheet.editable],
        note=f"{say(_HINT)} {sheet.note}",
        pictures=pictures,
    )
