"""Slips on the exercises of `solvers.stations`."""

from math import sqrt

import numpy as np

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "coupling": [
        slip(
            "couplings_swapped", parallel=lambda w: w.honest("series"), series=lambda w: w.honest("parallel")
        ),
        slip("flow_of_one_pump", Q_par=Times(0.5), H_par=lambda w: w.read_head(w.point_par[1])),
        slip("head_of_one_pump", H_ser=Times(0.5)),
        slip("static_head_forgotten", terms=lambda w: (0, 0, w.K)),
        slip("centimetres_as_millimetres", diameter=Times(0.1)),
        slip("head_doubled_in_parallel_too", parallel=lambda w: w.pump_curve.scaled(2, 2)),
        unforeseen(
            "point_of_one_pump_doubled",
            Q_ser=lambda w: w.read_flow(w.pump_curve.meets(w.system)[0]),
            H_par=lambda w: w.read_head(w.pump_curve.meets(w.system)[1]),
            Q_par=lambda w: 2 * w.Q_ser,
            H_ser=lambda w: 2 * w.H_par,
        ),
    ],
    "unequal-pumps": [
        slip("half_the_flow_for_each", Q_B=lambda w: w.Q_par / 2),
        slip(
            "efficiencies_at_the_total_flow",
            eta_par=lambda w: w.overall(w.Q_A, w.eta_a(w.Q_par), w.Q_B, w.eta_b(w.Q_par)),
        ),
        slip("first_pump_twice_in_series", series=lambda w: w.a.scaled(1, 2)),
        slip("efficiencies_multiplied", overall=lambda w, a, eta_a, b, eta_b: eta_a * eta_b if b else eta_a),
        slip(
            "efficiency_rows_swapped",
            pump_a_eta=lambda w: w.given.pump_b_eta,
            pump_b_eta=lambda w: w.given.pump_a_eta,
        ),
        slip("second_pump_twice_in_parallel", parallel=lambda w: w.b.scaled(2, 1)),
        unforeseen(
            "efficiencies_averaged", overall=lambda w, a, eta_a, b, eta_b: (eta_a + eta_b) / 2 if b else eta_a
        ),
    ],
    "pump-selection": [
        slip("suction_height_forgotten", static=lambda w: w.delivery_height),
        slip("power_at_the_requested_point", P=lambda w: w.power(w.flow, w.HMT) / w.eta),
        slip("constant_of_specific_speed_forgotten", ns=Times(1 / 3.65)),
        slip("flow_left_in_litres", ns=Times(sqrt(1000))),
        slip("suction_height_subtracted", static=lambda w: w.delivery_height - w.suction_height),
        slip("curve_starts_at_the_total_head", terms=lambda w: (w.HMT, 0, w.K)),
        unforeseen("losses_taken_as_constant", terms=lambda w: (w.HMT, 0, 0)),
    ],
    "test-bench": [
        slip("bar_as_ten_metres", head_of=lambda w, pressure: pressure / 1e4),
        slip(
            "coupling_laws_swapped",
            H_th1=lambda w: w.head_on(w.fast, 2 * w.time_1),
            Q_th2=lambda w: w.flow_on(w.fast, w.pressure_2 / 2),
            H_th3=lambda w: w.head_on(w.fast.in_parallel(w.slow), w.time_3),
            Q_th4=lambda w: w.flow_on(w.fast.in_series(w.slow), w.pressure_4),
        ),
        slip("both_pumps_at_full_speed", slow=lambda w: w.fast),
        slip(
            "third_point_of_the_other_run",
            Q=lambda w: w.flow_of(w.slow_times[2]),
            H=lambda w: w.head_of(w.slow_pressures[2]),
        ),
        slip(
            "time_over_volume",
            flow_of=lambda w, time: time / (1000 * w.volume) / 1000,
            widest=lambda w: w.flow_of(w.slow_times.max()),
            run=lambda w, times, pressures: w.curve(
                w.flow_of(np.sort(times)), w.head_of(pressures[times.argsort()])
            ),
            flow_on=lambda w, run, pressure: w.read_flow(np.interp(w.head_of(pressure), run.y, run.x)),
        ),
        slip("bar_as_ten_thousand_pascals", head_of=Times(0.1)),
        unforeseen(
            "measured_values_for_predicted",
            H_th1=lambda w: w.head_of(w.pressure_1),
            Q_th2=lambda w: w.flow_of(w.time_2),
            H_th3=lambda w: w.head_of(w.pressure_3),
            Q_th4=lambda w: w.flow_of(w.time_4),
        ),
    ],
}
