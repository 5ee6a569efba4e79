"""What a running desk holds in memory. All that must last is in the course's files."""

import contextlib
import threading
from collections import deque
from collections.abc import Callable
from pathlib import Path

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.jobs.course.editing import Change
from tdgen.storage.issued import is_issued
from tdgen.web.desk.background import Background
from tdgen.web.desk.classroom import EVERY_NETWORK, USUAL_PORTS, Classroom
from tdgen.web.desk.door import LOOPBACK, Door
from tdgen.web.site import Site


class Desk:
    def __init__(self, home: Path, door: Door, warn: Callable[[str], None]) -> None:
        self.home, self.door, self._warn = home, door, warn
        self.quit: Callable[[], None] = lambda: None
        self.background = Background()
        self.classroom = Classroom(EVERY_NETWORK, USUAL_PORTS)
        self.trial = Classroom(LOOPBACK, [0])
        """The portal for this computer alone."""
        self.notices: deque[tuple[str, str]] = deque()
        """A tone and a text, for the next page."""
        self.to_confirm: dict[str, tuple[Change, str]] = {}
        """By token: a change that voids something, and the page that follows it."""
        self.sites: list[Site] = []
        self._lock = threading.Lock()

    def site(self, td: TD) -> Site | None:
        """None until there are sheets that fit the TD file. The portal shares it."""
        with self._lock:
            site = next((its for its in self.sites if its.id == td.settings.id), None)
            if site and site.path != td.path:
                site.moved_to(td.path)
            if site is None and is_issued(td):
                with contextlib.suppress(TdgenError):  # the page of the sheets says why
                    self.sites.append(site := Site(td.path, self._warn))
            return site

    def close(self) -> None:
        for portal in (self.classroom, self.trial):
            portal.close(*portal.sites)
        for site in self.sites:
            site.close()
        self.background.close()
