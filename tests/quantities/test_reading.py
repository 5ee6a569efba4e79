import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.quantities import MAX_CELL_LENGTH, Reading, Typed, parse_unit, read_quantity

seeded = settings(derandomize=True, deadline=None, max_examples=400)


def cases(table):
    return [(text, expected) for expected, texts in table.items() for text in texts]


NUMBERS = {
    42.5: [
        *["42,5", "42.50", "+42,5", "٤٢٫٥", "۴۲٫۵", "４２．５", "\u200e42,5\u200f", " 42,5\n", "42,5."],
        *["Q1=42,5", "Q_par ≈ 42,5", "HMT : 42,5", "Hs max = 42,5", "1.Q = 42,5", "HMT 42,5", "=42,5"],
        *["environ 42,5", "~42,5", "le débit vaut 42,5", "(42,5)", "'42,5", "Q = 85/2 = 42,5", "H(Q) = 42,5"],
    ],
    -6: ["-6", "−6", "–6", "'-6", "Hs = -6"],
    0.5: [",5", ".5", "0,500", "5.10^-1", "5x10-1", "5·10⁻¹", "5 × 10-¹", "5E-01", "0,500 0"],
    12500.75: ["12 500,75", "12\u202f500.75", "12.500,75", "12,500.75", "12'500.75", "١٢٬٥٠٠٫٧٥"],
    2500000: ["2.500.000", "2,500,000", "2 500 000", "2,5.106", "2,5 106"],
    30000: ["3.10^4", "3.10⁴", "3 10^4", "3*10**4", "3.10^(4)", "3×10^{4}", "3,00E+04", "3.10 puissance 4"],
    1000: ["10^3", "10³"],
    3: ["3 pompes", "3 pumps", "3 étages", "trois", "Three", "trois pompes en série", "2,96 ≈ 3", "3 SI"],
}
QUANTITIES = {
    (42.5, "L/s"): [
        *["42,5l/s", "42,5 (L/s)", "42,5 [l/s]", "42,5 litres par seconde.", "42,5 L/s environ"],
        *["Q = 0,0425 m3/s = 42,5 L/s", "0,0425 = 42,5 L/s", "153 m3/h soit 42,5 l/s", "153 m³/h (42,5 L/s)"],
        *["Q (L/s) = 42,5", "Q en l/s : 42,5", "Débit (en L/s) : 42,5", "le débit est de 42,5 L/s"],
    ],
    (0.0425, "m³/s"): ["4,25.10^-2 m3/s", "4,25x10-2m3.s-1", "4.25e−2 m^3/s"],
    (88, "kW"): ["P = ρgQH = 88 Kw", "P = 9,81*0,1*90 = 88 kW"],
    (75, "%"): ["η = 75 %", "٧٥٪"],
}
DOUBTFUL = {
    (12.345, 12345): ["12,345", "12.345"],
    (3.105, 3105, 3e5): ["3.105"],
    (3105, 3e5): ["3 105"],
    (3e5, 315): ["3x105"],
    (31000, 30000): ["3.10e4"],
    (3e4, 3e5): ["3*10e4"],
    (-42, 42): ["- 42"],
    (0.425,): ["0,425"],
    (1234.567,): ["1234,567"],
}
UNREADABLE = {
    "too_long": ["1" * (MAX_CELL_LENGTH + 1), "\ufdfa" * 100],
    "several_numbers": [
        *["42 ou 58", "4 2", "42, 58", "42;58", "42\n580", "42,5 105", "42 ± 1", "3 m 50", "0 425", "45~50"],
        *["Q = 42 = 58", "Q = 42 L/s H = 90 m", "42 L/s = 42 m3/s", "42 L/s (90 m)", "Q = 42 ; H = 42"],
    ],
    "date": ["04-févr", "4 mars", "Feb-04", "04/02/2026", "2026-02-04 00:00:00", "4.10.2026", "12:12"],
    "calculation": ["=2*21", "85/2", "2x100", "40-45", "2^10", "3,2510⁴", "√2", "2Q = 85", "Q² = 4"],
    "not_finite": ["NaN", "-inf", "∞", "2e400", "10^999", "1e-999", "1e308 km"],
    "unknown_unit": ["42 pommes", "42k", "1m5", "4O", "Q (gal/s) = 42"],
    "qualified": ["42 ?", "42 L/s ou plus", "42 (pas sûr)", "la moitié de Q = 42", "-2 m au-dessus"],
    "not_a_number": ["je ne sais pas", "#DIV/0!", "Q =", "moins 3", "deux cents", "7½", "Hs < 10", "Q ≠ 4"],
}


@pytest.mark.parametrize(("text", "figure"), cases(NUMBERS))
def test_bare_numbers(text, figure):
    assert read_quantity(text) == Typed((Reading(figure, None),), None)


@pytest.mark.parametrize(("text", "quantity"), cases(QUANTITIES))
def test_numbers_with_units(text, quantity):
    assert read_quantity(text).readings == (Reading(quantity[0], parse_unit(quantity[1])),)


@pytest.mark.parametrize(("text", "figures"), cases(DOUBTFUL))
def test_every_plausible_reading_is_given_in_order(text, figures):
    assert tuple(reading.figure for reading in read_quantity(text).readings) == figures


@pytest.mark.parametrize(("text", "problem"), cases(UNREADABLE))
def test_unreadable(text, problem):
    assert read_quantity(text) == Typed((), problem)
    assert not read_quantity(text).blank


@pytest.mark.parametrize("text", ["", "  ", "-", "—", "--", "'-", "/", "?", "؟", "\u200f", "..."])
def test_blank(text):
    assert read_quantity(text).blank


def test_one_bracketed_letter_may_not_be_a_unit():
    assert read_quantity("P(h) = 88").readings == (Reading(88, parse_unit("h")), Reading(88, None))


def test_a_spreadsheet_number_that_is_not_finite():
    assert read_quantity("inf", exact=True).problem == "not_finite"


@seeded
@given(st.floats(allow_nan=False, allow_infinity=False) | st.sampled_from([12.345, 3.105, 1e-5]))
def test_a_spreadsheet_number_has_one_reading(value):
    assert read_quantity(repr(value), exact=True).readings == (Reading(value, None),)


@seeded
@given(
    st.decimals(-(10**7), 10**7, places=2),
    st.sampled_from([("", ","), ("", "."), (" ", ","), ("\u00a0", "."), (".", ","), (",", ".")]),
    st.sampled_from(["", "Q = ", "≈ ", "\u200f"]),
    st.sampled_from(["", "m", " m3/h", " kW."]),
)
def test_any_mix_of_habits(number, separators, name, unit):
    digits = f"{number:,}".translate({ord(","): separators[0], ord("."): separators[1]})
    expected = Reading(float(number), parse_unit(unit) if unit else None)
    assert read_quantity(name + digits + unit).readings == (expected,)


PIECES = [*"0123456789.,-+ ^*x/()=:eE²⁻%mLsQ~'\n", "10", "000", " ou ", "m3/s"]


@seeded
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_gives_finite_readings_or_a_problem(text):
    typed = read_quantity(text)
    assert typed.problem in (None, *UNREADABLE)
    assert not (typed.readings and typed.problem)
    assert all(math.isfinite(reading.figure) for reading in typed.readings)
    assert read_quantity(" " + text) == typed  # the space rules out the shortcut for plain numbers


@seeded
@given(
    st.from_regex(r"(Q1? ?= ?|H_ser=)?-?[0-9]{1,4}([.,](10)?[0-9]{1,4})? ?(m|L/s|%|pompes)?", fullmatch=True)
)
def test_the_shortcut_agrees_with_the_grammar(text):
    assert read_quantity(text) == read_quantity(" " + text)


def test_zero_has_no_flattened_power():
    assert [reading.figure for reading in read_quantity(" 0.101").readings] == [0.101]


@pytest.mark.parametrize("piece", ["(", "a-", "a*", "1 ", "1.", "Q=", "10^", "a ", "1(", "/"])
def test_repetitive_cells_do_not_stall(piece):
    assert read_quantity(f"Q = a{piece * 150}! = 1").problem == "several_numbers"
