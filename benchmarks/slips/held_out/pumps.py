"""Held-out slips on one pump."""

from math import sqrt, tan

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "impeller-curve": [
        slip("diameter_for_radius", u_2=lambda w: w.omega * w.diameter),
        slip("leak_forgotten_in_the_impeller", through=lambda w: w.flow),
        slip("width_left_in_mm", width=Times(1000)),
        slip("test_flows_left_in_litres", test_q=Times(1000)),
        slip("leak_subtracted", eta_vol=lambda w: (w.flow - w.leak) / w.flow),
        slip("turns_per_second_in_shaft_power", shaft=lambda w: w.torque * w.speed / 60),
        unforeseen("calculator_in_radians", tangent=lambda w: tan(w.blade_angle)),
    ],
    "pump-power": [
        slip("drive_efficiencies_multiplied", P_elec=lambda w: w.P_shaft * w.drive),
        slip("transmission_forgotten", drive=lambda w: w.motor_efficiency),
        slip("shaft_power_in_energy", energy=lambda w: w.P_shaft * w.running_time),
        slip("best_efficiency_in_service", eta_set=lambda w: w.eta_max * w.drive),
        slip("screw_power_left_in_kw", P_screw=Times(0.736)),
        slip("hydraulic_power_for_shaft", P_shaft=lambda w: w.power(w.flow, w.head)),
        unforeseen(
            "nearest_column_for_service_flow",
            flow=lambda w: float(w.pump_q[abs(w.pump_q - w.given.flow).argmin()]),
        ),
    ],
    "similarity": [
        slip("size_squared_in_flow", Q_p=lambda w: w.model_flow * w.speeds * w.sizes**2),
        slip("speed_ratio_inverted", speeds=lambda w: w.model_speed / w.speed),
        slip("size_forgotten_in_head", H_p=lambda w: w.model_head * w.speeds**2),
        slip("size_cubed_in_power", P_p=lambda w: w.model_power * w.speeds**3 * w.sizes**3),
        slip("g_forgotten_in_power", power=lambda w, q, h: w.rho * q * h),
        slip("head_ratio_inverted", D_2=lambda w: w.model_diameter * w.flows**0.5 * w.heads**0.25),
        unforeseen("diameter_found_at_the_model_speed", D_2=lambda w: w.model_diameter * w.flows ** (1 / 3)),
    ],
    "speed-change": [
        slip("poles_for_pole_pairs", n2=lambda w: 120 * w.frequency / w.pole_pairs),
        slip(
            "heads_scaled_by_the_ratio", point=lambda w: w.pump_curve.scaled(w.ratio, w.ratio).meets(w.system)
        ),
        slip("flows_not_scaled", point=lambda w: w.pump_curve.scaled(1, w.ratio**2).meets(w.system)),
        slip("power_scaled_by_the_square", P2=lambda w: w.P1 * w.ratio**2),
        slip("static_head_forgotten_in_h3", H3=lambda w: w.resistance * w.wanted_flow**2),
        slip("flow_ratio_inverted", n3=lambda w: w.speed * w.Q_M / w.wanted_flow),
        unforeseen(
            "operating_point_scaled",
            point=lambda w: (
                w.pump_curve.meets(w.system)[0] * w.ratio,
                w.pump_curve.meets(w.system)[1] * w.ratio**2,
            ),
            H2=lambda w: w.read_head(w.point[1]),
        ),
    ],
    "flow-control": [
        slip("static_head_forgotten", H_U=lambda w: w.resistance * w.wanted_flow**2),
        slip("efficiency_multiplied", absorbed=lambda w, q, h, eta: w.power(q, h) * eta),
        slip(
            "system_head_in_valve_power",
            P_valve=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        slip(
            "useful_flow_in_bypass_power",
            P_bypass=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.Q_bypass)),
        ),
        slip(
            "efficiency_read_at_the_useful_flow",
            P_speed=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        slip("root_forgotten_in_speed", n2=lambda w: w.speed * w.H_U / w.H_M),
        unforeseen(
            "free_operating_point_for_bypass", Q_bypass=lambda w: w.read_flow(w.pump_curve.meets(w.system)[0])
        ),
    ],
    "specific-speed": [
        slip("flows_left_in_litres", flow_1=Times(1000), flow_2=Times(1000)),
        slip("root_of_flow_forgotten", specific=lambda w, q, h: w.speed * q / h**0.75),
        slip("exponent_four_thirds", specific=lambda w, q, h: w.speed * sqrt(q) / h ** (4 / 3)),
        slip("speed_in_turns_per_second", speed=Times(1 / 60)),
        slip("ratio_without_exponent", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns)),
        slip("square_for_series_too", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns) ** 2),
        unforeseen("exponent_typed_without_brackets", specific=lambda w, q, h: w.speed * sqrt(q) / h**3 / 4),
    ],
}
