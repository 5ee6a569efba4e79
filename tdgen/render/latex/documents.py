"""Whole LaTeX documents: the sheet, the worked solution, the feedback and the slides."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, tzinfo
from functools import cache, cached_property, lru_cache
from typing import Any

import jinja2
import pylatex

from tdgen.assignment.record import Issued, Kind
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.folders import BUILT_IN
from tdgen.exercise.questions import FormulaQuestion
from tdgen.figures.blank_paper import BlankPaper
from tdgen.figures.graph_paper import PAPER_CENTIMETRES
from tdgen.grading.marks import StudentResult
from tdgen.locale import colon, translator, typeset
from tdgen.paper.page_code import AnswerPages
from tdgen.paper.readings import Crop
from tdgen.quantities import format_number, unit_latex
from tdgen.render.addressee import addressee, usual_instructions
from tdgen.render.blocks import Block, Drawing, Statement
from tdgen.render.content import recalled_data, solution_of, statement_of, usual_constants
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.explanation import explanation
from tdgen.render.latex.answer_pages import COLUMNS, printed_pages
from tdgen.render.latex.blocks import inline, latex_blocks
from tdgen.render.latex.escaping import breakable, latex_text
from tdgen.render.latex.logo import Logo, logo_of
from tdgen.render.latex.qr_code import latex_qr_code
from tdgen.render.latex.scene import latex_paper, latex_paper_from_origin, latex_scene
from tdgen.render.latex.tables import marks_table
from tdgen.render.slip_text import slip_working

LAYOUTS = BUILT_IN / "_layouts"
_QR_SIZE = 20.0
_CHART_HEIGHTS = (90, 200)
_TALL_ON_A_SLIDE = 65
_PACKAGES = ("amsmath", "array", "graphicx", "longtable")


@dataclass(frozen=True)
class Document:
    """Documents with the same preamble can be compiled in one run."""

    preamble: str
    """What follows the class and the packages."""
    body: str
    logo: Logo | None = None
    pictures: Mapping[str, bytes] = field(default_factory=dict)
    """The files that the body names. A name changes with its picture."""

    @cached_property
    def source(self) -> str:
        return self.body.join(_frame(self.preamble))


@lru_cache(maxsize=16)
def _frame(preamble: str) -> list[str]:
    """What comes before a document's body, and what comes after."""
    document = pylatex.Document(
        document_options=["10pt", "a4paper"], inputenc=None, textcomp=False, indent=True
    )
    document.packages.discard(pylatex.Package("lastpage"))  # it would need a second run
    document.packages.update(map(pylatex.Package, _PACKAGES))
    document.preamble.append(pylatex.NoEscape(preamble))
    document.append(pylatex.NoEscape("\0"))
    return f"{document.dumps()}\n".split("\0")


@lru_cache(maxsize=256)
def points_text(points: float, language: str) -> str:
    """At most two decimals: 2, 2,5 or 6,67."""
    return format_number(round(points, 2), language, figures=None)


@lru_cache(maxsize=256)
def points_with_unit(points: float, language: str) -> str:
    unit = translator("documents", language).ngettext("pt", "pts", points)
    return f"{points_text(points, language)}\xa0{unit}"


def due_text(td: TD, student_id: str) -> str:
    due, language = td.settings.schedule.due(student_id), td.settings.language
    return moment_text(due, td.settings.schedule.zone, language) if due else ""


def moment_text(moment: datetime, zone: tzinfo, language: str) -> str:
    from babel.dates import format_datetime

    # The typeset apostrophes are quotation marks to Babel.
    pattern = translator("documents", language).pgettext("date pattern", "d MMMM y, HH:mm").replace("’", "'")
    return str(format_datetime(moment, pattern, tzinfo=zone, locale=language))


def _without_chart(scenario: Sequence[Block]) -> tuple[Sequence[Block], list[BlankPaper]]:
    """A tall figure that ends a statement would part it from its questions, so it goes with the papers."""
    match scenario:
        case [*text, Drawing(scene)] if _CHART_HEIGHTS[0] < scene.size[1] < _CHART_HEIGHTS[1]:
            return text, [BlankPaper(scene)]
    return scenario, []


def _screens(blocks: Sequence[Block]) -> list[list[Block]]:
    """For slides: a tall figure opens a page, and shares it with what is read from it."""
    screens: list[list[Block]] = [[]]
    for block in blocks:
        if isinstance(block, Drawing) and block.scene.size[1] > _TALL_ON_A_SLIDE:
            screens.append([])
        screens[-1].append(block)
    return screens


@cache
def _layouts(language: str) -> jinja2.Environment:
    # Braces and % belong to LaTeX here.
    layouts = jinja2.Environment(
        *("<%", "%>", "<<", ">>", "<#", "#>"),
        loader=jinja2.FileSystemLoader(LAYOUTS),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    layouts.filters |= {
        "text": latex_text,
        "prose": lambda text: latex_text(typeset(text, language)),
        "breakable": breakable,
        "wrapping": lambda text: breakable(text, 30),
        "inline": lambda markdown: inline(markdown, language),
        "blocks": lambda blocks, tight=False: latex_blocks(blocks, language, tight=tight),
        "scene": latex_scene,
        "paper": latex_paper,
        "paper_from_origin": latex_paper_from_origin,
        "call": lambda value, macro: macro(value),
        "unit": unit_latex,
        "figure": lambda points: latex_text(points_text(points, language)),
        "points": lambda points: latex_text(points_with_unit(points, language)),
    }

    def as_latex(translate: Callable[..., str]) -> Callable[..., str]:
        return lambda *texts, **values: inline(translate(*texts, **values), language)

    layouts.globals |= {
        "language": language,
        "paper_width": PAPER_CENTIMETRES[0],
        "columns": COLUMNS,
        "without_chart": _without_chart,
        **{name: as_latex(its) for name, its in translator("documents", language).for_jinja().items()},
        "constants": usual_constants(language),
        "colon": latex_text(colon(language)),
        "points_with_unit": points_with_unit,
        "screens": _screens,
        "marks_table": marks_table,
    }
    return layouts


@cache
def _preamble(language: str, layout: str = "preamble.tex") -> str:
    return _layouts(language).get_template(layout).render()


class Documents:
    """One student's."""

    def __init__(self, td: TD, issued: Issued) -> None:
        self.td, self.issued, self.language = td, issued, td.settings.language
        self.solutions = td.solve(issued.variants)

    @cached_property
    def statements(self) -> Sequence[Statement]:
        return self._statements(whole=True)

    def _statements(self, *, whole: bool) -> list[Statement]:
        return [
            statement_of(part, variant, self.language, solution, whole=whole)
            for part, variant, solution in zip(
                self.td.parts, self.issued.variants, self.solutions, strict=True
            )
        ]

    def sheet(self, answer_pages: AnswerPages | None = None) -> Document:
        """It ends with `answer_pages`; without them, it has boxes and graph paper of its own."""
        url = None if self.issued.kind is Kind.COMMON else self.td.settings.portal.url  # it has no code
        sheet = self._fill(
            "sheet.tex",
            logo_of(self.td),
            exercises=list(zip(self.td.parts, self.statements, strict=True)),
            instructions=usual_instructions(self.language, self.issued, has_answer_page=bool(answer_pages)),
            due=due_text(self.td, self.issued.student.id),
            url=url,
            qr=latex_qr_code(sign_in_address(self.td, self.issued), _QR_SIZE, "m") if url else "",
            boxes=not answer_pages,
        )
        if not answer_pages:
            return sheet
        pages = list(printed_pages(self.td, self.statements, answer_pages))
        leaves = self._fill("answer-pages.tex", None, pages=pages, statements=self.statements)
        preamble = f"{sheet.preamble}\n{_preamble(self.language, 'answer-preamble.tex')}"
        return Document(preamble, sheet.body + leaves.body, sheet.logo)

    def solution(self) -> Document:
        return self._fill("solution.tex", logo_of(self.td), exercises=self._worked())

    def feedback(self, result: StudentResult, crops: Mapping[str, Crop] | None = None) -> Document:
        """`crops` has the student's own writing, by question id."""
        rows, pictures = [], {}
        for part, variant, solution in zip(self.td.parts, self.issued.variants, self.solutions, strict=True):
            for question in part.questions:
                verdict = result.answers[part.label(question)]
                if isinstance(question, FormulaQuestion):
                    text = ExerciseText(part.exercise, solution, self.language, secret=False)
                    key = text.formula_key(question)
                else:
                    key = question.printed(solution, variant.orders.get(question.id, ()), self.language)
                why = explanation(verdict, part, solution, self.language)
                slip = verdict.diagnosis
                working = slip_working(slip, part.exercise, self.language) if slip else []
                writing = None
                if crop := (crops or {}).get(part.label(question)):
                    pictures[file := f"{hashlib.sha256(crop.jpeg).hexdigest()[:16]}.jpg"] = crop.jpeg
                    writing = {"file": file, "width": crop.width, "height": crop.height}
                rows.append((part.printed_label(question.id), question, verdict, key, why, working, writing))
        try:
            logo = logo_of(self.td)
        except TdgenError:  # `generate` reports it; a lost picture must not hold back the marks
            logo = None
        feedback = self._fill("feedback.tex", logo, result=result, rows=rows, exercises=self._worked())
        return replace(feedback, pictures=pictures)

    def slides(self) -> Document:
        body = self._fill("slides.tex", None, exercises=self._worked(whole=True)).body
        return Document(_preamble(self.language, "slides-preamble.tex"), body)

    def _worked(self, *, whole: bool = False) -> list[tuple[Any, ...]]:
        statements = self._statements(whole=whole)
        return [
            (
                part,
                statement,
                recalled_data(part, statement, solution, self.language),
                solution_of(part, statement, solution, self.language),
            )
            for part, statement, solution in zip(self.td.parts, statements, self.solutions, strict=True)
        ]

    def _fill(self, layout: str, logo: Logo | None, **values: Any) -> Document:
        who = addressee(self.issued, self.language, on_sheet=layout == "sheet.tex")
        context: Mapping[str, Any] = {"td": self.td.settings, "who": who, "logo": logo, **values}
        return Document(
            _preamble(self.language), _layouts(self.language).get_template(layout).render(context), logo
        )


def sign_in_address(td: TD, issued: Issued) -> str:
    """Id and code follow a #, which a browser never sends, so no server or proxy logs them."""
    from urllib.parse import quote, urlencode

    fragment = urlencode({"id": issued.student.id, "code": issued.code}, quote_via=quote)
    return f"{(td.settings.portal.url or '').rstrip('/')}/{td.settings.id}/#{fragment}"
