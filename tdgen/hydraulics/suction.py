"""Cavitation: the head left above the vapour pressure at the pump's inlet.

Pressures are absolute, in Pa. The lift is the height of the pump above the water, negative when flooded.
"""

from tdgen.errors import NoSolution
from tdgen.hydraulics.constants import RHO, G
from tdgen.hydraulics.curve import Curve
from tdgen.hydraulics.energy import pressure_head
from tdgen.hydraulics.roots import Function, last_fall
from tdgen.locale import say


def npsh_available(
    pressure: float, vapour_pressure: float, lift: float, losses: float, *, rho: float = RHO, g: float = G
) -> float:
    """NPSHd = (P₀ − Pv)/(ρg) − z − ΔH, in m, with P₀ on a still free surface and ΔH in the suction pipe.

    >>> round(npsh_available(101325, 2339, 4, 1), 2)
    5.09
    """
    return pressure_head(pressure - vapour_pressure, rho=rho, g=g) - lift - losses


def greatest_lift(
    pressure: float, vapour_pressure: float, losses: float, reserve: float, *, rho: float = RHO, g: float = G
) -> float:
    """z = (P₀ − Pv)/(ρg) − ΔH − reserve, in m. Negative when the pump must sit below the water.

    The reserve is NPSHr plus a margin, or v²/2g for the bound at which the inlet pipe itself boils.

    >>> round(greatest_lift(1e5, 2339, 0, 0), 2)
    9.96
    """
    return npsh_available(pressure, vapour_pressure, 0.0, losses, rho=rho, g=g) - reserve


def cavitation_flow(available: Function, required: Curve, margin: float = 0.0) -> float:
    """The flow (m³/s) above which NPSHd(Q) < NPSHr(Q) + margin.

    >>> required = Curve.of(lambda q: 2 + 100 * q**2, 0, 0.12)
    >>> round(cavitation_flow(lambda q: 6 - 300 * q**2, required), 6)
    0.1
    """

    def spare(flow: float) -> float:
        return available(flow) - required(flow) - margin

    step = (required.end - required.start) / 24
    flow = last_fall(spare, [required.limit, *(required.start + step * i for i in range(24, -1, -1))])
    if flow is not None:
        return flow
    if spare(required.end) > 0:
        raise NoSolution(
            say(
                "the pump does not cavitate up to {end:.4g} L/s, the end of its curve",
                end=1000 * required.end,
            )
        )
    raise NoSolution(say("the available NPSH is below the required one at every flow; lower the pump"))
