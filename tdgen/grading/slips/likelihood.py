"""How likely a typed figure is: after a given calculation, or after an error that we know nothing of.

Both are densities over the figure's logarithm, so that their ratio is the evidence for the calculation.
"""

import math

_BOTH_ZERO = 1000.0
# Relative errors of a sound calculation, from a full calculator to rounding at every step, with their shares.
_CALCULATED = [(0.0003, 0.4), (0.0015, 0.38), (0.004, 0.2)]
# As parts of the tolerance: of the few rough calculations, and of readings on a graph.
_ROUGH = ((0.5, 0.02),)
_READ = ((0.1, 0.3), (0.25, 0.45), (0.5, 0.25))
_WIDEST_READING = 0.1
# An unknown error: a near miss, one within a factor of two or so, or a wild one.
_NEAR_MISS, _USUAL_SPREAD, _WILD_SPREAD = 0.25, 0.5, 6.0


def after_calculation(
    figure: float, last_digit: float, result: float, band: float, *, on_a_graph: bool
) -> float:
    """`last_digit` is the worth of the last one typed; `band`, the question's tolerance."""
    if not figure or not result:
        return _BOTH_ZERO if figure == result else 0.0
    gap, width = abs(figure / result - 1), min(band / abs(result), _WIDEST_READING)
    spreads = [(max(part * width, 1e-4), share) for part, share in (_READ if on_a_graph else _ROUGH)]
    spreads += [] if on_a_graph else _CALCULATED
    # 1400 is more often rounded to three figures than to two.
    first_digit = 10.0 ** math.floor(math.log10(abs(figure)))
    roundings = [(min(last_digit, first_digit / 100), 0.9), (min(last_digit, first_digit / 10), 0.1)]
    return sum(
        share * odds * _rounded_normal(gap, spread, max(digit / 2 / abs(figure), 1e-6))
        for spread, share in spreads
        for digit, odds in roundings
    )


def _rounded_normal(gap: float, spread: float, half_digit: float) -> float:
    scale = spread * math.sqrt(2)
    return (math.erf((gap + half_digit) / scale) - math.erf((gap - half_digit) / scale)) / (4 * half_digit)


def after_unknown_error(figure: float, expected: float, band: float) -> float:
    if not figure or not expected:
        return 1.0
    gap = math.log(abs(figure)) - math.log(abs(expected))
    far = 0.8 * _cauchy(gap, _USUAL_SPREAD) + 0.2 * _cauchy(gap, _WILD_SPREAD)
    if figure * expected < 0:
        return 0.2 * far
    return _NEAR_MISS * _cauchy(gap, max(2 * band / abs(expected), 0.02)) + (1 - _NEAR_MISS) * far


def _cauchy(gap: float, spread: float) -> float:
    return spread / (math.pi * (spread**2 + gap**2))
