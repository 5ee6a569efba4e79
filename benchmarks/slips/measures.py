"""Set the papers of one exercise, have them graded, and count.

An answer *loses* if its credit is below 1. A *slipped* paper is worked with one slip and a student's habits.

- `honest`: among all answers of honest papers, those that do not lose.
- `once`: among slipped papers with two or more answers whose status is not `correct`, those where at most one
  answer loses. A blank loses, so `once, no blank` is the same among the papers that have none.
- `told`: among slipped papers where an answer loses, those whose first such answer has the status `mistake`,
  `unit` or `partial`.
- `false`: among slipped and honest papers, those that name a mistake that was not made. `false/named` is
  the same among the papers that name any.
- `random`: the mean credit of answers drawn log-uniformly within a factor of 3 of the right ones.
- `copied`: the mean credit of a classmate's honest answers. Both are over the questions that ask for a number
  other than a count, and the rest of the paper is blank.

A name is true of a slip if it is algebraically the same, and that is judged by data: each slip is also worked
free of noise on other students' sheets. The name is true if, at some question, it is given to more than
half of those papers that lose there, and to two at least; unless the pair is in its half's `FALSE_STORIES`.
A slip's own name is true of it, and names joined by `|` are true if one is.
No name is true of an honest paper.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from benchmarks.slips.classroom import Classroom, Graded, Paper
from benchmarks.slips.student import Habits, Slip, Solver, Working, typed

MEASURES = ("honest", "once", "once, no blank", "told", "false", "false/named", "random", "copied")
TOLD = ("mistake", "unit", "partial")


@dataclass
class Tally:
    """For each measure, its numerator and its denominator."""

    sums: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    counts: Counter[str] = field(default_factory=Counter)

    def count(self, measure: str, value: float) -> None:
        self.sums[measure] += value
        self.counts[measure] += 1

    def add(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        for measure, value in other.sums.items():
            self.sums[measure] += value


@dataclass
class Trial:
    """The graded papers of one exercise."""

    honest: list[Graded]
    random: list[Graded]
    copied: list[Graded]
    slipped: dict[str, list[Graded]]  # by the slip's name
    noise_free: dict[str, list[Graded]]


def run_trial(room: Classroom, solver: Solver, slips: Sequence[Slip], students: int, seed: str) -> Trial:
    pile: list[Paper] = []
    size = len(room.sheets)

    def working(place: int, made: Slip | None = None, *, noise: bool = True) -> Working:
        rng = random.Random(f"{seed} {len(pile)}")
        return Working(solver, room.sheet(place), Habits.drawn(rng) if noise else Habits(), rng, made)

    def numbers(work: Working) -> dict[str, float]:
        return {question: value for question, value in work.results().items() if isinstance(value, float)}

    guess = random.Random(seed)
    for place in range(size):
        pile.append(working(place).paper())
    for place in range(size):
        right = numbers(working(place, noise=False))
        pile.append(
            {question: typed(value * 3 ** guess.uniform(-1, 1), 3) for question, value in right.items()}
        )
    for place in range(size):
        pile.append({question: typed(value, 3) for question, value in numbers(working(place + 1)).items()})
    for made in slips:
        for noise in [True] * students + [False] * students:
            pile.append(working(len(pile), made, noise=noise).paper())

    graded = iter(room.grade(pile))
    honest, guessed, copied = ([next(graded) for _ in range(size)] for _ in range(3))
    trial = Trial(honest, guessed, copied, {}, {})
    for made in slips:
        for papers in (trial.slipped, trial.noise_free):
            papers[made.name] = [next(graded) for _ in range(students)]
    return trial


def losing(paper: Graded) -> list[str]:
    return [question for question, answer in paper.items() if answer["credit"] < 1]


def names(paper: Graded) -> dict[str, set[str]]:
    """By question, the names of which one at least is claimed."""
    return {
        q: set(answer["mistake"].split("|")) for q, answer in paper.items() if answer["status"] == "mistake"
    }


def true_names(noise_free: Sequence[Graded], false_stories: Collection[str]) -> set[str]:
    lost = Counter(question for paper in noise_free for question in losing(paper))
    given = Counter(
        (q, name) for paper in noise_free for q, claimed in names(paper).items() for name in claimed
    )
    return {
        name
        for (q, name), times in given.items()
        if times > max(1, lost[q] / 2) and name not in false_stories
    }


def _count_names(tally: Tally, paper: Graded, true: set[str]) -> None:
    claims = names(paper).values()
    false = any(not claimed & true for claimed in claims)
    tally.count("false", false)
    if claims:
        tally.count("false/named", false)


def tally_slipped(papers: Sequence[Graded], true: set[str]) -> Tally:
    tally = Tally()
    for paper in papers:
        lost = losing(paper)
        statuses = [answer["status"] for answer in paper.values()]
        if len(statuses) - statuses.count("correct") >= 2:
            tally.count("once", len(lost) <= 1)
            if "blank" not in statuses:
                tally.count("once, no blank", len(lost) <= 1)
        if lost:
            tally.count("told", paper[lost[0]]["status"] in TOLD)
        _count_names(tally, paper, true)
    return tally


def tally_unslipped(trial: Trial) -> Tally:
    tally = Tally()
    for paper in trial.honest:
        _count_names(tally, paper, set())
        for answer in paper.values():
            tally.count("honest", answer["credit"] >= 1)
    for measure, papers in (("random", trial.random), ("copied", trial.copied)):
        for answer in (
            answer for paper in papers for answer in paper.values() if answer["status"] != "blank"
        ):
            tally.count(measure, answer["credit"])
    return tally
