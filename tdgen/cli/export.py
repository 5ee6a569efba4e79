"""The commands that make files for Moodle."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tdgen.cli.options import Jobs, TdPath, workers
from tdgen.cli.output import progress_bars, tell, warn_all

if TYPE_CHECKING:
    from tdgen.jobs.export import Export

_WORKSHEET = typer.Option(metavar="FILE", help="The grading worksheet downloaded from the assignment.")
Worksheet = Annotated[Path, _WORKSHEET]
MaxSize = Annotated[
    float | None, typer.Option(min=0.01, metavar="MB", help="Write several files, each under this size.")
]
_UPLOAD_ZIP = "In the assignment, choose 'Upload multiple feedback files in a zip'."


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    for command in (moodle, marks, sheets, feedback):
        group.command()(command)
    app.add_typer(group, name="export", help="Make files for Moodle: question bank, marks, sheets, feedback.")


def moodle(
    td: TdPath,
    variants: Annotated[int, typer.Option(metavar="N", help="Variants of each exercise.")] = 20,
    max_size: MaxSize = None,
    jobs: Jobs = None,
) -> None:
    """Write a question bank, with a category of variants for each exercise."""
    from tdgen.jobs.export import export_moodle

    with progress_bars() as progress:
        made = export_moodle(td, variants=variants, max_size=max_size, jobs=workers(jobs), progress=progress)
    _announce(made, "question(s)", "Import as Moodle XML, then add one random question from each category:")
    for category, points in made.points.items():
        tell(f"  {category}: maximum mark {points:g}")


def marks(
    td: TdPath,
    worksheet: Annotated[Path | None, _WORKSHEET] = None,
    by: Annotated[
        str | None, typer.Option(metavar="email|id", help="What the gradebook knows students by.")
    ] = None,
) -> None:
    """Write the last marks as a gradebook CSV, or into an assignment's worksheet."""
    from tdgen.jobs.export import export_marks

    key: Any = by  # the job checks it
    advice = (
        "In the assignment, choose 'Upload grading worksheet'. Moodle skips every student who has been given "
        "a mark or a file since the worksheet was downloaded: if so, download it again and repeat this."
    )
    if worksheet is None:
        advice = "In the gradebook, choose Import > CSV file, and map the first column to the same field."
    _announce(export_marks(td, worksheet, by=key), "mark(s)", advice)


def sheets(td: TdPath, worksheet: Worksheet, max_size: MaxSize = None) -> None:
    """Write a feedback zip that gives each student their own sheet."""
    from tdgen.jobs.export import export_sheets

    _announce(export_sheets(td, worksheet, max_size=max_size), "sheet(s)", _UPLOAD_ZIP)


def feedback(td: TdPath, worksheet: Worksheet, max_size: MaxSize = None) -> None:
    """Write a feedback zip that gives each student their own feedback."""
    from tdgen.jobs.export import export_feedback

    _announce(export_feedback(td, worksheet, max_size=max_size), "feedback PDF(s)", _UPLOAD_ZIP)


def _announce(made: "Export", what: str, advice: str) -> None:
    warn_all(made.problems)
    tell(f"{made.count} {what} in:")
    for path in made.files:
        size = path.stat().st_size / 10**6
        tell(f"  {path}" + (f" ({size:.1f} MB)" if size >= 0.1 else ""))
    tell(advice)
