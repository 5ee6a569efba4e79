"""Darcy's friction factor λ. `re` is the Reynolds number and `relative_roughness` is ε/D."""

import math
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Literal

from tdgen.errors import NoSolution
from tdgen.hydraulics.roots import require_positive
from tdgen.locale import say

LAMINAR_BELOW = 2300.0
TURBULENT_ABOVE = 4200.0

# ε of new pipes in m, as (least, greatest).
ROUGHNESS: Mapping[str, tuple[float, float]] = MappingProxyType(
    {
        "glass": (0.0015e-3, 0.0015e-3),
        "copper": (0.0015e-3, 0.0015e-3),
        "PVC": (0.0015e-3, 0.0015e-3),
        "steel": (0.045e-3, 0.045e-3),
        "wrought iron": (0.045e-3, 0.045e-3),
        "asphalted cast iron": (0.12e-3, 0.12e-3),
        "galvanised iron": (0.15e-3, 0.15e-3),
        "cast iron": (0.26e-3, 0.26e-3),
        "concrete": (0.18e-3, 0.6e-3),
        "riveted steel": (0.9e-3, 9e-3),
    }
)


def reynolds(velocity: float, diameter: float, viscosity: float) -> float:
    """Re = vD/ν, with the kinematic viscosity ν in m²/s.

    >>> round(reynolds(2, 0.1, 1e-6))
    200000
    """
    require_positive(diameter=diameter, viscosity=viscosity)
    return abs(velocity) * diameter / viscosity


def roughness_reynolds(re: float, relative_roughness: float) -> float:
    """ε⁺ = Re·(ε/D)·√(λ/8), with Colebrook's λ: the roughness against the viscous sublayer. Turbulent flow.

    >>> round(roughness_reynolds(1e5, 1e-3), 2)
    5.26
    """
    return re * relative_roughness * math.sqrt(colebrook(re, relative_roughness) / 8)


def regime(
    re: float, relative_roughness: float
) -> Literal["laminar", "critical", "smooth", "transitional", "fully rough"]:
    """Laminar below Re = 2300, critical up to 4200; then smooth for ε⁺ < 5 and fully rough for ε⁺ > 70.

    >>> regime(1500, 0), regime(1e5, 1e-5), regime(1e5, 2e-3), regime(1e6, 1e-2)
    ('laminar', 'smooth', 'transitional', 'fully rough')
    """
    _check(re, relative_roughness, least=0)
    if re < LAMINAR_BELOW:
        return "laminar"
    if re <= TURBULENT_ABOVE:
        return "critical"
    wall = roughness_reynolds(re, relative_roughness)
    return "smooth" if wall < 5 else "fully rough" if wall > 70 else "transitional"


def laminar(re: float) -> float:
    """λ = 64/Re, for Re < 2300.

    >>> laminar(1600)
    0.04
    """
    _check(re, 0, least=0)
    return 64 / re


def blasius(re: float) -> float:
    """λ = 0.316·Re^−¼, for smooth pipes and 4000 < Re ≤ 10⁵.

    >>> round(blasius(1e4), 6)
    0.0316
    """
    _check(re, 0, least=0)
    return 0.316 / math.pow(re, 0.25)


def colebrook(re: float, relative_roughness: float) -> float:
    """The root of 1/√λ = −2 log₁₀(ε/3.7D + 2.51/(Re√λ)), for Re > 4000 and ε/D ≤ 0.05.

    >>> round(colebrook(1e5, 1e-4), 8)
    0.01851387
    """
    rough, viscous = relative_roughness / 3.7, 2.51
    x = 1 / math.sqrt(haaland(re, relative_roughness))
    for _ in range(4):  # Newton on x = 1/√λ: from Haaland's value, four steps reach the last digit
        inside = rough + viscous * x / re
        x -= (x + 2 * math.log10(inside)) / (1 + 2 * viscous / (re * inside * math.log(10)))
    return 1 / x**2


def colebrook_iterates(
    re: float, relative_roughness: float, first: float = 0.02, count: int = 4
) -> tuple[float, ...]:
    """λ₁ … λ_count as a student finds them, by putting each λ into the right side of Colebrook's equation.

    >>> [round(value, 5) for value in colebrook_iterates(1e5, 1e-4, count=3)]
    [0.01837, 0.01853, 0.01851]
    """
    _check(re, relative_roughness)
    require_positive(first_guess=first)
    values = [first]
    for _ in range(count):
        values.append(0.25 / math.log10(relative_roughness / 3.7 + 2.51 / (re * math.sqrt(values[-1]))) ** 2)
    return tuple(values[1:])


def swamee_jain(re: float, relative_roughness: float) -> float:
    """λ = 0.25 / log₁₀²(ε/3.7D + 5.74/Re^0.9), for 5000 ≤ Re ≤ 10⁸ and 10⁻⁶ ≤ ε/D ≤ 0.05.

    >>> round(swamee_jain(1e5, 1e-4), 6)
    0.018452
    """
    _check(re, relative_roughness)
    return 0.25 / math.log10(relative_roughness / 3.7 + 5.74 / re**0.9) ** 2


def haaland(re: float, relative_roughness: float) -> float:
    """1/√λ = −1.8 log₁₀((ε/3.7D)^1.11 + 6.9/Re), for 4000 ≤ Re ≤ 10⁸ and 10⁻⁶ ≤ ε/D ≤ 0.05.

    >>> round(haaland(1e5, 1e-4), 6)
    0.018265
    """
    _check(re, relative_roughness)
    return 1 / (1.8 * math.log10((relative_roughness / 3.7) ** 1.11 + 6.9 / re)) ** 2


def fang(re: float, relative_roughness: float) -> float:
    """λ = 1.613 / ln²(0.234(ε/D)^1.1007 − 60.525/Re^1.1105 + 56.291/Re^1.0712).

    For 3000 ≤ Re ≤ 10⁸ and ε/D ≤ 0.05.

    >>> round(fang(1e5, 1e-4), 6)
    0.018481
    """
    _check(re, relative_roughness)
    inside = 0.234 * relative_roughness**1.1007 - 60.525 / re**1.1105 + 56.291 / re**1.0712
    return 1.613 / math.log(inside) ** 2


def fully_rough(relative_roughness: float) -> float:
    """1/√λ = −2 log₁₀(ε/3.7D): Colebrook's limit at high Re, for ε⁺ > 70.

    >>> round(fully_rough(0.01), 4)
    0.0379
    """
    require_positive(relative_roughness=relative_roughness)
    _check_roughness(relative_roughness)
    return 0.25 / math.log10(relative_roughness / 3.7) ** 2


def darcy_factor(
    re: float, relative_roughness: float, formula: Callable[[float, float], float] = colebrook
) -> float:
    """λ in any regime: 64/Re, then `formula` from Re = 4200.

    No law holds between 2300 and 4200. A straight line bridges the gap, so that head loss is continuous.

    >>> darcy_factor(1600, 1e-4), round(darcy_factor(1e5, 1e-4), 5)
    (0.04, 0.01851)
    """
    if re <= LAMINAR_BELOW:
        return laminar(re)
    if re >= TURBULENT_ABOVE:
        return formula(re, relative_roughness)
    share = (re - LAMINAR_BELOW) / (TURBULENT_ABOVE - LAMINAR_BELOW)
    return (1 - share) * laminar(LAMINAR_BELOW) + share * formula(TURBULENT_ABOVE, relative_roughness)


def _check(re: float, relative_roughness: float, least: float = 100) -> None:
    # Turbulent formulas answer somewhat outside their range, since students use them there by mistake.
    require_positive(Reynolds_number=re)
    _check_roughness(relative_roughness)
    if re < least:
        raise NoSolution(
            say("at Re = {re:.4g} the flow is laminar, and turbulent formulas mean nothing", re=re)
        )


def _check_roughness(relative_roughness: float) -> None:
    if not 0 <= relative_roughness < 1:
        raise NoSolution(
            say(
                "the relative roughness ε/D must be from 0 to below 1, not {relative_roughness:.4g}; "
                "give ε and D in the same unit",
                relative_roughness=relative_roughness,
            )
        )
