"""Several pumps: coupled, compared and tested."""

from bisect import bisect
from contextlib import suppress
from math import sqrt

from benchmarks.slips.curves import NoSolutionError
from benchmarks.slips.solvers.networks import ONE_PIPE
from benchmarks.slips.student import Solver, Working

IMPELLERS = ("high_pressure", "low_pressure", "francis_wheel", "mixed_flow", "axial")


def construction(w: Working) -> str:
    if w.HMT < 15 and w.flow > 0.1:
        return "propeller"
    return "single" if w.HMT < 60 else "multi" if w.HMT > 90 else "either"


def operating_points(w: Working) -> dict[str, tuple[float, float]]:
    points = {}
    for pump in ("pump_1", "pump_2", "pump_3"):
        with suppress(NoSolutionError):
            points[pump] = w.curve(w.pump_q, getattr(w, f"{pump}_h"), head=True).meets(w.system)
    return points


TWO_POINTS: Solver = {
    "point_par": lambda w: w.parallel.meets(w.system),
    "point_ser": lambda w: w.series.meets(w.system),
    "Q_par": lambda w: w.read_flow(w.point_par[0]),
    "H_par": lambda w: w.head_at(w.point_par, w.Q_par),
    "Q_ser": lambda w: w.read_flow(w.point_ser[0]),
    "H_ser": lambda w: w.head_at(w.point_ser, w.Q_ser),
}

COUPLING: Solver = {
    **ONE_PIPE,
    **TWO_POINTS,
    "widest": lambda w: 1.5 * w.pump_q[-1],
    "highest": lambda w: 2 * w.pump_h.max(),
    "parallel": lambda w: w.pump_curve.scaled(2, 1),
    "series": lambda w: w.pump_curve.scaled(1, 2),
}

UNEQUAL_PUMPS: Solver = TWO_POINTS | {
    "terms": lambda w: (w.static_head, 0, w.resistance),
    "a": lambda w: w.curve(w.pump_q, w.pump_a_h, head=True),
    "b": lambda w: w.curve(w.pump_q, w.pump_b_h, head=True),
    "eta_a": lambda w, q: w.curve(w.pump_q, w.pump_a_eta)(q),
    "eta_b": lambda w, q: w.curve(w.pump_q, w.pump_b_eta)(q),
    "overall": lambda w, a, eta_a, b, eta_b: (a + b) / (a / eta_a + b / eta_b) if b else eta_a,
    "highest": lambda w: w.pump_a_h.max() + w.pump_b_h.max(),
    "series": lambda w: w.a.in_series(w.b),
    "H_A": lambda w: w.read_head(w.a(w.Q_ser)),
    "H_B": lambda w: w.read_head(w.b(w.Q_ser)) if w.usual_way() else w.H_ser - w.H_A,
    "eta_ser": lambda w: w.overall(w.H_A, w.eta_a(w.Q_ser), w.H_B, w.eta_b(w.Q_ser)),
    # The second grid is twice as wide and half as high.
    "parallel": lambda w: w.a.in_parallel(w.b),
    "read_wide": lambda w, q: w.read(q, 2 * w.widest, 16) if q else 0.0,
    "Q_par": lambda w: w.read_wide(w.point_par[0]),
    "H_par": lambda w: w.read(w.point_par[1], w.pump_a_h.max()) if w.usual_way() else w.system(w.Q_par),
    "Q_B": lambda w: w.read_wide(w.b.flow_at(w.point_par[1])),
    "Q_A": lambda w: w.Q_par - w.Q_B,
    "eta_par": lambda w: w.overall(w.Q_A, w.eta_a(w.Q_A), w.Q_B, w.eta_b(w.Q_B)),
}

PUMP_SELECTION: Solver = {
    "static": lambda w: w.suction_height + w.delivery_height,
    "HMT": lambda w: w.static + w.head_loss,
    "ns": lambda w: 3.65 * w.speed * sqrt(w.flow) / w.HMT**0.75,
    "impeller": lambda w: IMPELLERS[bisect((90, 300, 400, 600), w.ns)],
    "build": construction,
    "axis": lambda w: "vertical" if w.suction_height > 7 else "horizontal",
    "K": lambda w: w.head_loss / w.flow**2,
    "terms": lambda w: (w.static, 0, w.K),
    "highest": lambda w: max(w.pump_1_h.max(), w.pump_2_h.max(), w.pump_3_h.max()),
    "points": operating_points,
    "efficiency": lambda w, pump, q: w.curve(w.pump_q, getattr(w, f"{pump}_efficiency"))(q),
    "able": lambda w: [pump for pump, point in w.points.items() if point[0] >= w.flow],
    "pump": lambda w: max(w.able, key=lambda pump: w.efficiency(pump, w.points[pump][0])),
    "Q_F": lambda w: w.read_flow(w.points[w.pump][0]),
    "H_F": lambda w: w.head_at(w.points[w.pump], w.Q_F),
    "eta": lambda w: w.efficiency(w.pump, w.Q_F),
    "P": lambda w: w.power(w.Q_F, w.H_F) / w.eta,
}

TEST_BENCH: Solver = {
    "flow_of": lambda w, time: w.volume / time,
    "run": lambda w, times, pressures: w.curve(
        w.flow_of(times[times.argsort()[::-1]]), w.head_of(pressures[times.argsort()[::-1]]), head=True
    ),
    "fast": lambda w: w.run(w.fast_times, w.fast_pressures),
    "slow": lambda w: w.run(w.slow_times, w.slow_pressures),
    "widest": lambda w: 1.5 * w.flow_of(w.fast_times.min()),
    "highest": lambda w: w.head_of(w.fast_pressures.max()),
    "Q": lambda w: w.flow_of(w.fast_times[2]),
    "H": lambda w: w.head_of(w.fast_pressures[2]),
    "head_on": lambda w, run, time: w.read_head(run(w.flow_of(time))),
    "flow_on": lambda w, run, pressure: w.read_flow(run.flow_at(w.head_of(pressure))),
    "H_th1": lambda w: 2 * w.head_on(w.fast, w.time_1),
    "Q_th2": lambda w: 2 * w.flow_on(w.fast, w.pressure_2),
    "H_th3": lambda w: w.head_on(w.fast, w.time_3) + w.head_on(w.slow, w.time_3),
    "Q_th4": lambda w: w.flow_on(w.fast, w.pressure_4) + w.flow_on(w.slow, w.pressure_4),
    "ratios": lambda w: {
        "trial_1": w.head_of(w.pressure_1) / w.H_th1,
        "trial_2": w.flow_of(w.time_2) / w.Q_th2,
        "trial_3": w.head_of(w.pressure_3) / w.H_th3,
        "trial_4": w.flow_of(w.time_4) / w.Q_th4,
    },
    "outlier": lambda w: max(w.ratios, key=lambda trial: abs(w.ratios[trial] - 1)),
}

SOLVERS = {
    "coupling": COUPLING,
    "unequal-pumps": UNEQUAL_PUMPS,
    "pump-selection": PUMP_SELECTION,
    "test-bench": TEST_BENCH,
}
