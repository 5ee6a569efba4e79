"""Slips on the exercises of `solvers.pipes`."""

from math import log, pi, sqrt

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "bernoulli": [
        slip("outfall-loss-left-out", outfall=0.0),
        slip("diameter-as-radius-in-area", area=lambda w, d: pi * d**2),
        slip("losses-on-the-wrong-side", H_m=lambda w: w.downstream_level - w.upstream_level - w.loss),
        slip(
            "pump-and-turbine-efficiency-swapped",
            P=lambda w: w.hydraulic * w.efficiency if w.machine == "pump" else w.hydraulic / w.efficiency,
        ),
        slip("energy-line-as-piezometric-line", piezometric=lambda w, energy: energy),
        unforeseen(
            "outlet-pressure-by-hydrostatics",
            p_S=lambda w: w.pressure_of(w.downstream_level - w.machine_level),
        ),
    ],
    "pitot": [
        slip("static-height-not-subtracted", v1=lambda w: w.torricelli(w.total_height)),
        slip("axis-velocity-as-mean", mean=lambda w: w.v1),
        slip(
            "water-above-the-gauge-liquid-ignored",
            formula="sqrt(2*g*h*rhom/rho)",
            column=lambda w: w.reading * w.manometer_density / w.rho,
        ),
        slip("gauge-millimetres-as-centimetres", reading=Times(10)),
        slip(
            "no-2-under-the-root",
            torricelli=lambda w, head: sqrt(w.g * head),
            formula="sqrt(g*h*(rhom-rho)/rho)",
        ),
        unforeseen(
            "pitot-height-read-as-dynamic-head",
            p_A=lambda w: w.pressure_of(w.static_height + w.total_height),
            v1=lambda w: w.torricelli(w.total_height),
        ),
    ],
    "friction-factor": [
        slip("reynolds-on-the-radius", reynolds=Times(0.5)),
        slip("oil-given-the-viscosity-of-water", oil_viscosity=lambda w: w.given.viscosity),
        slip("roughnesses-ten-times-too-large", roughness=Times(10), aged_roughness=Times(10)),
        slip(
            "colebrook-without-3.7",
            iteration=lambda w, re, rel, factor: (-2 * w.log(rel + 2.51 / (re * sqrt(factor)))) ** -2,
        ),
        slip("darcy-velocity-not-squared", velocity_head=lambda w, v: v / (2 * w.g)),
        unforeseen("powers-of-ten-keyed-as-10-exp", viscosity=Times(10), oil_viscosity=Times(10)),
    ],
    "head-losses": [
        slip("one-bend-of-three", bend_loss=Times(1 / 3)),
        slip("narrow-velocity-for-every-fitting", minor=lambda w: (w.xi_1 + w.xi_2) * w.kinetic_2),
        slip("head-given-as-energy", energy=lambda w: w.strainer_loss * w.kinetic_1),
        slip("diameter-ratio-not-squared", opening=lambda w: 1 - w.narrow_diameter / w.wide_diameter),
        slip("lift-left-out", static_head=0.0),
        unforeseen(
            "total-length-read-as-both-pipes", wide_length=lambda w: w.given.wide_length - w.narrow_length
        ),
    ],
    "pipe-sizing": [
        slip("slope-kept-in-metres-per-km", gJ=Times(1000)),
        slip("roughnesses-kept-in-mm", roughness=Times(1000), new_roughness=Times(1000)),
        slip("old-roughness-for-the-new-pipe", new_roughness=lambda w: w.given.roughness),
        slip(
            "pi-not-squared-in-the-diameter",
            darcy_diameter=lambda w, factor: (8 * factor * w.new_flow**2 / (pi * w.gJ)) ** 0.2,
        ),
        slip("velocity-kept-from-the-estimate", v_N=lambda w: w.velocity(w.new_flow, w.D)),
        unforeseen("ln-key-for-log", log=lambda w, x: log(x)),
    ],
}
