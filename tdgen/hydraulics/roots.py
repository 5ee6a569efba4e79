"""Finding where a function crosses zero."""

import math
from collections.abc import Callable, Iterable

from tdgen.errors import NoSolution
from tdgen.locale import say

Function = Callable[[float], float]
_ABSOLUTE, _RELATIVE = 1e-14, 1e-12
_QUICK_STEPS = 60


def solve(function: Function, low: float, high: float) -> float:
    """The x between low and high where function(x) = 0; the sign must change there.

    >>> round(solve(lambda x: x * x - 2, 0, 2), 6)
    1.414214
    """
    return _between(function, low, function(low), high, function(high))


def _between(function: Function, low: float, at_low: float, high: float, at_high: float) -> float:
    """False position (Anderson and Björck) settles a smooth curve in a few steps; SciPy takes the others.

    Importing SciPy costs more than all the roots of a class.
    """
    if not at_low * at_high <= 0:
        raise NoSolution(
            say("the equation has no solution between {low:.4g} and {high:.4g}", low=low, high=high)
        )
    if not at_low or not at_high:
        return float(high if at_low else low)
    far, at_far, near, at_near = low, at_low, high, at_high
    for _ in range(_QUICK_STEPS):
        x = near - at_near * (near - far) / (at_near - at_far)
        if not min(near, far) <= x <= max(near, far):
            break
        # A step too small to bracket the root is lengthened, so that only a narrow bracket ends the search.
        width = _RELATIVE * abs(x) + _ABSOLUTE
        if abs(near - far) <= 2 * width:
            return float(x)
        x = x if abs(x - near) >= width else near + math.copysign(width, far - near)
        if not (at_x := function(x)):
            return float(x)
        if (at_x > 0) == (at_near > 0):
            at_far *= 1 - at_x / at_near if abs(at_x) < abs(at_near) else 0.5
        else:
            far, at_far = near, at_near
        near, at_near = x, at_x
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=_ABSOLUTE, rtol=_RELATIVE, maxiter=500))


def last_fall(function: Function, descending: Iterable[float]) -> float | None:
    """The largest x where the function falls through zero, looking between the points given."""
    right, at_right = math.nan, math.nan
    for x in descending:
        value = function(x)
        if value >= 0 >= at_right:
            return _between(function, x, value, right, at_right)
        right, at_right = x, value
    return None


def require_positive(**values: float) -> None:
    """Refuse what would otherwise divide by zero or give a complex number."""
    for name, value in values.items():
        if not 0 < value < math.inf:
            raise NoSolution(
                say(
                    "the {name} must be greater than zero, not {value:.4g}",
                    name=name.replace("_", " "),
                    value=value,
                )
            )
