"""Slips on the exercises of `solvers.stations`."""

from math import pi, sqrt

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "coupling": [
        slip("diameter_in_cm", diameter=Times(100)),
        slip("pi_not_squared", K=Times(pi)),
        slip("flow_of_one_pump_in_parallel", Q_par=Times(0.5), H_par=lambda w: w.read_head(w.point_par[1])),
        slip("losses_subtracted", terms=lambda w: (w.static_head, 0, -w.K)),
        unforeseen(
            "couplings_exchanged",
            parallel=lambda w: w.honest("series"),
            series=lambda w: w.honest("parallel"),
        ),
    ],
    "unequal-pumps": [
        slip("efficiencies_multiplied", overall=lambda w, a, eta_a, b, eta_b: eta_a * eta_b if b else eta_a),
        slip("pump_a_twice", pump_b_h=lambda w: w.pump_a_h),
        slip("resistance_a_power_of_ten_low", resistance=Times(0.1)),
        slip(
            "static_head_twice_in_series",
            point_ser=lambda w: w.series.meets(lambda q: w.system(q) + w.static_head),
            H_ser=lambda w: w.read_head(w.point_ser[1]),
        ),
        unforeseen(
            "best_efficiencies_of_the_table",
            eta_a=lambda w, q: w.pump_a_eta.max(),
            eta_b=lambda w, q: w.pump_b_eta.max(),
        ),
    ],
    "pump-selection": [
        slip("suction_subtracted", static=lambda w: w.delivery_height - w.suction_height),
        slip("ns_with_litres", ns=Times(sqrt(1000))),
        slip("efficiency_multiplied", P=lambda w: w.power(w.Q_F, w.H_F) * w.eta),
        slip("ns_with_the_static_head", ns=lambda w: 3.65 * w.speed * sqrt(w.flow) / w.static**0.75),
        unforeseen("level_line_for_the_system", terms=lambda w: (w.HMT, 0, 0)),
    ],
    "test-bench": [
        slip("bar_as_ten_thousand_pascals", head_of=Times(0.1)),
        slip("volume_of_one_litre", volume=Times(0.1)),
        slip("pressure_left_in_bar", head_of=Times(1e-5)),
        slip("atmosphere_added", head_of=lambda w, pressure: (pressure + 1e5) / (w.rho * w.g)),
        unforeseen(
            "third_point_of_the_wrong_run",
            Q=lambda w: w.flow_of(w.slow_times[2]),
            H=lambda w: w.head_of(w.slow_pressures[2]),
        ),
    ],
}
