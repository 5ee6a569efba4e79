"""Slips on the exercises of `solvers.pumps`."""

from math import sqrt, tan

import numpy as np

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "impeller-curve": [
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
    ],
    "similarity": [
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
    ],
    "speed-change": [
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
    ],
    "flow-control": [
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
    ],
    "specific-speed": [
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
    ],
}
