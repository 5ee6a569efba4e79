"""Slips on the exercises of `solvers.networks`."""

from math import pi, sqrt

from benchmarks.slips.student import Times, slip, transposed, unforeseen

SLIPS = {
    "network-shapes": [
        slip("pressures_in_bar", suction_pressure=Times(1e-5), delivery_pressure=Times(1e-5)),
        slip("pressures_added", pressure_head=lambda w: w.head_of(w.delivery_pressure + w.suction_pressure)),
        slip("flow_not_squared", loss=lambda w, k, q: k * q),
        slip(
            "fifth_power_under_all",
            pipe_k=lambda w, factor, length, d, xi: 8 * (factor * length + xi) / (pi**2 * w.g * d**5),
        ),
        unforeseen("friction_factor_from_the_other_table", transfer_friction=lambda w: w.loop_friction),
    ],
    "operating-point": [
        slip("centimetres_as_millimetres", diameter=Times(0.1)),
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip("power_with_litres", P=Times(1000)),
        slip("sixteen_for_eight", K=Times(2)),
        unforeseen(
            "nearest_column_of_the_table",
            point=lambda w: min(
                zip(w.pump_q, w.pump_h, strict=True), key=lambda p: abs(p[1] - w.system(p[0]))
            ),
        ),
    ],
    "series-pipes": [
        slip("pi_not_squared", pipe_k=Times(pi)),
        slip("static_head_twice", terms=lambda w: (2 * w.static_head, 0, w.K)),
        slip("whole_loss_for_section_2", dH2=lambda w: w.K * w.Q**2),
        slip("first_length_for_both", length_2=lambda w: w.length_1),
        unforeseen("k2_digits_transposed", K2=lambda w: transposed(w.honest("K2"))),
    ],
    "parallel-branches": [
        slip("two_g_under_the_eight", pipe_k=Times(0.5)),
        slip("start_with_k2", Q_start=lambda w: sqrt((w.level_2 - w.level_1) / w.K2)),
        slip("levels_left_out_of_the_shares", share=lambda w, level, k: sqrt(w.HN / k)),
        slip("first_diameter_for_both", diameter_2=lambda w: w.diameter_1),
        unforeseen(
            "branches_added_in_series",
            system=lambda w, q: w.level_2 + (w.K1 + w.K2) * q**2,
            relation="added_heads",
            share=lambda w, level, k: w.branch(w.HN, level, k),
        ),
    ],
    "branched-network": [
        slip("common_loss_added_at_the_node", HN=lambda w: w.H + w.K0 * w.Q**2),
        slip("pump_head_in_the_branches", share=lambda w, level, k: w.branch(w.H, level, k)),
        slip("four_for_eight", pipe_k=Times(0.5)),
        slip("levels_left_out_of_the_shares", share=lambda w, level, k: sqrt(w.HN / k)),
        unforeseen(
            "shared_as_diameters_squared",
            Q1=lambda w: w.Q / (1 + (w.diameter_2 / w.diameter_1) ** 2),
            Q2=lambda w: w.Q - w.Q1,
        ),
    ],
    "well-drawdown": [
        slip("height_from_the_pump", Hg=lambda w: w.pump_depth + w.tank_height),
        slip("linear_term_left_out", terms=lambda w: (w.Hg, 0, w.well_loss + w.K)),
        slip("root_over_a_not_2a", Q_max=Times(2)),
        slip("diameter_as_radius", diameter=Times(2)),
        unforeseen("drawdown_fixed_at_its_limit", terms=lambda w: (w.Hg + w.allowed_drawdown, 0, w.K)),
    ],
}
