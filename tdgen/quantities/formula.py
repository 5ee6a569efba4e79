"""Formulas as students type them, read by a small grammar and computed with floats."""

import math
import re
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from tdgen.quantities import expression
from tdgen.quantities.cell import MAX_CELL_LENGTH
from tdgen.quantities.expression import Node
from tdgen.quantities.formula_tokens import (
    Forks,
    Token,
    UnreadableFormula,
    tidy,
    tokenize,
    vocabulary_of,
)
from tdgen.quantities.text import clean_text
from tdgen.quantities.words.latex import without_latex

_MAX_DEPTH = 20
_MAX_ATTEMPTS = 24
LEFT_SIDE = re.compile(r"(?:[^\W\d_²³](?:[^\W²³]|[ '{}])*(?:\(\w+\) ?)?)?(?::?=|≈|:) ?")


@dataclass(frozen=True)
class Formula:
    """One reading of a typed formula; `alternatives` are the other plausible ones."""

    _tree: Node
    alternatives: tuple["Formula", ...] = ()

    @cached_property
    def variables(self) -> frozenset[str]:
        return expression.variables(self._tree)

    def evaluate(self, values: Mapping[str, float]) -> float:
        """The value, or nan when it has no finite real one. `values` must hold all of `variables`."""
        try:
            return expression.evaluate(self._tree, values)
        except (ArithmeticError, ValueError):
            return math.nan

    def show(self, language: str = "fr") -> str:
        return expression.show(self._tree, language)

    def given(self, values: Mapping[str, float]) -> "Formula":
        """With numbers in the place of some variables."""
        others = tuple(other.given(values) for other in self.alternatives)
        return Formula(expression.substitute(self._tree, values), others)


def read_formula(text: str, names: Mapping[str, str]) -> Formula:
    """Read a formula, or raise UnreadableFormula. `names` maps each accepted spelling to a variable.

    >>> loss = read_formula("h = v2/2g", {"v": "speed", "g": "g"})
    >>> loss.show("fr"), loss.evaluate({"speed": 4, "g": 10}), loss.alternatives[1].show("fr")
    ('v²/(2·g)', 0.8, '(v²/2)·g')
    """
    if len(text) > MAX_CELL_LENGTH or len(text := without_latex(clean_text(text))) > MAX_CELL_LENGTH:
        raise UnreadableFormula("too_long")
    if left := LEFT_SIDE.match(text):
        text = text[left.end() :]
    vocabulary = vocabulary_of(tuple(names.items()))
    vocabulary.check_subscripts(text)
    text = tidy(text).rstrip(".; ").strip()

    # The natural reading first, then those that differ from it at one fork, at two, and so on.
    trees: dict[str, Node] = {}
    waiting: deque[dict[tuple[str, int], int]] = deque([{}])
    for _ in range(_MAX_ATTEMPTS):
        forks = Forks(waiting.popleft())
        try:
            tree = _Parser(tokenize(text, vocabulary, forks), forks).whole()
            trees.setdefault(_meaning(Formula(tree), names), tree)
        except UnreadableFormula:
            if not forks.taken:
                raise
        for fork, ways in forks.met.items():
            if fork not in forks.taken and len(waiting) < _MAX_ATTEMPTS:
                others = ({**forks.taken, fork: way} for way in range(1, ways))
                waiting += [other for other in others if other not in waiting]
        if not waiting:
            break
    natural, *alternatives = trees.values()
    return Formula(natural, tuple(map(Formula, alternatives)))


def _meaning(formula: Formula, names: Mapping[str, str]) -> str:
    """The same text for readings that differ in form only, such as 40 000 and 4·10⁴."""
    keys = sorted(set(names.values()))
    values = [
        formula.evaluate({key: scale * math.log(rank + 3) for rank, key in enumerate(keys)})
        for scale in (0.013, 0.7, 41.0)
    ]
    return formula.show() if any(map(math.isnan, values)) else " ".join(f"{v:.13g}" for v in values)


def _joined(kind: str, nodes: list[Node]) -> Node:
    return nodes[0] if len(nodes) == 1 else Node(kind, tuple(nodes))


class _Parser:
    def __init__(self, tokens: list[Token], forks: Forks) -> None:
        self.tokens = [*tokens, Token("end"), Token("end")]
        self.forks = forks
        self.place = 0
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.place]

    def accept(self, *kinds: str) -> Token | None:
        token = self.next
        if token.kind not in kinds:
            return None
        self.place += 1
        return token

    def whole(self) -> Node:
        tree = self.sum()
        if self.next.kind != "end":
            raise UnreadableFormula("syntax")
        return tree

    def sum(self) -> Node:
        terms: list[Node] = []
        while (sign := self.accept("+", "-")) or not terms:
            term = self.product()
            terms.append(Node("minus", (term,)) if sign and sign.kind == "-" else term)
        return _joined("sum", terms)

    def product(self) -> Node:
        factors = [self.power()]
        while True:
            if self.accept("/"):
                fraction = factors[-1].kind == "number"
                divisor, rest = self.reach(fraction=fraction)
                factors += [Node("over", (divisor,)), *rest]
            elif self.accept("*", ".") or self.juxtaposed():
                factors.append(self.power())
            else:
                return _joined("product", factors)

    def juxtaposed(self) -> bool:
        """Whether a factor follows with no sign. Two numbers side by side are not a product."""
        numbers = self.next.node.kind == "number" and self.tokens[self.place - 1].node.kind == "number"
        powered = self.tokens[self.place - 1].kind == "raised" or self.tokens[self.place - 2].kind == "^"
        return self.next.kind in ("atom", "function", "(") and (powered or not numbers)

    def reach(self, *, fraction: bool = False, to_space: bool = False) -> tuple[Node, list[Node]]:
        """What a slash or a root applies to, as in v²/2g and √2gH, and the factors left over."""
        first = self.next
        factors, natural = [self.power()], 0
        if first.kind == "(" and self.tokens[self.place - 1].kind == ")":
            natural = 1
        to_space = to_space or (fraction and factors[0].kind == "number")  # 1/2 ρv²
        while True:
            dotted = self.accept(".")
            if not dotted and not self.juxtaposed():
                break
            if dotted or (to_space and self.next.spaced):
                natural = natural or len(factors)
            factors.append(self.power())
        natural = natural or len(factors)
        others = [count for count in range(1, len(factors) + 1) if count != natural]
        count = self.forks.pick("reach", first.start, [natural, *others])
        return _joined("product", factors[:count]), factors[count:]

    def power(self) -> Node:
        self.depth += 1
        if self.depth > _MAX_DEPTH:
            raise UnreadableFormula("too_long")
        if sign := self.accept("-", "+"):
            node = Node("minus", (self.power(),)) if sign.kind == "-" else self.power()
        else:
            node = self.atom()
            if exponent := self.exponent():
                node = Node("power", (node, exponent))
        self.depth -= 1
        return node

    def exponent(self) -> Node | None:
        token, previous = self.next, self.tokens[self.place - 1]
        if self.accept("raised"):
            return token.node
        if self.accept("^"):
            if raised := self.accept("raised"):
                return raised.node
            return self.fractional(self.power())
        if (
            token.node.kind == "number"
            and previous.node.kind != "number"
            and token.node.value in range(2, 10)
        ):
            # Q2 has lost its superscript; Q 2 is more likely a product.
            followed = self.tokens[self.place + 1].kind in ("^", "raised")
            if not followed and self.forks.pick("flat", token.start, [not token.spaced, token.spaced]):
                self.place += 1
                return token.node
        return None

    def fractional(self, exponent: Node) -> Node:
        """H^3/4 is H³ over 4, but may be meant as H to the power 3/4."""
        if self.next.kind == "/":
            below = self.tokens[self.place + 1]
            small = all(n.kind == "number" and n.value in range(1, 10) for n in (exponent, below.node))
            if small and exponent != below.node and self.forks.pick("power", below.start, [False, True]):
                self.place += 2
                return Node("product", (exponent, Node("over", (below.node,))))
        return exponent

    def atom(self) -> Node:
        if token := self.accept("atom"):
            return token.node
        if self.accept("("):
            inner = self.sum()
            if self.accept(")"):
                return inner
        elif token := self.accept("function"):
            return self.call(token.node.kind)
        raise UnreadableFormula("syntax")

    def call(self, function: str) -> Node:
        raised = self.accept("raised")  # log²(x)
        rest: list[Node] = []
        # A root's bar cannot be typed: in √2gh(a-b)/b it may cover the whole product, or all that follows.
        ways = ("factors", "product", "sum") if function == "√" and self.next.kind != "(" else ("factors",)
        if (way := self.forks.pick("root", self.next.start, ways)) != "factors":
            argument = self.product() if way == "product" else self.sum()
        elif self.next.kind == "(":
            argument = self.atom()
        else:
            argument, rest = self.reach(to_space=True)
        node = Node(function, (argument,))
        if raised:
            node = Node("power", (node, raised.node))
        return _joined("product", [node, *rest])
