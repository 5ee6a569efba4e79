"""System curves, and one pump's operating point on them."""

from math import sqrt

import numpy as np

from benchmarks.slips.curves import Array
from benchmarks.slips.solvers.common import ONE_POINT
from benchmarks.slips.student import Solver, Working


def node_head(w: Working, flow: Array) -> Array:
    """The branches' flows, added at equal head."""
    heads = min(w.level_1, w.level_2) + np.linspace(0, 1, 4001) ** 2 * w.K1 * (2 * w.widest) ** 2
    return np.asarray(
        np.interp(flow, w.branch(heads, w.level_1, w.K1) + w.branch(heads, w.level_2, w.K2), heads)
    )


def transfer_shape(w: Working) -> str:
    """With the pressures as they are, unless the sheet asks what would happen with others."""
    situation = getattr(w.given, "situation", "as_given")
    if situation != "as_given":
        return {"airs_joined": "at_level", "lift_balanced": "from_zero"}[situation]
    return "above_level" if w.pressure_head > 0 else "below_level" if w.pressure_head else "at_level"


NETWORK_SHAPES: Solver = {
    "graph_1": lambda w: "from_origin",
    "loss": lambda w, k, q: k * q**2,
    "K_1": lambda w: w.pipe_k(w.loop_friction, w.loop_length, w.loop_diameter, w.loop_minor_loss),
    "HMT_1": lambda w: w.loss(w.K_1, w.loop_flow),
    "pressure_head": lambda w: w.head_of(w.delivery_pressure - w.suction_pressure),
    "graph_2": transfer_shape,
    "H_0": lambda w: w.static_head + w.pressure_head,
    "K_2": lambda w: w.pipe_k(
        w.transfer_friction, w.transfer_length, w.transfer_diameter, w.transfer_minor_loss
    ),
    "HMT_2": lambda w: w.H_0 + w.loss(w.K_2, w.transfer_flow),
}

ONE_PIPE: Solver = {
    "K": lambda w: w.pipe_k(w.friction_factor, w.length, w.diameter, w.minor_loss),
    "terms": lambda w: (w.static_head, 0, w.K),
}

OPERATING_POINT: Solver = {**ONE_PIPE, **ONE_POINT, "P": lambda w: w.power(w.Q, w.H)}

SERIES_PIPES: Solver = ONE_POINT | {
    "K1": lambda w: w.pipe_k(w.friction_factor_1, w.length_1, w.diameter_1),
    "K2": lambda w: w.pipe_k(w.friction_factor_2, w.length_2, w.diameter_2),
    "joined": lambda w, first, second: first + second,
    "K": lambda w: w.joined(w.K1, w.K2),
    "terms": lambda w: (w.static_head, 0, w.K),
    "dH2": lambda w: w.K2 * w.Q**2,
    "K2_new": lambda w: w.pipe_k(w.friction_factor_1, w.length_2, w.diameter_1),
    "Q_new": lambda w: w.read_flow(
        w.pump_curve.meets(lambda q: w.terms[0] + w.joined(w.K1, w.K2_new) * q**2)[0]
    ),
}

BRANCHES: Solver = ONE_POINT | {
    "K1": lambda w: w.pipe_k(w.friction_factor, w.length_1, w.diameter_1),
    "K2": lambda w: w.pipe_k(w.friction_factor, w.length_2, w.diameter_2),
    "branch": lambda w, head, level, k: np.sqrt(np.maximum(head - level, 0) / k),
    "node": node_head,
    "H": lambda w: w.read_head(w.point[1]),
    "share": lambda w, level, k: (
        w.branch(w.HN, level, k) if w.usual_way() else w.read_flow(w.branch(w.node(w.point[0]), level, k))
    ),
    "Q1": lambda w: w.share(w.level_1, w.K1),
    "Q2": lambda w: w.share(w.level_2, w.K2) if w.usual_way() else w.Q - w.Q1,
}

PARALLEL_BRANCHES: Solver = BRANCHES | {
    "relation": lambda w: "equal_heads",
    "Q_start": lambda w: sqrt((w.level_2 - w.level_1) / w.K1),
    "system": lambda w, q: w.node(q),
    "HN": lambda w: w.H,
}

BRANCHED_NETWORK: Solver = BRANCHES | {
    "K0": lambda w: w.pipe_k(w.friction_factor, w.length_0, w.diameter_0),
    "system": lambda w, q: w.node(q) + w.K0 * q**2,
    "HN": lambda w: w.H - w.K0 * w.Q**2 if w.usual_way() else w.read_head(float(w.node(w.point[0]))),
}

WELL_DRAWDOWN: Solver = {
    **ONE_PIPE,
    **ONE_POINT,
    "Hg": lambda w: w.water_depth + w.tank_height,
    "terms": lambda w: (w.Hg, w.aquifer_loss, w.well_loss + w.K),
    "drawdown": lambda w: w.aquifer_loss * w.Q + w.well_loss * w.Q**2,
    "root": lambda w: sqrt(w.aquifer_loss**2 + 4 * w.well_loss * w.allowed_drawdown),
    "Q_max": lambda w: (w.root - w.aquifer_loss) / (2 * w.well_loss),
    "verdict": lambda w: "throttle" if w.Q_max < w.Q else "keep",
}

SOLVERS = {
    "network-shapes": NETWORK_SHAPES,
    "operating-point": OPERATING_POINT,
    "series-pipes": SERIES_PIPES,
    "parallel-branches": PARALLEL_BRANCHES,
    "branched-network": BRANCHED_NETWORK,
    "well-drawdown": WELL_DRAWDOWN,
}
