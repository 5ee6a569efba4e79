"""Changing a TD file's text, so that its comments, its layout and its other keys stay."""

import hashlib
import tomllib
from collections.abc import Mapping, MutableMapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from tdgen.assignment.tdfile import TdFile
from tdgen.errors import TdgenError
from tdgen.locale import say

Key = tuple[str | int, ...]


@dataclass
class Edits:
    values: dict[Key, Any] = field(default_factory=dict)
    """None takes a key out. An exercise goes by its place before the edit, from 0."""
    order: Sequence[int | Mapping[str, Any]] | None = None
    """The exercises that are to stand: each by its former place, or as the keys of a new one."""


def version_of(source: TdFile) -> str:
    return hashlib.sha256(source.text.encode()).hexdigest()[:16]


def edited(source: TdFile, edits: Edits) -> TdFile:
    """The same edits are made on plain data, and the new text must read back as that."""
    expected = tomllib.loads(source.text)
    _apply(expected, edits)
    try:
        document = tomlkit.parse(source.text if source.text.endswith("\n") else source.text + "\n")
        _apply(document, edits)
        text = tomlkit.dumps(document)
        if tomllib.loads(text) == expected:
            return TdFile(source.path, text)
    except (TOMLKitError, tomllib.TOMLDecodeError):
        pass
    raise TdgenError(
        say(
            "{name} is laid out in a way that the desk cannot edit. Nothing was changed: make "
            "this change in a text editor.",
            name=source.path.name,
        )
    )


def _apply(document: MutableMapping[str, Any], edits: Edits) -> None:
    for key, value in edits.values.items():
        _put(document, key, value)
    if edits.order is not None:
        exercises = document["exercise"]
        wanted = [exercises[its] if isinstance(its, int) else dict(its) for its in edits.order]
        while exercises:
            exercises.pop()
        exercises.extend(wanted)


def _put(table: Any, key: Key, value: Any) -> None:
    for depth, name in enumerate(key[:-1]):
        if isinstance(name, str) and name not in table:
            if value is None:
                return
            is_plain = type(table) is dict
            table[name] = {} if is_plain else tomlkit.inline_table() if depth else tomlkit.table()
        table = table[name]
    if value is not None:
        table[key[-1]] = value
    elif key[-1] in table:
        del table[key[-1]]
