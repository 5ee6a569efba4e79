"""The arguments that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

TdPath = Annotated[Path, typer.Argument(metavar="TD.toml", help="The TD file.", show_default=False)]
Name = Annotated[str, typer.Argument(help="An exercise, from 'tdgen list'.", show_default=False)]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
NoPdf = Annotated[bool, typer.Option("--no-pdf", help="Make no PDF.")]
Jobs = Annotated[
    int | None,
    typer.Option(min=1, max=60, metavar="N", help="Worker processes; by default, one for each core."),
]
Language = Annotated[str, typer.Option(metavar="fr|en", help="The language of the texts.")]


def workers(jobs: int | None) -> int:
    from tdgen.jobs.shared.workers import all_cores

    return jobs or all_cores()
