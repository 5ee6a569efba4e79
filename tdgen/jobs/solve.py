"""One worked solution, on the course's data or an instructor's own."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tdgen.errors import NoSolution
from tdgen.exercise.values import parameter, read_value
from tdgen.exercise.variants import fixed_variant
from tdgen.jobs.shared.single_exercise import sample_student, single_exercise_td, write_sample
from tdgen.locale import say
from tdgen.render.content import solution_of, statement_of
from tdgen.render.plain_text import plain_text, text_blocks


@dataclass(frozen=True)
class Solved:
    answers: Mapping[str, Mapping[str, Any]]
    """By question: its unrounded "value" and its "unit"."""
    text: str
    """The statement and the worked solution."""


def solve(
    name: str,
    values: Mapping[str, object] | None = None,
    *,
    language: str = "en",
    home: Path | str = ".",
    pdf: Path | str | None = None,
) -> Solved:
    """`values` replace the course's: numbers in SI, or texts such as "150 mm". Raises NoSolution."""
    td = single_exercise_td(name, Path(home), language)
    part, exercise = td.parts[0], td.parts[0].exercise
    own = {key: read_value(parameter(exercise, key), written) for key, written in (values or {}).items()}
    try:
        variant = fixed_variant(exercise, own)
    except NoSolution as error:
        raise NoSolution(
            say(
                "{name} has no solution on these data: {error}. Check the values: a bare number is in SI "
                "(m, m³/s, Pa), so write the unit otherwise, as in '150 mm'.",
                name=name,
                error=error,
            )
        ) from None
    solution = variant.solve(exercise)
    statement = statement_of(part, variant, language, solution, drawings=False)
    pieces = [plain_text(statement.title, language), text_blocks(statement.scenario, language)]
    for answered in solution_of(part, statement, solution, language, drawings=False):
        assert answered.asked
        prompt = text_blocks(answered.asked.prompt, language)
        pieces.append(f"[{answered.asked.question.id}] {prompt}\n{text_blocks(answered.working, language)}")
    if pdf:
        write_sample(td, sample_student(td, variant, name), {"solution": Path(pdf)})
    answers = {
        q.id: {"value": q.reported(solution, variant.orders.get(q.id, ())), "unit": q.unit.text}
        for q in part.questions
    }
    return Solved(answers, "\n\n".join(pieces))
