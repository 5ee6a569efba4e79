"""Specific speed, and what changes with a pump's speed and size."""

import math

from tdgen.hydraulics.roots import require_positive


def specific_speed(speed: float, flow: float, head: float) -> float:
    """Ns = n·√Q / H^¾ with tr/min, m³/s and m; for one impeller at its best efficiency.

    >>> round(specific_speed(1450, 0.084, 10), 2)
    74.73
    """
    require_positive(speed=speed, flow=flow, head=head)
    return speed * math.sqrt(flow) / math.pow(head, 0.75)
