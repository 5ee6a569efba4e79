"""One option among a few, named by its letter or its words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from string import ascii_uppercase as LETTERS

from tdgen.errors import NoSolution
from tdgen.exercise.draws import Dice
from tdgen.exercise.graph import Graph
from tdgen.exercise.questions.base import EXACT, Answer, Match, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.texts import languages_of
from tdgen.figures.labels import plain
from tdgen.quantities import Cell, clean_text
from tdgen.quantities.words.options import Options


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
        named = _options(solution.graph, self.options).named(clean_text(cell.text), tuple(order))
        if not named:
            return Answer(problem="no_option")
        return Answer(named, partial(_show_option, solution.graph, order, named[0]))

    def compare(self, meaning: str, solution: Solution) -> Match | None:
        return EXACT if meaning == self.key(solution) else None

    def step_value(self, meaning: str, solution: Solution) -> str:
        return meaning


@cache
def _options(graph: Graph, options: tuple[str, ...]) -> Options:
    """Every way to name an option, in every language."""
    found = {option.replace("_", " "): option for option in options}
    for language in languages_of(graph.folder):
        words = graph.texts(language).words
        found |= {plain(spelling): o for o in options for spelling in words.get(o, ())}
    return Options(found)


def _show_option(graph: Graph, order: Sequence[str], option: str, language: str) -> str:
    letter = LETTERS[order.index(option)]
    if option in graph.figures:
        return letter
    return f"{letter} ({_option_words(graph, option, language)})"


@cache
def _option_words(graph: Graph, option: str, language: str) -> str:
    spoken = languages_of(graph.folder)
    return plain(graph.texts(language if language in spoken else spoken[0]).word(option))
