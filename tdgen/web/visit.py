"""One request: its TD, its cookie, and the check that a form came from our own page."""

import hashlib
import hmac
import re
import secrets
from dataclasses import dataclass
from urllib.parse import quote, urlsplit

from flask import current_app, g, request, url_for
from werkzeug.wrappers import Response

from tdgen.assignment.td import TD
from tdgen.locale import N_
from tdgen.web.refusals import (
    NOT_OPEN,
    refuse,
)
from tdgen.web.site import Edition, Site

_TOKEN = re.compile(r"[\w-]{43}", re.ASCII)
_KEPT_SECONDS = 14 * 24 * 3600
# Some browsers bring their cookies back when they are opened again.
_SITTING_SECONDS = 6 * 3600


@dataclass
class Visit:
    site: Site
    td: TD
    issued: Edition | None
    role: str
    """ "student" or "teacher". Each has its own cookie, so that an instructor can try a student's page."""
    token: str = ""
    """A session's, or else a random one that only ties a form to its browser."""
    kept: bool = False
    """Whether the cookie that this request sets outlives the browser."""
    is_shared: bool = False
    """Whether the portal's other TDs get that cookie too."""

    def __post_init__(self) -> None:
        sent = request.cookies.get(f"tdgen_{self.role}", "")
        self.token = sent if _TOKEN.fullmatch(sent) else secrets.token_urlsafe(32)

    @property
    def edition(self) -> Edition:
        return self.issued or refuse(403, NOT_OPEN)

    @property
    def form_token(self) -> str:
        return hashlib.sha256(f"form {self.token}".encode()).hexdigest()[:32]

    def check_form(self) -> None:
        foreign = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
        if foreign or not same_secret(request.form.get("csrf", ""), self.form_token):
            refuse(
                400, N_("This page has expired, or cookies are blocked: nothing was recorded. Open it again.")
            )

    def sign_in(self, issue: str, student_id: str) -> None:
        self.kept = "remember" in request.form
        seconds = _KEPT_SECONDS if self.kept else _SITTING_SECONDS
        self.token = self.site.accounts.open_session(issue, student_id, seconds)
        self.is_shared = self.role == "student" and bool(self.other_sites)

    @property
    def other_sites(self) -> list[Site]:
        return [site for site in current_app.extensions.get("sites", ()) if site is not self.site]

    def other_tokens(self) -> list[tuple[Site, str]]:
        """Those of a student's sign-ins to other TDs, from this browser."""
        sent = ((site, request.cookies.get(_shared_name(site), "")) for site in self.other_sites)
        return [(site, token) for site, token in sent if _TOKEN.fullmatch(token)]

    def sign_out(self) -> None:
        self.site.accounts.end_session(self.token)
        self.token = secrets.token_urlsafe(32)

    def keep_cookie(self, response: Response) -> None:
        if request.cookies.get(f"tdgen_{self.role}") == self.token:
            return
        paths = {f"tdgen_{self.role}": url_for(f"{self.role}.home")}
        if self.is_shared:
            paths[_shared_name(self.site)] = url_for("index")
        for name, path in paths.items():
            response.set_cookie(
                name,
                self.token,
                max_age=_KEPT_SECONDS if self.kept else None,
                path=path,
                secure=self._over_https(),
                httponly=True,
                samesite="Lax",
            )

    def _over_https(self) -> bool:
        public = urlsplit(self.td.settings.portal.url or "")
        forwarded = request.headers.get("X-Forwarded-Proto", "").startswith("https")
        return request.is_secure or forwarded or (public.scheme == "https" and public.netloc == request.host)


def _shared_name(site: Site) -> str:
    return f"tdgen_student_{quote(site.id, safe='')}"


def visit() -> Visit:
    current: Visit = g.visit
    return current


def same_secret(given: str, right: str) -> bool:
    return hmac.compare_digest(given.encode(), right.encode())
