"""The commands about a class as a whole."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tdgen.cli.options import Jobs, NoPdf, workers
from tdgen.cli.output import progress_bars, tell, warn_all
from tdgen.errors import TdgenError
from tdgen.grading.verdict import Status
from tdgen.locale import say, say_count, to_say

if TYPE_CHECKING:
    from tdgen.jobs.demo import Demo

_SIGHTS = {
    Status.CARRIED: to_say("An error carried forward"),
    Status.MISTAKE: to_say("A mistake named"),
    Status.REVIEW: to_say("An answer to review"),
}


def register(app: typer.Typer) -> None:
    app.command()(gradebook)
    app.command()(demo)


def gradebook(
    tds: Annotated[list[str], typer.Argument(metavar="TD.toml...", help="Graded TDs.", show_default=False)],
    weights: Annotated[
        list[str] | None,
        typer.Option(metavar="W,W...", help="One for each TD, like 1,1,2.5; by default equal."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="xlsx or CSV; by default answer_keys/gradebook.xlsx.")
    ] = None,
    absent: Annotated[
        str,
        typer.Option(
            metavar="blank|zero|skip",
            help="A missing mark leaves the average blank, counts as zero, or is skipped.",
        ),
    ] = "blank",
    total: Annotated[
        float | None, typer.Option(metavar="N", help="The average is out of N; by default, as the first TD.")
    ] = None,
) -> None:
    """Join the marks of several TDs into one semester spreadsheet."""
    from tdgen.jobs import gradebook as job

    numbers = None
    if weights:
        # In "--weights 1 1 2", all but the first arrive among the TD files.
        spilled = [word for word in tds if re.fullmatch(r"[\d.]+", word) and not Path(word).is_file()]
        tds, numbers = [word for word in tds if word not in spilled], _weights([*weights, *spilled])
    made = job.gradebook(tds, weights=numbers, output=output, absent=absent, total=total)
    warn_all(made.problems, 20, say("see {path}", path=made.path))
    averaged = sum(average is not None for average in made.averages.values())
    tell(
        say_count(
            "{n} students, {averaged} with an average out of {total:g}: {path}",
            len(made.averages),
            averaged=averaged,
            total=made.total,
            path=made.path,
        )
    )


def _weights(words: list[str]) -> list[float]:
    try:
        return [float(weight) for weight in re.findall(r"[^\s,;]+", " ".join(words))]
    except ValueError:
        raise TdgenError(
            say("--weights {words}: these are not numbers. Write 1,1,2.5.", words=" ".join(words))
        ) from None


def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write.")] = Path("demo"),
    no_pdf: NoPdf = False,
    jobs: Jobs = None,
) -> None:
    """Run a whole TD on an invented class, and say what to open."""
    from tdgen.jobs import demo as job

    with progress_bars() as progress:
        made = job.demo(folder, pdf=not no_pdf, jobs=workers(jobs), progress=progress)
    warn_all(made.problems)
    tell("\n".join(_tour(made)))


def _tour(made: "Demo") -> Iterator[str]:
    td, marks = made.td, made.grades.marks
    first, absent = next(iter(marks)), sum(mark is None for mark in marks.values())
    yield (
        say(
            "An invented class of {size}: {graded} simulated answer sheets were graded.",
            size=len(marks),
            graded=len(marks) - absent,
        )
        + "\n"
    )
    files = {
        say("The TD file"): td.path,
        say("One student's sheet"): td.sheet(first),
        say("Its worked solution"): td.solution(first),
        say("All sheets, to print"): td.build / "print.pdf",
        say("The answers handed in"): made.answers,
        **({say("Three papers, scanned"): made.scans} if made.scans else {}),
        say("The marks"): td.results / "marks.xlsx",
        say("The class report"): td.results / "report.html",
    }
    yield from (f"  {what:<26}{path}" for what, path in files.items() if path.exists())
    yield "\n" + say("Worth a look:")
    for what, where, path in _sights(made):
        yield f"  {what:<26}{path if path.exists() else td.results / 'details.csv'}"
        yield f"  {'':<26}{where}"
    yield "\n" + say("For your own class, start with 'tdgen init'.")


def _sights(made: "Demo") -> Iterator[tuple[str, str, Path]]:
    td = made.td
    answers = [(r.student.id, label, v) for r in made.grades._students for label, v in r.answers.items()]
    for status, what in _SIGHTS.items():
        for student_id, label, verdict in answers:
            if verdict.status == status and verdict.reason != "drift":
                story = {
                    Status.CARRIED: say(
                        "is rightly worked from a wrong {sources}", sources=say(" and ").join(verdict.sources)
                    ),
                    Status.MISTAKE: say("shows '{mistake}'", mistake=verdict.detail.replace("_", " ")),
                    Status.REVIEW: say("says '{shown}'", shown=verdict.shown),
                }[status]
                path = td.results / "review.xlsx" if status == Status.REVIEW else td.feedback(student_id)
                yield (
                    say(what),
                    say(
                        "student {student_id}: {label} {story}",
                        student_id=student_id,
                        label=label,
                        story=story,
                    ),
                    path,
                )
                break
    for pair in made.grades.similar[:1]:
        story = say(
            "student {student} gave answers that fit the data of {other}",
            student=pair["id"],
            other=pair["matches"],
        )
        yield say("A copy"), story, td.results / "report.html"
