"""`scans/<issue>/`: what was read on each scanned page, in `<key>.json`, with its picture in `<key>.jpg`."""

import json
import os
import re
import sys
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from tdgen.files import write_file
from tdgen.locale import say
from tdgen.paper.page_code import PageCode
from tdgen.paper.readings import AnswerReading, PageReading, Refusal
from tdgen.storage.versioned import read_stored

SCAN_FORMAT = 1
SCANS_FOLDER = "scans"
PICTURE_SUFFIXES = (
    ".pdf",
    ".tif",
    ".tiff",
    ".jpg",
    ".jpeg",
    ".jfif",
    ".png",
    ".heic",
    ".heif",
    ".webp",
    ".bmp",
)
KEY = re.compile(r"[0-9a-f]{16}-[0-9]{1,5}")


@dataclass(frozen=True)
class Origin:
    """Where a page comes from."""

    digest: str
    """Of the file's content, so that a file is known again under another name."""
    file: str
    number: int
    """In the file, from 1."""
    time: str
    """When that `tdgen scan` started, in UTC."""
    rank: int
    """The file's, among those of that run."""

    @property
    def key(self) -> str:
        return f"{self.digest}-{self.number}"

    @property
    def short_key(self) -> str:
        return f"{self.digest[:6]}-{self.number}"

    @property
    def place(self) -> str:
        return say("{file}, page {number}", file=self.file, number=self.number)

    @property
    def order(self) -> tuple[str, int, int]:
        return self.time, self.rank, self.number


@dataclass(frozen=True, eq=False)
class ScannedPage:
    origin: Origin
    reading: PageReading


def scans_folder(keys: Path, issue: int) -> Path:
    return keys / SCANS_FOLDER / str(issue)


def picture_path(folder: Path, key: str) -> Path:
    """A blank page has no picture."""
    return folder / f"{key}.jpg"


def keep_page(folder: Path, page: ScannedPage, jpeg: bytes) -> None:
    """The reading comes last: a page that has one is whole."""
    if jpeg:
        write_file(picture_path(folder, page.origin.key), jpeg, durable=True)
    text = json.dumps({"format": SCAN_FORMAT, **asdict(page)}, separators=(",", ":"))
    write_file(folder / f"{page.origin.key}.json", f"{text}\n", durable=True)


def page_keys(folder: Path) -> list[str]:
    return [path.stem for path in folder.glob("*.json") if KEY.fullmatch(path.stem)]


def read_page(folder: Path, key: str) -> ScannedPage:
    return read_stored(folder / f"{key}.json", SCAN_FORMAT, _page)


def read_pages(folder: Path) -> list[ScannedPage]:
    """In the order in which they were scanned."""
    return sorted((read_page(folder, key) for key in page_keys(folder)), key=lambda page: page.origin.order)


def scans_stamp(folder: Path) -> object:
    """It changes whenever a page or a choice does."""
    try:
        with os.scandir(folder) as entries:
            return {its.name: its.stat().st_mtime_ns for its in entries if its.name.endswith(".json")}
    except OSError:
        return None


def _page(stored: Mapping[str, Any]) -> ScannedPage:
    reading = stored["reading"]
    return ScannedPage(
        Origin(**stored["origin"]),
        PageReading(
            reading["refusal"] and Refusal(reading["refusal"]),
            reading["code"] and PageCode(**reading["code"]),
            {sys.intern(label): _answer(its) for label, its in reading["answers"].items()},
            reading["written_id"] and _answer(reading["written_id"]),
            reading["is_flat"],
        ),
    )


def _answer(stored: Mapping[str, Any]) -> AnswerReading:
    pieces = tuple(tuple(_guess(*its) for its in guesses) for guesses in stored["pieces"])
    return AnswerReading(pieces, stored["doubt"], stored["outline"])


@lru_cache(maxsize=20_000)
def _guess(text: str, probability: float) -> tuple[str, float]:
    """A class has millions, and few that differ."""
    return str(text), float(probability)
