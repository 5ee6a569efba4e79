"""Slips on the exercises of `solvers.stations`."""

from math import pi, sqrt

import numpy as np

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "coupling": [
        slip("head_doubled_in_parallel_too", parallel=lambda w: w.pump_curve.scaled(2, 2)),
        slip("centimetres_as_millimetres", diameter=Times(0.1)),
        slip("flow_of_one_pump", Q_par=Times(0.5), H_par=lambda w: w.read_head(w.point_par[1])),
        slip("static_head_forgotten", static_head=0.0),
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip("k_a_power_of_ten_low", K=Times(0.1)),
        slip("flow_doubled_in_series_too", series=lambda w: w.pump_curve.scaled(2, 2)),
        slip("diameter_in_cm", diameter=Times(100)),
        slip("pi_not_squared", K=Times(pi)),
        slip("flow_of_one_pump_in_parallel", Q_par=Times(0.5), H_par=lambda w: w.read_head(w.point_par[1])),
        slip("losses_subtracted", terms=lambda w: (w.static_head, 0, -w.K)),
        unforeseen(
            "lone_point_doubled",
            point_par=lambda w: np.multiply(w.pump_curve.meets(w.system), (2, 1)),
            point_ser=lambda w: np.multiply(w.pump_curve.meets(w.system), (1, 2)),
            head_at=lambda w, point, q: w.read_head(point[1]),
        ),
        unforeseen(
            "couplings_exchanged",
            parallel=lambda w: w.honest("series"),
            series=lambda w: w.honest("parallel"),
        ),
        slip("fourth_power_for_the_fifth", friction=lambda w, factor, length, d: factor * length),
        slip("two_g_under_the_eight", K=Times(0.5)),
        slip("head_of_one_pump_in_series", H_ser=Times(0.5)),
        slip("length_in_kilometres", length=Times(1e-3)),
        unforeseen(
            "one_pipe_for_each_pump_in_parallel",
            point_par=lambda w: w.parallel.meets(lambda q: w.system(q / 2)),
            H_par=lambda w: w.read_head(w.point_par[1]),
        ),
        slip(
            "area_not_squared",
            pipe_k=lambda w, factor, length, d, xi: (
                (w.friction(factor, length, d) + xi) / (2 * w.g * w.area(d))
            ),
        ),
        slip(
            "resistance_for_litres_a_second",
            K=Times(1e-6),
            system=lambda w, q: w.static_head + w.K * (1000 * q) ** 2,
        ),
        slip("series_head_doubled_again", H_ser=Times(2)),
    ],
    "unequal-pumps": [
        slip("second_pump_twice_in_parallel", parallel=lambda w: w.b.scaled(2, 1)),
        slip("first_pump_twice_in_series", series=lambda w: w.a.scaled(1, 2)),
        slip(
            "efficiencies_at_the_total_flow",
            eta_par=lambda w: w.overall(w.Q_A, w.eta_a(w.Q_par), w.Q_B, w.eta_b(w.Q_par)),
        ),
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
        slip("efficiencies_multiplied", overall=lambda w, a, eta_a, b, eta_b: eta_a * eta_b if b else eta_a),
        slip("pump_a_twice", pump_b_h=lambda w: w.pump_a_h),
        slip("resistance_a_power_of_ten_low", resistance=Times(0.1)),
        slip(
            "static_head_twice_in_series",
            point_ser=lambda w: w.series.meets(lambda q: w.system(q) + w.static_head),
            H_ser=lambda w: w.read_head(w.point_ser[1]),
        ),
        unforeseen(
            "plain_mean_of_efficiencies",
            overall=lambda w, a, eta_a, b, eta_b: (eta_a + eta_b) / 2 if b else eta_a,
        ),
        unforeseen(
            "best_efficiencies_of_the_table",
            eta_a=lambda w, q: w.pump_a_eta.max(),
            eta_b=lambda w, q: w.pump_b_eta.max(),
        ),
        slip(
            "shares_multiplied_by_efficiencies",
            overall=lambda w, a, eta_a, b, eta_b: (a * eta_a + b * eta_b) / (a + b),
        ),
        slip("total_flow_for_pump_a", Q_A=lambda w: w.Q_par),
        slip("resistance_doubled_for_two_pumps", resistance=Times(2)),
        slip(
            "losses_alone_for_the_heads",
            H_ser=lambda w: w.resistance * w.Q_ser**2,
            H_par=lambda w: w.resistance * w.Q_par**2,
        ),
        unforeseen(
            "lone_flows_added_in_parallel",
            Q_A=lambda w: w.read_wide(w.a.meets(w.system)[0]),
            Q_B=lambda w: w.read_wide(w.b.meets(w.system)[0]),
            Q_par=lambda w: w.Q_A + w.Q_B,
            H_par=lambda w: w.system(w.Q_par),
        ),
        slip("parallel_head_counted_twice", H_par=Times(2)),
    ],
    "pump-selection": [
        slip("curve_starts_at_the_total_head", terms=lambda w: (w.HMT, 0, w.K)),
        slip("factor_3_65_forgotten", ns=Times(1 / 3.65)),
        slip("losses_forgotten", head_loss=0.0),
        slip("suction_forgotten", static=lambda w: w.delivery_height),
        slip("power_at_the_wanted_duty", P=lambda w: w.power(w.flow, w.HMT) / w.eta),
        slip("suction_subtracted", static=lambda w: w.delivery_height - w.suction_height),
        slip("ns_with_litres", ns=Times(sqrt(1000))),
        slip("efficiency_multiplied", P=lambda w: w.power(w.Q_F, w.H_F) * w.eta),
        slip("ns_with_the_static_head", ns=lambda w: 3.65 * w.speed * sqrt(w.flow) / w.static**0.75),
        unforeseen(
            "best_peak_of_the_catalogue",
            pump=lambda w: max(w.points, key=lambda pump: getattr(w, f"{pump}_efficiency").max()),
        ),
        unforeseen("level_line_for_the_system", terms=lambda w: (w.HMT, 0, 0)),
        slip("losses_subtracted", HMT=lambda w: w.static - w.head_loss),
        slip("root_forgotten", ns=lambda w: 3.65 * w.speed * w.flow / w.HMT**0.75),
        slip("efficiency_forgotten", P=lambda w: w.power(w.Q_F, w.H_F)),
        slip("whole_head_at_the_origin_of_the_system", terms=lambda w: (w.HMT, 0, w.K)),
        unforeseen(
            "exponent_typed_without_brackets", ns=lambda w: 3.65 * w.speed * sqrt(w.flow) / w.HMT**3 / 4
        ),
        slip("total_head_without_the_losses", HMT=lambda w: w.static),
    ],
    "test-bench": [
        slip(
            "coupling_laws_swapped",
            H_th1=lambda w: w.head_on(w.fast, 2 * w.time_1),
            Q_th2=lambda w: w.flow_on(w.fast, w.pressure_2 / 2),
            H_th3=lambda w: w.head_on(w.fast.in_parallel(w.slow), w.time_3),
            Q_th4=lambda w: w.flow_on(w.fast.in_series(w.slow), w.pressure_4),
        ),
        slip("g_forgotten", head_of=Times(9.81)),
        slip("one_pump_only", H_th1=Times(0.5), Q_th2=Times(0.5)),
        slip("both_at_full_speed", slow=lambda w: w.fast),
        slip("means_for_sums", H_th3=Times(0.5), Q_th4=Times(0.5)),
        slip("bar_as_ten_thousand_pascals", head_of=Times(0.1)),
        slip("volume_of_one_litre", volume=Times(0.1)),
        slip("pressure_left_in_bar", head_of=Times(1e-5)),
        slip("atmosphere_added", head_of=lambda w, pressure: (pressure + 1e5) / (w.rho * w.g)),
        unforeseen(
            "measurements_given_as_predictions",
            H_th1=lambda w: w.head_of(w.pressure_1),
            Q_th2=lambda w: w.flow_of(w.time_2),
            H_th3=lambda w: w.head_of(w.pressure_3),
            Q_th4=lambda w: w.flow_of(w.time_4),
        ),
        unforeseen(
            "third_point_of_the_wrong_run",
            Q=lambda w: w.flow_of(w.slow_times[2]),
            H=lambda w: w.head_of(w.slow_pressures[2]),
        ),
        slip("time_over_volume", Q=lambda w: w.fast_times[2] / (1000 * w.volume) / 1000),
        slip("rho_forgotten", head_of=Times(1000)),
        slip(
            "slow_run_twice",
            H_th3=lambda w: 2 * w.head_on(w.slow, w.time_3),
            Q_th4=lambda w: 2 * w.flow_on(w.slow, w.pressure_4),
        ),
        slip(
            "half_the_flow_through_each_pump_in_series",
            head_on=lambda w, run, time: w.read_head(run(w.flow_of(time) / 2)),
        ),
        unforeseen(
            "first_point_doubled_for_the_predictions", H_th1=lambda w: 2 * w.H, Q_th2=lambda w: 2 * w.Q
        ),
    ],
}
