import pytest

from tdgen.exercise.variants import fixed_variant
from tdgen.render.exercise_text import ExerciseText
from tests.grading.test_marker import own_exercise

CODE = """ex.given("wanted", "Q", "L/s", OneOf(120), course=120)
ex.step("like", "Q_M", "L/s", "{}", figures=3)
ex.step("speed", "n", "tr/min", "1000*wanted/like", figures=3)
ex.number("speed")"""


# 1000 × 0.12/0.131 is 916, and 1000 × 0.12/0.1314 is 913.
@pytest.mark.parametrize(
    ("flow", "put_in", "boxed"), [(0.13143, "{0.1314}", "913"), (0.13102, "{0.131}", "916")]
)
def test_the_numbers_put_in_give_the_boxed_result(tmp_path, flow, put_in, boxed):
    exercise = own_exercise(tmp_path, CODE.format(flow), "## solution speed\n{{ work('speed') }}").exercise
    text = ExerciseText(exercise, fixed_variant(exercise).solve(exercise), "fr", secret=False)
    [working] = text.blocks("solution", "speed")
    assert working.numbers.replace("{,}", ".").endswith(put_in) and working.result.startswith(f"n = {boxed}")
