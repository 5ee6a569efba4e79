"""Slips on the exercises of `solvers.pumps`."""

from math import sqrt

import numpy as np

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "impeller-curve": [
        slip("leak_left_out_of_euler", through=lambda w: w.flow),
        slip("width_in_mm", width=Times(1000)),
        slip("plus_in_euler", H_th=lambda w: w.u_2 / w.g * (w.u_2 + w.radial / w.tangent)),
        slip("shutoff_sign", shutoff_from=lambda w, i: w.test_h[i] - w.B * w.test_q[i] ** 2),
        unforeseen("straight_line_between_the_points", H=lambda w: np.interp(w.flow, w.test_q, w.test_h)),
    ],
    "pump-power": [
        slip("g_forgotten", power=Times(1 / 9.81)),
        slip("motor_forgotten", motor_efficiency=1.0),
        slip("screw_in_kilowatts", P_screw=Times(0.736)),
        slip("transmission_forgotten", transmission_efficiency=1.0),
        unforeseen(
            "nearest_column_of_the_table", flow=lambda w: w.pump_q[abs(w.pump_q - w.given.flow).argmin()]
        ),
    ],
    "similarity": [
        slip("speed_ratio_inverted", speeds=lambda w: w.model_speed / w.speed),
        slip("size_ratio_inverted", sizes=lambda w: w.model_diameter / w.diameter),
        slip("head_without_size", H_p=lambda w: w.model_head * w.speeds**2),
        slip("last_root_forgotten", D_2=lambda w: w.model_diameter * w.flows / sqrt(w.heads)),
        unforeseen(
            "power_typed_without_brackets",
            Q_p=lambda w: w.model_flow * w.speeds * w.diameter / w.model_diameter**3,
            H_p=lambda w: w.model_head * w.speed / w.model_speed**2 * w.diameter / w.model_diameter**2,
            P_p=lambda w: w.power(w.Q_p, w.H_p) / w.eta,
        ),
    ],
    "speed-change": [
        slip("poles_for_pairs", pole_pairs=Times(2)),
        slip("power_as_the_square", P2=lambda w: w.P1 * w.ratio**2),
        slip("flows_not_scaled", point=lambda w: w.pump_curve.scaled(1, w.ratio**2).meets(w.system)),
        slip("ratio_inverted", ratio=lambda w: w.speed / w.n2),
        unforeseen("power_read_at_the_new_flow", P1=lambda w: w.curve(w.pump_q, w.pump_p)(w.Q2)),
    ],
    "flow-control": [
        slip("static_head_forgotten", static_head=0.0),
        slip("efficiency_in_percent", pump_eta=Times(100)),
        slip(
            "useful_flow_under_bypass",
            P_bypass=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.Q_bypass)),
        ),
        slip("efficiency_forgotten", absorbed=lambda w, q, h, eta: w.power(q, h)),
        unforeseen("heads_at_equal_flow_taken_as_homologous", n2=lambda w: w.speed * sqrt(w.H_U / w.H_pump)),
    ],
    "specific-speed": [
        slip("flows_in_litres", flow_1=Times(1000), flow_2=Times(1000)),
        slip("speed_in_turns_a_second", speed=Times(1 / 60)),
        slip("plain_ratio_for_the_count", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns)),
        slip("root_over_the_whole_fraction", specific=lambda w, q, h: w.speed * sqrt(q / h**0.75)),
        unforeseen("cubed_then_over_4", specific=lambda w, q, h: w.speed * sqrt(q) / h**3 / 4),
    ],
}
