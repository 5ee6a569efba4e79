"""Model-labelled names, by exercise and slip, that overrule the data rule.

Every diagnosis given with `--students 6 --seed 3` was read: by its sentence for this version, and by its
name for the first release. One in doubt was held false. Another seed, or a change to the grader, may give
names never read.
"""

TRUE: dict[tuple[str, str], tuple[str, ...]] = {
    ("head-losses", "outlet_forgotten"): ("term:1",),
    ("speed-change", "root_forgotten_in_the_last_speed"): ("exponent:sqrt(H3/pump(Q_M)):H3/pump(Q_M)",),
    ("flow-control", "efficiency_at_the_wanted_flow_under_bypass"): ("swap:eta_B:eta_V",),
    ("flow-control", "free_operating_point_taken_as_homologous"): ("speed_from_other_heads",),
}

FALSE: dict[tuple[str, str], tuple[str, ...]] = {
    ("bernoulli", "intake_forgotten"): ("minor_losses_forgotten",),
    ("pipe-sizing", "viscosity_a_thousand_times"): ("unit:DN:mm",),
    ("similarity", "second_speed_by_the_law_of_one_pump"): ("swap:model_diameter:D_2",),
    ("speed-change", "root_forgotten_in_the_last_speed"): ("exponent:wanted_flow/Q_M:(wanted_flow/Q_M)**2",),
    ("specific-speed", "flows_in_cubic_metres_an_hour"): ("rule_reversed",),
    ("network-shapes", "loop_length_doubled_for_the_return"): ("radius:loop_diameter:1/2",),
    ("operating-point", "friction_factor_ten_times"): ("power_of_ten:diameter:-1",),
    ("operating-point", "denominator_typed_without_brackets"): ("diameter_in_cm",),
    ("coupling", "length_in_kilometres"): ("unit:diameter:mm",),
    ("suction-limit", "vapour_left_in_kilopascals"): ("vapour_forgotten",),
}
