import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from latex2mathml.converter import convert

from tdgen.quantities import UnknownUnit, parse_unit, to_base, unit_latex, usual_units
from tdgen.quantities.unit_names import SYMBOLS, USUAL

# Our symbols that pint spells otherwise, or sizes otherwise (its water column uses standard gravity).
PINT_NAMES = {
    "%": "percent", "‰": "permille", "mCE": "m", "cmCE": "cm", "mmCE": "mm", "j": "day", "an": "common_year",
    "Pl": "Pa*s", "CV": "metric_horsepower", "ch": "metric_horsepower", "°": "degree", "tr": "turn",
    "°C": "delta_degC",
}  # fmt: skip
PINT_BASES = {"°": "degree", "rad": "degree", "tr": "degree", "rpm": "rpm"}


@pytest.fixture(scope="module")
def pint():
    from pint import UnitRegistry

    return UnitRegistry()


@pytest.mark.parametrize("symbol", SYMBOLS)
def test_every_symbol_has_the_size_and_dimension_that_pint_gives(pint, symbol):
    unit, one = parse_unit(symbol), pint.Quantity(1, PINT_NAMES.get(symbol, symbol))
    reference = one.to(PINT_BASES[symbol]) if symbol in PINT_BASES else one.to_base_units()
    assert unit.text == symbol
    assert unit.factor == pytest.approx(reference.magnitude, rel=1e-9, abs=0)
    if symbol != "rpm":
        bases = ("[length]", "[mass]", "[time]", "[temperature]")
        assert unit.dimension[:4] == tuple(one.dimensionality[base] for base in bases)


@pytest.mark.parametrize(
    ("ours", "theirs", "base"),
    [
        ("m³/h", "m**3/hour", "m**3/s"),
        ("L/min", "L/min", "m**3/s"),
        ("m³/j", "m**3/day", "m**3/s"),
        ("mm²/s", "mm**2/s", "m**2/s"),
        ("m/(L/s)²", "m/(L/s)**2", "s**2/m**5"),
        ("kWh/j", "kWh/day", "W"),
        ("kWh/m³", "kWh/m**3", "Pa"),
        ("mPa·s", "mPa*s", "Pa*s"),
        ("m/km", "m/km", ""),
        ("rad/s", "rad/s", "rpm"),
        ("tr/s", "turn/s", "rpm"),
    ],
)
def test_compound_units_agree_with_pint(pint, ours, theirs, base):
    assert parse_unit(ours).factor == pytest.approx(pint.Quantity(1, theirs).m_as(base), rel=1e-12, abs=0)


SPELLINGS = {
    "m³/s": ["m3/s", "M3/S", "m^3/s", "m**3/s", "m3.s-1", "m³·s⁻¹", "m3 s-1", "m3s-1", "m 3/s", "㎥/s"],
    "L/s": ["l/s", "L / sec", "l.s^(-1)", "ls-1", "lps", "litres par seconde", "(L/s)", "l\\s", "لتر/ثانية"],
    "m³/h": ["mètres cubes par heure", "cubic metres per hour", "m3/hr"],
    "m³/j": ["M3/J", "m3/jour", "m3/d"],
    "m/s": ["ms-1", "m.s⁻¹"],
    "m": ["M", "mètres", "Meters", "m."],
    "mCE": ["mce", "m CE", "m.C.E.", "mH2O", "m d’eau", "mètres de colonne d'eau"],
    "kW": ["Kw", "KW", "kilowatts"],
    "MW": ["mw", "Mw"],
    "MPa": ["mpa", "MPA"],
    "mPa·s": ["mpa.s", "mPas"],
    "CV": ["cv", "chevaux-vapeur"],
    "bar": ["bars", "BAR"],
    "tr/min": ["tr/mn", "t/min", "tours par minute", "tr.min-1", "min⁻¹"],
    "J/kg": ["j/kg", "J/Kg"],
    "N·m": ["Nm", "n.m", "N m"],
    "kg/(m·s)": ["kg/m.s", "kg/m/s"],
    "s²/m⁵": ["s2/m5", "s^2.m^-5"],
    "°C": ["°c", "℃", "degrés Celsius", "º C"],
}


@pytest.mark.parametrize(("text", "spelling"), [(t, s) for t, many in SPELLINGS.items() for s in many])
def test_spellings(text, spelling):
    assert parse_unit(spelling) == parse_unit(text)
    assert parse_unit(spelling).text == text


@pytest.mark.parametrize(
    "text", ["pommes", "m/", "(m", "m)", "m5", "h30", "m 2", "m^99", "m^0", "kgm", "(" * 500, "((km^6)^6)^6"]
)
def test_unknown_units(text):
    with pytest.raises(UnknownUnit):
        parse_unit(text)


@pytest.mark.parametrize(
    ("unit", "target", "value"),
    [
        ("mCE", "m", 2),
        ("mCE", "kPa", 19620),
        ("Pa", "mCE", 2 / 9810),
        ("m", "Pa", None),
        ("bar", "m", None),
        ("%", "", 0.02),
        ("tr/s", "rpm", 120),
        ("Hz", "tr/min", None),
        ("degrés", "°C", 2),
        ("mPa", "MPa", 0.002),
    ],
)
def test_conversion(unit, target, value):
    assert to_base(2, parse_unit(unit), parse_unit(target)) == pytest.approx(value)


def test_usual_units_are_few():
    assert [unit.text for unit in usual_units(parse_unit("l/s"))] == ["m³/s", "m³/h", "L/min"]
    assert usual_units(parse_unit("%")) == (parse_unit(""),)
    assert usual_units(parse_unit("m")) == usual_units(parse_unit("")) == ()


@pytest.mark.parametrize("text", USUAL)
def test_usual_units_measure_the_same_thing_in_another_size(text):
    unit = parse_unit(text)
    assert usual_units(unit)
    assert all(to_base(1, other, unit) not in (None, unit.factor) for other in usual_units(unit))


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("", ""),
        ("%", r"\%"),
        ("°C", r"{}^{\circ}\mathrm{C}"),
        ("s²/m⁵", r"\mathrm{s^{2}/m^{5}}"),
        ("m^3/h", r"\mathrm{m^{3}/h}"),
        (r"$\x{", r"\mathrm{\$?x\{}"),
    ],
)
def test_latex(text, latex):
    assert unit_latex(text) == latex


@pytest.mark.parametrize("text", [*SYMBOLS, *SPELLINGS])
def test_latex_is_ascii_and_converts_to_mathml(text):
    assert unit_latex(text).isascii()
    assert not {"\\", "?"} & set(convert(unit_latex(text)))


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.tuples(st.sampled_from(["m", "L", "kg", "h", "kW", "bar"]), st.sampled_from([-2, -1, 1]))))
def test_the_displayed_text_reads_back(factors):
    unit = parse_unit(".".join(f"{symbol}^{power}" for symbol, power in factors[:3]))
    assert parse_unit(unit.text).dimension == unit.dimension
    assert parse_unit(unit.text).factor == pytest.approx(unit.factor, rel=1e-12, abs=0)
