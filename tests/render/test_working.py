import pytest

from tdgen.exercise.variants import fixed_variant
from tdgen.render.exercise_text import ExerciseText
from tests.grading.test_marker import own_exercise

CODE = """ex.given("wanted", "Q", "L/s", OneOf(120), course=120)
ex.step("like", "Q_M", "L/s", "{}", figures=3)
ex.step("speed", "n", "tr/min", "1000*wanted/like", figures=3)
ex.number("speed")"""


# 1000 × 0.12/0.131 is 916, and 1000 × 0.12/0.1314 is 913.
# A fourth digit is printed too: 1000 × 0.12/0.105 is 1143, and 1000 × 0.12/0.1052 is 1141.
@pytest.mark.parametrize(
    ("flow", "put_in", "boxed"),
    [(0.13143, "{0.1314}", "913"), (0.13102, "{0.131}", "916"), (0.10521, "{0.1052}", "1141")],
)
def test_the_numbers_put_in_give_the_boxed_result(tmp_path, flow, put_in, boxed):
    exercise = own_exercise(tmp_path, CODE.format(flow), "## solution speed\n{{ work('speed') }}").exercise
    text = ExerciseText(exercise, fixed_variant(exercise).solve(exercise), "fr", secret=False)
    [working] = text.blocks("solution", "speed")
    assert working.numbers.replace("{,}", ".").endswith(put_in) and working.result.startswith(f"n = {boxed}")


def worked(tmp_path, code, call):
    exercise = own_exercise(
        tmp_path, f"{code}\nex.number('it')", f"## solution it\n{{{{ {call} }}}}"
    ).exercise
    text = ExerciseText(exercise, fixed_variant(exercise).solve(exercise), "fr", secret=False)
    return text.blocks("solution", "it")[0]


def test_a_result_printed_whole_is_given_by_its_numbers_too(tmp_path):
    code = """ex.given("flow", "Q", "", OneOf(2), course=2)
ex.step("v", "v", "", "flow/3")
ex.step("it", "R", "", "300000*v")"""
    # 300 000 × 0.6667 is 200 010, and 300 000 × 0.666667 is the first to round to 200 000.
    assert worked(tmp_path, code, "work('it')").numbers.endswith("0{,}666667")


def test_numbers_can_be_put_in_in_other_units(tmp_path):
    code = """ex.given("time", "t", "h", OneOf(20), course=20)
ex.step("power", "P", "kW", "16868 + 0*time", figures=3)
ex.step("it", "E", "kWh", "power*time", figures=3)"""
    # 16.9 × 20 would be 338.
    working = worked(tmp_path, code, "work('it', power='kW', time='h')")
    assert working.numbers == r"E = 16{,}87 \times 20" and working.result.startswith("E = 337")
