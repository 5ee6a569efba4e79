"""A statement or a worked solution, ready for any format."""

from collections.abc import Sequence
from dataclasses import dataclass

from tdgen.exercise.questions import Question
from tdgen.figures.blank_paper import BlankPaper
from tdgen.figures.scene import Scene
from tdgen.locale import translator


@dataclass(frozen=True)
class Prose:
    markdown: str


@dataclass(frozen=True)
class Working:
    """Each is LaTeX math, or empty. `result` is boxed when it answers a question."""

    formula: str
    numbers: str
    result: str
    boxed: bool


@dataclass(frozen=True)
class Grid:
    """A table of inline Markdown; its headers are the first column, or else the first row."""

    rows: Sequence[Sequence[str]]
    sideways: bool


@dataclass(frozen=True)
class Drawing:
    scene: Scene
    description: str


@dataclass(frozen=True)
class Conclusion:
    """An answer in words, boxed."""

    markdown: str


Block = Prose | Working | Grid | Drawing | Conclusion


@dataclass(frozen=True)
class Lettered:
    """An option of a choice, or a statement of a proof."""

    letter: str
    markdown: str
    drawing: Drawing | None = None
    key: str = ""
    """The author's name for it. It gives the answer away: never put it on a page."""


@dataclass(frozen=True)
class Asked:
    label: str
    """The id, such as "1.Q". Students see `printed`."""
    printed: str
    """Such as "1b"."""
    question: Question
    prompt: Sequence[Block]
    items: Sequence[Lettered]


@dataclass(frozen=True)
class Statement:
    title: str
    scenario: Sequence[Block]
    questions: Sequence[Asked]
    papers: Sequence[BlankPaper]


@dataclass(frozen=True)
class Answered:
    asked: Asked | None
    """None for a step that the TD does not ask, but that later ones need."""
    working: Sequence[Block]


def numerically(language: str) -> str:
    """What comes before a formula with its numbers in."""
    return translator("documents", language).gettext("Numerically:")
