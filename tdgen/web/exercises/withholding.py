"""Keeping a key that is withheld out of the correction of the other questions."""

from collections.abc import Collection, Iterable, Iterator, Sequence, Set
from dataclasses import astuple, dataclass

from tdgen.assignment.part import Part
from tdgen.exercise.expression import CONSTANT_SYMBOLS, Expression
from tdgen.exercise.questions import FormulaQuestion, ProofQuestion, Question
from tdgen.render.blocks import Block, Conclusion, Prose, Working


@dataclass(frozen=True)
class Withheld:
    """What one exercise's correction must leave out, by question id."""

    keys: Set[str] = frozenset()
    """The questions that are withheld."""
    values: Set[str] = frozenset()
    """Those whose expected answer would tell one of these keys."""
    workings: Set[str] = frozenset()
    """Those whose working and explanation may quote one."""
    formulas: Sequence[str] = ()
    """The withheld formulas of the whole TD, as LaTeX with no spaces."""

    def quoted_by(self, blocks: Iterable[Block]) -> bool:
        texts = (
            text for its in blocks if isinstance(its, Prose | Working | Conclusion) for text in astuple(its)
        )
        whole = _squeezed("\0".join(map(str, texts)))
        return any(formula in whole for formula in self.formulas)


def withheld_from(part: Part, parts: Sequence[Part], labels: Collection[str], language: str) -> Withheld:
    """For `part`, one of a TD's `parts`, when the keys of the questions in `labels` may not be seen.

    An author's text can say anything about what comes before it. So nothing is worked out from the first
    withheld question on, nor anything that uses its step or leads straight to it.
    """
    exercise, questions = part.exercise, list(part.exercise.questions.values())
    secret = [question for question in part.questions if part.label(question) in labels]
    steps = {question.step for question in secret}
    inputs = {name for question in secret for name in question.reads}
    inputs |= {its for name in inputs & exercise.steps.keys() for its in exercise.steps[name].rule.arguments}
    using = {q.id for q in questions if not steps.isdisjoint({q.step, *exercise.upstream(q.reads)})}
    keys = {question.id for question in secret}
    values = {
        q.id for q in questions if q.step in inputs or (q.id in using and isinstance(q, FormulaQuestion))
    }
    first = next((rank for rank, question in enumerate(questions) if question.id in keys), len(questions))
    formulas = [
        _squeezed(formula)
        for other in parts
        for question in other.questions
        if other.label(question) in labels
        for formula in _formulas(other, question, language)
    ]
    return Withheld(keys, keys | values, {q.id for q in questions[first:]} | using | values, formulas)


def _formulas(part: Part, question: Question, language: str) -> Iterator[str]:
    symbols = CONSTANT_SYMBOLS | {name: its.symbol for name, its in part.exercise.parameters.items()}
    symbols |= {name: its.symbol for name, its in part.exercise.steps.items()}
    # A formula that holds data is known by its numbers, which no other exercise prints.
    if isinstance(question, FormulaQuestion) and question.rule.expression and not question.reads:
        letters = {name: variable.symbol for name, variable in question.variables.items()}
        yield question.rule.expression.latex(symbols | letters, language)
    elif isinstance(question, ProofQuestion):
        for claim in question.claims.values():
            if claim.relation and not claim.false:
                yield Expression(claim.relation).latex(symbols | dict(question.symbols), language)


def _squeezed(latex: str) -> str:
    return "".join(latex.split())
