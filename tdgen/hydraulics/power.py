"""Power and efficiency, from the water to the meter."""

import math
from collections.abc import Sequence

from tdgen.errors import NoSolution, TdgenError
from tdgen.hydraulics.constants import RHO, G
from tdgen.hydraulics.roots import require_positive
from tdgen.locale import say, say_count


def hydraulic_power(flow: float, head: float, *, rho: float = RHO, g: float = G) -> float:
    """P = ρgQH, in W.

    >>> round(hydraulic_power(0.05, 20))
    9810
    """
    return rho * g * flow * head


def overall_efficiency(*efficiencies: float) -> float:
    """η = η₁·η₂·…: hydraulic × volumetric × mechanical, or pump × transmission × motor. Each in (0, 1].

    >>> round(overall_efficiency(0.8, 0.95, 0.9), 3)
    0.684
    """
    for efficiency in efficiencies:
        if not 0 < efficiency <= 1:
            raise NoSolution(
                say(
                    "an efficiency lies above 0 and at most at 1 (100 %), not at {efficiency:.4g}",
                    efficiency=efficiency,
                )
            )
    return math.prod(efficiencies)


def absorbed_power(flow: float, head: float, *efficiencies: float, rho: float = RHO, g: float = G) -> float:
    """P = ρgQH/(η₁·η₂·…), in W: at the shaft with the pump's η, at the meter with the whole chain.

    >>> from tdgen.hydraulics import CV
    >>> round(absorbed_power(0.05, 30, 0.8) / CV, 6)
    25.0
    """
    return hydraulic_power(flow, head, rho=rho, g=g) / overall_efficiency(*efficiencies)


def shaft_power(torque: float, speed: float) -> float:
    """P = Mω with ω = 2πn/60, in W; M in N·m, n in tr/min.

    >>> round(shaft_power(100, 1450))
    15184
    """
    return torque * 2 * math.pi * speed / 60


def pump_efficiency(flow: float, head: float, power: float, *, rho: float = RHO, g: float = G) -> float:
    """η = ρgQH/P, with the shaft power P in W.

    >>> round(pump_efficiency(0.05, 20, 12000), 4)
    0.8175
    """
    require_positive(shaft_power=power)
    return hydraulic_power(flow, head, rho=rho, g=g) / power


def volumetric_efficiency(flow: float, leak: float) -> float:
    """η_vol = Q/(Q + q), where q leaks back around the impeller.

    >>> round(volumetric_efficiency(0.048, 0.002), 6)
    0.96
    """
    require_positive(flow_through_the_impeller=flow + leak)
    return flow / (flow + leak)


def coupled_efficiency(shares: Sequence[float], efficiencies: Sequence[float]) -> float:
    """ΣH/Σ(H/η) from each pump's head in series, or ΣQ/Σ(Q/η) from each pump's flow in parallel.

    A pump that delivers nothing counts as stopped.

    >>> round(coupled_efficiency([30, 20], [0.75, 0.5]), 6)
    0.625
    """
    if len(shares) != len(efficiencies):
        raise TdgenError(
            say_count(
                "{n} pumps need as many efficiencies, not {efficiencies}",
                len(shares),
                efficiencies=len(efficiencies),
            )
        )
    if not shares or min(shares) < 0 or not sum(shares) > 0:
        raise NoSolution(
            say("coupled pumps have an efficiency only if one delivers and none works backwards")
        )
    pairs = zip(shares, efficiencies, strict=True)
    return sum(shares) / sum(share / overall_efficiency(efficiency) for share, efficiency in pairs if share)
