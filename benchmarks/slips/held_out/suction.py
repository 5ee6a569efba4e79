"""Slips on the exercises of `solvers.suction`."""

from benchmarks.slips.student import Times, slip, unforeseen

SLIPS = {
    "suction-limit": [
        slip("standard_atmosphere", pressure=101_325.0),
        slip("diameter_as_radius", area=Times(4)),
        slip("losses_added", Hs_max=lambda w: w.H_atm - w.vapour_head - w.kinetic + w.losses),
        slip("minor_losses_forgotten", minor_loss=0.0),
        unforeseen("next_column_of_vapour_pressures", temperature=lambda w: w.given.temperature + 10),
    ],
    "npsh": [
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
        unforeseen("vapour_pressure_at_20_degrees", temperature=20.0),
    ],
}
