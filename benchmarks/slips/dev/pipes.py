"""Slips on the exercises of `solvers.pipes`."""

from math import log, sqrt

from benchmarks.slips.solvers.pipes import SIZES_MM
from benchmarks.slips.student import Times, slip, transposed, unforeseen

SLIPS = {
    "bernoulli": [
        slip("diameter_as_radius", area=Times(4)),
        slip("outfall_forgotten", outfall=0.0),
        slip("velocity_not_squared", velocity_head=lambda w, v: v / (2 * w.g)),
        slip("kinetic_left_in_piezometric", piezometric=lambda w, energy: energy),
        unforeseen("over_2_then_times_g", velocity_head=lambda w, v: v**2 / 2 * w.g),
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
        unforeseen("root_closed_after_2g", torricelli=lambda w, head: sqrt(2 * w.g) * head),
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
        unforeseen("chart_read_at_the_right_edge", lambda_M=lambda w: w.chart(9e7, w.relative)),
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
        unforeseen("velocity_digits_transposed", v2=lambda w: transposed(w.honest("v2"))),
    ],
    "pipe-sizing": [
        slip("slope_in_m_per_km", gJ=Times(1000)),
        slip("natural_logarithm", log=lambda w, x: log(x)),
        slip("old_flow_for_the_new_pipe", new_flow=lambda w: w.Q),
        slip("fourth_root", D_C=lambda w: w.honest("D_C") ** 1.25),
        unforeseen("size_below", size=lambda w, d: max(size for size in SIZES_MM if size <= d * 1000) / 1000),
    ],
}
