"""Slips on the exercises of `solvers.pipes`."""

from math import pi, sqrt

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "bernoulli": [
        slip("intake_forgotten", intake=0.0),
        slip("levels_subtracted_backwards", H_m=lambda w: w.upstream_level - w.downstream_level + w.loss),
        slip("diameter_not_squared_in_the_area", area=lambda w, d: pi * d / 4),
        slip("machine_level_forgotten", p_S=lambda w: w.pressure_of(w.piezo_S)),
        unforeseen("upstream_length_read_as_the_whole", downstream_length=0.0),
    ],
    "pitot": [
        slip("profile_factor_forgotten", mean=lambda w: w.v1),
        slip("diameter_as_radius", area=lambda w, d: pi * d**2),
        slip("half_missing_from_dynamic_pressure", dynamic=lambda w: w.rho * w.v2**2),
        slip("static_height_for_the_stagnation_pressure", p_A=lambda w: w.pressure_of(w.static_height)),
        unforeseen("manometer_read_as_a_piezometer", column=lambda w: w.reading, formula="sqrt(2*g*h)"),
    ],
    "friction-factor": [
        slip("reynolds_on_the_radius", reynolds=lambda w, q, d, nu: w.velocity(q, d) * d / 2 / nu),
        slip("water_viscosity_for_the_oil", oil_viscosity=lambda w: w.viscosity),
        slip("velocity_not_squared", velocity_head=lambda w, v: v / (2 * w.g)),
        slip(
            "root_missing_inside_colebrook",
            iteration=lambda w, re, rel, factor: (-2 * w.log(rel / 3.7 + 2.51 / (re * factor))) ** -2,
        ),
        unforeseen("laminar_law_for_both_tubes", smooth=lambda w, re: w.laminar(re)),
    ],
    "head-losses": [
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
    ],
    "pipe-sizing": [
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
    ],
}
