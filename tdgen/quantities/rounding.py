"""Round numbers."""

import math
from collections.abc import Sequence


def round_to(value: float, step: float) -> float:
    """The nearest multiple of `step`, free of binary noise."""
    return float(f"{math.floor(value / step + 0.5 + 1e-9) * step:.12g}")


def round_up(value: float, steps: Sequence[float] = (1, 2, 2.5, 4, 5)) -> float:
    """The first round number not below `value`: one of `steps` times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(value))
    first = next(step for step in (*steps, 10 * steps[0]) if step * decade >= value * (1 - 1e-9))
    return float(f"{first * decade:.12g}")
