"""Prints each question's best shortcut, without the rest of `tdgen check`: for tuning an exercise's draws.

python -m scripts.shortcuts VARIANTS [NAME…]
"""

import sys
from collections import Counter

from tdgen.analysis.shortcuts import Shortcut, best_shortcut, target
from tdgen.assignment.part import Part
from tdgen.exercise.folders import exercise_folders
from tdgen.exercise.loading import load_exercise
from tdgen.jobs.check import numbered_variant


def shortcuts(name: str, count: int, refusals: Counter[str] | None = None) -> dict[str, Shortcut]:
    exercise = load_exercise(name)
    variants = [numbered_variant(Part.whole(exercise), number, refusals) for number in range(1, count + 1)]
    solved = [(variant, variant.solve(exercise)) for variant in variants]
    found = {}
    for question in exercise.questions.values():
        if targets := [its for pair in solved if (its := target(exercise, question, *pair))]:
            found[question.id] = best_shortcut(targets)
    return found


def main(count: str, *names: str) -> None:
    for name in names or exercise_folders():
        refusals: Counter[str] = Counter()
        found = shortcuts(name, int(count), refusals)
        print(f"{name}: {refusals.total() / (refusals.total() + int(count)):.0%} of draws rejected")
        for question, its in found.items():
            print(f"  {question}: {its.share:.0%}, {its.answer}{'  OVER' if its.excess > 0 else ''}")


if __name__ == "__main__":
    main(*sys.argv[1:])
