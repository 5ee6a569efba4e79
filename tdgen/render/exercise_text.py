"""Filling one section of an exercise's text with a student's values: all that its author can call."""

import contextlib
import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import jinja2

from tdgen.errors import NoSolution, TdgenError, suggestion
from tdgen.exercise import Exercise
from tdgen.exercise.authoring import AuthorError, blame
from tdgen.exercise.expression import CONSTANT_SYMBOLS, CONSTANTS, Expression
from tdgen.exercise.nodes import Given, Step
from tdgen.exercise.questions import FormulaQuestion, ProofQuestion
from tdgen.exercise.solution import Solution
from tdgen.exercise.texts import Section
from tdgen.figures.layout import scene_of
from tdgen.figures.plot import Plot
from tdgen.figures.sketch import Sketch
from tdgen.quantities import Unit, format_number, parse_unit, round_figures, unit_latex
from tdgen.render.blocks import Block, Conclusion, Drawing, Grid, Prose, Working

_JINJA = jinja2.Environment(undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True)
_SLOT = re.compile("\ue000(\\d+)\ue000")
_CALLS = ("show", "value", "num", "word", "table", "figure", "work", "result", "relation")
_MOST_MORE_FIGURES = 4
_formatted = lru_cache(maxsize=4096)(format_number)  # the same data come again and again


@lru_cache(maxsize=2048)
def _template(section: Section) -> jinja2.Template:
    # Blank lines in front make Jinja's line numbers those of the file.
    source = "\n" * (section.line - 1) + section.source
    try:
        code = _JINJA.compile(source, filename=str(section.path))
    except jinja2.TemplateSyntaxError as error:
        raise AuthorError(f"{section.path}, line {error.lineno}: {error.message}") from None
    return jinja2.Template.from_code(_JINJA, code, {"range": range, "zip": zip})


class _Values:
    """`v.name` in a text: the bare SI value, for conditions and arithmetic."""

    def __init__(self, read: Callable[[str], Any]) -> None:
        self._read = read

    def __getattr__(self, name: str) -> Any:
        return self._read(name)


class ExerciseText:
    """In a statement it is `secret`: it can print the data, and no step of the solution."""

    def __init__(
        self, exercise: Exercise, solution: Solution, language: str, *, secret: bool, drawings: bool = True
    ) -> None:
        self.solution, self.language, self.secret = solution, language, secret
        self.exercise = exercise
        self.texts = self.exercise.texts(language)
        self.shown: set[str] = set()
        """The names printed so far."""
        self.drawings = drawings
        self._blocks: list[Block] = []
        self._context = {name: getattr(self, name) for name in _CALLS} | {"v": _Values(self._read)}

    def blocks(self, kind: str, name: str = "") -> list[Block]:
        section = self.texts.section(kind, name)
        try:
            text = _template(section).render(self._context)
        except Exception as error:
            raise blame(error, f"{section.path}, line {section.line}") from error
        pieces = _SLOT.split(text)
        return [
            self._blocks[int(piece)] if index % 2 else Prose(piece.strip())
            for index, piece in enumerate(pieces)
            if piece.strip()
        ]

    def sentence(self, kind: str, name: str) -> str:
        return " ".join(block.markdown for block in self.blocks(kind, name) if isinstance(block, Prose))

    def show(self, name: str, unit: str | None = None) -> str:
        """`L = 600 m`."""
        return f"${{{self._node(name).symbol} = {self._measure(name, unit)}}}$"

    def value(self, name: str, unit: str | None = None) -> str:
        """`600 m`, or the word that a parameter stands for."""
        value = self._print(name)
        return self.word(value) if isinstance(value, str) else f"${self._measure(name, unit)}$"

    def num(self, what: str | float, unit: str = "", figures: int | None = None) -> str:
        """A bare number to put inside `$…$`: in SI, or in `unit`."""
        if isinstance(what, str):
            value, figures = self._print(what), figures or self._figures(what)
            if figures is None and not math.isclose(
                in_unit := value / parse_unit(unit).factor, round_figures(in_unit, 8), rel_tol=1e-12
            ):
                figures = 4  # a datum in m³/h has no end in m³/s
            elif figures and abs(value / self._node(what).unit.factor) < 10**figures:
                value = round_figures(value, figures)  # 115 kW goes on as 115 000 W, not 115 470
            return self._number(value, parse_unit(unit), figures)
        return self._number(what, parse_unit(unit), figures or 4)

    def word(self, key: str) -> str:
        return self.texts.word(key)

    def table(self, *names: str) -> str:
        """Rows of a table one above the other, or single values side by side."""
        heads, values = [self._head(name) for name in names], [self._print(name) for name in names]
        if all(isinstance(value, tuple | list) for value in values):
            rows = [
                [head, *self._cells(name, row)] for head, name, row in zip(heads, names, values, strict=True)
            ]
            if len(set(map(len, rows))) > 1:
                raise NoSolution(f"the rows {', '.join(names)} must have the same length")
            return self._slot(Grid(rows, sideways=True))
        cells = [self._cells(name, [value])[0] for name, value in zip(names, values, strict=True)]
        return self._slot(Grid([heads, cells], sideways=False))

    def figure(self, name: str) -> str:
        return self._slot(self.drawing(name)) if self.drawings else ""

    def work(self, name: str, /, **units: str) -> str:
        """The formula, the numbers put in, and the result. Numbers are in SI, unless `units` has theirs."""
        question = self.exercise.questions.get(name)
        if isinstance(question, FormulaQuestion):
            return self._slot(self._formula_working(question))
        step = self._node(name)
        expression = step.rule.expression if isinstance(step, Step) else None
        if expression is None or isinstance(self._print(name), str):
            return self.result(name)
        formula = f"{step.symbol} = {expression.latex(self._symbols(), self.language)}"
        more = self._more_figures(name)
        converted = {its: self.num(its, unit, self._figures_in_si(its, more)) for its, unit in units.items()}
        numbers = expression.latex(self._numbers(expression, more=more) | converted, self.language)
        shown = self._measure(name, None)
        if step.unit.factor != 1 and not units:  # the formula works in SI
            numbers += " = " + self.num(name) + _si_unit(step.unit)
        if question is None:
            return self._slot(Working(f"{formula} = {numbers} = {shown}", "", "", boxed=False))
        return self._slot(Working(formula, f"{step.symbol} = {numbers}", f"{step.symbol} = {shown}", True))

    def result(self, name: str) -> str:
        """The result alone; boxed when it is a question's."""
        value = self._print(name)
        if isinstance(value, str):
            word = self.word(value)
            return self._slot(Conclusion(word[0].upper() + word[1:]))
        result = f"{self._node(name).symbol} = {self._measure(name, None)}"
        return self._slot(Working("", "", result, name in self.exercise.questions))

    def relation(self, claim: str) -> str:
        """A proof statement's relation, the very one whose algebra is checked."""
        for question in self.exercise.questions.values():
            if isinstance(question, ProofQuestion) and claim in question.claims:
                expression = Expression(question.claims[claim].relation or "")
                symbols = {**self._symbols(), **question.symbols}
                return f"$\\displaystyle {expression.latex(symbols, self.language)}$"
        raise TdgenError(f"no proof has a statement '{claim}'.")

    def figure_data(self, name: str) -> Plot | Sketch:
        if name not in self.exercise.figures:
            raise TdgenError(f"there is no figure '{name}'. {suggestion(name, self.exercise.figures)}")
        rule = self.exercise.figures[name]
        figure = self.solution.run(rule, name)
        if not isinstance(figure, Plot | Sketch):
            raise AuthorError(f"{rule.place}: the figure '{name}' must return a Plot or a Sketch.")
        return figure

    def drawing(self, name: str) -> Drawing:
        rule = self.exercise.figures.get(name)
        key = (self.exercise, name, self.language)
        if key in _CONSTANT_DRAWINGS:
            return _CONSTANT_DRAWINGS[key]
        drawing = Drawing(scene_of(self.figure_data(name), self.word, self.language), self.word(name))
        if rule and not rule.arguments:
            _CONSTANT_DRAWINGS[key] = drawing
        return drawing

    def formula_key(self, question: FormulaQuestion) -> str:
        """As the worked solution boxes it."""
        return self._formula_working(question).result

    def _formula_working(self, question: FormulaQuestion) -> Working:
        expression = question.rule.expression
        assert expression
        letters = {name: variable.symbol for name, variable in question.variables.items()}
        formula = f"{question.symbol} = {expression.latex(self._symbols() | letters, self.language)}"
        if not question.reads:
            return Working("", "", formula, boxed=True)
        numbers = expression.latex(self._numbers(expression, letters), self.language)
        return Working(formula, "", f"{question.symbol} = {numbers}", boxed=True)

    def _symbols(self) -> dict[str, str]:
        nodes: list[Given | Step] = [*self.exercise.parameters.values(), *self.exercise.steps.values()]
        return CONSTANT_SYMBOLS | {node.name: node.symbol for node in nodes}

    def _numbers(
        self, expression: Expression, letters: dict[str, str] | None = None, more: int = 0
    ) -> dict[str, str]:
        printed = (
            {"pi": r"\pi"} | {name: self.num(CONSTANTS[name]) for name in ("g", "rho")} | (letters or {})
        )
        for name in expression.names:
            if name not in (letters or {}) and name in self.exercise.parameters | self.exercise.steps:
                printed[name] = (
                    self._node(name).symbol
                    if callable(self._read(name))
                    else self.num(name, figures=self._figures_in_si(name, more))
                )
        return printed

    def _more_figures(self, name: str) -> int:
        """How many the numbers put in need, for a student's calculator to give the printed result."""
        step = self.exercise.steps[name]
        printed = self._number(self.solution[name], step.unit, step.figures)
        for more in range(_MOST_MORE_FIGURES):
            kept = {its: self._figures_in_si(its, more) for its in step.rule.arguments}
            typed = {its: self._as_put_in(its, figures) for its, figures in kept.items() if figures}
            with contextlib.suppress(NoSolution):
                result = self.solution.run(step.rule, name, **typed)
                if self._number(result, step.unit, step.figures) == printed:
                    return more
        return _MOST_MORE_FIGURES

    def _as_put_in(self, name: str, figures: int) -> float:
        """The number that `num` prints: a long whole part keeps all its digits."""
        value = self.solution[name]
        long = min(abs(value), abs(value / self._node(name).unit.factor)) >= 10**figures
        return float(round(value)) if long and abs(value) < 1e6 else round_figures(value, figures)

    def _figures_in_si(self, name: str, more: int = 0) -> int | None:
        """None for what is exact, or no number."""
        value, figures = self.solution[name], self._figures(name)
        if not isinstance(value, float | int):
            return None
        if figures is None and math.isclose(value, round_figures(value, 8), rel_tol=1e-12):
            return None
        return (figures or 4) + more  # a datum in m³/h has no end in m³/s

    def _node(self, name: str) -> Given | Step:
        node = self.exercise.parameters.get(name) or self.exercise.steps.get(name)
        if node is None:
            known = [*self.exercise.parameters, *self.exercise.steps]
            raise TdgenError(f"'{name}' is not a parameter or a step. {suggestion(name, known)}")
        return node

    def _read(self, name: str) -> Any:
        if isinstance(self._node(name), Step) and self.secret:
            raise TdgenError(f"the statement uses the step '{name}', which would give an answer away.")
        return self.solution[name]

    def _print(self, name: str) -> Any:
        self.shown.add(name)
        return self._read(name)

    def _figures(self, name: str) -> int | None:
        node = self._node(name)
        return node.figures if isinstance(node, Step) else None

    def _number(self, value: float, unit: Unit, figures: int | None) -> str:
        return _formatted(value / unit.factor, self.language, figures=figures, style="latex")

    def _measure(self, name: str, unit: str | None) -> str:
        its = self._node(name).unit if unit is None else parse_unit(unit)
        return self._number(self._print(name), its, self._figures(name)) + _unit_suffix(its.text)

    def _head(self, name: str) -> str:
        node = self._node(name)
        symbol = self.word(node.symbol[1:]) if node.symbol.startswith("@") else f"${node.symbol}$"
        return f"{symbol} (${unit_latex(node.unit.text)}$)" if node.unit.text else symbol

    def _cells(self, name: str, values: Sequence[Any]) -> list[str]:
        unit, figures = self._node(name).unit, self._figures(name)
        return [
            "–"
            if v is None
            else self.word(v)
            if isinstance(v, str)
            else f"${self._number(v, unit, figures)}$"
            for v in values
        ]

    def _slot(self, block: Block) -> str:
        self._blocks.append(block)
        return f"\ue000{len(self._blocks) - 1}\ue000"


_CONSTANT_DRAWINGS: dict[tuple[object, str, str], Drawing] = {}
_SI_UNITS = ("", "m", "m³/s", "W", "Pa", "J", "s", "m³", "m²", "m/s", "m²/s", "Pa·s")


def _unit_suffix(unit: str) -> str:
    return "" if not unit else unit_latex(unit) if unit == "°" else rf"\ {unit_latex(unit)}"


def _si_unit(unit: Unit) -> str:
    return _unit_suffix(next((si for si in _SI_UNITS if parse_unit(si).dimension == unit.dimension), ""))
