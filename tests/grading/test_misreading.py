"""On the course's data: K = 39 847 s²/m⁵, Q = 73.61 L/s, H = 315.9 m, P = 228.1 kW; Q and H within 3 %."""

import itertools
import math

import pytest

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import fixed_variant
from tdgen.grading.marker import Marker
from tdgen.grading.misreading import checked_readings
from tdgen.grading.verdict import Decision
from tdgen.quantities import Cell, Handwriting


def written(text, place=None, **others):
    """`text`, whose character at `place` may also be the digits given as `_7=0.2`."""
    pieces = [((character, 1.0),) for character in text]
    if place is not None:
        rivals = [(name[1:] or " ", odds) for name, odds in others.items()]
        pieces[place] = ((text[place], 1 - sum(others.values())), *rivals)
    return Cell(text.strip(), handwriting=Handwriting(tuple(pieces), "crop.png"))


def marked(name="operating-point", decisions=None, **cells):
    part = Part.whole(load_exercise(name))
    variant = fixed_variant(part.exercise)
    by_label = {f"1.{question}": cell for question, cell in cells.items()}
    marker = Marker(part, variant, by_label, Grading(), decisions or {}, variant.solve(part.exercise))
    verdicts = checked_readings(marker)
    return {question: verdicts[f"1.{question}"] for question in cells}


def test_readings_come_once_each_and_the_likeliest_first():
    pieces = ((("1", 0.6), ("7", 0.3), ("4", 0.1)), (("0", 0.8), ("6", 0.2)), (("3", 0.55), ("8", 0.45)))
    every = [("".join(c for c, _ in its), math.prod(p for _, p in its)) for its in itertools.product(*pieces)]
    found = list(Handwriting(pieces).readings())
    assert dict(found) == pytest.approx(dict(every)) and len(found) == 12
    assert [odds for _, odds in found] == sorted((odds for _, odds in found), reverse=True)


@pytest.mark.parametrize(
    ("cell", "status"),
    [
        (written("73,6"), "correct"),
        (written("73,6", 3, _8=0.45), "correct"),  # 73,8 is right too
        (written("73,6", 0, _1=0.2), "correct"),
        (written("73,6", 0, _1=0.4), "review"),
        (written("13,6", 0, _7=0.002), "review"),  # never a mark lost in silence
        (written("13,6", 0, _7=0.00001), "wrong"),
        (written("13,6", 0, _4=0.4), "wrong"),  # 43,6 is wrong too
        (written("7 ", 1, _3=0.01), "review"),  # a faint second figure
    ],
)
def test_a_doubt_goes_to_a_person_only_if_it_would_change_the_mark(cell, status):
    verdict = marked(Q=cell)["Q"]
    assert (verdict.status, verdict.typed, verdict.picture) == (status, cell.text, "crop.png")


def test_a_doubt_between_two_wrong_readings_matters_when_a_later_answer_follows_from_one():
    # 100 + 39 847 × 0.060² = 243.
    verdicts = marked(K=written("39850"), Q=written("80", 0, _6=0.02), H=written("243"))
    assert (verdicts["Q"].status, verdicts["Q"].reason) == ("review", "unsure_reading")
    assert verdicts["H"].provisional
    settled = {"1.Q": Decision("80", 1, read_as="60")}
    verdicts = marked(decisions=settled, K=written("39850"), Q=written("80", 0, _6=0.02), H=written("243"))
    assert [its.status for its in verdicts.values()] == ["correct", "wrong", "carried"]


def test_an_answer_that_follows_from_a_wrong_one_is_not_refused_on_a_misreading():
    assert marked(K=written("39850"), Q=written("60"), H=written("743", 0, _2=0.002))["H"].status == "review"


def test_a_doubtful_reading_is_given_no_diagnosis_and_no_figure_to_compare():
    # 9.81 × 0.0736 × 100 m: the static head in place of the total head.
    sure = marked(Q=written("73,6"), H=written("316"), P=written("72,2"))["P"]
    assert (sure.status, sure.figure) == ("mistake", 72.2)
    unsure = marked(Q=written("73,6"), H=written("316"), P=written("72,2", 0, _1=0.3))["P"]
    assert (unsure.status, unsure.diagnosis, unsure.figure) == ("wrong", None, None)


def test_a_doubtful_choice_goes_to_a_person():
    ticks = Handwriting(((("parallèle", 0.6), ("série", 0.4)),))
    assert (
        marked("specific-speed", coupling_1=Cell("parallèle", handwriting=ticks))["coupling_1"].status
        == "review"
    )


def unreadable(text=""):
    return Cell(f"{text} [scan 0a1b2c-1]", doubt="overwritten", handwriting=Handwriting((((text, 0.2),),)))


def test_a_wrong_answer_that_may_follow_from_an_unreadable_one_waits_for_it():
    cells = {"K": written("39850"), "Q": unreadable("80"), "H": written("243")}
    verdicts = marked(**cells)
    assert [(its.status, its.needs_a_person) for its in verdicts.values()][1:] == [
        ("review", True),
        ("review", False),
    ]
    for meant, status in (("60", "carried"), ("73,6", "wrong")):
        settled = {"1.Q": Decision(cells["Q"].text, 1, read_as=meant)}
        assert marked(decisions=settled, **cells)["H"].status == status


def test_nothing_waits_for_an_unreadable_answer_that_later_ones_show_to_be_right():
    verdicts = marked(K=unreadable("1"), Q=written("73,6"), H=written("316"), P=written("191"))
    assert [its.status for its in verdicts.values()] == ["review", "correct", "correct", "wrong"]


def test_two_unsure_readings_do_not_lose_the_mark_of_a_slip_made_twice():
    # With Q in L/s: 1450 × √84/10^0.75 = 2363, and 1450 × √61/64^0.75 = 500.5.
    cells = {"Ns_1": written("2363", 3, _8=0.15), "Ns_2": written("500,5", 4, _6=0.15)}
    assert marked("specific-speed", Ns_1=written("2363"), Ns_2=written("500,5"))["Ns_2"].status == "carried"
    assert marked("specific-speed", **cells)["Ns_2"].status == "review"


def test_a_mark_that_would_only_move_to_another_answer_is_a_doubt_too():
    # 100 + 39 847 × 0.0786² = 346: if Q is 78,6 it is wrong and H follows; if 73,6, it is the reverse.
    assert marked(K=written("39850"), Q=written("78,6", 1, _3=0.1), H=written("346"))["Q"].status == "review"
