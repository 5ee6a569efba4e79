"""Whole-process time and peak memory of a command."""

import contextlib
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

_SAMPLE_SECONDS = 0.1


@dataclass(frozen=True)
class Measure:
    seconds: float
    megabytes: float
    """The highest sum of the resident memory of the command, its workers and their TeX runs."""

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def measure(module: str, *arguments: str | Path, checkout: Path | None = None) -> Measure:
    """Runs `python -m module` in a new process. It starts in `checkout`, and so takes the modules there."""
    start, peak, ended = time.perf_counter(), [0], threading.Event()
    command = [sys.executable, "-m", module, *arguments]
    process = psutil.Popen(command, cwd=checkout, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)

    def watch() -> None:
        while not ended.wait(_SAMPLE_SECONDS):
            with contextlib.suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak[0] = max(peak[0], sum(member.memory_info().rss for member in family))

    threading.Thread(target=watch, daemon=True).start()
    errors = process.communicate()[1]
    seconds = time.perf_counter() - start
    ended.set()
    if process.returncode:
        raise SystemExit(f"{command} failed:\n{errors.decode()}")
    return Measure(seconds, peak[0] / 1e6)
