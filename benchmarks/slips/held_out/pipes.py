"""Slips on the exercises of `solvers.pipes`."""

from math import pi, sqrt

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "bernoulli": [
        slip("two_missing_from_2g", velocity_head=Times(2)),
        slip("losses_subtracted", H_m=lambda w: w.downstream_level - w.upstream_level - w.loss),
        slip("efficiency_on_the_wrong_side", efficiency=lambda w: 1 / w.given.efficiency),
        slip("friction_with_diameter_in_mm", friction=Times(1e-3)),
        unforeseen(
            "whole_loss_before_the_machine", piezo_E=lambda w: w.piezometric(w.upstream_level - w.loss)
        ),
    ],
    "pitot": [
        slip("heights_in_cm", static_height=Times(100), total_height=Times(100)),
        slip(
            "manometer_density_alone",
            column=lambda w: w.reading * w.manometer_density / w.rho,
            formula="sqrt(2*g*h*rhom/rho)",
        ),
        slip("total_height_alone", v1=lambda w: w.torricelli(w.total_height)),
        slip("root_forgotten", torricelli=lambda w, head: 2 * w.g * head, formula="2*g*h*(rhom-rho)/rho"),
        unforeseen("perimeter_for_area", area=lambda w, d: pi * d),
    ],
    "friction-factor": [
        slip("roughness_in_mm", roughness=Times(1000), aged_roughness=Times(1000)),
        slip("viscosity_ten_times", viscosity=Times(10)),
        slip("old_roughness_kept", aged_roughness=lambda w: w.roughness),
        slip("g_missing_from_darcy", velocity_head=Times(9.81)),
        unforeseen("blasius_for_the_rough_pipe", lambda_C=lambda w: w.blasius(w.Re)),
    ],
    "head-losses": [
        slip("one_bend_only", bend_loss=Times(1 / 3)),
        slip("g_missing_from_2g", velocity_head=Times(9.81)),
        slip("pressure_without_g", pressure_of=lambda w, head: w.rho * head),
        slip("area_over_2", area=Times(2)),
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
    ],
    "pipe-sizing": [
        slip("old_roughness_for_the_new_pipe", new_roughness=lambda w: w.roughness),
        slip("roughness_in_mm", roughness=Times(1000), new_roughness=Times(1000)),
        slip("exponent_0_4", D=lambda w: 0.66 * (w.rough_term + w.smooth_term) ** 0.4),
        slip("g_forgotten", gJ=lambda w: w.J),
        unforeseen(
            "over_3_7_then_times_d",
            Q=lambda w: (
                -2.22 * w.diameter**2.5 * sqrt(w.gJ) * w.log(w.roughness / 3.7 * w.diameter + w.viscous)
            ),
            factor_at=lambda w, d: w.colebrook(w.reynolds(w.new_flow, d, w.viscosity), w.new_roughness * d),
        ),
    ],
}
