"""Asking for a file: what to print, the marks, Moodle's files, the gradebook."""

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from tdgen.errors import TdgenError
from tdgen.jobs.course import products
from tdgen.jobs.course.audience import scratch_folder
from tdgen.jobs.course.standing import Step, next_step
from tdgen.jobs.course.uploads import TABLES
from tdgen.jobs.export import MAX_VARIANTS
from tdgen.locale import say
from tdgen.storage.td_file import load_td
from tdgen.web.desk.background import Job
from tdgen.web.desk.fields import read_number
from tdgen.web.desk.routes.home import cards
from tdgen.web.desk.routes.shared import course_pages, desk, go, one_upload, start, td_pages, this_td
from tdgen.web.refusals import NOT_FOUND, refuse

_PAGES = ("sheets", "answers", "results", "moodle")


def _title() -> str:
    return say("Download")


@td_pages.post("/get/<page>")
def get(page: str) -> ResponseReturnValue:
    work = products.PRODUCTS.get(request.form["what"])
    return start(_title(), f".{page}", work) if work and page in _PAGES else refuse(404, NOT_FOUND)


@td_pages.get("/results")
def results() -> ResponseReturnValue:
    return render_template("desk/results.html", step=next_step(this_td()))


@td_pages.get("/moodle")
def moodle() -> ResponseReturnValue:
    return render_template("desk/moodle.html", step=next_step(this_td()), accepted=TABLES)


@td_pages.post("/moodle/bank")
def bank() -> ResponseReturnValue:
    variants = int(read_number(request.form["variants"], 1, MAX_VARIANTS, whole=True))
    size = read_number(text, 0.01) if (text := request.form.get("size", "").strip()) else None
    return start(_title(), ".moodle", lambda td, its: products.moodle_bank(td, variants, size, its))


@td_pages.post("/moodle/assignment")
def assignment() -> ResponseReturnValue:
    what, worksheet = request.form["what"], one_upload(scratch_folder(this_td()), TABLES)
    return start(_title(), ".moodle", lambda td, its: products.for_moodle(td, what, worksheet, its))


@course_pages.get("/gradebook")
def gradebook() -> ResponseReturnValue:
    return render_template("desk/gradebook.html", cards=cards())


@course_pages.post("/gradebook")
def make_gradebook() -> ResponseReturnValue:
    marked = [card.td for card in cards() if card.td and card.step is Step.MARK]
    chosen = [td for td in marked if td.settings.id in request.form.getlist("td")]
    if not chosen:
        raise TdgenError(say("Tick at least one TD."))
    weights = [read_number(request.form[f"weight.{td.settings.id}"]) for td in chosen]
    paths, absent = [td.path for td in chosen], request.form["absent"]
    job = Job(
        say("Semester's gradebook"),
        url_for(".gradebook"),
        lambda progress: products.semester(list(map(load_td, paths)), weights, absent, progress),
        lambda: [products.basis(load_td(path)) for path in paths],
    )
    desk().background.start(job)
    return go(".gradebook")
