"""One variant of an exercise as a cloze question: its text with the gaps, and its worked solution."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from tdgen.assignment.part import Part
from tdgen.assignment.td import TD
from tdgen.exercise.questions import (
    ChoiceQuestion,
    FormulaQuestion,
    NumberQuestion,
    ProofQuestion,
    Question,
)
from tdgen.exercise.variants import Variant
from tdgen.figures.labels import plain
from tdgen.locale import colon, translator
from tdgen.moodle import cloze
from tdgen.moodle.alternatives import Alternatives, checkpoints
from tdgen.moodle.cloze import Alternative, GapType
from tdgen.moodle.markup import Markup, tex
from tdgen.moodle.proofs import proof_alternatives
from tdgen.quantities import Unit, format_number, unit_latex
from tdgen.render.blocks import Asked, Statement
from tdgen.render.content import solution_of, statement_of, usual_constants
from tdgen.storage.moodle_variants import Exported, Gap

_CHECKPOINTS = 2
_FORMULA_BOX = 30


@dataclass(frozen=True)
class Field:
    html: str
    files: dict[str, bytes]


@dataclass(frozen=True)
class ClozeQuestion:
    code: str
    exported: Exported
    title: str
    """The exercise's, as plain text."""
    text: Field
    solution: Field


def cloze_question(td: TD, part: Part, variant: Variant) -> ClozeQuestion:
    language, right = td.settings.language, variant.solve(part.exercise)
    _ = translator("moodle", language).gettext
    statement = statement_of(part, variant, language, right)
    form = _Form(Alternatives(part, variant, right, td.settings.grading, language))
    body = "\n".join(form.lines(statement))
    units = {name: given.unit.text for name, given in part.exercise.parameters.items()}
    exported = Exported(part.number, part.exercise.name, units, variant, form.gaps)
    code = exported.code(td)
    # The code comes first: the download may cut the text short, as at a "<" in a formula.
    text = f'<p style="float:right"><small>{_("Variant")} {code}</small></p>\n{body}'
    markup = Markup(language)
    steps = [
        markup.blocks(its.working, _bold(its.asked.printed if its.asked else _("Intermediate step.")))
        for its in solution_of(part, statement, right, language)
    ]
    solution = Field(
        "\n".join([*form.note_on_weights(), f"<h4>{_('Worked solution')}</h4>", *steps]), markup.files
    )
    return ClozeQuestion(code, exported, plain(statement.title), Field(text, form.markup.files), solution)


def _bold(text: str) -> str:
    return f"<strong>{escape(text)}</strong>"


def _unit(unit: Unit) -> str:
    return f" {tex(unit_latex(unit.text))}" if unit.text else ""


class _Form:
    """Writes the statement, and notes each gap as it goes."""

    def __init__(self, known: Alternatives) -> None:
        self.known, self.language = known, known.language
        self.markup, self.words = Markup(known.language), translator("moodle", known.language)
        self.gaps: list[Gap] = []
        questions = known.part.questions
        each = [q.points / (_CHECKPOINTS if isinstance(q, FormulaQuestion) else 1) for q in questions]
        weights = cloze.whole_weights(each)
        self.weights = dict(zip((q.id for q in questions), weights, strict=True))
        self.weights_are_points = weights == each

    def note_on_weights(self) -> Iterator[str]:
        """Moodle's feedback on a gap says "0.00 out of 7.00", whatever the question is worth in the quiz."""
        if not self.weights_are_points:
            note = self.words.gettext(
                "The score shown for each box is a weight, not a number of points: the boxes share the "
                "exercise's points in proportion to their weights."
            )
            yield f"<p><small>{note}</small></p>"

    def lines(self, statement: Statement) -> Iterator[str]:
        yield f"<h4>{self.markup.inline(statement.title)}</h4>"
        yield self.markup.blocks(statement.scenario)
        constants = self.markup.inline(usual_constants(self.language))
        # Moodle drops a decimal comma in an English or Arabic interface, and reads a point in every one.
        instructions = self.words.gettext(
            "Write each result in the unit shown, without typing the unit, to at least three significant "
            "figures. Use a decimal point, not a comma: 12.5, or 2.5e4 with a power of ten."
        )
        yield f"<p><small>{instructions} {constants}</small></p>"
        for asked in statement.questions:
            yield self.markup.blocks(asked.prompt, _bold(asked.printed))
            question = asked.question
            if isinstance(question, ChoiceQuestion):
                yield from self._choice(asked)
            elif isinstance(question, ProofQuestion):
                yield from self._proof(asked, question)
            elif isinstance(question, FormulaQuestion):
                yield from self._formula(question)
            else:
                yield self._number(question)

    def _gap(
        self, question: Question, form: GapType, alternatives: Sequence[Alternative], kind: str = ""
    ) -> str:
        kind = kind or question.kind
        self.gaps.append(Gap(question.id, kind, question.unit.text))
        return cloze.gap(0 if kind == "formula" else self.weights[question.id], form, alternatives)

    def _number(self, question: Question) -> str:
        known = self.known
        answers = known.number(question) if isinstance(question, NumberQuestion) else known.whole(question)
        symbol = known.part.exercise.steps[question.id].symbol
        name = tex(f"{symbol} =") if symbol and not symbol.startswith("@") else self._answer
        return f"<p>{name} {self._gap(question, 'NUMERICAL', answers)}{_unit(question.unit)}</p>"

    @property
    def _answer(self) -> str:
        return self.words.gettext("Answer") + colon(self.language)

    def _choice(self, asked: Asked) -> Iterator[str]:
        """Every caption starts with its letter, which is what we read in the download."""
        question, markup = asked.question, self.markup
        if not any(item.drawing for item in asked.items):
            captions = [f"{item.letter}. {markup.inline(item.markdown)}" for item in asked.items]
            yield f"<div>{self._gap(question, 'MULTICHOICE_V', self.known.choice(question, captions))}</div>"
            return
        # An option inside a gap cannot have a file attached.
        for item in asked.items:
            shown = markup.picture(item.drawing) if item.drawing else markup.inline(item.markdown)
            style = "display:inline-block;max-width:100%;vertical-align:top;margin:0 1em .8em 0"
            yield f'<div style="{style}">{_bold(item.letter + ".")}<br>{shown}</div>'
        letters = self.known.choice(question, [item.letter for item in asked.items])
        yield f"<p>{self._answer} {self._gap(question, 'MULTICHOICE', letters)}</p>"

    def _proof(self, asked: Asked, question: ProofQuestion) -> Iterator[str]:
        for item in asked.items:
            claim = self.markup.inline(item.markdown)
            yield f'<p style="margin-left:1.5em">{_bold(item.letter + ".")} {claim}</p>'
        orders = proof_alternatives(question, self.known.variant.orders[question.id], self.language)
        hint = self.words.gettext("The letters alone, in order:")
        yield f"<p>{hint} {self._gap(question, 'SHORTANSWER', orders)}</p>"

    def _formula(self, question: FormulaQuestion) -> Iterator[str]:
        """Moodle marks two values of the formula; the formula itself is for our grader."""
        language, right = self.language, self.known.right
        note = self.words.gettext("Moodle does not check the formula itself, only the values that follow.")
        answers = (question.printed(right, (), language), "*", "_" * _FORMULA_BOX)
        box = self._gap(question, "SHORTANSWER", [Alternative(answer, 1, note) for answer in answers])
        name = tex(f"{question.symbol} =")
        hint = self.words.gettext(
            "Write the formula (with * and ^ as needed), then use it to work out these values:"
        )
        yield f"<p><small>{hint}</small><br>{name} {box}</p>"
        for point in checkpoints(question, right):
            where = ", ".join(
                tex(f"{its.symbol} = {format_number(point[key], language, figures=None, style='latex')}")
                + _unit(its.unit)
                for key, its in question.variables.items()
            )
            box = self._gap(question, "NUMERICAL", self.known.value(question, point), "value")
            opening = f"{self.words.gettext('For')} {where}{colon(language)}"
            yield f"<p>{opening} {name} {box}{_unit(question.unit)}</p>"
