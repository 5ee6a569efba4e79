"""A desk in this process, with a browser that runs no script; and the real command, on the loopback."""

import os
import re
import subprocess
import sys
from html import unescape
from io import BytesIO

import pytest

from tdgen.web.desk.app import create_desk_app
from tdgen.web.desk.classroom import Classroom
from tdgen.web.desk.door import Door
from tdgen.web.desk.state import Desk
from tests.web.conftest import browser, new_page, words  # noqa: F401

ORIGIN = "http://127.0.0.1:4321"


class Instructor:
    """Pages go by their address under the desk's root."""

    def __init__(self, folder):
        self.folder = folder
        self.desk = Desk(folder, Door(4321, lambda link: None), lambda line: None)
        self.desk.classroom = Classroom("127.0.0.1", [0])  # no test listens on the network
        self.app = create_desk_app(self.desk)
        self.app.testing = True
        self.client = self.app.test_client()
        self.client.environ_base["HTTP_ACCEPT_LANGUAGE"] = "en-GB,fr;q=0.5"
        self.token = re.search(r'name="csrf" value="(\w+)"', self.open(self.desk.door.link).text)[1]

    def open(self, address, **options):
        address = address if address.startswith("http") else ORIGIN + address
        return self.client.open(address, **{"follow_redirects": True, **options})

    def get(self, page=""):
        return self.open(f"/~desk/{page}")

    def text(self, page=""):
        return words(self.get(page))

    def post(self, page, fields=(), /, **more):
        """The page that shows once any job has ended."""
        data, headers = {"csrf": self.token, **dict(fields), **more}, {"Referer": f"{ORIGIN}/~desk/"}
        sent = self.open(f"/~desk/{page}", method="POST", data=data, headers=headers, follow_redirects=False)
        self.desk.background.wait()
        return self.open(sent.location) if sent.status_code == 303 else sent

    def says(self, page, fields=(), /, **more):
        return words(self.post(page, fields, **more))

    def drop(self, page, files, **more):
        sent = [(BytesIO(its.encode() if isinstance(its, str) else its), name) for name, its in files.items()]
        return self.post(page, file=sent, **more)

    def version(self, td="td"):
        return re.search(r'name="version" value="(\w+)"', self.get(f"td/{td}/sheets").text)[1]

    def edit(self, fields=(), /, page="", td="td", **more):
        return self.post(f"td/{td}/{page}", {"version": self.version(td), **dict(fields), **more})

    def link(self, response):
        return unescape(re.search(r'href="(/~desk/jobs/\d+/0)"', response.text)[1])

    def download(self, what, td="td"):
        link = self.link(self.post(f"td/{td}/get/results", what=what))
        return self.follow(link)

    def follow(self, link):
        """As the page's script does, when the file has to be made again."""
        while (reply := self.open(link, follow_redirects=False)).status_code == 303:
            self.desk.background.wait()
            link = self.link(self.open(reply.location))
        with reply:
            return reply.data


@pytest.fixture
def open_desk():
    opened = []

    def start(folder):
        opened.append(Instructor(folder))
        return opened[-1]

    yield start
    for its in opened:
        its.desk.close()


@pytest.fixture
def me(course, open_desk):
    """On a folder that holds td.toml and roster.csv."""
    return open_desk(course.folder)


@pytest.fixture
def run_desk():
    started = []

    def start(folder, **environment):
        command = [sys.executable, "-m", "tdgen", "desk", folder, "--no-browser"]
        process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=os.environ | environment)
        started.append(process)
        return process, process.stdout.readline().strip()

    yield start
    for process in started:
        process.kill()
        process.wait()
        process.stdout.close()
