"""The portal, opened from the desk: a listener and an application of its own, without the desk's pages."""

import contextlib
import ipaddress
import re
import socket
import threading
from collections.abc import Iterable, Sequence
from wsgiref.types import StartResponse, WSGIEnvironment

import psutil

from tdgen.errors import TdgenError
from tdgen.locale import say
from tdgen.web.app import create_app
from tdgen.web.server import Server, bound
from tdgen.web.site import Site

EVERY_NETWORK = "0.0.0.0"
USUAL_PORTS = range(8000, 8020)
_VIRTUAL = re.compile(r"docker|br-|veth|virbr|vmnet|vmware|virtualbox|vbox|tun|tap|utun|wsl|tailscale", re.I)


class Classroom:
    def __init__(self, host: str, ports: Sequence[int]) -> None:
        self.host, self._ports = host, ports
        self.sites: dict[str, Site] = {}
        self._running: tuple[Server, threading.Thread] | None = None
        self._lock = threading.Lock()

    def open(self, site: Site, port: int | None = None) -> None:
        """`port` is tried first, if no other TD is open."""
        with self._lock:
            sites = {**self.sites, site.id: site}
            self._app = create_app(list(sites.values()))
            if self._running is None:
                server = Server(self._answer, self._listener([port, *self._ports] if port else self._ports))
                self._running = server, threading.Thread(target=server.run, daemon=True)
                self._running[1].start()
            self.sites = sites

    def close(self, *td_ids: str) -> None:
        with self._lock:
            self.sites = {key: site for key, site in self.sites.items() if key not in td_ids}
            if self.sites:
                self._app = create_app(list(self.sites.values()))
            elif self._running:
                (server, thread), self._running = self._running, None
                server.stop()
                thread.join()

    def addresses(self) -> list[str]:
        """The likeliest first; none when it is closed, or the computer is on no network."""
        hosts = network_addresses() if self.host == EVERY_NETWORK else [self.host]
        return [f"http://{host}:{running[0].port}" for host in hosts if (running := self._running)]

    def _answer(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        return self._app(environ, start_response)

    def _listener(self, ports: Sequence[int]) -> socket.socket:
        for port in ports:
            with contextlib.suppress(TdgenError):
                return bound(self.host, port)
        raise TdgenError(
            say("The portal cannot open: other programs hold its ports. Close them, then try again.")
        )


def network_addresses() -> list[str]:
    """This computer's own, as its interfaces list them. Nothing is sent to find out."""
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        (bool(_VIRTUAL.search(name)), not address.is_private, str(address))
        for name, listed in psutil.net_if_addrs().items()
        for address in (ipaddress.ip_address(its.address) for its in listed if its.family == socket.AF_INET)
        if name in up and not (address.is_loopback or address.is_link_local)
    ]
    return [address for *_, address in sorted(found)]
