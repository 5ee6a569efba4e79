"""A class at the portal, over the loopback: `python -m benchmarks.portal [--students N] [--seconds S]`.

Students arrive evenly. Each signs in, loads the statement with its style, font and scripts, saves a draft
of each exercise, checks the answers, submits, and reads the receipt. Connections stay open, as a phone's do.
"""

import argparse
import contextlib
import os
import platform
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

import tdgen
from benchmarks.__main__ import CORE, prepare, row
from tdgen.grading.keys import typed_answers
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td


class Phone(contextlib.AbstractContextManager["Phone"]):
    """Keeps the cookie and the form's token, and times each request."""

    def __init__(self, port: int, home: str = "/td/") -> None:
        self.connection, self.home = HTTPConnection("127.0.0.1", port, timeout=60), home
        self.cookie = self.token = ""
        self.times: list[tuple[str, float]] = []

    def ask(self, page: str = "", form: dict[str, str] | None = None, *, follow: bool = True) -> str:
        path = page if page.startswith("/") else self.home + page
        method, body = (
            ("GET", None) if form is None else ("POST", urlencode(form | {"csrf": self.token}).encode())
        )
        headers = {"Cookie": self.cookie, "Content-Type": "application/x-www-form-urlencoded"}
        started = time.perf_counter()
        self.connection.request(method, path, body, headers)
        response = self.connection.getresponse()
        text = response.read().decode(errors="replace")  # it may be the font
        self.times.append(("statement" if 'id="answers"' in text else path, time.perf_counter() - started))
        if response.status >= 400:
            raise RuntimeError(f"{method} {path}: {response.status}")
        self.cookie = response.getheader("Set-Cookie", self.cookie).partition(";")[0]
        self.token = next(iter(re.findall(r'name="csrf" value="(\w+)"', text)), self.token)
        target = response.getheader("Location")
        return self.ask(target) if target and follow else text

    def sign_in(self, student_id: str, code: str) -> str:
        self.ask()
        return self.ask("sign-in", {"id": student_id, "code": code})

    def __exit__(self, *_: object) -> None:
        self.connection.close()


def sit(phone: Phone, at: float, student_id: str, code: str, exercises: list[dict[str, str]]) -> None:
    time.sleep(max(0, at - time.monotonic()))
    for asset in re.findall(r'"(/-/[^"]+)"', phone.sign_in(student_id, code)):
        phone.ask(asset)
    for answers in exercises:
        phone.ask("draft", answers | {"then": "echo"})
    phone.ask("hand-in")
    if 'id="receipt"' not in phone.ask("submit", {k: v for answers in exercises for k, v in answers.items()}):
        raise RuntimeError(f"{student_id}: no receipt")


def percentile_95(times: list[float]) -> float:
    return 1000 * statistics.quantiles(times, n=20)[-1]


def run(folder: Path, count: int, seconds: float) -> bool:
    path = prepare(folder, CORE, count) / "td.toml"
    tdgen.generate(path, folder / "roster.csv", pdf=False)
    td = load_td(path)
    students = [
        (
            key,
            its.code,
            [typed_answers(p, v, v.solve(p.exercise)) for p, v in zip(td.parts, its.variants, strict=True)],
        )
        for key, its in open_record(td).students.items()
    ]
    command = [sys.executable, "-m", "tdgen", "serve", str(path), "--port", "0"]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server,
        contextlib.ExitStack() as stack,
    ):
        stack.callback(server.terminate)
        assert server.stdout
        port = next(int(found[1]) for line in server.stdout if (found := re.search(r"\.1:(\d+)/", line)))
        phones = [stack.enter_context(Phone(port)) for _ in students]
        start = time.monotonic()
        with ThreadPoolExecutor(count) as pool:
            sittings = [
                pool.submit(sit, phone, start + seconds * rank / count, *student)
                for rank, (phone, student) in enumerate(zip(phones, students, strict=True))
            ]
        took, load = time.monotonic() - start, os.getloadavg()[0]
    # The server is this program's only child.
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e3
    )
    errors = [error for sitting in sittings if (error := sitting.exception())]
    full = sum(mark == 20 for mark in tdgen.grade(path, pdf=False).marks.values())
    times = defaultdict(list)
    for page, each in (timed for phone in phones for timed in phone.times):
        times[page].append(each)
    everything = [each for theirs in times.values() for each in theirs]
    rows = [
        (f"{count} students, {len(everything)} requests", f"{took:.0f} s", "60 s", took <= 60),
        ("errors", f"{len(errors)} {errors[:1] or ''}".strip(), "none", not errors),
        ("right answers graded 20/20 afterwards", full, str(count), full == count),
        *(
            (
                f"95th percentile, {name}",
                f"{percentile_95(its):.0f} ms",
                "under 300 ms",
                percentile_95(its) < 300,
            )
            for name, its in (
                ("all", everything),
                ("statement", times["statement"]),
                ("submit", times["/td/submit"]),
            )
        ),
        ("server's peak memory", f"{megabytes:.0f} MB", "under 500 MB", megabytes < 500),
    ]
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, load average {load:.1f}\n")
    print("| work | measured | target | met |\n|---|---|---|---|")
    for line in rows:
        row(*line)
    return all(line[-1] for line in rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--seconds", type=float, default=50, help="the time over which they arrive")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(0 if run(Path(temporary) / "class", options.students, options.seconds) else 1)
