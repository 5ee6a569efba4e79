"""Slips on the exercises of `solvers.suction`."""

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "suction-limit": [
        slip("velocity_head_forgotten", Hs_max=lambda w: w.H_atm - w.vapour_head - w.losses),
        slip("vapour_pressure_forgotten", vapour_head=0.0),
        slip("minor_losses_forgotten", minor_loss=0.0),
        slip("gravity_forgotten_in_the_velocity_head", velocity_head=lambda w, v: v**2 / 2),
        slip("friction_forgotten", losses=lambda w: w.minor_loss * w.kinetic),
        slip("losses_added", losses=Times(-1)),
        unforeseen("next_column_of_the_table", temperature=lambda w: w.given.temperature + 10),
    ],
    "npsh": [
        slip("sign_of_the_level", level=Times(-1)),
        slip("vapour_pressure_left_in_kpa", vapour=Times(1e-3)),
        slip("margin_forgotten", margin=0.0),
        slip(
            "margin_kept_for_the_onset",
            Q_cav=lambda w: w.read_flow(w.required.meets(lambda q: w.available(q) - w.margin)[0]),
        ),
        slip("margin_added_to_the_height", z_max=lambda w: w.level + w.NPSHd - w.NPSHr + w.margin),
        slip("altitude_term_added", H_atm=lambda w: 10.33 + 0.0012 * w.altitude),
        unforeseen("available_npsh_drawn_level", available=lambda w, q: w.NPSHd + 0 * q),
    ],
}
