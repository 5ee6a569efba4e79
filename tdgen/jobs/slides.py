"""A worked solution to project in class."""

from pathlib import Path

from tdgen.assignment.record import Issued, Kind
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.variants import fixed_variant
from tdgen.files import safe_name, write_file
from tdgen.locale import say
from tdgen.storage.issued import is_issued, open_record
from tdgen.storage.td_file import load_td
from tdgen.tables.identity import Directory


def slides(td: Path | str, student: str | None = None) -> Path:
    """One step to a page: on this student's data, or else on the common sheet's, or else on the course's."""
    from tdgen.render.latex.documents import Documents
    from tdgen.render.latex.engine import find_engine
    from tdgen.render.latex.pdf import compile_documents

    loaded = load_td(td)
    issued = _of_student(loaded, student) if student is not None else _for_all(loaded)
    path = loaded.keys / f"slides{'' if student is None else '-' + safe_name(issued.student.id)}.pdf"
    [made] = compile_documents([Documents(loaded, issued).slides()], find_engine(loaded.settings.tex))
    if made.pdf is None:
        raise TdgenError(
            say(
                "{path} does not compile: {error}. 'tdgen check' finds the text at fault.",
                path=path,
                error=made.error,
            )
        )
    write_file(path, made.pdf)
    return path


def _of_student(td: TD, written: str) -> Issued:
    record = open_record(td)
    student, note = Directory(issued.student for issued in record.students.values()).find(written)
    if student is None:
        raise TdgenError(
            say(
                "{path}: {note}. Give an id as in the first column of {keys}.",
                path=td.path,
                note=note,
                keys=td.keys / "key.csv",
            )
        )
    return record.students[student.id]


def _for_all(td: TD) -> Issued:
    issued = open_record(td).students.values() if is_issued(td) else ()
    if common := next((its for its in issued if its.kind is Kind.COMMON), None):
        return common
    return Issued(Student("", ""), "", [part.fixed or fixed_variant(part.exercise) for part in td.parts])
