"""One exercise as a form: its statement, a control for each question, and how each box was read."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from tdgen.assignment.part import Part
from tdgen.exercise.questions import FormulaQuestion
from tdgen.exercise.variants import Variant
from tdgen.figures.plot import Plot
from tdgen.locale import colon, translator
from tdgen.quantities import Cell
from tdgen.render.blocks import Asked, Lettered
from tdgen.render.content import statement_of
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.html.blocks import html_blocks, inline_html, mathml
from tdgen.render.images.svg import svg
from tdgen.render.unread import why_unread
from tdgen.web.exercises.tapping import TapGraph
from tdgen.web.site import Edition


@dataclass(frozen=True)
class Box:
    """All that a page may know of a question. It holds no key, and no author's name for an option."""

    label: str
    printed: str
    kind: str
    points: float
    prompt: Markup
    symbol: Markup
    unit: str
    items: Sequence[tuple[str, Markup]]
    """Letter and content."""
    pictures: bool


@dataclass(frozen=True)
class Echo:
    """How a box was read. It says nothing of whether that is right."""

    text: str = ""
    unread: bool = False
    ambiguous: bool = False


class ExerciseForm:
    def __init__(self, part: Part, variant: Variant, language: str) -> None:
        self.part, self.variant, self.language = part, variant, language
        self.solution = variant.solve(part.exercise)
        self.statement = statement_of(part, variant, language, self.solution)
        self.title = Markup(inline_html(self.statement.title, language))
        self.scenario = Markup(html_blocks(self.statement.scenario, language))
        self.boxes = [self._box(asked) for asked in self.statement.questions]
        asked = {question.id for question in part.questions}
        taps = [tap for tap in part.exercise.taps if {tap.x, tap.y} <= asked]
        self.graphs = [TapGraph(part, variant, self.solution, tap, language) for tap in taps]

    def _box(self, asked: Asked) -> Box:
        question = asked.question
        symbol = ""
        if isinstance(question, FormulaQuestion):
            symbol = question.symbol
        elif question.kind in ("number", "whole"):
            symbol = self.part.exercise.steps[question.id].symbol
        return Box(
            asked.label,
            asked.printed,
            question.kind,
            question.points,
            Markup(html_blocks(asked.prompt, self.language)),
            Markup(mathml(f"{symbol} =") if symbol and not symbol.startswith("@") else ""),
            question.unit.text,
            [(item.letter, self._item(item)) for item in asked.items],
            any(item.drawing for item in asked.items),
        )

    def _item(self, item: Lettered) -> Markup:
        if item.drawing:
            return Markup(svg(item.drawing.scene, self._outline(item)))
        return Markup(inline_html(item.markdown, self.language))

    def _outline(self, item: Lettered) -> str:
        """For a screen reader, from the curves alone: the author's words may name the answer."""
        _ = translator("web", self.language).gettext
        sentences = [_("Graph {letter}.", letter=item.letter)]
        plot = ExerciseText(self.part.exercise, self.solution, self.language, secret=True).figure_data(
            item.key
        )
        if isinstance(plot, Plot):
            for trace in (trace for trace in plot.traces if trace.style and trace.points):
                middle = (len(trace.points) - 1) // 2
                heights = (trace.points[index][1] for index in (0, middle, -1))
                shares = (100 * (height - plot.y.low) / (plot.y.high - plot.y.low) for height in heights)
                listed = ", ".join(f"{share:.0f}" for share in shares)
                if trace.style == "guide":
                    sentences.append(_("Guide line: {heights} %.", heights=listed))
                else:
                    sentences.append(
                        _(
                            "Height of the curve at its start, middle and end: {heights} % of the axis.",
                            heights=listed,
                        )
                    )
        return " ".join(sentences)

    def echoes(self, typed: Mapping[str, str]) -> dict[str, Echo]:
        _ = translator("web", self.language).gettext
        echoes = {}
        for question in self.part.questions:
            label, order = self.part.label(question), self.variant.orders.get(question.id, ())
            answer = question.read(Cell(typed.get(label, "")), self.solution, order)
            if answer.show:
                read_as = _("read as") + colon(self.language)
                text, ambiguous = f"{read_as} {answer.show(self.language)}", len(answer.meanings) > 1
                if ambiguous:
                    text += " — " + _("this could be read another way: check that it is what you mean.")
                echoes[label] = Echo(text, ambiguous=ambiguous)
            elif answer.problem:
                echoes[label] = Echo(why_unread(answer.problem, answer.detail, self.language), unread=True)
            else:
                echoes[label] = Echo()
        return echoes


@lru_cache(maxsize=1024)
def exercise_forms(edition: Edition, student_id: str) -> list[ExerciseForm]:
    variants = edition.record.students[student_id].variants
    return [ExerciseForm(p, v, edition.language) for p, v in zip(edition.td.parts, variants, strict=True)]


def echoes_of(forms: Iterable[ExerciseForm], typed: Mapping[str, str]) -> dict[str, Echo]:
    return {label: echo for form in forms for label, echo in form.echoes(typed).items()}


def live_update(
    forms: Iterable[ExerciseForm], typed: Mapping[str, str], changed: Collection[str]
) -> dict[str, Any]:
    """What the page redraws after these boxes have changed."""
    touched = [form for form in forms if not {box.label for box in form.boxes}.isdisjoint(changed)]
    echoes = echoes_of(touched, typed)
    return {
        "echoes": {label: {"text": echo.text, "unread": echo.unread} for label, echo in echoes.items()},
        "ambiguous": [label for label, echo in echoes.items() if echo.ambiguous],
        "graphs": {graph.x: graph.picture(typed) for form in touched for graph in form.graphs},
    }
