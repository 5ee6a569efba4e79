"""The kinds of question: one module each, with the operations of `Question`."""

from tdgen.exercise.questions.base import Answer, Fit, Match, Question
from tdgen.exercise.questions.choice import ChoiceQuestion
from tdgen.exercise.questions.formula import FormulaQuestion, Variable
from tdgen.exercise.questions.number import NumberQuestion
from tdgen.exercise.questions.proof import ProofQuestion
from tdgen.exercise.questions.quantity import Quantity
from tdgen.exercise.questions.whole import WholeQuestion

__all__ = [
    "Answer",
    "ChoiceQuestion",
    "Fit",
    "FormulaQuestion",
    "Match",
    "NumberQuestion",
    "ProofQuestion",
    "Quantity",
    "Question",
    "Variable",
    "WholeQuestion",
]
