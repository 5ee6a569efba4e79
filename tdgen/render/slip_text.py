"""A slip in the student's terms: a sentence, and the working that gives their figure."""

import ast
import contextlib
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from tdgen.exercise import Exercise
from tdgen.exercise.expression import CONSTANT_SYMBOLS, CONSTANTS, FUNCTIONS, Expression
from tdgen.exercise.questions import FormulaQuestion
from tdgen.exercise.solution import Solution
from tdgen.grading.diagnosis import SCALED, Diagnosis, Kind, Story, WorkedStep
from tdgen.locale import N_, translator
from tdgen.quantities import format_number, unit_latex
from tdgen.render.blocks import Working
from tdgen.render.exercise_text import ExerciseText

_UNPRINTED = re.compile(r"\[-?\d+\]| or \w+")
"""An entry of a row prints as the row's symbol, and a value without its stand-in."""
# Each follows "corresponds to".
_INSTEAD = N_("{how} in place of {what}")
_PHRASES = {
    Kind.UNIT: N_("{what} left in {how}"),
    Kind.POWER_OF_TEN: N_("{what} multiplied by {how}: check the powers of ten"),
    Kind.MULTIPLIED: N_("{what} multiplied by {how}"),
    Kind.RADIUS: N_("{how} in place of {what}: radius and diameter were confused"),
    Kind.ATMOSPHERE: N_("{how} in place of {what}: absolute and gauge pressure were confused"),
    Kind.EXCHANGE: N_("{what} and {how} taken for each other"),
    Kind.TERM: N_("the term {what} left out"),
    Kind.SIGN: N_("the wrong sign before {what}"),
    Kind.FACTOR: N_("the factor {what} left out"),
    Kind.SIDE: N_("the factor {what} on the wrong side of the fraction"),
    Kind.RADIANS: N_("{what} taken as radians: set the calculator to degrees"),
    Kind.TWICE: N_("the term {what} counted twice"),
    Kind.EXTRA_TERM: N_("one term too many in {what}: {how}"),
    Kind.CURVE: N_("a reading on the wrong curve"),
    Kind.TABLE: N_("a value copied from the table, where {what} lies between two columns"),
    Kind.COLUMN: N_("a table read in the column next to that of {what}"),
    Kind.DIGITS: N_("two digits of {what} written in the wrong order"),
    **dict.fromkeys(
        (Kind.SWAP, Kind.INVERTED, Kind.EXPONENT, Kind.BRACKETS, Kind.FUNCTION, Kind.FORMULA), _INSTEAD
    ),
}
_CONVERTED = N_("{what} put in as {how}")
_DIVIDED = {
    Kind.POWER_OF_TEN: N_("{what} divided by {how}: check the powers of ten"),
    Kind.MULTIPLIED: N_("{what} divided by {how}"),
}
_PER_HOUR = N_("{what} wrongly converted: L/s and m³/h were confused")
_OTHER_CURVE = N_("a reading on the curve of {how} in place of that of {what}")


def slip_sentence(diagnosis: Diagnosis, exercise: Exercise, solution: Solution, language: str) -> str:
    """Markdown with `$math$`."""
    _ = translator("slips", language).gettext
    first, *others = (story_sentence(story, exercise, solution, language) for story in diagnosis.stories)
    if not others:
        return first
    numbered = " ".join(f"({rank}) {sentence}" for rank, sentence in enumerate([first, *others], 1))
    return _("Any of these slips gives your result. {slips}", slips=numbered)


def story_sentence(
    story: Story, exercise: Exercise, solution: Solution, language: str, *, to_student: bool = True
) -> str:
    if story.kind == Kind.DECLARED:
        text = ExerciseText(exercise, solution, language, secret=False, drawings=False)
        return text.sentence("mistake", story.what)
    _ = translator("slips", language).gettext
    slip = _phrase(story, exercise, language)
    if story.within:
        with contextlib.suppress(ValueError, KeyError):
            slip = _("{slip} in {formula}", slip=slip, formula=_math(story.within, exercise, language))
    if to_student:
        return _("Your result corresponds to {slip}.", slip=slip)
    return _("The result corresponds to {slip}.", slip=slip)


@lru_cache(maxsize=4096)
def _phrase(story: Story, exercise: Exercise, language: str) -> str:
    _ = translator("slips", language).gettext
    phrase = _PHRASES[story.kind]
    if story.kind == Kind.MULTIPLIED and story.how.removeprefix("1/") == "3.6":
        phrase = _PER_HOUR
    elif story.kind in _DIVIDED and story.how.startswith(("1/", "-")):
        phrase, story = _DIVIDED[story.kind], replace(story, how=story.how.removeprefix("1/").lstrip("-"))
    how = {
        Kind.POWER_OF_TEN: f"10**({story.how})" if story.how != "1" else "10",
        Kind.RADIUS: f"{story.what}/2" if story.how == "1/2" else f"2*{story.what}",
        Kind.EXTRA_TERM: story.how[1:],
        Kind.ATMOSPHERE: story.what + story.how,
    }.get(story.kind, story.how or "0")
    if story.kind == Kind.CURVE:
        rows = [_symbol_of_its_row(curve, exercise) for curve in (story.what, story.how)]
        told_apart = all(rows) and rows[0] != rows[1]
        return _(_OTHER_CURVE, what=f"${rows[0]}$", how=f"${rows[1]}$") if told_apart else _(phrase)
    try:
        what = _math(story.what, exercise, language)
        if story.kind == Kind.UNIT:
            node = exercise.parameters.get(story.what) or exercise.steps[story.what]
            return _(phrase if node.unit.text == how else _CONVERTED, what=what, how=f"${unit_latex(how)}$")
        return _(phrase, what=what, how=_math(how, exercise, language) if "{how}" in phrase else "")
    except (ValueError, KeyError):  # a piece of formula that cannot be printed
        return _("a slip in the formula: compare it with the worked solution")


def _symbol_of_its_row(curve: str, exercise: Exercise) -> str:
    """Empty for a curve that is not drawn through two rows of the sheet's table."""
    rows = [exercise.parameters.get(name) for name in exercise.steps[curve].rule.arguments]
    return rows[1].symbol if len(rows) == 2 and rows[1] and isinstance(rows[1].course, tuple) else ""


def _math(source: str, exercise: Exercise, language: str) -> str:
    expression = Expression(_UNPRINTED.sub("", source))
    symbols = {"x": "x"} | _symbols(exercise)  # as in "ln(x) in place of log(x)"
    return f"${expression.latex(_with_curves(symbols, expression, exercise), language)}$"


def slip_working(diagnosis: Diagnosis, exercise: Exercise, language: str) -> list[Working]:
    """A line for each step that holds the slip, and one for the answer."""
    if not any(step.values for step in diagnosis.working):  # a figure recalled by heart has no working
        return []
    return [Working(_line(step, exercise, language), "", "", boxed=False) for step in diagnosis.working]


def _line(step: WorkedStep, exercise: Exercise, language: str) -> str:
    def number(value: float) -> str:
        return format_number(value, language, figures=4, style="latex")

    node = exercise.parameters.get(step.name) or exercise.steps[step.name]
    sides = [node.symbol]
    with contextlib.suppress(ValueError, KeyError, SyntaxError):  # then the result stands alone
        symbols, values = _symbols(exercise), {**CONSTANTS, **step.values}
        expression = Expression(
            ast.unparse(_Tidy(symbols, values).visit(ast.parse(step.formula, mode="eval")))
        )
        symbols = _with_curves(symbols, expression, exercise)
        numbers = {name: number(value) for name, value in values.items()} | {"pi": r"\pi"}
        sides += [expression.latex(symbols, language), expression.latex(symbols | numbers, language)]
    unit = rf"\ {unit_latex(node.unit.text)}" if node.unit.text else ""
    *before, last = dict.fromkeys([*sides, number(step.result / node.unit.factor)])
    return " = ".join([*before, last + unit])


def _symbols(exercise: Exercise) -> dict[str, str]:
    symbols = dict(CONSTANT_SYMBOLS)
    for question in exercise.questions.values():
        if isinstance(question, FormulaQuestion):
            symbols |= {name: variable.symbol for name, variable in question.variables.items()}
    symbols |= {name: given.symbol for name, given in exercise.parameters.items()}
    symbols |= {name: step.symbol for name, step in exercise.steps.items()}
    return {name: symbol for name, symbol in symbols.items() if symbol and not symbol.startswith("@")}


def _with_curves(symbols: Mapping[str, str], expression: Expression, exercise: Exercise) -> dict[str, str]:
    """A curve through two rows of a table is written with the second one's symbol: H(Q), η(Q)."""
    named = dict(symbols)
    for node in ast.walk(expression.tree):
        match node:
            case ast.Call(func=ast.Name(id=curve)) if curve not in FUNCTIONS and curve not in named:
                flows, ordinates = exercise.steps[curve].rule.arguments
                if not named[flows].startswith("Q"):
                    raise ValueError("a function that the student knows by no symbol")
                named[curve] = named[ordinates]
    return named


class _Tidy(ast.NodeTransformer):
    """An edited formula as a person would write it: no `+ 0`, no `× 1`. Adds to `symbols` and `values`."""

    def __init__(self, symbols: dict[str, str], values: dict[str, float]) -> None:
        self.symbols, self.values = symbols, values

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(
                func=ast.Name(id=function),
                args=[ast.Name(id=name), ast.Constant(value=float() | int() as factor)],
            ) if function == SCALED:
                alias = f"_{len(self.values)}"
                self.symbols[alias], self.values[alias] = self.symbols[name], self.values[name] * factor
                return ast.Name(alias)
        return self.generic_visit(node)

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        if isinstance(node.test, ast.Name):
            node = self.visit(node.body if self.values[node.test.id] else node.orelse)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        match node.left, node.op, node.right:
            case (kept, ast.Add() | ast.Sub(), ast.Constant(0)) | (ast.Constant(0), ast.Add(), kept):
                return kept
            case (kept, ast.Mult() | ast.Div(), ast.Constant(1)) | (ast.Constant(1), ast.Mult(), kept):
                return kept
            case ast.Constant(0), ast.Sub(), kept:
                return ast.UnaryOp(ast.USub(), kept)
            case left, ast.Add() | ast.Sub() as sign, ast.UnaryOp(ast.USub(), right):
                return ast.BinOp(left, ast.Sub() if isinstance(sign, ast.Add) else ast.Add(), right)
            case left, ast.Mult() | ast.Div() as sign, ast.BinOp(ast.Constant(1), ast.Div(), right):
                return ast.BinOp(left, ast.Div() if isinstance(sign, ast.Mult) else ast.Mult(), right)
        return node
