"""Every other slip of each exercise: the half that may be studied while working on the grader."""

from benchmarks.slips.dev import networks, pipes, pumps, stations, suction

SLIPS = pipes.SLIPS | pumps.SLIPS | networks.SLIPS | stations.SLIPS | suction.SLIPS

# By exercise and slip, the names that recur on it and yet tell of something else.
FALSE_STORIES: dict[tuple[str, str], tuple[str, ...]] = {
    ("specific-speed", "speed_in_turns_a_second"): ("rule_reversed",),
    ("specific-speed", "cubed_then_over_4"): ("rule_reversed",),
    ("network-shapes", "pressures_in_bar"): ("pressures_forgotten",),
    ("branched-network", "pump_head_in_the_branches"): ("level_forgotten",),
    ("well-drawdown", "diameter_as_radius"): ("diameter_in_mm",),
    ("suction-limit", "area_typed_without_brackets"): ("diameter_as_radius",),
}
