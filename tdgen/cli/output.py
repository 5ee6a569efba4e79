"""Results go to stdout; progress and warnings to stderr."""

import contextlib
import json
import re
import sys
from collections.abc import Callable, Iterator, Sequence

from tdgen.locale import say, say_count

# Text from users' files must not move the cursor or recolour the terminal.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def tell(text: str = "") -> None:
    print(_CONTROL.sub("?", text))


def warn(text: str) -> None:
    print(_CONTROL.sub("?", text), file=sys.stderr)


def warn_all(lines: Sequence[str], most: int | None = None, rest: str = "") -> None:
    for line in lines[:most]:
        warn(say("warning: {line}", line=line))
    if most and len(lines) > most:
        warn(say_count("warning: {n} more: {rest}", len(lines) - most, rest=rest))


def tell_json(result: object) -> None:
    print(json.dumps(result, allow_nan=False))


@contextlib.contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None]]:
    """Bars on a terminal; elsewhere, a line when a stage ends."""
    if not sys.stderr.isatty():
        yield (
            lambda stage, done, total: (
                warn(say("{stage}: {done}/{total}", stage=stage, done=done, total=total))
                if done == total
                else None
            )
        )
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TimeElapsedColumn

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), refresh_per_second=4) as bars:
        tasks: dict[str, TaskID] = {}

        def advance(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage, total=total)
            bars.update(tasks[stage], completed=done)

        yield advance
