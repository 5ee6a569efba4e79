"""Running batches of work in other processes, which never outlive the one that started them."""

import atexit
import contextlib
import itertools
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from dataclasses import replace
from functools import lru_cache, partial
from multiprocessing.connection import wait
from typing import Any, NamedTuple, TypeVar

from tdgen.assignment.td import TD, build_td
from tdgen.assignment.tdfile import TdFile
from tdgen.errors import TdgenError
from tdgen.jobs import collect_garbage_rarely
from tdgen.locale import say, speaking, spoken_language

T = TypeVar("T")
Progress = Callable[[str, int, int], None]
"""Told the stage, how much of it is done, and of how much."""

_BATCH = 75
_TOO_FEW_TO_SHARE = 12


def no_progress(stage: str, done: int, total: int) -> None:
    """The default for callers that show nothing."""


def batches(items: Sequence[T], most: int = _BATCH) -> list[Sequence[T]]:
    """Even batches. They depend on the items alone, so the output never depends on the number of workers."""
    count = 1 if len(items) < _TOO_FEW_TO_SHARE else 2 * -(-len(items) // (2 * most))
    cuts = [len(items) * index // count for index in range(count + 1)]
    return [items[start:end] for start, end in itertools.pairwise(cuts) if start < end]


def all_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, 8)  # each worker holds about 200 MB


class Workers(contextlib.AbstractContextManager["Workers"]):
    """Processes start only when there is enough to share."""

    def __init__(self, jobs: int) -> None:
        self.jobs = jobs
        self._pool: ProcessPoolExecutor | None = None

    def map(self, function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> Iterator[T]:
        """The results, in order. This process and the others each take the next call when they are free."""
        waiting = deque(enumerate(calls[1:], 1))
        results: list[Future[T]] = [Future() for _ in calls]
        language = spoken_language()  # the pool's own thread hands calls out too

        def hand_out() -> None:
            if call := _next(waiting):
                index, arguments = call
                try:
                    submitted = self._submit(function, arguments, language)
                    submitted.add_done_callback(partial(collect, results[index]))
                except (BrokenExecutor, RuntimeError) as error:  # the pool has died, or been shut down
                    results[index].set_exception(error)

        def collect(result: Future[T], done: Future[T]) -> None:
            if done.cancelled():
                return
            if error := done.exception():
                result.set_exception(error)  # and no further call: a pool that is breaking up holds its lock
            else:
                result.set_result(done.result())
                hand_out()

        try:
            for _ in range(self.jobs - 1):
                hand_out()
            for first in calls[:1]:
                results[0].set_result(function(*first))
            for result in results:
                while not result.done() and (call := _next(waiting)):
                    results[call[0]].set_result(function(*call[1]))
                with _worker_deaths_explained():
                    value = result.result()
                yield value
        finally:
            waiting.clear()

    def apart(self, function: Callable[..., T], arguments: Sequence[Any], seconds: float) -> T:
        """One call, in another process. Past `seconds` it is a `TimeoutError`."""
        return self._submit(function, arguments, spoken_language()).result(seconds)

    def _submit(self, function: Callable[..., T], arguments: Sequence[Any], language: str) -> Future[T]:
        """A TD holds code, so it is built again there."""
        # Windows and macOS can only spawn, so spawning everywhere keeps one behaviour.
        self._pool = self._pool or ProcessPoolExecutor(
            self.jobs - 1, multiprocessing.get_context("spawn"), _start
        )
        return self._pool.submit(
            _run, function, [_Portable.of(a) if isinstance(a, TD) else a for a in arguments], language
        )

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if self._pool:
            for process in list(self._pool._processes.values()) if kind else ():
                process.terminate()
            self._pool.shutdown(cancel_futures=True)


@contextlib.contextmanager
def _worker_deaths_explained() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor:
        raise TdgenError(
            say(
                "a worker process died, perhaps for lack of memory. Nothing is lost: run again with --jobs 1."
            )
        ) from None


def _next(waiting: deque[T]) -> T | None:
    try:
        return waiting.popleft()  # another thread may take the last one first
    except IndexError:
        return None


class _Stopped(BaseException):
    """Unwinds a worker, so that its TeX run is killed and its temporary files go."""


_busy = threading.Event()


def _stop(*_: object) -> None:
    if not _busy.is_set():
        os._exit(1)
    _busy.clear()
    raise _Stopped


def _start() -> None:
    collect_garbage_rarely()
    atexit.register(os._exit, 0)  # the parent waits for this process to end, so it frees nothing
    signal.signal(signal.SIGINT, lambda *_: None)  # the parent decides; SIG_IGN would pass on to TeX
    signal.signal(signal.SIGTERM, _stop)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    wait([parent.sentinel])
    os.kill(os.getpid(), signal.SIGTERM)


class _Portable(NamedTuple):
    source: TdFile
    state: bytes
    """Its promise, and its settings, in which a job may have matched ids to the class."""

    @classmethod
    def of(cls, td: TD) -> "_Portable":
        return cls(td.source, pickle.dumps((td.promise, td.settings)))


@lru_cache(maxsize=4)
def _built(td: _Portable) -> TD:
    promise, settings = pickle.loads(td.state)
    return replace(build_td(td.source, promise), settings=settings)


def _run(function: Callable[..., T], arguments: Sequence[Any], language: str) -> T:
    try:
        _busy.set()
        with speaking(language):
            return function(*(_built(a) if isinstance(a, _Portable) else a for a in arguments))
    except _Stopped:
        os._exit(1)
    finally:
        _busy.clear()
