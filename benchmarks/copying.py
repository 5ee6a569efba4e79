"""How many copies are found, and how often an innocent pair is named: python -m benchmarks.copying."""

import argparse
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from tdgen.analysis.copies import similar_pairs
from tdgen.assignment.issuing import draw_missing
from tdgen.assignment.record import Issued
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.exercise import Dice
from tdgen.grading.marks import StudentResult, mark_student
from tdgen.grading.submission import Submission
from tdgen.jobs.shared.simulation import SimulatedClass, simulate_class
from tdgen.quantities import Cell
from tdgen.storage.td_file import load_td

CORE = ("operating-point", "coupling", "suction-limit", "specific-speed")


def td_of(templates: Sequence[str]) -> TD:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "td.toml"
        tables = "".join(f'[[exercise]]\ntemplate = "{name}"\n' for name in templates)
        path.write_text(f'id = "copying"\ntitle = "Copying"\nseed = "unused"\n{tables}', encoding="utf-8")
        return load_td(path)


def classes_of(td: TD, count: int, size: int, pool_size: int, seed: str) -> Iterator[list[Issued]]:
    """Each class deals every exercise afresh from one pool of variants, since drawing is the slow part."""
    drawing = replace(td, settings=td.settings.model_copy(update={"seed": seed}))
    pools = list(zip(*(draw_missing(drawing, str(n)) for n in range(max(size, pool_size))), strict=True))
    for number in range(count):
        dice = Dice(seed, "deal", number)
        dealt = zip(*(dice.shuffled(pool)[:size] for pool in pools), strict=True)
        yield [Issued(Student(f"{n:04}", ""), "", variants) for n, variants in enumerate(dealt)]


def marked(td: TD, students: Sequence[Issued], simulated: SimulatedClass) -> list[StudentResult]:
    results = []
    for issued in students:
        cells = {label: Cell(text) for label, text in simulated.answers.get(issued.student.id, {}).items()}
        results.append(mark_student(td, issued, 1, [Submission(issued.student.id, cells)], {}))
    return results


def measure(
    td: TD, classes: int, size: int, pool_size: int, seed: str, copies: int
) -> tuple[Counter[str], Counter[str]]:
    """By kind of event: how many times it happened, and out of how many."""
    hits: Counter[str] = Counter()
    trials: Counter[str] = Counter()
    for number, students in enumerate(classes_of(td, classes, size, pool_size, seed)):
        simulated = simulate_class(
            td, students, f"{seed} {number}", sheet_copies=copies, exercise_copies=copies
        )
        found = {(pair.id, pair.matches) for pair in similar_pairs(td, marked(td, students, simulated))}
        events = [("classes with a false pair", bool(found - {(c.id, c.source) for c in simulated.copies}))]
        for copy in simulated.copies:
            kind = "one-exercise copies found" if copy.exercise else "whole-sheet copies found"
            traits = ["re-rounded" if copy.rerounded else "verbatim"]
            traits += [td.parts[copy.exercise - 1].exercise.name] if copy.exercise else []
            traits += ["source absent"] if copy.source not in simulated.answers else []
            names = [kind, *(f"{kind}, {trait}" for trait in traits)]
            events += [(name, (copy.id, copy.source) in found) for name in names]
        trials.update(name for name, _ in events)
        hits.update(name for name, happened in events if happened)
    return hits, trials


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--classes", type=int, default=200)
    parser.add_argument("--size", type=int, default=300, help="students in a class")
    parser.add_argument("--pool", type=int, default=3000, help="variants drawn of each exercise")
    parser.add_argument("--copies", type=int, default=5, help="of each kind, in each class")
    parser.add_argument("--seed", default="measured")
    parser.add_argument("--exercises", nargs="+", default=CORE)
    given = parser.parse_args()
    td = td_of(given.exercises)
    hits, trials = measure(td, given.classes, given.size, given.pool, given.seed, given.copies)
    for name, count in sorted(trials.items()):
        print(f"{name:<50}{hits[name]:>6} of {count:<6}{hits[name] / count:>7.1%}")


if __name__ == "__main__":
    main()
