"""Two scans of one page of a sheet: whether they show the same paper, and which of them counts."""

from collections.abc import Sequence

from tdgen.paper.outlines import is_same_writing
from tdgen.paper.readings import AnswerReading
from tdgen.storage.scans import ScannedPage

_BADLY_SEEN = ("faint", "blurred", "not_aligned", "poor_picture", "empty_page")
"""The doubts that come from the picture, and not from what the student wrote."""


def is_alike(one: AnswerReading, other: AnswerReading) -> bool:
    return is_same_writing(one.outline, other.outline)


def rewritten(one: ScannedPage, other: ScannedPage) -> list[str]:
    """The questions that the two answer differently."""
    return [
        label
        for label, mine, theirs in _well_seen(one, other)
        if (mine.text != theirs.text or mine.doubt or theirs.doubt) and not is_alike(mine, theirs)
    ]


def is_same_paper(one: ScannedPage, other: ScannedPage) -> bool:
    """Two students may give the same answers, but not with the same strokes."""
    pairs = [(mine, theirs) for _, mine, theirs in _well_seen(one, other) if mine.outline or theirs.outline]
    return not rewritten(one, other) and 2 * sum(is_alike(*pair) for pair in pairs) > len(pairs)


def counted(scans: Sequence[ScannedPage]) -> ScannedPage:
    """The last one scanned, unless an earlier one shows the same answers more clearly."""

    def flaws(page: ScannedPage) -> tuple[int, int]:
        answers = page.reading.answers.values()
        return sum(its.doubt in _BADLY_SEEN for its in answers), sum(not its.is_sure for its in answers)

    return min(
        (page for page in reversed(scans) if page is scans[-1] or not rewritten(page, scans[-1])), key=flaws
    )


def _well_seen(one: ScannedPage, other: ScannedPage) -> list[tuple[str, AnswerReading, AnswerReading]]:
    return [
        (label, mine, theirs)
        for label, mine in one.reading.answers.items()
        if (theirs := other.reading.answers.get(label))
        if mine.doubt not in _BADLY_SEEN and theirs.doubt not in _BADLY_SEEN
    ]
