import math
import re
from html.parser import HTMLParser

import pytest

from tdgen.jobs.shared.report import write_report
from tdgen.jobs.shared.simulation import write_simulated_class
from tdgen.render.html.report import likely_cause
from tdgen.storage.td_file import load_td


class Page(HTMLParser):
    def __init__(self, course):
        super().__init__()
        self.source = (course.keys / "results" / "report.html").read_text("utf-8")
        self.tags, self.attributes, self.sections, self.section = set(), set(), {"": ""}, ""
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(dict(attributes))
        if tag == "section":
            self.section = dict(attributes)["id"]
            self.sections[self.section] = ""

    def handle_data(self, text):
        self.sections[self.section] += text


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize("size", [1, 3, 70])
def test_the_page_stands_alone_and_opens_with_what_to_teach(course, language, size):
    course.core(top=f'language = "{language}"').enrol(size).generate()
    answers = course.folder / "simulated.csv"
    write_simulated_class(answers, load_td(course.path), "report", absent=0, sheet_copies=1)
    course.grade(answers.read_text("utf-8"))
    page = Page(course)
    assert list(page.sections)[1:] == ["again", "marks", "questions", "copies", "absent"]
    assert {"fr": "À reprendre en cours", "en": "What to teach again"}[language] in page.sections["again"]
    assert "svg" in page.tags
    assert not page.tags & {"script", "link", "img"}
    assert not page.attributes & {"src", "href"}
    assert not re.search(r"url\(|@import|http|\bnan\b|\bNone\b", page.source)


def test_a_class_in_which_nobody_was_graded(course):
    course.generate()
    grades = course.grade("id;1.K\n007;\n")
    page = Page(course)
    assert "Aucune copie" in page.sections[""]
    assert all(name in page.sections["absent"] for name in ("Lefèvre Zoé", "حدّاد يوسف", "D'Arcy {Tom} &"))
    assert write_report(grades._td, []) == []


def test_users_text_stays_text(course):
    markup = "<b id=x>&amp;</b><script>"
    course.write(top=f'[header]\nmodule = "{markup}"')
    course.roster.write_text(
        f"id,name,group\n<i>1,A{markup},G{markup}\n2,B{markup},G\n3,C{markup},G\n", "utf-8"
    )
    course.generate()
    header, first, *_ = (course.keys / "key.csv").read_text("utf-8-sig").splitlines()
    course.grade("\n".join([header, first, "2;" + first.split(";", 1)[1]]))
    page = Page(course)
    assert not page.tags & {"script", "i"}
    assert markup in page.sections[""]
    for section, text in [("copies", "A"), ("copies", "B"), ("absent", "C"), ("marks", "G")]:
        assert text + markup in page.sections[section]


@pytest.mark.parametrize(
    ("factor", "cause"),
    [
        (0.102, "gravity"),
        (9.85, "gravity"),
        (0.1, "decade"),
        (1001, "decade"),
        (1 / 3.6, "time"),
        (math.pi, "pi"),
        (0.25, "two"),
        (-1, "sign"),
        (-10, None),
        (1.003, None),
        (1.7, None),
    ],
)
def test_likely_causes(factor, cause):
    assert likely_cause(factor) == cause
