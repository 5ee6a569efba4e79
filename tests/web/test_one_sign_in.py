"""Whose other TDs a sign-in opens, and what closes them again."""

import contextlib

import pytest

import tdgen
from tdgen.web.app import create_app
from tdgen.web.site import Site
from tests.conftest import Course
from tests.web.conftest import Papers, Visitor

CLASS = "id,name,email,team\n007,Lefèvre Zoé,zoe@example.org,A\n008,Haddad Youssef,,A\n"


class Semester:
    """TDs with seeds of their own on one portal, and one browser."""

    def __init__(self, folder, stack, **tds):
        self.papers, self.sites = {}, {}
        for name, its in tds.items():
            (folder / name).mkdir()
            course = Course(folder / name).write(top=its.get("top", ""), seed=its.get("seed", name * 20))
            course.path.write_text(course.path.read_text("utf-8").replace('"td"', f'"{name}"'), "utf-8")
            course.keys = course.keys.with_name(name)
            course.roster.write_text(its.get("roster", CLASS), encoding="utf-8")
            tdgen.generate(course.path, pdf=False, **its.get("issue", {"roster": course.roster}))
            self.papers[name] = Papers(course)
            self.sites[name] = stack.enter_context(contextlib.closing(Site(course.path, lambda _: None)))
        self.browser = Visitor(create_app(list(self.sites.values())), "")

    def at(self, name):
        self.browser.home = f"/{name}/"
        return self.browser

    def sign_in(self, name, who="007", sheet=None, code=None):
        code = code or self.papers[name].code(sheet or who)
        assert self.at(name).post("sign-in", id=who, code=code).status_code == 200

    def opened(self):
        return "".join(name for name in self.sites if self.at(name).get("practice").status_code == 200)

    def replace_code(self, name):
        edition = self.sites[name].current().edition
        edition.accounts.reset_code(edition.store.issue, sheet := edition.sheet_for("007"))
        return edition.accounts.code(edition.store.issue, sheet)


@pytest.fixture
def semester(tmp_path):
    with contextlib.ExitStack() as stack:
        yield lambda **tds: Semester(tmp_path, stack, **tds)


def test_a_personal_code_opens_that_persons_tds_alone(semester):
    portal = semester(
        a={},
        b={"roster": "id,name\n7,ZOE LEFEVRE\n"},
        t={"top": "teams = true"},
        n={"issue": {"copies": 8}},
        o={"roster": "id,name\n007,Another Person\n"},
        h={"roster": "id,name,email\n007,Lefèvre Zoé,namesake@example.org\n"},
        x={"top": "[portal]\nshared_sign_in = false"},
    )
    portal.sign_in("a")
    assert portal.opened() == "abt"
    portal.at("b").post("submit", {"1.K": "5"})
    assert portal.sites["b"].current().edition.store.receipts("7")[0].answers == {"1.K": "5"}
    portal.sign_in("x")
    portal.at("b").post("sign-out")
    assert portal.opened() == ""


@pytest.mark.parametrize(
    ("first", "who", "sheet"),
    [
        ({"top": "teams = true"}, "007", "team-A"),  # Youssef could type this
        ({"issue": {"copies": 8}}, "7", "7"),
        ({"seed": "short"}, "007", "007"),
        ({"top": "[portal]\nshared_sign_in = false"}, "007", "007"),
    ],
)
def test_a_code_that_proves_nobody_opens_no_other_td(semester, first, who, sheet):
    portal = semester(a=first, b={})
    portal.sign_in("a", who, sheet)
    assert portal.opened() == "a"


def test_an_id_alone_does_not_make_one_person(semester):
    portal = semester(a={"roster": "id,name\n007,\n"}, b={"roster": "id,name\n007,\n"})
    portal.sign_in("a")
    assert portal.opened() == "a"


def test_a_replaced_code_shuts_out_whoever_had_it(semester):
    portal = semester(a={}, b={})
    portal.sign_in("a")
    assert "saisissez-le" in portal.at("b").text("sheet.pdf")
    assert portal.papers["b"].code("007")[:5] not in portal.at("b").get().text
    fresh = portal.replace_code("a")
    assert portal.opened() == ""
    portal.sign_in("b")
    assert portal.opened() == "b"
    portal.at("b").post("sign-out")
    portal.sign_in("a", code=fresh)
    assert portal.opened() == "ab"


def test_the_next_student_at_a_computer_finds_only_their_own(semester):
    portal = semester(a={}, b={})
    portal.sign_in("a")
    portal.sign_in("b", "008")
    assert "Youssef" in portal.at("a").text() and "Zoé" not in portal.at("a").text()
