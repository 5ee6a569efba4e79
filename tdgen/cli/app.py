"""The list of commands. Each one imports its job only when it runs."""

import os
from contextlib import ExitStack
from typing import Annotated

import typer

import tdgen
from tdgen.cli import backup, class_tools, desk, exercises, export, scan, serve, slides, teaching
from tdgen.errors import TdgenError
from tdgen.locale import SPOKEN_LANGUAGES, say, speaking

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _version(wanted: bool) -> None:
    if wanted:
        print(f"tdgen {tdgen.__version__}")
        raise typer.Exit


@app.callback()
def _about(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
    lang: Annotated[
        str,
        typer.Option(metavar="en|fr", help="The language of messages and spreadsheets; also TDGEN_LANG."),
    ] = "",
) -> None:
    """Personal TD sheets, worked solutions and fair marks for a course on pumps. Start with 'tdgen demo'."""
    lang = lang or os.environ.get("TDGEN_LANG") or "en"  # typer 0.26 ignores an option's `envvar`
    if (language := lang.lower()) not in SPOKEN_LANGUAGES:
        raise TdgenError(say("--lang or TDGEN_LANG is '{lang}'. Choose en or fr.", lang=lang))
    context.ensure_object(ExitStack).enter_context(speaking(language))


app.command()(desk.desk)
app.command()(teaching.init)
app.command()(teaching.generate)
app.command()(scan.scan)
app.command()(teaching.grade)
app.command()(slides.slides)
serve.register(app)
backup.register(app)
export.register(app)
class_tools.register(app)
app.command("list")(exercises.list_exercises)
app.command()(exercises.solve)
app.command()(exercises.new)
app.command()(exercises.preview)
app.command()(exercises.check)
