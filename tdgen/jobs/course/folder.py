"""A course folder: the TD files at its top, and the guard that nothing reached from it lies outside."""

import os
import tomllib
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from tdgen.assignment.settings import Settings
from tdgen.assignment.td import TD, keys_folder
from tdgen.assignment.tdfile import TdFile
from tdgen.errors import TdgenError
from tdgen.files import name_order, read_source, unused_path
from tdgen.locale import say
from tdgen.storage.td_file import td_from


def inside(home: Path, path: Path) -> Path:
    """`path`, once it is known that no link takes it out of the folder."""
    if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(home)):
        raise TdgenError(
            say(
                "{name} leads out of the course folder, so the desk does not use it. Put the file "
                "or folder itself in place of the link.",
                name=path.name,
            )
        )
    return path


def backup_path(path: Path) -> Path:
    """Where a file at the top of the folder is kept when it is replaced."""
    backups = inside(path.parent, path.parent / "backups")
    return unused_path(backups, f"{path.stem}-{datetime.now():%Y-%m-%d-%H%M%S}", path.suffix.lower())


@dataclass(frozen=True)
class Entry:
    """A TD file, whose exercises have not been run yet."""

    path: Path
    source: TdFile | None = None
    settings: Settings | None = None
    error: str = ""

    def load(self) -> TD:
        if self.error or self.source is None:
            raise TdgenError(self.error)
        td = td_from(self.source)
        for folder in (td.keys, td.build):
            for path in (folder, *folder.glob("*")):
                if path == folder or path.is_symlink() or path.is_dir():
                    inside(self.path.parent, path)
        return td


def td_files(home: Path) -> list[Entry]:
    """In the order of their names, td2 before td10. A broken one comes with its error."""
    paths = (path for path in home.glob("*.[tT][oO][mM][lL]") if not path.name.startswith((".", "~")))
    entries = [entry for path in sorted(paths, key=name_order) if (entry := _entry(home, path))]
    # Of two files with one id, the shorter name is the original: "td1 - Copie.toml" must not displace it.
    owners: dict[str, Path] = {}
    for entry in sorted(entries, key=lambda its: len(its.path.name)):
        if entry.settings:
            owners.setdefault(entry.settings.id.casefold(), entry.path)
    return [_unless_twin(entry, owners) for entry in entries]


def _unless_twin(entry: Entry, owners: dict[str, Path]) -> Entry:
    if entry.settings is None or (owner := owners[entry.settings.id.casefold()]) == entry.path:
        return entry
    error = say(
        "This file has the same id as {name}. Delete it, or give it an id and a seed of its own.",
        name=owner.name,
    )
    return Entry(entry.path, error=error)


def _entry(home: Path, path: Path) -> Entry | None:
    source = None
    try:
        source = TdFile(inside(home, path), read_source(path))
        settings = source.settings()
        inside(home, keys_folder(path, settings))
        return Entry(path, source, settings)
    except TdgenError as error:
        return None if source and _is_something_else(source.text) else Entry(path, error=str(error))


def _is_something_else(text: str) -> bool:
    try:
        keys = tomllib.loads(text).keys()
    except (tomllib.TOMLDecodeError, RecursionError):
        return False
    return bool(keys) and not keys & {"id", "seed", "exercise"}
