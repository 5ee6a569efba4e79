"""An honest solver for each exercise, written from its printed sheet."""

from benchmarks.slips.solvers import networks, pipes, pumps, stations, suction
from benchmarks.slips.solvers.common import COMMON
from benchmarks.slips.student import Solver

SOLVERS: dict[str, Solver] = {
    name: COMMON | solver
    for module in (pipes, pumps, networks, stations, suction)
    for name, solver in module.SOLVERS.items()
}
