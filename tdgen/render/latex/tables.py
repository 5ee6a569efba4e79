"""The documents' tables, built by PyLaTeX. Their cells are already LaTeX."""

from collections.abc import Iterable, Sequence
from functools import cache

from pylatex import LongTable, NoEscape, Tabular
from pylatex.utils import bold

# Ragged right, but for the points. With the space between them they fill the page's width.
_MARKS_COLUMNS = (
    r">{\raggedright\arraybackslash}p{17mm}",
    r">{\raggedright\arraybackslash}p{35mm}",
    r">{\raggedright\arraybackslash}p{32mm}",
    r">{\centering\arraybackslash}p{17mm}",
    r">{\raggedright\arraybackslash\lineskiplimit1pt\lineskip2pt}p{69.5mm}",
)


def grid(rows: Sequence[Sequence[str]], sideways: bool = False) -> str:
    """Ruled. A sideways one has its headings in the first column."""
    return _empty_grid(len(rows), len(rows[0]), sideways) % tuple(cell for row in rows for cell in row)


@cache
def _empty_grid(rows: int, columns: int, sideways: bool) -> str:
    """With %s for each cell. PyLaTeX is slow, and a class's tables have few shapes."""
    table = Tabular(("|l|" if sideways else "|c|") + "c|" * (columns - 1), width=columns)
    table.add_hline()
    _add_ruled(table, [["\0"] * columns] * rows)
    return str(table.dumps()).replace("%", "%%").replace("\0", "%s")


def marks_table(headings: Sequence[str], rows: Iterable[tuple[Sequence[str], str]]) -> str:
    """The feedback's, whose headings come again on each page. A row may have a note as wide as the table."""
    table = LongTable("".join(_MARKS_COLUMNS), width=len(_MARKS_COLUMNS), col_space="1.5mm")
    table.add_hline()
    _add_ruled(table, [[bold(heading, escape=False) for heading in headings]])
    table.end_table_header()
    for rank, (cells, note) in enumerate(rows):
        if rank:
            table.add_hline()
        if note:  # the star keeps it on its row's page
            table.append(NoEscape(rf"{'&'.join(cells)}\\*\multicolumn{{{len(cells)}}}{{l}}{{{note}}}\\"))
        else:
            table.add_row(cells, escape=False)
    table.append(NoEscape(r"\noalign{\nobreak\hrule}"))  # a page may end within a \hline
    return str(table.dumps())


def _add_ruled(table: Tabular, rows: Iterable[Sequence[str]]) -> None:
    for row in rows:
        table.add_row(row, escape=False)
        table.add_hline()
