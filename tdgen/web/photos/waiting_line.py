"""Photos wait their turn, and another process reads them one by one: no request ever waits for one."""

import contextlib
import queue
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from tdgen.jobs.shared.workers import Workers
from tdgen.locale import N_
from tdgen.storage.portal.file import StorageError
from tdgen.web.photos.reading import Written, read_photo
from tdgen.web.refusals import CANNOT_RECORD
from tdgen.web.site import Edition, Site

MOST_WAITING_BYTES = 120_000_000
_MOST_REMEMBERED = 500
_PATIENCE, _IDLE_SECONDS = 60, 120
_BUSY = N_("Many photos are waiting to be read. Send yours again in a minute, or type your answers.")
_ONE_AT_A_TIME = N_("This photo was not taken, because your previous one is still being read.")
_FAILED = N_("This photo could not be read. Take another, or type your answers.")
_Owner = tuple[Site, str, str]


@dataclass(frozen=True)
class Photos:
    """What became of one sheet's photos."""

    answers: Mapping[str, Written] = field(default_factory=dict)
    replaced: Mapping[str, str] = field(default_factory=dict)
    """The typed texts whose place a reading took."""
    advice: str = ""
    """Why the last one was refused."""
    is_waiting: bool = False


class WaitingLine:
    def __init__(self) -> None:
        self._line: queue.SimpleQueue[tuple[Site, Edition, str, bytes]] = queue.SimpleQueue()
        self._photos: dict[_Owner, Photos] = {}
        self._waiting_bytes = 0
        self._lock, self._is_reading = threading.Lock(), False

    def photos(self, site: Site, edition: Edition, sheet_id: str) -> Photos:
        return self._photos.get((site, edition.store.issue, sheet_id), Photos())

    def add(self, site: Site, edition: Edition, sheet_id: str, content: bytes) -> str:
        """Why the photo cannot wait, if so."""
        with self._lock:
            if (before := self.photos(site, edition, sheet_id)).is_waiting:
                return _ONE_AT_A_TIME
            if self._waiting_bytes + len(content) > MOST_WAITING_BYTES:
                return _BUSY
            self._waiting_bytes += len(content)
            self._remember((site, edition.store.issue, sheet_id), replace(before, advice="", is_waiting=True))
            self._line.put((site, edition, sheet_id, content))
            self._start_reading()
        return ""

    def _start_reading(self) -> None:
        if not self._is_reading and not self._line.empty():
            self._is_reading = True
            threading.Thread(target=self._read_all, daemon=True).start()

    def _read_all(self) -> None:
        """The other process ends when no more photos come, or when one fails in it."""
        with contextlib.suppress(Exception), Workers(2) as workers:
            while True:
                self._read(workers, *self._line.get(timeout=_IDLE_SECONDS))
        with self._lock:
            self._is_reading = False
            self._start_reading()

    def _read(self, workers: Workers, site: Site, edition: Edition, sheet_id: str, content: bytes) -> None:
        before = replace(self.photos(site, edition, sheet_id), is_waiting=False)
        after = replace(before, advice=_FAILED)
        try:
            read = workers.apart(read_photo, (edition.td, edition.record, sheet_id, content), _PATIENCE)
            after = (
                replace(before, advice=read)
                if isinstance(read, str)
                else _drafted(edition, sheet_id, before, read)
            )
        except StorageError:
            after = replace(before, advice=CANNOT_RECORD)
        except Exception as error:
            site.warn(f"{site.id}: a photo from {sheet_id} could not be read: {error!r}")
            raise
        finally:
            with self._lock:
                self._waiting_bytes -= len(content)
                self._remember((site, edition.store.issue, sheet_id), after)

    def _remember(self, owner: _Owner, photos: Photos) -> None:
        self._photos[owner] = photos
        if len(self._photos) > _MOST_REMEMBERED:
            for oldest in [key for key, its in self._photos.items() if not its.is_waiting and key != owner][
                :1
            ]:
                del self._photos[oldest]


def _drafted(edition: Edition, sheet_id: str, before: Photos, read: Mapping[str, Written]) -> Photos:
    """A blank or a doubt leaves its box as it is, so that no guess is handed in unseen."""
    sure = {label: its.text for label, its in read.items() if its.is_sure and its.text}
    with edition.store.database.noting:
        typed = edition.store.draft(sheet_id)
        edition.store.change_draft(sheet_id, sure, {})
    earlier = {label: its.text for label, its in before.answers.items() if its.is_sure}
    replaced = {k: typed[k] for k, text in sure.items() if typed.get(k, "") not in ("", text, earlier.get(k))}
    return Photos({**before.answers, **read}, {**before.replaced, **replaced})
