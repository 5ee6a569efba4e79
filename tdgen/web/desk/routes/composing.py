"""Making a TD, and choosing what is on its sheet."""

import tomllib
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from flask import redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from tdgen.errors import TdgenError
from tdgen.jobs.course.editing import ChangedMeanwhile, commit, discard, is_draft, new_td, with_exercises
from tdgen.jobs.course.previews import exercise_picture, specimen
from tdgen.jobs.course.uploads import LOGOS
from tdgen.jobs.init import chapters
from tdgen.jobs.list_exercises import list_exercises
from tdgen.jobs.shared.single_exercise import single_exercise_td
from tdgen.locale import say, spoken_language
from tdgen.storage.issued import is_issued
from tdgen.storage.td_edits import Edits
from tdgen.web.desk.exercise_form import changed_exercises, question_rows, reordered
from tdgen.web.desk.fields import changed_values, number_text
from tdgen.web.desk.routes.shared import (
    check_version,
    course_pages,
    desk,
    form_state,
    go,
    notify,
    one_upload,
    save,
    status_of,
    td_pages,
    this_td,
)
from tdgen.web.refusals import NOT_FOUND, refuse


@dataclass(frozen=True)
class Chapter:
    name: str
    title: str
    exercises: list[str]


def _catalogue() -> dict[str, Any]:
    """The exercises come in the order of the semester, then the instructor's own."""
    titles = {its["name"]: its["title"] for its in list_exercises(desk().home, spoken_language())}
    ready = []
    for name, path in chapters().items():
        td = tomllib.loads(path.read_text(encoding="utf-8"))
        names = [its["template"] for its in td["exercise"]]
        subject = td["title"].partition(" : ")[2] if spoken_language() == "fr" else name.replace("-", " ")
        ready.append(Chapter(name, subject[:1].upper() + subject[1:], names))
    in_order = [name for chapter in ready for name in chapter.exercises]
    return {"chapters": ready, "titles": {name: titles[name] for name in (*in_order, *titles)}}


@course_pages.get("/new")
def new() -> ResponseReturnValue:
    return render_template("desk/new.html", **_catalogue())


@course_pages.get("/catalogue")
@td_pages.get("/catalogue")
def catalogue() -> ResponseReturnValue:
    return render_template("desk/catalogue.html", **_catalogue())


@course_pages.post("/new")
def create() -> ResponseReturnValue:
    td = new_td(desk().home, spoken_language(), request.form.get("chapter"), request.form.getlist("exercise"))
    return go("td.compose", td=td.settings.id)


@td_pages.post("/catalogue")
def add_exercises() -> ResponseReturnValue:
    if not (names := request.form.getlist("exercise")):
        raise TdgenError(say("Tick at least one exercise."))
    return save(with_exercises(this_td(), names), url_for(".compose"), _saved())


@course_pages.get("/exercise/<name>.svg")
def picture(name: str) -> ResponseReturnValue:
    return exercise_picture(name, desk().home, spoken_language()), {"Content-Type": "image/svg+xml"}


@course_pages.get("/exercise/<name>.pdf")
def example(name: str) -> ResponseReturnValue:
    td = single_exercise_td(name, desk().home, spoken_language())
    return send_file(BytesIO(specimen(td).pdf), download_name=f"{name}.pdf")


@td_pages.get("/")
def compose(error: TdgenError | None = None) -> ResponseReturnValue:
    td = this_td()
    try:
        pages, trouble = len(specimen(td).pages), ""
    except TdgenError as cause:
        pages, trouble = 0, str(cause)
    page = render_template(
        "desk/compose.html",
        rows={part.number: list(question_rows(td, part)) for part in td.parts},
        pages=pages,
        is_draft=is_draft(td),
        trouble=trouble,
        number_text=number_text,
        logos=LOGOS,
        **form_state(error),
    )
    return page, status_of(error)


@td_pages.post("/")
def save_sheet() -> ResponseReturnValue:
    td, form, action = this_td(), request.form, request.form.get("action", "")
    try:
        check_version()
        edits = Edits(
            changed_values(form, td.settings) | changed_exercises(form, td), reordered(action, len(td.parts))
        )
        if request.files.get("logo"):
            logo = one_upload(desk().home / "logos", LOGOS, "logo")
            edits.values["header", "logo"] = logo.relative_to(desk().home).as_posix()
        elif "no_logo" in form:
            edits.values["header", "logo"] = None
        then = {"add": ".catalogue", "next": ".sheets"}.get(action, ".compose")
        return save(edits, url_for(then), _saved() if edits.values or edits.order else "")
    except TdgenError as error:
        return compose(error)


def _saved() -> str:
    if is_issued(this_td()):
        return say("Saved. Students keep their data; download the sheets again to print this change.")
    return say("Saved.")


@td_pages.post("/discard")
def discard_td() -> ResponseReturnValue:
    discard(this_td())
    notify(say("The TD is deleted. Its file is kept in the folder 'backups'."))
    return go("course.home")


@td_pages.post("/confirm")
def confirm() -> ResponseReturnValue:
    if (token := request.form["token"]) not in desk().to_confirm:  # a button pressed twice, or an old page
        return go(".compose")
    change, then = desk().to_confirm.pop(token)
    try:
        commit(change)
    except ChangedMeanwhile as error:
        notify(str(error), "bad")
        return go(".compose")
    notify(say("Saved."))
    return go(".sheets") if change.voids_sheets else redirect(then, 303)


@td_pages.get("/specimen/<int:number>.png")
def specimen_page(number: int) -> ResponseReturnValue:
    pages = specimen(this_td()).pages
    return (
        send_file(BytesIO(pages[number - 1]), "image/png")
        if 0 < number <= len(pages)
        else refuse(404, NOT_FOUND)
    )


@td_pages.get("/specimen.pdf")
def specimen_pdf() -> ResponseReturnValue:
    return send_file(BytesIO(specimen(this_td()).pdf), download_name="specimen.pdf")
