"""Stress-testing an exercise over many variants, with the real grader and the real renderers."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tdgen.analysis.shortcuts import Shortcut, Target, best_shortcut, target
from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.errors import NoSolution, TdgenError
from tdgen.exercise.fairness import alternatives, first_reached, honest_solutions
from tdgen.exercise.folders import exercise_folders, find_exercise
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.proof import algebra_faults
from tdgen.exercise.questions import NumberQuestion, ProofQuestion
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import NOT_FINITE, NoVariant, Variant, draw_variant, fixed_variant
from tdgen.grading.keys import printed_answers, typed_answers
from tdgen.grading.marker import mark_part
from tdgen.grading.verdict import Status, Verdict
from tdgen.jobs.shared.page_checks import crowded_figures, page_faults, text_faults
from tdgen.jobs.shared.workers import Progress, Workers, no_progress
from tdgen.locale import say
from tdgen.quantities import Cell

_CHUNK = 100
_COMPILED = 3
_MOST_FAULTS = 5


@dataclass
class Checked:
    name: str
    variants: int = 0
    faults: list[str] = field(default_factory=list)
    refusals: Counter[str] = field(default_factory=Counter)
    """Why draws were thrown away."""
    answers: dict[str, list[Any]] = field(default_factory=lambda: defaultdict(list))
    """By question: each variant's key."""
    copied: list[float] = field(default_factory=list)
    """For each variant, the share of the marks for numbers that another variant's answers earn."""
    crowded: list[str] = field(default_factory=list)
    """The variants in which two labels of a figure overlap."""
    targets: dict[str, list[Target]] = field(default_factory=lambda: defaultdict(list))
    """By question: what would earn its marks in each variant."""

    @property
    def shortcuts(self) -> dict[str, Shortcut]:
        """By question: the answer needing no work that earns its marks most often."""
        return {question: best_shortcut(targets) for question, targets in self.targets.items()}

    @property
    def rejection_rate(self) -> float:
        return self.refusals.total() / max(self.refusals.total() + self.variants, 1)

    @property
    def copy_share(self) -> float | None:
        return sum(self.copied) / len(self.copied) if self.copied else None


def check(
    names: Iterable[str] = (),
    *,
    variants: int = 100,
    home: Path | str = ".",
    jobs: int = 1,
    progress: Progress = no_progress,
) -> list[Checked]:
    """All the exercises when none is named. Variant n is the one that `preview --variant n` shows."""
    chosen = [find_exercise(name, Path(home)).name for name in names] or list(exercise_folders(Path(home)))
    reports = {name: Checked(name) for name in chosen}
    calls = [
        (name, Path(home), range(start, min(start + _CHUNK, variants + 1)))
        for name in reports
        for start in range(1, variants + 1, _CHUNK)
    ]
    with Workers(jobs) as workers:
        for done, piece in enumerate(workers.map(_check_some, calls), 1):
            report = reports[piece.name]
            report.variants += piece.variants
            report.faults = list(dict.fromkeys(report.faults + piece.faults))[:_MOST_FAULTS]
            report.refusals += piece.refusals
            report.copied += piece.copied
            report.crowded += piece.crowded
            for question, keys in piece.answers.items():
                report.answers[question] += keys
            for question, targets in piece.targets.items():
                report.targets[question] += targets
            progress("Checking", done, len(calls))
    return list(reports.values())


def numbered_variant(part: Part, number: int, refusals: Counter[str] | None = None) -> Variant:
    return draw_variant(part.exercise, ("check", part.exercise.name, str(number)), refusals=refusals)


def _check_some(name: str, home: Path, numbers: range) -> Checked:
    report = Checked(name, answers={}, targets={})
    try:
        part = Part.whole(load_exercise(name, home))
    except TdgenError as error:
        report.faults.append(str(error))
        return report
    sound: dict[str, Variant] = {}
    for label, variant in _variants(part, numbers, report):
        try:
            faults = [*_marking_faults(part, variant), *text_faults(part, variant, label == "course data")]
            if not faults and label != "course data":
                _measure(part, variant, label, sound.get(f"variant {int(label.split()[1]) - 1}"), report)
        except TdgenError as error:
            faults = [str(error)]
        report.faults += [f"{label}: {fault}" for fault in faults]
        if len(report.faults) >= _MOST_FAULTS:
            break
        if not faults:
            sound[label] = variant
    if numbers.start == 1:
        report.faults += page_faults(name, home, dict(itertools.islice(sound.items(), 1 + _COMPILED)))
        report.faults += _proof_faults(part)
    return report


def _variants(part: Part, numbers: range, report: Checked) -> Iterator[tuple[str, Variant]]:
    label = "course data"
    try:
        if numbers.start == 1:
            try:
                yield label, fixed_variant(part.exercise)
            except NoSolution as error:
                report.faults.append(f"{label}: no solution: {error}")
        for number in numbers:
            label = f"variant {number}"
            refusals: Counter[str] = Counter()
            variant = numbered_variant(part, number, refusals)
            report.variants += 1
            report.refusals += refusals
            report.faults += [f"{label}: {why}" for why in refusals if why.startswith(say(NOT_FINITE))][:1]
            yield label, variant
    except NoVariant as error:
        report.faults.append(f"{label}: the draw does not end: {error}")
    except TdgenError as error:
        report.faults.append(f"{label}: {error}")


def _marked(part: Part, variant: Variant, right: Solution, answers: Mapping[str, str]) -> dict[str, Verdict]:
    return mark_part(
        part, variant, {label: Cell(text) for label, text in answers.items()}, Grading(), right=right
    )


def _marking_faults(part: Part, variant: Variant) -> Iterator[str]:
    exercise = part.exercise
    right = variant.solve(exercise)
    ways = [("the printed key", printed_answers(part, variant, right))]
    others = [("an alternative", solution) for solution in alternatives(exercise, right)]
    for way, solution in [("the key", right), *others, *honest_solutions(right)]:
        try:
            ways.append((way, typed_answers(part, variant, solution, "fr")))
        except NoSolution as error:
            yield f"{way} has no solution: {error}"
    for way, answers in ways:
        for label, verdict in _marked(part, variant, right, answers).items():
            if verdict.status != Status.CORRECT:
                yield f"{way} fails {label[2:]}: '{verdict.typed}' is marked {verdict.status}"
    for mistake in exercise.mistakes:
        for name in first_reached(exercise, mistake):
            try:
                text = exercise.questions[name].typed(right.making(mistake), variant.orders.get(name, ()))
            except NoSolution:
                continue
            alone = {f"1.{name}": Cell(text)}  # with no other answer, a slip could only name it
            if mark_part(part, variant, alone, Grading(), right=right, find_slips=False)[f"1.{name}"].credit:
                yield f"the known mistake '{mistake.name}' passes {name} with '{text}'"


def _measure(part: Part, variant: Variant, label: str, neighbour: Variant | None, report: Checked) -> None:
    right = variant.solve(part.exercise)
    numbers = [question for question in part.questions if isinstance(question, NumberQuestion)]
    for question in part.questions:
        if question in numbers or question.few_answers:
            key = question.reported(right, variant.orders.get(question.id, ()))
            report.answers.setdefault(question.id, []).append(key)
        if its := target(part.exercise, question, variant, right):
            report.targets.setdefault(question.id, []).append(its)
    if neighbour and numbers:
        verdicts = _marked(
            part, variant, right, typed_answers(part, neighbour, neighbour.solve(part.exercise))
        )
        earned = sum(question.points * verdicts[part.label(question)].credit for question in numbers)
        report.copied.append(earned / sum(question.points for question in numbers))
    report.crowded += [f"{label}: {what}" for what in crowded_figures(part, variant)][:1]


def _proof_faults(part: Part) -> Sequence[str]:
    faults: list[str] = []
    for question in part.questions:
        if isinstance(question, ProofQuestion):
            try:
                faults += [f"{question.id}: {fault}" for fault in algebra_faults(question.claims)]
            except (ValueError, TypeError) as error:
                faults.append(f"{question.id}: {error}")
    return faults
