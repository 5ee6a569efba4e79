"""Measure how well, or how fast, tdgen reads simulated papers in real writers' characters."""

import argparse
import contextlib
import csv
import json
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import asdict
from pathlib import Path

import pikepdf

import tdgen
from benchmarks.measuring import measure
from benchmarks.scans.classroom import JOBS, Classroom
from benchmarks.scans.copier import Copier
from benchmarks.scans.counting import Marks, Page, Paper, outcomes
from benchmarks.scans.glyphs import GROUPS, Glyphs
from benchmarks.scans.report import print_report, write_cases

STUDENTS = 400  # 15.4 written numbers each, so over 5,000 at a rate of 85 %
DISTINCT_LEAVES = 30


def handed_in(
    room: Classroom, writers: str, students: int, only: Copier | None
) -> tuple[list[Paper], list[Page]]:
    """Made once for a folder. The record is written last, so an interrupted run is made again."""
    record = room.folder / "papers.json"
    settings = f"{students} students, {writers} writers, seed {room.seed}, {only or 'scans and photos'}"
    if not record.exists():
        start = time.perf_counter()
        papers, pages = room.hand_in(students, only)
        made = {"settings": settings, "papers": list(map(asdict, papers)), "pages": list(map(asdict, pages))}
        record.write_text(json.dumps(made), encoding="utf-8")
        print(f"Sheets and {len(pages)} pictures made in {time.perf_counter() - start:.0f} s.")
    kept = json.loads(record.read_text(encoding="utf-8"))
    if kept["settings"] != settings:
        raise SystemExit(
            f"{room.folder} holds the pictures of {kept['settings']}. Keep these in another folder."
        )
    print(f"Simulated pages: {settings}.", flush=True)
    return [Paper(**paper) for paper in kept["papers"]], [Page(**page) for page in kept["pages"]]


def fresh_copy(folder: Path, name: str) -> Path:
    """Of the TD as it was issued, with nothing scanned or graded."""
    shutil.rmtree(folder / name, ignore_errors=True)
    shutil.copytree(folder / "issued", folder / name, ignore=shutil.ignore_patterns("*.pdf", "*.tex"))
    return folder / name / "td.toml"


def grade(td: Path, *files: Path) -> Marks:
    command = [sys.executable, "-m", "tdgen", "grade", str(td), *map(str, files), "--json", "--no-pdf"]
    done = subprocess.run(command, capture_output=True, check=False)
    if done.returncode:
        raise SystemExit(f"{command} failed:\n{done.stderr.decode()}")
    return {student["id"]: student["answers"] for student in json.loads(done.stdout)["students"]}


def accuracy(room: Classroom, writers: str, students: int) -> None:
    papers, pages = handed_in(room, writers, students, None)
    td = fresh_copy(room.folder, "scanned")
    print("tdgen scan:", measure("tdgen", "scan", td, room.folder / "pictures", "--json", f"--jobs={JOBS}"))
    stored = {(Path(page.file).name, page.number): page for page in tdgen.scan(td).stored}
    owners = {
        place: page.sheet for place, page in stored.items() if page.standing.value in ("counts", "repeat")
    }
    truths, marks = grade(fresh_copy(room.folder, "typed"), room.folder / "typed.csv"), grade(td)
    with (td.parent / "answer_keys/td/results/details.csv").open(encoding="utf-8-sig", newline="") as file:
        reasons = {(row["id"], row["question"]): row["why"] for row in csv.DictReader(file, delimiter=";")}
    kinds = {question: place["kind"] for question, place in room.layout.items()}
    results = list(outcomes(papers, pages, owners, kinds, truths, marks))
    print_report(results, pages, owners, reasons)
    write_cases(room.folder / "cases.csv", results, reasons)
    print("\nPages not given to their student")
    for page in pages:
        place = (page.file, page.number)
        if owners.get(place, "") != (page.student if page.side in ("front", "back") else ""):
            state = (
                f"{stored[place].standing.value}, {stored[place].problem}"
                if place in stored
                else "not stored"
            )
            print(f"  {page.file}:{page.number}, {page.side} {page.student}: {state}")


def speed(room: Classroom, writers: str, leaves: int, distinct: int) -> None:
    handed_in(room, writers, distinct, Copier(200, black_and_white=False, suffix="pdf"))
    whole, piles = room.folder / "copier.pdf", sorted((room.folder / "pictures").iterdir())
    with pikepdf.new() as pdf, contextlib.ExitStack() as opened:
        while len(pdf.pages) < 2 * leaves:
            # Opened anew, so that each page has its own copy of the picture: no cache flatters the memory.
            for pile in piles:
                pdf.pages.extend(
                    opened.enter_context(pikepdf.open(pile)).pages[: 2 * leaves - len(pdf.pages)]
                )
        pdf.save(whole)
    td = fresh_copy(room.folder, "scanned")
    cost = measure("tdgen", "scan", td, whole, "--json", f"--jobs={JOBS}")
    print(
        f"{leaves} leaves, both sides, 200 dpi gray, in a PDF of {whole.stat().st_size / 1e6:.0f} MB: {cost}."
    )
    if leaves > distinct:
        print(f"The pictures of {distinct} leaves are repeated, each time as a copy of its own.")
    print("Pages:", dict(Counter(page.standing.value for page in tdgen.scan(td).stored)))
    whole.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scans", description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA_FOLDER", help="holds mfrdb.npz")
    parser.add_argument("--writers", choices=GROUPS, default="tuning")
    parser.add_argument(
        "--students", type=int, help=f"default: {STUDENTS}, or {DISTINCT_LEAVES} with --speed"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--keep", type=Path, metavar="DIR", help="keep cases.csv, and the pictures for a rerun"
    )
    parser.add_argument("--speed", type=int, metavar="LEAVES", help="only time the scan of a copier's PDF")
    options = parser.parse_args()
    if not (options.data / "mfrdb.npz").is_file():
        parser.error(f"{options.data} has no mfrdb.npz")
    if any(count is not None and count < 1 for count in (options.students, options.speed)):
        parser.error("--students and --speed must be 1 or more")
    if options.keep and any(options.keep.glob("*")) and not (options.keep / "issued").is_dir():
        parser.error(f"{options.keep} holds other files; give --keep a new folder")
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        room = Classroom(folder, Glyphs(options.data, options.writers), options.seed)
        if options.speed:
            speed(
                room, options.writers, options.speed, min(options.speed, options.students or DISTINCT_LEAVES)
            )
        else:
            accuracy(room, options.writers, options.students or STUDENTS)


if __name__ == "__main__":
    main()
