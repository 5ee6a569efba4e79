"""The command that reads answer pages."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import tdgen
from tdgen.cli.options import Jobs, Json, TdPath, workers
from tdgen.cli.output import progress_bars, tell, tell_json, warn_all
from tdgen.errors import TdgenError
from tdgen.locale import say, say_count

if TYPE_CHECKING:
    from tdgen.jobs.scan.state import Scans

_MOST_NAMED = 30


def scan(
    td: TdPath,
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            help="PDF, TIFF, JPEG, PNG or HEIC files, or folders. With none, show what has been scanned.",
            show_default=False,
        ),
    ] = None,
    assign: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE:PAGE=ID",
            help="Say whose page this is. Add ,sheet:2 or ,page:3 to the id to give those numbers too.",
        ),
    ] = None,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="FILE[:PAGE]", help="Set a page or a file aside.")
    ] = None,
    undo: Annotated[
        list[str] | None, typer.Option(metavar="FILE[:PAGE]", help="Take back --assign or --ignore.")
    ] = None,
    json: Json = False,
    jobs: Jobs = None,
) -> None:
    """Read scanned or photographed answer pages; 'tdgen grade' then includes them."""
    given = dict(map(_assignment, assign or ()))
    with progress_bars() as progress:
        scans = tdgen.scan(
            td,
            files or (),
            assign=given,
            ignore=ignore or (),
            undo=undo or (),
            jobs=workers(jobs),
            progress=progress,
        )
    warn_all(scans.problems)
    if json:
        tell_json(scans.as_json())
    else:
        tell("\n".join(_summary(td, scans, has_files=bool(files))))


def _assignment(text: str) -> tuple[str, str]:
    if not (found := re.fullmatch(r"(.+)=([^=]+)", text)):
        raise TdgenError(
            say("--assign {text}: write FILE:PAGE=ID, as in --assign scan.pdf:12=007.", text=text)
        )
    return found[1], found[2]


def _first(ids: Sequence[str]) -> str:
    return ", ".join(ids[:_MOST_NAMED]) + (say("… (--json lists them all)") if ids[_MOST_NAMED:] else "")


def _summary(td: Path, scans: "Scans", *, has_files: bool) -> Iterator[str]:
    if not scans.pages:
        yield say("Nothing has been scanned yet. Name the files, or their folder.")
        return
    others = scans.pages - scans.read - scans.blank
    before = (
        say_count(" {n} gave nothing new.", scans.pages - scans.new)
        if has_files and scans.new < scans.pages
        else ""
    )
    yield (
        say_count(
            "{n} page(s): {read} read, {blank} blank, {others} not used.",
            scans.pages,
            read=scans.read,
            blank=scans.blank,
            others=others,
        )
        + before
    )
    yield say_count("{n} paper(s) so far.", scans.papers)
    if scans.missing:
        yield say_count("{n} student(s) with no page: {ids}", len(scans.missing), ids=_first(scans.missing))
    if scans.unused:
        yield say_count("{n} sheet(s) not handed in: {ids}", len(scans.unused), ids=_first(scans.unused))
    yield say("Pictures:  {folder}", folder=scans.folder)
    if scans.papers:
        yield say("To mark them, run 'tdgen grade {td}'.", td=td)
