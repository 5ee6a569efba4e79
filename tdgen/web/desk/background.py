"""Long jobs, run one after another in a thread of their own: they outlive the page that asked for them."""

import itertools
import logging
import queue
import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from tdgen.errors import TdgenError
from tdgen.files import explain_os_error
from tdgen.jobs.course.products import Outcome
from tdgen.jobs.shared.workers import Progress
from tdgen.locale import say, speaking, spoken_language

_KEPT = 50


@dataclass(eq=False)
class Job:
    title: str
    page: str
    """The address at which it was asked for, and where its outcome stays."""
    work: Callable[[Progress], Outcome]
    basis: Callable[[], object] = lambda: None
    """What its files are made from. Once that differs from `made_from`, they are out of date."""
    language: str = field(default_factory=spoken_language)
    number: int = 0
    made_from: object = None
    ended_on: object = None
    """Once the basis differs from this, what the job said may no longer hold."""
    progress: tuple[str, int, int] = ("", 0, 0)
    outcome: Outcome | None = None
    error: str = ""
    is_over: bool = False
    seen: bool = False

    def current_basis(self) -> object:
        try:
            return self.basis()
        except TdgenError:  # its TD file is broken, or gone
            return object()

    def look(self) -> bool:
        """Whether this is the first time that a page shows how it ended."""
        is_news, self.seen = not self.seen, True
        return is_news

    def again(self) -> "Job":
        return replace(self, progress=("", 0, 0), outcome=None, error="", is_over=False, seen=False)


class Background:
    def __init__(self) -> None:
        self._jobs: list[Job] = []
        self._numbers = itertools.count(1)
        self._waiting: queue.Queue[Job | None] = queue.Queue()
        self._lock = threading.Lock()
        threading.Thread(target=self._run, daemon=True).start()

    def start(self, job: Job) -> None:
        """It takes the place of those on its page that are over and have been seen."""
        with self._lock:
            job.number = next(self._numbers)
            others = [its for its in self._jobs if not (its.page == job.page and its.seen)]
            self._jobs = [*others[-_KEPT:], job]
        self._waiting.put(job)

    def find(self, number: int) -> Job | None:
        return next((job for job in self._jobs if job.number == number), None)

    def shown_on(self, page: str) -> list[Job]:
        return [
            job
            for job in self._jobs
            if not job.seen or (job.page == page and job.ended_on == job.current_basis())
        ]

    def running(self) -> list[Job]:
        return [job for job in self._jobs if not job.is_over]

    def wait(self) -> None:
        self._waiting.join()

    def close(self) -> None:
        self._waiting.put(None)

    def _run(self) -> None:
        while job := self._waiting.get():
            with speaking(job.language):
                _do(job)
            job.is_over = True
            self._waiting.task_done()


def _do(job: Job) -> None:
    try:
        job.made_from = job.basis()
        try:
            job.outcome = job.work(lambda *state: setattr(job, "progress", state))
        finally:
            job.ended_on = job.current_basis()
    except TdgenError as error:
        job.error = str(error)
    except OSError as error:
        job.error = str(explain_os_error(error))
    except Exception as error:  # the jobs that follow must still run
        logging.getLogger(__name__).exception(job.title)
        job.error = say(
            "tdgen met an unexpected error ({error}). Your files are whole: try again.", error=repr(error)
        )
