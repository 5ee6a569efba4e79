"""The decisions that this browser has made since the server started, to undo them one after the other."""

import secrets
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field

from flask import current_app

from tdgen.storage.overrides import Changes
from tdgen.web.visit import visit

_MOST_STEPS = 200


@dataclass(frozen=True)
class Step:
    before: Changes
    after: Changes
    now_waiting: Sequence[tuple[str, str]]
    """The other answers that it sent to review."""
    name: str = field(default_factory=lambda: secrets.token_hex(8))
    """An Undo button names its step, so that a second click undoes no other."""


def history() -> deque[Step]:
    histories: dict[object, deque[Step]] = current_app.extensions.setdefault("decision history", {})
    whose = (visit().site.path, visit().edition.store.issue, visit().token)
    return histories.setdefault(whose, deque(maxlen=_MOST_STEPS))


def last_step() -> Step | None:
    return history()[-1] if history() else None
