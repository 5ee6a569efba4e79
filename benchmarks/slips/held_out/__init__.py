"""Slips kept for measuring. Do not read them while working on the grader: the figures would mean nothing."""

from benchmarks.slips.held_out import networks, pipes, pumps, stations, suction

SLIPS = pipes.SLIPS | pumps.SLIPS | networks.SLIPS | stations.SLIPS | suction.SLIPS
