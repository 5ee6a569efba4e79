"""The commands that make files for Moodle."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tdgen.cli.options import Jobs, TdPath, workers
from tdgen.cli.output import progress_bars, tell, warn_all
from tdgen.locale import say, say_count, to_say

if TYPE_CHECKING:
    from tdgen.jobs.export import Export

_WORKSHEET = typer.Option(metavar="FILE", help="The grading worksheet downloaded from the assignment.")
Worksheet = Annotated[Path, _WORKSHEET]
MaxSize = Annotated[
    float | None, typer.Option(min=0.01, metavar="MB", help="Write several files, each under this size.")
]
_UPLOAD_ZIP = to_say("In the assignment, choose 'Upload multiple feedback files in a zip'.")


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
    _announce(
        made,
        say_count("{n} question(s) in:", made.count),
        say("Import as Moodle XML, then add one random question from each category:"),
    )
    for category, points in made.points.items():
        tell(say("  {category}: maximum mark {points:g}", category=category, points=points))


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
    advice = say(
        "In the assignment, choose 'Upload grading worksheet'. Moodle skips every student who has "
        "been given a mark or a file since the worksheet was downloaded: if so, download it again "
        "and repeat this."
    )
    if worksheet is None:
        advice = say(
            "In the gradebook, choose Import > CSV file, and map the first column to the same field."
        )
    made = export_marks(td, worksheet, by=key)
    _announce(made, say_count("{n} mark(s) in:", made.count), advice)


def sheets(td: TdPath, worksheet: Worksheet, max_size: MaxSize = None) -> None:
    """Write a feedback zip that gives each student their own sheet."""
    from tdgen.jobs.export import export_sheets

    made = export_sheets(td, worksheet, max_size=max_size)
    _announce(made, say_count("{n} sheet(s) in:", made.count), say(_UPLOAD_ZIP))


def feedback(td: TdPath, worksheet: Worksheet, max_size: MaxSize = None) -> None:
    """Write a feedback zip that gives each student their own feedback."""
    from tdgen.jobs.export import export_feedback

    made = export_feedback(td, worksheet, max_size=max_size)
    _announce(made, say_count("{n} feedback PDF(s) in:", made.count), say(_UPLOAD_ZIP))


def _announce(made: "Export", heading: str, advice: str) -> None:
    warn_all(made.problems)
    tell(heading)
    for path in made.files:
        size = path.stat().st_size / 10**6
        tell(f"  {path}" + (say(" ({size:.1f} MB)", size=size) if size >= 0.1 else ""))
    tell(advice)
