"""`moodle.json`: the data and the gaps behind every variant code ever exported. Grading starts from here."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from tdgen.assignment.issuing import CODE_ALPHABET
from tdgen.assignment.td import TD
from tdgen.exercise import Dice
from tdgen.exercise.variants import Variant
from tdgen.files import write_file
from tdgen.quantities import parse_unit
from tdgen.storage.issued import variant_from
from tdgen.storage.versioned import read_stored

CODES_FORMAT = 1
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
    return td.keys / "moodle.json"


def read_codes(td: TD) -> dict[str, Exported]:
    path = codes_path(td)
    return read_stored(path, CODES_FORMAT, _codes) if path.exists() else {}


def write_codes(td: TD, codes: Mapping[str, Exported]) -> None:
    lines = ",\n".join(f'"{code}": {json.dumps(asdict(its))}' for code, its in codes.items())
    write_file(codes_path(td), f'{{"format": {CODES_FORMAT}, "codes": {{\n{lines}\n}}}}\n', durable=True)


def _codes(stored: Mapping[str, Any]) -> dict[str, Exported]:
    return {
        code: Exported(
            int(row["number"]),
            row["template"],
            row["parameters"],
            variant_from(row["variant"], row["parameters"]),
            [Gap(**gap) for gap in row["gaps"]],
        )
        for code, row in stored["codes"].items()
    }


def misfits(td: TD, exported: Exported) -> Iterator[str]:
    """The changes since the export that alter the meaning of its data or gaps. New ranges do not."""
    if exported.number > len(td.parts):
        yield "it was removed (points = 0 would cancel it)"
        return
    part = td.parts[exported.number - 1]
    if part.exercise.name != exported.template:
        yield f"it is now {part.exercise.name}"
        return
    if changed := set(part.exercise.parameters) ^ set(exported.parameters):
        yield f"it no longer has the same parameters ({', '.join(sorted(changed))})"
        return
    for name, given in part.exercise.parameters.items():
        same_kind = type(given.course) is type(exported.variant.data[name])
        if not same_kind or given.unit.dimension != parse_unit(exported.parameters[name]).dimension:
            yield f"{name} is now another kind of quantity"
    gaps = {gap.question: gap for gap in exported.gaps if gap.kind != "value"}
    for question in part.questions:
        if question.id not in gaps:
            yield f"it now asks {question.id}, which Moodle did not"
        elif (gaps[question.id].kind, gaps[question.id].unit) != (question.kind, question.unit.text):
            yield f"{question.id} now has another kind or unit"
        elif set(question.order(Dice()) or ()) != set(exported.variant.orders.get(question.id, ())):
            yield f"{question.id} now has other options or statements"
