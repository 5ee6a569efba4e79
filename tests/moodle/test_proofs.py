from itertools import permutations

from tdgen.exercise import Claim
from tdgen.exercise.questions import ProofQuestion
from tdgen.moodle.cloze import gap
from tdgen.moodle.proofs import MOST_ORDERS, checked_statements, proof_alternatives
from tdgen.quantities import parse_unit
from tests.moodle.stand_in import read_cloze


def exported(claims):
    """Each statement is named by its letter."""
    question = ProofQuestion(id="proof", points=1, unit=parse_unit(""), claims=claims)
    _, [its] = read_cloze(gap(1, "SHORTANSWER", proof_alternatives(question, sorted(claims), "en")))
    return question, its


def test_moodle_passes_the_valid_orders_and_no_other():
    claims = {"C": Claim(), "A": Claim(needs=["C"]), "E": Claim(), "B": Claim(needs=["A", "E"])}
    _, its = exported(claims | {"D": Claim(false=True)})
    tried = {"".join(letters) for size in range(1, 6) for letters in permutations("ABCDEC", size)}
    assert {order for order in tried if its.credit(order)} == {"CAEB", "CEAB", "ECAB"}
    assert [its.credit(typed) for typed in ("c, e, a, b.", "E-C-A-B", "C A E B")] == [1, 1, 1]
    assert [its.match(typed).feedback for typed in ("CAEDB", "ACEB", "CAB")] == [
        "Statement D is false.",
        "Statement A rests on C, so it must come later.",
        "At least one statement is missing.",
    ]


def test_with_too_many_orders_every_valid_one_still_passes():
    question, its = exported({letter: Claim() for letter in "ABCDEF"} | {"G": Claim(needs=list("ABCDEF"))})
    assert len(its.options) < 2 * MOST_ORDERS and len(checked_statements(question)) == 6
    assert all(its.credit("".join(order) + "G") for order in permutations("ABCDEF"))
    assert not its.credit("GABCDEF") and not its.credit("ABG")
