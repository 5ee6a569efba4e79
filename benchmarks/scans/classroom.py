"""Issue the TD, have the class answer on paper, and scan or photograph the leaves."""

import csv
import json
import random
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import cv2
import numpy as np

import tdgen
from benchmarks.scans import answers, camera
from benchmarks.scans.copier import COPIERS, Copier
from benchmarks.scans.counting import Page, Paper
from benchmarks.scans.glyphs import Glyphs
from benchmarks.scans.handwriting import Writer, curves
from benchmarks.scans.pictures import PENCIL, Pen, Picture, printed, staple, write
from benchmarks.slips.student import Sheet

JOBS = 2
PILE = 5  # students to a copier's file, and to a worker's task


def issue(folder: Path, td_id: str, students: int, seed: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    exercises = "".join(f'[[exercise]]\ntemplate = "{name}"\n' for name in answers.EXERCISES)
    (folder / "td.toml").write_text(
        f'id = "{td_id}"\ntitle = "TD de pompes"\nlanguage = "fr"\nseed = "scans bench {td_id} {seed}"\n'
        f'[sheet]\nanswers = "page"\n{exercises}',
        encoding="utf-8",
    )
    roster = "".join(f"s{i:04},Étudiant N{i}\n" for i in range(students))
    (folder / "roster.csv").write_text(f"id,name\n{roster}", encoding="utf-8")
    tdgen.generate(folder / "td.toml", folder / "roster.csv", jobs=JOBS)


@dataclass
class Classroom:
    """In `folder`: the TD in `issued`, another TD of the same students in `other`, and `pictures`."""

    folder: Path
    glyphs: Glyphs
    seed: int

    def hand_in(self, students: int, only: Copier | None = None) -> tuple[list[Paper], list[Page]]:
        """Piles go in turn to a copier and to phones; with `only`, all go to it, with no stray page."""
        issue(self.folder / "issued", "td", students, self.seed)
        issue(self.folder / "other", "other", min(students, PILE), self.seed)
        (self.folder / "pictures").mkdir(exist_ok=True)
        papers = list(self._papers())
        piles = [papers[start : start + PILE] for start in range(0, students, PILE)]
        with ProcessPoolExecutor(JOBS, get_context("spawn")) as pool:
            done = list(pool.map(self._pile, range(len(piles)), piles, [only] * len(piles)))
        papers = [paper for pile, _ in done for paper in pile]
        with (self.folder / "typed.csv").open("w", encoding="utf-8", newline="") as file:
            table = csv.DictWriter(file, ["id", *papers[0].answers], delimiter=";")
            table.writeheader()
            table.writerows({"id": paper.student, **paper.answers} for paper in papers)
        return papers, [page for _, pages in done for page in pages]

    def _json(self, name: str) -> Any:
        return json.loads((self.folder / "issued" / name).read_text(encoding="utf-8"))

    @property
    def layout(self) -> answers.Layout:
        return dict(self._json("build/td/answer-pages/layout.json")["questions"])

    def _papers(self) -> Iterator[Paper]:
        issued, layout = self._json("answer_keys/td/issued.json"), self.layout
        for student in issued["students"]:
            sheets = [
                Sheet(variant["data"], exercise["questions"], variant["orders"])
                for exercise, variant in zip(issued["exercises"], student["variants"], strict=True)
            ]
            rng = random.Random(f"answers {self.seed} {student['id']}")
            yield Paper(student["id"], answers.paper(sheets, layout, rng))

    def _pile(self, place: int, papers: list[Paper], only: Copier | None) -> tuple[list[Paper], list[Page]]:
        cv2.setNumThreads(1)
        rng = random.Random(f"pile {self.seed} {place}")
        if place % 2 and not only:
            return papers, [page for paper in papers for page in self._photographed(paper, rng)]
        copier = only or COPIERS[place // 2 % len(COPIERS)]
        sides = []
        for paper in papers:
            scale, upside_down = _print_scale(rng), rng.random() < 0.15
            paper.way, paper.equipment = "scans", str(copier)
            front, back = self._leaf(paper, copier.dpi, rng, with_back=bool(only) or rng.random() < 0.85)
            sides.append((paper.student, "front", copier.scan(front, scale, upside_down, rng)))
            side = "blank" if back is None else "back"
            back = _blank_back(front) if back is None else back
            sides.append((paper.student, side, copier.scan(back, scale, upside_down, rng)))
            if not only and rng.random() < 0.08:
                sides.append(("", "stranger", copier.scan(self._stranger(copier.dpi, rng), 1, False, rng)))
        file = f"copier-{place:03}.{copier.suffix}"
        copier.save([picture for *_, picture in sides], self.folder / "pictures" / file)
        return papers, [
            Page(file, n, student, side, "scans") for n, (student, side, _) in enumerate(sides, 1)
        ]

    def _photographed(self, paper: Paper, rng: random.Random) -> Iterator[Page]:
        long_side, scale = rng.choice(camera.LONG_SIDES), _print_scale(rng)
        paper.way, paper.equipment = "photos", f"{long_side} px"
        leaf = self._leaf(paper, long_side / 12, rng, with_back=rng.random() < 0.25, colour=True)
        for side, picture in zip(("front", "back"), leaf, strict=True):
            if picture is not None:
                suffix = "png" if long_side <= 2048 and rng.random() < 0.15 else "jpg"
                file = f"IMG_{rng.getrandbits(40):013}.{suffix}"
                photo = camera.photograph(picture, long_side, scale, rng)
                camera.save(photo, self.folder / "pictures" / file, rng)
                yield Page(file, 1, paper.student, side, "photos")

    def _leaf(
        self, paper: Paper, dpi: float, rng: random.Random, *, with_back: bool, colour: bool = False
    ) -> tuple[Picture, Picture | None]:
        pdf = self.folder / "issued/build/td/answer-pages" / f"{paper.student}.pdf"
        writer, pen = Writer(self.glyphs, rng), Pen.drawn(rng)
        paper.manners, paper.pen = writer.fill(paper.answers, self.layout), pen.name
        photocopied, stapled = rng.random() < 0.25, rng.random() < 0.15
        sides = []
        inks = [(writer.strokes, pen), (curves(rng), PENCIL)]
        for back, (strokes, tool) in enumerate(inks if with_back else inks[:1]):
            page = printed(pdf, back, dpi, photocopied, rng)
            page = cv2.cvtColor(page, cv2.COLOR_GRAY2RGB) if colour else page
            write(page, strokes, tool, rng)
            if stapled:
                staple(page, rng, back=bool(back))
            sides.append(page)
        return sides[0], sides[1] if with_back else None

    def _stranger(self, dpi: int, rng: random.Random) -> Picture:
        """A page of this TD's statement, or the answer page of another TD, under an id of this class."""
        kind = rng.choice(["issued/build/td/sheets", "other/build/other/answer-pages"])
        return printed(rng.choice(sorted((self.folder / kind).glob("*.pdf"))), 0, dpi, False, rng)


def _print_scale(rng: random.Random) -> float:
    return rng.choice([1, rng.uniform(0.9, 1)])


def _blank_back(front: Picture) -> Picture:
    """The front shows faintly through."""
    return cv2.convertScaleAbs(np.fliplr(front), alpha=0.04, beta=243)
