"""The marks and the submissions, to download."""

import tempfile
from collections.abc import Callable
from io import BytesIO
from pathlib import Path

from flask import g, request, send_file
from flask.typing import ResponseReturnValue

from tdgen.locale import SPOKEN_LANGUAGES, speaking
from tdgen.tables.formats.writing import Value, write_csv, write_xlsx
from tdgen.tables.results import details_sheet, marks_sheet
from tdgen.web.routes.teacher.blueprint import language, pages
from tdgen.web.visit import visit


def _download(name: str, write: Callable[[Path], None]) -> ResponseReturnValue:
    """Scripts rely on the English headers, so another language has to be asked for."""
    asked = request.args.get("lang", language() if g.get("desk") else "")
    with speaking(asked if asked in SPOKEN_LANGUAGES else "en"), tempfile.TemporaryDirectory() as folder:
        write(path := Path(folder, name))
        return send_file(
            BytesIO(path.read_bytes()), as_attachment=True, download_name=f"{visit().site.id}-{name}"
        )


@pages.get("/marks.xlsx")
def marks_workbook() -> ResponseReturnValue:
    td, results = visit().td, visit().edition.gradebook.everybody()
    return _download(
        "marks.xlsx", lambda path: write_xlsx(path, [marks_sheet(td, results), details_sheet(td, results)])
    )


@pages.get("/marks.csv")
def marks_table() -> ResponseReturnValue:
    edition = visit().edition

    def write(path: Path) -> None:
        sheet = marks_sheet(edition.td, edition.gradebook.everybody())
        write_csv(path, sheet.header, sheet.rows, language=edition.language)

    return _download("marks.csv", write)


@pages.get("/submissions.csv")
def submissions() -> ResponseReturnValue:
    """Every attempt, as typed."""
    edition = visit().edition
    labels, receipts = list(edition.td.questions()), edition.store.all_receipts()
    rows: list[list[Value]] = []
    for key, issued in edition.record.students.items():
        for its in receipts.get(key, ()):
            time = its.time.astimezone(edition.td.settings.schedule.zone).isoformat(timespec="seconds")
            answers = [its.answers.get(label) for label in labels]
            rows.append([key, (its.signed or issued.student).name, time, its.attempt, its.code, *answers])
    header = ["id", "name", "time", "attempt", "receipt", *labels]
    return _download("submissions.csv", lambda path: write_csv(path, header, rows, language=edition.language))
