"""What an exercise's author imports."""

from tdgen.errors import NoSolution
from tdgen.exercise.draws import Between, Dice, OneOf
from tdgen.exercise.model import Exercise
from tdgen.exercise.proof import Claim
from tdgen.exercise.tolerance import Tolerance
from tdgen.figures.plot import Axis, Plot
from tdgen.figures.sketch import Sketch
from tdgen.quantities import round_to, round_up

__all__ = [
    "Axis",
    "Between",
    "Claim",
    "Dice",
    "Exercise",
    "NoSolution",
    "OneOf",
    "Plot",
    "Sketch",
    "Tolerance",
    "round_to",
    "round_up",
]
