"""Dropping in answer files and scans, and dealing with what they hold."""

from pathlib import Path

from flask import render_template, request
from flask.typing import ResponseReturnValue

from tdgen.assignment.record import Kind, Record
from tdgen.errors import TdgenError
from tdgen.jobs.course import answer_files
from tdgen.jobs.course.editing import commit, proposed
from tdgen.jobs.course.standing import Step, next_step
from tdgen.jobs.course.taking_in import take_in, withdraw
from tdgen.jobs.course.uploads import SCANS, TABLES, Accepted, keep_upload, suffix_of
from tdgen.jobs.scan import scan
from tdgen.locale import say
from tdgen.storage.issued import open_record
from tdgen.storage.td_edits import Edits
from tdgen.web.desk.routes.shared import desk, go, notify, start, td_pages, this_td
from tdgen.web.refusals import NOT_FOUND, refuse


def _accepted() -> Accepted:
    """For the page, and for the message about any other kind of file."""
    scans = SCANS.suffixes if this_td().settings.sheet.answers == "page" else ()
    return Accepted([*TABLES.suffixes, *scans], TABLES.most_bytes)


def _contents(record: Record) -> dict[str, str]:
    """What a column may hold, by its key in the TD file."""
    printed = this_td().printed_labels().items()
    return {
        **{key: say("Question {printed} ({key})", printed=its, key=key) for key, its in printed},
        "id": say("Student id"),
        "email": say("E-mail address"),
        **({"sheet": say("Sheet number"), "name": say("Name")} if record.kind.is_anonymous else {}),
        **({"team": say("Team")} if record.kind is Kind.TEAM else {}),
        "time": say("Time of handing in"),
    }


@td_pages.get("/answers")
def answers() -> ResponseReturnValue:
    td = this_td()
    if (step := next_step(td)) in (Step.MAKE_SHEETS, Step.REMAKE_SHEETS):
        return render_template("desk/not_yet.html")
    record = open_record(td)
    return render_template(
        "desk/answers.html",
        record=record,
        contents=_contents(record),
        has_answers=step is Step.MARK,
        inbox=answer_files.inbox(td, record),
        scans=scan(td.path),
        accepted=_accepted()._replace(most_bytes=SCANS.most_bytes),
    )


@td_pages.post("/answers")
def drop_answers() -> ResponseReturnValue:
    td, tables, scans = this_td(), list[Path](), list[Path]()
    open_record(td)
    if not (sent := [its for its in request.files.getlist("file") if its.filename]):
        raise TdgenError(say("Choose a file first."))
    refusals = []
    for its in sent:
        name = its.filename or ""
        try:
            if suffix_of(name) in SCANS.suffixes:
                answer_files.check_answer_page(td)
                folder = answer_files.scans_dropped_folder(td)
                scans.append(keep_upload(desk().home, folder, name, its.stream, SCANS))
            else:
                folder = answer_files.answers_folder(td)
                tables.append(keep_upload(desk().home, folder, name, its.stream, _accepted()))
        except TdgenError as error:
            refusals.append(str(error))
    for refusal in dict.fromkeys(refusals):
        notify(refusal, "bad")
    return _read(tables, scans) if tables or scans else go(".answers")


def _read(tables: list[Path], scans: list[Path]) -> ResponseReturnValue:
    return start(say("Reading the answers"), ".answers", lambda td, its: take_in(td, tables, scans, its))


def _named_file() -> Path:
    known = answer_files.known_files(this_td(), open_record(this_td()))
    return next((path for path in known if str(path) == request.form["file"]), None) or refuse(404, NOT_FOUND)


@td_pages.post("/answers/again")
def read_again() -> ResponseReturnValue:
    return _read([], [])


@td_pages.post("/answers/file")
def switch_file() -> ResponseReturnValue:
    path = _named_file()
    if request.form["to"] == "on":
        return _read([path], [])
    return start(say("Reading the answers"), ".answers", lambda td, its: withdraw(td, path, its))


@td_pages.post("/answers/ids")
def correct_id() -> ResponseReturnValue:
    td, meant = this_td(), request.form.get("student")
    if meant is not None and (not meant or open_record(td).sheet_of(meant) is None):
        raise TdgenError(say("Choose a student."))
    commit(proposed(td, Edits({("ids", request.form["written"]): meant})))
    return _read([], [])


@td_pages.post("/answers/columns")
def name_columns() -> ResponseReturnValue:
    td, path, edits = this_td(), _named_file(), Edits()
    record = open_record(td)
    contents = _contents(record)
    for title, key in zip(request.form.getlist("title"), request.form.getlist("holds"), strict=False):
        if key in contents:
            if ("columns", key) in edits.values:
                raise TdgenError(say("Two columns are given the same content. Correct one of them."))
            answer_files.check_renaming(td, record, key, title)
            edits.values["columns", key] = title
    commit(proposed(td, edits))
    return _read([path], [])


@td_pages.post("/answers/columns/forget")
def forget_column() -> ResponseReturnValue:
    commit(proposed(this_td(), Edits({("columns", request.form["key"]): None})))
    return _read([], [])
