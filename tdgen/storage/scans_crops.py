"""One answer as it was written. It is cut out of its page's picture when asked for, so it needs no file."""

import io
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from tdgen.errors import TdgenError
from tdgen.files import read_file
from tdgen.paper.layout import AnswerKind, AnswerPlace, Layout, Rect
from tdgen.paper.outlines import ink_reach
from tdgen.paper.readings import WHO, AnswerReading, Crop, PageReading
from tdgen.storage.layouts import read_layout
from tdgen.storage.scans import KEY, picture_path, read_page, scans_folder

if TYPE_CHECKING:
    from PIL import Image

_MARGIN = 2.5
"""In mm, for what sticks out of the cells."""
_OPTION_LETTER = 6.0


def crop_name(issue: int, key: str, label: str) -> str:
    """As `Handwriting.picture` has it. The label is a question's id, or `WHO`."""
    return f"{issue}/{key}/{label}"


def cut_crop(keys: Path, name: str) -> Crop | None:
    """At 4 pixels to the mm; None if there is no such crop. The name may come from anybody."""
    issue, key, label = [*name.split("/", 2), "", ""][:3]
    if not (issue.isascii() and issue.isdecimal() and len(issue) < 6 and KEY.fullmatch(key)):
        return None
    folder = scans_folder(keys, int(issue))
    try:
        page, reading, layout = _opened(keys, folder, key, picture_path(folder, key).stat().st_mtime_ns)
    except (OSError, TdgenError):  # marks must not depend on a picture
        return None
    return crop_from(page, layout, reading, label) if layout else None


def crop_from(page: "Image.Image", layout: Layout, reading: PageReading, label: str) -> Crop | None:
    """From the flat picture of a page, stored or not."""
    if not (box := _box(layout, reading, label)):
        return None
    edges = (box.x, box.y, box.right, box.bottom)
    left, top, right, bottom = (round(mm * page.width / layout.width) for mm in edges)
    page.crop((left, top, right, bottom)).save(jpeg := io.BytesIO(), "JPEG", quality=85)
    return Crop(jpeg.getvalue(), box.width, box.height)


@lru_cache(maxsize=4)
def _opened(
    keys: Path, folder: Path, key: str, _modified: int
) -> tuple["Image.Image", PageReading, Layout | None]:
    """A page's answers are mostly asked for one after the other."""
    from PIL import Image

    with Image.open(io.BytesIO(read_file(picture_path(folder, key), -1)), formats=["JPEG"]) as page:
        reading = read_page(folder, key).reading
        layout = read_layout(keys, reading.code.layout) if reading.code and reading.is_flat else None
        return page.copy(), reading, layout


def _box(layout: Layout, reading: PageReading, label: str) -> Rect | None:
    number = reading.code.page if reading.code else 1
    page = layout.pages[number - 1]
    if label == WHO and page.name_zone:
        area = page.name_zone._replace(width=page.id_cells[-1].right - page.name_zone.x)
    elif place := layout.questions_on(number).get(label):
        if first_try := _first_try(place, reading.answers[label]):
            return first_try
        area = place.area
    else:
        return None
    return Rect(area.x, area.y - _MARGIN, area.width + _MARGIN, area.height + 2 * _MARGIN)


def _first_try(place: AnswerPlace, answer: AnswerReading) -> Rect | None:
    """The first try alone, if all the ink is plainly there."""
    first, (across, down) = place.cells[0], ink_reach(answer.outline)
    right, bottom = max(cell.right for cell in place.cells), place.cells[-1].bottom
    if answer.doubt or first.x + across > right or first.y + down > bottom:
        return None
    left = first.x - (_OPTION_LETTER if place.kind is AnswerKind.CHOICE else 1)
    return Rect(left, place.area.y, right + 1 - left, bottom + 1 - place.area.y)
