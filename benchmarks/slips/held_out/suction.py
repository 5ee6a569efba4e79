"""Held-out slips on suction and cavitation."""

from math import pi

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "suction-limit": [
        slip("standard_atmosphere", pressure=101_325.0),
        slip("area_without_quarter", area=lambda w, d: pi * d**2),
        slip("velocity_head_forgotten", Hs_max=lambda w: w.H_atm - w.vapour_head - w.losses),
        slip("vapour_pressure_forgotten", vapour_head=0.0),
        slip("fittings_forgotten", minor_loss=0.0),
        slip("losses_added", losses=Times(-1)),
        unforeseen("vapour_read_in_the_column_before", temperature=lambda w: w.given.temperature - 10),
    ],
    "npsh": [
        slip("vapour_left_in_kpa", vapour=Times(1e-3)),
        slip("level_with_the_wrong_sign", level=Times(-1)),
        slip("velocity_head_subtracted", NPSHd=lambda w: w.at_rest - w.losses - w.kinetic),
        slip("pipe_friction_forgotten", losses=lambda w: w.minor_loss * w.kinetic),
        slip("margin_forgotten_in_the_level", z_max=lambda w: w.level + w.NPSHd - w.NPSHr),
        slip("margin_kept_for_the_onset", available=lambda w, q: w.honest("available")(q) - w.margin),
        unforeseen("available_npsh_drawn_level", available=lambda w, q: w.NPSHd + 0 * q),
    ],
}
