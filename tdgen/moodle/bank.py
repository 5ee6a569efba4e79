"""Cloze questions as a Moodle XML file, with a category for each exercise."""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from tdgen.assignment.td import TD
from tdgen.moodle.question import ClozeQuestion, Field

_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Entry:
    category: str
    xml: str

    @property
    def size(self) -> int:
        """In bytes, on the high side: as if it opened its category."""
        return len(bank_xml([self]))


def category_name(number: int, title: str) -> str:
    return f"{number}. {title}"


def entry(td: TD, question: ClozeQuestion, rank: int) -> Entry:
    number = question.exported.number
    name = f"{td.settings.id}-{number}-{rank:03} {question.code}"
    lines = (
        '<question type="cloze">',
        f"<name>{_text(name)}</name>",
        _field("questiontext", question.text),
        _field("generalfeedback", question.solution),
        "<penalty>0</penalty>",
        "</question>",
    )
    names = (f"{td.settings.title} ({td.settings.id})", category_name(number, question.title))
    # A slash separates categories, unless it is doubled.
    category = "/".join(["$course$/top", *(n.strip("/ ").replace("/", "//") for n in names)])
    return Entry(category, "\n".join(lines))


def bank_xml(entries: Sequence[Entry]) -> bytes:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>"]
    for category, members in groupby(entries, lambda its: its.category):
        lines.append(f'<question type="category"><category>{_text(category)}</category></question>')
        lines += [member.xml for member in members]
    return "\n".join([*lines, "</quiz>\n"]).encode()


def _text(text: str) -> str:
    """As CDATA, which ElementTree cannot write: Moodle drops a space that stands between two entities."""
    whole = _NOT_XML.sub("", text).replace("]]>", "]]]]><![CDATA[>")
    return f"<text><![CDATA[{whole}]]></text>"


def _field(tag: str, field: Field) -> str:
    files = "".join(
        f'\n<file name="{name}" path="/" encoding="base64">{base64.b64encode(data).decode()}</file>'
        for name, data in field.files.items()
    )
    return f'<{tag} format="html">{_text(field.html)}{files}</{tag}>'
