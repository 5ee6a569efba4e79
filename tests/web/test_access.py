"""Signing in, and what each route gives to someone that it is not meant for."""

import re

import pytest

from tdgen.web.throttle import FREE_TRIES

PUBLIC = {"static", "health", "index", "without_slash"}
ENTRANCES = {"student.home", "student.sign_in", "teacher.home", "teacher.sign_in"}
VALUES = {"td": "td", "name": "td", "filename": "portal.css", "attempt": 1, "number": 1, "draw": 5}
VALUES |= {"label": "1.K"}
SECRET_ANSWER = "424242"


def every_route(app):
    addresses = app.url_map.bind("localhost")
    for rule in app.url_map.iter_rules():
        for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
            values = {name: VALUES[name] for name in rule.arguments}
            yield rule.endpoint, method, addresses.build(rule.endpoint, values, method=method)


@pytest.fixture
def portal(open_portal, course):
    """007 has handed in, and every PDF holds its owner's id."""
    portal = open_portal(top="[schedule]\nattempts = 2")
    portal.student("007").post("submit", {"1.K": SECRET_ANSWER})
    for student_id in ("007", "008"):
        (course.build / "sheets" / f"{student_id}.pdf").write_text(f"sheet-of-{student_id}")
        (course.keys / "solutions" / f"{student_id}.pdf").write_text(f"solution-of-{student_id}")
    return portal


@pytest.mark.parametrize("released", [False, True])
@pytest.mark.parametrize("who", ["nobody", "008"])
def test_every_route_as_nobody_and_as_the_wrong_student(portal, who, released):
    if released:
        portal.teacher().post("release", to="on")
    private = ["Lefèvre", SECRET_ANSWER, "-of-007", portal.code("007"), portal.receipts()[0].code[:5]]
    private += [] if released and who == "008" else ["solution-of"]
    routes = list(every_route(portal.app))
    assert len(routes) > 25
    for endpoint, method, address in routes:
        visitor = portal.nobody() if who == "nobody" else portal.student(who)
        form_token = visitor.token()
        if endpoint.startswith("teacher."):  # even with the student's cookie under the instructor's name
            cookie = visitor.client.get_cookie("tdgen_student", path="/td/")
            visitor.client.set_cookie("tdgen_teacher", cookie.value, path="/td/teacher")
        naming = {"id": "007", "student": "007"}
        form = {"csrf": form_token, **naming, "to": "off" if released else "on", "1.K": "1", "credit": "1"}
        response = visitor.client.open(
            address, method=method, query_string=naming, data=form if method == "POST" else None
        )
        assert response.status_code < 500, address
        assert not [secret for secret in private if secret in response.text], address
        if endpoint != "student.practise" and not (released and who == "008"):
            assert "Réponse attendue" not in response.text, address
        if endpoint not in PUBLIC | ENTRANCES and (who == "nobody" or endpoint.startswith("teacher.")):
            assert response.status_code == 403, address
        assert "default-src 'none'" in response.headers["Content-Security-Policy"]
        assert endpoint == "static" or response.headers["Cache-Control"] == "no-store"
        response.close()
    assert [receipt.answers for receipt in portal.receipts()] == [{"1.K": SECRET_ANSWER}]
    assert portal.site.current().edition.released == released
    assert SECRET_ANSWER in portal.student("007").text("receipt/1")
    assert portal.student("007").get("sheet.pdf").text == "sheet-of-007"


def test_no_form_is_taken_without_its_token(portal):
    student, teacher = portal.student(), portal.teacher()
    for endpoint, method, address in every_route(portal.app):
        if method == "POST":
            visitor = teacher if endpoint.startswith("teacher.") else student
            for data, headers in (
                ({}, {}),
                ({"csrf": portal.nobody().token()}, {}),
                ({"csrf": "é"}, {}),
                ({"csrf": visitor.token()}, {"Sec-Fetch-Site": "cross-site"}),
            ):
                response = visitor.client.post(address, data=data | {"1.K": "1", "to": "on"}, headers=headers)
                assert response.status_code == 400, address
    assert "Set-Cookie" not in portal.nobody().client.post("/td/sign-out").headers


def test_cookies_are_safe_and_change_at_sign_in(portal):
    visitor = portal.nobody()
    cookie = visitor.get().headers["Set-Cookie"]
    assert re.search("HttpOnly; Path=/td/; SameSite=Lax", cookie) and "Secure" not in cookie
    visitor.post("sign-in", id="007", code=portal.code("007"))
    assert visitor.client.get_cookie("tdgen_student", path="/td/").value not in cookie
    assert "Secure" in portal.nobody().get(headers={"X-Forwarded-Proto": "https"}).headers["Set-Cookie"]


def test_signing_out_ends_the_session_on_the_server(portal):
    visitor = portal.student()
    token = visitor.client.get_cookie("tdgen_student", path="/td/").value
    visitor.post("sign-out")
    visitor.client.set_cookie("tdgen_student", token, path="/td/")
    assert visitor.get("receipt/1").status_code == 403


def test_a_code_is_read_as_people_copy_it(portal):
    code = portal.code("007").lower()
    assert "Lefèvre" in portal.nobody().post("sign-in", id=" 7 ", code=f"{code[:5]} - {code[5:]}").text


def test_an_unknown_id_looks_like_a_wrong_code(portal):
    pages = [portal.nobody().post("sign-in", id=key, code=portal.code("008")) for key in ("007", "nobody")]
    assert [page.status_code for page in pages] == [403, 403]
    assert portal.words(pages[0]) == portal.words(pages[1])


def test_a_guesser_waits_and_neither_the_victim_nor_the_class_does(portal):
    guesser = portal.nobody()
    statuses = [guesser.post("sign-in", id="007", code="A" * 10).status_code for _ in range(FREE_TRIES + 2)]
    assert statuses == [403] * FREE_TRIES + [429] * 2
    lucky = guesser.post("sign-in", id="007", code=portal.code("007"))
    assert lucky.status_code == 429 and int(lucky.headers["Retry-After"]) > 0
    for _ in range(40):
        portal.nobody().post("sign-in", id="007", code="A" * 10)
    assert "Lefèvre" in portal.student("007").text()


def test_the_password_is_throttled_too(portal):
    portal.teacher()
    guesser = portal.nobody("/td/teacher/")
    statuses = [guesser.post("sign-in", password="no").status_code for _ in range(FREE_TRIES + 1)]
    assert statuses == [403] * FREE_TRIES + [429]


def test_a_reset_ends_the_old_code_and_its_sessions(portal):
    student, other = portal.student(), portal.student("008")
    fresh = re.search(r'id="code">([\w-]+)', portal.teacher().post("reset", id="007").text)[1]
    assert student.get("receipt/1").status_code == 403
    assert student.post("sign-in", id="007", code=portal.code("007")).status_code == 403
    assert "Lefèvre" in student.post("sign-in", id="007", code=fresh).text
    assert other.get("practice").status_code == 200


def test_one_who_left_the_roster_is_signed_out(portal, course):
    student = portal.student()
    course.roster.write_text("id,name\n008,B\n")
    course.generate()
    assert student.get("receipt/1").status_code == 403
    assert "Lefèvre" in portal.teacher().text()


def test_size_limits(portal):
    student = portal.student()
    assert student.post("submit", {"1.K": "1" * 501}).status_code == 413
    assert student.post("submit", {"1.K": "1", "other": "x" * 300_000}).status_code == 413
    assert len(portal.receipts()) == 1


def test_typed_text_stays_text(portal):
    text = "<script>alert(1)</script>\"'; DROP TABLE submissions; {{7*7}}"
    student, teacher = portal.student(), portal.teacher()
    student.post("submit", {"1.K": text, "1.Q": "=1+1"})
    teacher.post("release", to="on")
    pages = [student.get(page) for page in ("", "receipt/2", "results")]
    for page in (*pages, teacher.get("review"), teacher.get("student?id=007")):
        assert "<script>alert" not in page.text and "&lt;script&gt;alert" in page.text
    assert ";'=1+1;" in teacher.get("submissions.csv").text
