"""The answers that a gap knows: the keys, the keys in another unit, and the exercise's declared mistakes."""

import contextlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.errors import NoSolution
from tdgen.exercise.fairness import alternatives, first_reached
from tdgen.exercise.questions import FormulaQuestion, NumberQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.grading.diagnosis import Kind, Story
from tdgen.moodle.cloze import Alternative, interval
from tdgen.moodle.markup import popup_html
from tdgen.quantities import round_figures, usual_units
from tdgen.render.explanation import why_marked
from tdgen.render.slip_text import story_sentence

# A box is as wide as its longest answer, which would hint at the size of the key.
_PADDING = Alternative("9" * 13 + ":0")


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
        in_another_unit = [
            interval(key / scale, band(key) / scale)
            for key in keys
            for scale in scales
            if not question.tolerance.accepts(key / scale, key)
        ]
        why = why_marked("unit", self.language)
        others = [Alternative(answer, self.policy.wrong_unit, why) for answer in in_another_unit]
        for name, solution in self._mistaken(question):
            others.append(self._explained(name, interval(figure := question.figure(solution), band(figure))))
        if partial := question.partial:
            why = why_marked("near", self.language)
            others += [Alternative(interval(k, partial.band(k)), question.partial_credit, why) for k in keys]
        return _numerical(keys, band, others)

    def whole(self, question: Question) -> list[Alternative]:
        others = [self._explained(n, interval(question.key(its))) for n, its in self._mistaken(question)]
        return _numerical([question.key(its) for its in self._honest(question)], lambda _: 0, others)

    def choice(self, question: Question, captions: Sequence[str]) -> list[Alternative]:
        keys = [question.key(its) for its in self._honest(question)]
        mistakes = {question.key(its): name for name, its in reversed(list(self._mistaken(question)))}
        return [
            self._explained(mistakes[option], caption)
            if option in mistakes
            else Alternative(caption, 1 if option in keys else 0)
            for option, caption in zip(self.variant.orders[question.id], captions, strict=True)
        ]

    def value(self, question: FormulaQuestion, point: Mapping[str, float]) -> list[Alternative]:
        """Of a formula at one point."""
        band, others = question.tolerance.band, []
        for name, solution in self._mistaken(question):
            with contextlib.suppress(NoSolution):
                [figure] = question.values(solution, [point])
                others.append(self._explained(name, interval(figure, band(figure))))
        keys = list(question.values(self.right, [point]))
        for solution in self._honest(question)[1:]:
            with contextlib.suppress(NoSolution):
                keys += question.values(solution, [point])
        return _numerical(keys, band, others)

    def _honest(self, question: Question) -> list[Solution]:
        """The key's solution, then those of the other readings that earn full marks."""
        found = [self.right]
        for solution in alternatives(self.part.exercise, self.right):
            with contextlib.suppress(NoSolution):
                question.key(solution)
                found.append(solution)
        return found

    def _mistaken(self, question: Question) -> Iterator[tuple[str, Solution]]:
        """Each declared mistake that spoils the answer, with its solution."""
        exercise, honest = self.part.exercise, self._honest(question)
        reached = exercise.upstream(question.reads)
        for mistake in exercise.mistakes:
            # With few possible answers, a match says nothing of a mistake made further up.
            telling = not question.few_answers or question.id in first_reached(exercise, mistake)
            if telling and not reached.isdisjoint(mistake.rules):
                with contextlib.suppress(NoSolution):
                    solution = self.right.making(mistake)
                    if not any(question.passes(solution, its) for its in honest):
                        yield mistake.name, solution

    def _explained(self, mistake: str, answer: str) -> Alternative:
        """`answer` is in Moodle's syntax."""
        why = story_sentence(Story(Kind.DECLARED, mistake), self.part.exercise, self.right, self.language)
        credit = self.part.mistake_credits.get(mistake, self.policy.mistake)
        return Alternative(answer, credit, popup_html(why, self.language))


def _numerical(
    keys: Sequence[float], band: Callable[[float], float], others: Iterable[Alternative]
) -> list[Alternative]:
    """The best first, since Moodle stops at the first match and our grader takes the best."""
    shown = round_figures(keys[0], 4)  # Moodle prints the first right answer
    first = [Alternative(f"{shown:.12g}:0", 1)] if 0 < abs(shown - keys[0]) <= band(keys[0]) else []
    right = [Alternative(interval(key, band(key)), 1) for key in keys]
    known = sorted(others, key=lambda alternative: -alternative.credit)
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
