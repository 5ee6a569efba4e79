"""Slips on the exercises of `solvers.networks`."""

from math import pi, sqrt

from benchmarks.slips.student import Times, Working, slip, unforeseen


def closest_column(w: Working) -> tuple[float, float]:
    """The column of the table where the two heads differ least."""
    column = abs(w.pump_h - w.system(w.pump_q)).argmin()
    return float(w.pump_q[column]), float(w.pump_h[column])


def in_parallel(first: float, second: float) -> float:
    return (1 / sqrt(first) + 1 / sqrt(second)) ** -2


SLIPS = {
    "network-shapes": [
        slip("cubic-metres-an-hour-as-litres-a-second", loop_flow=Times(3.6)),
        slip("fittings-left-out", loop_minor_loss=0.0, transfer_minor_loss=0.0),
        slip("suction-tank-pressure-left-out", suction_pressure=0.0),
        slip(
            "pressure-difference-reversed",
            pressure_head=lambda w: w.head_of(w.suction_pressure - w.delivery_pressure),
        ),
        slip("total-head-from-the-lift", HMT_2=lambda w: w.static_head + w.loss(w.K_2, w.transfer_flow)),
        unforeseen(
            "vessel-pressure-as-static-head",
            graph_1="raised",
            HMT_1=lambda w: w.head_of(w.loop_pressure) + w.loss(w.K_1, w.loop_flow),
        ),
    ],
    "operating-point": [
        slip(
            "fittings-over-the-fifth-power-too",
            pipe_k=lambda w, factor, length, d, xi: 8 * (factor * length + xi) / (pi**2 * w.g * d**5),
        ),
        slip("pi-not-squared", pipe_k=Times(pi)),
        slip("system-curve-from-the-origin", terms=lambda w: (0, 0, w.K)),
        slip("power-from-litres-a-second", power=Times(1000)),
        slip("power-on-the-lift", P=lambda w: w.power(w.Q, w.static_head)),
        unforeseen(
            "closest-column-of-the-table",
            point=closest_column,
            Q=lambda w: w.point[0],
            H=lambda w: w.point[1],
        ),
    ],
    "series-pipes": [
        slip("first-friction-factor-for-both", friction_factor_2=lambda w: w.given.friction_factor_1),
        slip("diameter-to-the-fourth", friction=lambda w, factor, length, d: factor * length),
        slip("velocity-head-without-its-2", pipe_k=Times(2)),
        slip("whole-loss-for-the-second-pipe", dH2=lambda w: w.K * w.Q**2),
        slip("new-pipe-given-the-first-length", K2_new=lambda w: w.K1),
        unforeseen("joined-as-parallel-pipes", joined=lambda w, first, second: in_parallel(first, second)),
    ],
    "parallel-branches": [
        slip("resistances-without-g", pipe_k=Times(9.81)),
        slip("threshold-on-the-upper-branch", Q_start=lambda w: sqrt((w.level_2 - w.level_1) / w.K2)),
        slip("threshold-without-the-lower-level", Q_start=lambda w: sqrt(w.level_2 / w.K1)),
        slip(
            "branch-flows-without-their-levels",
            Q1=lambda w: sqrt(w.H / w.K1),
            Q2=lambda w: sqrt(w.H / w.K2),
        ),
        slip("flows-written-in-cubic-metres", Q_start=Times(1e-3), Q=Times(1e-3), share=Times(1e-3)),
        unforeseen("flow-shared-equally", relation="equal_flows", Q1=lambda w: w.Q / 2, Q2=lambda w: w.Q / 2),
    ],
    "branched-network": [
        slip("the-4-of-the-area-not-squared", pipe_k=Times(0.25)),
        slip(
            "branch-lengths-from-the-pump",
            length_1=lambda w: w.length_0 + w.given.length_1,
            length_2=lambda w: w.length_0 + w.given.length_2,
        ),
        slip(
            "common-loss-added-at-the-node",
            HN=lambda w: w.H + w.K0 * w.Q**2,
            share=lambda w, level, k: w.branch(w.HN, level, k),
        ),
        slip("branches-fed-at-the-pumps-head", share=lambda w, level, k: w.branch(w.H, level, k)),
        slip("lower-level-for-the-upper-flow", Q2=lambda w: w.branch(w.HN, w.level_1, w.K2)),
        unforeseen(
            "one-equivalent-pipe-at-the-mean-level",
            node=lambda w, q: (w.level_1 + w.level_2) / 2 + in_parallel(w.K1, w.K2) * q**2,
        ),
    ],
    "well-drawdown": [
        slip("lift-from-the-pumps-depth", Hg=lambda w: w.pump_depth + w.tank_height),
        slip("depth-subtracted-from-the-height", Hg=lambda w: w.tank_height - w.water_depth),
        slip("system-without-the-drawdown", terms=lambda w: (w.Hg, 0, w.K)),
        slip("system-without-the-wells-square-term", terms=lambda w: (w.Hg, w.aquifer_loss, w.K)),
        slip("quadratic-root-without-its-2", Q_max=lambda w: (w.root - w.aquifer_loss) / w.well_loss),
        unforeseen("greatest-flow-by-rule-of-three", Q_max=lambda w: w.Q * w.allowed_drawdown / w.drawdown),
    ],
}
