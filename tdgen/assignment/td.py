"""A TD: its settings, its exercises, and where its files go."""

import contextlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from tdgen.assignment.part import Complain, Part, asked_questions, build_part, stated_points
from tdgen.assignment.points import share
from tdgen.assignment.settings import Settings
from tdgen.assignment.tdfile import TdFile
from tdgen.errors import TdgenError
from tdgen.exercise import Exercise
from tdgen.exercise.authoring import AuthorError
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.questions import Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.files import explain_os_error, read_source, safe_name


@dataclass(frozen=True, eq=False)
class TD:
    source: TdFile
    settings: Settings
    parts: Sequence[Part]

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
        return self.path.parent / "answer_keys" / self.settings.id

    @property
    def results(self) -> Path:
        return self.keys / "results"

    def sheet(self, student_id: str) -> Path:
        return self.build / "sheets" / f"{safe_name(student_id)}.pdf"

    def solution(self, student_id: str) -> Path:
        return self.keys / "solutions" / f"{safe_name(student_id)}.pdf"

    def feedback(self, student_id: str) -> Path:
        return self.results / "feedback" / f"{safe_name(student_id)}.pdf"

    def questions(self) -> dict[str, Question]:
        """By their id on the sheet, such as "1.Q"."""
        return {part.label(question): question for part in self.parts for question in part.questions}

    def solve(self, variants: Sequence[Variant]) -> list[Solution]:
        return [variant.solve(part.exercise) for part, variant in zip(self.parts, variants, strict=True)]

    @contextlib.contextmanager
    def lock(self, name: str = "run", wait: float = 0) -> Iterator[None]:
        """Keeps other processes out. The system frees it if this one dies."""
        import filelock

        try:
            self.keys.mkdir(parents=True, exist_ok=True)
            held = filelock.FileLock(self.keys / f".{name}.lock").acquire(timeout=wait)
        except filelock.Timeout:
            raise TdgenError(
                f"{self.path}: another tdgen is working on this TD. Wait for it to end, then try again."
            ) from None
        except OSError as error:
            raise explain_os_error(error, self.keys) from error
        with held:
            yield


def load_td(path: Path | str) -> TD:
    path = Path(path)
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".pdf") or path.is_dir():
        raise TdgenError(f"{path} is not a TD file. Name the .toml file first, then the others.")
    return build_td(TdFile(path, read_source(path)))


def build_td(source: TdFile) -> TD:
    settings = source.settings()
    exercises = [_load(source, index, its.template) for index, its in enumerate(settings.exercise)]
    stated, weights = [], []
    for index, (exercise, its) in enumerate(zip(exercises, settings.exercise, strict=True)):
        asked = asked_questions(exercise, its, _complainer(source, index))
        each = stated_points(asked, its)
        from_questions = None if None in each else sum(points or 0 for points in each)
        stated.append(from_questions if its.points is None else its.points)
        weights.append(len(asked) / len(exercise.questions))
    points = share(settings.total, stated, weights)
    if points is None:
        raise source.error(
            ["exercise", 0, "points"],
            f"the stated points leave nothing of the total of {settings.total:g} to share. "
            "Lower them, or give the points of every exercise.",
        )
    parts = []
    seen: Counter[str] = Counter()
    for index, (exercise, its) in enumerate(zip(exercises, settings.exercise, strict=True)):
        seen[its.template] += 1
        part = build_part(index + 1, exercise, its, points[index], _complainer(source, index))
        parts.append(replace(part, occurrence=seen[its.template]))
    return TD(source, settings, parts)


def _load(source: TdFile, index: int, name: str) -> Exercise:
    try:
        return load_exercise(name, source.path.parent)
    except AuthorError:
        raise
    except TdgenError as error:
        raise source.error(["exercise", index, "template"], str(error)) from None


def _complainer(source: TdFile, index: int) -> Complain:
    return lambda key, message: source.error(["exercise", index, *key], message)
