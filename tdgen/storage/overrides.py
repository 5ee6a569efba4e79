"""`overrides.json`: the instructor's decisions, shared by the spreadsheet and the portal."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import write_file
from tdgen.grading.verdict import WAIVER, Decision
from tdgen.locale import say
from tdgen.storage.versioned import read_stored

OVERRIDES_FORMAT = 2
Decisions = dict[str, dict[str, Decision]]
"""By student id, then by question id or `WAIVER`."""
Changes = Mapping[tuple[str, str], Decision | None]
"""By student id and question id; None takes a decision back."""


class Overtaken(TdgenError):
    """A decision is no longer the one that a change was meant to replace."""


def read_decisions(td: TD) -> Decisions:
    path = td.keys / "overrides.json"
    return read_stored(path, OVERRIDES_FORMAT, _decisions) if path.exists() else {}


def change_decisions(td: TD, changes: Changes, *, replacing: Changes | None = None) -> Decisions:
    """Stores the changes over what is on disk at that moment, and returns the whole.

    Nothing is stored unless the decisions in `replacing` are still those on disk.
    """
    if not changes:
        return read_decisions(td)
    with td.lock("overrides", wait=20):
        decisions = read_decisions(td)
        for (student_id, label), expected in (replacing or {}).items():
            if decisions.get(student_id, {}).get(label) != expected:
                raise Overtaken(
                    say(
                        "{id}, {label}: this answer has just been decided elsewhere.",
                        id=student_id,
                        label=label,
                    )
                )
        for (student_id, label), decision in changes.items():
            if decision:
                decisions.setdefault(student_id, {})[label] = decision
            else:
                decisions.get(student_id, {}).pop(label, None)
        rows = [
            {"id": student_id, "question": label, **asdict(decision)}
            for student_id, theirs in decisions.items()
            for label, decision in theirs.items()
            if label != WAIVER
        ]
        waivers = [{"id": key, "issue": its[WAIVER].issue} for key, its in decisions.items() if WAIVER in its]
        stored = {"format": OVERRIDES_FORMAT, "decisions": rows, "waivers": waivers}
        text = json.dumps(stored, ensure_ascii=False, indent=1)
        write_file(td.keys / "overrides.json", text + "\n", durable=True)
    return decisions


def _decisions(stored: Mapping[str, Any]) -> Decisions:
    decisions: Decisions = {}
    for row in stored["decisions"]:
        decision = Decision(row["typed"], row["issue"], row["credit"], row["read_as"], row["comment"])
        decisions.setdefault(row["id"], {})[row["question"]] = decision
    for row in stored["waivers"] if stored["format"] > 1 else ():
        decisions.setdefault(row["id"], {})[WAIVER] = Decision("", row["issue"])
    return decisions
