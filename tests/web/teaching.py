"""What the tests do on the instructor's pages."""

import re
from html import unescape

from werkzeug.datastructures import MultiDict

import tdgen


def marks(course):
    return tdgen.grade(course.path, pdf=False).marks


def fields(page, action="decide"):
    """What the page's form would send."""
    form = re.search(rf'<form [^>]*/{action}[#"].*?</form>', page.text, re.S)[0]
    return MultiDict(
        (k, unescape(v)) for k, v in re.findall(r'name="(\w+)" value="([^"]*)"', form) if k != "give"
    )


def send(teacher, page, action="decide", **typed):
    """A value is given by question where the form has several rows."""
    form = fields(page, action)
    for name, value in typed.items():
        rows = zip(form.getlist("question"), form.getlist(name), strict=False)
        form.setlist(name, [value.get(k, old) for k, old in rows] if isinstance(value, dict) else [value])
    return teacher.client.post(teacher.home + action, data=form, follow_redirects=True)
