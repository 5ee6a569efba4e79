"""The commands that run a TD."""

import re
from pathlib import Path
from typing import Annotated

import typer

import tdgen
from tdgen.cli import UNUSABLE_INPUT
from tdgen.cli.options import Jobs, Json, NoPdf, TdPath, workers
from tdgen.cli.output import progress_bars, tell, tell_json, warn, warn_all


def init(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write.")] = Path(),
    chapter: Annotated[
        str | None, typer.Option(metavar="NAME", help="Start from a ready TD; 'tdgen list' names them.")
    ] = None,
) -> None:
    """Write a TD file with a fresh seed, and a sample roster."""
    from tdgen.jobs import init as job

    written = job.init(folder, chapter)
    tell(
        f"Wrote {' and '.join(map(str, written))}. Edit the TD file, put your class in the roster, then run:"
    )
    tell(f"  tdgen generate {_pasteable(written[0])} --roster {_pasteable(folder / 'roster.csv')}")


def _pasteable(path: Path) -> str:
    return str(path) if re.fullmatch(r"[\w./\\:-]+", str(path)) else f'"{path}"'


def generate(
    context: typer.Context,
    td: TdPath,
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The class list: CSV, xlsx, xls or ods.")
    ] = None,
    copies: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="In place of a roster: N numbered sheets, 2000 at most; 1 for a common sheet."
        ),
    ] = None,
    no_pdf: NoPdf = False,
    jobs: Jobs = None,
    reissue: Annotated[
        bool, typer.Option("--reissue", help="Allow a change of issued data; the old record is kept.")
    ] = False,
) -> None:
    """Make every student's sheet and worked solution."""
    if roster is None and copies is None:
        context.fail("Missing option '--roster' FILE, or '--copies' N for sheets with no names.")
    with progress_bars() as progress:
        made = tdgen.generate(
            td, roster, copies=copies, pdf=not no_pdf, jobs=workers(jobs), reissue=reissue, progress=progress
        )
    warn_all(made.problems)
    if copies:
        tell("One common sheet." if copies == 1 else f"{copies} numbered sheets, {made.new} with new data.")
    else:
        sheets = f" on {made.sheets} sheet(s)" if made.sheets != made.students else ""
        tell(f"{made.students} students{sheets}, {made.new} with new data.")
    if made.leaves:
        tell(f"  To print:          {made.build / 'print.pdf'}")
        leaves = f"{made.leaves} {'leaves' if made.leaves > 1 else 'leaf'}{' a copy' if copies == 1 else ''}"
        tell(f"  Paper:             {leaves}, printed on both sides")
    tell(f"  Sheets:            {made.build / 'sheets'}")
    tell(f"  To enter answers:  {made.build / 'answers.xlsx'}")
    tell(f"  Keep private:      {made.answer_keys}")
    for student_id, cause in made.failures.items():
        warn(f"error: {student_id}: {cause}")
    if made.failures:
        warn(f"error: {len(made.failures)} student(s) lack a document; all the others were made.")
        raise typer.Exit(UNUSABLE_INPUT)


def grade(
    td: TdPath,
    answers: Annotated[
        list[Path] | None,
        typer.Argument(
            help="Files or folders of answers. The portal's and the scans are always included.",
            show_default=False,
        ),
    ] = None,
    json: Json = False,
    no_pdf: NoPdf = False,
    jobs: Jobs = None,
) -> None:
    """Turn answers into marks, a review list and feedback."""
    from tdgen.cli.summaries import grading_summary

    with progress_bars() as progress:
        grades = tdgen.grade(td, answers or (), pdf=not no_pdf, jobs=workers(jobs), progress=progress)
    warn_all(grades.problems, 20, f"see the sheet 'problems' of {grades.results / 'marks.xlsx'}")
    if grades.trial:
        warn(
            f"Trial: {grades.trial} is the answer key, so these marks count for nobody, and the class's "
            "results are as they were. To grade the class, name only its answer files."
        )
    if grades.like_key:
        warn(
            f"warning: {len(grades.like_key)} student(s), such as {grades.like_key[0]}, have the row of "
            "key.csv, figure for figure. If the table was made from the key, clear the rows of the absent."
        )
    if not answers and grades.files:
        warn(f"Graded again: {', '.join(map(str, grades.files))}")
    if lost := sum(move.after is None for move in grades.moved):
        warn(f"warning: {lost} student(s) had a mark and now have none. Name all the answer files together.")
    if json:
        tell_json(grades.as_json())
    else:
        tell("\n".join(grading_summary(grades)))
