"""Slips on the exercises of `solvers.pumps`."""

from math import ceil, tan

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "impeller-curve": [
        slip("leak_forgotten_in_the_impeller", through=lambda w: w.flow),
        slip("diameter_for_radius", u_2=Times(2)),
        slip("first_point_for_shutoff_head", shutoff=lambda w: w.test_h[0]),
        slip("leak_taken_off_the_flow", eta_vol=lambda w: (w.flow - w.leak) / w.flow),
        slip("pi_forgotten_in_the_outlet_area", radial=lambda w: w.through / (w.diameter * w.width)),
        slip(
            "curve_fitted_in_litres",
            B=Times(1e-6),
            shutoff_from=lambda w, i: w.test_h[i] + w.B * (1000 * w.test_q[i]) ** 2,
            H=lambda w: w.shutoff - w.B * (1000 * w.flow) ** 2,
        ),
        unforeseen("calculator_in_radians", tangent=lambda w: tan(w.blade_angle)),
    ],
    "pump-power": [
        slip("drive_efficiencies_multiplied", P_elec=lambda w: w.P_shaft * w.drive),
        slip("transmission_forgotten", drive=lambda w: w.motor_efficiency),
        slip("screw_efficiency_multiplied", screw_efficiency=lambda w: 1 / w.given.screw_efficiency),
        slip("horsepower_converted_backwards", P_screw=Times(0.736**2)),
        slip("hydraulic_power_for_shaft_power", P_shaft=lambda w: w.power(w.flow, w.head)),
        slip("screw_power_left_in_kw", P_screw=Times(0.736)),
        unforeseen(
            "nearest_column_of_the_table",
            flow=lambda w: w.pump_q[abs(w.pump_q - w.given.flow).argmin()],
            best=lambda w: (w.pump_q[w.efficiencies.argmax()], w.efficiencies.max()),
        ),
    ],
    "similarity": [
        slip(
            "flow_as_diameter_squared",
            Q_p=lambda w: w.model_flow * w.speeds * w.sizes**2,
            D_2=lambda w: w.model_diameter * w.flows / w.heads**0.5,
            n_2=lambda w: w.model_speed * w.flows / w.size_2**2,
        ),
        slip("power_as_diameter_cubed", P_p=lambda w: w.model_power * w.speeds**3 * w.sizes**3),
        slip(
            "head_without_the_diameter",
            H_p=lambda w: w.model_head * w.speeds**2,
            n_2=lambda w: w.model_speed * w.heads**0.5,
            D_2=lambda w: w.model_diameter * (w.flows / w.heads**0.5) ** (1 / 3),
        ),
        slip("gravity_forgotten_in_power", power=lambda w, q, h: w.rho * q * h),
        slip("shaft_power_divided_by_efficiency", P_p=lambda w: w.honest("P_p") / w.eta),
        slip("root_forgotten_in_the_diameter", D_2=lambda w: w.model_diameter * w.flows / w.heads**0.5),
        unforeseen(
            "second_pump_at_the_prototype_speed",
            D_2=lambda w: w.diameter * (w.wanted_flow / w.Q_p) ** (1 / 3),
            n_2=lambda w: w.speed,
        ),
    ],
    "speed-change": [
        slip(
            "head_in_proportion_to_speed",
            point=lambda w: w.pump_curve.scaled(w.ratio, w.ratio).meets(w.system),
        ),
        slip("power_read_at_the_first_speed", P2=lambda w: w.curve(w.pump_q, w.pump_p)(w.Q2)),
        slip("speed_ratio_inverted", n3=lambda w: w.speed * w.Q_M / w.wanted_flow),
        slip("power_scaled_from_the_same_flow", P2=lambda w: w.curve(w.pump_q, w.pump_p)(w.Q2) * w.ratio**3),
        slip("pairs_taken_for_poles", n2=lambda w: 120 * w.frequency / w.pole_pairs),
        slip("root_of_the_heads_forgotten", n3=lambda w: w.speed * w.H3 / w.read_head(w.M[1])),
        unforeseen(
            "operating_point_scaled",
            Q2=lambda w: w.read_flow(w.pump_curve.meets(w.system)[0]) * w.ratio,
            H2=lambda w: w.read_head(w.pump_curve.meets(w.system)[1]) * w.ratio**2,
        ),
    ],
    "flow-control": [
        slip(
            "valve_power_at_the_system_head",
            P_valve=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        slip(
            "bypass_power_at_the_useful_flow",
            P_bypass=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.Q_bypass)),
        ),
        slip("static_head_forgotten", terms=lambda w: (0, 0, w.resistance)),
        slip("valve_loss_above_the_static_head", dH_valve=lambda w: w.H_pump - w.static_head),
        slip("efficiency_multiplied", absorbed=lambda w, q, h, eta: w.power(q, h) * eta),
        slip(
            "bypass_efficiency_at_the_useful_flow",
            P_bypass=lambda w: w.absorbed(w.Q_bypass, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        unforeseen(
            "operating_point_taken_as_homologous",
            homologous=lambda w, q, h: w.pump_curve.meets(w.system),
            n2=lambda w: w.speed * w.wanted_flow / w.Q_M,
        ),
    ],
    "specific-speed": [
        slip("flows_left_in_litres", flow_1=Times(1000), flow_2=Times(1000)),
        slip(
            "couplings_swapped",
            coupling=lambda w, ns: "series" if ns > w.ns else "parallel",
            pumps=lambda w, ns: (ns / w.ns) ** (4 / 3) if ns > w.ns else (w.ns / ns) ** 2,
        ),
        slip("count_is_the_plain_ratio", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns)),
        slip(
            "series_exponent_inverted",
            pumps=lambda w, ns: (ns / w.ns) ** 2 if ns > w.ns else (w.ns / ns) ** 0.75,
        ),
        slip("ratio_squared_in_series_too", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns) ** 2),
        slip("speed_in_turns_per_second", speed=Times(1 / 60)),
        unforeseen("count_rounded_up", whole=lambda w, count: ceil(count)),
    ],
}
