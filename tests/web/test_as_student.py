"""The instructor looks at a student's pages."""

import copy
import re
from html import unescape

from tests.web.conftest import words


def main(page):
    """Its words, without the frame."""
    return re.sub(r"<[^>]+>", "", page.text.partition("<main")[2]).split()


def test_the_pages_are_the_students_own_and_the_visit_leaves_no_trace(open_portal, course):
    portal = open_portal(top='[schedule]\nshow_solutions = "submission"\nshow_marks = "submission"')
    student, teacher = portal.student(), portal.teacher()
    student.post("submit", portal.key("007") | {"1.P": "777"})
    (course.keys / "solutions" / "007.pdf").write_text("solution-of-007")
    records = copy.deepcopy(portal.site.database.tables)

    seen, links = {}, [teacher.get("as-student?id=007").request.path]
    root = links[0]
    while links:
        if (link := links.pop()) not in seen and "practice/" not in link:
            seen[link] = page = teacher.client.get(link, follow_redirects=True)
            assert page.status_code == 200 and "Set-Cookie" not in page.headers
            links += re.findall(rf'href="({root}[^"#]*)', unescape(page.text))
    assert "777" in words(seen[root + "results"]) and "aucune trace" in words(seen[root])
    assert teacher.client.get(root + "solution.pdf").text == "solution-of-007"
    assert teacher.client.post(root + "draft", data={"csrf": teacher.token(), "1.K": "1"}).status_code == 405
    assert portal.site.database.tables == records and not records["keys_seen"]

    for name in ("", "results", "receipt/1"):
        assert main(seen[root + name]) == main(student.get(name))
    assert portal.site.database.tables["keys_seen"]


def test_a_draft_shows_and_cannot_be_edited(open_portal, course):
    course.roster.write_text("id,name\n23/007 é,Zoé\n", encoding="utf-8")
    portal = open_portal()
    portal.student("23/007 é").post("draft", {"1.K": "4242"})
    page = portal.teacher().get("as-student", query_string={"id": "23/007 é"})
    assert re.search(r'<input disabled [^>]*value="4242"', page.text) and "answers.js" not in page.text
    assert portal.teacher().client.get(re.search(r'"([^"]*portal.css[^"]*)', page.text)[1]).status_code == 200
    assert portal.nobody().client.get(page.request.path).status_code == 403
    assert portal.teacher().get("as/zz/td/").status_code == 404
