"""`issued.json`: what each student was given. Grading starts from here, never from a new draw."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from tdgen.assignment.stored import read_stored
from tdgen.assignment.student import Student
from tdgen.exercise.variants import Variant
from tdgen.files import write_file

RECORD_FORMAT = 1
RECORD_NAME = "issued.json"


@dataclass(frozen=True)
class IssuedExercise:
    template: str
    recipe: Mapping[str, Any]
    parameters: Mapping[str, str]
    """The unit that each was printed in; the values are stored in SI."""
    questions: Mapping[str, str]
    """The unit printed beside each question that has been on the sheets."""


@dataclass(frozen=True)
class Issued:
    student: Student
    code: str
    """The personal code on the sheet."""
    variants: Sequence[Variant]
    listed: bool = True
    """False for one who has left the roster."""


@dataclass(frozen=True)
class Record:
    issue: int
    """1, and one more each time the TD is reissued."""
    seed_hash: str
    exercises: Sequence[IssuedExercise]
    students: Mapping[str, Issued]
    """By id, in roster order."""

    def listed(self) -> dict[str, Issued]:
        """Those who are still in the roster."""
        return {key: issued for key, issued in self.students.items() if issued.listed}


def read_record(path: Path) -> Record:
    return read_stored(path, RECORD_FORMAT, _record)


def write_record(path: Path, record: Record) -> None:
    head = {
        "format": RECORD_FORMAT,
        "issue": record.issue,
        "seed_sha256": record.seed_hash,
        "exercises": [asdict(exercise) for exercise in record.exercises],
    }
    rows = (
        vars(issued.student)
        | {"code": issued.code, "listed": issued.listed}
        | {"variants": [{"data": v.data, "orders": v.orders} for v in issued.variants]}
        for issued in record.students.values()
    )
    # One student a line, so that a person can find one and a diff stays readable.
    students = ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows)
    text = f'{json.dumps(head, ensure_ascii=False)[:-1]},\n"students": [\n{students}\n]}}\n'
    write_file(path, text, durable=True)


def _record(stored: Mapping[str, Any]) -> Record:
    exercises = [IssuedExercise(**exercise) for exercise in stored["exercises"]]
    students = {
        row["id"]: Issued(
            Student(row["id"], row["name"], row["group"], row["email"]),
            row["code"],
            [
                variant_from(variant, its.parameters)
                for variant, its in zip(row["variants"], exercises, strict=True)
            ],
            row["listed"],
        )
        for row in stored["students"]
    }
    return Record(stored["issue"], stored["seed_sha256"], exercises, students)


def variant_from(stored: Mapping[str, Any], parameters: Iterable[str] | None = None) -> Variant:
    """A variant read back from JSON, which must hold all of `parameters`."""
    data = {name: _value(stored["data"][name]) for name in parameters or stored["data"]}
    return Variant(data, {name: tuple(order) for name, order in stored["orders"].items()})


def _value(stored: Any) -> Any:
    if isinstance(stored, list):
        return tuple(map(float, stored))
    return stored if isinstance(stored, str) else float(stored)
