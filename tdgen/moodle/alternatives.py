"""The answers that a gap knows. Their credit and feedback are what our own grader gives them."""

import contextlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase as LETTERS

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.errors import NoSolution
from tdgen.exercise.fairness import alternatives
from tdgen.exercise.questions import FormulaQuestion, NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.grading.marker import mark_part
from tdgen.grading.verdict import Status
from tdgen.moodle.cloze import Alternative, interval
from tdgen.moodle.markup import popup_html
from tdgen.quantities import Cell, round_figures, usual_units
from tdgen.render.explanation import explanation, why_marked

# A box is as wide as its longest answer, which would hint at the size of the key.
_PADDING = Alternative("9" * 13 + ":0")
_EXPLAINED = (Status.MISTAKE, Status.UNIT)


@dataclass(frozen=True)
class Alternatives:
    part: Part
    variant: Variant
    right: Solution
    policy: Grading
    language: str

    def number(self, question: NumberQuestion) -> list[Alternative]:
        keys, band = [question.figure(its) for its in self._honest(question)], question.tolerance.band
        scales = [unit.factor / question.unit.factor for unit in usual_units(question.unit)]
        wrong = [(key / scale, band(key) / scale) for key in keys for scale in scales]
        for solution in self._mistaken(question):
            wrong.append((figure := question.figure(solution), band(figure)))
        others = [self._explained(question, repr(figure), interval(figure, its)) for figure, its in wrong]
        if partial := question.partial:
            why = why_marked("near", self.language)
            others += [Alternative(interval(k, partial.band(k)), question.partial_credit, why) for k in keys]
        return _numerical(keys, band, others)

    def whole(self, question: Question) -> list[Alternative]:
        wrong = [question.key(solution) for solution in self._mistaken(question)]
        others = [self._explained(question, str(count), interval(count)) for count in wrong]
        return _numerical([question.key(its) for its in self._honest(question)], lambda _: 0, others)

    def choice(self, question: Question, captions: Sequence[str]) -> list[Alternative]:
        keys, order = [question.key(its) for its in self._honest(question)], self.variant.orders[question.id]
        return [
            Alternative(caption, 1)
            if order[rank] in keys
            else self._explained(question, LETTERS[rank], caption) or Alternative(caption)
            for rank, caption in enumerate(captions)
        ]

    def value(self, question: FormulaQuestion, point: Mapping[str, float]) -> list[Alternative]:
        """Of a formula at one point."""
        band, others = question.tolerance.band, []
        for solution in self._mistaken(question):
            with contextlib.suppress(NoSolution):
                [figure] = question.values(solution, [point])
                typed = question.typed(solution, ())
                others.append(self._explained(question, typed, interval(figure, band(figure))))
        keys = list(question.values(self.right, [point]))
        for solution in self._honest(question)[1:]:
            with contextlib.suppress(NoSolution):
                keys += question.values(solution, [point])
        return _numerical(keys, band, others)

    def _honest(self, question: Question) -> list[Solution]:
        """The key's solution, then those of the other readings that earn full marks."""
        return [self.right, *_answering(question, alternatives(self.part.exercise, self.right))]

    def _mistaken(self, question: Question) -> Iterator[Solution]:
        exercise = self.part.exercise
        reached = exercise.upstream(question.reads)
        for mistake in exercise.mistakes:
            if not reached.isdisjoint(mistake.rules):
                with contextlib.suppress(NoSolution):
                    yield from _answering(question, [self.right.making(mistake)])

    def _explained(self, question: Question, typed: str, answer: str) -> Alternative | None:
        """`answer` in Moodle's syntax, if the grader has something to say of `typed`."""
        alone, label = replace(self.part, questions=[question]), self.part.label(question)
        cells = {label: Cell(typed, exact=True)}
        verdict = mark_part(alone, self.variant, cells, self.policy, right=self.right)[label]
        if verdict.status not in _EXPLAINED:
            return None
        why = explanation(verdict, self.part, self.right, self.language)
        return Alternative(answer, verdict.credit, popup_html(why, self.language))


def _answering(question: Question, solutions: Iterable[Solution]) -> Iterator[Solution]:
    for solution in solutions:
        try:
            question.key(solution)
        except NoSolution:
            continue
        yield solution


def _numerical(
    keys: Sequence[float], band: Callable[[float], float], others: Iterable[Alternative | None]
) -> list[Alternative]:
    """The best first, since Moodle stops at the first match and our grader takes the best."""
    shown = round_figures(keys[0], 4)  # Moodle prints the first right answer
    first = [Alternative(f"{shown:.12g}:0", 1)] if 0 < abs(shown - keys[0]) <= band(keys[0]) else []
    right = [Alternative(interval(key, band(key)), 1) for key in keys]
    known = sorted(filter(None, others), key=lambda alternative: -alternative.credit)
    return list(dict.fromkeys([*first, *right, *known, _PADDING]))


def checkpoints(question: FormulaQuestion, right: Solution) -> list[dict[str, float]]:
    """Two round points: where the formula is middling and where it is largest, so every term shows."""
    valued = []
    for sample in question.samples(right):
        point = {name: round_figures(value, 2) for name, value in sample.items()}
        try:
            [value] = question.values(right, [point])
        except NoSolution:  # rounding has left the formula's domain
            point, [value] = sample, question.values(right, [sample])
        valued.append((abs(value), point))
    valued.sort(key=lambda pair: pair[0])
    return [valued[len(valued) // 2][1], valued[-1][1]]
