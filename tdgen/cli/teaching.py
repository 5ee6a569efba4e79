"""The commands that run a TD."""

import re
from pathlib import Path
from typing import Annotated

import typer

import tdgen
from tdgen.cli import UNUSABLE_INPUT
from tdgen.cli.options import Jobs, Json, NoPdf, TdPath, workers
from tdgen.cli.output import progress_bars, tell, tell_json, warn, warn_all
from tdgen.locale import say, say_count, say_n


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
        say(
            "Wrote {written}. Edit the TD file, put your class in the roster, then run:",
            written=say(" and ").join(map(str, written)),
        )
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
        context.fail(say("Missing option '--roster' FILE, or '--copies' N for sheets with no names."))
    with progress_bars() as progress:
        made = tdgen.generate(
            td, roster, copies=copies, pdf=not no_pdf, jobs=workers(jobs), reissue=reissue, progress=progress
        )
    warn_all(made.problems)
    if copies:
        tell(
            say("One common sheet.")
            if copies == 1
            else say("{copies} numbered sheets, {new} with new data.", copies=copies, new=made.new)
        )
    else:
        who = say_count("{n} students", made.students)
        if made.sheets != made.students:
            who = say_count("{students} on {n} sheet(s)", made.sheets, students=who)
        tell(say_count("{who}, {n} with new data.", made.new, who=who))
    if made.leaves:
        tell(say("  To print:          {path}", path=made.build / "print.pdf"))
        leaves = (
            say_n("{n} leaf a copy", "{n} leaves a copy", made.leaves)
            if copies == 1
            else say_n("{n} leaf", "{n} leaves", made.leaves)
        )
        tell(say("  Paper:             {leaves}, printed on both sides", leaves=leaves))
    tell(say("  Sheets:            {path}", path=made.build / "sheets"))
    tell(say("  To enter answers:  {path}", path=made.build / "answers.xlsx"))
    tell(say("  Keep private:      {path}", path=made.answer_keys))
    for student_id, cause in made.failures.items():
        warn(say("error: {place}: {message}", place=student_id, message=cause))
    if made.failures:
        warn(
            say_count("error: {n} student(s) lack a document; all the others were made.", len(made.failures))
        )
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
    warn_all(
        grades.problems,
        20,
        say("see the sheet 'problems' of {results}", results=grades.results / "marks.xlsx"),
    )
    if grades.trial:
        warn(
            say(
                "Trial: {trial} is the answer key, so these marks count for nobody, and the class's "
                "results are as they were. To grade the class, name only its answer files.",
                trial=grades.trial,
            )
        )
    if grades.like_key:
        warn(
            say_count(
                "warning: {n} student(s), such as {student}, have the row of key.csv, figure for "
                "figure. If the table was made from the key, clear the rows of the absent.",
                len(grades.like_key),
                student=grades.like_key[0],
            )
        )
    if not answers and grades.files:
        warn(say("Graded again: {files}", files=", ".join(map(str, grades.files))))
    if lost := sum(move.after is None for move in grades.moved):
        warn(
            say_count(
                "warning: {n} student(s) had a mark and now have none. Name all the answer files together.",
                lost,
            )
        )
    if json:
        tell_json(grades.as_json())
    else:
        tell("\n".join(grading_summary(grades)))
