"""A student's PDFs, and the pictures of their writing."""

import threading
from dataclasses import replace
from functools import lru_cache
from io import BytesIO
from pathlib import Path

from flask import send_file
from flask.typing import ResponseReturnValue

from tdgen.assignment.record import Issued
from tdgen.errors import TdgenError
from tdgen.jobs.shared.sheets import answer_pages_of
from tdgen.locale import say
from tdgen.paper.readings import Crop
from tdgen.render.latex.documents import Documents
from tdgen.render.latex.engine import find_engine
from tdgen.web.refusals import NOT_FOUND, refuse
from tdgen.web.site import Edition
from tdgen.web.visit import visit

_COMPILING = threading.Lock()


def send_pdf(path: Path, suffix: str = "", content: bytes = b"") -> ResponseReturnValue:
    """`content` goes in the file's place."""
    if not path.is_file():
        refuse(404, NOT_FOUND)
    name = f"{visit().site.id}-{path.stem}{suffix}.pdf"
    source = BytesIO(content) if content else path.resolve()
    return send_file(source, download_name=name, as_attachment=True, max_age=0)


def send_crop(crop: Crop | None) -> ResponseReturnValue:
    return (crop.jpeg, {"Content-Type": "image/jpeg"}) if crop else refuse(404, NOT_FOUND)


def send_sheet(issued: Issued) -> ResponseReturnValue:
    """With the code that signs in today, in print and in the QR code."""
    edition = visit().edition
    path, code = edition.td.sheet(issued.student.id), edition.accounts.code(edition.store.issue, issued)
    if code == issued.code or not path.is_file():
        return send_pdf(path)
    with _COMPILING:
        return send_pdf(path, content=_sheet_with(edition, issued.student.id, code))


@lru_cache(maxsize=32)
def _sheet_with(edition: Edition, student_id: str, code: str) -> bytes:
    from tdgen.render.latex.pdf import compile_documents

    documents = Documents(edition.td, replace(edition.record.students[student_id], code=code))
    sheet = documents.sheet(answer_pages_of(edition.td, edition.record).get(student_id))
    (compiled,) = compile_documents([sheet], find_engine(edition.td.settings.tex))
    if compiled.pdf is None:
        raise TdgenError(
            say(
                "{path}: the sheet of {student_id} does not compile: {error}",
                path=edition.td.path,
                student_id=student_id,
                error=compiled.error,
            )
        )
    return compiled.pdf
