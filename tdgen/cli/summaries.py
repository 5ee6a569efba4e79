"""What `grade` and `check` say in the terminal."""

import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from tdgen.grading.verdict import STATUS_WORDS, Status
from tdgen.locale import say, say_count

if TYPE_CHECKING:
    from tdgen.jobs.check import Checked
    from tdgen.jobs.grade import Grades

COPY_LIMIT = 0.2


def grading_summary(grades: "Grades") -> Iterator[str]:
    from tdgen.grading.marks import one_for_each_team  # slow to import, for `--help`

    td, results = grades._td, grades._students
    marks = [result.mark for result in results if result.mark is not None]
    yield (
        say_count("{n} graded", len(marks)) + ", " + say_count("{n} absent", len(results) - len(marks)) + "."
    )
    counts = Counter((label, v.status) for result in results for label, v in result.answers.items())
    if marks:
        yield (
            say(
                "Out of {total:g}: mean {mean:.2f}, median {median:.2f}, from {lowest:g} to {highest:g}.",
                total=td.settings.total,
                mean=statistics.fmean(marks),
                median=statistics.median(marks),
                lowest=min(marks),
                highest=max(marks),
            )
            + "\n"
        )
        widths = {status: max(9, len(say(STATUS_WORDS[status])) + 2) for status in Status}
        width = max(map(len, td.questions()))
        yield " " * width + "".join(say(STATUS_WORDS[status]).rjust(its) for status, its in widths.items())
        for label in td.questions():
            yield f"{label:<{width}}" + "".join(
                f"{counts[label, status] or '.':>{its}}" for status, its in widths.items()
            )
    if grades.moved:
        yield "\n" + say_count("{n} mark(s) moved since the last grading:", len(grades.moved))
    for move in grades.moved:
        before, after = (
            say("absent") if mark is None else say("{mark:g}", mark=mark)
            for mark in (move.before, move.after)
        )
        yield say(
            "  {student}: {before} -> {after}  {questions}",
            student=move.id,
            before=before,
            after=after,
            questions=", ".join(move.questions),
        ).rstrip()
    yield "\n" + say("Marks:     {path}", path=grades.results / "marks.xlsx")
    yield say("Report:    {path}", path=grades.results / "report.html")
    if grades.similar:
        yield say_count(
            "           {n} pair(s) of students have answers that look copied.", len(grades.similar)
        )
    if any((grades.results / "feedback").glob("*.pdf")):
        yield say("Feedback:  {path}", path=grades.results / "feedback")
    if grades.trial:
        yield say("This was a trial on the key: the class's results are untouched.")
    elif to_review := sum(
        its.needs_a_person for result in one_for_each_team(results) for its in result.answers.values()
    ):
        provisional = sum(result.provisional for result in results)
        yield say("Review:    {path}", path=grades.results / "review.xlsx")
        yield say_count(
            "           {n} answer(s) to settle there; {marks}.",
            to_review,
            marks=say_count("{n} mark(s) provisional", provisional),
        )


def check_summary(report: "Checked") -> Iterator[str]:
    copying = "" if report.copy_share is None else f"; copying earns {report.copy_share:.1%}"
    verdict = "FAULTY" if report.faults else "ok"
    draws = f"{report.variants} variants; {report.rejection_rate:.0%} of draws rejected"
    yield f"{report.name}: {verdict}; {draws}{copying}"
    yield from (f"  fault: {fault}" for fault in report.faults)
    yield from (f"  {question}: {_spread(keys)}" for question, keys in report.answers.items())
    yield from (f"  rejected {count} times: {why}" for why, count in report.refusals.most_common(3))
    if (report.copy_share or 0) >= COPY_LIMIT:
        yield "  note: copying pays. Widen the ranges, or lower the points of follow-on questions."
    yield from _shortcuts(report)
    if report.crowded:
        yield f"  note: labels overlap in {len(report.crowded)} variant(s), such as {report.crowded[0]}"


def _shortcuts(report: "Checked") -> Iterator[str]:
    """The best one, and every other that pays."""
    ranked = sorted(report.shortcuts.items(), key=lambda item: -item[1].excess)
    for rank, (question, shortcut) in enumerate(ranked):
        line = f"{shortcut.answer} earns {question} in {shortcut.share:.0%} of variants"
        if shortcut.pays:
            yield f"  note: with no work, {line}. Widen the draws, or change the question."
        elif not rank:
            yield f"  best shortcut: {line}"


def _spread(keys: Sequence[Any]) -> str:
    if not isinstance(keys[0], float):
        return ", ".join(f"{key} {count / len(keys):.0%}" for key, count in sorted(Counter(keys).items()))
    ordered = sorted(keys)
    low, middle, high = (ordered[int(share * (len(keys) - 1))] for share in (0.05, 0.5, 0.95))
    return f"from {ordered[0]:.4g} to {ordered[-1]:.4g}; 5 % {low:.4g}, median {middle:.4g}, 95 % {high:.4g}"
