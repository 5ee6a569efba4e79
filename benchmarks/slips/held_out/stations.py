"""Slips on the exercises of `solvers.stations`."""

from math import sqrt

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "coupling": [
        slip("fourth_power_for_the_fifth", friction=lambda w, factor, length, d: factor * length),
        slip("two_g_under_the_eight", K=Times(0.5)),
        slip("head_of_one_pump_in_series", H_ser=Times(0.5)),
        slip("length_in_kilometres", length=Times(1e-3)),
        unforeseen(
            "one_pipe_for_each_pump_in_parallel",
            point_par=lambda w: w.parallel.meets(lambda q: w.system(q / 2)),
            H_par=lambda w: w.read_head(w.point_par[1]),
        ),
    ],
    "unequal-pumps": [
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
    ],
    "pump-selection": [
        slip("losses_subtracted", HMT=lambda w: w.static - w.head_loss),
        slip("root_forgotten", ns=lambda w: 3.65 * w.speed * w.flow / w.HMT**0.75),
        slip("efficiency_forgotten", P=lambda w: w.power(w.Q_F, w.H_F)),
        slip("whole_head_at_the_origin_of_the_system", terms=lambda w: (w.HMT, 0, w.K)),
        unforeseen(
            "exponent_typed_without_brackets", ns=lambda w: 3.65 * w.speed * sqrt(w.flow) / w.HMT**3 / 4
        ),
    ],
    "test-bench": [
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
