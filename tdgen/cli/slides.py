"""The command for the lecture room."""

from typing import Annotated

import typer

import tdgen
from tdgen.cli.options import TdPath
from tdgen.cli.output import tell
from tdgen.locale import say


def slides(
    td: TdPath,
    student: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Use this sheet's data, not the common sheet's or the course's."),
    ] = None,
) -> None:
    """Make a worked solution to project in class, one step to a page."""
    tell(say("To project:  {slides}", slides=tdgen.slides(td, student)))
