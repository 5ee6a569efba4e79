"""Slips on the exercises of `solvers.pumps`."""

from math import ceil, sqrt, tan

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "impeller-curve": [
        slip("tip-speed-on-the-diameter", u_2=lambda w: w.omega * w.diameter),
        slip("leak-left-out-of-euler", through=lambda w: w.flow),
        slip(
            "square-of-the-difference-of-flows",
            B=lambda w: (w.test_h[0] - w.test_h[1]) / (w.test_q[1] - w.test_q[0]) ** 2,
        ),
        slip("first-test-head-as-shutoff", shutoff=lambda w: w.test_h[0]),
        slip("overall-efficiency-on-euler-head", eta=lambda w: w.power(w.flow, w.H_th) / w.shaft),
        unforeseen("calculator-in-radians", tangent=lambda w: tan(w.blade_angle)),
    ],
    "pump-power": [
        slip("transmission-left-out", drive=lambda w: w.motor_efficiency),
        slip("shaft-power-times-the-efficiencies", P_elec=lambda w: w.P_shaft * w.drive),
        slip("energy-from-the-shaft-power", energy=lambda w: w.P_shaft * w.running_time),
        slip("screw-efficiency-left-out", screw_efficiency=1.0),
        slip("kilowatts-times-0.736", P_screw=Times(0.736**2)),
        unforeseen("service-read-at-the-best-point", flow=lambda w: w.Q_opt),
    ],
    "similarity": [
        slip(
            "flow-as-diameter-squared",
            Q_p=lambda w: w.model_flow * w.speeds * w.sizes**2,
            D_2=lambda w: w.model_diameter * w.flows / sqrt(w.heads),
            n_2=lambda w: w.model_speed * sqrt(w.heads) / w.size_2,
        ),
        slip(
            "head-law-without-the-diameter",
            H_p=lambda w: w.model_head * w.speeds**2,
            D_2=lambda w: w.model_diameter * (w.flows / sqrt(w.heads)) ** (1 / 3),
            n_2=lambda w: w.model_speed * sqrt(w.heads),
        ),
        slip("power-as-diameter-cubed", P_p=lambda w: w.model_power * w.speeds**3 * w.sizes**3),
        slip("hydraulic-power-as-absorbed", P_p=lambda w: w.power(w.Q_p, w.H_p)),
        slip("head-ratio-upside-down", heads=lambda w: w.model_head / w.wanted_head),
        unforeseen(
            "second-pump-sized-at-the-models-speed",
            D_2=lambda w: w.model_diameter * w.flows ** (1 / 3),
            n_2=lambda w: w.model_speed * sqrt(w.heads) / w.size_2,
        ),
    ],
    "speed-change": [
        slip("pairs-counted-as-poles", n2=lambda w: 120 * w.frequency / w.pole_pairs),
        slip("only-the-heads-scaled", point=lambda w: w.pump_curve.scaled(1, w.ratio**2).meets(w.system)),
        slip("power-as-speed-squared", P2=lambda w: w.P1 * w.ratio**2),
        slip("wanted-head-without-the-lift", H3=lambda w: w.resistance * w.wanted_flow**2),
        slip("flow-ratio-upside-down", n3=lambda w: w.speed * w.Q_M / w.wanted_flow),
        unforeseen(
            "old-operating-point-as-homologous",
            M=lambda w: w.pump_curve.meets(w.system),
            n3=lambda w: w.speed * w.wanted_flow / w.Q_M,
        ),
    ],
    "flow-control": [
        slip("powers-times-the-efficiency", absorbed=lambda w, q, h, eta: w.power(q, h) * eta),
        slip("valve-loss-down-to-the-lift", dH_valve=lambda w: w.H_pump - w.static_head),
        slip(
            "valve-power-on-the-system-head",
            P_valve=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        slip(
            "bypass-power-on-the-useful-flow",
            P_bypass=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.Q_bypass)),
        ),
        slip(
            "slow-efficiency-read-at-the-useful-flow",
            P_speed=lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.wanted_flow)),
        ),
        unforeseen(
            "speed-from-two-heads-at-one-flow",
            n2=lambda w: w.speed * sqrt(w.H_U / w.H_pump),
            Q_M=lambda w: w.wanted_flow * w.speed / w.n2,
        ),
    ],
    "specific-speed": [
        slip("flows-kept-in-litres", flow_1=Times(1000), flow_2=Times(1000)),
        slip("root-over-the-head-too", specific=lambda w, q, h: w.speed * sqrt(q / h**0.75)),
        slip(
            "series-exponent-not-inverted",
            pumps=lambda w, ns: (ns / w.ns) ** 2 if ns > w.ns else (w.ns / ns) ** 0.75,
        ),
        slip("counts-as-plain-ratios", pumps=lambda w, ns: max(ns / w.ns, w.ns / ns)),
        slip("comparison-reversed", coupling=lambda w, ns: "series" if ns > w.ns else "parallel"),
        unforeseen("counts-rounded-up", whole=lambda w, count: ceil(count)),
    ],
}
