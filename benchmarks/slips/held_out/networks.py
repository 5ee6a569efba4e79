"""Slips on the exercises of `solvers.networks`."""

from math import pi, sqrt

from benchmarks.slips.student import Times, Working, slip, unforeseen


def nearest_table_point(w: Working) -> tuple[float, float]:
    column = abs(w.pump_q - w.honest("point")[0]).argmin()
    return w.pump_q[column], w.pump_h[column]


FOURTH_POWER = slip(
    "fourth_power_for_fifth", pipe_k=lambda w, factor, length, d: w.honest("pipe_k")(factor, length, d) * d
)
PI_NOT_SQUARED = slip("pi_not_squared", pipe_k=Times(pi))

SLIPS = {
    "network-shapes": [
        slip("cubic_metres_per_hour_as_litres_per_second", loop_flow=Times(3.6)),
        slip("pressures_swapped", pressure_head=Times(-1)),
        slip(
            "vessel_pressure_added",
            graph_1="raised",
            HMT_1=lambda w: w.head_of(w.loop_pressure) + w.honest("HMT_1"),
        ),
        slip("bars_left_unconverted", suction_pressure=Times(1e-5), delivery_pressure=Times(1e-5)),
        slip("hour_of_sixty_seconds", loop_flow=Times(60)),
        slip("suction_pressure_forgotten", pressure_head=lambda w: w.head_of(w.delivery_pressure)),
        unforeseen("outlet_counted_again", transfer_minor_loss=lambda w: w.given.transfer_minor_loss + 1),
    ],
    "operating-point": [
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip(
            "minor_losses_over_the_fifth_power",
            K=lambda w: 8 * (w.friction_factor * w.length + w.minor_loss) / (pi**2 * w.g * w.diameter**5),
        ),
        slip("static_head_forgotten", terms=lambda w: (0, 0, w.K)),
        slip("centimetres_as_millimetres", diameter=Times(0.1)),
        slip("gravity_forgotten_in_power", power=lambda w, q, h: w.rho * q * h),
        slip("diameter_as_radius_in_the_area", K=Times(1 / 16)),
        unforeseen("system_curve_drawn_straight", system=lambda w, q: w.static_head + w.K * w.pump_q[-1] * q),
    ],
    "series-pipes": [
        FOURTH_POWER,
        slip("first_friction_factor_for_both", friction_factor_2=lambda w: w.friction_factor_1),
        slip("static_head_forgotten", terms=lambda w: (0, 0, w.K)),
        slip("whole_loss_for_the_second_pipe", dH2=lambda w: w.K * w.Q**2),
        slip("replaced_pipe_left_out", K2_new=0.0),
        PI_NOT_SQUARED,
        unforeseen(
            "head_kept_with_the_new_pipe",
            Q_new=lambda w: sqrt((w.H - w.static_head) / (w.K1 + w.K2_new)),
        ),
    ],
    "parallel-branches": [
        slip("threshold_with_the_other_branch", Q_start=lambda w: sqrt((w.level_2 - w.level_1) / w.K2)),
        slip("levels_forgotten_in_the_shares", share=lambda w, level, k: sqrt(w.HN / k)),
        FOURTH_POWER,
        slip("root_forgotten_in_the_threshold", Q_start=lambda w: (w.level_2 - w.level_1) / w.K1),
        slip("lengths_swapped", length_1=lambda w: w.given.length_2, length_2=lambda w: w.given.length_1),
        PI_NOT_SQUARED,
        unforeseen("flow_split_equally", relation="equal_flows", share=lambda w, level, k: w.Q / 2),
    ],
    "branched-network": [
        slip("common_pipe_left_out_of_the_curve", system=lambda w, q: w.node(q), HN=lambda w: w.H),
        slip("pump_head_at_the_node", HN=lambda w: w.H, share=lambda w, level, k: w.branch(w.HN, level, k)),
        slip("shares_at_the_pump_head", share=lambda w, level, k: w.branch(w.H, level, k)),
        slip("branch_diameter_for_the_common_pipe", diameter_0=lambda w: w.diameter_1),
        slip("two_of_2g_forgotten", pipe_k=Times(2)),
        slip(
            "common_length_added_to_the_branches",
            length_1=lambda w: w.given.length_1 + w.length_0,
            length_2=lambda w: w.given.length_2 + w.length_0,
        ),
        unforeseen("flow_split_equally", share=lambda w, level, k: w.Q / 2),
    ],
    "well-drawdown": [
        slip("lift_from_the_pump_depth", Hg=lambda w: w.pump_depth + w.tank_height),
        slip("drawdown_left_out_of_the_curve", terms=lambda w: (w.Hg, 0, w.K)),
        slip("well_loss_left_out_of_the_curve", terms=lambda w: (w.Hg, w.aquifer_loss, w.K)),
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip(
            "linear_term_squared",
            terms=lambda w: (w.Hg, 0, w.aquifer_loss + w.well_loss + w.K),
            drawdown=lambda w: (w.aquifer_loss + w.well_loss) * w.Q**2,
            Q_max=lambda w: sqrt(w.allowed_drawdown / (w.aquifer_loss + w.well_loss)),
        ),
        slip("greatest_flow_from_the_linear_term", Q_max=lambda w: w.allowed_drawdown / w.aquifer_loss),
        unforeseen(
            "nearest_point_of_the_table",
            Q=lambda w: nearest_table_point(w)[0],
            H=lambda w: nearest_table_point(w)[1],
        ),
    ],
}
