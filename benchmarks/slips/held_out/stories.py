"""Where the audit of the sentences overrules the data rule. Model-labelled, for seed 5 with 6 students."""

TRUE: dict[tuple[str, str], tuple[str, ...]] = {
    ("pipe-sizing", "friction_factor_not_recomputed"): ("swap:factor_N:factor",),
    ("impeller-curve", "leak_forgotten_in_the_impeller"): ("factor:eta_vol",),
    ("speed-change", "root_of_the_heads_forgotten"): ("exponent:sqrt(H3/pump(Q_M)):H3/pump(Q_M)",),
    ("specific-speed", "couplings_swapped"): ("inverted:Ns_1/ns:(ns)/(Ns_1)",),
    ("network-shapes", "pressures_swapped"): ("exchange:delivery_pressure:suction_pressure",),
    ("network-shapes", "suction_pressure_forgotten"): ("term:suction_pressure",),
    ("coupling", "head_doubled_in_parallel_too"): ("curve:pump:series",),
    ("unequal-pumps", "efficiencies_at_the_total_flow"): ("swap:Q_A:Q_par",),
    ("unequal-pumps", "first_pump_twice_in_series"): ("curve:pump_b:pump_a",),
    ("unequal-pumps", "second_pump_twice_in_parallel"): ("curve:pump_a:pump_b",),
    ("unequal-pumps", "efficiency_rows_swapped"): ("curve:pump_a_efficiency:pump_b_efficiency",),
}

FALSE: dict[tuple[str, str], tuple[str, ...]] = {
    # The name is right, but its sentence says only that a formula is wrong.
    ("friction-factor", "natural_logarithm"): ("function:log10(x):ln(x)",),
    ("suction-limit", "next_column_of_the_table"): ("column:temperature:+10",),
    # The same formula, but its sentence blames a law that the paper applies rightly elsewhere.
    ("similarity", "root_forgotten_in_the_diameter"): ("flow_as_area",),
    # The figure is nearly the same, but the cause is another.
    ("speed-change", "head_in_proportion_to_speed"): ("operating_point_scaled",),
    ("network-shapes", "bars_left_unconverted"): ("pressures_forgotten",),
    ("network-shapes", "suction_pressure_forgotten"): ("unit:suction_pressure:bar",),
    ("suction-limit", "friction_forgotten"): ("unit:diameter:mm",),
}
