"""The scanned pages: those that need the instructor, and each one beside what was read on it."""

from collections.abc import Sequence

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.errors import TdgenError
from tdgen.jobs.papers.pile import Standing
from tdgen.jobs.scan import scan
from tdgen.jobs.scan.state import PageState, Scans, scans_of
from tdgen.storage.scans_choices import read_choices
from tdgen.web.refusals import NOT_FOUND, refuse
from tdgen.web.routes.teacher.blueprint import go, pages
from tdgen.web.routes.teacher.history import last_step
from tdgen.web.routes.teacher.marks import Marks
from tdgen.web.routes.teacher.rows import Row
from tdgen.web.routes.teacher.saving import Faults
from tdgen.web.visit import visit


def _scans() -> Scans:
    return scans_of(visit().td, visit().edition.gradebook.pile(), None)


def pages_waiting() -> int:
    """Those that earn nothing until the instructor deals with them."""
    return sum(
        page.standing in (Standing.WAITING, Standing.REFUSED)
        for page in visit().edition.gradebook.pile().pages.values()
    )


def _has_answers(page: PageState) -> bool:
    return page.standing is Standing.COUNTS and not page.is_graph_paper


@pages.get("/scans")
def scans() -> ResponseReturnValue:
    found = _scans()
    choices, is_anonymous = read_choices(found.folder), visit().edition.record.kind.is_anonymous
    counting = list(filter(_has_answers, found.stored))
    unnamed = [page for page in counting if is_anonymous and not page.student]
    # What has its own card, with buttons in place of the command's options.
    told = {"--assign", *(page.problem for page in found.stored if page.problem)}
    return render_template(
        "teacher/scans.html",
        scans=found,
        choices=choices,
        urgent=[page for page in found.stored if page.needs_action or page in unnamed],
        passed_over=[page for page in found.stored if page.problem and not page.needs_action],
        chosen=[page for page in found.stored if page.key in choices],
        counting=counting,
        answered=Marks().everyone.work,
        remarks=[line for line in found.problems if not any(text in line for text in told)],
    )


@pages.get("/scan")
def scanned_page() -> ResponseReturnValue:
    return scan_page(Marks(), request.args["page"], {})


def scan_page(marks: Marks, key: str, faults: Faults, problem: str = "") -> str:
    found = _scans()
    page = next((its for its in found.stored if its.key == key and its.picture), None) or refuse(
        404, NOT_FOUND
    )
    leaves = [its for its in found.stored if _has_answers(its) or its is page]
    rank = leaves.index(page)
    return render_template(
        "teacher/scan.html",
        marks=marks,
        scans=found,
        choices=read_choices(found.folder),
        page=page,
        rank=rank,
        leaves=leaves,
        siblings=[its for its in found.stored if its is not page and _is_of_same_paper(its, page)],
        rows=_rows_on(marks, key),
        faults=faults,
        problem=problem,
        step=last_step(),
    )


def _is_of_same_paper(one: PageState, other: PageState) -> bool:
    return bool(one.sheet) and (one.sheet, one.student) == (other.sheet, other.student)


def _rows_on(marks: Marks, page: str) -> Sequence[Row]:
    """The answers that count from this page; those of a team, for the whole team."""
    for key, issued in marks.everyone.people.items():
        cells = (cell for sent in marks.everyone.work.get(key, ()) for cell in sent.cells.values())
        if any(cell.handwriting and f"/{page}/" in cell.handwriting.picture for cell in cells):
            return [row for row in marks.rows(issued.sheet_id if issued.team else key) if row.page == page]
    return []


@pages.post("/scans")
def sort_page() -> ResponseReturnValue:
    key, action, path = request.form["page"], request.form["do"], visit().site.path
    try:
        if action == "assign":
            numbers = {"sheet": request.form.get("sheet"), "page": request.form.get("number")}
            who = [request.form.get("id", ""), *(f"{name}:{n}" for name, n in numbers.items() if n)]
            scan(path, assign={key: ",".join(who)})
        elif action == "ignore":
            scan(path, ignore=[key])
        elif action == "undo":
            scan(path, undo=[key])
    except TdgenError as error:
        return scan_page(Marks(), key, {}, str(error)), 422
    return go("scanned_page", page=key) if request.form.get("from") == "scan" else go("scans")
