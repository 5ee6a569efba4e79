"""Held-out slips on Bernoulli's theorem and head losses."""

from math import log, pi, sqrt

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "bernoulli": [
        slip("area_without_quarter", area=lambda w, d: pi * d**2),
        slip("outfall_forgotten", outfall=0.0),
        slip("losses_subtracted", H_m=lambda w: w.downstream_level - w.upstream_level - w.loss),
        slip(
            "efficiency_on_the_wrong_side",
            P=lambda w: w.hydraulic * w.efficiency if w.machine == "pump" else w.hydraulic / w.efficiency,
        ),
        slip("energy_line_for_piezometric", piezometric=lambda w, energy: energy),
        slip("machine_level_forgotten", p_S=lambda w: w.pressure_of(w.piezo_S)),
        unforeseen(
            "whole_loss_before_the_machine", piezo_E=lambda w: w.piezometric(w.upstream_level - w.loss)
        ),
    ],
    "pitot": [
        slip("reading_taken_for_centimetres", reading=Times(10)),
        slip("total_height_alone", v1=lambda w: w.torricelli(w.total_height)),
        slip("axis_velocity_for_mean", mean=lambda w: w.v1),
        slip(
            "two_forgotten_under_the_root",
            torricelli=lambda w, head: sqrt(w.g * head),
            formula="sqrt(g*h*(rhom-rho)/rho)",
        ),
        slip(
            "water_above_the_gauge_forgotten",
            column=lambda w: w.reading * w.manometer_density / w.rho,
            formula="sqrt(2*g*h*rhom/rho)",
        ),
        slip("static_pressure_left_in_kpa", static_pressure=Times(1e-3)),
        unforeseen(
            "atmosphere_added",
            p_A=lambda w: w.honest("p_A") + 101_325,
            p_B=lambda w: w.honest("p_B") + 101_325,
        ),
    ],
    "friction-factor": [
        slip("natural_logarithm", log=lambda w, x: log(x)),
        slip("roughness_left_in_mm", roughness=Times(1000), aged_roughness=Times(1000)),
        slip("flow_for_velocity_in_reynolds", reynolds=lambda w, q, d, nu: q * d / nu),
        slip("blasius_in_laminar_flow", lambda_A=lambda w: w.blasius(w.Re_A)),
        slip("velocity_not_squared", velocity_head=lambda w, v: v / (2 * w.g)),
        slip("new_pipe_roughness_kept", aged_roughness=lambda w: w.roughness),
        unforeseen("root_of_lambda_given", lambda_C=lambda w: sqrt(w.honest("lambda_C"))),
    ],
    "head-losses": [
        slip("one_bend_of_three", xi_1=lambda w: w.strainer_loss + w.bend_loss + 1),
        slip("one_velocity_for_all_fittings", minor=lambda w: (w.xi_1 + w.xi_2) * w.kinetic_2),
        slip("diameter_ratio_not_squared", opening=lambda w: 1 - w.narrow_diameter / w.wide_diameter),
        slip("g_forgotten_in_velocity_head", velocity_head=lambda w, v: v**2 / 2),
        slip("head_given_for_energy", energy=lambda w: w.strainer_loss * w.kinetic_1),
        slip("static_head_forgotten", HMT=lambda w: w.linear + w.minor),
        unforeseen(
            "water_friction_factor_kept_for_oil",
            terms=lambda w: (w.static_head, 0, w.linear / w.flow**2),
        ),
    ],
    "pipe-sizing": [
        slip("slope_left_in_m_per_km", gJ=Times(1000)),
        slip("new_roughness_left_in_mm", new_roughness=Times(1000)),
        slip("old_roughness_for_the_new_pipe", new_roughness=lambda w: w.roughness),
        slip("exponent_0_4_for_0_04", D=lambda w: 0.66 * (w.rough_term + w.smooth_term) ** 0.4),
        slip("old_diameter_in_colebrook", factor=lambda w: w.factor_at(w.diameter)),
        slip("friction_factor_not_recomputed", factor_N=lambda w: w.factor),
        unforeseen(
            "brackets_missing_in_colebrook",
            iteration=lambda w, re, rel, factor: (-2 * w.log(rel / 3.7 + 2.51 / re * sqrt(factor))) ** -2,
        ),
    ],
}
