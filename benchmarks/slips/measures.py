"""Set the papers of one exercise, have them graded, and count.

An answer *loses* if its credit is below 1. A *slipped* paper is worked with one slip and a student's habits.

- `honest`: among all answers of honest papers, those that do not lose.
- `once`: among slipped papers with two or more answers whose status is not `correct`, those where at most one
  answer loses. A blank loses, so `once, no blank` is the same among the papers that have none.
  `once, possible` also leaves out those with an impossible value, which earns nothing either: an efficiency
  over 100 %, or a negative efficiency, flow, power or velocity.
- `told`: among slipped papers where an answer loses, those whose first such answer has the status `mistake`,
  `unit` or `partial`.
- `false`: among slipped and honest papers, those that name a mistake that was not made. `false/named` is
  the same among the papers that name any. Both are audited; `unaudited` is `false` by the data rule alone.
- `several`: among the papers that name a mistake, those that offer more than one for an answer.
- `random`: the mean credit of answers drawn log-uniformly within a factor of 3 of the right ones.
- `copied`: the mean credit of a classmate's honest answers. Both are over the questions that ask for a number
  other than a count, and the rest of the paper is blank.
- `copied, marks`: the mean mark of those copies, as a share of what their questions are worth.
- `copied, whole`: the same for a classmate's whole paper, with its letters, counts and formulas.

A name is true of a slip if its sentence tells what was done, or the same calculation in other words. The
*data rule* estimates that: each slip is also worked free of noise on other students' sheets, and the name is
true if, at some question, it is given to more than half of those papers that lose there, and to two at least.
A slip's own name is true of it. The rule errs both ways, so the audit in each set's `stories` overrules it.
Names joined by `|` are true if one is. No name is true of an honest paper.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from benchmarks.slips.classroom import Classroom, Graded, Paper
from benchmarks.slips.student import Habits, Slip, Solver, Working, typed

MEASURES = (
    *("honest", "once", "once, no blank", "once, possible", "told"),
    *("false", "false/named", "unaudited", "several", "random", "copied", "copied, marks", "copied, whole"),
)
NEVER_NEGATIVE = ("L/s", "m/s", "kW", "CV", "%")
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

    units: Mapping[str, str]  # by question
    honest: list[Graded]
    random: list[Graded]
    copied: list[Graded]
    copied_whole: list[Graded]
    numbers_worth: float  # the mark for the right numbers alone
    full_mark: float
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
    key = working(0, noise=False)
    [numbers_only] = room.grade([{q: text for q, text in key.paper().items() if q in numbers(key)}])
    [perfect] = room.grade([key.paper()])
    honest, guessed, copied = ([next(graded) for _ in range(size)] for _ in range(3))
    whole = room.grade([*pile[1:size], pile[0]])
    trial = Trial(
        room.sheet(0).units, honest, guessed, copied, whole, numbers_only.mark, perfect.mark, {}, {}
    )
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


def impossible(paper: Graded, units: Mapping[str, str]) -> bool:
    def value(question: str) -> float:
        return float(paper[question]["typed"].replace(",", ".").replace("*10^", "e"))

    return any(
        (unit == "%" and value(q) > 100) or (unit in NEVER_NEGATIVE and paper[q]["typed"].startswith("-"))
        for q, unit in units.items()
    )


def recurring_names(noise_free: Sequence[Graded]) -> set[str]:
    lost = Counter(question for paper in noise_free for question in losing(paper))
    given = Counter(
        (q, name) for paper in noise_free for q, claimed in names(paper).items() for name in claimed
    )
    return {name for (q, name), times in given.items() if times > max(1, lost[q] / 2)}


def _count_names(tally: Tally, paper: Graded, true: set[str], by_rule: set[str]) -> None:
    claims = names(paper).values()
    false = any(not claimed & true for claimed in claims)
    tally.count("false", false)
    tally.count("unaudited", any(not claimed & by_rule for claimed in claims))
    if claims:
        tally.count("false/named", false)
        tally.count("several", any(len(claimed) > 1 for claimed in claims))


def tally_slipped(
    papers: Sequence[Graded], units: Mapping[str, str], true: set[str], by_rule: set[str]
) -> Tally:
    """`true` holds the names that are true of the slip once audited, and `by_rule` those of the data rule."""
    tally = Tally()
    for paper in papers:
        lost = losing(paper)
        statuses = [answer["status"] for answer in paper.values()]
        if len(statuses) - statuses.count("correct") >= 2:
            tally.count("once", len(lost) <= 1)
            if "blank" not in statuses:
                tally.count("once, no blank", len(lost) <= 1)
                if not impossible(paper, units):
                    tally.count("once, possible", len(lost) <= 1)
        if lost:
            tally.count("told", paper[lost[0]]["status"] in TOLD)
        _count_names(tally, paper, true, by_rule)
    return tally


def tally_unslipped(trial: Trial) -> Tally:
    tally = Tally()
    for paper in trial.honest:
        _count_names(tally, paper, set(), set())
        for answer in paper.values():
            tally.count("honest", answer["credit"] >= 1)
    for measure, papers in (("random", trial.random), ("copied", trial.copied)):
        for answer in (
            answer for paper in papers for answer in paper.values() if answer["status"] != "blank"
        ):
            tally.count(measure, answer["credit"])
    for paper in trial.copied:
        tally.count("copied, marks", paper.mark / trial.numbers_worth)
    for paper in trial.copied_whole:
        tally.count("copied, whole", paper.mark / trial.full_mark)
    return tally
