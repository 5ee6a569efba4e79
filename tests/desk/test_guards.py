"""Who may use the desk, and what it refuses to read or to keep."""

import re
import stat
import sys
from io import BytesIO

import pytest

from tdgen.jobs.course import uploads
from tests.desk.conftest import ORIGIN, words

no_links = pytest.mark.skipif(sys.platform == "win32", reason="making a link takes a privilege")


def addresses(app):
    for rule in app.url_map.iter_rules():
        if rule.endpoint != "static":
            path = re.sub(r"<[^>]+>", "1", rule.rule.replace("<td>", "td"))
            yield from ((method, ORIGIN + path) for method in rule.methods & {"GET", "POST"})


def test_no_page_opens_without_the_cookie(me):
    stranger = me.app.test_client()
    stranger.set_cookie("tdgen_desk_4321", "é" * 43, domain="127.0.0.1")
    replies = [stranger.open(url, method=way, data={"csrf": me.token}) for way, url in addresses(me.app)]
    assert len(replies) > 40
    assert {reply.status_code for reply in replies} == {403}
    assert not any(me.folder.name in reply.text or "TD N°" in reply.text for reply in replies)


def test_no_form_is_taken_without_its_token(me):
    posts = [url for way, url in addresses(me.app) if way == "POST"]
    assert {me.open(url, method="POST", data={"csrf": "0" * 32}).status_code for url in posts} == {403}


def test_a_link_serves_once_and_its_cookie_stays_under_the_desk(me):
    link, first, second = me.desk.door.link, me.app.test_client(), me.app.test_client()
    cookie = first.get(link).headers["Set-Cookie"]
    assert all(word in cookie for word in ("HttpOnly", "SameSite=Lax", "Path=/~desk/"))
    assert second.get(link).status_code == 403
    assert first.get(link, follow_redirects=True).status_code == 200
    assert me.get().status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "desk.example.org:4321"},
        {"Host": "127.0.0.1:8000"},
        {"Origin": "http://127.0.0.1:8000"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "document"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_a_request_from_elsewhere_does_nothing_even_with_cookie_and_token(me, headers):
    cookie = me.client.get_cookie("tdgen_desk_4321", "127.0.0.1", "/~desk/")
    client, own = me.app.test_client(use_cookies=False), {"Cookie": f"{cookie.key}={cookie.value}"}
    form = {"csrf": me.token, "chapter": "lab"}
    assert client.post(f"{ORIGIN}/~desk/new", data=form, headers=own | headers).status_code == 403
    assert not (me.folder / "td1.toml").exists()
    assert client.post(f"{ORIGIN}/~desk/new", data=form, headers=own).status_code == 303


def test_the_language_is_the_browsers_until_it_is_switched(me):
    assert "My TDs" in me.text()
    reply = me.post("language", to="fr", page="//elsewhere.example/")
    assert reply.request.path == "/~desk/"
    assert "Mes TD" in me.text()
    assert "ce type de fichier" in words(me.drop("class", {"a.py": "1"}))


@pytest.mark.parametrize("name", ["exercise.py", "td.toml", "fr.md", "backup.zip", "a.csv.py", "a.html", "a"])
def test_no_code_is_taken_as_an_upload(course, me, name):
    course.generate()
    for page in ("class", "td/td/answers"):
        assert "is not taken here" in words(me.drop(page, {name: "id,name\n1,A\n"}))
    assert "is not taken here" in words(me.edit(logo=(BytesIO(b"1"), name)))
    assert not [its for its in ("class-lists", "answers", "logos") if (me.folder / its).exists()]


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("../../evil.csv", "evil.csv"),
        ("..\\..\\evil.csv", "evil.csv"),
        ("C:evil.csv", "evil.csv"),
        ("CON.csv", "_CON.csv"),
        ("nul.x.csv", "_nul x.csv"),
        (".hidden.csv", "hidden.csv"),
        ("a.py:b.csv", "a py b.csv"),
        ("Réponses [G1]*.CSV", "Réponses G1.csv"),
    ],
)
def test_an_uploads_name_cannot_choose_its_place(tmp_path, sent, kept):
    path = uploads.keep_upload(tmp_path, tmp_path / "in", sent, BytesIO(b"1"), uploads.TABLES)
    assert path == tmp_path / "in" / kept


def test_an_upload_past_its_limit_is_refused(me):
    reply = me.drop("class", {"big.csv": b"1" * 50_000_001})
    assert "over the limit of 50 MB" in words(reply)
    me.app.config["MAX_CONTENT_LENGTH"] = 1000
    assert me.drop("class", {"big.csv": b"1" * 2000}).status_code == 413


def test_only_files_that_the_desk_lists_can_be_named(course, me):
    course.generate()
    for name in ("td.toml", "../roster.csv", str(course.keys / "key.csv")):
        assert me.get(f"class/columns?file={name}").status_code == 404
        assert me.post("td/td/answers/file", file=name, to="on").status_code == 404
    assert "there is no exercise" in me.says("new", exercise="../../x")


@no_links
@pytest.mark.parametrize("name", ["td.toml", "roster.csv", "build", "answers", "answer_keys/td/results"])
def test_no_link_leads_out_of_the_folder(course, me, tmp_path_factory, name):
    course.generate()
    inner, outer = course.folder / name, tmp_path_factory.mktemp("outside") / "moved"
    inner.rename(outer) if inner.exists() else outer.mkdir()
    inner.symlink_to(outer)
    before = sorted(outer.parent.rglob("*"))
    seen = me.text() + me.text("class") + words(me.drop("td/td/answers", {"a.csv": "id;1.Q\n007;1\n"}))
    assert "leads out of the course folder" in seen
    assert sorted(outer.parent.rglob("*")) == before


def test_users_text_stays_text(course, me):
    mark = '<i id="x">'
    course.roster.write_text("id;name\n<i id=x>1;<i id=x>A\n", encoding="utf-8")
    me.edit(title=mark + '"\nseed = "0', university=mark)
    assert 'seed = "a seed for the tests"' in course.path.read_text(encoding="utf-8")
    course.generate()
    me.drop("td/td/answers", {"a.csv": "id;1.Q;<i id=x>\n<i id=x>2;1;<i id=x>\n"})
    pages = ["", "class", "gradebook", *(f"td/td/{its}" for its in ("", "sheets", "portal", "answers"))]
    assert not [page for page in pages if "<i id" in me.get(page).text]


@no_links
def test_a_second_start_gives_a_new_link_to_the_running_desk(tmp_path, run_desk, new_page):
    first, link = run_desk(tmp_path)
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/~desk/enter\?key=[\w-]{43}", link)
    assert new_page().goto(link).status == 200
    lost = new_page()
    assert lost.goto(link).status == 403
    second, other = run_desk(tmp_path)
    assert second.wait(20) == 0
    assert stat.S_IMODE((tmp_path / "answer_keys" / ".desk-link").stat().st_mode) == 0o600
    assert lost.goto(other).status == 200

    first.kill()
    first.wait()
    assert lost.goto(run_desk(tmp_path)[1]).status == 200
