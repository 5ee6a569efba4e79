"""Seeded random installations of the kinds that no exercise draws, solved by tdgen and by EPANET."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random

from tdgen import hydraulics as hy
from validation import epanet
from validation.comparison import Comparison, summarise, worst_gap
from validation.epanet import Pipe, Solution


def deviation(
    reference: Solution,
    pumps: hy.Curve,
    system: Callable[[float], float],
    parts: Callable[[float], Sequence[tuple[float, float]]] = lambda flow: (),
) -> float:
    """The worst relative gap in flow, in head, and in the pairs (ours, EPANET's) that `parts` gives."""
    flow = hy.operating_flow(pumps, system)
    pairs = [(flow, reference.flow), (pumps(flow), reference.head), *parts(flow)]
    return worst_gap(pairs, flow)


class _Site:
    """A duty point, with pumps and pipes of a size to suit it."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.flow = math.exp(random.uniform(math.log(0.003), math.log(0.5)))
        self.head = random.uniform(12, 250)

    def pump(self) -> hy.Curve:
        """A six-point table with a little scatter, through about (flow, head)."""
        uniform = self.random.uniform
        rise = uniform(0, 0.25)
        fall = uniform(0.2, 0.25) + rise
        shares = (0, 0.3, 0.6, 0.9, 1.25, 1.6)
        heads = [(1 + rise * (x - 1) + fall * (1 - x * x)) * uniform(0.997, 1.003) for x in shares]
        method = self.random.choice([hy.pchip, hy.segments, hy.spline, hy.parabola])
        return method([self.flow * x for x in shares], [self.head * h for h in heads])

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


def _system(level: float, pipe: Pipe) -> Callable[[float], float]:
    return hy.system_curve(level, hy.pipe_resistance(*pipe))


def _series(site: _Site) -> float:
    pumps, line = [site.pump()] * 3, site.line(head=3)
    return deviation(epanet.pumps_in_series(pumps, *line), hy.in_series(*pumps), _system(*line))


def _parallel(site: _Site) -> float:
    pumps, line = [site.pump()] * 3, site.line(flow=3)
    return deviation(epanet.pumps_in_parallel(pumps, *line), hy.in_parallel(*pumps), _system(*line))


def _network(site: _Site, backflow: bool) -> float:
    pump, main = site.pump(), site.pipe(0.25)
    # The upper reservoir is sometimes above the node's head.
    upper = (site.head * 0.75 * site.random.uniform(0.6, 1.25), site.pipe(0.3, 0.3))
    outlets = [site.line(0.75, 0.85), upper]
    branches = [(level, hy.pipe_resistance(*pipe)) for level, pipe in outlets]
    reference = epanet.branched_network(pump, main, outlets, backflow=backflow)

    def at_the_node(flow: float) -> list[tuple[float, float]]:
        head = hy.node_head(flow, branches, backflow=backflow)
        flows = hy.branch_flows(head, branches, backflow=backflow)
        return [(head, reference.node_head), *zip(flows, reference.branch_flows, strict=True)]

    system = hy.network_curve(branches, hy.pipe_resistance(*main), backflow=backflow)
    return deviation(reference, pump, system, at_the_node)


KINDS: dict[str, Callable[[_Site], float]] = {
    "three pumps in series": _series,
    "three pumps in parallel": _parallel,
    "a high reservoir, check valve": partial(_network, backflow=False),
    "a high reservoir, backflow": partial(_network, backflow=True),
}


def compare(cases: int) -> Iterator[Comparison]:
    for name, kind in KINDS.items():
        deviations = (kind(_Site(Random(f"{name} {case}"))) for case in range(cases))
        yield summarise(f"EPANET: {name}", deviations, epanet.LIMIT)
