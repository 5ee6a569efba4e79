"""The graph on which a student taps a point: the data, and a curve from their own answers. Never the key."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from tdgen.assignment.part import Part
from tdgen.errors import TdgenError
from tdgen.exercise.nodes import Tap
from tdgen.exercise.plot import Plot, Trace
from tdgen.exercise.scene import Label, Point, Scene, Stroke
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.grading.comparing import as_step
from tdgen.grading.reading import read_answer
from tdgen.grading.submission import Cell
from tdgen.portal.wording import say
from tdgen.quantities import parse_unit
from tdgen.render.content import plot_named
from tdgen.render.figures import paper_of
from tdgen.render.passage import Passage
from tdgen.render.svg import svg

# Graph paper is shrunk by these, and its labels are not, so that it reads on a phone.
_ACROSS, _UP = 0.5, 0.75


class TapGraph:
    def __init__(self, part: Part, variant: Variant, solution: Solution, tap: Tap, language: str) -> None:
        self.part, self.variant, self.solution, self.tap, self.language = (
            part,
            variant,
            solution,
            tap,
            language,
        )
        self.x, self.y = (part.label(part.exercise.questions[name]) for name in (tap.x, tap.y))
        passage = Passage(solution, language, secret=True)
        plot = plot_named(passage, tap.figure)
        self._word, self._axes = passage.texts.word, (plot.x, plot.y)
        self._known = [trace for trace in plot.traces if trace.known]
        self._bare = self._svg([])

    def axes(self) -> list[dict[str, Any]]:
        """For x then y: the box to fill, the axis's length in the picture, and its ends in the box's unit."""
        window = paper_of(Plot(*self._axes), self._word, self.language).window
        assert window
        described = []
        for axis, name, label, ends, length in zip(
            self._axes,
            (self.tap.x, self.tap.y),
            (self.x, self.y),
            (window.x_range, window.y_range),
            _shrunk(window.box[2:]),
            strict=True,
        ):
            factor = parse_unit(axis.unit).factor / self.part.exercise.questions[name].unit.factor
            low, high = (end * factor for end in ends)
            described.append({"box": label, "length": length, "low": low, "high": high, "log": axis.log})
        return described

    def picture(self, typed: Mapping[str, str]) -> str:
        own = self._own_values(typed)
        if self.tap.curve and self._rests_on(own):
            # What a student types need not make a curve.
            with contextlib.suppress(TdgenError, ArithmeticError, ValueError, TypeError):
                return self._svg(self._curve(self.solution.assuming(own)[self.tap.curve]))
        return self._bare

    def _own_values(self, typed: Mapping[str, str]) -> dict[str, Any]:
        own = {}
        for question in self.part.questions:
            if question.id in (self.tap.x, self.tap.y):
                break
            cell = Cell(typed.get(self.part.label(question), ""))
            answer = read_answer(question, cell, self.solution, self.variant.orders.get(question.id, ()))
            if answer.meanings and (step := as_step(question, answer.meanings[0], self.solution)):
                own[step[0]] = step[1]
        return own

    def _rests_on(self, own: Mapping[str, Any]) -> bool:
        """Whether every step behind the curve is the student's, or follows from one that is."""
        exercise = self.part.exercise

        def theirs(name: str) -> bool:
            if name in own:
                return True
            steps = [
                argument for argument in exercise.steps[name].rule.arguments if argument in exercise.steps
            ]
            return name not in exercise.questions and bool(steps) and all(map(theirs, steps))

        return self.tap.curve in exercise.steps and theirs(self.tap.curve)

    def _curve(self, function: Any) -> list[Trace]:
        plot = Plot(*self._axes)
        window = paper_of(plot, self._word, self.language).window
        assert window
        low, high = (end * parse_unit(plot.x.unit).factor for end in window.x_range)
        plot.curve(function, style="dashed", over=(low, high))
        return plot.traces

    def _svg(self, own: list[Trace]) -> str:
        paper = paper_of(Plot(*self._axes), self._word, self.language, [*self._known, *own])
        return svg(_for_a_phone(paper), say("tap_graph", self.language))


def _shrunk(point: Point) -> Point:
    """Margins keep their size."""
    x, y = point
    return x * _ACROSS if x > 0 else x, y * _UP if y > 0 else y


def _for_a_phone(paper: Scene) -> Scene:
    items: list[Stroke | Label] = []
    for item in paper.items:
        if isinstance(item, Label):
            x, y = _shrunk((item.x, item.y))
            items.append(replace(item, x=x, y=y, size=item.size * 1.15))
        elif item.fill is not None:  # a dot stays round
            x, y = (sum(values) / len(values) for values in zip(*item.points, strict=True))
            to = _shrunk((x, y))
            items.append(replace(item, points=[(a - x + to[0], b - y + to[1]) for a, b in item.points]))
        elif item.width > 0.1:  # the millimetre lines would be a grey wash
            grey = 0.78 if item.grey and item.width < 0.2 else item.grey
            items.append(replace(item, points=list(map(_shrunk, item.points)), grey=grey))
    right, top = _shrunk(paper.box[2:])
    return Scene((paper.box[0], paper.box[1] - 1, right + 2, top + 1), items)
