"""The web application: what every request and every response goes through."""

import hashlib
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from babel.dates import format_datetime
from flask import Flask, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from markupsafe import Markup
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from tdgen.assignment.settings import Settings
from tdgen.errors import TdgenError
from tdgen.locale import N_, colon, spoken_language, translator, typeset
from tdgen.quantities import MAX_CELL_LENGTH
from tdgen.render.addressee import spaced_code, usual_instructions
from tdgen.render.content import usual_constants
from tdgen.render.html.blocks import inline_html
from tdgen.render.latex.documents import moment_text, points_text, points_with_unit
from tdgen.storage.portal.file import StorageError
from tdgen.web.refusals import (
    BROKEN,
    CANNOT_RECORD,
    NOT_FOUND,
    TOO_LARGE,
    Refusal,
    refuse,
)
from tdgen.web.routes import student, teacher
from tdgen.web.site import Site
from tdgen.web.throttle import Throttle
from tdgen.web.visit import Visit, visit

MAX_REQUEST_BYTES = 256_000
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}
_STATUS_TEXTS = {404: NOT_FOUND, 405: NOT_FOUND, 413: TOO_LARGE, 500: BROKEN}


def create_app(sites: Sequence[Site]) -> Flask:
    by_id = {site.id: site for site in sites}
    for site in sites:
        if by_id[site.id] is not site:
            raise TdgenError(f"{site.path} and {by_id[site.id].path} have the same id. Serve one of them.")
    app = Flask(__name__, template_folder="pages", static_url_path="/-")  # no TD can be named "-"
    app.config.update(MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES, SEND_FILE_MAX_AGE_DEFAULT=365 * 24 * 3600)
    app.extensions["throttle"], app.extensions["sites"] = Throttle(), sites
    app.register_blueprint(student.pages, url_prefix="/<td>")
    app.register_blueprint(teacher.pages, url_prefix="/<td>/teacher")
    prepare_pages(app, lambda: sites[0].current().td.settings)
    _handle_errors(app, sites[0])

    @app.get("/healthz")
    def health() -> ResponseReturnValue:
        for site in sites:
            site.database.tend()
        failing = [site.id for site in sites if site.database.trouble()]
        text = f"cannot record answers: {', '.join(failing)}\n" if failing else "ok\n"
        return text, 503 if failing else 200, {"Content-Type": "text/plain"}

    @app.get("/")
    def index() -> ResponseReturnValue:
        if len(sites) == 1:
            return redirect(url_for("student.home", td=sites[0].id))
        return render_template("index.html", tds=[site.current().td.settings for site in sites])

    @app.get("/<name>")
    def without_slash(name: str) -> ResponseReturnValue:
        return redirect(url_for("student.home", td=name)) if name in by_id else refuse(404, NOT_FOUND)

    @app.url_value_preprocessor
    def find_td(endpoint: str | None, values: dict[str, Any] | None) -> None:
        if values and request.blueprint:
            site = by_id.get(values.pop("td")) or refuse(404, NOT_FOUND)
            loaded = site.current()
            g.visit = Visit(site, loaded.td, loaded.edition, request.blueprint)

    @app.url_defaults
    def name_td(endpoint: str, values: dict[str, Any]) -> None:
        if "." in endpoint and "td" not in values:
            values["td"] = visit().site.id

    @app.before_request
    def check_form() -> None:
        if request.method == "POST" and "visit" in g:
            visit().check_form()

    @app.after_request
    def protect(response: Response) -> Response:
        response.headers.update(HEADERS)
        if response.location:  # Flask's own redirections name a scheme and a host, wrong behind a proxy
            response.location = urlsplit(response.location)._replace(scheme="", netloc="").geturl()
        if request.endpoint != "static":
            response.headers["Cache-Control"] = "no-store"
        if "visit" in g and (request.method == "GET" or response.status_code < 400):
            visit().keep_cookie(response)  # a foreign form comes with no cookie, and must not replace it
        return response

    return app


def _handle_errors(app: Flask, first: Site) -> None:
    """No student's page quotes an error, since its message may hold a value of the key."""

    @app.errorhandler(Refusal)
    def refused(refusal: Refusal) -> ResponseReturnValue:
        return render_template("message.html", message=refusal.text), refusal.status

    @app.errorhandler(HTTPException)
    def failed(error: HTTPException) -> ResponseReturnValue:
        status = error.code or 500
        return refused(Refusal(status, _STATUS_TEXTS.get(status, N_("This request is incomplete."))))

    @app.errorhandler(StorageError)
    def not_stored(error: StorageError) -> ResponseReturnValue:
        return refused(Refusal(503, CANNOT_RECORD))

    @app.errorhandler(TdgenError)
    def unusable(error: TdgenError) -> ResponseReturnValue:
        first.warn(str(error))
        cause = str(error) if "teacher" in g else ""
        return render_template("message.html", message=BROKEN, cause=cause), 503


def prepare_pages(app: Flask, usual: Callable[[], Settings | None]) -> None:
    """`usual` gives the settings of a page that is no TD's."""
    assets = sorted(Path(app.root_path, "static").iterdir())
    version = hashlib.sha256(b"".join(path.read_bytes() for path in assets)).hexdigest()[:8]
    app.extensions["create portal"] = create_app  # to show the instructor a student's pages
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals |= {"spaced_code": spaced_code, "longest_answer": MAX_CELL_LENGTH}
    for name in app.jinja_env.list_templates(filter_func=lambda name: not name.startswith("desk/")):
        app.jinja_env.get_template(name)

    @lru_cache(maxsize=64)
    def asset(_root: str, name: str) -> str:
        return url_for("static", filename=name, v=version)

    @app.context_processor
    def common() -> dict[str, Any]:
        current = g.get("visit")
        settings = current.td.settings if current else usual()
        language = g.get("language") or (settings.language if settings else spoken_language())

        def when(moment: datetime, *, exact: bool = False) -> str:
            assert settings
            if exact:
                return format_datetime(moment, "d MMM y, HH:mm:ss", settings.schedule.zone, language)
            return moment_text(moment, settings.schedule.zone, language)

        return {
            "visit": current,
            "settings": settings,
            "language": language,
            "colon": colon(language),
            **translator("web", language).for_jinja(),
            "usual_instructions": lambda: usual_instructions(language, g.issued),
            "usual_constants": lambda: usual_constants(language),
            "prose": lambda text: typeset(text, language),
            "inline": lambda markdown: Markup(inline_html(markdown, language)),
            "figure": lambda points: points_text(points, language),
            "points": lambda points: points_with_unit(points, language),
            "when": when,
            "asset": lambda name: asset(request.script_root, name),
        }
