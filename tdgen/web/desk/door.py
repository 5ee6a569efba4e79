"""Who may use the desk: a browser on this computer that has followed its one-time link."""

import hashlib
import secrets
import threading
from collections.abc import Callable, Iterable

from flask import Request

from tdgen.web.visit import same_secret

LOOPBACK = "127.0.0.1"
# A browser sends a host's cookies to all its ports. No address of the portal starts like this, as no TD's id
# has a ~, so the portal is never sent the desk's cookie.
ROOT = "/~desk"


class Door:
    def __init__(self, port: int, publish: Callable[[str], None]) -> None:
        """`publish` is told each link that is yet to be used."""
        self.port, self._publish = port, publish
        self.cookie = f"tdgen_desk_{port}"  # two courses may be open at once
        self._sessions: list[str] = []
        self._lock = threading.Lock()
        self._renew()

    @property
    def link(self) -> str:
        return f"http://{LOOPBACK}:{self.port}{ROOT}/enter?key={self._key}"

    def _renew(self) -> None:
        self._key = secrets.token_urlsafe(32)
        self._publish(self.link)

    def enter(self, key: str) -> str | None:
        """A new session, in exchange for the link's key."""
        with self._lock:
            if not same_secret(key, self._key):
                return None
            self._renew()
            self._sessions.append(session := secrets.token_urlsafe(32))
            return session

    def session_among(self, cookies: Iterable[str]) -> str | None:
        """A page on another port can add a cookie of the same name."""
        return next((its for sent in cookies for its in self._sessions if same_secret(sent, its)), None)

    def is_addressed(self, request: Request) -> bool:
        """A site whose name has been pointed at this computer comes with its own name as the host."""
        return request.headers.get("Host") in (f"{LOOPBACK}:{self.port}", f"localhost:{self.port}")


def is_foreign(request: Request) -> bool:
    """Another site, or another port, may link to the desk, and do nothing more."""
    if request.headers.get("Origin") not in (None, f"http://{request.host}"):
        return True
    is_link = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
    return request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site") and not is_link


def form_token(session: str) -> str:
    return hashlib.sha256(f"form {session}".encode()).hexdigest()[:32]
