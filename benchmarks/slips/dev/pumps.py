"""Slips on the exercises of `solvers.pumps`."""

from math import ceil, radians, sin, sqrt, tan

import numpy as np

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "impeller-curve": [
        slip("diameter_for_radius", u_2=Times(2)),
        slip("leak_left_out_of_euler", through=lambda w: w.flow),
        slip("width_in_mm", width=Times(1000)),
        slip("plus_in_euler", H_th=lambda w: w.u_2 / w.g * (w.u_2 + w.radial / w.tangent)),
        slip("shutoff_sign", shutoff_from=lambda w, i: w.test_h[i] - w.B * w.test_q[i] ** 2),
        slip("diameter_as_radius", u_2=Times(2)),
        slip("two_pi_forgotten", omega=lambda w: w.speed / 60),
        slip("flows_not_squared", B=lambda w: (w.test_h[0] - w.test_h[1]) / (w.test_q[1] - w.test_q[0])),
        slip("theoretical_head_in_efficiency", eta=lambda w: w.power(w.flow, w.H_th) / w.shaft),
        unforeseen("straight_line_between_the_points", H=lambda w: np.interp(w.flow, w.test_q, w.test_h)),
        unforeseen("calculator_in_radians", tangent=lambda w: tan(w.blade_angle)),
        slip("sixty_forgotten", omega=Times(60)),
        slip("sine_for_tangent", tangent=lambda w: sin(radians(w.blade_angle))),
        slip("leak_subtracted_in_the_efficiency", eta_vol=lambda w: (w.flow - w.leak) / w.flow),
        slip("g_missing_from_euler", H_th=Times(9.81)),
        unforeseen("first_test_point_taken_for_shutoff", shutoff=lambda w: w.test_h[0]),
        slip(
            "square_of_the_difference_of_flows",
            B=lambda w: (w.test_h[0] - w.test_h[1]) / (w.test_q[1] - w.test_q[0]) ** 2,
        ),
    ],
    "pump-power": [
        slip("g_forgotten", power=Times(1 / 9.81)),
        slip("motor_forgotten", motor_efficiency=1.0),
        slip("screw_in_kilowatts", P_screw=Times(0.736)),
        slip("transmission_forgotten", transmission_efficiency=1.0),
        slip("drive_efficiencies_multiplied_in", P_elec=lambda w: w.P_shaft * w.drive),
        slip("running_all_day", running_time=24 * 3600.0),
        slip("useful_power_for_shaft_power", P_shaft=lambda w: w.power(w.flow, w.head)),
        slip("screw_efficiency_in_percent", screw_efficiency=Times(100)),
        unforeseen(
            "nearest_column_of_the_table", flow=lambda w: w.pump_q[abs(w.pump_q - w.given.flow).argmin()]
        ),
        unforeseen("service_at_the_best_point", flow=lambda w: w.Q_opt),
        slip("motor_efficiency_twice", transmission_efficiency=lambda w: w.motor_efficiency),
        slip("energy_from_the_shaft_power", energy=lambda w: w.P_shaft * w.running_time),
        slip(
            "screw_efficiency_multiplied",
            P_screw=lambda w: w.power(w.screw_flow, w.screw_head) * w.screw_efficiency,
        ),
        slip("pump_left_out_of_the_overall_efficiency", eta_set=lambda w: w.drive),
        unforeseen(
            "best_point_at_the_greatest_useful_power",
            best=lambda w: max(
                zip(w.pump_q, w.efficiencies, w.pump_q * w.pump_h, strict=True), key=lambda column: column[2]
            ),
        ),
        slip("screw_efficiency_left_out", screw_efficiency=1.0),
        slip("kilowatts_times_0_736", P_screw=Times(0.736**2)),
    ],
    "similarity": [
        unforeseen(
            "second_pump_at_the_prototype_speed",
            D_2=lambda w: w.diameter * (w.wanted_flow / w.Q_p) ** (1 / 3),
            n_2=lambda w: w.speed,
        ),
        slip("root_forgotten_in_the_diameter", D_2=lambda w: w.model_diameter * w.flows / w.heads**0.5),
        slip("speed_ratio_inverted", speeds=lambda w: w.model_speed / w.speed),
        slip("size_ratio_inverted", sizes=lambda w: w.model_diameter / w.diameter),
        slip("head_without_size", H_p=lambda w: w.model_head * w.speeds**2),
        slip("last_root_forgotten", D_2=lambda w: w.model_diameter * w.flows / sqrt(w.heads)),
        slip(
            "flow_as_diameter_squared",
            Q_p=lambda w: w.model_flow * w.speeds * w.sizes**2,
            D_2=lambda w: w.model_diameter * w.flows / sqrt(w.heads),
            n_2=lambda w: w.model_speed * sqrt(w.heads) / w.size_2,
        ),
        slip("power_as_speed_squared", P_p=lambda w: w.model_power * w.speeds**2 * w.sizes**5),
        slip("efficiency_inverted", eta=lambda w: 1 / w.honest("eta")),
        slip("head_ratio_inverted", heads=lambda w: w.model_head / w.wanted_head),
        unforeseen(
            "power_typed_without_brackets",
            Q_p=lambda w: w.model_flow * w.speeds * w.diameter / w.model_diameter**3,
            H_p=lambda w: w.model_head * w.speed / w.model_speed**2 * w.diameter / w.model_diameter**2,
            P_p=lambda w: w.power(w.Q_p, w.H_p) / w.eta,
        ),
        unforeseen("second_order_at_the_model_speed", D_2=lambda w: w.model_diameter * w.flows ** (1 / 3)),
        slip("power_as_diameter_cubed", P_p=lambda w: w.model_power * w.speeds**3 * w.sizes**3),
        slip("speed_not_squared_in_the_head", H_p=lambda w: w.model_head * w.speeds * w.sizes**2),
        slip("g_forgotten", power=Times(1 / 9.81)),
        slip(
            "prototype_diameter_for_the_second_order", D_2=lambda w: w.diameter * w.flows**0.5 / w.heads**0.25
        ),
        unforeseen("second_speed_by_the_law_of_one_pump", n_2=lambda w: w.model_speed * sqrt(w.heads)),
        slip(
            "head_law_without_the_diameter",
            H_p=lambda w: w.model_head * w.speeds**2,
            D_2=lambda w: w.model_diameter * (w.flows / sqrt(w.heads)) ** (1 / 3),
            n_2=lambda w: w.model_speed * sqrt(w.heads),
        ),
        slip("hydraulic_power_as_absorbed", P_p=lambda w: w.power(w.Q_p, w.H_p)),
    ],
    "speed-change": [
        slip("power_read_at_the_first_speed", P2=lambda w: w.curve(w.pump_q, w.pump_p)(w.Q2)),
        slip("poles_for_pairs", pole_pairs=Times(2)),
        slip("power_as_the_square", P2=lambda w: w.P1 * w.ratio**2),
        slip("flows_not_scaled", point=lambda w: w.pump_curve.scaled(1, w.ratio**2).meets(w.system)),
        slip("ratio_inverted", ratio=lambda w: w.speed / w.n2),
        slip(
            "head_in_proportion_to_speed",
            point=lambda w: w.pump_curve.scaled(w.ratio, w.ratio).meets(w.system),
        ),
        slip("static_head_forgotten", static_head=0.0),
        slip("last_ratio_inverted", n3=lambda w: w.speed * w.Q_M / w.wanted_flow),
        slip("n3_from_n2", n3=lambda w: w.n2 * w.wanted_flow / w.Q_M),
        unforeseen("power_read_at_the_new_flow", P1=lambda w: w.curve(w.pump_q, w.pump_p)(w.Q2)),
        unforeseen(
            "straight_line_for_the_parabola",
            homologous=lambda w, q, h: w.pump_curve.meets(lambda x: h * x / q),
        ),
        slip("pole_pairs_forgotten", n2=lambda w: 60 * w.frequency),
        slip("power_not_scaled", P2=lambda w: w.P1),
        slip(
            "flow_not_squared_in_the_wanted_head", H3=lambda w: w.static_head + w.resistance * w.wanted_flow
        ),
        slip("root_forgotten_in_the_last_speed", n3=lambda w: w.speed * w.H3 / w.read_head(w.M[1])),
        unforeseen(
            "operating_point_scaled_by_similarity",
            point=lambda w: tuple(
                value * w.ratio**n for n, value in enumerate(w.pump_curve.meets(w.system), 1)
            ),
            H2=lambda w: w.read_head(w.point[1]),
        ),
        slip("pairs_counted_as_poles", n2=lambda w: 120 * w.frequency / w.pole_pairs),
        slip("wanted_head_without_the_lift", H3=lambda w: w.resistance * w.wanted_flow**2),
        unforeseen(
            "old_operating_point_as_homologous",
            M=lambda w: w.pump_curve.meets(w.system),
            n3=lambda w: w.speed * w.wanted_flow / w.Q_M,
        ),
    ],
    "flow-control": [
        slip(
            "bypass_efficiency_at_the_useful_flow",
            P_bypass=lambda w: w.absorbed(w.Q_bypass, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        slip("static_head_forgotten", static_head=0.0),
        slip("efficiency_in_percent", pump_eta=Times(100)),
        slip(
            "useful_flow_under_bypass",
            P_bypass=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.Q_bypass)),
        ),
        slip("efficiency_forgotten", absorbed=lambda w, q, h, eta: w.power(q, h)),
        slip("efficiency_multiplied", absorbed=lambda w, q, h, eta: w.power(q, h) * eta),
        slip("g_forgotten", power=Times(1 / 9.81)),
        slip(
            "system_head_under_the_valve",
            P_valve=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        slip("losses_forgotten", resistance=0.0),
        unforeseen("heads_at_equal_flow_taken_as_homologous", n2=lambda w: w.speed * sqrt(w.H_U / w.H_pump)),
        unforeseen("best_efficiency_everywhere", efficiency=lambda w, q: w.pump_eta.max()),
        slip("valve_loss_over_the_static_head", dH_valve=lambda w: w.H_pump - w.static_head),
        slip("speed_ratio_inverted", n2=lambda w: w.speed * w.Q_M / w.wanted_flow),
        slip(
            "efficiency_at_the_wanted_flow_under_bypass",
            P_bypass=lambda w: w.absorbed(w.Q_bypass, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        slip("flow_not_squared", H_U=lambda w: w.static_head + w.resistance * w.wanted_flow),
        unforeseen(
            "free_operating_point_taken_as_homologous",
            homologous=lambda w, q, h: w.pump_curve.meets(w.system),
        ),
        slip(
            "slow_efficiency_read_at_the_useful_flow",
            P_speed=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        unforeseen(
            "speed_from_two_heads_at_one_flow",
            n2=lambda w: w.speed * sqrt(w.H_U / w.H_pump),
            Q_M=lambda w: w.wanted_flow * w.speed / w.n2,
        ),
    ],
    "specific-speed": [
        unforeseen("count_rounded_up", whole=lambda w, count: ceil(count)),
        slip("ratio_squared_in_series_too", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns) ** 2),
        slip(
            "couplings_swapped",
            coupling=lambda w, ns: "series" if ns > w.ns else "parallel",
            pumps=lambda w, ns: (ns / w.ns) ** (4 / 3) if ns > w.ns else (w.ns / ns) ** 2,
        ),
        slip("flows_in_litres", flow_1=Times(1000), flow_2=Times(1000)),
        slip("speed_in_turns_a_second", speed=Times(1 / 60)),
        slip("plain_ratio_for_the_count", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns)),
        slip("root_over_the_whole_fraction", specific=lambda w, q, h: w.speed * sqrt(q / h**0.75)),
        slip("root_forgotten", specific=lambda w, q, h: w.speed * q / h**0.75),
        slip("exponent_four_thirds", specific=lambda w, q, h: w.speed * sqrt(q) / h ** (4 / 3)),
        slip("factor_3_65_added", specific=Times(3.65)),
        slip("squared_in_series_too", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns) ** 2),
        unforeseen("cubed_then_over_4", specific=lambda w, q, h: w.speed * sqrt(q) / h**3 / 4),
        unforeseen("rule_reversed", coupling=lambda w, ns: "series" if ns > w.ns else "parallel"),
        slip("flows_in_cubic_metres_an_hour", flow_1=Times(3600), flow_2=Times(3600)),
        slip("exponent_of_the_head_forgotten", specific=lambda w, q, h: w.speed * sqrt(q) / h),
        slip(
            "three_quarters_kept_for_the_head_of_one_pump",
            pumps=lambda w, ns: (ns / w.ns) ** 2 if ns > w.ns else (w.ns / ns) ** 0.75,
        ),
        slip("usual_motor_speed", speed=lambda w: 1450.0 if w.given.speed != 1450 else 1500.0),
        unforeseen(
            "heads_of_the_orders_exchanged", head_1=lambda w: w.given.head_2, head_2=lambda w: w.given.head_1
        ),
        unforeseen("counts_rounded_up", whole=lambda w, count: ceil(count)),
    ],
}
