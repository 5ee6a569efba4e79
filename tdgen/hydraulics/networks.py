"""Branches that leave one node, each to its own reservoir.

A branch is a pair (level, K): the reservoir's height in m above the suction level, and the pipe's
resistance in s²/m⁵. With `backflow` a reservoir above the node's head drains into the node; without, it
gets nothing and gives nothing (a check valve, or a pipe that ends above the water).
"""

import math
from collections.abc import Sequence
from functools import partial

from tdgen.errors import NoSolution, TdgenError
from tdgen.hydraulics.roots import Function, require_positive, solve
from tdgen.locale import say

Branches = Sequence[tuple[float, float]]


def branch_flows(head: float, branches: Branches, *, backflow: bool = False) -> tuple[float, ...]:
    """Qᵢ = √((H − Hgᵢ)/Kᵢ) in m³/s for a head H at the node; negative when it flows towards the node.

    >>> branch_flows(30, [(20, 1000), (40, 4000)]), branch_flows(30, [(20, 1000), (40, 4000)], backflow=True)
    ((0.1, 0.0), (0.1, -0.05))
    """
    _check(branches)
    return tuple(_total_flow(head, [branch], backflow) for branch in branches)


def node_head(flow: float, branches: Branches, *, backflow: bool = False) -> float:
    """The head H (m) at which the branches together take this flow: ΣQᵢ(H) = Q. It is the curve C1.

    With no flow brought in and `backflow`, this solves the problem of the three reservoirs.

    >>> round(node_head(0.15, [(20, 1000), (25, 2000)]), 6)
    30.0
    """
    _check(branches)
    if flow < 0 and not backflow:
        raise NoSolution(say("the branches cannot feed the node, since none lets water flow back"))
    if len(branches) == 2 and not backflow:
        return _head_of_two(flow, *min(branches), *max(branches))
    lowest, resistance = min(branches)
    reach = 2 * resistance * flow**2 + 1
    low, high = lowest - (reach if flow < 0 else 0), max(branches)[0] + reach
    return solve(lambda head: _total_flow(head, branches, backflow) - flow, low, high)


def _head_of_two(
    flow: float, low: float, low_resistance: float, high: float, high_resistance: float
) -> float:
    """The usual case has a closed form, which spares a search inside every search for an operating point."""
    excess = low + low_resistance * flow**2 - high
    if excess <= 0:
        return high + excess
    # The upper branch's flow q solves low + K_low (Q − q)² = high + K_high q².
    half = low_resistance * flow
    upper = excess / (half + math.sqrt(half**2 + (high_resistance - low_resistance) * excess))
    return high + high_resistance * upper**2


def network_curve(branches: Branches, common_resistance: float = 0.0, *, backflow: bool = False) -> Function:
    """The system curve C2, H = C1(Q) + K·Q², where K is the common pipe's; 0 for parallel branches.

    >>> round(network_curve([(20, 1000), (25, 2000)], 400)(0.15), 6)
    39.0
    """
    _check(branches)
    return partial(_network_head, tuple(branches), common_resistance, backflow)


def _network_head(branches: Branches, common_resistance: float, backflow: bool, flow: float) -> float:
    return node_head(flow, branches, backflow=backflow) + common_resistance * flow * abs(flow)


def _total_flow(head: float, branches: Branches, backflow: bool) -> float:
    total = 0.0
    for level, resistance in branches:
        if head > level:
            total += math.sqrt((head - level) / resistance)
        elif backflow:
            total -= math.sqrt((level - head) / resistance)
    return total


def _check(branches: Branches) -> None:
    if not branches:
        raise TdgenError(say("a network needs at least one branch"))
    for _, resistance in branches:
        require_positive(resistance_of_a_branch=resistance)
