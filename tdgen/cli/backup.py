"""The commands that save a TD and put it back."""

from pathlib import Path
from typing import Annotated

import typer

from tdgen.cli.options import TdPath
from tdgen.cli.output import tell, warn_all
from tdgen.locale import say, say_count


def register(app: typer.Typer) -> None:
    app.command()(backup)
    app.command()(restore)


def backup(
    td: TdPath,
    to: Annotated[
        Path | None, typer.Option(metavar="PATH", help="A folder or a .zip; by default backups/, by the TD.")
    ] = None,
) -> None:
    """Save a TD's data, answers and decisions in one file. The portal may be running."""
    from tdgen.jobs import backup as job

    made = job.backup(td, to)
    warn_all(made.problems)
    tell(
        say_count(
            "Saved {n} file(s), with {submissions} portal submission(s): {path}",
            made.files,
            submissions=made.submissions,
            path=made.path,
        )
    )
    tell(say("It holds the keys and the codes. Keep a copy on another disk, away from students."))


def restore(
    archive: Annotated[
        Path, typer.Argument(metavar="BACKUP.zip", help="From 'tdgen backup'.", show_default=False)
    ],
    to: Annotated[Path, typer.Option(metavar="FOLDER", help="The folder of the TD file.")] = Path(),
) -> None:
    """Put a backup back, and keep whatever it replaces. The portal may be running."""
    from tdgen.jobs import backup as job

    done = job.restore(archive, to)
    warn_all(done.problems)
    tell(
        say_count(
            "Restored {td} as of {made:%Y-%m-%d %H:%M}: {n} file(s) and {submissions} portal "
            "submission(s) were put back.",
            done.files,
            td=done.td,
            made=done.made,
            submissions=done.submissions,
        )
    )
    if done.later_submissions:
        tell(
            say_count("The {n} submission(s) that are not in the backup still count.", done.later_submissions)
        )
    if done.set_aside:
        tell(say("What was replaced, later decisions included, is in {set_aside}", set_aside=done.set_aside))
    if done.roster or done.copies:
        source = f"--copies {done.copies}" if done.copies else f"--roster {done.roster}"
        tell(say("To make the PDFs again: tdgen generate {td} {source}", td=done.td, source=source))
        tell(say("then: tdgen grade {td}", td=done.td))
