"""Reading what was dropped in, then grading, so that the marks always follow the files."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.jobs.course.answer_files import count_files, withdraw_file
from tdgen.jobs.course.products import Outcome, graded, marked
from tdgen.jobs.course.standing import Step, next_step
from tdgen.jobs.scan import scan
from tdgen.jobs.shared.workers import Progress, all_cores
from tdgen.locale import say
from tdgen.storage.answers import read_kept


def take_in(td: TD, tables: Sequence[Path], scans: Sequence[Path], progress: Progress) -> Outcome:
    problems = count_files(td, tables)
    try:
        problems += scan(td.path, scans, jobs=all_cores(), progress=progress).problems if scans else []
    except TdgenError as error:  # the tables are still to be graded
        problems.append(str(error))
    if next_step(td) is not Step.MARK:
        return Outcome(say("No answers count so far."), problems)
    outcome, kept = marked(graded(td, progress), problems=problems), read_kept(td)
    told = {*problems, *(kept.answers.problems if kept else ())}  # the page lists those of the files
    return replace(outcome, remarks=[line for line in outcome.remarks if line not in told])


def withdraw(td: TD, path: Path, progress: Progress) -> Outcome:
    withdraw_file(td, path)
    return take_in(td, [], [], progress)
