"""`moodle.json`: the data and the gaps behind every variant code ever exported. Grading starts from here."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from tdgen.assignment.issuing import CODE_ALPHABET, data_misfits
from tdgen.assignment.td import TD
from tdgen.assignment.terms import Promise
from tdgen.exercise import Dice
from tdgen.exercise.variants import Variant
from tdgen.files import write_file
from tdgen.locale import say
from tdgen.storage.format_1 import first_promise
from tdgen.storage.issued import variant_from
from tdgen.storage.versioned import read_stored

CODES_FORMAT = 2
CODES_NAME = "moodle.json"
CODE_PREFIX = "TDG-"
CODE_LENGTH = 8


@dataclass(frozen=True)
class Gap:
    question: str
    kind: str
    """The question's kind, or "value" for a formula's value at one point."""
    unit: str


@dataclass(frozen=True)
class Exported:
    """One question of the bank."""

    number: int
    template: str
    parameters: Mapping[str, str]
    """The unit that each was printed in; the values are stored in SI."""
    variant: Variant
    gaps: Sequence[Gap]
    """In the order of the text, by which Moodle numbers the parts of a response."""

    def code(self, td: TD) -> str:
        """Capitals and digits, which Moodle's plain-text summary keeps. It changes with the content."""
        content = json.dumps(asdict(self), sort_keys=True)
        dice = Dice(td.settings.seed, "moodle code", td.settings.id, content)
        return CODE_PREFIX + "".join(dice.pick(CODE_ALPHABET) for _ in range(CODE_LENGTH))


def codes_path(td: TD) -> Path:
    return td.keys / CODES_NAME


def read_codes(td: TD) -> dict[str, Exported]:
    path = codes_path(td)
    return read_stored(path, CODES_FORMAT, _codes) if path.exists() else {}


def write_codes(td: TD, codes: Mapping[str, Exported]) -> None:
    lines = ",\n".join(f'"{code}": {json.dumps(asdict(its))}' for code, its in codes.items())
    # The terms of an exercise that has left the TD file stay, like its codes: it may be put back.
    terms = {**exported_promise(codes_path(td)).terms, **td.promise.terms}
    promise = td.promise.model_copy(update={"terms": terms}).model_dump_json(exclude_defaults=True)
    text = f'{{"format": {CODES_FORMAT}, "promise": {promise},\n"codes": {{\n{lines}\n}}}}\n'
    write_file(codes_path(td), text, durable=True)


def exported_promise(path: Path) -> Promise:
    return read_stored(path, CODES_FORMAT, _promise) if path.exists() else Promise()


def _promise(stored: Mapping[str, Any]) -> Promise:
    if stored["format"] > 1:
        return Promise.model_validate(stored["promise"])
    rows = stored["codes"].values()
    return first_promise((row["number"], row["template"], row["variant"]["data"]) for row in rows)


def _codes(stored: Mapping[str, Any]) -> dict[str, Exported]:
    return {
        code: Exported(
            int(row["number"]),
            row["template"],
            row["parameters"],
            variant_from(row["variant"]),
            [Gap(**gap) for gap in row["gaps"]],
        )
        for code, row in stored["codes"].items()
    }


def misfits(td: TD, exported: Exported) -> Iterator[str]:
    """The changes since the export that alter the meaning of its data or gaps. New ranges do not."""
    if exported.number > len(td.parts):
        yield say("it was removed (points = 0 would cancel it)")
        return
    part = td.parts[exported.number - 1]
    if part.exercise.name != exported.template:
        yield say("it is now {exercise}", exercise=part.exercise.name)
        return
    if found := list(data_misfits(part.exercise, exported.parameters, exported.variant)):
        yield from (say("it {why}", why=why) for why in found)
        return
    gaps = {gap.question: gap for gap in exported.gaps if gap.kind != "value"}
    for question in part.questions:
        if question.id not in gaps:
            yield say("it now asks {question}, which Moodle did not", question=question.id)
        elif (gaps[question.id].kind, gaps[question.id].unit) != (question.kind, question.unit.text):
            yield say("{question} now has another kind or unit", question=question.id)
        elif set(question.order(Dice()) or ()) != set(exported.variant.orders.get(question.id, ())):
            yield say("{question} now has other options or statements", question=question.id)
