"""Slips on the exercises of `solvers.suction`."""

from math import pi

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "suction-limit": [
        slip("sea-level-atmosphere", pressure=101_325.0),
        slip("diameter-not-squared-in-area", area=lambda w, d: pi * d / 4),
        slip("vapour-pressure-left-out", vapour_head=0.0),
        slip("velocity-head-left-out", Hs_max=lambda w: w.H_atm - w.vapour_head - w.losses),
        slip(
            "minus-not-carried-to-the-losses", Hs_max=lambda w: w.H_atm - w.vapour_head - w.kinetic + w.losses
        ),
        unforeseen("vapour-table-read-one-column-early", temperature=lambda w: w.given.temperature - 10),
    ],
    "npsh": [
        slip("altitude-in-kilometres", altitude=Times(1e-3)),
        slip("vapour-pressure-kept-in-kilopascals", vapour=Times(1e-3)),
        slip("lift-and-flooded-signs-swapped", level=Times(-1)),
        slip(
            "velocity-head-subtracted-too",
            NPSHd=lambda w: w.at_rest - w.losses - w.kinetic,
            available=lambda w, q: w.at_rest - (w.losses + w.kinetic) * (q / w.flow) ** 2,
        ),
        slip("highest-level-without-the-margin", z_max=lambda w: w.level + w.NPSHd - w.NPSHr),
        unforeseen("available-npsh-drawn-level", available=lambda w, q: w.NPSHd + 0 * q),
    ],
}
