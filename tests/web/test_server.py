"""The real command."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

import tdgen
from benchmarks.portal import Phone
from tdgen.storage.portal_database import Database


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
    with Database(course.keys / "portal.sqlite") as database:
        assert database.rows("PRAGMA integrity_check") == [("ok",)]
        assert set(promised) <= set(database.rows("SELECT student, answers FROM submissions"))
    marks = tdgen.grade(course.path, pdf=False).marks
    assert all(marks[student_id] is not None for student_id, _ in promised)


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
    busy = serve("--port", server.port)
    assert busy.process.wait() == 2 and "another --port" in busy.output


def test_unusable_input_is_refused(course, serve):
    for server, cause in ((serve(course.path), "same id"), (serve(password="short"), "too short")):
        assert server.process.wait() == 2 and cause in server.output and "Traceback" not in server.output
