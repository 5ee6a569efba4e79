"""A look at one variant of an exercise."""

from pathlib import Path

from tdgen.exercise.variants import fixed_variant
from tdgen.jobs.check import numbered_variant
from tdgen.jobs.shared.single_exercise import sample_student, single_exercise_td, write_sample


def preview(name: str, home: Path, language: str, number: int) -> tuple[list[Path], list[str]]:
    """The sheet and solution of variant `number`, 0 being the course's data; and the pages' flaws."""
    td = single_exercise_td(name, home, language)
    variant = numbered_variant(td.parts[0], number) if number else fixed_variant(td.parts[0].exercise)
    paths = {"sheet": td.build / f"{name}.pdf", "solution": td.keys / f"{name}.pdf"}
    return list(paths.values()), write_sample(td, sample_student(td, variant, str(number)), paths)
