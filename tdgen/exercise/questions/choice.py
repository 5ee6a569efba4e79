"""One option among a few, named by its letter or its words."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from string import ascii_uppercase as LETTERS

from tdgen.errors import NoSolution
from tdgen.exercise.draws import Dice
from tdgen.exercise.graph import Graph
from tdgen.exercise.questions.base import EXACT, Answer, Match, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.texts import languages_of, read_texts
from tdgen.figures.labels import plain
from tdgen.quantities import (
    Cell,
    fold,
)

_LETTER = re.compile(
    r"(?:(?:reponse|answer|choix|choice|option|graphe|graphique|graph|courbe|curve|pompe|pump)\s*:?\s*)?"
    r"\(?([a-z])(?:\s*[).:-]\s*(.*)|\s+(.+))?"
)
_HEDGE = re.compile(r"\b(?:pas|non|not|no|ni|nor|ou|or)\b|\?")


@dataclass(frozen=True, kw_only=True)
class ChoiceQuestion(Question):
    kind = "choice"
    few_answers = True
    options: tuple[str, ...]
    """Keys into the exercise's words; an option that is also a figure's name shows that figure."""
    shuffle: bool

    def key(self, solution: Solution) -> str:
        chosen = solution[self.id]
        if chosen not in self.options:
            raise NoSolution(f"{self.id} is {chosen!r}, which is not among its options")
        return str(chosen)

    def order(self, dice: Dice) -> tuple[str, ...]:
        return dice.shuffled(self.options) if self.shuffle else self.options

    def typed(self, solution: Solution, order: Sequence[str], language: str = "en") -> str:
        return LETTERS[order.index(self.key(solution))] if self.shuffle else self.key(solution)

    def printed(self, solution: Solution, order: Sequence[str], language: str) -> str:
        return _show_option(solution.graph, order, self.key(solution), language)

    def _read(self, cell: Cell, solution: Solution, order: Sequence[str]) -> Answer:
        text, spellings = fold(cell.text), _spellings(solution.graph, self.options)
        named = _named_options(text, spellings)
        lettered = None if text in spellings else _LETTER.fullmatch(text)
        if lettered and (rank := ord(lettered[1]) - ord("a")) < len(order):
            rest = lettered[2] or lettered[3]
            if not rest or _named_options(rest, spellings) == {order[rank]}:
                named = {order[rank]}
            elif lettered[2] or rest.startswith("("):
                named = set()  # the letter and the words beside it disagree
        if len(named) != 1:
            return Answer(problem="no_option")
        option = named.pop()
        return Answer([option], partial(_show_option, solution.graph, order, option))

    def compare(self, meaning: str, solution: Solution) -> Match | None:
        return EXACT if meaning == self.key(solution) else None

    def step_value(self, meaning: str, solution: Solution) -> str:
        return meaning


@cache
def _spellings(graph: Graph, options: tuple[str, ...]) -> dict[str, str]:
    """Every way to name an option, in every language."""
    found = {fold(option.replace("_", " ")): option for option in options}
    for language in languages_of(graph.folder):
        words = read_texts(graph.folder, language).words
        found |= {fold(plain(spelling)): o for o in options for spelling in words.get(o, ())}
    return found


def _named_options(text: str, spellings: dict[str, str]) -> set[str]:
    text = text.replace("_", " ").strip(" .")
    text = text[1:-1] if text.startswith("(") and text.endswith(")") else text
    if text in spellings:
        return {spellings[text]}
    if _HEDGE.search(text):
        return set()
    inside = [s for s in spellings if len(s) > 1 and re.search(rf"(?<!\w){re.escape(s)}s?(?!\w)", text)]
    longest = [s for s in inside if not any(s != other and s in other for other in inside)]
    return {spellings[s] for s in longest or difflib.get_close_matches(text, spellings, cutoff=0.82)}


def _show_option(graph: Graph, order: Sequence[str], option: str, language: str) -> str:
    letter = LETTERS[order.index(option)]
    if option in graph.figures:
        return letter
    return f"{letter} ({_option_words(graph, option, language)})"


@cache
def _option_words(graph: Graph, option: str, language: str) -> str:
    spoken = languages_of(graph.folder)
    return plain(read_texts(graph.folder, language if language in spoken else spoken[0]).word(option))
