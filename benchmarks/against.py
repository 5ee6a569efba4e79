"""`generate` from cold, side by side with another checkout: `python -m benchmarks.against PATH`."""

import argparse
import compileall
import statistics
import tempfile
from pathlib import Path

import tdgen
from benchmarks.__main__ import generate, prepare
from benchmarks.measuring import Measure

HERE = Path(tdgen.__file__).resolve().parents[1]


def from_cold(checkout: Path, exercises: tuple[str, ...], students: int, arabic: bool) -> Measure:
    with tempfile.TemporaryDirectory() as scratch:
        return generate(prepare(Path(scratch, "class"), exercises, students, arabic), checkout)


def compare(other: Path, exercises: tuple[str, ...], students: int, arabic: bool, pairs: int) -> None:
    """The two take turns, so that a busy spell of the machine falls on both."""
    for checkout in (other, HERE):
        compileall.compile_dir(checkout / "tdgen", quiet=1)  # as pip does on install
    print(f"| pair | {other} | this checkout | times as fast |\n|---|---|---|---|")
    ratios = []
    for pair in range(1, pairs + 1):
        theirs, ours = (from_cold(checkout, exercises, students, arabic) for checkout in (other, HERE))
        ratios.append(theirs.seconds / ours.seconds)
        print(f"| {pair} | {theirs} | {ours} | {ratios[-1]:.2f} |", flush=True)
    print(f"| median | | | {statistics.median(ratios):.2f} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, metavar="PATH", help="the folder that holds the other tdgen/")
    parser.add_argument("--exercises", nargs="+", default=["coupling"], metavar="NAME")
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--plain", action="store_true", help="no Arabic name in the roster")
    parser.add_argument("--pairs", type=int, default=5)
    options = parser.parse_args()
    if not (options.other / "tdgen/__main__.py").is_file():
        parser.error(f"{options.other} is not a checkout of tdgen")
    if options.pairs < 1:
        parser.error("--pairs must be at least 1")
    compare(
        options.other.resolve(), tuple(options.exercises), options.students, not options.plain, options.pairs
    )
