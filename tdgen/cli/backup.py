"""The commands that save a TD and put it back."""

from pathlib import Path
from typing import Annotated

import typer

from tdgen.cli.options import TdPath
from tdgen.cli.output import tell, warn_all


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
    tell(f"Saved {made.files} file(s), with {made.submissions} portal submission(s): {made.path}")
    tell("It holds the keys and the codes. Keep a copy on another disk, away from students.")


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
        f"Restored {done.td} as of {done.made:%Y-%m-%d %H:%M}: "
        f"{done.files} file(s) and {done.submissions} portal submission(s) were put back."
    )
    if done.later_submissions:
        tell(f"The {done.later_submissions} submission(s) that are not in the backup still count.")
    if done.set_aside:
        tell(f"What was replaced, later decisions included, is in {done.set_aside}")
    if done.roster or done.copies:
        source = f"--copies {done.copies}" if done.copies else f"--roster {done.roster}"
        tell(f"To make the PDFs again: tdgen generate {done.td} {source}")
        tell(f"then: tdgen grade {done.td}")
