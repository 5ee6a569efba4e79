"""Who may open the instructor's pages: whoever has the password, or the desk's own user."""

import threading

from flask import current_app, g, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.security import check_password_hash

from tdgen.locale import N_
from tdgen.storage.portal.accounts import TEACHER
from tdgen.web.refusals import (
    SIGNED_OUT,
    THROTTLED,
)
from tdgen.web.routes.teacher.blueprint import go, pages
from tdgen.web.visit import visit

# The hash is slow and takes 32 MB on purpose: guesses must not take the whole server.
_HASHING = threading.Lock()


@pages.before_request
def _require_teacher() -> ResponseReturnValue | None:
    """Every page is closed unless it is named here."""
    if request.endpoint == "teacher.sign_in":
        return None
    if not g.get("desk") and visit().site.accounts.session(visit().token) != TEACHER:
        return _sign_in_form(200) if request.endpoint == "teacher.home" else _sign_in_form(403, SIGNED_OUT)
    g.teacher = True
    return None


def _sign_in_form(status: int, problem: str = "", wait: int = 0) -> ResponseReturnValue:
    page = render_template("teacher/sign_in.html", problem=problem, wait=wait)
    return page, status, {"Retry-After": str(wait)} if wait else {}


@pages.post("/sign-in")
def sign_in() -> ResponseReturnValue:
    accounts = visit().site.accounts
    if wait := current_app.extensions["throttle"].wait(visit().token):
        return _sign_in_form(429, THROTTLED, wait)
    if not _HASHING.acquire(timeout=0.3):
        return _sign_in_form(429, THROTTLED, 1)
    try:
        right = check_password_hash(accounts.password_hash(), request.form.get("password", ""))
    finally:
        _HASHING.release()
    if not right:
        return _sign_in_form(403, N_("That is not the password."))
    visit().sign_in(*TEACHER)
    return go("home")


@pages.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    visit().sign_out()
    return go("home")
