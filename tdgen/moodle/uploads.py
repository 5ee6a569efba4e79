"""Files to upload, cut into several where a site limits their size."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from tdgen.errors import TdgenError
from tdgen.files import remove, write_file
from tdgen.locale import say

T = TypeVar("T")

_MEGABYTE = 10**6
_OFTEN_REFUSED = 8 * _MEGABYTE


def write_uploads(
    path: Path,
    items: Sequence[T],
    size: Callable[[T], int],
    pack: Callable[[Sequence[T]], bytes],
    max_size: float | None,
) -> list[Path]:
    """`path`, or `path` numbered from 1 when one file would pass `max_size` MB. Older ones are removed."""
    groups = [items] if max_size is None else list(_groups(path, items, size, max_size))
    paths = [path.with_stem(f"{path.stem}-{n}") for n in range(1, len(groups) + 1)] if groups[1:] else [path]
    for its, group in zip(paths, groups, strict=True):
        write_file(its, pack(group))
    for old in path.parent.glob(f"{path.stem}*{path.suffix}"):
        if old not in paths and re.fullmatch(r"(-\d+)?", old.stem.removeprefix(path.stem)):
            remove(old)
    return paths


def _groups(path: Path, items: Sequence[T], size: Callable[[T], int], most: float) -> Iterator[Sequence[T]]:
    start = total = 0
    for index, its in enumerate(map(size, items)):
        if not its <= most * _MEGABYTE:
            raise TdgenError(
                say(
                    "{path}: one item alone takes {size:.2f} MB, so no file can stay under {most:g} MB. "
                    "Raise --max-size.",
                    path=path,
                    size=its / _MEGABYTE,
                    most=most,
                )
            )
        if total + its > most * _MEGABYTE:
            yield items[start:index]
            start, total = index, 0
        total += its
    yield items[start:]


def size_warnings(paths: Sequence[Path], max_size: float | None) -> list[str]:
    size = paths[0].stat().st_size
    if max_size is not None or size <= _OFTEN_REFUSED:
        return []
    return [
        say(
            "{file} takes {size:.0f} MB. If Moodle's upload form states a lower limit, give it as "
            "--max-size MB to get several smaller files.",
            file=paths[0].name,
            size=size / _MEGABYTE,
        )
    ]
