"""One answer as it was written. It is cut out of its page's picture when asked for, so it needs no file."""

import io
from pathlib import Path

from tdgen.errors import TdgenError
from tdgen.files import read_file
from tdgen.paper.layout import Layout, Rect
from tdgen.paper.readings import WHO
from tdgen.storage.layouts import read_layout
from tdgen.storage.scans import KEY, picture_path, read_page, scans_folder

_MARGIN = 2.5
"""In mm, for what sticks out of the cells."""


def crop_name(issue: int, key: str, label: str) -> str:
    """As `Handwriting.picture` has it. The label is a question's id, or `WHO`."""
    return f"{issue}/{key}/{label}"


def read_crop(keys: Path, name: str) -> bytes | None:
    """A JPEG of 4 pixels to the mm; None if there is no such crop. The name may come from anybody."""
    from PIL import Image

    issue, key, label = [*name.split("/", 2), "", ""][:3]
    if not (issue.isdecimal() and len(issue) < 6 and KEY.fullmatch(key)):
        return None
    folder = scans_folder(keys, int(issue))
    try:
        with Image.open(io.BytesIO(read_file(picture_path(folder, key), -1)), formats=["JPEG"]) as page:
            reading = read_page(folder, key).reading
            layout = read_layout(keys, reading.code.layout) if reading.code and reading.is_flat else None
            if not layout or not reading.code or not (area := _area(layout, reading.code.page, label)):
                return None
            edges = (area.x, area.y - _MARGIN, area.right + _MARGIN, area.bottom + _MARGIN)
            left, top, right, bottom = (round(mm * page.width / layout.width) for mm in edges)
            page.crop((left, top, right, bottom)).save(crop := io.BytesIO(), "JPEG", quality=85)
    except (OSError, TdgenError):  # marks must not depend on a picture
        return None
    return crop.getvalue()


def _area(layout: Layout, number: int, label: str) -> Rect | None:
    page = layout.pages[number - 1]
    if label == WHO and page.name_zone:
        return page.name_zone._replace(width=page.id_cells[-1].right - page.name_zone.x)
    place = layout.questions_on(number).get(label)
    return place.area if place else None
