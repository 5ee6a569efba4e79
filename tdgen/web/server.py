"""Starting the portal: passwords, warming up, and waitress."""

import contextlib
import contextvars
import logging
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from wsgiref.types import WSGIApplication

import waitress
from waitress import wasyncore
from werkzeug.security import check_password_hash, generate_password_hash

from tdgen.errors import TdgenError
from tdgen.locale import say
from tdgen.render.addressee import spaced_code
from tdgen.storage.portal.submissions import random_code
from tdgen.web.app import MAX_REQUEST_BYTES, create_app
from tdgen.web.exercises.forms import exercise_forms
from tdgen.web.request_sizes import PhotoChannel
from tdgen.web.site import Site

SHORTEST_PASSWORD = 12
_WARM_UP_SECONDS = 6.0
_TENDING_SECONDS = 2.0
_CONNECTIONS = 500 if sys.platform == "win32" else 1500  # Windows can watch 512 sockets
Say = Callable[[str], None]


def serve(
    paths: Sequence[Path],
    host: str,
    port: int,
    *,
    password: str | None,
    new_password: bool,
    tell: Say,
    warn: Say,
) -> None:
    """Runs until interrupted."""
    with contextlib.ExitStack() as stack:
        listener = stack.enter_context(bound(host, port))
        sites = [stack.enter_context(contextlib.closing(Site(path, warn))) for path in paths]
        app, prefix = create_app(sites), url_prefix(sites)
        set_passwords(sites, password, new_password, tell)
        for site in sites:
            _warm_up(site, _WARM_UP_SECONDS / len(sites))
        server = Server(app, listener, url_prefix=prefix)
        stack.enter_context(tended(sites))
        _announce(sites, listener, prefix, tell, warn)
        with contextlib.suppress(KeyboardInterrupt):
            server.run()


class Server:
    """Waitress on one socket. It can be stopped from another thread."""

    def __init__(self, app: WSGIApplication, listener: socket.socket, **options: Any) -> None:
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal when a class arrives
        self.port: int = listener.getsockname()[1]
        self._channels: dict[int, Any] = {}
        self._stopping = threading.Event()
        self._server = waitress.create_server(
            app,
            self._channels,
            sockets=[listener],
            threads=6,
            connection_limit=_allowed_connections(),
            channel_timeout=30,
            cleanup_interval=10,
            max_request_header_size=32_768,
            ident="tdgen",
            # Only X-Forwarded-Proto is read, and only to make cookies stricter.
            clear_untrusted_proxy_headers=False,
            **{"max_request_body_size": 2 * MAX_REQUEST_BYTES, **options},
        )
        self._server.channel_class = PhotoChannel

    def run(self) -> None:
        """Until it is stopped or interrupted. The requests under way are answered first."""
        try:
            while not self._stopping.is_set():
                wasyncore.loop(1, use_poll=True, map=self._channels, count=1)
        finally:
            self._server.task_dispatcher.shutdown()
            wasyncore.loop(0, use_poll=True, map=self._channels, count=2)
            wasyncore.close_all(self._channels)

    def stop(self) -> None:
        self._stopping.set()
        with contextlib.suppress(OSError):  # it has woken by itself, and is already closed
            self._server.pull_trigger()


@contextlib.contextmanager
def tended(sites: Sequence[Site]) -> Iterator[None]:
    """Drafts reach the disk, and a replaced file is mended, even when no request comes."""
    stopped = threading.Event()

    def tend() -> None:
        while not stopped.wait(_TENDING_SECONDS):
            for site in sites:
                site.database.tend()

    # In a copy of this context, so that its warnings are in the spoken language.
    threading.Thread(target=contextvars.copy_context().run, args=[tend], daemon=True).start()
    try:
        yield
    finally:
        stopped.set()


def random_password() -> str:
    return "-".join(spaced_code(random_code()) for _ in range(2)).lower()


def set_passwords(sites: Sequence[Site], chosen: str | None, renew: bool, tell: Say) -> None:
    if chosen:
        if len(chosen) < SHORTEST_PASSWORD:
            raise TdgenError(
                say(
                    "TDGEN_PASSWORD is too short. Give it at least {shortest_password} characters.",
                    shortest_password=SHORTEST_PASSWORD,
                )
            )
        if renew:
            raise TdgenError(
                say("--new-password draws a password, but TDGEN_PASSWORD chooses one. Drop either.")
            )
        due = [site for site in sites if not check_password_hash(site.accounts.password_hash(), chosen)]
    else:
        due = [site for site in sites if renew or not site.accounts.password_hash()]
    password = chosen or random_password()
    for site in due:
        site.accounts.set_password_hash(generate_password_hash(password))
    if due and not chosen:
        tell(
            say(
                "Instructor's password for {due}: {password}",
                due=", ".join(site.id for site in due),
                password=password,
            )
        )
        tell(say("  Note it down: it is not shown again. --new-password replaces it."))


def bound(host: str, port: int) -> socket.socket:
    """Bound but not yet listening: a busy port is told at once, and nobody waits on a cold server."""
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    try:
        if sys.platform != "win32":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
    except (OSError, TypeError) as error:
        listener.close()
        raise TdgenError(
            say(
                "cannot listen on {host}, port {port}: {cause}. Choose another --port, or check --host.",
                host=host,
                port=port,
                cause=getattr(error, "strerror", error),
            )
        ) from None
    return listener


def url_prefix(sites: Sequence[Site]) -> str:
    """The path in [portal] url, for a portal that shares its host name with other things."""
    urls = [url for site in sites if (url := site.current().td.settings.portal.url)]
    prefixes = {urlsplit(url).path.rstrip("/") for url in urls}
    if len(prefixes) > 1:
        raise TdgenError(
            say(
                "one portal cannot be at {urls}. Give the TD files one [portal] url.",
                urls=say(" and ").join(urls),
            )
        )
    return next(iter(prefixes), "")


def _warm_up(site: Site, seconds: float) -> None:
    """The first statement pays for the imports; the others are made now, as far as time allows."""
    edition = site.current().edition
    if edition is None:
        return
    until = None
    for issued in edition.record.students.values():
        exercise_forms(edition, issued.student.id)
        until = until or time.monotonic() + seconds
        if time.monotonic() > until:
            break


def _allowed_connections() -> int:
    """macOS starts a program with 256 files, fewer than a class has phones."""
    if sys.platform == "win32":
        return _CONNECTIONS
    import resource

    spare = 100
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _CONNECTIONS + spare if hard == resource.RLIM_INFINITY else min(_CONNECTIONS + spare, hard)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
    return max(wanted - spare, 20)


def _announce(sites: Sequence[Site], listener: socket.socket, prefix: str, tell: Say, warn: Say) -> None:
    host, port = listener.getsockname()[:2]
    everywhere, private = host in ("0.0.0.0", "::"), host.startswith("127.") or host == "::1"
    name = "localhost" if everywhere else f"[{host}]" if ":" in host else host
    for site in sites:
        address = f"http://{name}:{port}{prefix}/{site.id}/"
        tell(say("{site}: students {address}  instructor {address}teacher/", site=site.id, address=address))
    if private:
        tell(say("Only this computer can connect; --host 0.0.0.0 opens the portal to the network."))
    else:
        if everywhere:
            tell(say("From a phone, write this computer's network address in place of localhost."))
        warn(
            say(
                "codes and answers travel unencrypted. Beyond a classroom network, put the portal behind "
                "HTTPS."
            )
        )
    tell(say("Ready. Ctrl+C stops it."))
