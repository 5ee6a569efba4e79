"""`layouts/<digest>.json`: every layout of the answer pages that was ever printed. None is ever removed."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from tdgen.files import safe_name, write_file
from tdgen.locale import say
from tdgen.paper.layout import Layout, layout_digest
from tdgen.storage.versioned import read_stored

LAYOUT_FORMAT = 1
LAYOUTS_FOLDER = "layouts"


def keep_layout(keys: Path, layout: Layout) -> None:
    """Call it before any page of that layout can be printed."""
    text = json.dumps({"format": LAYOUT_FORMAT, "layout": asdict(layout)}, ensure_ascii=False)
    write_file(_path(keys, layout.digest), f"{text}\n", durable=True)


def read_layout(keys: Path, digest: str) -> Layout | None:
    """The one that a QR code names; None if it was never printed from this folder."""

    def checked(stored: Mapping[str, Any]) -> Layout:
        if not digest == stored["layout"]["digest"] == layout_digest(stored["layout"]):
            raise ValueError(say("it is not the layout that was printed under this name"))
        return TypeAdapter(Layout).validate_python(stored["layout"])

    path = _path(keys, digest)
    return read_stored(path, LAYOUT_FORMAT, checked) if path.exists() else None


def kept_layouts(keys: Path) -> list[str]:
    """Their digests, for a page whose QR code cannot be read."""
    return sorted(path.stem for path in (keys / LAYOUTS_FOLDER).glob("??????.json"))


def _path(keys: Path, digest: str) -> Path:
    return keys / LAYOUTS_FOLDER / f"{safe_name(digest)}.json"
