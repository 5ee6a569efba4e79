"""The command that runs the portal."""

import contextlib
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from tdgen.cli.output import tell, warn
from tdgen.locale import say


def register(app: typer.Typer) -> None:
    app.command()(serve)


def serve(
    tds: Annotated[
        list[Path], typer.Argument(metavar="TD.toml...", help="The TD files.", show_default=False)
    ],
    host: Annotated[
        str, typer.Option(metavar="H", help="The address to listen on; 0.0.0.0 opens it to the network.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 picks a free one.")] = 8000,
    new_password: Annotated[
        bool, typer.Option("--new-password", help="Replace the instructor's password, and print the new one.")
    ] = False,
) -> None:
    """Let students answer from their phones. TDGEN_PASSWORD chooses the instructor's password."""
    from tdgen.web import server

    def announce(line: str) -> None:
        tell(line)
        sys.stdout.flush()  # a service manager's log must show it now

    def complain(line: str) -> None:
        with contextlib.suppress(OSError):  # the log may be on the very disk that is full
            warn(say("warning: {line}", line=line))

    server.serve(
        tds,
        host,
        port,
        password=os.environ.get("TDGEN_PASSWORD"),
        new_password=new_password,
        tell=announce,
        warn=complain,
    )
