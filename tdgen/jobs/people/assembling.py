"""From the sheets issued and the answers handed in, to the people who get a mark."""

from collections.abc import Iterable
from dataclasses import replace

from tdgen.assignment.record import Kind, Record
from tdgen.assignment.td import TD
from tdgen.grading.class_list import ClassList
from tdgen.grading.submission import Submission, by_student
from tdgen.jobs.people.claimants import claimants
from tdgen.jobs.people.enrolling import with_extensions
from tdgen.jobs.people.members import members
from tdgen.tables.identity import Directory


def class_list(td: TD, record: Record, submissions: Iterable[Submission]) -> ClassList:
    """`td` comes from `for_class`."""
    if record.kind is Kind.TEAM:
        return members(td, record, submissions)
    if not record.kind.is_anonymous:
        return ClassList(td, record.issue, record.students, by_student(submissions))
    found = claimants(td, record, submissions)
    if not td.settings.schedule.extensions:
        return found
    problems = list(found.problems)
    directory = Directory(issued.student for issued in {**found.papers, **found.people}.values())
    return replace(
        found, td=with_extensions(td, directory, found.paper_of, problems.append), problems=problems
    )
