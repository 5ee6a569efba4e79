"""Model-labelled names, by exercise and slip, that overrule the data rule. This set is not fully audited."""

TRUE: dict[tuple[str, str], tuple[str, ...]] = {
    ("bernoulli", "friction_with_diameter_in_mm"): ("unit:diameter:mm",),
    ("pitot", "root_forgotten"): (
        "exponent:sqrt(2*g*reading*((manometer_density-rho)/rho)):2*g*reading*((manometer_density-rho)/rho)",
    ),
    ("friction-factor", "roughness_in_mm"): ("unit:roughness:mm",),
    ("friction-factor", "blasius_for_the_rough_pipe"): ("roughness_ignored",),
    ("head-losses", "area_over_2"): ("multiplied:R:1/2",),
    ("pump-selection", "efficiency_multiplied"): ("side:eta",),
    ("head-losses", "outlet_forgotten"): ("term:1",),
    ("speed-change", "root_forgotten_in_the_last_speed"): ("exponent:sqrt(H3/pump(Q_M)):H3/pump(Q_M)",),
    ("flow-control", "efficiency_at_the_wanted_flow_under_bypass"): ("swap:eta_B:eta_V",),
    ("flow-control", "free_operating_point_taken_as_homologous"): ("speed_from_other_heads",),
}

FALSE: dict[tuple[str, str], tuple[str, ...]] = {
    ("bernoulli", "friction_with_diameter_in_mm"): ("term:friction_factor*upstream_length/diameter",),
    ("specific-speed", "root_forgotten"): ("rule_reversed",),
    ("specific-speed", "exponent_four_thirds"): ("rule_reversed",),
    ("specific-speed", "factor_3_65_added"): ("rule_reversed",),
    ("operating-point", "flow_read_a_centimetre_off"): ("diameter_in_cm",),
    ("parallel-branches", "fourth_power_for_the_fifth"): ("diameter_in_mm",),
    ("specific-speed", "speed_in_turns_a_second"): ("rule_reversed",),
    ("specific-speed", "cubed_then_over_4"): ("rule_reversed",),
    ("network-shapes", "pressures_in_bar"): ("pressures_forgotten",),
    ("branched-network", "pump_head_in_the_branches"): ("level_forgotten",),
    ("well-drawdown", "diameter_as_radius"): ("diameter_in_mm",),
    ("suction-limit", "area_typed_without_brackets"): ("diameter_as_radius",),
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
