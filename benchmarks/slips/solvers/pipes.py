"""Bernoulli's theorem and head losses."""

from math import exp, log, log10, pi, sqrt

from benchmarks.slips.student import Solver, Working

SIZES_MM = (60, 80, 100, 125, *range(150, 500, 50), *range(500, 1001, 100))
MOODY_PER_MM = log(0.1 / 0.008) / 90  # the chart's logarithmic axis is about 9 cm high


def colebrook(w: Working, reynolds: float, relative: float) -> float:
    factor = 0.02
    for _ in range(20 if w.usual_way() else 3):
        factor = w.iteration(reynolds, relative, factor)
    return factor


def smooth_tube(w: Working, reynolds: float) -> float:
    """In turbulent flow, by any of the sheet's five formulas."""
    if reynolds < 2300:
        return float(w.laminar(reynolds))
    if w.usual_way():
        return float(w.blasius(reynolds))
    return float(getattr(w, w.one_of("colebrook", "swamee_jain", "haaland", "fang"))(reynolds, 0))


def gravity_flow(w: Working) -> float:
    """By Swamee and Jain, or by Colebrook's equation, which needs no iteration when the slope is known."""
    rough = w.roughness / (3.7 * w.diameter)
    if w.usual_way():
        return float(-2.22 * w.diameter**2.5 * sqrt(w.gJ) * w.log(rough + w.viscous))
    root = sqrt(2 * w.gJ * w.diameter)
    return float(-2 * w.area(w.diameter) * root * w.log(rough + 2.51 * w.viscosity / (w.diameter * root)))


def corrected_diameter(w: Working) -> float:
    """Corrected once, or until it no longer moves."""
    diameter: float = w.darcy_diameter(w.factor)
    for _ in range(0 if w.usual_way() else 3):
        diameter = w.darcy_diameter(w.factor_at(diameter))
    return diameter


def size_above(w: Working, diameter: float) -> float:
    return min(size for size in SIZES_MM if size >= diameter * 1000 - 1e-6) / 1000


BERNOULLI: Solver = {
    "decimals": lambda w: {"piezo_E": 1},
    "v": lambda w: w.velocity(w.flow, w.diameter),
    "kinetic": lambda w: w.velocity_head(w.v),
    "intake": lambda w: 0.5,
    "outfall": lambda w: 1.0,
    "loss_1": lambda w: (w.friction(w.friction_factor, w.upstream_length, w.diameter) + w.intake) * w.kinetic,
    "loss_2": lambda w: (
        (w.friction(w.friction_factor, w.downstream_length, w.diameter) + w.outfall) * w.kinetic
    ),
    "loss": lambda w: w.loss_1 + w.loss_2,
    "H_m": lambda w: w.downstream_level - w.upstream_level + w.loss,
    "machine": lambda w: "pump" if w.H_m > 0 else "turbine",
    "hydraulic": lambda w: w.power(w.flow, abs(w.H_m)),
    "P": lambda w: w.hydraulic / w.efficiency if w.machine == "pump" else w.hydraulic * w.efficiency,
    "piezometric": lambda w, energy: energy - w.kinetic,
    "piezo_E": lambda w: w.piezometric(w.upstream_level - w.loss_1),
    "piezo_S": lambda w: w.piezo_E + w.H_m if w.usual_way() else w.piezometric(w.downstream_level + w.loss_2),
    "p_S": lambda w: w.pressure_of(w.piezo_S - w.machine_level),
}

PITOT: Solver = {
    "torricelli": lambda w, head: sqrt(2 * w.g * head),
    "p_A": lambda w: w.pressure_of(w.total_height),
    "v1": lambda w: w.torricelli(w.total_height - w.static_height),
    "mean": lambda w: w.profile_factor * w.v1,
    "Q": lambda w: w.mean * w.area(w.diameter),
    "formula": lambda w: "sqrt(2*g*h*(rhom-rho)/rho)" if w.usual_way() else "sqrt(2gh(rhom/rho - 1))",
    "column": lambda w: w.reading * (w.manometer_density - w.rho) / w.rho,
    "v2": lambda w: w.torricelli(w.column),
    "dynamic": lambda w: w.rho * w.v2**2 / 2 if w.usual_way() else w.pressure_of(w.column),
    "p_B": lambda w: w.static_pressure + w.dynamic,
}

TURBULENCE: Solver = {
    "log": lambda w, x: log10(x),
    "reynolds": lambda w, q, d, nu: w.velocity(q, d) * d / nu,
    "iteration": lambda w, re, rel, factor: (-2 * w.log(rel / 3.7 + 2.51 / (re * sqrt(factor)))) ** -2,
    "colebrook": colebrook,
}

FRICTION_FACTOR: Solver = TURBULENCE | {
    "laminar": lambda w, re: 64 / re,
    "blasius": lambda w, re: 0.316 * re**-0.25,
    "smooth": smooth_tube,
    "swamee_jain": lambda w, re, rel: 0.25 / w.log(rel / 3.7 + 5.74 / re**0.9) ** 2,
    "haaland": lambda w, re, rel: (-1.8 * w.log((rel / 3.7) ** 1.11 + 6.9 / re)) ** -2,
    "fang": lambda w, re, rel: (
        1.613 / log(0.234 * rel**1.1007 - 60.525 / re**1.1105 + 56.291 / re**1.0712) ** 2
    ),
    "Re_A": lambda w: w.reynolds(w.oil_flow, w.oil_diameter, w.oil_viscosity),
    "Re_B": lambda w: w.reynolds(w.coolant_flow, w.coolant_diameter, w.viscosity),
    "lambda_A": lambda w: w.smooth(w.Re_A),
    "lambda_B": lambda w: w.smooth(w.Re_B),
    "v": lambda w: w.velocity(w.flow, w.diameter),
    "Re": lambda w: w.reynolds(w.flow, w.diameter, w.viscosity),
    "relative": lambda w: w.roughness / w.diameter,
    "chart": lambda w, re, rel: moody(re, rel) * exp(w.pencil() * MOODY_PER_MM),
    "lambda_M": lambda w: w.chart(w.Re, w.relative),
    "lambda_C": lambda w: w.colebrook(w.Re, w.relative),
    "wall": lambda w: w.Re * w.relative * sqrt(w.lambda_C / 8),
    "regime": lambda w: "smooth" if w.wall < 5 else "rough" if w.wall > 70 else "transitional",
    "loss": lambda w: w.friction(w.lambda_C, w.length, w.diameter) * w.velocity_head(w.v),
    "lambda_X": lambda w: getattr(w, w.correlation)(w.Re, w.aged_roughness / w.diameter),
}


def moody(reynolds: float, relative: float) -> float:
    """What the printed chart shows, whatever the student's own formulas are."""
    if not (500 < reynolds < 1e8 and relative < 0.07):
        raise ValueError("off the chart")
    root = 7.0
    for _ in range(20):
        root = -2 * log10(relative / 3.7 + 2.51 * root / reynolds)
    return 64 / reynolds if reynolds < 2300 else root**-2


HEAD_LOSSES: Solver = {
    "v1": lambda w: w.velocity(w.flow, w.wide_diameter),
    "v2": lambda w: w.velocity(w.flow, w.narrow_diameter),
    "kinetic_1": lambda w: w.velocity_head(w.v1),
    "kinetic_2": lambda w: w.velocity_head(w.v2),
    "linear_1": lambda w: w.friction(w.friction_factor, w.wide_length, w.wide_diameter) * w.kinetic_1,
    "linear_2": lambda w: w.friction(w.friction_factor, w.narrow_length, w.narrow_diameter) * w.kinetic_2,
    "linear": lambda w: w.linear_1 + w.linear_2,
    "dp_valve": lambda w: w.pressure_of(w.valve_loss * w.kinetic_2),
    "energy": lambda w: w.g * w.strainer_loss * w.kinetic_1,
    "opening": lambda w: 1 - (w.narrow_diameter / w.wide_diameter) ** 2,
    "xi_1": lambda w: w.strainer_loss + 3 * w.bend_loss + 1,
    "xi_2": lambda w: 0.5 * w.opening + w.valve_loss + w.opening**2,
    "minor": lambda w: w.xi_1 * w.kinetic_1 + w.xi_2 * w.kinetic_2,
    "HMT": lambda w: w.static_head + w.linear + w.minor,
    "poiseuille": lambda w, length, d: 64 * w.oil_viscosity * length / d**2 * w.velocity_head(1) / w.area(d),
    "slope": lambda w: (
        w.poiseuille(w.wide_length, w.wide_diameter) + w.poiseuille(w.narrow_length, w.narrow_diameter)
    ),
    "terms": lambda w: (w.static_head, w.slope),
}

PIPE_SIZING: Solver = TURBULENCE | {
    "J": lambda w: w.loss / w.length,
    "gJ": lambda w: w.g * w.J,
    "viscous": lambda w: 1.78 * w.viscosity / (w.diameter**1.5 * sqrt(w.gJ)),
    "Q": gravity_flow,
    "rough_term": lambda w: w.new_roughness**1.25 * (w.new_flow**2 / w.gJ) ** 4.75,
    "smooth_term": lambda w: w.viscosity * w.new_flow**9.4 / w.gJ**5.2,
    "D": lambda w: 0.66 * (w.rough_term + w.smooth_term) ** 0.04,
    "factor_at": lambda w, d: w.colebrook(w.reynolds(w.new_flow, d, w.viscosity), w.new_roughness / d),
    "factor": lambda w: w.factor_at(w.D),
    "darcy_diameter": lambda w, factor: (8 * factor * w.new_flow**2 / (pi**2 * w.gJ)) ** 0.2,
    "D_C": corrected_diameter,
    "size": size_above,
    "DN": lambda w: w.size(w.D_C),
    "factor_N": lambda w: w.factor_at(w.DN),
    "v_N": lambda w: w.velocity(w.new_flow, w.DN),
    "loss_N": lambda w: w.friction(w.factor_N, w.length, w.DN) * w.velocity_head(w.v_N),
}

SOLVERS = {
    "bernoulli": BERNOULLI,
    "pitot": PITOT,
    "friction-factor": FRICTION_FACTOR,
    "head-losses": HEAD_LOSSES,
    "pipe-sizing": PIPE_SIZING,
}
