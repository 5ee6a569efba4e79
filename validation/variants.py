"""Drawn variants of the exercises: their keys against EPANET's solution of the data on the sheet."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from scipy.interpolate import PchipInterpolator

from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import draw_variant
from tdgen.hydraulics import Curve, G
from validation import epanet
from validation.comparison import Comparison, summarise, worst_gap
from validation.epanet import Pipe

Data = Mapping[str, Any]
Answers = dict[str, float]
"""By question, in SI. The first is the total flow."""


def _pump(data: Data, heads: str = "pump_h") -> Curve:
    """The course's reference curve through the table, from SciPy and not from the exercise."""
    flows = data["pump_q"]
    curve = PchipInterpolator(flows, data[heads])
    return Curve.of(lambda flow: float(curve(flow)), flows[0], flows[-1])


def _pipe(data: Data, suffix: str = "") -> Pipe:
    friction = data.get(f"friction_factor{suffix}") or data["friction_factor"]
    return Pipe(friction, data[f"length{suffix}"], data[f"diameter{suffix}"], data.get("minor_loss", 0.0))


def _outlets(data: Data) -> epanet.Outlets:
    return [(data[f"level_{k}"], _pipe(data, f"_{k}")) for k in (1, 2)]


def _operating_point(data: Data) -> Answers:
    found = epanet.single_pump(_pump(data), data["static_head"], _pipe(data))
    return {"Q": found.flow, "H": found.head}


def _coupled(pumps: list[Curve], level: float, pipe: Pipe) -> tuple[Answers, epanet.Solution]:
    series = epanet.pumps_in_series(pumps, level, pipe)
    parallel = epanet.pumps_in_parallel(pumps, level, pipe)
    answers = {"Q_par": parallel.flow, "H_par": parallel.head, "Q_ser": series.flow, "H_ser": series.head}
    return answers, parallel


def _coupling(data: Data) -> Answers:
    return _coupled([_pump(data)] * 2, data["static_head"], _pipe(data))[0]


def _unequal_pumps(data: Data) -> Answers:
    # The sheet gives K alone: any pipe will do whose ξ·v²/2g is K·Q².
    diameter = 0.5
    pipe = Pipe(0, 0, diameter, data["resistance"] * 2 * G * (math.pi * diameter**2 / 4) ** 2)
    answers, parallel = _coupled(
        [_pump(data, "pump_a_h"), _pump(data, "pump_b_h")], data["static_head"], pipe
    )
    return answers | {"Q_B": parallel.pump_flows[1]}


def _series_pipes(data: Data) -> Answers:
    pump, level, first, second = _pump(data), data["static_head"], _pipe(data, "_1"), _pipe(data, "_2")
    found = epanet.series_pipes(pump, level, [first, second])
    relaid = epanet.series_pipes(pump, level, [first, first._replace(length=second.length)])
    return {"Q": found.flow, "H": found.head, "dH2": found.node_head - level, "Q_new": relaid.flow}


def _shares(found: epanet.Solution) -> Answers:
    return {"Q": found.flow, "H": found.head, "Q1": found.branch_flows[0], "Q2": found.branch_flows[1]}


def _parallel_branches(data: Data) -> Answers:
    return _shares(epanet.parallel_branches(_pump(data), _outlets(data)))


def _branched_network(data: Data) -> Answers:
    found = epanet.branched_network(_pump(data), _pipe(data, "_0"), _outlets(data))
    return _shares(found) | {"HN": found.node_head}


def _well_drawdown(data: Data) -> Answers:
    level, linear, quadratic = (
        data["water_depth"] + data["tank_height"],
        data["aquifer_loss"],
        data["well_loss"],
    )
    found = epanet.well(_pump(data), level, _pipe(data), lambda flow: (linear + quadratic * flow) * flow)
    return {"Q": found.flow, "H": found.head, "drawdown": found.head - found.node_head}


EXERCISES: dict[str, Callable[[Data], Answers]] = {
    "operating-point": _operating_point,
    "coupling": _coupling,
    "series-pipes": _series_pipes,
    "parallel-branches": _parallel_branches,
    "branched-network": _branched_network,
    "well-drawdown": _well_drawdown,
    "unequal-pumps": _unequal_pumps,
}


def deviation(name: str, number: int) -> float:
    """The worst relative gap in the variant that `tdgen preview NAME --variant NUMBER` shows."""
    exercise = load_exercise(name)
    variant = draw_variant(exercise, ("check", name, str(number)))
    solution, answers = variant.solve(exercise), EXERCISES[name](variant.data)
    pairs = [(exercise.questions[question].key(solution), theirs) for question, theirs in answers.items()]
    return worst_gap(pairs, pairs[0][0])


def compare(cases: int) -> Iterator[Comparison]:
    for name in EXERCISES:
        deviations = (deviation(name, number) for number in range(1, cases + 1))
        yield summarise(f"EPANET: {name}", deviations, epanet.LIMIT)
