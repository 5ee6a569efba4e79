"""Slips on the exercises of `solvers.pipes`."""

from math import log, pi, sqrt

from benchmarks.slips.solvers.pipes import SIZES_MM
from benchmarks.slips.student import Times, slip, transposed, unforeseen

SLIPS = {
    "bernoulli": [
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
    ],
    "friction-factor": [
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
    ],
    "head-losses": [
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
    ],
}
