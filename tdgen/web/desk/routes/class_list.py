"""Dropping in the class list, and correcting how it is read."""

from collections.abc import Mapping
from pathlib import Path

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.errors import TdgenError
from tdgen.files import remove
from tdgen.jobs.course import class_list as lists
from tdgen.jobs.course.uploads import TABLES
from tdgen.locale import say_n
from tdgen.tables.formats.cells import MAX_COLUMNS, column_letter
from tdgen.web.desk.fields import read_number
from tdgen.web.desk.routes.shared import course_pages, desk, go, notify, one_upload
from tdgen.web.refusals import NOT_FOUND, refuse


def _sources() -> list[Path]:
    return [*lists.dropped_lists(desk().home), *filter(Path.is_file, [lists.roster_path(desk().home)])]


@course_pages.get("/class")
def class_page() -> ResponseReturnValue:
    try:
        roster, trouble = lists.class_list(desk().home), ""
    except TdgenError as error:
        roster, trouble = None, str(error)
    sources = _sources()
    source = sources[-1 if trouble else 0] if sources else None
    return render_template(
        "desk/class_list.html",
        roster=roster,
        trouble=trouble,
        source=source and _name(source),
        accepted=TABLES,
    )


@course_pages.post("/class")
def drop_list() -> ResponseReturnValue:
    path = one_upload(desk().home / lists.DROPPED, TABLES)
    try:
        lists.read_list(path)
    except TdgenError:
        remove(path)
        raise
    path.touch()  # it may have been dropped in before, and is now the latest
    return go(".columns", file=_name(path))


def _name(path: Path) -> str:
    return path.relative_to(desk().home).as_posix()


def _reading(sent: Mapping[str, str]) -> tuple[str, lists.Reading]:
    path = next((its for its in _sources() if _name(its) == sent.get("file")), None) or refuse(404, NOT_FOUND)
    chosen = {
        role: int(read_number(sent[role], 0, MAX_COLUMNS, whole=True))
        for role in lists.ROLES
        if sent.get(role)
    }
    return _name(path), lists.read_list(
        path, chosen if "id" in sent else None, has_titles="untitled" not in sent
    )


@course_pages.route("/class/columns", methods=["GET", "POST"])
def columns() -> ResponseReturnValue:
    name, reading = _reading(request.values)
    if request.method == "GET" or "adopt" not in request.form or reading.roster is None:
        return render_template("desk/columns.html", file=name, reading=reading, letter=column_letter)
    lists.adopt_list(desk().home, reading.roster)
    notify(
        say_n(
            "The class list has {n} student.",
            "The class list has {n} students.",
            len(reading.roster.students),
        )
    )
    return go(".home")
