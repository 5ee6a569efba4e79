"""A portal in this process, the real command on a free port of the loopback, and Chromium."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
from datetime import UTC, datetime, timedelta
from html import unescape

import pytest
from playwright.sync_api import expect, sync_playwright

from tdgen.web.app import create_app
from tdgen.web.server import set_passwords
from tdgen.web.site import Site
from tests.scanning.conftest import _numbered, _papers, _printed_numbered, _printed_papers  # noqa: F401

PASSWORD = "a password for the tests"
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--disable-quic",
]
expect.set_options(timeout=15_000)


class Visitor:
    """A browser with no script."""

    def __init__(self, app, home):
        self.client, self.home = app.test_client(), home

    def get(self, page="", **options):
        return self.client.get(self.home + page, follow_redirects=True, **options)

    def text(self, page=""):
        return words(self.get(page))

    def token(self):
        return re.search(r'name="csrf" value="(\w+)"', self.get().text)[1]

    def post(self, page, fields=(), **more):
        data = {"csrf": self.token(), **dict(fields), **more}
        return self.client.post(self.home + page, data=data, follow_redirects=True)

    def form(self, page=""):
        """The fields that this page would send, were it left open."""
        fields = re.findall(r'<input [^>]*?name="([^"]+)" value="([^"]*)"', self.get(page).text)
        return {name: unescape(value) for name, value in fields}


def words(response):
    """What a reader sees, with plain spaces and apostrophes."""
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).replace("’", "'").split())


class Papers:
    """What `generate` wrote: the tests' source for codes and right answers."""

    password = PASSWORD
    words = staticmethod(words)

    def __init__(self, course):
        self.course = course

    def code(self, student_id):
        students = json.loads((self.course.keys / "issued.json").read_bytes())["students"]
        return next(row["code"] for row in students if row["id"] == student_id)

    def key(self, student_id):
        lines = (self.course.keys / "key.csv").read_text(encoding="utf-8-sig").splitlines()
        rows = csv.DictReader(lines, delimiter=";" if ";" in lines[0] else ",")
        row = next(row for row in rows if row["id"] == student_id)
        return {title.split()[0]: text for title, text in row.items() if title[0].isdigit()}


class Portal(Papers):
    def __init__(self, course):
        super().__init__(course)
        self.warnings = []
        self.site = Site(course.path, self.warnings.append)
        self.app = create_app([self.site])

    def nobody(self, home="/td/"):
        return Visitor(self.app, home)

    def student(self, student_id="007"):
        visitor = self.nobody()
        assert visitor.post("sign-in", id=student_id, code=self.code(student_id)).status_code == 200
        return visitor

    def teacher(self):
        if not self.site.accounts.password_hash():
            set_passwords([self.site], PASSWORD, False, print)
        visitor = self.nobody("/td/teacher/")
        assert visitor.post("sign-in", password=PASSWORD).status_code == 200
        return visitor

    def receipts(self, student_id="007"):
        return self.site.current().edition.store.receipts(student_id)


@pytest.fixture
def open_portal(course):
    opened = []

    def start(*templates, generate=True, **settings):
        course.write(*templates, **settings)
        if generate:
            course.generate()
        opened.append(Portal(course))
        return opened[-1]

    yield start
    for portal in opened:
        portal.site.close()


@pytest.fixture
def portal_on_paper(papers):
    """For a TD with answer pages, which `papers` fills in and scans."""
    portal = Portal(papers)
    yield portal
    portal.site.close()


@pytest.fixture
def hours():
    """A TOML date, so many hours from now."""
    return lambda count: (datetime.now(UTC) + timedelta(hours=count)).isoformat(timespec="seconds")


class Server(Papers):
    def __init__(self, course, *arguments, password=PASSWORD):
        super().__init__(course)
        command = [sys.executable, "-m", "tdgen", "serve", course.path, "--port", "0", *arguments]
        environment = os.environ | {"TDGEN_PASSWORD": password}
        self.process = subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment
        )
        self.output = ""
        for line in self.process.stdout:
            self.output += line
            if line.startswith("Ready"):
                self.url, self.port = re.search(r"(http://127\.0\.0\.1:(\d+)\S+)", self.output).groups()
                break

    def stop(self):
        self.process.terminate()
        self.output += self.process.communicate(timeout=20)[0]
        return self.process.returncode


@pytest.fixture
def serve(course):
    started = []

    def start(*arguments, **options):
        started.append(Server(course, *arguments, **options))
        return started[-1]

    yield start
    for server in started:
        server.process.kill()
        server.process.wait()
        server.process.stdout.close()


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if not chromium:
        assert not os.environ.get("CI"), "chromium must be installed in CI"
        pytest.skip("chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def new_page(browser):
    """Any script error, breach of the content policy or outside request fails the test."""
    contexts, faults = [], []

    def make(**device):
        contexts.append(browser.new_context(**device))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
        page.on("request", lambda sent: sent.url.startswith("http://127.0.0.1:") or faults.append(sent.url))
        return page

    yield make
    for context in contexts:
        context.close()
    assert not faults
