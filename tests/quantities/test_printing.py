import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.quantities import format_number, read_quantity, round_figures


@pytest.mark.parametrize(
    ("value", "figures", "rounded"),
    [(2.5, 1, 3), (-2.5, 1, -3), (1.005, 3, 1.01), (0.012349, 3, 0.0123), (9996, 3, 10000), (0, 3, 0)],
)
def test_rounding_as_by_hand(value, figures, rounded):
    assert round_figures(value, figures) == rounded


@pytest.mark.parametrize(
    ("value", "options", "printed"),
    [
        (52.4449, {}, "52,44"),
        (52.4, {"language": "en"}, "52.4"),
        (1450, {}, "1450"),
        (101325.4, {}, "101\u202f325"),
        (999999.7, {}, "1·10⁶"),
        (-2.5e-4, {}, "−2,5·10⁻⁴"),
        (0.00099996, {}, "0,001"),
        (2.346e7, {"language": "en", "figures": 3}, "2.35×10⁷"),
        (0.1 + 0.2, {"figures": None}, "0,3"),
        (0.00015, {"figures": None}, "0,00015"),
        (1234567, {"figures": None}, "1\u202f234\u202f567"),
        (1.004e-6, {"figures": None}, "1,004·10⁻⁶"),
        (12.5, {"decimals": 2}, "12,50"),
        (12.5, {"decimals": 0}, "13"),
        (-0.004, {"decimals": 2}, "0,00"),
        (-0.0, {}, "0"),
        (-12345.6, {"style": "latex", "figures": 6}, r"-12\,345{,}6"),
        (2.5e6, {"style": "latex"}, r"2{,}5\cdot10^{6}"),
        (2.5e6, {"style": "latex", "language": "en"}, r"2.5\times10^{6}"),
        (-12345.6, {"style": "plain"}, "-12346"),
        (2.5e-6, {"style": "plain"}, "2,5e-6"),
        (math.nan, {}, "?"),
        (-math.inf, {}, "−∞"),
    ],
)
def test_printing(value, options, printed):
    assert format_number(value, **options) == printed


@settings(derandomize=True, deadline=None, max_examples=500)
@given(
    st.floats(-1e7, 1e7) | st.floats(-1e300, 1e300),
    st.sampled_from(["fr", "en"]),
    st.sampled_from([None, 1, 3, 4, 6]),
    st.sampled_from(["text", "plain"]),
)
def test_what_is_printed_reads_back(value, language, figures, style):
    printed = format_number(value, language, figures=figures, style=style)
    read = read_quantity(printed).readings[0].figure
    assert read == pytest.approx(value, rel=5.0001 * 10 ** -(figures or 10), abs=1e-320)
