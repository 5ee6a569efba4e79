"""Writes docs/catalogue.md: `python -m scripts.catalogue`."""

import tomllib
from collections.abc import Iterator
from pathlib import Path

from tdgen.exercise import Exercise, Tolerance
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.nodes import Given
from tdgen.exercise.solution import Solution
from tdgen.figures.labels import plain
from tdgen.files import write_file
from tdgen.jobs.init import chapters
from tdgen.quantities import format_number
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.plain_text import plain_text

PAGE = Path(__file__).parents[1] / "docs" / "catalogue.md"
_OPENING = """# Catalogue of exercises

`python -m scripts.catalogue` writes this page from the exercises. `tdgen preview NAME` makes a sheet and a
worked solution for any of them. Parameters are the names for `--set` and for a TD file's `parameters`, each
shown with its value in the course's data. Questions are worded for those data.

## The semester

`tdgen init --chapter NAME` starts from one of these TD files.

| chapter | title | exercises |
|---|---|---|"""


def catalogue() -> str:
    lines, names = [_OPENING], []
    for chapter, path in chapters().items():
        td = tomllib.loads(path.read_text(encoding="utf-8"))
        its = [table["template"] for table in td["exercise"]]
        lines.append(f"| `{chapter}` | {td['title']} | {', '.join(f'[{name}](#{name})' for name in its)} |")
        names += its
    for name in names:
        lines += _entry(load_exercise(name))
    return "\n".join(lines) + "\n"


def _entry(exercise: Exercise) -> Iterator[str]:
    english, french = (plain(exercise.texts(language).title) for language in ("en", "fr"))
    yield f"\n## {exercise.name}\n\n{english} (*{french}*)\n"
    yield "| question | asks | answer | tolerance | weight |\n|---|---|---|---|---|"
    text = ExerciseText(
        exercise, Solution(exercise, exercise.course_data()), "en", secret=True, drawings=False
    )
    for name, question in exercise.questions.items():
        asks = " ".join(plain_text(text.sentence("question", name), "en").split()).replace("|", r"\|")
        answer = ", ".join(filter(None, [question.kind, question.unit.text]))
        tolerance = _band(getattr(question, "tolerance", Tolerance()), question.unit.text)
        yield f"| `{name}` | {asks} | {answer} | {tolerance} | {question.points:g} |"
    yield "\n- Parameters: " + ", ".join(map(_parameter, exercise.parameters.values())) + "."
    mistakes = dict.fromkeys(mistake.name for mistake in exercise.mistakes)
    for title, named in (("Other honest methods", exercise.methods), ("Known mistakes", mistakes)):
        if named:
            yield f"- {title}: {', '.join(f'`{name}`' for name in named)}."


def _band(tolerance: Tolerance, unit: str) -> str:
    bands = [
        tolerance.relative and f"{100 * tolerance.relative:g} %",
        tolerance.absolute and f"± {tolerance.absolute:g} {unit}".strip(),
        tolerance.figures and f"{tolerance.figures} figures",
        tolerance.decimals is not None and f"{tolerance.decimals} decimals",
    ]
    return " or ".join(str(band) for band in bands if band)


def _parameter(given: Given) -> str:
    if isinstance(given.course, str) or given.course is None:
        return f"`{given.name}` = {given.course}"
    values = given.course if isinstance(given.course, tuple) else (given.course,)
    figures = "; ".join(format_number(value / given.unit.factor, "en", figures=None) for value in values)
    return f"`{given.name}` = {figures} {given.unit.text}".strip()


if __name__ == "__main__":
    write_file(PAGE, catalogue())
