"""What an exercise's author imports."""

from tdgen.errors import NoSolution
from tdgen.exercise.draws import Between, Dice, OneOf, round_to, round_up
from tdgen.exercise.model import Exercise
from tdgen.exercise.plot import Axis, Plot
from tdgen.exercise.proof import Claim
from tdgen.exercise.sketch import Sketch
from tdgen.exercise.tolerance import Tolerance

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
