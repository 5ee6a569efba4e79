"""The commands about exercises themselves."""

from pathlib import Path
from typing import Annotated

import typer

import tdgen
from tdgen.cli.options import Jobs, Json, Language, Name, workers
from tdgen.cli.output import progress_bars, tell, tell_json, warn_all

FAULT_FOUND = 1


def list_exercises(json: Json = False, language: Language = "en") -> None:
    """Name the exercises, yours too, and the ready TD files."""
    from tdgen.jobs.init import chapters

    exercises = tdgen.list_exercises(language=language)
    if json:
        tell_json(exercises)
        return
    for exercise in exercises:
        tell(f"{exercise['name']:<20} {exercise['title']}")
    tell(f"\nReady TD files, for 'tdgen init --chapter NAME': {', '.join(chapters())}")


def solve(
    name: Name,
    values: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="k=v", help="A datum of your own: in SI, or with its unit. Rows use ';'."
        ),
    ] = None,
    json: Json = False,
    language: Language = "en",
    pdf: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the solution as a PDF.")
    ] = None,
) -> None:
    """Work one solution, on the course's data or your own."""
    own = {}
    for setting in values or ():
        key, equals, value = setting.partition("=")
        if not equals:
            raise tdgen.TdgenError(f"--set {setting}: there is no '='. Write it like --set length=600.")
        own[key.strip()] = value
    solved = tdgen.solve(name, own, language=language, pdf=pdf)
    if json:
        tell_json({"answers": solved.answers})
    else:
        tell(solved.text)


def new(
    name: Annotated[
        str, typer.Argument(help="The new exercise's name, such as my-pump.", show_default=False)
    ],
    model: Annotated[str | None, typer.Option("--from", metavar="NAME", help="An exercise to copy.")] = None,
) -> None:
    """Start a working exercise of your own in ./templates."""
    from tdgen.jobs.new import new_exercise

    tell(f"Wrote {new_exercise(name, Path(), model)}. Edit its files, then run:")
    tell(f"  tdgen preview {name}\n  tdgen check {name}")


def preview(
    name: Name,
    variant: Annotated[
        int, typer.Option(min=0, metavar="N", help="As 'check' numbers them; 0 is the course's.")
    ] = 1,
    language: Language = "fr",
) -> None:
    """Make one sheet and its worked solution."""
    from tdgen.jobs import preview as job

    paths, flaws = job.preview(name, Path(), language, variant)
    warn_all(flaws)
    tell("\n".join(map(str, paths)))


def check(
    names: Annotated[list[str] | None, typer.Argument(help="By default, all.", show_default=False)] = None,
    variants: Annotated[int, typer.Option(min=1, max=100_000, metavar="N", help="For each exercise.")] = 100,
    jobs: Jobs = None,
) -> None:
    """Stress-test exercises; exit 1 on a fault."""
    from tdgen.cli.summaries import check_summary

    with progress_bars() as progress:
        reports = tdgen.check(names or (), variants=variants, jobs=workers(jobs), progress=progress)
    for report in reports:
        tell("\n".join(check_summary(report)))
    faulty = [report.name for report in reports if report.faults]
    tell(f"{len(reports) - len(faulty)} sound; faulty: {', '.join(faulty) or 'none'}.")
    if faulty:
        raise typer.Exit(FAULT_FOUND)
