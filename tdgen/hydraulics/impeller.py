"""The head of a centrifugal impeller, in theory and as measured."""

import math

from tdgen.errors import NoSolution
from tdgen.hydraulics.constants import G
from tdgen.hydraulics.roots import require_positive
from tdgen.locale import say


def tip_speed(speed: float, diameter: float) -> float:
    """u = πDn/60, in m/s, n in tr/min.

    >>> round(tip_speed(1450, 0.3), 2)
    22.78
    """
    return math.pi * diameter * speed / 60


def euler_head(
    flow: float, speed: float, diameter: float, width: float, blade_angle: float, *, g: float = G
) -> float:
    """Hth = u₂²/g − u₂·Q·cot β₂/(gπD₂b₂), in m. Radial entry, infinitely many blades, no losses.

    β₂ is in degrees from the tangent: below 90 for backward blades, 90 for radial, above for forward.

    >>> [round(euler_head(0.05, 1450, 0.3, 0.02, angle), 1) for angle in (30, 90, 150)]
    [42.2, 52.9, 63.5]
    """
    require_positive(diameter=diameter, width=width)
    if not 0 < blade_angle < 180:
        raise NoSolution(
            say("the blade angle must lie between 0 and 180°, not {blade_angle:g}°", blade_angle=blade_angle)
        )
    tip = tip_speed(speed, diameter)
    radial = flow / (math.pi * diameter * width)
    return tip * (tip - radial / math.tan(math.radians(blade_angle))) / g


def shutoff_and_droop(first: tuple[float, float], second: tuple[float, float]) -> tuple[float, float]:
    """H₀ (m) and B (s²/m⁵) of the real curve H = H₀ − B·Q² through two points (Q, H).

    >>> [round(value, 6) for value in shutoff_and_droop((0.05, 45), (0.1, 30))]
    [50.0, 2000.0]
    """
    (flow_1, head_1), (flow_2, head_2) = sorted((first, second))
    if not (0 <= flow_1 < flow_2 and head_1 > head_2):
        raise NoSolution(say("H = H₀ − BQ² needs two points, with the lower head at the larger flow"))
    droop = (head_1 - head_2) / (flow_2**2 - flow_1**2)
    return head_1 + droop * flow_1**2, droop
