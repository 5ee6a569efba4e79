"""Proofs as statements to put in order, and the check of their algebra."""

import ast
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tdgen.exercise.expression import CONSTANTS, Expression


@dataclass(frozen=True)
class Claim:
    """One statement. With `needs` it follows from those; without, it is a law or a datum.

    `relation` is one equation or inequality. A false statement must not follow from the true ones.
    """

    relation: str | None = None
    needs: Sequence[str] = ()
    false: bool = False


def prerequisites(claims: Mapping[str, Claim]) -> dict[str, frozenset[str]]:
    """For each true statement, all those that must come before it."""
    before: dict[str, frozenset[str]] = {}
    for name, claim in claims.items():
        if not claim.false:
            before[name] = frozenset(claim.needs).union(*(before[need] for need in claim.needs))
    return before


def algebra_faults(claims: Mapping[str, Claim]) -> Iterator[str]:
    """What SymPy finds wrong: a step that does not follow, a needless premise, a false one that follows."""
    relations = {name: _as_difference(claim.relation) for name, claim in claims.items() if claim.relation}
    laws = [
        relations[n] for n, claim in claims.items() if n in relations and not (claim.false or claim.needs)
    ]
    for name, claim in claims.items():
        if name not in relations:
            continue
        premises = {need: relations[need] for need in claim.needs if need in relations}
        if claim.false:
            if _follows(relations[name], laws):
                yield f"the statement '{name}' is marked false, but it follows from the true ones"
        elif premises and not _follows(relations[name], list(premises.values())):
            yield f"the statement '{name}' does not follow from {', '.join(premises)}"
        elif len(premises) > 1:
            for need in premises:
                if _follows(relations[name], [r for other, r in premises.items() if other != need]):
                    yield f"the statement '{name}' follows without '{need}', so a valid order would fail"


def _as_difference(relation: str) -> tuple[Any, str]:
    """The relation as `difference = 0`, `>= 0` or `> 0`."""
    import sympy

    expression = Expression(relation)
    tree = expression.tree
    if not isinstance(tree, ast.Compare) or len(tree.ops) != 1:
        raise ValueError(f"'{relation}' must hold exactly one of ==, <, <=, >, >=")
    names = {name: sympy.Symbol(name, real=True) for name in expression.names}
    names |= {name: sympy.Rational(str(CONSTANTS[name])) for name in ("g", "rho")}
    left, right = (
        sympy.sympify(ast.unparse(side), locals=names, rational=True)
        for side in (tree.left, tree.comparators[0])
    )
    operator = tree.ops[0]
    difference = right - left if isinstance(operator, ast.Lt | ast.LtE) else left - right
    kind = "=" if isinstance(operator, ast.Eq) else ">" if isinstance(operator, ast.Lt | ast.Gt) else ">="
    return sympy.expand(difference), kind


def _follows(goal: tuple[Any, str], premises: Sequence[tuple[Any, str]]) -> bool:
    """Farkas' lemma: the goal is a sum of the premises, the inequalities with weights of at least zero."""
    import sympy
    from sympy.solvers.simplex import InfeasibleLPError, UnboundedLPError, lpmax

    difference, kind = goal
    usable = [p for p in premises if kind != "=" or p[1] == "="]
    if kind != "=":
        usable.append((sympy.Integer(1), ">"))
    weights = sympy.symbols(f"w:{len(usable)}")
    terms = [premise.as_coefficients_dict() for premise, _ in usable]
    wanted = difference.as_coefficients_dict()
    balance = [
        sum(w * term.get(monomial, 0) for w, term in zip(weights, terms, strict=True))
        - wanted.get(monomial, 0)
        for monomial in set(wanted).union(*terms)
    ]
    solutions = list(sympy.linsolve(balance, weights)) if weights else []
    if not solutions:
        return False
    signed = [(w, sign) for w, (_, sign) in zip(solutions[0], usable, strict=True) if sign != "="]
    bounds = [w >= 0 for w, _ in signed]
    if sympy.false in bounds:
        return False
    bounds = [bound for bound in bounds if bound is not sympy.true]
    strict = sum((w for w, sign in signed if sign == ">"), sympy.Integer(0))
    try:
        most = lpmax(strict, bounds)[0] if bounds else strict
    except InfeasibleLPError:
        return False
    except UnboundedLPError:
        return True
    return kind != ">" or bool(most > 0)
