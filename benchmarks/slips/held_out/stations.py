"""Slips on the exercises of `solvers.stations`."""

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "coupling": [
        slip("fittings-left-out", minor_loss=0.0),
        slip(
            "area-not-squared",
            pipe_k=lambda w, factor, length, d, xi: (
                (w.friction(factor, length, d) + xi) / (2 * w.g * w.area(d))
            ),
        ),
        slip(
            "resistance-for-litres-a-second",
            K=Times(1e-6),
            system=lambda w, q: w.static_head + w.K * (1000 * q) ** 2,
        ),
        slip("one-pumps-flow-in-parallel", Q_par=Times(0.5), H_par=lambda w: w.read_head(w.point_par[1])),
        slip("series-head-doubled-again", H_ser=Times(2)),
        unforeseen(
            "lone-operating-point-doubled",
            point_par=lambda w: (2 * w.pump_curve.meets(w.system)[0], w.pump_curve.meets(w.system)[1]),
            point_ser=lambda w: (w.pump_curve.meets(w.system)[0], 2 * w.pump_curve.meets(w.system)[1]),
            head_at=lambda w, point, q: w.read_head(point[1]),
        ),
    ],
    "unequal-pumps": [
        slip("system-curve-from-the-origin", static_head=0.0),
        slip(
            "shares-times-the-efficiencies",
            overall=lambda w, a, eta_a, b, eta_b: (a * eta_a + b * eta_b) / (a + b),
        ),
        slip(
            "efficiency-rows-swapped",
            pump_a_eta=lambda w: w.given.pump_b_eta,
            pump_b_eta=lambda w: w.given.pump_a_eta,
        ),
        slip("parallel-head-counted-twice", H_par=Times(2)),
        slip("flow-read-on-the-other-pump", Q_B=lambda w: w.read_wide(w.a.flow_at(w.point_par[1]))),
        unforeseen(
            "efficiencies-multiplied", overall=lambda w, a, eta_a, b, eta_b: eta_a * eta_b if b else eta_a
        ),
    ],
    "pump-selection": [
        slip("suction-height-subtracted", static=lambda w: w.delivery_height - w.suction_height),
        slip("total-head-without-the-losses", HMT=lambda w: w.static),
        slip("specific-speed-without-3.65", ns=Times(1 / 3.65)),
        slip("hydraulic-power-as-absorbed", P=lambda w: w.power(w.Q_F, w.H_F)),
        slip("power-at-the-requested-point", P=lambda w: w.power(w.flow, w.HMT) / w.eta),
        unforeseen("system-curve-drawn-level", terms=lambda w: (w.HMT, 0, 0)),
    ],
    "test-bench": [
        slip("heads-without-g", head_of=lambda w, pressure: pressure / w.rho),
        slip(
            "third-point-of-the-other-run",
            Q=lambda w: w.flow_of(w.slow_times[2]),
            H=lambda w: w.head_of(w.slow_pressures[2]),
        ),
        slip("twin-pumps-not-doubled", H_th1=Times(0.5), Q_th2=Times(0.5)),
        slip("both-pumps-at-full-speed", slow=lambda w: w.fast),
        slip(
            "series-read-at-half-the-flow",
            head_on=lambda w, run, time: w.read_head(run(w.flow_of(time) / 2)),
        ),
        unforeseen(
            "measured-values-as-predictions",
            H_th1=lambda w: w.head_of(w.pressure_1),
            Q_th2=lambda w: w.flow_of(w.time_2),
            H_th3=lambda w: w.head_of(w.pressure_3),
            Q_th4=lambda w: w.flow_of(w.time_4),
        ),
    ],
}
