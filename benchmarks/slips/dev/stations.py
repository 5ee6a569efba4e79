"""Slips on the exercises of `solvers.stations`."""

import numpy as np

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "coupling": [
        slip("static_head_forgotten", static_head=0.0),
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip("k_a_power_of_ten_low", K=Times(0.1)),
        slip("flow_doubled_in_series_too", series=lambda w: w.pump_curve.scaled(2, 2)),
        unforeseen(
            "lone_point_doubled",
            point_par=lambda w: np.multiply(w.pump_curve.meets(w.system), (2, 1)),
            point_ser=lambda w: np.multiply(w.pump_curve.meets(w.system), (1, 2)),
            head_at=lambda w, point, q: w.read_head(point[1]),
        ),
    ],
    "unequal-pumps": [
        slip("static_head_forgotten", static_head=0.0),
        slip("flow_of_a_for_b", Q_B=lambda w: w.read_wide(w.a.flow_at(w.point_par[1]))),
        slip(
            "efficiency_rows_exchanged",
            pump_a_eta=lambda w: w.given.pump_b_eta,
            pump_b_eta=lambda w: w.given.pump_a_eta,
        ),
        slip(
            "overall_efficiency_inverted",
            overall=lambda w, a, eta_a, b, eta_b: 1 / w.honest("overall")(a, eta_a, b, eta_b),
        ),
        unforeseen(
            "plain_mean_of_efficiencies",
            overall=lambda w, a, eta_a, b, eta_b: (eta_a + eta_b) / 2 if b else eta_a,
        ),
    ],
    "pump-selection": [
        slip("factor_3_65_forgotten", ns=Times(1 / 3.65)),
        slip("losses_forgotten", head_loss=0.0),
        slip("suction_forgotten", static=lambda w: w.delivery_height),
        slip("power_at_the_wanted_duty", P=lambda w: w.power(w.flow, w.HMT) / w.eta),
        unforeseen(
            "best_peak_of_the_catalogue",
            pump=lambda w: max(w.points, key=lambda pump: getattr(w, f"{pump}_efficiency").max()),
        ),
    ],
    "test-bench": [
        slip("g_forgotten", head_of=Times(9.81)),
        slip("one_pump_only", H_th1=Times(0.5), Q_th2=Times(0.5)),
        slip("both_at_full_speed", slow=lambda w: w.fast),
        slip("means_for_sums", H_th3=Times(0.5), Q_th4=Times(0.5)),
        unforeseen(
            "measurements_given_as_predictions",
            H_th1=lambda w: w.head_of(w.pressure_1),
            Q_th2=lambda w: w.flow_of(w.time_2),
            H_th3=lambda w: w.head_of(w.pressure_3),
            Q_th4=lambda w: w.flow_of(w.time_4),
        ),
    ],
}
