"""One exercise issued to a class, and papers graded on it, through tdgen's public interface only."""

import csv
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import tdgen
from benchmarks.slips.student import Sheet

Paper = dict[str, str]


class Graded(dict[str, dict[str, Any]]):
    """The JSON of each answer, by question in the sheet's order, and the paper's mark."""

    def __init__(self, answers: Mapping[str, dict[str, Any]], mark: float = 0.0):
        super().__init__(answers)
        self.mark = mark


class Classroom:
    def __init__(self, folder: Path, exercise: str, size: int, seed: str):
        self._folder = folder
        self._td = folder / "slips.toml"
        self._td.write_text(
            f'id = "slips"\ntitle = "Slips"\nseed = {json.dumps(f"benchmark of slips {seed}")}\n'
            f'[[exercise]]\ntemplate = "{exercise}"\n',
            encoding="utf-8",
        )
        roster = folder / "roster.csv"
        roster.write_text("id,name\n" + "".join(f"s{i},Student {i}\n" for i in range(size)), encoding="utf-8")
        tdgen.generate(self._td, roster, pdf=False)
        issued = json.loads((folder / "answer_keys" / "slips" / "issued.json").read_text(encoding="utf-8"))
        self._units = issued["exercises"][0]["questions"]
        variants = {student["id"]: student["variants"][0] for student in issued["students"]}
        self.sheets = [
            Sheet(v["data"], self._units, v["orders"]) for v in (variants[f"s{i}"] for i in range(size))
        ]

    def sheet(self, place: int) -> Sheet:
        """The sheet for the paper at this place in a pile: the class is gone through again and again."""
        return self.sheets[place % len(self.sheets)]

    def grade(self, pile: Sequence[Paper]) -> list[Graded]:
        size = len(self.sheets)
        return [
            graded
            for start in range(0, len(pile), size)
            for graded in self._round(pile[start : start + size])
        ]

    def _round(self, papers: Sequence[Paper]) -> list[Graded]:
        answers = self._folder / "answers.csv"
        with answers.open("w", encoding="utf-8", newline="") as file:
            table = csv.writer(file, delimiter=";")
            table.writerow(["id", *(f"1.{question}" for question in self._units)])
            table.writerows(
                [f"s{i}", *(paper.get(q, "") for q in self._units)] for i, paper in enumerate(papers)
            )
        students: Any = tdgen.grade(self._td, answers, pdf=False).as_json()["students"]
        found = {student["id"]: student for student in students}
        blank = {"status": "blank", "credit": 0.0}
        return [
            Graded({q: student["answers"].get(f"1.{q}", blank) for q in self._units}, student["mark"] or 0.0)
            for student in (found[f"s{i}"] for i in range(len(papers)))
        ]
