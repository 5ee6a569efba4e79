"""One pump: its impeller, its power, and the laws of similarity."""

from math import pi, radians, sqrt, tan

from benchmarks.slips.student import Solver, Working

KWH = 3.6e6  # J


def expense(w: Working, way: str) -> float:
    """The yearly cost of a way to control the flow, or its power if the sheet gives no prices."""
    power: float = getattr(w, f"P_{way}")
    if not hasattr(w.given, "price"):
        return power
    return float(power * w.hours / KWH * w.price + getattr(w, f"{way}_cost"))


IMPELLER_CURVE: Solver = {
    "omega": lambda w: 2 * pi * w.speed / 60,
    "u_2": lambda w: w.omega * w.diameter / 2,
    "through": lambda w: w.flow + w.leak,
    "radial": lambda w: w.through / (pi * w.diameter * w.width),
    "tangent": lambda w: tan(radians(w.blade_angle)),
    "H_th": lambda w: w.u_2 / w.g * (w.u_2 - w.radial / w.tangent),
    "blades": lambda w: "falling" if w.other_angle < 90 else "rising" if w.other_angle > 90 else "level",
    "B": lambda w: (w.test_h[0] - w.test_h[1]) / (w.test_q[1] ** 2 - w.test_q[0] ** 2),
    "shutoff_from": lambda w, i: w.test_h[i] + w.B * w.test_q[i] ** 2,
    "shutoff": lambda w: w.shutoff_from(0 if w.usual_way() else 1),
    "H": lambda w: w.shutoff - w.B * w.flow**2,
    "eta_vol": lambda w: w.flow / (w.flow + w.leak),
    "shaft": lambda w: w.torque * w.omega,
    "eta": lambda w: w.power(w.flow, w.H) / w.shaft,
    "eta_hyd": lambda w: w.H / w.H_th,
    "eta_mec": lambda w: (
        w.eta / (w.eta_hyd * w.eta_vol) if w.usual_way() else w.power(w.through, w.H_th) / w.shaft
    ),
}

PUMP_POWER: Solver = {
    "efficiencies": lambda w: w.power(w.pump_q, w.pump_h) / w.pump_p,
    "efficiency_curve": lambda w: w.curve(w.pump_q, w.efficiencies),
    "best": lambda w: w.efficiency_curve.top(),
    "eta_max": lambda w: w.read(w.best[1], w.efficiencies.max()),
    "Q_opt": lambda w: w.read_flow(w.best[0]),
    "P_shaft": lambda w: w.read(w.curve(w.pump_q, w.pump_p)(w.flow), w.pump_p.max()),
    "drive": lambda w: w.transmission_efficiency * w.motor_efficiency,
    "P_elec": lambda w: w.P_shaft / w.drive,
    "head": lambda w: w.pump_curve(w.flow),
    "eta_pump": lambda w: w.read(w.efficiency_curve(w.flow), w.efficiencies.max()),
    "eta_set": lambda w: w.power(w.flow, w.head) / w.P_elec if w.usual_way() else w.eta_pump * w.drive,
    "energy": lambda w: w.P_elec * w.running_time,
    "P_screw": lambda w: w.power(w.screw_flow, w.screw_head) / w.screw_efficiency,
}

SIMILARITY: Solver = {
    "speeds": lambda w: w.speed / w.model_speed,
    "sizes": lambda w: w.diameter / w.model_diameter,
    "Q_p": lambda w: w.model_flow * w.speeds * w.sizes**3,
    "H_p": lambda w: w.model_head * w.speeds**2 * w.sizes**2,
    "P_p": lambda w: (
        w.model_power * w.speeds**3 * w.sizes**5 if w.usual_way() else w.power(w.Q_p, w.H_p) / w.eta
    ),
    "eta": lambda w: w.power(w.model_flow, w.model_head) / w.model_power,
    "flows": lambda w: w.wanted_flow / w.model_flow,
    "heads": lambda w: w.wanted_head / w.model_head,
    "D_2": lambda w: w.model_diameter * w.flows**0.5 / w.heads**0.25,
    "size_2": lambda w: w.D_2 / w.model_diameter,
    "n_2": lambda w: w.model_speed * (sqrt(w.heads) / w.size_2 if w.usual_way() else w.flows / w.size_2**3),
}

GIVEN_SYSTEM: Solver = {
    "terms": lambda w: (w.static_head, 0, w.resistance),
    "homologous": lambda w, q, h: w.pump_curve.meets(lambda x: h * (x / q) ** 2),
}

SPEED_CHANGE: Solver = GIVEN_SYSTEM | {
    "n2": lambda w: 60 * w.frequency / w.pole_pairs,
    "ratio": lambda w: w.n2 / w.speed,
    "point": lambda w: w.pump_curve.scaled(w.ratio, w.ratio**2).meets(w.system),
    "Q2": lambda w: w.read_flow(w.point[0]),
    "H2": lambda w: w.head_at(w.point, w.Q2),
    "P1": lambda w: w.curve(w.pump_q, w.pump_p)(w.Q2 / w.ratio),
    "eta_1": lambda w: w.power(w.Q2 / w.ratio, w.read_head(w.pump_curve(w.Q2 / w.ratio))) / w.P1,
    "P2": lambda w: w.P1 * w.ratio**3 if w.usual_way() else w.power(w.Q2, w.H2) / w.eta_1,
    "H3": lambda w: w.system(w.wanted_flow),
    "M": lambda w: w.homologous(w.wanted_flow, w.H3),
    "Q_M": lambda w: w.read_flow(w.M[0]),
    "n3": lambda w: w.speed * (w.wanted_flow / w.Q_M if w.usual_way() else sqrt(w.H3 / w.read_head(w.M[1]))),
}

FLOW_CONTROL: Solver = GIVEN_SYSTEM | {
    "efficiency": lambda w, q: w.curve(w.pump_q, w.pump_eta)(q),
    "absorbed": lambda w, q, h, eta: w.power(q, h) / eta,
    "H_U": lambda w: w.system(w.wanted_flow),
    "H_pump": lambda w: w.read_head(w.pump_curve(w.wanted_flow)),
    "dH_valve": lambda w: w.H_pump - w.H_U,
    "P_valve": lambda w: w.absorbed(w.wanted_flow, w.H_pump, w.efficiency(w.wanted_flow)),
    "Q_bypass": lambda w: w.read_flow(w.pump_curve.meets(lambda q: w.H_U + 0 * q)[0]),
    "P_bypass": lambda w: w.absorbed(w.Q_bypass, w.H_U, w.efficiency(w.Q_bypass)),
    "Q_M": lambda w: w.read_flow(w.homologous(w.wanted_flow, w.H_U)[0]),
    "H_M": lambda w: w.read_head(w.homologous(w.wanted_flow, w.H_U)[1]),
    "n2": lambda w: w.speed * (w.wanted_flow / w.Q_M if w.usual_way() else sqrt(w.H_U / w.H_M)),
    "P_speed": lambda w: w.absorbed(w.wanted_flow, w.H_U, w.efficiency(w.Q_M)),
    "ranking": lambda w: "_".join(sorted(("valve", "bypass", "speed"), key=lambda way: expense(w, way))),
}

SPECIFIC_SPEED: Solver = {
    "specific": lambda w, q, h: w.speed * sqrt(q) / h**0.75,
    "coupling": lambda w, ns: "parallel" if ns > w.ns else "series",
    "pumps": lambda w, ns: (ns / w.ns) ** 2 if ns > w.ns else (w.ns / ns) ** (4 / 3),
    "whole": lambda w, count: max(1, round(count)),
    "Ns_1": lambda w: w.specific(w.flow_1, w.head_1),
    "Ns_2": lambda w: w.specific(w.flow_2, w.head_2),
    "coupling_1": lambda w: w.coupling(w.Ns_1),
    "coupling_2": lambda w: w.coupling(w.Ns_2),
    "count_1": lambda w: w.whole(w.pumps(w.Ns_1)),
    "count_2": lambda w: w.whole(w.pumps(w.Ns_2)),
    "cavitation": lambda w: "first",
}

SOLVERS = {
    "impeller-curve": IMPELLER_CURVE,
    "pump-power": PUMP_POWER,
    "similarity": SIMILARITY,
    "speed-change": SPEED_CHANGE,
    "flow-control": FLOW_CONTROL,
    "specific-speed": SPECIFIC_SPEED,
}
