"""A TD: its settings, its exercises, and where its files go."""

import contextlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from tdgen.assignment.part import Complain, Part, build_part, points_request
from tdgen.assignment.points import Points, allot, exercise_points
from tdgen.assignment.settings import Settings
from tdgen.assignment.tdfile import TdFile
from tdgen.assignment.terms import Promise, Terms, place
from tdgen.errors import TdgenError
from tdgen.exercise import Exercise
from tdgen.exercise.authoring import AuthorError
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.questions import Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.texts import languages_of
from tdgen.exercise.variants import Variant
from tdgen.files import explain_os_error, safe_name
from tdgen.locale import say, spoken_language


@dataclass(frozen=True, eq=False)
class TD:
    source: TdFile
    settings: Settings
    parts: Sequence[Part]
    promise: Promise
    """The terms and points in force, which issuing will keep."""

    @property
    def path(self) -> Path:
        return self.source.path

    @property
    def build(self) -> Path:
        """What students may see."""
        return self.path.parent / "build" / self.settings.id

    @property
    def keys(self) -> Path:
        """What they may not."""
        return keys_folder(self.path, self.settings)

    @property
    def results(self) -> Path:
        return self.keys / "results"

    @property
    def instructor_language(self) -> str:
        """Of the reasons and numbers in the marks: the TD's own, unless French is spoken and can be had."""
        spoken = spoken_language()
        return spoken if spoken != "en" and spoken in self._languages else self.settings.language

    @cached_property
    def _languages(self) -> set[str]:
        return set.intersection(*(set(languages_of(part.exercise.folder)) for part in self.parts))

    def sheet(self, student_id: str) -> Path:
        return self.build / "sheets" / f"{safe_name(student_id)}.pdf"

    def solution(self, student_id: str) -> Path:
        return self.keys / "solutions" / f"{safe_name(student_id)}.pdf"

    def feedback(self, student_id: str) -> Path:
        return self.results / "feedback" / f"{safe_name(student_id)}.pdf"

    def questions(self) -> dict[str, Question]:
        """By their id, such as "1.Q"."""
        return {part.label(question): question for part in self.parts for question in part.questions}

    def printed_labels(self) -> dict[str, str]:
        """By question id: the label that students see, such as "1b"."""
        return {part.label(q): part.printed_label(q.id) for part in self.parts for q in part.questions}

    def solve(self, variants: Sequence[Variant]) -> list[Solution]:
        return [variant.solve(part.exercise) for part, variant in zip(self.parts, variants, strict=True)]

    def lock(self, name: str = "run", wait: float = 0) -> contextlib.AbstractContextManager[None]:
        return lock_td(self.path, self.keys, name, wait)


@contextlib.contextmanager
def lock_td(path: Path, keys: Path, name: str = "run", wait: float = 0) -> Iterator[None]:
    """Keeps other processes out. The system frees it if this one dies."""
    import filelock

    try:
        keys.mkdir(parents=True, exist_ok=True)
        held = filelock.FileLock(keys / f".{name}.lock").acquire(timeout=wait)
    except filelock.Timeout:
        raise TdgenError(
            say("{path}: another tdgen is working on this TD. Wait for it to end, then try again.", path=path)
        ) from None
    except OSError as error:
        raise explain_os_error(error, keys) from error
    with held:
        yield


def keys_folder(path: Path, settings: Settings) -> Path:
    return path.parent / "answer_keys" / settings.id


def build_td(source: TdFile, kept: Promise) -> TD:
    """Under today's terms, but for those in `kept`. To open a TD file, use `storage.td_file.load_td`."""
    settings = source.settings()
    exercises = [_load(source, index, its.template) for index, its in enumerate(settings.exercise)]
    places = [place(number, exercise.name) for number, exercise in enumerate(exercises, 1)]
    terms = [Terms.of(its, kept.terms.get(at)) for its, at in zip(exercises, places, strict=True)]
    requests = [
        points_request(exercises[index], terms[index], its, _complainer(source, index))
        for index, its in enumerate(settings.exercise)
    ]
    points = exercise_points(settings.total, requests, kept.points)
    if points is None:
        raise source.error(
            ["exercise", 0, "points"],
            say(
                "the stated points leave nothing of the total of {total:g} to share. Lower them, or give "
                "the points of every exercise.",
                total=settings.total,
            ),
        )
    parts, allotments, in_force, lettered = [], [], {}, {}
    seen: Counter[str] = Counter()
    for index, its in enumerate(settings.exercise):
        complain = _complainer(source, index)
        allotment = allot(points[index], requests[index], kept.points)
        if allotment is None:
            raise complain(
                ["question"],
                say(
                    "these questions take all of the exercise's {points:g} points and leave none for the "
                    "others. Lower them, or give the points of every question.",
                    points=points[index],
                ),
            )
        seen[its.template] += 1
        part = build_part(index + 1, exercises[index], terms[index], its, allotment.questions, complain)
        lettered[places[index]] = list(
            dict.fromkeys([*kept.lettered.get(places[index], ()), *allotment.questions])
        )
        parts.append(replace(part, occurrence=seen[its.template], letter_order=lettered[places[index]]))
        allotments.append(allotment)
        in_force[places[index]] = terms[index].model_copy(update={"fixed": part.fixed and part.fixed.data})
    promise = Promise(
        terms=in_force, points=Points(total=settings.total, exercises=allotments), lettered=lettered
    )
    return TD(source, settings, parts, promise)


def _load(source: TdFile, index: int, name: str) -> Exercise:
    try:
        return load_exercise(name, source.path.parent)
    except AuthorError:
        raise
    except TdgenError as error:
        raise source.error(["exercise", index, "template"], str(error)) from None


def _complainer(source: TdFile, index: int) -> Complain:
    return lambda key, message: source.error(["exercise", index, *key], message)
