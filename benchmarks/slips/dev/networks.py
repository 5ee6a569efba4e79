"""Slips on the exercises of `solvers.networks`."""

from math import pi, sqrt

import numpy as np

from benchmarks.slips.student import Times, slip, transposed, unforeseen

HEADS = np.linspace(0, 400, 8001)  # m


def in_parallel(first: float, second: float) -> float:
    return (1 / sqrt(first) + 1 / sqrt(second)) ** -2


SLIPS = {
    "network-shapes": [
        slip("pressures_in_bar", suction_pressure=Times(1e-5), delivery_pressure=Times(1e-5)),
        slip("pressures_added", pressure_head=lambda w: w.head_of(w.delivery_pressure + w.suction_pressure)),
        slip("flow_not_squared", loss=lambda w, k, q: k * q),
        slip(
            "fifth_power_under_all",
            pipe_k=lambda w, factor, length, d, xi: 8 * (factor * length + xi) / (pi**2 * w.g * d**5),
        ),
        slip("loop_flow_as_litres_a_second", loop_flow=Times(3.6)),
        slip("minor_losses_forgotten", loop_minor_loss=0.0, transfer_minor_loss=0.0),
        slip("pi_not_squared", pipe_k=Times(pi)),
        slip("pressure_difference_reversed", pressure_head=Times(-1)),
        unforeseen("friction_factor_from_the_other_table", transfer_friction=lambda w: w.loop_friction),
        unforeseen(
            "vessel_pressure_as_static_head",
            HMT_1=lambda w: w.honest("HMT_1") + w.head_of(w.loop_pressure),
            graph_1="raised",
        ),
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
        unforeseen("system_curve_drawn_straight", system=lambda w, q: w.static_head + w.K * w.pump_q[-1] * q),
        slip("centimetres_as_millimetres", diameter=Times(0.1)),
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip("power_with_litres", P=Times(1000)),
        slip("sixteen_for_eight", K=Times(2)),
        slip("g_missing_from_k", K=Times(9.81)),
        slip("fourth_power_for_the_fifth", friction=lambda w, factor, length, d: factor * length),
        slip("static_head_forgotten", static_head=0.0),
        slip("power_without_g", power=Times(1 / 9.81)),
        unforeseen(
            "nearest_column_of_the_table",
            point=lambda w: min(
                zip(w.pump_q, w.pump_h, strict=True), key=lambda p: abs(p[1] - w.system(p[0]))
            ),
        ),
        unforeseen(
            "flow_read_a_centimetre_off", read_flow=lambda w, q: w.honest("read_flow")(q) + w.widest / 15
        ),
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
        slip(
            "fittings_over_the_fifth_power_too",
            pipe_k=lambda w, factor, length, d, xi: 8 * (factor * length + xi) / (pi**2 * w.g * d**5),
        ),
    ],
    "series-pipes": [
        unforeseen(
            "head_kept_with_the_new_pipe",
            Q_new=lambda w: sqrt((w.H - w.static_head) / (w.K1 + w.K2_new)),
        ),
        slip("pi_not_squared", pipe_k=Times(pi)),
        slip("static_head_twice", terms=lambda w: (2 * w.static_head, 0, w.K)),
        slip("whole_loss_for_section_2", dH2=lambda w: w.K * w.Q**2),
        slip("first_length_for_both", length_2=lambda w: w.length_1),
        slip("first_friction_factor_for_both", friction_factor_2=lambda w: w.friction_factor_1),
        slip("diameters_in_mm", diameter_1=Times(1000), diameter_2=Times(1000)),
        slip("eight_forgotten", pipe_k=Times(1 / 8)),
        slip(
            "new_section_keeps_its_friction",
            K2_new=lambda w: w.pipe_k(w.friction_factor_2, w.length_2, w.diameter_1),
        ),
        unforeseen("k2_digits_transposed", K2=lambda w: transposed(w.honest("K2"))),
        unforeseen(
            "joined_as_parallel_resistors", joined=lambda w, first, second: first * second / (first + second)
        ),
        slip("fourth_power_for_the_fifth", friction=lambda w, factor, length, d: factor * length),
        slip("static_head_forgotten", static_head=0.0),
        slip("flow_in_litres_in_the_loss", dH2=Times(1e6)),
        slip(
            "new_section_alone",
            Q_new=lambda w: w.read_flow(w.pump_curve.meets(lambda q: w.static_head + w.K2_new * q**2)[0]),
        ),
        unforeseen("mean_of_the_two_resistances", joined=lambda w, first, second: (first + second) / 2),
        slip("velocity_head_without_its_2", pipe_k=Times(2)),
        slip("new_pipe_given_the_first_length", K2_new=lambda w: w.K1),
        unforeseen("joined_as_parallel_pipes", joined=lambda w, first, second: in_parallel(first, second)),
    ],
    "parallel-branches": [
        slip("two_g_under_the_eight", pipe_k=Times(0.5)),
        slip("start_with_k2", Q_start=lambda w: sqrt((w.level_2 - w.level_1) / w.K2)),
        slip("levels_left_out_of_the_shares", share=lambda w, level, k: sqrt(w.HN / k)),
        slip("first_diameter_for_both", diameter_2=lambda w: w.diameter_1),
        slip("start_without_the_lower_level", Q_start=lambda w: sqrt(w.level_2 / w.K1)),
        slip("fourth_power_for_the_fifth", friction=lambda w, factor, length, d: factor * length),
        slip("friction_factor_ten_times", friction_factor=Times(10)),
        slip(
            "root_forgotten",
            Q_start=lambda w: (w.level_2 - w.level_1) / w.K1,
            share=lambda w, level, k: (w.HN - level) / k,
        ),
        unforeseen(
            "branches_added_in_series",
            system=lambda w, q: w.level_2 + (w.K1 + w.K2) * q**2,
            relation="added_heads",
            share=lambda w, level, k: w.branch(w.HN, level, k),
        ),
        unforeseen("flow_shared_equally", Q1=lambda w: w.Q / 2, Q2=lambda w: w.Q / 2),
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
        slip("flows_written_in_cubic_metres", Q_start=Times(1e-3), Q=Times(1e-3), share=Times(1e-3)),
    ],
    "branched-network": [
        slip("common_loss_added_at_the_node", HN=lambda w: w.H + w.K0 * w.Q**2),
        slip("pump_head_in_the_branches", share=lambda w, level, k: w.branch(w.H, level, k)),
        slip("four_for_eight", pipe_k=Times(0.5)),
        slip("levels_left_out_of_the_shares", share=lambda w, level, k: sqrt(w.HN / k)),
        slip("common_pipe_forgotten", system=lambda w, q: w.node(q)),
        slip("g_missing_from_k", pipe_k=Times(9.81)),
        slip("levels_exchanged", level_1=lambda w: w.given.level_2, level_2=lambda w: w.given.level_1),
        slip("k0_a_power_of_ten_low", K0=Times(0.1)),
        unforeseen(
            "shared_as_diameters_squared",
            Q1=lambda w: w.Q / (1 + (w.diameter_2 / w.diameter_1) ** 2),
            Q2=lambda w: w.Q - w.Q1,
        ),
        unforeseen(
            "columns_taken_in_printed_order",
            K1=lambda w: w.honest("K0"),
            K2=lambda w: w.honest("K1"),
            K0=lambda w: w.honest("K2"),
        ),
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
        slip("the_4_of_the_area_not_squared", pipe_k=Times(0.25)),
        slip(
            "branch_lengths_from_the_pump",
            length_1=lambda w: w.length_0 + w.given.length_1,
            length_2=lambda w: w.length_0 + w.given.length_2,
        ),
        slip("lower_level_for_the_upper_flow", Q2=lambda w: w.branch(w.HN, w.level_1, w.K2)),
        unforeseen(
            "one_equivalent_pipe_at_the_mean_level",
            node=lambda w, q: (w.level_1 + w.level_2) / 2 + in_parallel(w.K1, w.K2) * q**2,
        ),
    ],
    "well-drawdown": [
        slip(
            "linear_term_squared",
            terms=lambda w: (w.Hg, 0, w.aquifer_loss + w.well_loss + w.K),
            drawdown=lambda w: (w.aquifer_loss + w.well_loss) * w.Q**2,
            Q_max=lambda w: sqrt(w.allowed_drawdown / (w.aquifer_loss + w.well_loss)),
        ),
        slip("height_from_the_pump", Hg=lambda w: w.pump_depth + w.tank_height),
        slip("linear_term_left_out", terms=lambda w: (w.Hg, 0, w.well_loss + w.K)),
        slip("root_over_a_not_2a", Q_max=Times(2)),
        slip("diameter_as_radius", diameter=Times(2)),
        slip("depth_subtracted", Hg=lambda w: w.tank_height - w.water_depth),
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip("pipe_left_out_of_the_system", terms=lambda w: (w.Hg, w.aquifer_loss, w.well_loss)),
        slip("plus_b_in_the_root", Q_max=lambda w: (w.root + w.aquifer_loss) / (2 * w.well_loss)),
        unforeseen("drawdown_fixed_at_its_limit", terms=lambda w: (w.Hg + w.allowed_drawdown, 0, w.K)),
        unforeseen(
            "rule_of_three_for_the_greatest_flow", Q_max=lambda w: w.Q * w.allowed_drawdown / w.drawdown
        ),
        slip("water_depth_forgotten", Hg=lambda w: w.tank_height),
        slip("square_term_left_out_of_the_drawdown", drawdown=lambda w: w.aquifer_loss * w.Q),
        slip(
            "four_missing_from_the_discriminant",
            root=lambda w: sqrt(w.aquifer_loss**2 + w.well_loss * w.allowed_drawdown),
        ),
        slip("sixteen_for_eight", K=Times(2)),
        unforeseen("all_the_head_above_hg_taken_for_drawdown", drawdown=lambda w: w.H - w.Hg),
        slip("system_without_the_drawdown", terms=lambda w: (w.Hg, 0, w.K)),
        slip("system_without_the_wells_square_term", terms=lambda w: (w.Hg, w.aquifer_loss, w.K)),
    ],
}
