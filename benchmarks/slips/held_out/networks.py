"""Slips on the exercises of `solvers.networks`."""

from math import pi, sqrt

import numpy as np

from benchmarks.slips.student import Times, slip, unforeseen

HEADS = np.linspace(0, 400, 8001)  # m

SLIPS = {
    "network-shapes": [
        slip("pressure_over_rho_alone", head_of=Times(9.81)),
        slip("suction_pressure_forgotten", pressure_head=lambda w: w.head_of(w.delivery_pressure)),
        slip(
            "fifth_power_for_the_fourth",
            pipe_k=lambda w, factor, length, d, xi: w.honest("pipe_k")(factor, length, d, xi) / d,
        ),
        slip(
            "geometric_height_in_the_last_head",
            HMT_2=lambda w: w.static_head + w.loss(w.K_2, w.transfer_flow),
        ),
        unforeseen("loop_length_doubled_for_the_return", loop_length=Times(2)),
    ],
    "operating-point": [
        slip("pi_not_squared", K=Times(pi)),
        slip("radius_for_the_diameter", diameter=Times(0.5)),
        slip("power_with_the_static_head", P=lambda w: w.power(w.Q, w.static_head)),
        slip("friction_factor_ten_times", friction_factor=Times(10)),
        unforeseen(
            "denominator_typed_without_brackets",
            pipe_k=lambda w, factor, length, d, xi: (
                8 * (w.friction(factor, length, d) + xi) / pi**2 * w.g * d**4
            ),
        ),
    ],
    "series-pipes": [
        slip("fourth_power_for_the_fifth", friction=lambda w, factor, length, d: factor * length),
        slip("static_head_forgotten", static_head=0.0),
        slip("flow_in_litres_in_the_loss", dH2=Times(1e6)),
        slip(
            "new_section_alone",
            Q_new=lambda w: w.read_flow(w.pump_curve.meets(lambda q: w.static_head + w.K2_new * q**2)[0]),
        ),
        unforeseen("mean_of_the_two_resistances", joined=lambda w, first, second: (first + second) / 2),
    ],
    "parallel-branches": [
        slip("g_missing_from_k", pipe_k=Times(9.81)),
        slip("lengths_exchanged", length_1=lambda w: w.given.length_2, length_2=lambda w: w.given.length_1),
        slip("levels_added_at_the_start", Q_start=lambda w: sqrt((w.level_2 + w.level_1) / w.K1)),
        slip("lower_level_in_both_shares", Q2=lambda w: w.branch(w.HN, w.level_1, w.K2)),
        unforeseen(
            "pump_crossed_with_each_branch_alone",
            Q1=lambda w: w.read_flow(w.pump_curve.meets(lambda q: w.level_1 + w.K1 * q**2)[0]),
            Q2=lambda w: w.read_flow(w.pump_curve.meets(lambda q: w.level_2 + w.K2 * q**2)[0]),
            Q=lambda w: w.Q1 + w.Q2,
            H=lambda w: w.read_head(w.pump_curve(w.Q)),
        ),
    ],
    "branched-network": [
        slip("diameters_in_mm", diameter_0=Times(1000), diameter_1=Times(1000), diameter_2=Times(1000)),
        slip("pi_not_squared", pipe_k=Times(pi)),
        slip("branch_resistance_for_the_common_loss", HN=lambda w: w.H - w.K1 * w.Q**2),
        slip("root_forgotten_in_the_shares", share=lambda w, level, k: (w.HN - level) / k),
        unforeseen(
            "common_pipe_added_to_each_branch",
            system=lambda w, q: np.interp(
                q, w.branch(HEADS, w.level_1, w.K0 + w.K1) + w.branch(HEADS, w.level_2, w.K0 + w.K2), HEADS
            ),
            HN=lambda w: w.H - w.K0 * w.Q**2,
        ),
    ],
    "well-drawdown": [
        slip("water_depth_forgotten", Hg=lambda w: w.tank_height),
        slip("square_term_left_out_of_the_drawdown", drawdown=lambda w: w.aquifer_loss * w.Q),
        slip(
            "four_missing_from_the_discriminant",
            root=lambda w: sqrt(w.aquifer_loss**2 + w.well_loss * w.allowed_drawdown),
        ),
        slip("sixteen_for_eight", K=Times(2)),
        unforeseen("all_the_head_above_hg_taken_for_drawdown", drawdown=lambda w: w.H - w.Hg),
    ],
}
