"""Hold the marks of the scanned papers against those of the same answers typed.

- An answer *needs a person* if it is under review, or if its page was not given to its student.
- A *wrong mark* is any other whose credit differs from the truth. It *only waits* if an answer of its
  exercise is under review and all the others were read as written, so that settling the review mends it.
  Those are counted among the wrong marks, and also apart.
- A *wrong answer* earns less than full credit when typed. It is *credited* if its scan earns more than that.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

Marks = Mapping[
    str, Mapping[str, Mapping[str, Any]]
]  # the answers of `grade --json`, by student and question
Owners = Mapping[tuple[str, int], str]  # by file and page, the student for whom it counts

_BLANK = {"status": "blank", "credit": 0.0, "typed": ""}


@dataclass
class Paper:
    student: str
    answers: dict[str, str]
    way: str = ""  # scans or photos
    equipment: str = ""
    pen: str = ""
    manners: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Page:
    file: str
    number: int
    student: str
    side: str  # front, back, blank or stranger
    way: str


@dataclass(frozen=True)
class Outcome:
    paper: Paper
    page: Page
    question: str
    kind: str  # that of layout.json, or "blank"
    truth: Mapping[str, Any]
    found: Mapping[str, Any]
    verdict: str  # right mark, wrong mark, waits, review or page refused


def misread(written: str, found: Mapping[str, Any]) -> bool:
    def plain(text: str) -> str:
        return re.sub(r"\[.*?\]|\s", "", text).replace(".", ",").replace("−", "-")

    return plain(written) != plain(found["typed"])


def _exercise(question: str) -> str:
    return question.split(".")[0]


def outcomes(
    papers: Iterable[Paper],
    pages: Iterable[Page],
    owners: Owners,
    kinds: Mapping[str, str],
    truths: Marks,
    marks: Marks,
) -> Iterator[Outcome]:
    fronts = {page.student: page for page in pages if page.side == "front"}
    for paper in papers:
        page = fronts[paper.student]
        read = {question: marks[paper.student].get(question, _BLANK) for question in paper.answers}
        doubts = {question for question, found in read.items() if found["status"] == "review"}
        reviewed = set(map(_exercise, doubts))
        spoilt = {_exercise(q) for q in read.keys() - doubts if misread(paper.answers[q], read[q])}
        for question, written in paper.answers.items():
            truth, found = truths[paper.student].get(question, _BLANK), read[question]
            if owners.get((page.file, page.number)) != paper.student:
                verdict = "page refused"
            elif question in doubts:
                verdict = "review"
            else:
                differs = "waits" if _exercise(question) in reviewed - spoilt else "wrong mark"
                verdict = "right mark" if abs(found["credit"] - truth["credit"]) < 1e-9 else differs
            yield Outcome(
                paper, page, question, kinds[question] if written else "blank", truth, found, verdict
            )


def page_shares(pages: list[Page], owners: Owners) -> dict[str, tuple[int, int]]:
    def given(page: Page) -> str:
        return owners.get((page.file, page.number), "")

    def found(*sides: str) -> tuple[int, int]:
        return _share(given(page) == page.student for page in pages if page.side in sides)

    return {
        "pages found and attributed": found("front", "back"),
        "  fronts alone": found("front"),
        "pages given to the wrong student": _share(given(page) not in ("", page.student) for page in pages),
    }


def answer_shares(results: list[Outcome]) -> dict[str, tuple[int, int]]:
    shares = {}
    for kind in ("number", "blank", "choice", "proof"):
        alike = [result for result in results if result.kind == kind]
        marked = [result for result in alike if result.verdict not in ("review", "page refused")]
        verdicts = Counter(result.verdict for result in marked)
        shares[f"{kind}s marked with no person"] = (len(marked), len(alike))
        shares[f"  wrong marks among those {kind}s"] = (len(marked) - verdicts["right mark"], len(marked))
        if kind != "number":
            continue
        wrong = [result for result in alike if result.truth["credit"] < 1]
        shares |= {
            "    that only wait on a review": (verdicts["waits"], len(marked)),
            "    that do not": (verdicts["wrong mark"], len(marked)),
            "  misread, whatever the mark": _share(
                misread(r.paper.answers[r.question], r.found) for r in marked
            ),
            "  wrong answers credited": _share(
                r.verdict in ("wrong mark", "waits") and r.found["credit"] > r.truth["credit"] for r in wrong
            ),
            "  numbers not 'correct' when typed": _share(r.truth["status"] != "correct" for r in alike),
        }
    return shares


def _share(facts: Iterable[bool]) -> tuple[int, int]:
    counts = Counter(facts)
    return counts[True], counts.total()
