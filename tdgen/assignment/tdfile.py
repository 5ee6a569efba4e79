"""Reading a TD file into settings, with errors that give the line."""

import re
import tomllib
import typing
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from tdgen.assignment.library_messages import syntax_fault, value_fault
from tdgen.assignment.settings import TD_FORMAT, Settings
from tdgen.errors import TdgenError, suggestion
from tdgen.locale import say, to_say

KeyPath = Sequence[str | int]
_TABLE = re.compile(r"\s*(\[\[?)([^\]]+)\]")
_KEY = re.compile(r"""\s*([\w."' -]+?)\s*=""")
_CURES = {
    "float_type": to_say("Write it without quotes, with a decimal point."),
    "string_type": to_say("Put it between double quotes."),
}


@dataclass(frozen=True)
class TdFile:
    path: Path
    text: str

    def error(self, key: KeyPath, message: str) -> TdgenError:
        line = self._line_of(key)
        place = say("{path}, line {line}", path=self.path, line=line) if line else self.path
        return TdgenError(say("{place}: {message}", place=place, message=message))

    def settings(self) -> Settings:
        try:
            raw = tomllib.loads(self.text)
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise TdgenError(
                say(
                    "{path}: {cause}. Write texts between straight double quotes, numbers with a "
                    "decimal point, and each key once.",
                    path=self.path,
                    cause=syntax_fault(error),
                )
            ) from None
        if isinstance(raw.get("format"), int) and raw["format"] > TD_FORMAT:
            raise self.error(["format"], say("this file is for a newer tdgen. Upgrade tdgen."))
        try:
            return Settings.model_validate(raw)
        except ValidationError as error:
            # A mistyped key is also a missing one: the typo is the useful message.
            faults = sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
            if faults[0]["type"] == "extra_forbidden":
                faults = [fault for fault in faults if fault["type"] != "missing"]
            raise TdgenError("\n".join(str(self.error(f["loc"], _explain(f))) for f in faults[:8])) from None

    def _line_of(self, key: KeyPath) -> int | None:
        """The line that spells out the longest beginning of the key."""
        table: list[str | int] = []
        exercises, best, best_line = -1, 0, None
        for number, line in enumerate(self.text.splitlines(), 1):
            here: list[str | int]
            if header := _TABLE.match(line):
                table = list(_parts(header[2]))
                exercises += header[1] == "[[" and table == ["exercise"]
                if table[0] == "exercise" and exercises >= 0:
                    table.insert(1, exercises)
                here = table
            elif assignment := _KEY.match(line):
                here = [*table, *_parts(assignment[1])]
            else:
                continue
            if len(here) > best and list(key[: len(here)]) == here:
                best, best_line = len(here), number
        return best_line


def _parts(dotted: str) -> list[str]:
    return [part.strip(" \"'") for part in dotted.split(".")]


def _explain(fault: Mapping[str, Any]) -> str:
    *parents, name = fault["loc"]
    kind = fault["type"]
    if isinstance(name, int) and parents[-1] == "questions":
        return say('questions are named by their ids, as in the catalogue. Write them like ["K", "Q"].')
    if name == "relative" and kind != "extra_forbidden":
        return say("'relative' is a fraction below 1, without quotes: write 0.03 for 3 %.")
    if kind == "string_pattern_mismatch":
        return say("'{name}' is not a web address. Write it like \"https://td.example.org\".", name=name)
    if kind == "extra_forbidden":
        if parents and name in Settings.model_fields:
            return say("'{name}' belongs at the top of the file. Move it above the first [table].", name=name)
        return say(
            "unknown key '{name}'. {suggestion}",
            name=name,
            suggestion=suggestion(str(name), _keys_under(parents)),
        )
    if name == "exercise" and kind in ("missing", "list_type"):
        return say('each exercise needs a table: [[exercise]], then template = "operating-point". Add one.')
    if kind in ("too_short", "string_too_short"):
        return say("'{name}' is empty. Fill it in.", name=name)
    if kind == "missing":
        return say("the key '{name}' is missing. Add a line {name} = \"…\".", name=name)
    cure = say(_CURES[kind]) if kind in _CURES else ""
    return say("'{name}': {cause}. {cure}", name=name, cause=value_fault(fault), cure=cure).strip()


def _keys_under(parents: KeyPath) -> list[str]:
    model: Any = Settings
    for parent in parents:
        if field := model.model_fields.get(str(parent)):
            kinds = (field.annotation, *typing.get_args(field.annotation))
            model = next((k for k in kinds if hasattr(k, "model_fields")), model)
    return list(model.model_fields)
