"""Numbers, units and formulas as people type and print them."""

from tdgen.quantities.cell import MAX_CELL_LENGTH, Cell
from tdgen.quantities.equation import Equation, read_equation
from tdgen.quantities.formula import Formula, read_formula
from tdgen.quantities.formula_tokens import UnreadableFormula
from tdgen.quantities.handwriting import Handwriting
from tdgen.quantities.printing import format_number, round_figures
from tdgen.quantities.reading import read_quantity
from tdgen.quantities.rounding import round_to, round_up
from tdgen.quantities.text import clean_text, fold
from tdgen.quantities.units import (
    Unit,
    UnknownUnit,
    parse_unit,
    to_base,
    to_equivalent,
    unit_latex,
    usual_units,
)
from tdgen.quantities.value import Reading, Typed

__all__ = [
    "MAX_CELL_LENGTH",
    "Cell",
    "Equation",
    "Formula",
    "Handwriting",
    "Reading",
    "Typed",
    "Unit",
    "UnknownUnit",
    "UnreadableFormula",
    "clean_text",
    "fold",
    "format_number",
    "parse_unit",
    "read_equation",
    "read_formula",
    "read_quantity",
    "round_figures",
    "round_to",
    "round_up",
    "to_base",
    "to_equivalent",
    "unit_latex",
    "usual_units",
]
