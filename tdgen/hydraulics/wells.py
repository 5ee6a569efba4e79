"""How far the water in a well falls when it is pumped, in steady flow."""

import math

from tdgen.errors import NoSolution
from tdgen.hydraulics.roots import Function, require_positive
from tdgen.locale import say


def drawdown(flow: float, linear: float, quadratic: float = 0.0) -> float:
    """δ = B·Q + C·Q², in m: the aquifer's loss (B in s/m²) and the well's own (C in s²/m⁵).

    >>> drawdown(0.02, 200, 5000)
    6.0
    """
    return linear * flow + quadratic * flow**2


def dupuit_drawdown(
    flow: float, conductivity: float, thickness: float, radius: float, influence_radius: float
) -> float:
    """δ = H − √(H² − Q·ln(R/r)/(πk)), in m, at radius r in an unconfined aquifer; k in m/s.

    H is the saturated thickness at radius R. For a well that goes through the whole aquifer.

    >>> round(dupuit_drawdown(0.02, 1e-4, 40, 0.15, 300), 2)
    6.59
    """
    require_positive(conductivity=conductivity, thickness=thickness)
    per_flow = _log_ratio(radius, influence_radius) / (math.pi * conductivity)
    left = thickness**2 - flow * per_flow
    if left < 0:
        raise NoSolution(say("the well runs dry above {flow:.4g} L/s", flow=1000 * thickness**2 / per_flow))
    return thickness - math.sqrt(left)


def dupuit_conductivity(flow: float, near: tuple[float, float], far: tuple[float, float]) -> float:
    """k = Q·ln(r₂/r₁)/(π(h₂² − h₁²)), in m/s, from two piezometers given as (radius, saturated thickness).

    >>> round(dupuit_conductivity(0.025, (25, 36.5), (75, 38)), 7)
    7.82e-05
    """
    if not far[1] > near[1] >= 0:
        raise NoSolution(say("the water must stand higher in the far piezometer than in the near one"))
    return flow * _log_ratio(near[0], far[0]) / (math.pi * (far[1] ** 2 - near[1] ** 2))


def well_curve(static_head: float, resistance: float, drawdown: Function) -> Function:
    """The system curve H = Hg + δ(Q) + K·Q², in m, with Hg counted from the water level at rest.

    >>> well_curve(30, 10000, lambda q: drawdown(q, 200, 5000))(0.02)
    40.0
    """
    return lambda flow: static_head + drawdown(flow) + resistance * flow**2


def _log_ratio(near: float, far: float) -> float:
    if not 0 < near < far:
        raise NoSolution(
            say(
                "the inner radius ({near:g} m) must lie between 0 and the outer one ({far:g} m)",
                near=near,
                far=far,
            )
        )
    return math.log(far / near)
