"""What a sheet or an exercise looks like. Nothing is issued, and nothing is written."""

import contextlib
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from pathlib import Path

from tdgen.assignment.issuing import draw_missing
from tdgen.assignment.record import Issued, Record
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.solution import Solution
from tdgen.locale import say, translator
from tdgen.paper.layout_plan import plan_layout
from tdgen.paper.page_code import AnswerPages, ClassCodes
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.images.svg import svg
from tdgen.render.latex.documents import Document, Documents
from tdgen.render.latex.engine import find_engine
from tdgen.render.latex.logo import Logo
from tdgen.storage.issued import is_issued, issued_record

_PIXELS_PER_POINT = 1.9


@dataclass(frozen=True)
class Specimen:
    pdf: bytes
    pages: list[bytes]
    """As PNG."""


def specimen(td: TD) -> Specimen:
    """The sheet of a student who does not exist, so its data and its QR codes are nobody's."""
    student = Student("0000", translator("documents", td.settings.language).gettext("Specimen"))
    issued = Issued(student, "X" * 10, draw_missing(td, "\x1especimen"))
    if is_issued(td) and (kind := issued_record(td).kind).is_anonymous:
        issued = Issued(Student("0", ""), issued.code, issued.variants, kind=kind)
    pages = None
    if td.settings.sheet.answers == "page":
        layout = plan_layout(td, issued.kind)
        codes = ClassCodes(td.settings.id, Record(0, "specimen", (), {}, td.promise))
        pages = AnswerPages(layout, codes.code(student.id, layout.digest))
    sheet = Documents(td, issued).sheet(pages)
    return _compiled(sheet.preamble, sheet.body, sheet.logo, td.settings.tex)


@lru_cache(maxsize=4)
def _compiled(preamble: str, body: str, logo: Logo | None, tex: str) -> Specimen:
    import pypdfium2

    from tdgen.paper.scanning.pictures import PDFIUM
    from tdgen.render.latex.pdf import compile_documents

    [made] = compile_documents([Document(preamble, body, logo)], find_engine(tex))
    if made.pdf is None:
        raise TdgenError(say("The sheet does not compile: {error}", error=made.error))
    pages = []
    with PDFIUM, contextlib.closing(pypdfium2.PdfDocument(made.pdf)) as pdf:
        for page in pdf:
            with contextlib.closing(page), contextlib.closing(page.render(_PIXELS_PER_POINT)) as bitmap:
                bitmap.to_pil().save(picture := BytesIO(), "PNG", compress_level=1)
            pages.append(picture.getvalue())
    return Specimen(made.pdf, pages)


def exercise_picture(name: str, home: Path, language: str) -> str:
    """Its first figure on the course's data, as SVG; a blank if it has none, or is broken."""
    with contextlib.suppress(TdgenError):
        exercise = load_exercise(name, home)
        text = ExerciseText(exercise, Solution(exercise, exercise.course_data()), language, secret=False)
        for figure in exercise.figures:
            drawing = text.drawing(figure)
            return svg(drawing.scene, drawing.description)
    return '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"/>'
