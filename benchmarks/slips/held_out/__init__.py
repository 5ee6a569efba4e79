"""The other half of the slips. Do not read it while working on the grader: its figures would mean nothing."""

from benchmarks.slips.held_out import networks, pipes, pumps, stations, suction

SLIPS = pipes.SLIPS | pumps.SLIPS | networks.SLIPS | stations.SLIPS | suction.SLIPS
