"""Slips on the exercises of `solvers.suction`."""

from math import pi

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "suction-limit": [
        unforeseen("next_column_of_the_table", temperature=lambda w: w.given.temperature + 10),
        slip("kinetic_forgotten", Hs_max=lambda w: w.H_atm - w.vapour_head - w.losses),
        slip("g_forgotten_in_heads", head_of=Times(9.81)),
        slip("vapour_forgotten", vapour=0.0),
        slip("velocity_not_squared", velocity_head=lambda w, v: v / (2 * w.g)),
        slip("standard_atmosphere", pressure=101_325.0),
        slip("diameter_as_radius", area=Times(4)),
        slip("losses_added", Hs_max=lambda w: w.H_atm - w.vapour_head - w.kinetic + w.losses),
        slip("minor_losses_forgotten", minor_loss=0.0),
        unforeseen("area_typed_without_brackets", velocity=lambda w, q, d: q / pi / d**2 / 4),
        unforeseen("next_column_of_vapour_pressures", temperature=lambda w: w.given.temperature + 10),
        slip("vapour_left_in_kilopascals", vapour=Times(1e-3)),
        slip("vapour_added", Hs_max=lambda w: w.H_atm + w.vapour_head - w.kinetic - w.losses),
        slip("two_missing_from_2g", velocity_head=Times(2)),
        slip("flow_left_in_litres", flow=Times(1000)),
        unforeseen(
            "coefficients_taken_for_metres",
            losses=lambda w: w.friction(w.friction_factor, w.length, w.diameter) * w.kinetic + w.minor_loss,
        ),
        slip("diameter_not_squared_in_area", area=lambda w, d: pi * d / 4),
        unforeseen("vapour_table_read_one_column_early", temperature=lambda w: w.given.temperature - 10),
    ],
    "npsh": [
        unforeseen("available_npsh_drawn_level", available=lambda w, q: w.NPSHd + 0 * q),
        slip("sign_of_the_level", level=Times(-1)),
        slip("altitude_added", H_atm=lambda w: 10.33 + 0.0012 * w.altitude),
        slip("margin_added", z_max=lambda w: w.level + w.NPSHd - w.NPSHr + w.margin),
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip("vapour_left_in_kilopascals", vapour=Times(1e-3)),
        slip("two_missing_from_2g", velocity_head=Times(2)),
        slip(
            "losses_added",
            NPSHd=lambda w: w.at_rest + w.losses,
            available=lambda w, q: w.at_rest + w.losses * (q / w.flow) ** 2,
        ),
        slip(
            "kinetic_subtracted_too",
            NPSHd=lambda w: w.at_rest - w.losses - w.kinetic,
            available=lambda w, q: w.at_rest - (w.losses + w.kinetic) * (q / w.flow) ** 2,
        ),
        unforeseen("available_npsh_taken_as_constant", available=lambda w, q: w.NPSHd + 0 * q),
        unforeseen("vapour_pressure_at_20_degrees", temperature=20.0),
        slip("altitude_forgotten", altitude=0.0),
        slip("vapour_forgotten", vapour=0.0),
        slip("diameter_as_radius", area=Times(4)),
        slip("margin_forgotten_in_the_height", z_max=lambda w: w.level + w.NPSHd - w.NPSHr),
        unforeseen(
            "required_npsh_from_the_nearest_column",
            NPSHr=lambda w: w.pump_npsh[abs(w.pump_q - w.flow).argmin()],
        ),
        slip("altitude_in_kilometres", altitude=Times(1e-3)),
    ],
}
