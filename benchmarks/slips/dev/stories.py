"""Model-labelled names, by exercise and slip, that overrule the data rule. This half is not fully audited."""

TRUE: dict[tuple[str, str], tuple[str, ...]] = {}

FALSE: dict[tuple[str, str], tuple[str, ...]] = {
    ("specific-speed", "speed_in_turns_a_second"): ("rule_reversed",),
    ("specific-speed", "cubed_then_over_4"): ("rule_reversed",),
    ("network-shapes", "pressures_in_bar"): ("pressures_forgotten",),
    ("branched-network", "pump_head_in_the_branches"): ("level_forgotten",),
    ("well-drawdown", "diameter_as_radius"): ("diameter_in_mm",),
    ("suction-limit", "area_typed_without_brackets"): ("diameter_as_radius",),
}
