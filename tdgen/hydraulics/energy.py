"""Bernoulli's equation for a liquid in steady flow, with heads in m, and the Pitot tube."""

import math

from tdgen.errors import NoSolution
from tdgen.hydraulics.constants import RHO, G
from tdgen.locale import say


def pressure_head(pressure: float, *, rho: float = RHO, g: float = G) -> float:
    """p/(ρg), in m of the liquid, p in Pa.

    >>> round(pressure_head(1e5), 2), round(pressure_head(101325), 2)
    (10.19, 10.33)
    """
    return pressure / (rho * g)


def velocity_head(velocity: float, *, g: float = G) -> float:
    """v²/2g, in m. A minor loss is ξ times this.

    >>> round(velocity_head(2), 4)
    0.2039
    """
    return velocity**2 / (2 * g)


def total_head(
    elevation: float, pressure: float = 0.0, velocity: float = 0.0, *, rho: float = RHO, g: float = G
) -> float:
    """H = z + p/(ρg) + v²/2g, in m: the energy line. Without the velocity, the piezometric line.

    >>> round(total_head(5, 98100, 2), 2)
    15.2
    """
    return elevation + pressure_head(pressure, rho=rho, g=g) + velocity_head(velocity, g=g)


def machine_head(upstream: float, downstream: float, losses: float = 0.0) -> float:
    """H₂ − H₁ + ΔH between two total heads, in m: what a pump adds, or if negative what a turbine takes.

    >>> machine_head(10, 40, 5), machine_head(120, 0, 35)
    (35, -85)
    """
    return downstream - upstream + losses


def stagnation_pressure(pressure: float, velocity: float, *, rho: float = RHO) -> float:
    """p + ρv²/2, in Pa.

    >>> stagnation_pressure(1e5, 2)
    102000.0
    """
    return pressure + rho * velocity**2 / 2


def pitot_velocity(
    reading: float, manometer_density: float | None = None, *, rho: float = RHO, g: float = G
) -> float:
    """v = √(2gh) from two piezometers, or √(2gh(ρm − ρ)/ρ) from a U-tube of heavier liquid; h in m.

    >>> round(pitot_velocity(0.2), 2), round(pitot_velocity(0.07, 13600), 2)
    (1.98, 4.16)
    """
    if reading < 0:
        raise NoSolution(say("a Pitot tube's reading cannot be negative ({reading:g} m)", reading=reading))
    if manometer_density is None:
        return math.sqrt(2 * g * reading)
    if manometer_density <= rho:
        raise NoSolution(
            say("the manometer's liquid must be denser than the one that flows ({rho:g} kg/m³)", rho=rho)
        )
    return math.sqrt(2 * g * reading * (manometer_density - rho) / rho)
