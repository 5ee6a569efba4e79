"""Held-out slips on system curves and operating points."""

from math import pi, sqrt

import numpy as np

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "network-shapes": [
        slip("cubic_metres_an_hour_taken_for_litres", loop_flow=Times(3.6)),
        slip("vessel_pressure_added", HMT_1=lambda w: w.honest("HMT_1") + w.head_of(w.loop_pressure)),
        slip("pressures_reversed", pressure_head=Times(-1)),
        slip("pressures_left_in_bar", suction_pressure=Times(1e-5), delivery_pressure=Times(1e-5)),
        slip("fittings_forgotten", loop_minor_loss=0.0, transfer_minor_loss=0.0),
        slip(
            "pressure_head_dropped_from_hmt", HMT_2=lambda w: w.static_head + w.loss(w.K_2, w.transfer_flow)
        ),
        unforeseen(
            "fittings_added_outside_the_bracket",
            pipe_k=lambda w, factor, length, d, xi=0: 8 * factor * length / (pi**2 * w.g * d**5) + xi,
        ),
    ],
    "operating-point": [
        slip("centimetres_taken_for_millimetres", diameter=Times(0.1)),
        slip("outlet_counted_twice", minor_loss=lambda w: w.given.minor_loss + 1),
        slip("pi_not_squared", pipe_k=Times(pi)),
        slip(
            "diameter_to_the_fifth_for_fittings",
            K=lambda w: w.pipe_k(w.friction_factor, w.length, w.diameter, w.minor_loss / w.diameter),
        ),
        slip("system_drawn_from_the_origin", terms=lambda w: (0, 0, w.K)),
        slip("static_head_in_power", P=lambda w: w.power(w.Q, w.static_head)),
        unforeseen(
            "nearest_column_for_the_crossing",
            point=lambda w: min(
                zip(w.pump_q.tolist(), w.pump_h.tolist(), strict=True),
                key=lambda column: abs(column[1] - w.system(column[0])),
            ),
        ),
    ],
    "series-pipes": [
        slip("diameter_to_the_fourth", friction=lambda w, factor, length, d: factor * length),
        slip("first_friction_factor_for_both", friction_factor_2=lambda w: w.friction_factor_1),
        slip("g_forgotten_in_k", pipe_k=Times(9.81)),
        slip("static_head_forgotten", terms=lambda w: (0, 0, w.K)),
        slip("whole_loss_for_the_second_pipe", dH2=lambda w: w.K * w.Q**2),
        slip(
            "friction_factor_not_replaced",
            K2_new=lambda w: w.pipe_k(w.friction_factor_2, w.length_2, w.diameter_1),
        ),
        unforeseen(
            "head_kept_after_the_change", Q_new=lambda w: sqrt((w.H - w.static_head) / (w.K1 + w.K2_new))
        ),
    ],
    "parallel-branches": [
        slip("radius_for_diameter", diameter_1=Times(0.5), diameter_2=Times(0.5)),
        slip("first_length_for_both", length_2=lambda w: w.length_1),
        slip("two_g_for_g", pipe_k=Times(0.5)),
        slip("second_k_in_starting_flow", Q_start=lambda w: sqrt((w.level_2 - w.level_1) / w.K2)),
        slip("lower_level_forgotten_in_starting_flow", Q_start=lambda w: sqrt(w.level_2 / w.K1)),
        slip("levels_forgotten_in_shares", share=lambda w, level, k: sqrt(w.HN / k)),
        unforeseen(
            "each_branch_crossed_with_the_pump",
            share=lambda w, level, k: w.read_flow(w.pump_curve.meets(lambda q: level + k * q**2)[0]),
            Q2=lambda w: w.share(w.level_2, w.K2),
            Q=lambda w: w.Q1 + w.Q2,
            H=lambda w: w.read_head(w.pump_curve(w.Q)),
        ),
    ],
    "branched-network": [
        slip("eight_forgotten_in_k", pipe_k=Times(1 / 8)),
        slip("branch_diameter_for_the_main", diameter_0=lambda w: w.diameter_1),
        slip("main_left_out_of_the_system", system=lambda w, q: w.node(q)),
        slip("pump_head_at_the_node", HN=lambda w: w.H),
        slip("main_loss_added_at_the_node", HN=lambda w: w.H + w.K0 * w.Q**2),
        slip("levels_exchanged", level_1=lambda w: w.given.level_2, level_2=lambda w: w.given.level_1),
        unforeseen(
            "branches_merged_above_the_higher_level",
            node=lambda w, q: w.level_2 + np.square(q / (w.K1**-0.5 + w.K2**-0.5)),
        ),
    ],
    "well-drawdown": [
        slip("pump_depth_for_water_depth", Hg=lambda w: w.pump_depth + w.tank_height),
        slip("fittings_forgotten", minor_loss=0.0),
        slip("drawdown_left_out_of_the_system", terms=lambda w: (w.Hg, 0, w.K)),
        slip("well_loss_left_out_of_the_system", terms=lambda w: (w.Hg, w.aquifer_loss, w.K)),
        slip(
            "flow_left_in_litres_in_drawdown",
            drawdown=lambda w: w.aquifer_loss * 1e3 * w.Q + w.well_loss * (1e3 * w.Q) ** 2,
        ),
        slip("two_forgotten_in_the_root", Q_max=Times(2)),
        unforeseen(
            "greatest_drawdown_taken_as_constant", terms=lambda w: (w.Hg + w.allowed_drawdown, 0, w.K)
        ),
    ],
}
