"""What a student means to answer, as it would be typed. About a third of the numbers are wrong."""

import random
from collections.abc import Mapping
from typing import Any

from benchmarks.slips.dev import SLIPS
from benchmarks.slips.solvers import SOLVERS
from benchmarks.slips.student import Habits, Sheet, Working, typed

EXERCISES = ("operating-point", "coupling", "suction-limit", "specific-speed")
# From docs/catalogue.md. They only aim the near misses; the truth is the grading of the typed answers.
TOLERANCES = {
    "K": 0.02,
    "Q": 0.03,
    "H": 0.03,
    "P": 0.05,
    "Ns": 0.02,
    "H_atm": 0.0065,
    "v": 0.015,
    "Hs": 0.015,
}
SLIPPED_EXERCISES, SPOILT_ANSWERS, BLANKS = 0.25, 0.2, 0.03

Layout = Mapping[str, Mapping[str, Any]]  # the questions of layout.json


def paper(sheets: list[Sheet], layout: Layout, rng: random.Random) -> dict[str, str]:
    answers = dict.fromkeys(layout, "")
    habits = Habits.drawn(rng)
    for number, (exercise, sheet) in enumerate(zip(EXERCISES, sheets, strict=True), 1):
        made = rng.choice(SLIPS[exercise]) if rng.random() < SLIPPED_EXERCISES else None
        right = Working(SOLVERS[exercise], sheet, Habits(), rng).results()
        for name, text in Working(SOLVERS[exercise], sheet, habits, rng, made).paper().items():
            place = layout[f"{number}.{name}"]
            if rng.random() < SPOILT_ANSWERS and "^" not in text:
                text = _spoilt(text, name, right[name], place, rng)
            fits = place["kind"] != "number" or (len(text) <= len(place["cells"]) and "^" not in text)
            if fits and rng.random() >= BLANKS:
                answers[f"{number}.{name}"] = text
    return answers


def other_digit(text: str, rng: random.Random) -> str:
    """The same number with one of its first three figures changed."""
    figures = [i for i, c in enumerate(text) if c.isdigit() and text[: i + 1].strip("-0,")] or [len(text) - 1]
    i = rng.choice(figures[:3])
    digits = "123456789" if i == figures[0] else "0123456789"
    return text[:i] + rng.choice(digits.replace(text[i], "")) + text[i + 1 :]


def _spoilt(text: str, name: str, right: Any, place: Mapping[str, Any], rng: random.Random) -> str:
    if place["kind"] == "choice":
        return chr(ord("A") + rng.randrange(len(place["cells"])))
    if place["kind"] == "proof":
        letters = text.split()
        letters.insert(rng.randrange(len(letters)), letters.pop(rng.randrange(len(letters))))
        return " ".join(letters)
    way = rng.choice(["near miss", "near miss", "digit", "digit", "comma", "guess"])
    if way == "digit" or not isinstance(right, float):
        return other_digit(text, rng)
    if way == "near miss":
        tolerance = TOLERANCES.get(name) or TOLERANCES[name.split("_")[0]]
        return typed(
            right * (1 + rng.choice([-1, 1]) * tolerance * rng.uniform(1.1, 1.8)), rng.choice([3, 4])
        )
    if way == "comma":
        return typed(float(text.replace(",", ".")) * rng.choice([0.1, 10]), 3)
    return typed(right * 3 ** rng.uniform(-1, 1), rng.choice([2, 3]))
