"""Cloze questions as a Moodle XML file, with a category for each exercise."""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from tdgen.assignment.td import TD
from tdgen.moodle.question import ClozeQuestion, Field

_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Entry:
    category: str
    element: Element

    @property
    def size(self) -> int:
        """In bytes, on the high side: as if it opened its category."""
        return len(bank_xml([self]))


def category_name(number: int, title: str) -> str:
    return f"{number}. {title}"


def entry(td: TD, question: ClozeQuestion, rank: int) -> Entry:
    number = question.exported.number
    element = Element("question", type="cloze")
    _text(SubElement(element, "name"), f"{td.settings.id}-{number}-{rank:03} {question.code}")
    _field(element, "questiontext", question.text)
    _field(element, "generalfeedback", question.solution)
    SubElement(element, "penalty").text = "0"
    names = (f"{td.settings.title} ({td.settings.id})", category_name(number, question.title))
    # A slash separates categories, unless it is doubled.
    return Entry("/".join(["$course$/top", *(n.strip("/ ").replace("/", "//") for n in names)]), element)


def bank_xml(entries: Sequence[Entry]) -> bytes:
    quiz = Element("quiz")
    for category, members in groupby(entries, lambda its: its.category):
        _text(SubElement(SubElement(quiz, "question", type="category"), "category"), category)
        quiz.extend(member.element for member in members)
    indent(quiz, " ")
    xml: bytes = tostring(quiz, "UTF-8", xml_declaration=True)
    return xml + b"\n"


def _text(parent: Element, text: str) -> None:
    SubElement(parent, "text").text = _NOT_XML.sub("", text)


def _field(question: Element, tag: str, field: Field) -> None:
    element = SubElement(question, tag, format="html")
    _text(element, field.html)
    for name, data in field.files.items():
        file = SubElement(element, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(data).decode()
