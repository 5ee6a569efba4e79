import pytest
import sympy

from tdgen.exercise import Exercise, OneOf
from tdgen.exercise.expression import Expression
from tdgen.exercise.solution import Solution
from tdgen.figures.labels import plain

LETTERS = {name: name for name in "abc"}


@pytest.mark.parametrize(
    ("source", "latex"),
    [
        ("b + a*c**2", r"b + a\,c^{2}"),
        ("a - (b - c)", "a - (b - c)"),
        ("(a + b)*c", r"(a + b)\,c"),
        ("a/(b*c)", r"\frac{a}{b\,c}"),
        ("(a/b)**2", r"\left(\frac{a}{b}\right)^{2}"),
        ("a/(b/c)", r"\frac{a}{b/c}"),
        ("a**(1/(b*c))", r"a^{1/(b\,c)}"),
        ("(a**b)**c", "(a^{b})^{c}"),
        ("-2*log10(a)", r"-2\,\log_{10}(a)"),
        ("a*-b", r"a\,(-b)"),
        ("0.5*sqrt(a)", r"0{,}5\,\sqrt{a}"),
    ],
)
def test_a_formula_prints_as_written(source, latex):
    assert Expression(source).latex(LETTERS, "fr") == latex


def test_numbers_put_in_keep_their_meaning():
    numbers = {"a": "-3", "b": r"2\cdot10^{6}", "c": "4"}
    assert Expression("c - a").latex(numbers, "fr") == "4 - (-3)"
    assert Expression("a**2*c").latex(numbers, "fr") == r"(-3)^{2} \times 4"
    assert Expression("b**2").latex(numbers, "fr") == r"(2\cdot10^{6})^{2}"
    assert Expression("c**(1/b)").latex(numbers, "fr") == r"4^{1/(2\cdot10^{6})}"


def test_a_step_may_be_a_sympy_formula():
    ex = Exercise()
    ex.given("x", "x", "m", OneOf(3), course=3)
    ex.step("y", "y", "m", sympy.diff(sympy.Symbol("x") ** 3, "x"))
    assert Solution(ex, {"x": 3.0})["y"] == 27


@pytest.mark.parametrize(
    ("label", "text"),
    [("$H_g$", "Hg"), (r"$\Sigma\xi$", "Σξ"), ("$Q^2$", "Q²"), (r"$\frac{a+b}{2}$", "(a + b)/2")],
)
def test_math_as_plain_text(label, text):
    assert plain(label) == text
