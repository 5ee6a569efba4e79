"""Print the measures for one set of slips. The held-out set shows no details."""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.slips import dev, held_out
from benchmarks.slips.classroom import Classroom, Graded
from benchmarks.slips.dev import stories as dev_stories
from benchmarks.slips.held_out import stories as held_out_stories
from benchmarks.slips.measures import (
    MEASURES,
    Tally,
    losing,
    names,
    recurring_names,
    run_trial,
    tally_slipped,
    tally_unslipped,
)
from benchmarks.slips.solvers import SOLVERS

SETS = {"dev": (dev, dev_stories), "held-out": (held_out, held_out_stories)}
CLASS_PER_STUDENT = 3  # so that a slip's noise-free papers are on other sheets than its slipped ones


def row(title: str, tally: Tally) -> str:
    cells = (
        f"{100 * tally.sums[m] / n:.1f}% /{n:<4}" if (n := tally.counts[m]) else "-     " for m in MEASURES
    )
    return f"{title:<42}" + "".join(f"{cell:>15}" for cell in cells)


def statuses(paper: Graded) -> str:
    return " ".join(f"{q}:{answer['status']}" for q, answer in paper.items() if answer["status"] != "correct")


def print_stories(papers: list[Graded], true: set[str]) -> None:
    """Each distinct diagnosis with one of its sentences, so that the verdicts on them can be audited."""
    stories = {
        paper[q]["mistake"]: (q, bool(claimed & true), paper[q].get("slip", ""))
        for paper in papers
        for q, claimed in names(paper).items()
    }
    for name, (question, is_true, sentence) in stories.items():
        print(f"      {'true ' if is_true else 'FALSE'} {name} at {question}  {sentence}")


def measure(exercise: str, options: argparse.Namespace, totals: dict[str, Tally]) -> None:
    chosen, stories = SETS[options.set]
    slips = chosen.SLIPS[exercise]
    with tempfile.TemporaryDirectory() as folder:
        room = Classroom(Path(folder), exercise, CLASS_PER_STUDENT * options.students, options.seed)
        trial = run_trial(room, SOLVERS[exercise], slips, options.students, f"{options.seed} {exercise}")
    whole = tally_unslipped(trial)
    by_rule = {s.name: {s.name} | recurring_names(trial.noise_free[s.name]) for s in slips}
    true = {
        name: found.union(stories.TRUE.get((exercise, name), ())).difference(
            stories.FALSE.get((exercise, name), ())
        )
        for name, found in by_rule.items()
    }
    tallies = {
        name: tally_slipped(papers, trial.units, true[name], by_rule[name])
        for name, papers in trial.slipped.items()
    }
    for made in slips:
        whole.add(tallies[made.name])
        totals["ordinary slips" if made.foreseen else "slips not designed for"].add(tallies[made.name])
    totals["all"].add(whole)
    print(row(exercise, whole), flush=True)
    if not options.details:
        return
    for place, paper in enumerate(trial.honest):
        for question in losing(paper):
            print(f"  honest s{place} loses {question}: {paper[question]}")
    for made in slips:
        print(row(f"  {made.name}{'' if made.foreseen else ' *'}", tallies[made.name]))
        for pattern, times in Counter(map(statuses, trial.slipped[made.name])).most_common():
            print(f"      {times} × {pattern or 'all correct'}")
        print_stories(trial.slipped[made.name] + trial.noise_free[made.name], true[made.name])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.slips", description=__doc__)
    parser.add_argument("--set", choices=SETS, default="dev")
    parser.add_argument("--students", type=int, default=6, help="for each slip (default: 6)")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--exercise", nargs="+", choices=SOLVERS, default=list(SOLVERS), metavar="NAME")
    parser.add_argument(
        "--details", action="store_true", help="each slip's statuses and diagnoses; * not designed for"
    )
    options = parser.parse_args()
    if options.details and options.set != "dev":
        parser.error("--details is for the dev set only")
    if options.students < 2:
        parser.error("--students must be 2 or more, to tell a diagnosis from a coincidence")
    totals = {title: Tally() for title in ("all", "ordinary slips", "slips not designed for")}
    print(f"{'share /out of':<42}" + "".join(f"{name:>15}" for name in MEASURES))
    for exercise in options.exercise:
        measure(exercise, options, totals)
    print("", *(row(title, tally) for title, tally in totals.items()), sep="\n")


if __name__ == "__main__":
    main()
