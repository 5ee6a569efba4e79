"""Commands that reach the libraries which the others do not, so that `make test-lowest` tries every one."""

import json
import re
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import xlsxwriter

from tdgen.cli.output import progress_bars

PORTAL = '[schedule]\ndeadline = 2090-03-12T18:00:00+01:00\n[portal]\nurl = "https://td.example.org"\n'


def test_a_qr_code_an_arabic_name_a_workbook_and_a_bank_with_figures(tdgen, course):
    course.write("coupling", top=PORTAL, each='data = "course"\nquestions = ["equation"]')
    tdgen("generate", "td.toml", "--roster", "roster.csv", "--jobs", "1")
    with xlsxwriter.Workbook(course.folder / "answers.xlsx") as book:
        book.add_worksheet().write_row(0, 0, ["id", "1.equation"])
        book.worksheets()[0].write_row(1, 0, ["008", "39847 Q² + 100"])
    graded = json.loads(tdgen("grade", "td.toml", "answers.xlsx", "--no-pdf", "--json").stdout)
    assert {its["id"]: its["mark"] for its in graded["students"]}["008"] == 20
    tdgen("export", "moodle", "td.toml", "--jobs", "1")
    assert "figure1.png" in (course.keys / "moodle.xml").read_text(encoding="utf-8")


def test_the_portal_serves_its_sign_in_page(course):
    course.generate()
    command = [sys.executable, "-m", "tdgen", "serve", course.path, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            home = next(filter(None, (re.search(r"http://127\.0\.0\.1:\d+", s) for s in server.stdout)))[0]
            with build_opener(ProxyHandler({})).open(f"{home}/td/", timeout=60) as page:
                assert "TD N° 2" in page.read().decode().replace("\xa0", " ")
        finally:
            server.kill()


def test_a_terminal_gets_progress_bars(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with progress_bars() as progress:
        progress("Sheets", 2, 3)
    assert re.search("Sheets.*2/3", capsys.readouterr().err)
