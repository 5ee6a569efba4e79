"""Held-out slips on several pumps."""

from math import sqrt

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "coupling": [
        slip("fittings_forgotten", minor_loss=0.0),
        slip(
            "diameter_squared_for_fourth",
            pipe_k=lambda w, factor, length, d, xi=0: w.honest("pipe_k")(factor, length, d, xi) * d**2,
        ),
        slip(
            "couplings_exchanged",
            parallel=lambda w: w.pump_curve.scaled(1, 2),
            series=lambda w: w.pump_curve.scaled(2, 1),
        ),
        slip("static_head_forgotten", terms=lambda w: (0, 0, w.K)),
        slip("flow_of_one_pump_for_the_total", Q_par=Times(0.5), H_par=lambda w: w.read_head(w.point_par[1])),
        slip("head_of_one_pump_for_the_total", H_ser=Times(0.5)),
        unforeseen(
            "single_pump_point_doubled",
            point_par=lambda w: (2 * w.pump_curve.meets(w.system)[0], w.pump_curve.meets(w.system)[1]),
            point_ser=lambda w: (w.pump_curve.meets(w.system)[0], 2 * w.pump_curve.meets(w.system)[1]),
            head_at=lambda w, point, q: w.read_head(point[1]),
        ),
    ],
    "unequal-pumps": [
        slip(
            "mean_of_efficiencies", overall=lambda w, a, eta_a, b, eta_b: (eta_a + eta_b) / 2 if b else eta_a
        ),
        slip("product_of_efficiencies_in_series", eta_ser=lambda w: w.eta_a(w.Q_ser) * w.eta_b(w.Q_ser)),
        slip(
            "efficiencies_weighted_directly",
            overall=lambda w, a, eta_a, b, eta_b: (a * eta_a + b * eta_b) / (a + b),
        ),
        slip("resistance_short_of_a_zero", resistance=Times(0.1)),
        slip("pump_a_doubled_in_series", series=lambda w: w.a.scaled(1, 2)),
        slip("flow_read_on_pump_a", Q_B=lambda w: w.read_wide(w.a.flow_at(w.point_par[1]))),
        unforeseen("flow_shared_equally", Q_B=lambda w: w.Q_par / 2),
    ],
    "pump-selection": [
        slip("suction_height_subtracted", static=lambda w: w.delivery_height - w.suction_height),
        slip("losses_forgotten_in_hmt", HMT=lambda w: w.static),
        slip("factor_3_65_forgotten", ns=Times(1 / 3.65)),
        slip("flow_left_in_litres_in_ns", ns=Times(sqrt(1000))),
        slip("efficiency_forgotten", P=lambda w: w.power(w.Q_F, w.H_F)),
        slip("required_head_in_power", P=lambda w: w.power(w.Q_F, w.HMT) / w.eta),
        unforeseen("system_drawn_level_at_the_hmt", terms=lambda w: (w.HMT, 0, 0)),
    ],
    "test-bench": [
        slip("bar_taken_for_ten_thousand_pa", head_of=Times(0.1)),
        slip("g_forgotten_in_head", head_of=lambda w, pressure: pressure / w.rho),
        slip("head_not_doubled", H_th1=lambda w: w.head_on(w.fast, w.time_1)),
        slip("fast_curve_for_both_pumps", slow=lambda w: w.fast),
        slip("slow_curve_in_the_second_trial", Q_th2=lambda w: 2 * w.flow_on(w.slow, w.pressure_2)),
        slip(
            "point_taken_from_the_other_run",
            Q=lambda w: w.flow_of(w.slow_times[2]),
            H=lambda w: w.head_of(w.slow_pressures[2]),
        ),
        unforeseen(
            "heads_read_at_half_the_flow",
            head_on=lambda w, run, time: w.read_head(run(w.flow_of(time) / 2)),
        ),
    ],
}
