"""Slips on the exercises of `solvers.pipes`."""

from math import log, sqrt

from benchmarks.slips.solvers.pipes import SIZES_MM
from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "bernoulli": [
        slip("outfall_forgotten", outfall=0.0),
        slip("efficiency_on_the_wrong_side", efficiency=lambda w: 1 / w.given.efficiency),
        slip("energy_line_for_piezometric_line", piezometric=lambda w, energy: energy),
        slip("whole_loss_before_the_machine", piezo_E=lambda w: w.piezometric(w.upstream_level - w.loss)),
        slip("machine_level_forgotten", p_S=lambda w: w.pressure_of(w.piezo_S)),
        slip("velocity_not_squared", velocity_head=lambda w, v: v / (2 * w.g)),
        unforeseen("absolute_pressure_given", p_S=lambda w: w.honest("p_S") + 101_325),
    ],
    "pitot": [
        slip("velocity_from_total_height", v1=lambda w: w.torricelli(w.total_height)),
        slip(
            "water_above_the_gauge_forgotten",
            formula="sqrt(2*g*h*rhom/rho)",
            column=lambda w: w.reading * w.manometer_density / w.rho,
        ),
        slip("profile_factor_forgotten", mean=lambda w: w.v1),
        slip("static_pressure_forgotten", p_B=lambda w: w.dynamic),
        slip("heights_left_in_cm", static_height=Times(100), total_height=Times(100)),
        slip("stagnation_from_the_difference", p_A=lambda w: w.pressure_of(w.total_height - w.static_height)),
        unforeseen("torricelli_on_the_reading", formula="sqrt(2*g*h)", column=lambda w: w.reading),
    ],
    "friction-factor": [
        slip("natural_logarithm", log=lambda w, x: log(x)),
        slip(
            "roughness_not_divided_by_diameter",
            relative=lambda w: w.roughness,
            lambda_X=lambda w: getattr(w, w.correlation)(w.Re, w.aged_roughness),
        ),
        slip("blasius_in_laminar_flow", laminar=lambda w, re: w.blasius(re)),
        slip("first_roughness_kept", aged_roughness=lambda w: w.roughness),
        slip(
            "divisor_of_roughness_forgotten",
            iteration=lambda w, re, rel, factor: w.honest("iteration")(re, 3.7 * rel, factor),
            swamee_jain=lambda w, re, rel: w.honest("swamee_jain")(re, 3.7 * rel),
            haaland=lambda w, re, rel: w.honest("haaland")(re, 3.7 * rel),
        ),
        slip("flow_for_velocity_in_reynolds", reynolds=lambda w, q, d, nu: q * d / nu),
        unforeseen(
            "one_iteration_without_the_root",
            colebrook=lambda w, re, rel: (-2 * w.log(rel / 3.7 + 2.51 / (re * 0.02))) ** -2,
        ),
    ],
    "head-losses": [
        slip("one_bend_of_three", xi_1=lambda w: w.strainer_loss + w.bend_loss + 1),
        slip(
            "wide_velocity_in_every_fitting",
            dp_valve=lambda w: w.pressure_of(w.valve_loss * w.kinetic_1),
            minor=lambda w: (w.xi_1 + w.xi_2) * w.kinetic_1,
        ),
        slip("outfall_forgotten", xi_1=lambda w: w.strainer_loss + 3 * w.bend_loss),
        slip("narrow_length_taken_off_the_wide", wide_length=lambda w: w.given.wide_length - w.narrow_length),
        slip("energy_left_as_a_head", energy=lambda w: w.strainer_loss * w.kinetic_1),
        slip("expansion_not_squared", xi_2=lambda w: 0.5 * w.opening + w.valve_loss + w.opening),
        unforeseen(
            "oil_keeps_the_friction_factor",
            terms=lambda w: (
                w.static_head,
                0,
                w.pipe_k(w.friction_factor, w.wide_length, w.wide_diameter)
                + w.pipe_k(w.friction_factor, w.narrow_length, w.narrow_diameter),
            ),
        ),
    ],
    "pipe-sizing": [
        slip("slope_left_in_m_per_km", gJ=Times(1000)),
        slip("natural_logarithm", log=lambda w, x: log(x)),
        slip("old_roughness_for_the_new_pipe", new_roughness=lambda w: w.roughness),
        slip(
            "fourth_root_for_fifth",
            darcy_diameter=lambda w, factor: sqrt(sqrt(w.honest("darcy_diameter")(factor) ** 5)),
        ),
        slip(
            "loss_at_the_corrected_diameter",
            loss_N=lambda w: w.pipe_k(w.factor_at(w.D_C), w.length, w.D_C) * w.new_flow**2,
        ),
        slip("friction_factor_not_recomputed", factor_N=lambda w: w.factor),
        unforeseen("nearest_size", size=lambda w, d: min(SIZES_MM, key=lambda mm: abs(mm - 1000 * d)) / 1000),
    ],
}
