"""A student's pages as they see them: the portal itself serves them, from records that it cannot change."""

import contextlib
import copy
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from flask import Flask, current_app, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.test import EnvironBuilder
from werkzeug.wrappers import Response

from tdgen.storage.portal.accounts import Accounts
from tdgen.storage.portal.database import Database
from tdgen.storage.portal.file import Change
from tdgen.web.refusals import NOT_FOUND, refuse
from tdgen.web.routes.teacher.blueprint import go, named_student, pages
from tdgen.web.site import Edition, Loaded, Site
from tdgen.web.visit import visit

_SESSION = "tdgen.viewed_as"
# The others keep a draft on this computer, or send one.
_EDITING_SCRIPT = re.compile(r'<script [^>]*src="(?![^"]*/(?:pages|stepper)\.js)[^>]*></script>')


class _ReadOnly(Database):
    """It shows the records as they stand, and drops every change."""

    def __init__(self, real: Database) -> None:
        self._real = real

    def __getattr__(self, name: str) -> object:
        return getattr(self._real, name)

    @contextlib.contextmanager
    def writing(self) -> Iterator[list[Change]]:
        yield []

    def note(self, change: Change) -> None:
        pass

    def tend(self) -> None:
        pass


class _Viewer(Accounts):
    def session(self, token: str) -> tuple[str, str] | None:
        session: tuple[str, str] = request.environ[_SESSION]
        return session


class _ViewedSite(Site):
    def __init__(self, real: Site, edition: Edition) -> None:
        vars(self).update(vars(real))
        self.database = _ReadOnly(real.database)
        viewed = copy.copy(edition)
        viewed.store = copy.copy(edition.store)
        viewed.store.database = self.database
        viewed.accounts = self.accounts = _Viewer(self.database)
        self._viewed = replace(real.current(), td=edition.td, edition=viewed)

    def current(self) -> Loaded:
        return self._viewed


@lru_cache(maxsize=2)
def _portal(create_app: Callable[[list[Site]], Flask], site: Site, edition: Edition) -> Flask:
    return create_app([_ViewedSite(site, edition)])


@pages.get("/as-student")
def as_student() -> ResponseReturnValue:
    """The id goes in the path, so that every link of the student's pages keeps it. It may hold a slash."""
    return go("viewed_page", name=named_student().student.id.encode().hex(), filename=f"{visit().site.id}/")


@pages.get("/as/<name>/<path:filename>")
def viewed_page(name: str, filename: str) -> ResponseReturnValue:
    site, edition = visit().site, visit().edition
    try:
        key = bytes.fromhex(name).decode()
    except ValueError:
        refuse(404, NOT_FOUND)
    issued = edition.gradebook.class_list(key).find(key) or refuse(404, NOT_FOUND)
    root = url_for(".viewed_page", name=name, filename="-").removesuffix("/-")
    inner = EnvironBuilder(
        base_url=request.host_url + root.lstrip("/"),
        query_string=request.query_string.decode("latin-1"),
        environ_overrides={
            "PATH_INFO": f"/{filename}".encode().decode("latin-1"),
            _SESSION: (edition.store.issue, key if edition.sheet_for(key) else issued.sheet_id),
        },
    )
    portal = _portal(current_app.extensions["create portal"], site, edition)
    response = Response.from_app(portal, inner.get_environ(), buffered=True)
    del response.headers["Set-Cookie"]
    if response.mimetype == "text/html":
        banner = render_template("teacher/viewing.html", student=issued.student)
        response.set_data(_read_only(response.get_data(as_text=True), banner))
    return response


def _read_only(page: str, banner: str) -> str:
    page = re.sub(r'<(input|button(?![^>]*type="button"))\b', r"<\1 disabled", _EDITING_SCRIPT.sub("", page))
    return page.replace("<header>", f"{banner}<header>", 1)
