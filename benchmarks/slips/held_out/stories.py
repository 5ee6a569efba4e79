"""The audit of the names given to the held-out slips, by exercise and slip. It is model-labelled."""

# Names whose sentence tells what was done, though the data rule does not find them.
TRUE: dict[tuple[str, str], tuple[str, ...]] = {
    ("pipe-sizing", "old_diameter_in_colebrook"): ("swap:D:diameter",),
    ("pipe-sizing", "friction_factor_not_recomputed"): ("swap:factor_N:factor",),
    # ρgQ·Hth over the shaft's power is η/ηhyd.
    ("impeller-curve", "leak_forgotten_in_the_impeller"): ("factor:eta_vol",),
    ("network-shapes", "pressures_reversed"): ("sign:10.2*(delivery_pressure-suction_pressure)/1e5",),
}

# Names that the data rule accepts, though their sentence tells something else.
FALSE: dict[tuple[str, str], tuple[str, ...]] = {
    ("impeller-curve", "width_left_in_mm"): ("unit:diameter:mm", "term:v_r/tan(blade_angle)"),
    ("pump-power", "transmission_forgotten"): ("factor:motor_efficiency",),
    ("speed-change", "flows_not_scaled"): ("head_proportional_to_speed",),
    ("network-shapes", "pressures_left_in_bar"): ("pressures_forgotten",),
    # The fittings were counted, in a place where they weigh almost nothing.
    ("network-shapes", "fittings_added_outside_the_bracket"): ("minor_losses_forgotten",),
    # The sentence quotes a formula where forgetting the 2 would halve the flow, which the student doubled.
    ("well-drawdown", "two_forgotten_in_the_root"): ("factor:2",),
    ("npsh", "pipe_friction_forgotten"): ("unit:diameter:mm",),
}
