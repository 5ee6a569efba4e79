"""Specific speed, and what changes with a pump's speed and size."""

import math
from typing import NamedTuple

from tdgen.errors import NoSolution
from tdgen.hydraulics.curve import Curve, operating_flow, system_curve
from tdgen.hydraulics.roots import require_positive
from tdgen.locale import say

_CLASSES = (
    ("high pressure", 90),
    ("low pressure", 300),
    ("Francis wheel", 400),
    ("mixed flow", 600),
    ("axial", 1300),
)


class Duty(NamedTuple):
    """A pump's flow (m³/s), head (m) and power (W)."""

    flow: float
    head: float
    power: float = 0.0


def specific_speed(speed: float, flow: float, head: float) -> float:
    """Ns = n·√Q / H^¾ with tr/min, m³/s and m; for one impeller at its best efficiency.

    >>> round(specific_speed(1450, 0.084, 10), 2)
    74.73
    """
    require_positive(speed=speed, flow=flow, head=head)
    return speed * math.sqrt(flow) / math.pow(head, 0.75)


def pump_class(ns: float) -> str:
    """The type of impeller for a plain Ns. The bounds apply to 3.65·Ns, and stop at 1300.

    High pressure below 90, low pressure below 300, Francis wheel below 400, mixed flow below 600, then axial.

    >>> pump_class(20), pump_class(53), pump_class(200)
    ('high pressure', 'low pressure', 'axial')
    """
    require_positive(specific_speed=ns)
    for name, bound in _CLASSES:
        if 3.65 * ns < bound:
            return name
    raise NoSolution(
        say("no single pump has 3.65·Ns = {ns:.0f}; share the flow or lower the speed", ns=3.65 * ns)
    )


def similar_duty(duty: Duty, speed_ratio: float = 1.0, size_ratio: float = 1.0) -> Duty:
    """Q ∝ nD³, H ∝ n²D², P ∝ n³D⁵, for similar pumps at equal efficiency. With one pump, the affinity laws.

    >>> similar_duty(Duty(0.01, 10, 1500), speed_ratio=0.5, size_ratio=2)
    Duty(flow=0.04, head=10.0, power=6000.0)
    """
    require_positive(speed_ratio=speed_ratio, size_ratio=size_ratio)
    flow_ratio, head_ratio = speed_ratio * size_ratio**3, (speed_ratio * size_ratio) ** 2
    return Duty(duty.flow * flow_ratio, duty.head * head_ratio, duty.power * flow_ratio * head_ratio)


def trimmed_duty(duty: Duty, diameter_ratio: float) -> Duty:
    """Q ∝ D, H ∝ D², P ∝ D³, for an impeller cut down in the same casing by up to about 15 %.

    >>> round(trimmed_duty(Duty(0.1, 50), 0.9).head, 6)
    40.5
    """
    require_positive(diameter_ratio=diameter_ratio)
    return similar_duty(duty, speed_ratio=diameter_ratio)


def homologous_flow(pump: Curve, flow: float, head: float) -> float:
    """The flow Q₁ (m³/s) where the affinity parabola H = (H₂/Q₂²)·Q² through a wanted duty cuts the curve.

    >>> round(homologous_flow(Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.12), 0.05, 7.5), 6)
    0.1
    """
    require_positive(flow=flow, head=head)
    try:
        return operating_flow(pump, system_curve(0.0, head / flow**2))
    except NoSolution:
        raise NoSolution(
            say(
                "no speed gives {flow:.4g} L/s at {head:.4g} m: the affinity parabola through that point "
                "misses the known part of the pump's curve",
                flow=1000 * flow,
                head=head,
            )
        ) from None


def speed_for_duty(pump: Curve, speed: float, flow: float, head: float) -> float:
    """n₂ = n₁·Q₂/Q₁ in tr/min, with Q₁ from `homologous_flow`; the curve is the one at `speed`.

    Given the impeller's diameter in place of the speed, it returns the trimmed diameter.

    >>> round(speed_for_duty(Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.12), 2900, 0.05, 7.5))
    1450
    """
    return speed * flow / homologous_flow(pump, flow, head)


def synchronous_speed(frequency: float, pole_pairs: float) -> float:
    """n = 60f/p, in tr/min, with p pairs of poles. An induction motor turns a few per cent slower.

    >>> synchronous_speed(50, 2)
    1500.0
    """
    require_positive(frequency=frequency, number_of_pole_pairs=pole_pairs)
    return 60 * frequency / pole_pairs
