"""`issued.json`: the record of what each student was given."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from tdgen.assignment.issuing import conflicts
from tdgen.assignment.record import Issued, IssuedExercise, Kind, Record, Team
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.assignment.terms import Promise
from tdgen.errors import TdgenError
from tdgen.exercise.variants import Variant
from tdgen.files import write_file
from tdgen.locale import say
from tdgen.storage.format_1 import first_promise
from tdgen.storage.versioned import read_stored

RECORD_FORMAT = 2
RECORD_NAME = "issued.json"


def is_issued(td: TD) -> bool:
    return (td.keys / RECORD_NAME).exists()


def issued_record(td: TD) -> Record:
    path = td.keys / RECORD_NAME
    if not path.exists():
        raise TdgenError(
            say(
                "{path}: nothing has been issued ({record} does not exist). Run 'tdgen generate {path} "
                "--roster FILE' first, or give it --copies N.",
                path=td.path,
                record=path,
            )
        )
    return read_record(path)


def open_record(td: TD) -> Record:
    """What was issued, once it is known to fit the TD file and its exercises as they now stand."""
    record, path = issued_record(td), td.keys / RECORD_NAME
    if found := list(conflicts(td, record)):
        raise TdgenError(
            say(
                "{path} no longer fits the data that students were given ({record}): {found}. Undo that "
                "change.",
                path=td.path,
                record=path,
                found=say("; ").join(found),
            )
        )
    printed = {f"{n}.{name}" for n, its in enumerate(record.exercises, 1) for name in its.questions}
    if unseen := [label for label in td.questions() if label not in printed]:
        raise TdgenError(
            say(
                "{path}: the issued sheets do not ask {unseen}. Take them out of the TD file, or run "
                "'tdgen generate' again and hand out the new sheets.",
                path=td.path,
                unseen=", ".join(unseen),
            )
        )
    return record


def read_record(path: Path) -> Record:
    return read_stored(path, RECORD_FORMAT, _record)


def issued_promise(path: Path) -> Promise:
    return read_stored(path, RECORD_FORMAT, _promise)


def write_record(path: Path, record: Record) -> None:
    head = {
        "format": RECORD_FORMAT,
        "issue": record.issue,
        "seed_sha256": record.seed_hash,
        "kind": record.kind,
        "had_common": record.had_common,
        "exercises": [asdict(exercise) for exercise in record.exercises],
        "promise": record.promise.model_dump(mode="json", exclude_defaults=True),
    }
    rows = (
        vars(issued.student)
        | {"code": issued.code, "listed": issued.listed}
        | ({"team": asdict(issued.team)} if issued.team else {})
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
            Kind(stored.get("kind", Kind.PERSONAL)),
            _team(row["team"]) if "team" in row else None,
        )
        for row in stored["students"]
    }
    had_common = stored.get("had_common", False)
    return Record(stored["issue"], stored["seed_sha256"], exercises, students, _promise(stored), had_common)


def _team(stored: Mapping[str, Any]) -> Team:
    members, former = (tuple(Student(**row) for row in stored[key]) for key in ("members", "former"))
    return Team(stored["name"], members, former)


def _promise(stored: Mapping[str, Any]) -> Promise:
    if stored["format"] > 1:
        return Promise.model_validate(stored["promise"])
    rows = enumerate(stored["exercises"], 1)
    return first_promise((number, its["template"], its["recipe"]) for number, its in rows)


def variant_from(stored: Mapping[str, Any], parameters: Iterable[str] = ()) -> Variant:
    """A variant read back from JSON, which must hold all of `parameters`."""
    data = {name: _value(stored["data"][name]) for name in (*parameters, *stored["data"])}
    return Variant(data, {name: tuple(order) for name, order in stored["orders"].items()})


def _value(stored: Any) -> Any:
    if isinstance(stored, list):
        return tuple(map(float, stored))
    return stored if isinstance(stored, str) else float(stored)
