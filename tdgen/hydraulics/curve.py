"""A quantity against flow, and where a pump's curve meets a system's."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from tdgen.errors import NoSolution, TdgenError
from tdgen.hydraulics.roots import Function, last_fall, solve
from tdgen.locale import say

EXTRAPOLATION = 1.15
_SAMPLES = 64


@dataclass(frozen=True, eq=False)
class Curve:
    """A quantity against flow (m³/s), known from `start` to `end` and trusted up to `limit`.

    Calling it evaluates it at any flow; `flow_at` and `operating_flow` never answer past `limit`.
    Build one with `pchip`, `segments`, `spline`, `parabola` or `Curve.of`.
    """

    _function: Function
    start: float
    end: float
    limit: float
    _peak_flow: float
    _inverse: Function | None = None  # set when flow against head is the cheaper way round

    @classmethod
    def of(cls, function: Function, start: float, end: float) -> "Curve":
        """The curve of a formula that holds between two flows.

        >>> round(Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.12).flow_at(30), 6)
        0.1
        """
        if not 0 <= start < end < float("inf"):
            raise TdgenError(
                say(
                    "a curve runs from a flow of 0 or more to a larger one, not {start:g} to {end:g}",
                    start=start,
                    end=end,
                )
            )
        return cls(function, start, end, EXTRAPOLATION * end, highest(function, start, end))

    def __call__(self, flow: float) -> float:
        return self._function(flow)

    def peak(self) -> tuple[float, float]:
        """The flow and value of the highest point between `start` and `end`."""
        return self._peak_flow, self._function(self._peak_flow)

    def flow_at(self, head: float) -> float:
        """The flow at which the falling branch has this value."""
        function = self._function
        top_flow, top = self.peak()
        slack = 1e-10 * abs(top)
        if head > top + slack:
            raise NoSolution(
                say("the pump gives at most {top:.4g} m, below the {head:.4g} m wanted", top=top, head=head)
            )
        if self._inverse:
            return self._inverse(min(head, top))
        if head >= top:
            return top_flow
        flow = last_fall(lambda q: function(q) - head, self._falling_flows())
        if flow is not None:
            return flow
        if abs(function(self.limit) - head) <= slack:
            return self.limit
        raise NoSolution(
            say(
                "a head of {head:.4g} m is reached only too far past the end of the pump's curve ({end:.4g} "
                "L/s) to extrapolate",
                head=head,
                end=1000 * self.end,
            )
        )

    def _falling_flows(self) -> Iterator[float]:
        yield self.limit
        yield self.end
        for sixth in range(5, -1, -1):
            yield self._peak_flow + (self.end - self._peak_flow) * sixth / 6


def highest(function: Function, low: float, high: float) -> float:
    """Where a smooth function is greatest between two flows."""
    step = (high - low) / _SAMPLES
    best = max((low + step * i for i in range(_SAMPLES, -1, -1)), key=function)
    left, right, nudge = max(low, best - step), min(high, best + step), step * 1e-4

    def rise(x: float) -> float:
        return function(min(high, x + nudge)) - function(max(low, x - nudge))

    return solve(rise, left, right) if rise(left) > 0 > rise(right) else best


def _system_head(static_head: float, resistance: float, flow: float) -> float:
    return static_head + resistance * flow * abs(flow)


def system_curve(static_head: float, resistance: float) -> Function:
    """H = Hg + K·Q², in m, with K in s²/m⁵. For a constant friction factor.

    >>> system_curve(100, 40000)(0.05)
    200.0
    """
    return partial(_system_head, static_head, resistance)


def operating_flow(pump: Curve, system: Function) -> float:
    """The flow (m³/s) at the stable crossing, past which the system needs more head than the pump gives.

    The system's head must not fall as flow grows. Of several stable crossings this is the last.

    >>> pump = Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.15)
    >>> round(operating_flow(pump, system_curve(20, 1000)), 6)
    0.1
    """
    try:
        system(pump.limit)
    except NoSolution:  # a well that runs dry, say: the pump may still settle before that flow
        reach = _greatest_flow(system, pump.limit)
        if reach <= pump.start or pump(reach) > system(reach):
            raise
        end = min(pump.end, reach)
        pump = Curve(pump._function, pump.start, end, reach, min(pump._peak_flow, end))
    return _stable_crossing(pump, system)


def _greatest_flow(system: Function, too_much: float) -> float:
    allowed = 0.0
    for _ in range(40):
        middle = (allowed + too_much) / 2
        try:
            system(middle)
            allowed = middle
        except NoSolution:
            too_much = middle
    return allowed * (1 - 1e-12)


def _stable_crossing(pump: Curve, system: Function) -> float:
    head = pump._function

    def surplus(flow: float) -> float:
        return head(flow) - system(flow)

    flow = _crossing_by_head(pump, system) if pump._inverse else None
    if flow is None:
        flow = last_fall(surplus, pump._falling_flows())
    if flow is not None:
        return flow
    if surplus(pump.limit) > 0:
        raise NoSolution(
            say(
                "the pump and the system meet only too far past the end of the pump's curve ({end:.4g} L/s) "
                "to extrapolate",
                end=1000 * pump.end,
            )
        )

    # A steep system curve crosses where the pump's curve is still rising.
    top_flow, top = pump.peak()
    if top_flow > pump.start:
        best = highest(surplus, pump.start, top_flow)
        if surplus(best) > 0:
            return solve(surplus, best, top_flow)
    if top <= system(0.0):
        raise NoSolution(
            say(
                "the pump gives at most {top:.4g} m, below the static head of {static:.4g} m",
                top=top,
                static=system(0.0),
            )
        )
    raise NoSolution(
        say(
            "the system needs more head than the pump gives at every flow from {start:.4g} to {end:.4g} L/s",
            start=1000 * pump.start,
            end=1000 * pump.end,
        )
    )


def _crossing_by_head(pump: Curve, system: Function) -> float | None:
    """The crossing on the falling branch, searched along the head axis."""
    top_flow, top = pump.peak()
    lowest = pump(pump.limit)
    if system(top_flow) >= top or system(pump.limit) <= lowest:
        return None
    head = solve(lambda h: system(pump.flow_at(h)) - h, lowest, top)
    flow = pump.flow_at(head)
    if abs(system(flow) - head) > 1e-5 * abs(top):  # on the flat step, no sharing of the flow adds up
        raise NoSolution(
            say(
                "the pumps in parallel have no steady operating point: near {head:.4g} m, the most that "
                "a weaker one gives, it would keep cutting in and out",
                head=head,
            )
        )
    return flow
