"""The checks of an exercise's texts, figures and pages."""

import itertools
from collections.abc import Iterator, Mapping
from pathlib import Path

from tdgen.assignment.part import Part
from tdgen.errors import TdgenError
from tdgen.exercise.folders import find_exercise
from tdgen.exercise.texts import languages_of
from tdgen.exercise.variants import Variant
from tdgen.figures.scene import Label, overlap
from tdgen.jobs.shared.single_exercise import sample_student, single_exercise_td
from tdgen.render.blocks import Block, Prose
from tdgen.render.content import missing_data, solution_of, statement_of
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.latex.blocks import latex_blocks

_TOUCHING = 1.0
"""In mm²; label sizes are estimates."""


def text_faults(part: Part, variant: Variant, on_the_web_too: bool) -> Iterator[str]:
    """Raises AuthorError for a text that does not render."""
    exercise, solution = part.exercise, variant.solve(part.exercise)
    if not (languages := languages_of(exercise.folder)):
        yield f"{exercise.folder} has no text. Write fr.md or en.md."
    for language in languages:
        for question, name in missing_data(part, variant, language):
            yield f"{language}.md: {question} needs '{name}', which the statement does not print"
        # Figures are the same in every language but for their words: `crowded_figures` draws each variant's.
        statement = statement_of(part, variant, language, solution, drawings=on_the_web_too)
        exercise_text = ExerciseText(part.exercise, solution, language, secret=False)
        blocks: list[Block] = [*statement.scenario]
        for answered in solution_of(part, statement, solution, language, drawings=on_the_web_too):
            assert answered.asked
            blocks += [
                *answered.asked.prompt,
                *(Prose(i.markdown) for i in answered.asked.items),
                *answered.working,
            ]
        blocks += [Prose(exercise_text.sentence("mistake", mistake.name)) for mistake in exercise.mistakes]
        if r"\(?" in (latex := latex_blocks(blocks, language)) or "= ?" in latex:
            yield f"{language}.md prints a number that is not finite"
        if on_the_web_too:
            from tdgen.render.html.blocks import html_blocks

            try:
                html_blocks(blocks, language)
            except Exception as error:  # latex2mathml has no common base for its errors
                yield f"{language}.md: a formula cannot become MathML ({type(error).__name__})"


def crowded_figures(part: Part, variant: Variant) -> Iterator[str]:
    exercise_text = ExerciseText(
        part.exercise, variant.solve(part.exercise), languages_of(part.exercise.folder)[0], secret=False
    )
    for name in part.exercise.figures:
        labels = [(i.text, i.box()) for i in exercise_text.drawing(name).scene.items if isinstance(i, Label)]
        for (first, box), (second, other) in itertools.combinations(labels, 2):
            if overlap(box, other) > _TOUCHING:
                yield f"in '{name}', '{first}' overlaps '{second}'"


def page_faults(name: str, home: Path, variants: Mapping[str, Variant]) -> list[str]:
    """Compiles these variants' sheets and solutions in each language."""
    from tdgen.render.latex.documents import Documents
    from tdgen.render.latex.engine import find_engine
    from tdgen.render.latex.pdf import compile_documents

    faults = []
    for language in languages_of(find_exercise(name, home)):
        td, pages = single_exercise_td(name, home, language), {}
        for label, variant in variants.items():
            try:
                documents = Documents(td, sample_student(td, variant, label))
                pages[f"{label}: the {language} sheet"] = documents.sheet()
                pages[f"{label}: the {language} solution"] = documents.solution()
            except TdgenError as error:
                faults.append(f"{label}: {error}")
        for what, result in zip(pages, compile_documents(list(pages.values()), find_engine()), strict=True):
            faults += [f"{what} does not compile: {result.error}"] if result.error else []
            faults += [f"{what} has a flaw: {flaw}" for flaw in result.flaws]
    return faults
