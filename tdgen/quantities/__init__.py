"""Numbers, units and formulas as people type and print them."""

from tdgen.quantities.printing import format_number, round_figures
from tdgen.quantities.text import clean_text, fold
from tdgen.quantities.units import Unit, UnknownUnit, parse_unit, to_base, unit_latex, usual_units

__all__ = [
    "Unit",
    "UnknownUnit",
    "clean_text",
    "fold",
    "format_number",
    "parse_unit",
    "round_figures",
    "to_base",
    "unit_latex",
    "usual_units",
]
