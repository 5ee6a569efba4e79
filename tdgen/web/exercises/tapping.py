"""The graph on which a student taps a point: the data, and a curve from their own answers. Never the key."""

import contextlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from tdgen.assignment.part import Part
from tdgen.errors import TdgenError
from tdgen.exercise.nodes import Tap
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.figures.graph_paper import PAPER_CENTIMETRES
from tdgen.figures.layout import scene_of
from tdgen.figures.plot import Axis, Plot, Trace
from tdgen.figures.scales import paper_scale
from tdgen.figures.scene import Label, Scene, Stroke
from tdgen.locale import translator
from tdgen.quantities import Cell, parse_unit
from tdgen.render.content import plot_named
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.images.svg import svg

# A graph is narrowed, and its labels are not, so that it reads on a phone.
_ACROSS, _MARGIN, _HEIGHT, _MOST_TICKS = 0.6, 1.25, 78.0, 8
_ROOM = (1.1, 1.6, 2.2)
"""How far past the data an axis may go."""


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
        self.ranks = [rank for rank, q in enumerate(part.questions, 1) if q.id in (tap.x, tap.y)]
        self.printed = [part.printed_label(part.questions[rank - 1].id) for rank in self.ranks]
        self._earlier = part.questions[: self.ranks[0] - 1]
        self.has_curve = self._rests_on({q.step for q in self._earlier})
        exercise_text = ExerciseText(part.exercise, solution, language, secret=True)
        plot = plot_named(exercise_text, tap.figure)
        known = [replace(trace, label="", tag="") for trace in plot.traces if trace.known]
        x, y = (
            _discreet(
                axis, [point[rank] for trace in known for point in trace.points], PAPER_CENTIMETRES[rank]
            )
            for rank, axis in enumerate((plot.x, plot.y))
        )
        self._plot, self._word = Plot(x, y, height=_HEIGHT, traces=known), exercise_text.texts.word
        scene = self._scene([])
        assert scene.window
        self._window, self._bare = scene.window, self._svg(scene)
        self._last: tuple[list[str] | None, str] = (None, "")

    def axes(self) -> list[dict[str, Any]]:
        """For x then y: the box to fill, the axis's length in the picture, and its ends in the box's unit."""
        window = self._window
        described = []
        for axis, name, label, ends, length in zip(
            (self._plot.x, self._plot.y),
            (self.tap.x, self.tap.y),
            (self.x, self.y),
            (window.x_range, window.y_range),
            (_narrow(window.box[2]), window.box[3]),
            strict=True,
        ):
            factor = parse_unit(axis.unit).factor / self.part.exercise.questions[name].unit.factor
            low, high = (end * factor for end in ends)
            described.append({"box": label, "length": length, "low": low, "high": high, "log": axis.log})
        return described

    def picture(self, typed: Mapping[str, str]) -> str:
        """Most requests change none of the answers that it rests on."""
        texts = [typed.get(self.part.label(question), "") for question in self._earlier]
        if (last := self._last)[0] != texts:
            last = self._last = (texts, self._drawn(typed))
        return last[1]

    def _drawn(self, typed: Mapping[str, str]) -> str:
        own = self._own_values(typed)
        if self.tap.curve and self._rests_on(own):
            # What a student types need not make a curve.
            with contextlib.suppress(TdgenError, ArithmeticError, ValueError, TypeError):
                return self._svg(self._scene(self._curve(self.solution.assuming(own)[self.tap.curve])))
        return self._bare

    def _own_values(self, typed: Mapping[str, str]) -> dict[str, Any]:
        own = {}
        for question in self._earlier:
            cell = Cell(typed.get(self.part.label(question), ""))
            answer = question.read(cell, self.solution, self.variant.orders.get(question.id, ()))
            if (
                answer.meanings
                and (value := question.step_value(answer.meanings[0], self.solution)) is not None
            ):
                own[question.step] = value
        return own

    def _rests_on(self, own: Collection[str]) -> bool:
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
        plot = replace(self._plot, traces=[])
        low, high = (end * parse_unit(plot.x.unit).factor for end in self._window.x_range)
        plot.curve(function, style="dashed", over=(low, high))
        return plot.traces

    def _scene(self, own: list[Trace]) -> Scene:
        return scene_of(replace(self._plot, traces=[*self._plot.traces, *own]), self._word, self.language)

    def _svg(self, scene: Scene) -> str:
        _ = translator("web", self.language).gettext
        return svg(
            _narrowed(scene),
            _("A graph on which to place the point. You can also type its coordinates in the boxes."),
        )


def _discreet(axis: Axis, data: Sequence[float], centimetres: int) -> Axis:
    """A figure's own limits may be computed from the key. These come from the data, or are the sheet's."""
    if axis.log:
        return axis
    paper = paper_scale(axis, centimetres)
    wide_enough = (room * max(data) for room in _ROOM if data and room * max(data) >= axis.high)
    return replace(axis, low=paper.low * paper.factor, high=min([*wide_enough, paper.high * paper.factor]))


def _narrow(x: float) -> float:
    """The margin widens, to hold its larger labels."""
    return x * (_ACROSS if x > 0 else _MARGIN)


def _narrowed(scene: Scene) -> Scene:
    ticks = [item for item in scene.items if isinstance(item, Label) and item.side == "below"][:-1]
    crowded = ticks[1::2] if len(ticks) > _MOST_TICKS else []
    items: list[Stroke | Label] = []
    for item in scene.items:
        if isinstance(item, Label):
            items += [] if item in crowded else [replace(item, x=_narrow(item.x), size=item.size * 1.15)]
        elif item.fill is not None:  # a dot stays round
            centre = sum(x for x, _ in item.points) / len(item.points)
            items.append(replace(item, points=[(x - centre + _narrow(centre), y) for x, y in item.points]))
        else:
            items.append(replace(item, points=[(_narrow(x), y) for x, y in item.points]))
    left, bottom, right, top = scene.box
    return Scene((_narrow(left), bottom - 1, _narrow(right) + 2, top + 1), items)
