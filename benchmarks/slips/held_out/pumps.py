"""Slips on the exercises of `solvers.pumps`."""

from math import radians, sin, sqrt

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "impeller-curve": [
        slip("sixty_forgotten", omega=Times(60)),
        slip("sine_for_tangent", tangent=lambda w: sin(radians(w.blade_angle))),
        slip("leak_subtracted_in_the_efficiency", eta_vol=lambda w: (w.flow - w.leak) / w.flow),
        slip("g_missing_from_euler", H_th=Times(9.81)),
        unforeseen("first_test_point_taken_for_shutoff", shutoff=lambda w: w.test_h[0]),
    ],
    "pump-power": [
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
    ],
    "similarity": [
        slip("power_as_diameter_cubed", P_p=lambda w: w.model_power * w.speeds**3 * w.sizes**3),
        slip("speed_not_squared_in_the_head", H_p=lambda w: w.model_head * w.speeds * w.sizes**2),
        slip("g_forgotten", power=Times(1 / 9.81)),
        slip(
            "prototype_diameter_for_the_second_order", D_2=lambda w: w.diameter * w.flows**0.5 / w.heads**0.25
        ),
        unforeseen("second_speed_by_the_law_of_one_pump", n_2=lambda w: w.model_speed * sqrt(w.heads)),
    ],
    "speed-change": [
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
    ],
    "flow-control": [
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
    ],
    "specific-speed": [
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
    ],
}
