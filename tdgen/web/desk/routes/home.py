"""The course's own page, the jobs under way, and leaving."""

from dataclasses import dataclass

from flask import redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.jobs.course.class_list import class_list
from tdgen.jobs.course.folder import Entry, inside, td_files
from tdgen.jobs.course.shortcut import make_shortcut
from tdgen.jobs.course.standing import Step, next_step
from tdgen.locale import SPOKEN_LANGUAGES, say
from tdgen.web.desk.door import ROOT
from tdgen.web.desk.routes.shared import LANGUAGE_COOKIE, course_pages, desk, go, notify
from tdgen.web.desk.wording import download_name
from tdgen.web.refusals import NOT_FOUND, refuse

_REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"


@dataclass(frozen=True)
class Card:
    entry: Entry
    td: TD | None = None
    step: Step | None = None
    released: bool = False
    error: str = ""


def cards() -> list[Card]:
    return list(map(_card, td_files(desk().home)))


def _card(entry: Entry) -> Card:
    try:
        td = entry.load()
        step, site = next_step(td), desk().site(td)
        edition = site.current().edition if site else None
        return Card(entry, td, step, bool(edition and edition.released))
    except TdgenError as error:
        return Card(entry, error=str(error))


@course_pages.get("/")
def home() -> ResponseReturnValue:
    try:
        roster, trouble = class_list(desk().home), ""
    except TdgenError as error:
        roster, trouble = None, str(error)
    return render_template("desk/home.html", cards=cards(), roster=roster, trouble=trouble)


@course_pages.post("/language")
def language() -> ResponseReturnValue:
    chosen, page = request.form["to"], request.form.get("page", "")
    response = redirect(page if page.startswith(f"{ROOT}/") and page.isprintable() else url_for(".home"), 303)
    if chosen in SPOKEN_LANGUAGES:
        year = 365 * 24 * 3600
        response.set_cookie(LANGUAGE_COOKIE, chosen, year, path=f"{ROOT}/", httponly=True, samesite="Lax")
    return response


@course_pages.get("/jobs")
def jobs() -> ResponseReturnValue:
    """For a page that follows their progress. It does not count as having seen them."""
    running = desk().background.running()
    return {str(job.number): job.progress for job in running}


@course_pages.get("/jobs/<int:number>/<int:rank>")
def job_file(number: int, rank: int) -> ResponseReturnValue:
    """A file that has gone out of date is made again."""
    job = desk().background.find(number)
    if not (job and job.is_over and job.outcome and rank < len(job.outcome.files)):
        refuse(404, NOT_FOUND)
    path = inside(desk().home, job.outcome.files[rank])
    if job.made_from != job.current_basis() or not path.is_file():
        job.seen = True
        desk().background.start(job.again())
        return redirect(job.page, 303)
    if path.suffix == ".html":
        response = send_file(path)
        response.headers["Content-Security-Policy"] = _REPORT_POLICY
        return response
    return send_file(path, as_attachment=True, download_name=download_name(path, desk().home))


@course_pages.post("/shortcut")
def shortcut() -> ResponseReturnValue:
    notify(say("Next time, double-click {path}.", path=make_shortcut(desk().home)))
    return go(".home")


@course_pages.post("/quit")
def quit_desk() -> ResponseReturnValue:
    is_needed = desk().background.running() or desk().classroom.sites
    if is_needed and "sure" not in request.form:
        return render_template("desk/quit.html")
    desk().quit()
    return render_template("desk/closed.html")
