"""Slowing down someone who guesses codes.

Failures count against the browser. Counting them against the address would shut out a classroom, and
against the id would let anybody shut out a classmate.
"""

import math
import threading
import time

FREE_TRIES = 5
_FIRST_WAIT, _LONGEST_WAIT = 15, 900
_MOST_REMEMBERED = 20_000


class Throttle:
    def __init__(self) -> None:
        self._failures: dict[str, tuple[int, float]] = {}
        self._lock = threading.Lock()

    def wait(self, browser: str) -> int:
        """The seconds left before this browser may try. With none, the try counts as a failure."""
        with self._lock:
            count, last = self._failures.get(browser, (0, 0.0))
            if count >= FREE_TRIES:
                pause = min(_FIRST_WAIT * 2 ** min(count - FREE_TRIES, 10), _LONGEST_WAIT)
                if (left := last + pause - time.monotonic()) > 0:
                    return math.ceil(left)
            self._failures.pop(browser, None)
            self._failures[browser] = (count + 1, time.monotonic())
            if len(self._failures) > _MOST_REMEMBERED:
                del self._failures[next(iter(self._failures))]
            return 0
