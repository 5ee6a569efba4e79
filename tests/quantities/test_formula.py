import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.quantities import UnreadableFormula, read_formula

NAMES = {name: name for name in ["Q", "K", "L", "D", "Hg", "g", "v", "N", "S", "E", "I", "K1"]}
NAMES |= {"λ": "lam", "Σξ": "xi", "ρ": "rho"}
Q, K, L, D, Hg, g, v, N, S, E, K1 = 0.05, 2.1e4, 350, 0.15, 42, 9.81, 1.7, 1450, 0.3, 7, 11
lam, xi, rho = 0.025, 4.5, 1000
VALUES = {"Q": Q, "K": K, "L": L, "D": D, "Hg": Hg, "g": g, "v": v, "N": N, "S": S, "E": E, "I": 2, "K1": K1}
VALUES |= {"lam": lam, "xi": xi, "rho": rho}
seeded = settings(derandomize=True, deadline=None, max_examples=300)

MEANINGS = {
    42 + 21500 * Q**2: [
        *["42 + 2,15.10^4 Q²", "42+21 500Q2", "H = 42 + 2.15e4*Q**2", "H(Q) = 42+21500.Q^2", "٤٢+٢١٥٠٠q²"],
        *["HMT = 2,15×10⁴·Q² + 42.", "42 + 21500 x Q x Q", "42+2,15.Q^2.10^4", "=42+21500*Q^(2)"],
    ],
    8 * lam * L / (math.pi**2 * g * D**5): [
        *["8λL/(π² g D^5)", "8*lambda*L/(pi**2*g*D**5)", "8 Lambda l ÷ [Pi²gD⁵]", "8λL/π²gD^5"],
        *["8.λ.L/{π^2.9,81.d^5}", "8λL/(π2gD5)", "8λL/π²/g/D⁵", "8λLD⁻⁵/(gπ²)", "8λLD^-5/(gπ²)"],
    ],
    Hg + K * Q**2: ["Hg+KQ²", "H_g + K·Q^2", "H_{g}+kq2", "HG + Q²K"],
    (lam * L / D + xi) * v**2 / (2 * g): ["(λL/D + Σξ)v²/2g", "(λ(L/D)+∑ξ)*v^2/(2g)", "(λL/D+sum_xi)v2/2g"],
    rho * v**2 / 2: ["1/2 ρv²", "½ρv²", "0,5 rho v²", "1/(2) ρv²"],
    math.sqrt(2 * g * Hg): ["√(2gHg)", "sqrt(2 g Hg)", "racine(2*g*Hg)", "√2gHg", "(2gHg)^0,5"],
    N * Q**0.5 / Hg**0.75: ["N√Q/Hg^(3/4)", "N Q^0.5/Hg^¾", "√Q N/Hg^0,75"],
    math.log(L) + math.log10(N) ** 2: ["ln L + log(N)²", "ln(L) + log²(N)", "Ln(L)+log10(N)^2"],
    math.exp(-Q) - 1: ["exp(-Q) - abs(-1)", "−1 + exp(−Q)"],
    -(S**2) + N * E * 2: ["-S^2 + NEI"],
    K1 * Q: ["K1Q", "K_1 Q", "K₁Q"],
    512: ["2^3^2"],
}


@pytest.mark.parametrize(("text", "value"), [(t, value) for value, texts in MEANINGS.items() for t in texts])
def test_meaning(text, value):
    assert read_formula(text, NAMES).evaluate(VALUES) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("v²/2g", ["v²/(2·g)", "(v²/2)·g"]),
        ("21,500 Q²", ["21,5·Q²", "21\u202f500·Q²"]),
        ("Q2", ["Q²", "Q·2"]),
        ("L^3/4", ["L³/4", "L^(3/4)"]),
        ("L/g.D", ["(L/g)·D", "L/(g·D)"]),
        ("√2g", ["√(2·g)", "√(2)·g"]),
        ("42 + 2,15.10^4 Q²", ["42 + 21\u202f500·Q²"]),
        ("L/(gD) - (Q-1)", ["L/(g·D) − (Q − 1)"]),
        ("log10(Q)", ["log(Q)"]),
    ],
)
def test_readings_as_shown(text, shown):
    formula = read_formula(text, NAMES)
    assert [reading.show("fr") for reading in (formula, *formula.alternatives)] == shown


def test_variables():
    assert read_formula("Hg + 8λQ²/π", NAMES).variables == {"Hg", "lam", "Q"}


def test_case_matters_when_both_letters_are_names():
    assert read_formula("D/d", {"D": "large", "d": "small"}).evaluate({"large": 6, "small": 2}) == 3


def test_e_is_eulers_number_under_a_power_unless_it_is_a_name():
    assert read_formula("e^2", {}).evaluate({}) == pytest.approx(math.exp(2))
    assert read_formula("e^2", NAMES).evaluate(VALUES) == 49


@pytest.mark.parametrize("text", ["9^9^9^9", "1/0", "√(-1)", "(-8)^0,5", "ln(0)", "1/(1e308*1e308)"])
def test_no_real_value_is_nan(text):
    assert math.isnan(read_formula(text, NAMES).evaluate(VALUES))


UNREADABLE = {
    "too_long": [
        "Q+" * 300 + "Q",
        "(" * 99 + "Q" + ")" * 99,
        "-" * 99 + "Q",
        "2^" * 99 + "2",
        "√" * 99 + "2",
    ],
    "syntax": ["", "H =", "Q +", "(Q", "Q)", "2 3", "2.3.4", "1e999", "Q² = 4", "H = KQ², K = 3", "1½", "__"],
    "unknown_name": ["42 + Z", "open(Q)"],
}


@pytest.mark.parametrize(("text", "problem"), [(t, p) for p, texts in UNREADABLE.items() for t in texts])
def test_unreadable(text, problem):
    with pytest.raises(UnreadableFormula) as caught:
        read_formula(text, NAMES)
    assert caught.value.problem == problem


def test_the_unknown_name_is_given():
    with pytest.raises(UnreadableFormula) as caught:
        read_formula("Hg + R Q²", NAMES)
    assert caught.value.detail == "R"


def combine(operands):
    def apply(left, sign, right):
        (a, x), (b, y) = left, right
        return f"({a}){sign}({b})", {"+": x + y, "*": x * y, "": x * y, "/": x / y, "^2*": x * x * y}[sign]

    return st.builds(apply, operands, st.sampled_from(["+", "*", "", "/", "^2*"]), operands)


LEAVES = st.sampled_from([("Q", Q), ("λ", lam), ("Hg", Hg), ("2", 2), ("9,81", 9.81), ("3.10^-5", 3e-5)])


@seeded
@given(st.recursive(LEAVES, combine, max_leaves=8), st.sampled_from(["fr", "en"]))
def test_a_formula_and_its_shown_text_have_the_value_python_gives(built, language):
    text, value = built
    formula = read_formula(text, NAMES)
    assert formula.evaluate(VALUES) == pytest.approx(value, rel=1e-9, abs=0)
    assert read_formula(formula.show(language), NAMES).evaluate(VALUES) == pytest.approx(
        value, rel=1e-9, abs=0
    )


@seeded
@given(st.text() | st.text("QKg012.,+-*/^()²√ e_=", max_size=15))
def test_any_text_is_read_or_refused(text):
    try:
        formula = read_formula(text, NAMES)
    except UnreadableFormula as error:
        assert error.problem in UNREADABLE
    else:
        assert not math.isinf(formula.evaluate(VALUES))
        assert formula.show("fr")
