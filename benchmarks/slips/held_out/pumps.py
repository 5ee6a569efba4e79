"""Slips on the exercises of `solvers.pumps`."""

from math import sqrt, tan

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "impeller-curve": [
        slip("diameter_as_radius", u_2=Times(2)),
        slip("two_pi_forgotten", omega=lambda w: w.speed / 60),
        slip("flows_not_squared", B=lambda w: (w.test_h[0] - w.test_h[1]) / (w.test_q[1] - w.test_q[0])),
        slip("theoretical_head_in_efficiency", eta=lambda w: w.power(w.flow, w.H_th) / w.shaft),
        unforeseen("calculator_in_radians", tangent=lambda w: tan(w.blade_angle)),
    ],
    "pump-power": [
        slip("drive_efficiencies_multiplied_in", P_elec=lambda w: w.P_shaft * w.drive),
        slip("running_all_day", running_time=24 * 3600.0),
        slip("useful_power_for_shaft_power", P_shaft=lambda w: w.power(w.flow, w.head)),
        slip("screw_efficiency_in_percent", screw_efficiency=Times(100)),
        unforeseen("service_at_the_best_point", flow=lambda w: w.Q_opt),
    ],
    "similarity": [
        slip(
            "flow_as_diameter_squared",
            Q_p=lambda w: w.model_flow * w.speeds * w.sizes**2,
            D_2=lambda w: w.model_diameter * w.flows / sqrt(w.heads),
            n_2=lambda w: w.model_speed * sqrt(w.heads) / w.size_2,
        ),
        slip("power_as_speed_squared", P_p=lambda w: w.model_power * w.speeds**2 * w.sizes**5),
        slip("efficiency_inverted", eta=lambda w: 1 / w.honest("eta")),
        slip("head_ratio_inverted", heads=lambda w: w.model_head / w.wanted_head),
        unforeseen("second_order_at_the_model_speed", D_2=lambda w: w.model_diameter * w.flows ** (1 / 3)),
    ],
    "speed-change": [
        slip(
            "head_in_proportion_to_speed",
            point=lambda w: w.pump_curve.scaled(w.ratio, w.ratio).meets(w.system),
        ),
        slip("static_head_forgotten", static_head=0.0),
        slip("last_ratio_inverted", n3=lambda w: w.speed * w.Q_M / w.wanted_flow),
        slip("n3_from_n2", n3=lambda w: w.n2 * w.wanted_flow / w.Q_M),
        unforeseen(
            "straight_line_for_the_parabola",
            homologous=lambda w, q, h: w.pump_curve.meets(lambda x: h * x / q),
        ),
    ],
    "flow-control": [
        slip("efficiency_multiplied", absorbed=lambda w, q, h, eta: w.power(q, h) * eta),
        slip("g_forgotten", power=Times(1 / 9.81)),
        slip(
            "system_head_under_the_valve",
            P_valve=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        slip("losses_forgotten", resistance=0.0),
        unforeseen("best_efficiency_everywhere", efficiency=lambda w, q: w.pump_eta.max()),
    ],
    "specific-speed": [
        slip("root_forgotten", specific=lambda w, q, h: w.speed * q / h**0.75),
        slip("exponent_four_thirds", specific=lambda w, q, h: w.speed * sqrt(q) / h ** (4 / 3)),
        slip("factor_3_65_added", specific=Times(3.65)),
        slip("squared_in_series_too", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns) ** 2),
        unforeseen("rule_reversed", coupling=lambda w, ns: "series" if ns > w.ns else "parallel"),
    ],
}
