"""The counting of the benchmark of scans, against a case worked by hand."""

from benchmarks.scans.counting import Page, Paper, answer_shares, outcomes, page_shares

# question: written, its credit when typed, then the scan's reading, status and credit
ANSWERS = {
    "1.a": ("12,5", 1, "12,5", "correct", 1),
    "1.b": ("71", 0, "[scan]", "review", 0),
    "1.c": ("3,4", 1, "3.4", "wrong", 0),  # only waits on 1.b
    "2.a": ("17", 0, "11", "correct", 1),  # a wrong answer credited
    "2.b": ("5", 1, "[scan]", "review", 0),
    "2.c": ("8", 1, "8", "wrong", 0),  # settling 2.b would not mend 2.a
    "3.a": ("40,1", 1, "40,7", "correct", 1),  # misread, to no effect
    "3.b": ("", 0, "", "blank", 0),
    "3.c": ("B", 1, "", "blank", 0),
}


def test_a_paper_that_is_read_and_one_that_goes_to_another_student() -> None:
    papers = [Paper("ann", {q: row[0] for q, row in ANSWERS.items()}), Paper("bob", {"1.a": "9"})]
    sides = [("ann", "front"), ("ann", "back"), ("bob", "front"), ("bob", "blank"), ("", "stranger")]
    pages = [Page("f.pdf", number, *side, "scans") for number, side in enumerate(sides, 1)]
    owners = {("f.pdf", 1): "ann", ("f.pdf", 3): "ann", ("f.pdf", 5): "bob"}
    kinds = dict.fromkeys(ANSWERS, "number") | {"3.c": "choice"}
    truths = {
        "ann": {
            q: {"credit": row[1], "status": "correct" if row[1] else "wrong"} for q, row in ANSWERS.items()
        },
        "bob": {"1.a": {"credit": 0, "status": "wrong"}},
    }
    read = {q: dict(zip(("typed", "status", "credit"), row[2:], strict=True)) for q, row in ANSWERS.items()}
    results = list(outcomes(papers, pages, owners, kinds, truths, {"ann": read, "bob": {}}))

    assert list(page_shares(pages, owners).values()) == [(1, 3), (1, 2), (2, 5)]
    assert {title.strip(): share for title, share in answer_shares(results).items() if share[1]} == {
        "numbers marked with no person": (5, 8),
        "wrong marks among those numbers": (3, 5),
        "that only wait on a review": (1, 5),
        "that do not": (2, 5),
        "misread, whatever the mark": (2, 5),
        "wrong answers credited": (1, 3),
        "numbers not 'correct' when typed": (3, 8),
        "blanks marked with no person": (1, 1),
        "wrong marks among those blanks": (0, 1),
        "choices marked with no person": (1, 1),
        "wrong marks among those choices": (1, 1),
    }
