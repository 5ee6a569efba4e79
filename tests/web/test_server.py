"""The real command."""

import contextlib
import re
import shutil
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

import tdgen
from benchmarks.portal import Phone


def test_sigkill_loses_no_submission_that_had_a_receipt(course, serve):
    course.enrol(8).write(top="[schedule]\nattempts = 100").generate()
    ids = [f"{number:05}" for number in range(1, 9)]
    promised = []
    for life in range(2):
        server, enough = serve(), threading.Semaphore(0)

        def keep_submitting(student_id, server=server, enough=enough, life=life):
            with Phone(int(server.port)) as phone:
                try:
                    phone.sign_in(student_id, server.code(student_id))
                    for number in range(45):
                        answer = f"{life + 1}{number}"
                        # The redirection names the receipt, so it is already the promise.
                        phone.ask("submit", {"1.K": answer}, follow=False)
                        promised.append((student_id, f'{{"1.K": "{answer}"}}'))
                        enough.release()
                except (OSError, HTTPException):
                    return "cut off"

        with ThreadPoolExecutor(len(ids)) as pool:
            endings = pool.map(keep_submitting, ids)
            reached = all(enough.acquire(timeout=30) for _ in range(60))
            server.process.kill()
            assert reached and "cut off" in list(endings)
        server.process.wait()
    with contextlib.closing(sqlite3.connect(course.keys / "portal.sqlite")) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        assert set(promised) <= set(database.execute("SELECT student, answers FROM submissions"))
    marks = tdgen.grade(course.path, pdf=False).marks
    assert all(marks[student_id] is not None for student_id, _ in promised)


def test_after_a_kill_the_one_file_is_whole_and_an_older_copy_can_take_its_place(course, serve, tmp_path):
    course.generate()
    server, path = serve(), course.keys / "portal.sqlite"
    for student_id in ("007", "008"):
        with Phone(int(server.port)) as phone:
            phone.sign_in(student_id, server.code(student_id))
            phone.ask("submit", server.key(student_id))
            shutil.copy(path, tmp_path / student_id)
    with Phone(int(server.port)) as phone:
        phone.sign_in("009", server.code("009"))
        phone.ask("draft", {"1.K": "5"})
    server.process.kill()
    server.process.wait()
    assert "009 typed answers" in tdgen.grade(course.path, pdf=False).problems[0]
    for copy, marks in (("008", [20, 20, None]), ("007", [20, None, None])):
        shutil.copy(tmp_path / copy, path)
        assert list(tdgen.grade(course.path, pdf=False).marks.values()) == marks


def test_the_password_is_printed_once_and_stored_hashed(course, serve):
    def password(*arguments):
        server = serve(*arguments, password="")
        with Phone(int(server.port)) as phone:
            assert phone.ask("/healthz") == "ok\n"
        assert server.stop() == 0 and "not open" in server.output
        return re.findall(r"password for td: (\S+)", server.output)

    (first,) = password()
    assert first.encode() not in (course.keys / "portal.sqlite").read_bytes()
    assert password() == []
    assert password("--new-password") not in ([], [first])


def test_several_tds_under_a_path(course, serve):
    course.write(top='[portal]\nurl = "https://example.org/hydro"').generate()
    other = course.folder / "other.toml"
    other.write_text(course.path.read_text(encoding="utf-8").replace('"td"', '"td3"'), encoding="utf-8")
    server = serve(other)
    with Phone(int(server.port), "/hydro/td/") as phone:
        assert re.findall(r'href="(/hydro/td\d?/)"', phone.ask("/hydro/")) == ["/hydro/td/", "/hydro/td3/"]
        assert "Lefèvre" in phone.sign_in("007", server.code("007"))
        # As a proxy passes it on: the scheme and the port that the browser used are gone.
        for asked, target in (
            ("/hydro", "/hydro/"),
            ("/hydro/td", "/hydro/td/"),
            ("/hydro/td//", "/hydro/td/"),
        ):
            phone.connection.request(
                "GET", asked, headers={"Host": "example.org", "X-Forwarded-Proto": "https"}
            )
            response = phone.connection.getresponse()
            response.read()
            assert response.getheader("Location") == target
    busy = serve("--port", server.port)
    assert busy.process.wait() == 2 and "another --port" in busy.output


def test_unusable_input_is_refused(course, serve):
    for server, cause in ((serve(course.path), "same id"), (serve(password="short"), "too short")):
        assert server.process.wait() == 2 and cause in server.output and "Traceback" not in server.output
