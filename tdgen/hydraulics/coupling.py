"""Curves made from other curves: pumps in series, in parallel, at another speed."""

from functools import lru_cache, partial

from tdgen.errors import NoSolution, TdgenError
from tdgen.hydraulics.curve import Curve, highest
from tdgen.hydraulics.roots import Function, require_positive, solve
from tdgen.locale import say


@lru_cache(maxsize=256)
def in_series(*curves: Curve) -> Curve:
    """Heads add at equal flow, over the flows that every curve covers.

    >>> pump = Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.12)
    >>> round(in_series(pump, pump)(0.1), 6)
    60.0
    """
    if _identical(curves):
        return scaled(curves[0], 1.0, len(curves))
    start, end = max(curve.start for curve in curves), min(curve.end for curve in curves)
    if start >= end:
        raise NoSolution(say("these pumps cannot run in series: their curves have no flow in common"))
    function = partial(_sum_of_heads, curves)
    return Curve(function, start, end, min(curve.limit for curve in curves), highest(function, start, end))


@lru_cache(maxsize=256)
def in_parallel(*curves: Curve) -> Curve:
    """Flows add at equal head.

    Identical pumps keep their whole curve, H(Q/n). Unequal pumps add their falling branches, and one
    delivers nothing above its peak; if it peaks at a flow above zero, the sum has a flat step there,
    on which `operating_flow` finds no steady point.

    >>> strong = Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.14)
    >>> weak = Curve.of(lambda q: 35 - 2000 * q**2, 0, 0.12)
    >>> both = in_parallel(strong, weak)
    >>> round(both.flow_at(45), 6), round(both.flow_at(30), 6)
    (0.05, 0.15)
    """
    if _identical(curves):
        return scaled(curves[0], len(curves), 1.0)
    strongest = max(curves, key=lambda curve: curve.peak()[1])
    total = partial(_sum_of_flows, curves)
    at_end = max(curve(curve.end) for curve in curves)
    lowest = max(min(curve(curve.end), curve(curve.limit)) for curve in curves)
    top_flow, limit = total(strongest.peak()[1]), total(lowest)
    function = partial(_common_head, curves, strongest, top_flow, limit, lowest)
    return Curve(function, strongest.start, total(at_end), limit, top_flow, total)


@lru_cache(maxsize=256)
def at_speed(curve: Curve, ratio: float) -> Curve:
    """A head curve at `ratio` = n₂/n₁ times the speed: Q ∝ n and H ∝ n². Good from about 0.5 to 1.2.

    >>> round(at_speed(Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.12), 0.5)(0.05), 6)
    7.5
    """
    require_positive(speed_ratio=ratio)
    return scaled(curve, ratio, ratio**2)


def delivered_flow(pump: Curve, head: float) -> float:
    """What one pump of a parallel set gives at the common head: nothing above its peak (check valve shut).

    >>> delivered_flow(Curve.of(lambda q: 35 - 2000 * q**2, 0, 0.12), 40)
    0.0
    """
    return 0.0 if head > pump.peak()[1] else pump.flow_at(head)


def scaled(curve: Curve, flow_factor: float, value_factor: float) -> Curve:
    """Every point (Q, y) moved to (flow_factor·Q, value_factor·y): a power curve at speed r is (r, r³).

    >>> round(scaled(Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.12), 2, 3)(0.2), 6)
    90.0
    """
    require_positive(flow_factor=flow_factor, value_factor=value_factor)
    if flow_factor == value_factor == 1:
        return curve
    flows = (curve.start, curve.end, curve.limit, curve.peak()[0])
    start, end, limit, peak_flow = (flow_factor * flow for flow in flows)
    return Curve(
        partial(_scaled_value, curve._function, flow_factor, value_factor), start, end, limit, peak_flow
    )


def _identical(curves: tuple[Curve, ...]) -> bool:
    if not curves:
        raise TdgenError(say("coupling needs at least one pump"))
    first = curves[0]
    # Equal curves may have been built apart, and must still keep their rising branch.
    return all(
        curve is first
        or (
            (curve.start, curve.end, curve.peak()) == (first.start, first.end, first.peak())
            and all(curve(first.end * i / 16) == first(first.end * i / 16) for i in range(1, 17))
        )
        for curve in curves
    )


def _scaled_value(function: Function, flow_factor: float, value_factor: float, flow: float) -> float:
    return value_factor * function(flow / flow_factor)


def _sum_of_heads(curves: tuple[Curve, ...], flow: float) -> float:
    return sum(curve(flow) for curve in curves)


def _sum_of_flows(curves: tuple[Curve, ...], head: float) -> float:
    return sum(delivered_flow(curve, head) for curve in curves)


def _common_head(
    curves: tuple[Curve, ...], strongest: Curve, top_flow: float, limit: float, lowest: float, flow: float
) -> float:
    peak_flow, top = strongest.peak()
    if flow <= top_flow:
        return strongest(flow * peak_flow / top_flow) if top_flow else top
    if flow >= limit:  # nothing is known there: carry on along the chord
        return lowest - (top - lowest) * (flow - limit) / limit
    return solve(lambda head: _sum_of_flows(curves, head) - flow, lowest, top)
