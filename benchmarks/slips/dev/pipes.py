"""Slips on the exercises of `solvers.pipes`."""

from math import log, pi, sqrt

from benchmarks.slips.solvers.pipes import SIZES_MM
from benchmarks.slips.student import Times, slip, transposed, unforeseen

SLIPS = {
    "bernoulli": [
        unforeseen("absolute_pressure_given", p_S=lambda w: w.honest("p_S") + 101_325),
        slip("diameter_as_radius", area=Times(4)),
        slip("outfall_forgotten", outfall=0.0),
        slip("velocity_not_squared", velocity_head=lambda w, v: v / (2 * w.g)),
        slip("kinetic_left_in_piezometric", piezometric=lambda w, energy: energy),
        slip("two_missing_from_2g", velocity_head=Times(2)),
        slip("losses_subtracted", H_m=lambda w: w.downstream_level - w.upstream_level - w.loss),
        slip("efficiency_on_the_wrong_side", efficiency=lambda w: 1 / w.given.efficiency),
        slip("friction_with_diameter_in_mm", friction=Times(1e-3)),
        unforeseen("over_2_then_times_g", velocity_head=lambda w, v: v**2 / 2 * w.g),
        unforeseen(
            "whole_loss_before_the_machine", piezo_E=lambda w: w.piezometric(w.upstream_level - w.loss)
        ),
        slip("intake_forgotten", intake=0.0),
        slip("levels_subtracted_backwards", H_m=lambda w: w.upstream_level - w.downstream_level + w.loss),
        slip("diameter_not_squared_in_the_area", area=lambda w, d: pi * d / 4),
        slip("machine_level_forgotten", p_S=lambda w: w.pressure_of(w.piezo_S)),
        unforeseen("upstream_length_read_as_the_whole", downstream_length=0.0),
        unforeseen(
            "outlet_pressure_by_hydrostatics",
            p_S=lambda w: w.pressure_of(w.downstream_level - w.machine_level),
        ),
    ],
    "pitot": [
        slip("reading_in_mm", reading=Times(1000)),
        slip(
            "two_forgotten", torricelli=lambda w, head: sqrt(w.g * head), formula="sqrt(g*h*(rhom-rho)/rho)"
        ),
        slip("divided_by_k", mean=lambda w: w.v1 / w.profile_factor),
        slip(
            "over_manometer_density",
            column=lambda w: w.reading * (1 - w.rho / w.manometer_density),
            formula="sqrt(2*g*h*(rhom-rho)/rhom)",
        ),
        slip("heights_in_cm", static_height=Times(100), total_height=Times(100)),
        slip(
            "manometer_density_alone",
            column=lambda w: w.reading * w.manometer_density / w.rho,
            formula="sqrt(2*g*h*rhom/rho)",
        ),
        slip("total_height_alone", v1=lambda w: w.torricelli(w.total_height)),
        slip("root_forgotten", torricelli=lambda w, head: 2 * w.g * head, formula="2*g*h*(rhom-rho)/rho"),
        unforeseen("root_closed_after_2g", torricelli=lambda w, head: sqrt(2 * w.g) * head),
        unforeseen("perimeter_for_area", area=lambda w, d: pi * d),
        slip("profile_factor_forgotten", mean=lambda w: w.v1),
        slip("diameter_as_radius", area=lambda w, d: pi * d**2),
        slip("half_missing_from_dynamic_pressure", dynamic=lambda w: w.rho * w.v2**2),
        slip("static_height_for_the_stagnation_pressure", p_A=lambda w: w.pressure_of(w.static_height)),
        unforeseen("manometer_read_as_a_piezometer", column=lambda w: w.reading, formula="sqrt(2*g*h)"),
        slip("gauge_millimetres_as_centimetres", reading=Times(10)),
        unforeseen(
            "pitot_height_read_as_dynamic_head",
            p_A=lambda w: w.pressure_of(w.static_height + w.total_height),
            v1=lambda w: w.torricelli(w.total_height),
        ),
    ],
    "friction-factor": [
        unforeseen(
            "one_iteration_without_the_root",
            colebrook=lambda w, re, rel: (-2 * w.log(rel / 3.7 + 2.51 / (re * 0.02))) ** -2,
        ),
        slip("natural_logarithm", log=lambda w, x: log(x)),
        slip("four_missing_from_area", area=Times(4)),
        slip(
            "absolute_roughness",
            relative=lambda w: w.roughness,
            lambda_X=lambda w: getattr(w, w.correlation)(w.Re, w.aged_roughness),
        ),
        slip("reynolds_from_the_flow", reynolds=lambda w, q, d, nu: q * d / nu),
        slip("roughness_in_mm", roughness=Times(1000), aged_roughness=Times(1000)),
        slip("viscosity_ten_times", viscosity=Times(10)),
        slip("old_roughness_kept", aged_roughness=lambda w: w.roughness),
        slip("g_missing_from_darcy", velocity_head=Times(9.81)),
        unforeseen("chart_read_at_the_right_edge", lambda_M=lambda w: w.chart(9e7, w.relative)),
        unforeseen("blasius_for_the_rough_pipe", lambda_C=lambda w: w.blasius(w.Re)),
        slip("reynolds_on_the_radius", reynolds=lambda w, q, d, nu: w.velocity(q, d) * d / 2 / nu),
        slip("water_viscosity_for_the_oil", oil_viscosity=lambda w: w.viscosity),
        slip("velocity_not_squared", velocity_head=lambda w, v: v / (2 * w.g)),
        slip(
            "root_missing_inside_colebrook",
            iteration=lambda w, re, rel, factor: (-2 * w.log(rel / 3.7 + 2.51 / (re * factor))) ** -2,
        ),
        unforeseen("laminar_law_for_both_tubes", smooth=lambda w, re: w.laminar(re)),
        slip("roughnesses_ten_times_too_large", roughness=Times(10), aged_roughness=Times(10)),
        slip(
            "colebrook_without_3_7",
            iteration=lambda w, re, rel, factor: (-2 * w.log(rel + 2.51 / (re * sqrt(factor)))) ** -2,
        ),
        unforeseen("powers_of_ten_keyed_as_10_exp", viscosity=Times(10), oil_viscosity=Times(10)),
    ],
    "head-losses": [
        unforeseen(
            "oil_keeps_the_friction_factor",
            terms=lambda w: (
                w.static_head,
                0,
                w.pipe_k(w.friction_factor, w.wide_length, w.wide_diameter)
                + w.pipe_k(w.friction_factor, w.narrow_length, w.narrow_diameter),
            ),
        ),
        slip("outfall_forgotten", xi_1=lambda w: w.strainer_loss + 3 * w.bend_loss),
        slip("narrow_velocity_everywhere", v1=lambda w: w.v2),
        slip("flow_as_cubic_metres_an_hour", flow=Times(1000 / 3600)),
        slip(
            "lengths_exchanged",
            wide_length=lambda w: w.given.narrow_length,
            narrow_length=lambda w: w.given.wide_length,
        ),
        slip("losses_subtracted", HMT=lambda w: w.static_head - w.linear - w.minor),
        slip("one_bend_only", bend_loss=Times(1 / 3)),
        slip("g_missing_from_2g", velocity_head=Times(9.81)),
        slip("pressure_without_g", pressure_of=lambda w, head: w.rho * head),
        slip("area_over_2", area=Times(2)),
        unforeseen("velocity_digits_transposed", v2=lambda w: transposed(w.honest("v2"))),
        unforeseen(
            "one_mean_diameter",
            linear=lambda w: (
                w.pipe_k(
                    w.friction_factor,
                    w.wide_length + w.narrow_length,
                    (w.wide_diameter + w.narrow_diameter) / 2,
                )
                * w.flow**2
            ),
        ),
        slip("outlet_forgotten", xi_1=lambda w: w.strainer_loss + 3 * w.bend_loss),
        slip(
            "valve_at_the_wide_velocity",
            dp_valve=lambda w: w.pressure_of(w.valve_loss * w.kinetic_1),
            minor=lambda w: w.honest("minor") - w.valve_loss * (w.kinetic_2 - w.kinetic_1),
        ),
        slip("diameter_missing_from_darcy", friction=lambda w, factor, length, d: factor * length),
        slip("minor_losses_left_out_of_the_head", HMT=lambda w: w.static_head + w.linear),
        unforeseen(
            "velocities_in_the_ratio_of_diameters", v2=lambda w: w.v1 * w.wide_diameter / w.narrow_diameter
        ),
        slip("narrow_velocity_for_every_fitting", minor=lambda w: (w.xi_1 + w.xi_2) * w.kinetic_2),
        slip("head_given_as_energy", energy=lambda w: w.strainer_loss * w.kinetic_1),
        slip("diameter_ratio_not_squared", opening=lambda w: 1 - w.narrow_diameter / w.wide_diameter),
        slip("lift_left_out", static_head=0.0),
        unforeseen(
            "total_length_read_as_both_pipes", wide_length=lambda w: w.given.wide_length - w.narrow_length
        ),
    ],
    "pipe-sizing": [
        slip("slope_in_m_per_km", gJ=Times(1000)),
        slip("natural_logarithm", log=lambda w, x: log(x)),
        slip("old_flow_for_the_new_pipe", new_flow=lambda w: w.Q),
        slip("fourth_root", D_C=lambda w: w.honest("D_C") ** 1.25),
        slip("old_roughness_for_the_new_pipe", new_roughness=lambda w: w.roughness),
        slip("roughness_in_mm", roughness=Times(1000), new_roughness=Times(1000)),
        slip("exponent_0_4", D=lambda w: 0.66 * (w.rough_term + w.smooth_term) ** 0.4),
        slip("g_forgotten", gJ=lambda w: w.J),
        unforeseen("size_below", size=lambda w, d: max(size for size in SIZES_MM if size <= d * 1000) / 1000),
        unforeseen(
            "over_3_7_then_times_d",
            Q=lambda w: (
                -2.22 * w.diameter**2.5 * sqrt(w.gJ) * w.log(w.roughness / 3.7 * w.diameter + w.viscous)
            ),
            factor_at=lambda w, d: w.colebrook(w.reynolds(w.new_flow, d, w.viscosity), w.new_roughness * d),
        ),
        slip("viscosity_a_thousand_times", viscosity=Times(1000)),
        slip(
            "flow_not_squared_in_the_rough_term",
            rough_term=lambda w: w.new_roughness**1.25 * (w.new_flow / w.gJ) ** 4.75,
        ),
        slip(
            "pi_not_squared",
            darcy_diameter=lambda w, factor: (8 * factor * w.new_flow**2 / (pi * w.gJ)) ** 0.2,
        ),
        slip("velocity_of_the_computed_diameter", v_N=lambda w: w.velocity(w.new_flow, w.D_C)),
        unforeseen(
            "friction_factor_guessed_at_0_02",
            Q=lambda w: w.area(w.diameter) * sqrt(2 * w.gJ * w.diameter / 0.02),
            factor_at=lambda w, d: 0.02,
        ),
        slip("velocity_kept_from_the_estimate", v_N=lambda w: w.velocity(w.new_flow, w.D)),
    ],
}
