"""The other half of the slips. Do not read it while working on the grader: its figures would mean nothing."""

from benchmarks.slips.held_out import networks, pipes, pumps, stations, suction

SLIPS = pipes.SLIPS | pumps.SLIPS | networks.SLIPS | stations.SLIPS | suction.SLIPS

# By exercise and slip, the names that recur on it and yet tell of something else.
FALSE_STORIES: dict[tuple[str, str], tuple[str, ...]] = {
    ("specific-speed", "root_forgotten"): ("rule_reversed",),
    ("specific-speed", "exponent_four_thirds"): ("rule_reversed",),
    ("specific-speed", "factor_3_65_added"): ("rule_reversed",),
    ("npsh", "vapour_left_in_kilopascals"): ("vapour_forgotten",),
}
