"""The flow that a head loss drives, and the diameter that a flow needs.

All are for turbulent flow and friction alone. Loss h, length, diameter and roughness ε are in m, ν in m²/s.
"""

import math

from tdgen.errors import NoSolution
from tdgen.hydraulics.constants import G
from tdgen.hydraulics.friction import LAMINAR_BELOW, colebrook, reynolds
from tdgen.hydraulics.pipes import pipe_resistance, velocity
from tdgen.hydraulics.roots import require_positive, solve
from tdgen.locale import say


def swamee_jain_flow(
    loss: float, length: float, diameter: float, roughness: float, viscosity: float, *, g: float = G
) -> float:
    """Q = −2.22 D^2.5 √(gJ) log₁₀(ε/3.7D + 1.78ν/(D^1.5 √(gJ))) with J = h/L, in m³/s.

    >>> round(swamee_jain_flow(10, 1000, 0.2, 1e-4, 1e-6), 4)
    0.046
    """
    return _flow(2.22, 1.78, loss, length, diameter, roughness, viscosity, g)


def colebrook_flow(
    loss: float, length: float, diameter: float, roughness: float, viscosity: float, *, g: float = G
) -> float:
    """The exact flow: Swamee and Jain's formula with π/√2 for 2.22 and 2.51/√2 for 1.78, in m³/s.

    >>> round(colebrook_flow(10, 1000, 0.2, 1e-4, 1e-6), 4)
    0.0461
    """
    return _flow(math.pi / math.sqrt(2), 2.51 / math.sqrt(2), loss, length, diameter, roughness, viscosity, g)


def swamee_jain_diameter(
    flow: float, loss: float, length: float, roughness: float, viscosity: float, *, g: float = G
) -> float:
    """D = 0.66 [ε^1.25 (LQ²/gh)^4.75 + νQ^9.4 (L/gh)^5.2]^0.04, in m; up to about 4 % from Colebrook.

    For 5000 ≤ Re ≤ 3·10⁸ and 10⁻⁶ ≤ ε/D ≤ 0.01.

    >>> round(swamee_jain_diameter(0.0461, 10, 1000, 1e-4, 1e-6), 3)
    0.204
    """
    require_positive(flow=flow, head_loss=loss, length=length, viscosity=viscosity)
    _check_roughness(roughness)
    ratio = length / (g * loss)
    total = roughness**1.25 * (ratio * flow**2) ** 4.75 + viscosity * flow**9.4 * ratio**5.2
    diameter = 0.66 * math.pow(total, 0.04)
    _require_turbulent(flow, diameter, viscosity)
    return diameter


def colebrook_diameter(
    flow: float, loss: float, length: float, roughness: float, viscosity: float, *, g: float = G
) -> float:
    """The exact diameter: the root of h = 8λLQ²/(π²gD⁵) with Colebrook's λ, in m.

    >>> round(colebrook_diameter(0.0461, 10, 1000, 1e-4, 1e-6), 3)
    0.2
    """

    def excess(diameter: float) -> float:
        factor = colebrook(reynolds(velocity(flow, diameter), diameter, viscosity), roughness / diameter)
        return pipe_resistance(factor, length, diameter, g=g) * flow**2 - loss

    estimate = swamee_jain_diameter(flow, loss, length, roughness, viscosity, g=g)
    return solve(excess, estimate / 2, estimate * 2)


def _flow(
    outer: float,
    inner: float,
    loss: float,
    length: float,
    diameter: float,
    roughness: float,
    nu: float,
    g: float,
) -> float:
    require_positive(head_loss=loss, length=length, diameter=diameter, viscosity=nu)
    _check_roughness(roughness)
    scale = math.sqrt(g * loss / length * diameter**3)
    flow = -outer * diameter * scale * math.log10(roughness / (3.7 * diameter) + inner * nu / scale)
    _require_turbulent(max(flow, 0.0), diameter, nu)
    return flow


def _check_roughness(roughness: float) -> None:
    if not roughness >= 0:
        raise NoSolution(
            say("the roughness must be zero or more, not {roughness:.4g} m", roughness=roughness)
        )


def _require_turbulent(flow: float, diameter: float, viscosity: float) -> None:
    if reynolds(velocity(flow, diameter), diameter, viscosity) < LAMINAR_BELOW:
        raise NoSolution(
            say("this flow is laminar (Re < 2300), and the sizing formulas are for turbulent flow")
        )
