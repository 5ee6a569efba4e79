"""Starting the desk on a folder, or finding the one that already runs there."""

import contextlib
import os
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import filelock

from tdgen.errors import TdgenError
from tdgen.files import explain_os_error, remove, replacing
from tdgen.jobs.course.folder import inside
from tdgen.locale import say

_STARTING_SECONDS = 30


def run_desk(home: Path, port: int, show: Callable[[str], None], warn: Callable[[str], None]) -> None:
    """`show` is given the link. If this call started the desk, it returns when that is closed."""
    home = home.resolve()
    private = inside(home, home / "answer_keys")
    with _alone(private) as running:
        if running:
            return show(running)
        from tdgen.web.desk.app import MAX_UPLOAD_BYTES, create_desk_app
        from tdgen.web.desk.door import LOOPBACK, Door
        from tdgen.web.desk.state import Desk
        from tdgen.web.server import Server, bound, tended

        with bound(LOOPBACK, port) as listener:
            listener.listen()  # a second start may hand out the link as soon as it is written
            door = Door(listener.getsockname()[1], lambda link: _publish(private, link))
            with contextlib.closing(Desk(home, door, warn)) as desk, tended(desk.sites):
                server = Server(create_desk_app(desk), listener, max_request_body_size=2 * MAX_UPLOAD_BYTES)
                desk.quit = server.stop
                show(door.link)
                with contextlib.suppress(KeyboardInterrupt):
                    server.run()


def _link_path(private: Path) -> Path:
    return private / ".desk-link"


def _publish(private: Path, link: str) -> None:
    """For this user alone. On a full disk the desk must still open, to say so."""
    with contextlib.suppress(TdgenError), replacing(_link_path(private)) as temporary:
        os.close(os.open(temporary, os.O_CREAT | os.O_EXCL, 0o600))
        temporary.write_text(link, encoding="ascii")


@contextlib.contextmanager
def _alone(private: Path) -> Iterator[str]:
    """Yields the unused link of the desk that holds the folder; or else nothing, and holds it."""
    lock, until = filelock.FileLock(private / ".desk.lock"), time.monotonic() + _STARTING_SECONDS
    while not _taken(lock, private):
        with contextlib.suppress(OSError, ValueError):  # it is still starting, or is closing
            link = _link_path(private).read_text(encoding="ascii")
            if link.startswith("http://127.0.0.1:"):
                break
        if time.monotonic() > until:
            raise TdgenError(say("A desk holds this folder, and gives no link. Close it, then start again."))
    else:
        try:
            remove(_link_path(private))  # that of a desk that was killed
            yield ""
        finally:
            with contextlib.suppress(TdgenError):
                remove(_link_path(private))
            lock.release()
        return
    yield link


def _taken(lock: filelock.BaseFileLock, private: Path) -> bool:
    try:
        private.mkdir(parents=True, exist_ok=True)
        lock.acquire(timeout=0.2)
    except filelock.Timeout:
        return False
    except OSError as error:
        raise explain_os_error(error, private) from error
    return True
