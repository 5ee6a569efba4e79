"""A cloze response as the download sums it up, `partie 1 : 2,5; partie 2 : B`, as our answers."""

import re
from collections.abc import Sequence

from tdgen.quantities import MAX_CELL_LENGTH, Cell
from tdgen.storage.moodle_variants import Gap

_LONGEST_SUMMARY = 50_000
_FIRST_LABEL = re.compile(r"([^\d:;]{1,20}?)\s?1\s?:")
_CAPTION = re.compile(r"([A-Z])\.\s")


def split_parts(summary: str, count: int) -> list[str] | None:
    """None unless it has exactly the parts 1 to `count`.

    The labels are in the language that the student used Moodle in, so the first one tells the others.
    """
    summary = " ".join(summary[:_LONGEST_SUMMARY].replace("&nbsp;", " ").split())
    if summary in ("", "-"):
        return [""] * count
    first = _FIRST_LABEL.match(summary)
    if not first:
        return None
    pieces = re.split(rf" ?; ?{re.escape(first[1])} ?(\d+) ?:", summary[first.end() :])
    if pieces[1::2] != [str(number) for number in range(2, count + 1)]:
        return None
    return [piece.strip() for piece in pieces[::2]]


def answer_cells(gaps: Sequence[Gap], parts: Sequence[str]) -> dict[str, Cell]:
    """By question, without the exercise's number."""
    texts: dict[str, str] = {}
    values: dict[str, list[str]] = {}
    for gap, text in zip(gaps, parts, strict=True):
        if gap.kind == "value":
            values.setdefault(gap.question, []).append(text)
        else:
            caption = _CAPTION.match(text) if gap.kind == "choice" else None
            texts[gap.question] = caption[1] if caption else text
    for question, its in values.items():
        if any(its) and not texts[question].strip(" -?/"):
            # Moodle gave marks for these values. This is no formula, so it goes to review and not to zero.
            texts[question] = f"? ({' ; '.join(value or '?' for value in its)})"
    return {
        question: Cell(text[:MAX_CELL_LENGTH], doubt="too_long" if text[MAX_CELL_LENGTH:] else None)
        for question, text in texts.items()
    }


def unreadable_cells(gaps: Sequence[Gap], summary: str) -> dict[str, Cell]:
    return {gap.question: Cell(summary[:MAX_CELL_LENGTH], doubt="error") for gap in gaps}
