"""What a typed answer means, before anyone asks whether it is right."""

import difflib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from string import ascii_uppercase as LETTERS
from typing import Any

from tdgen.exercise import Exercise
from tdgen.exercise.labels import plain
from tdgen.exercise.questions import ChoiceQuestion, FormulaQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.texts import languages_of, read_texts
from tdgen.grading.submission import Cell
from tdgen.quantities import (
    MAX_CELL_LENGTH,
    Reading,
    Unit,
    UnreadableFormula,
    clean_text,
    fold,
    format_number,
    parse_unit,
    read_formula,
    read_quantity,
    to_base,
)

_LETTER = re.compile(
    r"(?:(?:reponse|answer|choix|choice|option|graphe|graphique|graph|courbe|curve|pompe|pump)\s*:?\s*)?"
    r"\(?([a-z])(?:\s*[).:-]\s*(.*)|\s+(.+))?"
)
_HEDGE = re.compile(r"\b(?:pas|non|not|no|ni|nor|ou|or)\b|\?")
_LINKS = re.compile(r"\b(?:puis|et|ensuite|enfin|donc|then|and|ordre|order)\b")


@dataclass(frozen=True, slots=True)
class Quantity:
    written: float
    unit: Unit
    figure: float | None
    """In the question's unit; None when `unit` measures something else."""


@dataclass(frozen=True, slots=True)
class Answer:
    """The natural meaning first, then other plausible ones. With none, it is blank or has a problem."""

    meanings: Sequence[Any] = ()
    show: Callable[[str], str] | None = None
    problem: str = ""
    detail: str = ""


def read_answer(question: Question, cell: Cell, solution: Solution, order: Sequence[str]) -> Answer:
    """Uses the student's data and letters, never their key."""
    if cell.doubt or len(cell.text) > MAX_CELL_LENGTH:
        return Answer(problem=cell.doubt or "too_long")
    if question.kind in ("number", "whole"):
        return _quantity(question, cell)
    if not clean_text(cell.text).strip(" -?") or cell.text.strip() == "/":
        return Answer()
    if isinstance(question, FormulaQuestion):
        return _formula(question, cell, solution)
    if isinstance(question, ChoiceQuestion):
        return _choice(question, fold(cell.text), solution.exercise, order)
    return _proof(fold(cell.text), order)


def _quantity(question: Question, cell: Cell) -> Answer:
    typed = read_quantity(cell.text, exact=cell.exact)
    if not typed.readings:
        return Answer(problem=typed.problem or "")
    printed = parse_unit(cell.unit) if cell.unit else question.unit
    meanings = [_converted(reading, printed, question) for reading in typed.readings]
    return Answer(meanings, partial(_show_quantity, meanings[0], question.unit))


def _converted(reading: Reading, printed: Unit, question: Question) -> Quantity:
    unit = reading.unit or printed
    if unit in (question.unit, getattr(question, "customary_unit", None)):
        return Quantity(reading.figure, question.unit, reading.figure)
    value = to_base(reading.figure, unit, question.unit)
    return Quantity(reading.figure, unit, None if value is None else value / question.unit.factor)


def _show_quantity(quantity: Quantity, unit: Unit, language: str) -> str:
    if quantity.figure is None or abs(quantity.figure) == float("inf"):
        figure, unit, figures = quantity.written, quantity.unit, None
    else:
        figure, figures = quantity.figure, None if quantity.unit == unit else 6
    return f"{format_number(figure, language, figures=figures)} {unit.text}".rstrip()


def _formula(question: FormulaQuestion, cell: Cell, solution: Solution) -> Answer:
    try:
        formula = read_formula(cell.text, question.spellings(solution))
    except UnreadableFormula as error:
        return Answer(problem=error.problem, detail=error.detail or "")
    return Answer([formula, *formula.alternatives], formula.show)


@cache
def _spellings(exercise: Exercise, options: tuple[str, ...]) -> dict[str, str]:
    """Every way to name an option, in every language."""
    found = {fold(option.replace("_", " ")): option for option in options}
    for language in languages_of(exercise.folder):
        words = read_texts(exercise.folder, language).words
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


def _choice(question: ChoiceQuestion, text: str, exercise: Exercise, order: Sequence[str]) -> Answer:
    spellings = _spellings(exercise, question.options)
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
    return Answer([option], partial(show_option, exercise, order, option))


def show_option(exercise: Exercise, order: Sequence[str], option: str, language: str) -> str:
    letter = LETTERS[order.index(option)]
    if option in exercise.figures:
        return letter
    return f"{letter} ({_option_words(exercise, option, language)})"


@cache
def _option_words(exercise: Exercise, option: str, language: str) -> str:
    spoken = languages_of(exercise.folder)
    return plain(read_texts(exercise.folder, language if language in spoken else spoken[0]).word(option))


def _proof(text: str, order: Sequence[str]) -> Answer:
    letters = re.sub(r"[\W_]+", "", _LINKS.sub(" ", text)).upper()
    if not letters or len(letters) > 2 * len(order) or set(letters) - set(LETTERS[: len(order)]):
        return Answer(problem="no_letters")
    return Answer(
        [tuple(order[LETTERS.index(letter)] for letter in letters)], partial(_show_letters, letters)
    )


def _show_letters(letters: str, language: str) -> str:
    return " ".join(letters)
