"""Velocity and head losses in a full circular pipe."""

import math

from tdgen.errors import NoSolution
from tdgen.hydraulics.constants import G
from tdgen.hydraulics.friction import darcy_factor, reynolds
from tdgen.hydraulics.roots import require_positive
from tdgen.locale import say


def velocity(flow: float, diameter: float) -> float:
    """Mean velocity v = 4Q/(πD²), in m/s.

    >>> round(velocity(0.01, 0.1), 4)
    1.2732
    """
    require_positive(diameter=diameter)
    return 4 * flow / (math.pi * diameter**2)


def pipe_resistance(
    friction_factor: float, length: float, diameter: float, minor_loss: float = 0.0, *, g: float = G
) -> float:
    """K = 8(λL/D + Σξ)/(π²gD⁴), in s²/m⁵, so that ΔH = K·Q². λ is Darcy's factor, taken as constant.

    >>> round(pipe_resistance(0.02, 600, 0.12))
    39847
    """
    require_positive(diameter=diameter)
    return 8 * (friction_factor * length / diameter + minor_loss) / (math.pi**2 * g * diameter**4)


def head_loss(
    flow: float,
    length: float,
    diameter: float,
    roughness: float,
    viscosity: float,
    minor_loss: float = 0.0,
    *,
    g: float = G,
) -> float:
    """ΔH = (λL/D + Σξ)·v²/2g, in m, with λ of `darcy_factor` at this flow. Any regime; ε in m, ν in m²/s.

    >>> round(head_loss(0.006, 89, 0.05, 0.26e-3, 1.307e-6, 2.36), 1)
    27.8
    """
    if flow == 0:
        return 0.0
    factor = darcy_factor(reynolds(velocity(flow, diameter), diameter, viscosity), roughness / diameter)
    return pipe_resistance(factor, length, diameter, minor_loss, g=g) * flow * abs(flow)


def laminar_resistance(length: float, diameter: float, viscosity: float, *, g: float = G) -> float:
    """R = 128νL/(πgD⁴), in s/m², so that ΔH = R·Q: the straight system curve, for Re < 2300.

    >>> round(laminar_resistance(100, 0.05, 1e-4))
    6645
    """
    require_positive(diameter=diameter)
    return 128 * viscosity * length / (math.pi * g * diameter**4)


def sudden_expansion(small: float, large: float) -> float:
    """ξ = (1 − (d/D)²)² (Borda-Carnot), on the velocity in the small pipe. Turbulent flow.

    >>> sudden_expansion(0.1, 0.2)
    0.5625
    """
    return (1 - _area_ratio(small, large)) ** 2


def sudden_contraction(small: float, large: float) -> float:
    """ξ = 0.5·(1 − (d/D)²), on the velocity in the small pipe. Sharp edge, turbulent flow.

    >>> sudden_contraction(0.1, 0.2)
    0.375
    """
    return 0.5 * (1 - _area_ratio(small, large))


def _area_ratio(small: float, large: float) -> float:
    require_positive(diameter=small)
    if small > large:
        raise NoSolution(
            say(
                "the small diameter ({small:g} m) is larger than the large one ({large:g} m)",
                small=small,
                large=large,
            )
        )
    return (small / large) ** 2
