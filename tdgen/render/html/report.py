"""The class report: one HTML page that needs no other file and runs no script."""

import math
import re
from collections.abc import Sequence
from functools import cache

import jinja2
from markupsafe import Markup

from tdgen.analysis.copies import GREATEST_ODDS, SimilarPair
from tdgen.analysis.statistics import LEAST_FOR_DISCRIMINATION, NEAR_BANDS, ClassStatistics, MistakeCount
from tdgen.assignment.part import Part
from tdgen.assignment.record import Issued
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.assignment.teams import stand_in
from tdgen.exercise.folders import BUILT_IN
from tdgen.exercise.solution import Solution
from tdgen.grading.marks import StudentResult
from tdgen.grading.verdict import Status
from tdgen.hydraulics import G
from tdgen.locale import percent, translator
from tdgen.quantities import format_number
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.html.blocks import inline_html
from tdgen.render.slip_text import story_sentence

_STATUSES = (
    Status.CORRECT,
    Status.CARRIED,
    Status.PARTIAL,
    Status.UNIT,
    Status.MISTAKE,
    Status.WRONG,
    Status.REVIEW,
    Status.BLANK,
)
_WELL_DONE = 0.8
_LESSONS = 4
_TELLING_FACTORS = {
    "sign": [1.0],
    "decade": [10.0**power for power in range(1, 13)],
    "gravity": [G, 2 * G, 1000 * G, 1000 / G],
    "time": [3.6, 60.0, 3600.0],
    "pi": [math.pi],
    "two": [2**0.5, 2.0, 4.0, 16.0, 32.0],
}


def likely_cause(factor: float) -> str | None:
    """A key of the page's `cause_words`, for a factor within 1 % of a familiar one or of its inverse."""
    gap, cause = min(
        (abs(abs(math.log(abs(factor))) - math.log(familiar)), cause)
        for cause, factors in _TELLING_FACTORS.items()
        for familiar in factors
    )
    return cause if gap < 0.01 and (factor < 0) == (cause == "sign") else None


def _html(markdown: str, language: str) -> Markup:
    html = inline_html(markdown, language).replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")
    # Browsers would break the line between a formula and its comma.
    return Markup(re.sub(r"<math.*?</math>[,.]?", r'<span class="whole">\g<0></span>', html))


@cache
def _layout() -> jinja2.Template:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(BUILT_IN / "_layouts"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    ).get_template("report.html")


def _signatory(issued: Issued) -> Student:
    """No member of a team is singled out for what it handed in."""
    return (
        stand_in(issued.sheet_id, issued.team) if issued.team and issued.team.members[1:] else issued.student
    )


def report_page(
    td: TD, results: Sequence[StudentResult], statistics: ClassStatistics | None, pairs: Sequence[SimilarPair]
) -> str:
    language = td.instructor_language
    graded = [result for result in results if result.mark is not None]
    questions = statistics.questions if statistics else []

    def sentence(part: Part, solution: Solution, kind: str, name: str) -> Markup:
        text = ExerciseText(part.exercise, solution, language, secret=False, drawings=False).sentence(
            kind, name
        )
        return _html(" ".join(text.split()), language)

    def told(mistake: MistakeCount) -> Markup:
        text = story_sentence(
            mistake.story, mistake.part.exercise, mistake.example, language, to_student=False
        )
        return _html(" ".join(text.split()), language)

    def title(part: Part) -> Markup:
        return _html(part.exercise.texts(language).title, language)

    weak = (its for its in questions if its.success < _WELL_DONE and its.question.points)
    clusters = ((its, cluster) for its in questions for cluster in its.clusters)
    return _layout().render(
        td=td,
        **translator("report", language).for_jinja(),
        number=lambda value, figures=4: format_number(value, language, figures=figures),
        decimals=lambda value, decimals: format_number(value, language, decimals=decimals),
        percent=lambda share: percent(share, language),
        told=told,
        printed=td.printed_labels(),
        title=title,
        likely_cause=likely_cause,
        statistics=statistics,
        asked={
            its.label: sentence(
                its.part, graded[0].solutions[its.part.number - 1], "question", its.question.id
            )
            for its in questions
        },
        weakest=sorted(weak, key=lambda its: its.success)[:_LESSONS],
        clusters=sorted(clusters, key=lambda found: -found[1].count),
        near=sorted((its for its in questions if its.many_just_missed), key=lambda its: -its.just_missed),
        statuses=[status for status in _STATUSES if any(its.statuses.get(status) for its in questions)],
        provisional=sum(result.provisional for result in graded),
        absent=[result.student for result in results if result.mark is None],
        students={result.student.id: _signatory(result.issued) for result in results},
        pairs=pairs,
        units={label: question.unit.text for label, question in td.questions().items()},
        lessons=_LESSONS,
        well_done=_WELL_DONE,
        greatest_odds=GREATEST_ODDS,
        least_for_discrimination=LEAST_FOR_DISCRIMINATION,
        near_bands=NEAR_BANDS,
    )
