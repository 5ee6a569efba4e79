"""Installations solved by EPANET, through wntr, from plain SI numbers and curves.

Levels are counted from the suction level. EPANET knows only the falling branch of a pump's curve, so an
operating point on the rising branch cannot be compared. Nothing here uses tdgen's solvers or its K.
"""

import math
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from tdgen.hydraulics import Curve, G

LIMIT = 0.005
# EPANET computes a minor loss as 0.02517·ξ·Q²/D⁴ in feet, which amounts to this g.
_EPANET_G = 0.3048 * 8 / (math.pi**2 * 0.02517)
# EPANET joins the samples by chords, and a branch that barely flows magnifies their error.
_SAMPLES = 2000


class Pipe(NamedTuple):
    friction_factor: float
    length: float
    diameter: float
    minor_loss: float = 0.0


class Solution(NamedTuple):
    flow: float
    head: float  # across the whole set of pumps
    node_head: float  # where the branches part
    pump_flows: tuple[float, ...]
    branch_flows: tuple[float, ...]


Outlets = Sequence[tuple[float, Pipe]]  # each reservoir's level, and the pipe to it


def single_pump(pump: Curve, static_head: float, pipe: Pipe) -> Solution:
    return _solve([[pump]], [], [(static_head, pipe)])


def pumps_in_series(pumps: Sequence[Curve], static_head: float, pipe: Pipe) -> Solution:
    return _solve([[pump] for pump in pumps], [], [(static_head, pipe)])


def pumps_in_parallel(pumps: Sequence[Curve], static_head: float, pipe: Pipe) -> Solution:
    return _solve([pumps], [], [(static_head, pipe)])


def series_pipes(pump: Curve, static_head: float, pipes: Sequence[Pipe]) -> Solution:
    return _solve([[pump]], pipes[:-1], [(static_head, pipes[-1])])


def parallel_branches(pump: Curve, outlets: Outlets) -> Solution:
    return _solve([[pump]], [], outlets, backflow=False)


def branched_network(pump: Curve, common: Pipe, outlets: Outlets, *, backflow: bool = False) -> Solution:
    return _solve([[pump]], [common], outlets, backflow=backflow)


def well(pump: Curve, static_head: float, pipe: Pipe, drawdown: Callable[[float], float]) -> Solution:
    """The drawdown (m against m³/s) must be defined up to `pump.limit`."""
    return _solve([[pump]], [], [(static_head, pipe)], drawdown=drawdown)


def _solve(
    stages: Sequence[Sequence[Curve]],
    mains: Sequence[Pipe],
    outlets: Outlets,
    *,
    backflow: bool = True,
    drawdown: Callable[[float], float] | None = None,
) -> Solution:
    """Stages of parallel pumps one after another, then the mains in line, then the outlets."""
    import wntr

    model = wntr.network.WaterNetworkModel()
    model.options.hydraulic.inpfile_units = "LPS"
    model.options.hydraulic.accuracy = 1e-6
    model.add_reservoir("source", base_head=0.0)
    node = "source"
    if drawdown:
        node = _junction(model)
        model.add_curve("drawdown", "HEADLOSS", _sample(drawdown, 0.0, stages[0][0].limit))
        model.add_valve("aquifer", "source", node, valve_type="GPV", initial_setting="drawdown")
    inlet = node
    for stage in stages:
        before, node = node, _junction(model)
        for pump in stage:
            name = f"pump{model.num_pumps}"
            model.add_curve(name, "HEAD", _falling_branch(pump))
            model.add_pump(name, before, node, "HEAD", name)
    delivery = node
    for number, pipe in enumerate(mains):
        before, node = node, _junction(model)
        _add_pipe(model, f"main{number}", before, node, pipe)
    for number, (level, pipe) in enumerate(outlets):
        model.add_reservoir(f"tank{number}", base_head=level)
        _add_pipe(model, f"branch{number}", node, f"tank{number}", pipe, check_valve=not backflow)

    with tempfile.TemporaryDirectory() as folder:
        prefix = str(Path(folder) / "network")
        results = wntr.sim.EpanetSimulator(model).run_sim(file_prefix=prefix, convergence_error=True)
    flows, heads = results.link["flowrate"].iloc[0], results.node["head"].iloc[0]
    branches = tuple(float(flows[f"branch{number}"]) for number in range(len(outlets)))
    pumps = tuple(float(flows[name]) for name in model.pump_name_list)
    return Solution(sum(branches), float(heads[delivery] - heads[inlet]), float(heads[node]), pumps, branches)


def _junction(model: Any) -> str:
    name = f"node{model.num_junctions}"
    model.add_junction(name)
    return name


def _add_pipe(model: Any, name: str, start: str, end: str, pipe: Pipe, check_valve: bool = False) -> None:
    # EPANET has no fixed λ: the whole loss goes in as a minor loss, on a pipe too short to add friction.
    loss = (pipe.friction_factor * pipe.length / pipe.diameter + pipe.minor_loss) * _EPANET_G / G
    model.add_pipe(name, start, end, 0.001, pipe.diameter, 150, minor_loss=loss, check_valve=check_valve)


def _sample(function: Callable[[float], float], start: float, end: float) -> list[tuple[float, float]]:
    flows = [start + (end - start) * i / _SAMPLES for i in range(_SAMPLES + 1)]
    return [(flow, function(flow)) for flow in flows]


def _falling_branch(pump: Curve) -> list[tuple[float, float]]:
    points = [pump.peak()]
    for flow, head in _sample(pump, pump.peak()[0], pump.limit):
        if 0 < head < points[-1][1] - 1e-5:  # EPANET wants heads that still fall once written to its file
            points.append((flow, head))
    return points
