"""Finding where a function crosses zero."""

import math
from collections.abc import Callable, Iterable

from tdgen.errors import NoSolution

Function = Callable[[float], float]


def solve(function: Function, low: float, high: float) -> float:
    """The x between low and high where function(x) = 0 (Brent's method); the sign must change there.

    >>> round(solve(lambda x: x * x - 2, 0, 2), 6)
    1.414214
    """
    from scipy.optimize import brentq

    if not function(low) * function(high) <= 0:
        raise NoSolution(f"the equation has no solution between {low:.4g} and {high:.4g}")
    return float(brentq(function, low, high, xtol=1e-14, rtol=1e-12, maxiter=500))


def last_fall(function: Function, descending: Iterable[float]) -> float | None:
    """The largest x where the function falls through zero, looking between the points given."""
    right, at_right = math.nan, math.nan
    for x in descending:
        value = function(x)
        if value >= 0 >= at_right:
            return solve(function, x, right)
        right, at_right = x, value
    return None


def require_positive(**values: float) -> None:
    """Refuse what would otherwise divide by zero or give a complex number."""
    for name, value in values.items():
        if not 0 < value < math.inf:
            raise NoSolution(f"the {name.replace('_', ' ')} must be greater than zero, not {value:.4g}")
