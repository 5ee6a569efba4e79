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
        if scans:  # what is wrong with a page, as against a file, is on the page of the scans
            read = scan(td.path, scans, jobs=all_cores(), progress=progress)
            of_pages = set(scan(td.path).problems)
            problems += [line for line in read.problems if line not in of_pages]
    except TdgenError as error:  # the tables are still to be graded
        problems.append(str(error))
    if next_step(td) is not Step.MARK:
        return Outcome(say("No answers count so far."), problems)
    outcome, kept = marked(graded(td, progress), problems=problems), read_kept(td)
    told = {*problems, *(kept.answers.problems if kept else ())}  # the page lists those of the files
    return replace(outcome, remarks=[line for line in outcome.remarks if line not in told])


def withdraw(td: TD, path: Path, progress: Progress) -> Outcome:
    problems = withdraw_file(td, path)
    outcome = take_in(td, [], [], progress)
    return replace(outcome, problems=[*problems, *outcome.problems])
