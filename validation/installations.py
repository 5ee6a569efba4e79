"""Seeded random installations, solved by tdgen and by EPANET."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random

from tdgen import hydraulics as hy
from validation import epanet
from validation.comparison import Comparison, summarise
from validation.epanet import Pipe, Solution

LIMIT = 0.005


def deviation(
    reference: Solution,
    pumps: hy.Curve,
    system: Callable[[float], float],
    parts: Callable[[float], Sequence[tuple[float, float]]] = lambda flow: (),
) -> float:
    """The worst relative gap in flow, in head, and in the pairs (ours, EPANET's) that `parts` gives."""
    flow = hy.operating_flow(pumps, system)
    pairs = [(flow, reference.flow), (pumps(flow), reference.head), *parts(flow)]
    # A branch or pump that carries next to nothing is judged against 1 % of the whole flow.
    return max(abs(ours - theirs) / max(abs(theirs), 0.01 * flow) for ours, theirs in pairs)


class _Site:
    """A duty point, with pumps and pipes of a size to suit it."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.flow = math.exp(random.uniform(math.log(0.003), math.log(0.5)))
        self.head = random.uniform(12, 250)

    def pump(self, strength: float = 1.0, humped: bool = True) -> hy.Curve:
        """A six-point table with a little scatter, through about (flow, strength × head)."""
        uniform = self.random.uniform
        rise = uniform(0, 0.25) if humped else uniform(-0.2, -0.1)
        fall = uniform(0.2, 0.25) + rise
        shares = (0, 0.3, 0.6, 0.9, 1.25, 1.6)
        heads = [(1 + rise * (x - 1) + fall * (1 - x * x)) * uniform(0.997, 1.003) for x in shares]
        method = self.random.choice([hy.pchip, hy.segments, hy.spline, hy.parabola]) if humped else hy.pchip
        return method([self.flow * x for x in shares], [strength * self.head * h for h in heads])

    def pipe(self, loss: float, flow: float = 1.0) -> Pipe:
        """A pipe that loses about `loss` × head at `flow` × flow."""
        speed, factor = self.random.uniform(0.7, 2), self.random.uniform(0.014, 0.035)
        diameter = math.sqrt(4 * flow * self.flow / (math.pi * speed))
        total = loss * self.head * 2 * hy.G / speed**2
        minor = total * self.random.uniform(0, 0.15)
        return Pipe(factor, (total - minor) * diameter / factor, diameter, minor)

    def line(self, head: float = 1.0, flow: float = 1.0) -> tuple[float, Pipe]:
        """A level and a pipe that together need about `head` × head at `flow` × flow."""
        static = self.random.uniform(0.1, 0.8)
        return static * head * self.head, self.pipe((1 - static) * head, flow)


def _system(level: float, *pipes: Pipe) -> Callable[[float], float]:
    return hy.system_curve(level, sum(hy.pipe_resistance(*pipe) for pipe in pipes))


def _single(site: _Site) -> float:
    pump, line = site.pump(), site.line()
    return deviation(epanet.single_pump(pump, *line), pump, _system(*line))


def _series(site: _Site, unequal: bool) -> float:
    first, strength = site.pump(), site.random.uniform(0.4, 0.9)
    pumps = [first, site.pump(strength)] if unequal else [first] * site.random.choice([2, 3])
    line = site.line(head=1 + strength if unequal else len(pumps))
    return deviation(epanet.pumps_in_series(pumps, *line), hy.in_series(*pumps), _system(*line))


def _parallel(site: _Site, unequal: bool) -> float:
    first = site.pump()
    if unequal:  # from a pump that is shut out to one that gives nearly half
        pumps = [first, site.pump(site.random.uniform(0.7, 1), humped=False)]
        line = site.line(flow=site.random.uniform(1.1, 1.9))
    else:
        pumps = [first] * site.random.choice([2, 3])
        line = site.line(flow=len(pumps))
    together, reference = hy.in_parallel(*pumps), epanet.pumps_in_parallel(pumps, *line)

    def shares(flow: float) -> list[tuple[float, float]]:
        ours = [hy.delivered_flow(pump, together(flow)) for pump in pumps]
        return list(zip(ours, reference.pump_flows, strict=True))

    return deviation(reference, together, _system(*line), shares)


def _series_pipes(site: _Site) -> float:
    pump, (level, pipe), second = site.pump(), site.line(head=0.8), site.pipe(0.2)
    return deviation(epanet.series_pipes(pump, level, [pipe, second]), pump, _system(level, pipe, second))


def _network(site: _Site, common: bool, backflow: bool = False) -> float:
    pump, main = site.pump(), site.pipe(0.25)
    at_node = 0.75 if common else 1.0
    # The upper reservoir is sometimes above the node's head.
    upper = (site.head * at_node * site.random.uniform(0.6, 1.25), site.pipe(0.3, 0.3))
    outlets = [site.line(at_node, 0.85), upper]
    branches = [(level, hy.pipe_resistance(*pipe)) for level, pipe in outlets]
    if common:
        reference = epanet.branched_network(pump, main, outlets, backflow=backflow)
    else:
        reference = epanet.parallel_branches(pump, outlets, backflow=backflow)

    def at_the_node(flow: float) -> list[tuple[float, float]]:
        head = hy.node_head(flow, branches, backflow=backflow)
        flows = hy.branch_flows(head, branches, backflow=backflow)
        return [(head, reference.node_head), *zip(flows, reference.branch_flows, strict=True)]

    system = hy.network_curve(branches, hy.pipe_resistance(*main) if common else 0.0, backflow=backflow)
    return deviation(reference, pump, system, at_the_node)


def _well(site: _Site) -> float:
    pump, (level, pipe) = site.pump(), site.line(head=0.8)
    linear = site.random.uniform(0.05, 0.2) * site.head / site.flow
    quadratic = site.random.uniform(0, 0.1) * site.head / site.flow**2
    system = hy.well_curve(level, hy.pipe_resistance(*pipe), lambda q: hy.drawdown(q, linear, quadratic))
    return deviation(epanet.well(pump, level, pipe, lambda q: (linear + quadratic * q) * q), pump, system)


KINDS: dict[str, Callable[[_Site], float]] = {
    "one pump, one pipe": _single,
    "identical pumps in series": partial(_series, unequal=False),
    "unequal pumps in series": partial(_series, unequal=True),
    "identical pumps in parallel": partial(_parallel, unequal=False),
    "unequal pumps in parallel": partial(_parallel, unequal=True),
    "pipes in series": _series_pipes,
    "parallel branches": partial(_network, common=False),
    "branched network": partial(_network, common=True),
    "branched network with backflow": partial(_network, common=True, backflow=True),
    "well": _well,
}


def compare(cases: int) -> Iterator[Comparison]:
    for name, kind in KINDS.items():
        deviations = (kind(_Site(Random(f"{name} {case}"))) for case in range(cases))
        yield summarise(f"EPANET: {name}", deviations, LIMIT)
