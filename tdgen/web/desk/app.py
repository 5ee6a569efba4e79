"""The desk's application: what every request goes through before it reaches a page."""

from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Request, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from tdgen.errors import TdgenError
from tdgen.files import explain_os_error
from tdgen.jobs.course.folder import td_files
from tdgen.jobs.course.uploads import SCANS
from tdgen.locale import N_, SPOKEN_LANGUAGES, say, speaking, spoken_language
from tdgen.web.app import HEADERS, prepare_pages
from tdgen.web.desk.door import ROOT, form_token, is_foreign
from tdgen.web.desk.fields import FIELDS, time_zones
from tdgen.web.desk.routes import course_pages, td_pages
from tdgen.web.desk.routes.shared import LANGUAGE_COOKIE, notify, take_notices
from tdgen.web.desk.state import Desk
from tdgen.web.desk.wording import download_name, plainly, without_place
from tdgen.web.refusals import NOT_FOUND, Refusal, refuse
from tdgen.web.routes import teacher
from tdgen.web.visit import Visit, same_secret

MAX_UPLOAD_BYTES = SCANS.most_bytes
_LOCKED = N_(
    "This link is no longer valid. To open the desk, double-click its shortcut, or run 'tdgen desk' again."
)
_FOREIGN = N_(
    "This request does not come from the desk's own pages, so nothing was done. Open the page again."
)
_STATUS_TEXTS = {
    404: NOT_FOUND,
    405: NOT_FOUND,
    413: N_("That is too much at once: the limit is 1 GB and 2,000 files. Send them in several batches."),
    500: N_("tdgen met an unexpected error. Your files are whole: go back, and try again."),
}


class _DeskApp(Flask):
    def wsgi_app(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        sent = Request(environ)
        language = sent.cookies.get(LANGUAGE_COOKIE, "")
        if language not in SPOKEN_LANGUAGES:
            liked = (tag[:2].lower() for tag, _ in sent.accept_languages)
            language = next((its for its in liked if its in SPOKEN_LANGUAGES), "fr")
        with speaking(language):
            return super().wsgi_app(environ, start_response)


def create_desk_app(desk: Desk) -> Flask:
    app = _DeskApp("tdgen.web.app", template_folder="pages", static_url_path="/-")
    app.config.update(
        MAX_CONTENT_LENGTH=MAX_UPLOAD_BYTES + 10**6, MAX_FORM_PARTS=2010, SEND_FILE_MAX_AGE_DEFAULT=3600
    )
    app.register_blueprint(course_pages, url_prefix=ROOT)
    app.register_blueprint(td_pages, url_prefix=f"{ROOT}/td/<td>")
    app.register_blueprint(teacher.pages, url_prefix=f"{ROOT}/td/<td>/teacher")
    prepare_pages(app, lambda: g.td.settings if "td" in g else None)
    app.jinja_env.globals |= {"take_notices": take_notices, "fields": FIELDS, "say": say, "zones": time_zones}
    app.jinja_env.filters |= {
        "plainly": lambda message: plainly(message, desk.home),
        "without_place": without_place,
        "download_name": lambda path: download_name(path, desk.home),
    }
    app.register_error_handler(Refusal, _refused)
    app.register_error_handler(HTTPException, _failed)
    app.register_error_handler(TdgenError, _unusable)
    app.register_error_handler(OSError, _unusable)

    @app.url_value_preprocessor
    def note_td(endpoint: str | None, values: dict[str, Any] | None) -> None:
        g.td_id = values.pop("td", None) if values else None

    @app.url_defaults
    def name_td(endpoint: str, values: dict[str, Any]) -> None:
        if endpoint.startswith(("td.", "teacher.")):
            values.setdefault("td", g.td_id)

    @app.before_request
    def admit() -> ResponseReturnValue | None:
        try:
            return _admit(desk)
        except (Refusal, TdgenError) as error:  # here, or the teacher's pages would tell it, with no TD
            return _refused(error) if isinstance(error, Refusal) else _unusable(error)

    @app.after_request
    def protect(response: Response) -> Response:
        for name, value in HEADERS.items():
            response.headers.setdefault(name, value)
        if request.endpoint != "static":
            response.headers["Cache-Control"] = "no-store"
        return response

    return app


def _admit(desk: Desk) -> ResponseReturnValue | None:
    g.language = spoken_language()
    if not desk.door.is_addressed(request) or is_foreign(request):
        refuse(403, _FOREIGN)
    if request.endpoint == "static":
        return None
    if request.path == "/":
        return redirect(url_for("course.home"))
    session = desk.door.session_among(request.cookies.getlist(desk.door.cookie))
    if request.path == f"{ROOT}/enter" and request.method == "GET":
        return _enter(desk, session)
    if session is None:
        refuse(403, _LOCKED)
    g.desk, g.form_token = desk, form_token(session)
    # Before any file is read: a page must not show a job as ended beside what stood before its end.
    g.running = desk.background.running()
    if request.method not in ("GET", "HEAD") and not same_secret(request.form.get("csrf", ""), g.form_token):
        refuse(403, _FOREIGN)
    return _open_td(desk, session) if g.td_id else None


def _enter(desk: Desk, session: str | None) -> ResponseReturnValue:
    session = desk.door.enter(request.args.get("key", "")) or session or refuse(403, _LOCKED)
    response = redirect(url_for("course.home"))
    response.set_cookie(desk.door.cookie, session, path=f"{ROOT}/", httponly=True, samesite="Lax")
    return response


def _open_td(desk: Desk, session: str) -> ResponseReturnValue | None:
    entries = td_files(desk.home)
    entry = next((its for its in entries if its.settings and its.settings.id == g.td_id), None)
    if entry is None:
        if broken := [its.error for its in entries if its.error]:  # it may be one of them
            raise TdgenError("\n".join(broken))
        refuse(404, NOT_FOUND)
    g.td = entry.load()
    if site := desk.site(g.td):
        loaded = site.current()
        g.visit = Visit(site, loaded.td, loaded.edition, "teacher")
        g.visit.token = session
    if request.blueprint != "teacher":
        return None
    if request.endpoint in ("teacher.sign_in", "teacher.sign_out"):
        refuse(404, NOT_FOUND)
    return None if site else redirect(url_for("td.sheets"), 303)


def _refused(refusal: Refusal) -> ResponseReturnValue:
    return render_template("desk/message.html", message=refusal.text, cause=""), refusal.status


def _failed(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    return _refused(Refusal(status, _STATUS_TEXTS.get(status, N_("This request is incomplete."))))


def _unusable(error: TdgenError | OSError) -> ResponseReturnValue:
    cause = str(explain_os_error(error) if isinstance(error, OSError) else error)
    came_from = urlsplit(request.referrer or "")._replace(scheme="", netloc="").geturl()
    if request.method == "POST" and request.blueprint != "teacher" and came_from.startswith(f"{ROOT}/"):
        notify(cause, "bad")
        return redirect(came_from, 303)
    return render_template("desk/message.html", message=N_("This cannot be done."), cause=cause), 422
