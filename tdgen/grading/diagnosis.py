"""What is told of a slip. It is plain data, so that it passes between processes and suits any language."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto

SCALED = "_scaled"
"""`_scaled(h, 1000)` is h put in with the wrong figure. It prints as h, with that figure."""


class Kind(StrEnum):
    DECLARED = auto()
    """A mistake that the exercise's author declared, and wrote a sentence for."""
    UNIT = auto()
    POWER_OF_TEN = auto()
    MULTIPLIED = auto()
    RADIUS = auto()
    ATMOSPHERE = auto()
    SWAP = auto()
    EXCHANGE = auto()
    TERM = auto()
    SIGN = auto()
    FACTOR = auto()
    SIDE = auto()
    INVERTED = auto()
    EXPONENT = auto()
    BRACKETS = auto()
    FUNCTION = auto()
    RADIANS = auto()
    TWICE = auto()
    EXTRA_TERM = auto()
    FORMULA = auto()
    CURVE = auto()
    TABLE = auto()
    COLUMN = auto()
    DIGITS = auto()


@dataclass(frozen=True)
class Story:
    kind: Kind
    what: str
    """The piece of formula that suffered, or a declared mistake's name."""
    how: str = ""
    """What stood in its place, the unit that it was in, or the factor that it is off by."""
    within: str = field(default="", compare=False)
    """The sum or product that holds `what`, when that is a bare number."""

    @property
    def name(self) -> str:
        """As JSON and the class report give it."""
        if self.kind == Kind.DECLARED:
            return self.what
        return ":".join(filter(None, (self.kind, self.what, self.how))).replace(" ", "")


@dataclass(frozen=True)
class WorkedStep:
    """One step as the student seems to have worked it, in SI."""

    name: str
    formula: str
    """Empty for a step that has none to show."""
    values: Mapping[str, float]
    result: float


@dataclass(frozen=True)
class Diagnosis:
    stories: tuple[Story, ...]
    """One, or up to three that fit alike, the likeliest first."""
    working: tuple[WorkedStep, ...]
    """Of the first story: from the slip to the student's figure."""

    @property
    def name(self) -> str:
        return "|".join(story.name for story in self.stories)
