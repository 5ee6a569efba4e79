"""Where a student's numbers come from: a keyed hash, the same on every machine."""

import hashlib
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

T = TypeVar("T")


class Dice:
    """A repeatable stream of numbers. Changing how it rolls would change what a seed gives."""

    def __init__(self, *key: str | int) -> None:
        self._key = "\x1f".join(map(str, key))
        self._rolls = 0

    def uniform(self, low: float = 0.0, high: float = 1.0) -> float:
        self._rolls += 1
        digest = hashlib.sha256(f"{self._key}\x1e{self._rolls}".encode()).digest()
        return low + (high - low) * (int.from_bytes(digest[:7], "big") >> 3) / 2**53

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self.uniform() * len(options))]

    def shuffled(self, items: Sequence[T]) -> tuple[T, ...]:
        return tuple(sorted(items, key=lambda _: self.uniform()))


@dataclass(frozen=True)
class Between:
    """Any value from `low` to `high`; with `log`, every ratio is as likely, which spreads answers."""

    low: float
    high: float
    log: bool = False

    def roll(self, dice: Dice) -> float:
        if self.log:
            return math.exp(dice.uniform(math.log(self.low), math.log(self.high)))
        return dice.uniform(self.low, self.high)


class OneOf:
    """One of a few values: numbers, rows of numbers, or words."""

    def __init__(self, *options: Any) -> None:
        self.options = options

    def roll(self, dice: Dice) -> Any:
        return dice.pick(self.options)
