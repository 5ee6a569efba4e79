"""The command that opens the instructor's desk."""

import contextlib
import sys
import threading
import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from tdgen.cli.output import tell, warn
from tdgen.locale import say


def desk(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="The course's folder; it is made if need be.")
    ] = Path(),
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="By default, a free one.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the link.")] = False,
) -> None:
    """Run a whole course from the browser. If the desk is already running, give a new link to it."""
    from tdgen.web.desk.running import run_desk

    def show(link: str) -> None:
        tell(link)
        sys.stdout.flush()
        warn(say("This link opens the desk, once. For another, run this command again."))
        if not no_browser:
            open_browser(link)

    def complain(line: str) -> None:
        with contextlib.suppress(OSError):
            warn(line)

    run_desk(folder, port, show, complain)


def open_browser(link: str) -> None:
    """Some browsers return only when they are closed."""
    threading.Thread(target=webbrowser.open, args=[link]).start()
