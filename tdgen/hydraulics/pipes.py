"""Velocity and head losses in a full circular pipe."""

import math

from tdgen.hydraulics.constants import G
from tdgen.hydraulics.roots import require_positive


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
