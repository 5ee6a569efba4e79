"""Power and efficiency, from the water to the meter."""

from tdgen.hydraulics.constants import RHO, G


def hydraulic_power(flow: float, head: float, *, rho: float = RHO, g: float = G) -> float:
    """P = ρgQH, in W.

    >>> round(hydraulic_power(0.05, 20))
    9810
    """
    return rho * g * flow * head
