"""A whole class, from cold, beside the baseline: `python -m benchmarks [--quick]`."""

import argparse
import compileall
import os
import platform
import statistics
import tempfile
from pathlib import Path

import tdgen
from benchmarks.measuring import Measure, measure
from tdgen.jobs.shared.simulation import write_simulated_class
from tdgen.storage.td_file import load_td

CORE = ("operating-point", "coupling", "suction-limit", "specific-speed")
BASELINE_STUDENTS = 30
_ARABIC_NAMES = ("أمين", "سارة", "يوسف", "مريم", "خالد")


def row(work: str, result: object, target: str = "", met: bool | None = None) -> None:
    print(f"| {work} | {result} | {target} | { {True: 'yes', False: 'NO', None: ''}[met] } |", flush=True)


def enrol(folder: Path, count: int, arabic: bool = True) -> None:
    """Invented students; if `arabic`, one in ten has an Arabic name, which costs more to print."""
    names = (
        f"{_ARABIC_NAMES[n // 10 % 5]} بن {n}" if arabic and n % 10 == 0 else f"Étudiant N{n}"
        for n in range(count)
    )
    lines = (f"{n:07},{name},G{n % 12 + 1}\n" for n, name in enumerate(names))
    (folder / "roster.csv").write_text("id,name,group\n" + "".join(lines), encoding="utf-8")


def prepare(folder: Path, exercises: tuple[str, ...], count: int, arabic: bool = True) -> Path:
    folder.mkdir()
    tables = "".join(f'[[exercise]]\ntemplate = "{name}"\n' for name in exercises)
    (folder / "td.toml").write_text(f'id = "td"\ntitle = "TD 2"\nseed = "benchmark"\n{tables}')
    enrol(folder, count, arabic)
    return folder


def generate(folder: Path, checkout: Path | None = None) -> Measure:
    td, roster = folder / "td.toml", folder / "roster.csv"
    return measure("tdgen", "generate", td, "--roster", roster, "--jobs=2", checkout=checkout)


def grade(folder: Path, *options: str) -> Measure:
    if not (answers := folder / "answers.csv").exists():
        write_simulated_class(answers, load_td(folder / "td.toml"), "benchmark", sheet_copies=3)
    return measure("tdgen", "grade", folder / "td.toml", answers, "--jobs=2", *options)


def run(scratch: Path, quick: bool) -> None:
    for command, limit in (("--help", 0.3), ("list", 0.5)):
        seconds = statistics.median(measure("tdgen", command).seconds for _ in range(5))
        row(f"`{command}`, median of 5", f"{seconds:.2f} s", f"under {limit} s", seconds < limit)

    each = measure("benchmarks.baseline", str(BASELINE_STUDENTS)).seconds / BASELINE_STUDENTS
    row(f"baseline, {BASELINE_STUDENTS} students", f"{each:.2f} s each, so {300 * each:.0f} s for 300")
    coupling = generate(prepare(scratch / "coupling", ("coupling",), 300))
    times = 300 * each / coupling.seconds
    row("`coupling`, 300 students", f"{coupling}: {times:.1f} times as fast", "20 times", times >= 20)

    folder = prepare(scratch / "core", CORE, 300)
    core = generate(folder)
    row("four core exercises, 300", core, "60 s, 1 GB", core.seconds < 60 and core.megabytes < 1000)
    largest = max(path.stat().st_size for path in folder.glob("build/td/sheets/*.pdf")) / 1e3
    row("largest sheet", f"{largest:.0f} kB", "under 250 kB", largest < 250)
    booklet = (folder / "build/td/print.pdf").stat().st_size / 1e6
    row("`print.pdf`", f"{booklet:.1f} MB", "under 20 MB", booklet < 20)
    row("`generate` again, nothing changed", took := generate(folder), "under 2 s", took.seconds < 2)
    least, _, middle, _, most = sorted(grade(folder, "--no-pdf").seconds for _ in range(5))
    spread = f"{middle:.2f} s, from {least:.1f} to {most:.1f}"
    row("`grade --no-pdf`, 300, median of 5", spread, "under 5 s", middle < 5)
    row("`grade` with feedback PDFs, 300", grade(folder))
    enrol(folder, 301)
    row("`generate` again, one student added", took := generate(folder), "under 5 s", took.seconds < 5)
    if quick:
        return

    folder = prepare(scratch / "large", CORE, 3000)
    large = generate(folder)
    times = large.seconds / core.seconds
    met = times <= 11 and large.megabytes < 1500
    row("four core exercises, 3,000", f"{large}: {times:.1f} times as long", "11 times, 1.5 GB", met)
    row("`grade --no-pdf`, 3,000", took := grade(folder, "--no-pdf"), "under 15 s", took.seconds < 15)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the class of 3,000")
    options = parser.parse_args()
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| work | measured | target | met |\n|---|---|---|---|")
    compileall.compile_dir(Path(tdgen.__file__).parent, quiet=1)  # as pip does on install
    with tempfile.TemporaryDirectory() as temporary:
        run(Path(temporary), options.quick)
