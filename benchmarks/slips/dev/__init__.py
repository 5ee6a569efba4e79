"""The slips that may be studied while working on the grader."""

from benchmarks.slips.dev import networks, pipes, pumps, stations, suction

SLIPS = pipes.SLIPS | pumps.SLIPS | networks.SLIPS | stations.SLIPS | suction.SLIPS
