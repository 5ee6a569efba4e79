import pytest

from tdgen.exercise import Claim
from tdgen.exercise.proof import algebra_faults

LAWS = {"balance": Claim("a == b + c"), "sign": Claim("c > 0"), "bound": Claim("a <= 10")}


@pytest.mark.parametrize(
    ("claim", "fault"),
    [
        (Claim("b == a - c", needs=["balance"]), None),
        (Claim("b < 10", needs=["balance", "sign", "bound"]), None),
        (Claim("b == a + c", needs=["balance"]), "does not follow"),
        (Claim("b > a", needs=["balance", "sign"]), "does not follow"),
        (Claim("b < 9", needs=["balance", "sign", "bound"]), "does not follow"),
        (Claim("a < 10", needs=["bound"]), "does not follow"),
        (Claim("b < a", needs=["balance", "sign", "bound"]), "follows without 'bound'"),
        (Claim("b < 11", false=True), "marked false"),
        (Claim("b > 11", false=True), None),
    ],
)
def test_sympy_checks_each_statement(claim, fault):
    faults = list(algebra_faults({**LAWS, "it": claim}))
    assert [fault in found for found in faults] == [True] if fault else not faults
