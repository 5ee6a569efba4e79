"""A formula as a tree: its value, and its text."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from tdgen.quantities.printing import format_number
from tdgen.quantities.text import TO_SUPERSCRIPT

FUNCTIONS: dict[str, Callable[[float], float]] = {
    "√": math.sqrt,
    "ln": math.log,
    "log": math.log10,
    "exp": math.exp,
    "abs": abs,
}
CONSTANTS = {"π": math.pi, "e": math.e}


@dataclass(frozen=True)
class Node:
    """`kind` is number, constant, variable, sum, minus, product, over (a divisor), power or a function."""

    kind: str
    children: tuple["Node", ...] = ()
    value: float = 0.0
    key: str = ""
    spelling: str = ""


def variables(node: Node) -> frozenset[str]:
    if node.kind == "variable":
        return frozenset((node.key,))
    return frozenset().union(*map(variables, node.children))


def substitute(node: Node, values: Mapping[str, float]) -> Node:
    if node.kind == "variable" and node.key in values:
        size = Node("number", value=abs(values[node.key]))
        return Node("minus", (size,)) if values[node.key] < 0 else size
    return replace(node, children=tuple(substitute(child, values) for child in node.children))


def evaluate(node: Node, values: Mapping[str, float]) -> float:
    """Raises ArithmeticError or ValueError when there is no finite real value."""
    operands = [evaluate(child, values) for child in node.children]
    match node.kind:
        case "number" | "constant":
            result = node.value
        case "variable":
            result = float(values[node.key])
        case "sum":
            result = math.fsum(operands)
        case "minus":
            result = -operands[0]
        case "product":
            result = math.prod(operands)
        case "over":
            result = 1 / operands[0]
        case "power":
            result = math.pow(*operands)
        case function:
            result = FUNCTIONS[function](operands[0])
    if not math.isfinite(result):
        raise OverflowError
    return result


def show(node: Node, language: str) -> str:
    """Text with every bracket that a reader could need."""
    children = node.children
    match node.kind:
        case "number":
            return format_number(node.value, language, figures=None)
        case "constant" | "variable":
            return node.spelling
        case "sum":
            text = _bracketed(children[0], language, "sum")
            for term in children[1:]:
                sign, term = ("−", term.children[0]) if term.kind == "minus" else ("+", term)
                text += f" {sign} {_bracketed(term, language, 'sum', 'minus')}"
            return text
        case "minus":
            return "−" + _bracketed(children[0], language, "sum", "minus")
        case "product":
            return _show_product(children, language)
        case "power":
            base, exponent = _atom(children[0], language), show(children[1], language)
            if exponent.removeprefix("−").isdecimal():
                return base + exponent.replace("−", "-").translate(TO_SUPERSCRIPT)
            return f"{base}^({exponent})"
        case function:
            return f"{function}({show(children[0], language)})"


def _show_product(factors: tuple[Node, ...], language: str) -> str:
    text, divided = "", False
    for factor in factors:
        if divided:
            text = f"({text})"
        divided = factor.kind == "over"
        if divided:
            divisor = factor.children[0]
            text += "/" + (show(divisor, language) if divisor.kind == "power" else _atom(divisor, language))
        else:
            text += ("·" if text else "") + _bracketed(factor, language, "sum", "minus", "product")
    return text


def _bracketed(node: Node, language: str, *kinds: str) -> str:
    text = show(node, language)
    return f"({text})" if node.kind in kinds else text


def _atom(node: Node, language: str) -> str:
    text = show(node, language)
    scientific = node.kind == "number" and ("·" in text or "×" in text)
    return f"({text})" if scientific or node.kind in ("sum", "minus", "product", "power") else text
