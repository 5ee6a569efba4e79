"""The ways in which a student fills in the cells."""

import pytest
from PIL import ImageDraw

from tdgen.storage.scans import read_pages


def test_numbers_ticks_and_ranks_are_read_and_empty_cells_are_blank(papers):
    written = {"1.K": "-0,0825", "1.Q": "1234567", "3.proof": "C A H", "4.count_1": "10"}
    choice = next(k for k, its in papers.blank("007").layout.questions.items() if its.kind == "choice")
    papers.scan(papers.front("007", written | {choice: "B"}))
    answers = papers.answers("007")
    assert {k: its["typed"] for k, its in answers.items() if its["status"] != "blank"} == written | {
        choice: "B"
    }


@pytest.mark.parametrize("is_struck", [True, False])
def test_a_correction_counts_in_place_of_the_first_try(papers, is_struck):
    right = papers.right("007")
    pages = papers.blank("007").answer({"1.K": "55,5"}).answer({"1.K": right["1.K"]}, correction=True)
    papers.scan((pages.strike("1.K", 4) if is_struck else pages).pictures[0])
    assert papers.read("007") == {"1.K": right["1.K"]}


@pytest.mark.parametrize("seed", "abcd")
def test_an_answer_struck_out_and_not_written_again_goes_to_a_person(papers, seed):
    papers.scan(papers.blank("007", seed).answer(papers.right("007")).strike("1.K", 3).pictures[0])
    assert papers.waiting("007") == ["1.K"]


def test_what_only_a_person_can_judge_waits_and_earns_nothing_meanwhile(papers):
    pages = papers.blank("007")
    choice = next(k for k, its in pages.layout.questions.items() if its.kind == "choice")
    odd = {"1.K": "12 5", "1.Q": "12-3", "1.H": "4x7", "2.equation": "13 433", choice: "A B"}
    pages.answer(odd | {"1.P": "12345678"})
    last = pages.layout.questions["1.P"].cells[-1]
    pages.write(1, [last._replace(x=last.right + 0.5)], "9")
    papers.scan(pages.pictures[0])
    answers = papers.answers("007")
    assert {k for k, its in answers.items() if its["status"] == "review"} == {*odd, "1.P"}
    assert not any(its["credit"] or "scan" in its["typed"] for its in answers.values())


def test_the_reading_does_not_lean_towards_the_key(papers):
    """Each answer is the key with its first digit changed."""
    wrong = {k: f"{(int(text[0]) + 3) % 9 + 1}{text[1:]}" for k, text in papers.right("007").items()}
    papers.scan(papers.front("007", wrong))
    answers = papers.answers("007")
    assert {k: answers[k]["typed"] for k in wrong} == wrong
    assert not any(answers[k]["status"] == "correct" for k in wrong)


def test_a_long_comma_is_told_from_a_one_by_starting_lower_than_the_digits(papers):
    pages = papers.blank("007").answer({"1.K": "46 5", "1.Q": "46 5", "1.H": "46 5"})
    # The last two hang from their cells, one above the other, and are no stroke across the answers.
    for label, top, bottom in (("1.K", 1.8, 7.2), ("1.Q", 4.2, 10.3), ("1.H", 4.2, 10.3)):
        cell = pages.layout.questions[label].cells[2]
        ends = (cell.x + 3.8, cell.y + top, cell.x + 3.2, cell.y + bottom)
        ImageDraw.Draw(pages.pictures[0]).line([mm * 200 / 25.4 for mm in ends], fill=40, width=3)
    papers.scan(pages.pictures[0])
    answers = papers.answers("007")
    assert [answers[label]["typed"] for label in ("1.K", "1.Q", "1.H")] == ["4615", "46,5", "46,5"]
    assert not any(its.doubt for its in read_pages(papers.keys / "scans" / "1")[0].reading.answers.values())


def test_a_number_that_lacks_only_its_comma_goes_to_a_person(papers):
    """The comma may be hiding against a digit."""
    flow = papers.right("007")["1.Q"]
    assert "," in flow
    papers.scan(papers.front("007", {"1.Q": flow.replace(",", "")}))
    assert papers.waiting("007") == ["1.Q"]
