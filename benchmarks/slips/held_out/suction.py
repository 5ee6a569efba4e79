"""Slips on the exercises of `solvers.suction`."""

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "suction-limit": [
        slip("vapour_left_in_kilopascals", vapour=Times(1e-3)),
        slip("vapour_added", Hs_max=lambda w: w.H_atm + w.vapour_head - w.kinetic - w.losses),
        slip("two_missing_from_2g", velocity_head=Times(2)),
        slip("flow_left_in_litres", flow=Times(1000)),
        unforeseen(
            "coefficients_taken_for_metres",
            losses=lambda w: w.friction(w.friction_factor, w.length, w.diameter) * w.kinetic + w.minor_loss,
        ),
    ],
    "npsh": [
        slip("altitude_forgotten", altitude=0.0),
        slip("vapour_forgotten", vapour=0.0),
        slip("diameter_as_radius", area=Times(4)),
        slip("margin_forgotten_in_the_height", z_max=lambda w: w.level + w.NPSHd - w.NPSHr),
        unforeseen(
            "required_npsh_from_the_nearest_column",
            NPSHr=lambda w: w.pump_npsh[abs(w.pump_q - w.flow).argmin()],
        ),
    ],
}
