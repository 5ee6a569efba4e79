"""A formula as its author wrote it: computed, and printed in the same order, from one source."""

import ast
import math
import re
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from tdgen.hydraulics import RHO, G
from tdgen.quantities import format_number

CONSTANTS: dict[str, float] = {"pi": math.pi, "g": G, "rho": RHO}
CONSTANT_SYMBOLS = {"pi": r"\pi", "g": "g", "rho": r"\rho"}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "log10": math.log10,
    "ln": math.log,
    "exp": math.exp,
    "abs": abs,
    "min": min,
    "max": max,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
}

_NAME = re.compile(r"\b[^\W\d]\w*")
_COMPOUND = re.compile("^[-−]|[·×]")
_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)
_RELATIONS = {ast.Eq: "=", ast.Lt: "<", ast.LtE: r"\leq", ast.Gt: ">", ast.GtE: r"\geq"}


class Expression:
    """Python syntax over the names of an exercise. Only authors write these, never students."""

    def __init__(self, source: str) -> None:
        self.source = " ".join(source.split())
        self.tree = ast.parse(self.source, mode="eval").body
        if any(isinstance(node, ast.BitXor) for node in ast.walk(self.tree)):
            raise SyntaxError("write a power with **, not ^")
        found = (node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name))
        self.names = tuple(name for name in dict.fromkeys(found) if name not in FUNCTIONS)

    def function(self, arguments: tuple[str, ...]) -> Callable[..., Any]:
        """Compiled once; the names left out of `arguments` are constants."""
        code = f"lambda {', '.join(arguments)}: ({self.source})"
        compiled: Callable[..., Any] = eval(code, {"__builtins__": {}, **FUNCTIONS, **CONSTANTS})
        return compiled

    def latex(self, printed: Mapping[str, str], language: str) -> str:
        """With each name replaced by its LaTeX in `printed`: a symbol, or a number."""
        return _Printer(printed, language).print(self.tree)[0]

    def typed(self, spelled: Mapping[str, str]) -> str:
        """As a student would type it, with each name replaced by its text in `spelled`."""
        texts = {name: spelled.get(name, name) for name in self.names}
        bracketed = {name: f"({text})" if _COMPOUND.search(text) else text for name, text in texts.items()}
        return _NAME.sub(lambda name: bracketed.get(name[0], name[0]), self._typed_form)

    @cached_property
    def _typed_form(self) -> str:
        return ast.unparse(self.tree).replace(" ** ", "^").replace(" * ", "*").replace("log10(", "log(")


class _Printer:
    """Each method returns LaTeX and how tightly it binds."""

    def __init__(self, printed: Mapping[str, str], language: str) -> None:
        self.printed = printed
        self.language = language

    def print(self, node: ast.expr, inline: bool = False) -> tuple[str, int]:
        match node:
            case ast.Name(id=name):
                return self.leaf(self.printed[name])
            case ast.Constant(value=int(number) | float(number)):
                return self.leaf(format_number(number, self.language, figures=None, style="latex"))
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return "-" + self.bound(operand, _PRODUCT, inline), _SUM
            case ast.BinOp():
                return self.operation(node, inline)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self.call(name, [self.print(argument, inline)[0] for argument in arguments])
            case ast.Compare(left=left, ops=relations, comparators=others):
                sides = zip(relations, others, strict=True)
                rest = "".join(f" {_RELATIONS[type(r)]} {self.print(side)[0]}" for r, side in sides)
                return self.print(left)[0] + rest, _SUM
        raise ValueError(f"'{ast.unparse(node)}' cannot be printed; make it a step of its own")

    @staticmethod
    def leaf(text: str) -> tuple[str, int]:
        if text.startswith("-"):
            return text, _SUM
        if "10^" in text:
            return text, _PRODUCT
        return text, _POWER if "^" in text or text.endswith("'") else _ATOM

    def bound(self, node: ast.expr, least: int, inline: bool) -> str:
        text, binding = self.print(node, inline)
        return text if binding >= least else _bracketed(text)

    def operation(self, node: ast.BinOp, inline: bool) -> tuple[str, int]:
        left, right = node.left, node.right
        match node.op:
            case ast.Add() | ast.Sub():
                sign = "+" if isinstance(node.op, ast.Add) else "-"
                return f"{self.print(left, inline)[0]} {sign} {self.bound(right, _PRODUCT, inline)}", _SUM
            case ast.Mult():
                first = self.bound(left, _SUM if _negated(left) else _PRODUCT, inline)
                second = self.bound(right, _PRODUCT, inline)
                numeric = second[0].isdigit() or (first[-1].isdigit() and second.startswith(r"\frac"))
                numeric = numeric or (second.startswith(r"\frac{") and second[6].isdigit())
                joint = r" \times " if numeric else r"\,"
                return first + joint + second, _SUM if first.startswith("-") else _PRODUCT
            case ast.Div() if inline:
                return f"{self.bound(left, _PRODUCT, True)}/{self.bound(right, _POWER, True)}", _PRODUCT
            case ast.Div():
                return rf"\frac{{{self.print(left, True)[0]}}}{{{self.print(right, True)[0]}}}", _FRACTION
            case ast.Pow():
                return f"{self.bound(left, _ATOM, inline)}^{{{self.print(right, True)[0]}}}", _POWER
        raise ValueError(f"'{ast.unparse(node)}' cannot be printed; make it a step of its own")

    def call(self, name: str, arguments: list[str]) -> tuple[str, int]:
        inside = r"\,;\,".join(arguments)
        if name == "sqrt":
            return rf"\sqrt{{{inside}}}", _POWER
        if name == "abs":
            return rf"\left|{inside}\right|", _ATOM
        if name in ("sin", "cos", "tan") and inside[0].isdigit():
            inside += r"^{\circ}"
        head = self.printed.get(name) or (r"\log_{10}" if name == "log10" else "\\" + name)
        return head + _bracketed(inside), _POWER


def _negated(node: ast.expr) -> bool:
    """Whether a product opens with a written minus sign, which needs no brackets."""
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        node = node.left
    return isinstance(node, ast.UnaryOp)


def _bracketed(text: str) -> str:
    # Plain brackets let a long line break inside them.
    return rf"\left({text}\right)" if r"\frac" in text else f"({text})"
