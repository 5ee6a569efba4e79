"""Slips that leave the formula alone: a wrong value put into it, or a wrong one taken out."""

import ast
from collections.abc import Iterator
from dataclasses import replace

from tdgen.grading.diagnosis import SCALED, Kind, Story
from tdgen.grading.slips.edits import COMMON, ODD, RARE, USUAL, Edit, Editor, InLikeFormulas

_ATMOSPHERES = ("+101325", "-101325", "+100000", "-100000")
# Factors that a formula may hide, such as the 2 of 2g inside 8λL/(π²gD⁵).
_HIDDEN_FACTORS = {"2": 2 * RARE, "4": RARE / 2, "g": RARE / 2, "pi": 2 * ODD}
_IN_RESULTS_ONLY = {"(2*pi)": 3 * ODD, "60": 3 * ODD, "3600": 3 * ODD}


def wrong_figure(editor: Editor, node: ast.Name) -> Iterator[Edit]:
    """The right quantity, badly converted."""
    if node.id == "g" and "g" not in editor.names.quantities:
        yield editor.rewrite(node, "10", Kind.SWAP, RARE)
    if not (its := editor.names.quantities.get(node.id)):
        return

    def scaled(factor: float, kind: Kind, how: str, weight: float) -> Edit:
        text = f"{SCALED}({node.id}, {factor:.15g})"
        habits: list[object] = [(kind, how, its.unit.text)]
        if kind == Kind.UNIT:
            habits.append(InLikeFormulas((how, its.family), editor.product_around(node)))
        edit = editor.edit(node, text, Story(kind, node.id, how), weight, *habits)
        # L/D may be worked in the printed units, but a figure is miscopied for the whole formula.
        return replace(edit, may_stand_alone=kind == Kind.UNIT)

    converted = its.unit.factor != 1
    if converted:
        yield scaled(1 / its.unit.factor, Kind.UNIT, its.unit.text, COMMON)
    for unit, factor in its.other_units():
        yield scaled(factor, Kind.UNIT, unit, RARE if converted or unit == "tr/s" else 2 * ODD)
    for power in (1, -1, 2, -2, 3, -3) if converted or its.is_tiny else (1, -1) if its.is_datum else ():
        is_usual = its.is_datum and abs(power) == 1 and not its.is_row
        weight = ODD if not is_usual else RARE if converted or its.is_tiny else 3 * ODD
        yield scaled(10.0**power, Kind.POWER_OF_TEN, str(power), weight)
    if its.is_datum and not (its.is_row or its.is_diameter or its.is_ratio or its.is_level):
        for factor, how in ((2.0, "2"), (0.5, "1/2")):
            yield scaled(factor, Kind.MULTIPLIED, how, 3 * ODD)
    if its.unit.text in ("L/s", "m³/h") and its.is_datum:  # one converted as if it were the other
        how = "3.6" if its.unit.text == "m³/h" else "1/3.6"
        yield scaled(3.6 if how == "3.6" else 1 / 3.6, Kind.MULTIPLIED, how, RARE)
    if its.is_diameter:
        yield scaled(0.5, Kind.RADIUS, "1/2", USUAL)
        yield scaled(2.0, Kind.RADIUS, "2", USUAL)
    if its.is_pressure and its.is_level:
        for how in _ATMOSPHERES:
            yield editor.edit(node, node.id + how, Story(Kind.ATMOSPHERE, node.id, how), RARE / 2)
    if its.unit.text == "°C":  # it is looked up in a table
        for how in ("+10", "-10"):
            yield editor.edit(node, node.id + how, Story(Kind.COLUMN, node.id, how), USUAL / 2)
    if its.unit.text == "%" and not its.is_row:
        yield editor.rewrite(node, f"1 - {node.id}", Kind.SWAP, ODD)
    if its.is_datum and not its.is_row:
        for place in (0, 1):
            yield editor.edit(node, f"_transposed({node.id}, {place})", Story(Kind.DIGITS, node.id), ODD)


def wrong_quantity(editor: Editor, node: ast.Name) -> Iterator[Edit]:
    """One of the same unit, another curve, or what this one should have been worked out from."""
    names = editor.names
    its, ingredients = names.quantities.get(node.id), names.ingredients(node.id)
    for name in sorted(editor.at_hand - {node.id}):
        other, habits = names.quantities.get(name), list[object]()
        if node.id in names.curves and name in names.curves:
            yield from _wrong_curve(editor, node, name)
            continue
        if editor.would_cancel(node, name):  # that is the ratio left out
            continue
        if other and node.id == "rho" and other.letter == r"\rho":
            weight = USUAL
        elif not (its and other) or other.is_row != its.is_row:
            continue
        elif other.family == its.family:
            weight, habits = RARE / 2 if its.is_row else USUAL, [frozenset((node.id, name))]
            if its.is_datum and other.is_datum:  # all the data of another pipe, or of another run
                habits += [(its.index, other.index), InLikeFormulas((its.index, other.index), editor.step)]
                yield from _lengths_combined(editor, node, name) if its.letter == "L" else ()
        elif other.unit.text == its.unit.text != "" and other.is_level == its.is_level:
            weight = RARE
        elif name in ingredients and other.is_datum:
            weight, habits = 3 * ODD, [(Kind.SWAP, its.family, other.family)]
        else:
            continue
        weight *= 1 if other.is_datum or name in names.exercise.questions else 0.5
        yield editor.edit(node, name, Story(Kind.SWAP, node.id, name), weight, *habits, brings_in=name)


def _lengths_combined(editor: Editor, node: ast.Name, other: str) -> Iterator[Edit]:
    """Measured from another point of the line."""
    for sign in "+-":
        story = Story(Kind.SWAP, node.id, f"{node.id} {sign} {other}")
        yield editor.edit(node, story.how, story, RARE / 2, (sign, other), brings_in=other)


def _wrong_curve(editor: Editor, node: ast.Name, other: str) -> Iterator[Edit]:
    """Heads are not read on a curve of efficiencies, but easily on the other pump's curve."""
    names, steps = editor.names, editor.names.exercise.steps
    rows = [names.ordinates(curve) for curve in (node.id, other)]
    if len({row.family if row else "" for row in rows} - {""}) < 2:
        are_twins = steps[node.id].rule.function is steps[other].rule.function
        story, habit = Story(Kind.CURVE, node.id, other), frozenset((node.id, other))
        yield editor.edit(node, other, story, USUAL if are_twins else RARE / 2, habit, brings_in=other)


def wrong_result(editor: Editor) -> Iterator[Edit]:
    """Whatever the formula: the result off by a usual factor or by one term too many, or miscopied."""
    names, step, whole = editor.names, editor.step, f"({editor.text(editor.tree)})"
    its = names.quantities.get(step)
    if not its or its.is_row:
        return

    def change(text: str, kind: Kind, how: str, weight: float, brings_in: str = "") -> Edit:
        return editor.edit(editor.tree, text, Story(kind, step, how), weight, brings_in=brings_in)

    asked = step in names.exercise.questions
    for factor, weight in (_HIDDEN_FACTORS | _IN_RESULTS_ONLY if asked else _HIDDEN_FACTORS).items():
        for how in (factor, f"1/{factor}"):
            yield change(f"{whole}*({how})", Kind.MULTIPLIED, how, weight if asked else weight / 4)
    if not asked:
        return
    for how in _ATMOSPHERES if its.is_pressure else ():
        yield change(whole + how, Kind.ATMOSPHERE, how, RARE)
    for how in ("3.6", "1/3.6") if its.unit.text in ("L/s", "m³/h") else ():
        yield change(f"{whole}*({how})", Kind.MULTIPLIED, how, RARE / 2)
    for power in (1, -1, 2, -2, 3, -3):
        yield change(f"{whole}*10**{power}", Kind.POWER_OF_TEN, str(power), RARE / abs(power))
    for place in (0, 1):
        yield change(f"_transposed({whole}, {place})", Kind.DIGITS, "", RARE * (place + 0.5))
    for text in ("{}**2", "sqrt({})", "1/{}"):
        yield change(text.format(whole), Kind.EXPONENT, text.format(step), 3 * ODD)
    for other in (names.quantities[name] for name in sorted(editor.at_hand - {*names.curves})):
        name, same_unit = other.name, other.unit.text == its.unit.text
        if other.is_row and same_unit and other.is_datum:
            yield change(f"_nearest({name}, {whole})", Kind.TABLE, name, RARE, name)
        elif not other.is_row and same_unit and (its.unit.text or other.family == its.family):
            yield change(name, Kind.SWAP, name, RARE if other.family == its.family else 2 * ODD, name)
        if its.is_level and other.is_level and same_unit:
            for sign in "+-":
                yield change(f"{whole} {sign} {name}", Kind.EXTRA_TERM, sign + name, 3 * ODD, name)
        if other.unit.text == "%" and other.is_datum and not other.is_row:
            for how in (name, f"1/{name}"):
                yield change(f"{whole}*({how})", Kind.MULTIPLIED, how, 3 * ODD, name)
