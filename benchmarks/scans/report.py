"""The benchmark's table, and the list of what a person would have to see."""

import csv
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from benchmarks.scans.counting import Outcome, Owners, Page, answer_shares, page_shares

Reasons = Mapping[tuple[str, str], str]  # by student and question


def _cell(count: int, total: int) -> str:
    return f"{f'{100 * count / total:.2f} %' if total else '-':>10} {f'{count}/{total}':<11}"


def _reason(result: Outcome, reasons: Reasons) -> str:
    if result.verdict == "page refused":
        return result.verdict
    return reasons.get((result.paper.student, result.question), "")


def print_report(results: list[Outcome], pages: list[Page], owners: Owners, reasons: Reasons) -> None:
    columns = {
        title: page_shares([page for page in pages if title in (page.way, "all")], owners)
        | answer_shares([result for result in results if title in (result.paper.way, "all")])
        for title in ("scans", "photos", "all")
    }
    print(" " * 36 + "".join(f"{title:>10}{'':12}" for title in columns))
    for measure in columns["all"]:
        print(f"{measure:<36}" + "".join(_cell(*column[measure]) for column in columns.values()))

    numbers = [result for result in results if result.kind == "number"]
    groups: dict[str, list[Outcome]] = {}
    for result in numbers:
        paper = result.paper
        manner = paper.manners.get(result.question) or "plain"
        for title in (f"{paper.way}, {paper.equipment}", f"pen, {paper.pen}", f"writing, {manner}"):
            groups.setdefault(title, []).append(result)
    print(f"\n{'numbers':<36}{'with no person':>16}{'wrong marks':>19}")
    for title, group in sorted(groups.items()):
        marked, wrong, *_ = answer_shares(group).values()
        print(f"{title:<36}{_cell(*marked)}{_cell(*wrong)}")

    print("\nWhy numbers need a person")
    waiting = (_reason(r, reasons) for r in numbers if r.verdict in ("review", "page refused"))
    for reason, count in Counter(re.sub(r"«.*?»|-?\d[\d,.]*", "…", why) for why in waiting).most_common(15):
        print(f"{count:>6}  {reason}")


def write_cases(file: Path, results: list[Outcome], reasons: Reasons) -> None:
    """Every wrong mark and review, but for the formula, which always goes to a person."""
    titles = "verdict student question kind written read credit truth reason file page equipment pen manner"
    with file.open("w", encoding="utf-8", newline="") as stream:
        table = csv.writer(stream, delimiter=";")
        table.writerow(titles.split())
        table.writerows(
            (
                *(
                    r.verdict,
                    r.paper.student,
                    r.question,
                    r.kind,
                    r.paper.answers[r.question],
                    r.found["typed"],
                ),
                *(r.found["credit"], r.truth["credit"], _reason(r, reasons), r.page.file, r.page.number),
                *(r.paper.equipment, r.paper.pen, r.paper.manners.get(r.question, "")),
            )
            for r in results
            if r.verdict != "right mark" and r.kind != "zone"
        )
