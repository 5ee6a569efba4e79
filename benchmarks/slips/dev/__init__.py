"""Every other slip of each exercise: the half that may be studied while working on the grader."""

from benchmarks.slips.dev import networks, pipes, pumps, stations, suction

SLIPS = pipes.SLIPS | pumps.SLIPS | networks.SLIPS | stations.SLIPS | suction.SLIPS

# By exercise and slip, the names that recur on it and yet tell of something else.
FALSE_STORIES: dict[tuple[str, str], tuple[str, ...]] = {}
