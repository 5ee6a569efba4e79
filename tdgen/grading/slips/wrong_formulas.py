"""Slips in a formula's own shape: its terms, factors, exponents, brackets and functions."""

import ast
from collections.abc import Iterator
from fractions import Fraction

from tdgen.exercise.expression import CONSTANTS, FUNCTIONS
from tdgen.grading.diagnosis import Kind, Story
from tdgen.grading.slips.edits import ODD, OPAQUE, RARE, USUAL, Edit, Editor
from tdgen.grading.slips.wrong_values import wrong_figure, wrong_quantity

_MISTAKEN_FUNCTIONS = {
    "log10": ["ln"],
    "ln": ["log10"],
    "tan": ["sin", "cos"],
    "sin": ["cos"],
    "cos": ["sin"],
}


def edits_within(editor: Editor, node: ast.expr) -> Iterator[Edit]:
    match node:
        case ast.Name():
            yield from wrong_figure(editor, node)
            yield from wrong_quantity(editor, node)
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            yield from _sum(editor, node)
        case ast.BinOp(op=ast.Mult() | ast.Div()):
            yield from _product(editor, node)
        case ast.BinOp(op=ast.Pow()):
            yield from _power(editor, node)
            yield from edits_within(editor, node.left)
        case ast.Call(func=ast.Name(id=name)) if name in FUNCTIONS:
            yield from _function(editor, node, name)
        case ast.Call():
            yield from _other_call(editor, node)
        case ast.IfExp():
            for branch in (node.body, node.orelse):
                yield from edits_within(editor, branch)
        case ast.UnaryOp(operand=inner) | ast.Subscript(value=inner):
            yield from edits_within(editor, inner)
        case ast.BinOp(op=ast.FloorDiv(), left=ast.BinOp(left=inner)):  # (x + 0.5) // 1 only rounds
            yield from edits_within(editor, inner)


def _sum(editor: Editor, node: ast.BinOp) -> Iterator[Edit]:
    terms = _terms(node)
    for term in terms:
        text = editor.text(term)
        yield editor.spoil(term, "0", Kind.TERM, USUAL, within=node)
        yield editor.spoil(term, f"-({text})", Kind.SIGN, USUAL / 2, within=node)
        yield editor.edit(term, f"2*({text})", Story(Kind.TWICE, text), 3 * ODD)
        for power in (1, -1, 2, -2, 3, -3) if _is_product(term) else ():
            yield editor.edit(term, f"({text})*10**{power}", Story(Kind.POWER_OF_TEN, text, str(power)), ODD)
        yield from edits_within(editor, term)
    yield editor.spoil(node, f"-({editor.text(node)})", Kind.SIGN, RARE)
    if len(terms) == 2 and isinstance(node.op, ast.Add):
        yield from _two_terms(editor, node)
    # Two terms that go together, such as both head losses, suffer together.
    signs = _signs(node)
    for first in range(len(terms) - 1) if len(terms) > 2 else ():
        for flipped in (False, True):
            pieces = [
                f"{'+' if (sign > 0) != (flipped and paired) else '-'} ({editor.text(term)})"
                for rank, (sign, term) in enumerate(zip(signs, terms, strict=True))
                if not (paired := rank in (first, first + 1)) or flipped
            ]
            yield editor.rewrite(node, " ".join(pieces).removeprefix("+ "), Kind.FORMULA, RARE / 2)


def _two_terms(editor: Editor, node: ast.BinOp) -> Iterator[Edit]:
    first, second = editor.text(node.left), editor.text(node.right)
    if editor.names.shape(first) == editor.names.shape(second):
        yield editor.rewrite(node, f"({first} + {second})/2", Kind.FORMULA, 2 * RARE, "mean for sum")
        as_resistors = f"({first})*({second})/({first} + {second})"
        yield editor.rewrite(node, as_resistors, Kind.FORMULA, RARE / 2)
    for fraction, other in ((node.left, second), (node.right, first)):
        if isinstance(fraction, ast.BinOp) and isinstance(fraction.op, ast.Div):  # its bar runs under both
            text = f"(({editor.text(fraction.left)}) + {other})/({editor.text(fraction.right)})"
            yield editor.rewrite(node, text, Kind.BRACKETS, RARE)


def _product(editor: Editor, node: ast.BinOp) -> Iterator[Edit]:
    for factor, parent in _factors(node):
        text = editor.text(factor)
        its = editor.names.quantities.get(text)
        minor = isinstance(factor, ast.Constant) or text in CONSTANTS or bool(its and its.is_ratio)
        if text != "1":
            # The 2 of 2g is dropped wherever 2g stands, not wherever a 2 does.
            place = (text, editor.names.shape(editor.text(parent)))
            dropped = USUAL if minor else ODD if _is_sum(factor) else RARE / 2
            yield editor.spoil(factor, "1", Kind.FACTOR, dropped, (Kind.FACTOR, place), within=node)
            yield editor.spoil(
                factor, f"1/({text})", Kind.SIDE, RARE if minor else ODD, (Kind.SIDE, place), within=node
            )
        if its:
            yield editor.rewrite(factor, f"{text}**2", Kind.EXPONENT, RARE / 2 if minor else 2 * ODD)
            yield editor.rewrite(factor, f"{text}**3", Kind.EXPONENT, ODD)
        yield from edits_within(editor, factor)
    yield from _groups(editor, node)


def _groups(editor: Editor, node: ast.expr) -> Iterator[Edit]:
    """What may go wrong with the parts of a product, as its author grouped them."""
    if not (isinstance(node, ast.BinOp) and _is_product(node)):
        return
    left, right, divides = editor.text(node.left), editor.text(node.right), isinstance(node.op, ast.Div)
    is_ratio = divides and editor.names.shape(left) == editor.names.shape(right)
    if divides:
        yield editor.rewrite(node, f"({right})/({left})", Kind.INVERTED, USUAL if is_ratio else RARE / 2)
    if is_ratio:
        ratio = editor.text(node)
        yield editor.spoil(node, "1", Kind.FACTOR, RARE)
        for changed in (f"({ratio})**2", f"sqrt({ratio})", f"({ratio})**3"):
            yield editor.rewrite(node, changed, Kind.EXPONENT, RARE)
    if _is_product(node.right):
        yield editor.spoil(node.right, "1", Kind.FACTOR, RARE / 2)
    if _is_sum(node.left) or _is_sum(node.right) or (divides and _is_product(node.right)):
        yield editor.rewrite(node, f"{left} {'/' if divides else '*'} {right}", Kind.BRACKETS, RARE)
    if divides and isinstance(node.right, ast.BinOp) and isinstance(node.right.op, ast.Pow):
        base, exponent = editor.text(node.right.left), editor.text(node.right.right)
        if "/" in exponent:
            yield editor.rewrite(
                node, f"{left}/({base})**{exponent}", Kind.BRACKETS, RARE, "exponent's brackets"
            )
    if divides and isinstance(node.left, ast.BinOp) and isinstance(node.left.right, ast.Call):
        root = node.left.right
        if editor.text(root.func) == "sqrt":  # the root runs on over the denominator
            over = f"({editor.text(node.left.left)})*sqrt(({editor.text(root.args[0])})/({right}))"
            yield editor.rewrite(node, over, Kind.BRACKETS, RARE / 2)
    for side in (node.left, node.right):
        yield from _groups(editor, side)


def _power(editor: Editor, node: ast.BinOp) -> Iterator[Edit]:
    base, written, exponent = editor.text(node.left), editor.text(node.right), _number(node.right)
    if exponent is None:
        return
    yield editor.rewrite(node, base, Kind.EXPONENT, USUAL, (Kind.EXPONENT, exponent, editor.step))
    others = {-exponent: ODD, 1 / exponent: RARE / 2, Fraction(2): RARE / 2, Fraction(3): 2 * ODD}
    if exponent.denominator == 1:
        others |= {exponent + 1: RARE, exponent - 1: USUAL / 2}
    elif exponent.numerator == 1:
        others |= {Fraction(1, exponent.denominator + step): RARE for step in (-1, 1)} | {
            Fraction(1, 2): RARE
        }
    else:
        others |= {1 / exponent: RARE, Fraction(1, 2): RARE}
        others |= dict.fromkeys([Fraction(round(exponent)), exponent + 1, exponent - 1], 2 * ODD)
    if "." in written:  # a decimal miscopied
        others = dict.fromkeys([exponent * 10, exponent / 10], RARE / 2) | others
    for other, weight in others.items():
        if other not in (0, 1, exponent):
            text = str(other) if other.denominator < 7 else f"{float(other):.4g}"
            yield editor.rewrite(
                node, f"({base})**({text})", Kind.EXPONENT, weight, (Kind.EXPONENT, exponent, other)
            )
    if "/" in written:
        yield editor.rewrite(node, f"({base})**{written}", Kind.BRACKETS, RARE, "exponent's brackets")
    if isinstance(node.left, ast.BinOp):
        yield editor.rewrite(node, f"{base}**({written})", Kind.BRACKETS, RARE, "base's brackets")
    if isinstance(node.left, ast.BinOp) and _is_sum(node.left):
        first, second = (f"({editor.text(its)})**({written})" for its in (node.left.left, node.left.right))
        sign = "+" if isinstance(node.left.op, ast.Add) else "-"
        yield editor.rewrite(node, f"{first} {sign} {second}", Kind.BRACKETS, RARE)


def _function(editor: Editor, node: ast.Call, name: str) -> Iterator[Edit]:
    argument = node.args[0]
    inside = editor.text(argument)
    if name == "sqrt":
        yield editor.rewrite(node, inside, Kind.EXPONENT, USUAL, "root forgotten")
        while isinstance(argument, ast.BinOp) and _is_product(argument):  # the root is closed too early
            argument = argument.left
            if inside.startswith(head := editor.text(argument)):
                closed = f"sqrt({head}){inside.removeprefix(head)}"
                yield editor.rewrite(node, closed, Kind.BRACKETS, RARE / 2, (Kind.BRACKETS, head))
    if name == "abs":
        yield editor.rewrite(node, inside, Kind.FUNCTION, RARE)
    if name in ("sin", "cos", "tan"):
        yield editor.spoil(node.args[0], f"180*({inside})/pi", Kind.RADIANS, USUAL)
    for other in _MISTAKEN_FUNCTIONS.get(name, ()):
        yield editor.edit(
            node, f"{other}({inside})", Story(Kind.FUNCTION, f"{name}(x)", f"{other}(x)"), USUAL / 2
        )
    for each in node.args:
        yield from edits_within(editor, each)


def _other_call(editor: Editor, node: ast.Call) -> Iterator[Edit]:
    """A reading on a curve, or a function whose inside is hidden: only what goes in can be wrong."""
    quantities = editor.names.quantities
    names = [argument for argument in node.args if isinstance(argument, ast.Name)]
    computes = editor.text(node.func) == OPAQUE and all(name.id in quantities for name in names)
    curve = node.func.value if isinstance(node.func, ast.Attribute) else node.func
    row = editor.names.ordinates(editor.text(node.func))
    if row and row.unit.text == "%" and row.is_datum:  # the best efficiency, wherever the pump works
        story = Story(Kind.SWAP, editor.text(node), f"max({row.name})")
        yield editor.edit(node, story.how, story, USUAL, "best efficiency", brings_in=row.name)
    for name in [curve, *names] if isinstance(curve, ast.Name) else names:
        yield from wrong_quantity(editor, name)
        its = quantities.get(name.id)
        if not its or (its.is_row and editor.step not in quantities):  # a curve's rows are plotted as printed
            continue
        if computes:  # nobody converts a unit to read a graph
            yield from wrong_figure(editor, name)
        if its.is_level:
            yield editor.spoil(name, "0", Kind.TERM, USUAL if computes else ODD)
            yield editor.spoil(name, f"-{name.id}", Kind.SIGN, RARE if computes else ODD)
            yield editor.edit(name, f"2*{name.id}", Story(Kind.TWICE, name.id), ODD)
        elif its.is_ratio and not its.is_row:
            yield editor.spoil(name, "1", Kind.FACTOR, RARE)
            yield editor.spoil(name, f"1/{name.id}", Kind.SIDE, RARE)


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def _is_product(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div)


def _terms(node: ast.expr) -> list[ast.expr]:
    return [*_terms(node.left), node.right] if isinstance(node, ast.BinOp) and _is_sum(node) else [node]


def _signs(node: ast.expr) -> list[int]:
    if isinstance(node, ast.BinOp) and _is_sum(node):
        return [*_signs(node.left), 1 if isinstance(node.op, ast.Add) else -1]
    return [1]


def _factors(node: ast.BinOp) -> Iterator[tuple[ast.expr, ast.BinOp]]:
    """Each factor above or below the bar, with the operation that it stands in."""
    for side in (node.left, node.right):
        if isinstance(side, ast.BinOp) and _is_product(side):
            yield from _factors(side)
        else:
            yield side, node


def _number(node: ast.expr) -> Fraction | None:
    try:
        return Fraction(ast.unparse(node).replace(" ", "")) or None
    except (ValueError, ZeroDivisionError):
        return None
