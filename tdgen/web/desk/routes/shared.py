"""What the desk's pages share."""

import secrets
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from flask import Blueprint, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.jobs.course.editing import ChangedMeanwhile, commit, proposed
from tdgen.jobs.course.products import Outcome, basis
from tdgen.jobs.course.uploads import Accepted, keep_upload
from tdgen.jobs.shared.workers import Progress
from tdgen.locale import say
from tdgen.storage.td_edits import Edits, version_of
from tdgen.storage.td_file import load_td
from tdgen.web.desk.background import Job
from tdgen.web.desk.fields import BadValue
from tdgen.web.desk.state import Desk

LANGUAGE_COOKIE = "tdgen_desk_language"
course_pages = Blueprint("course", __name__)
td_pages = Blueprint("td", __name__)


def desk() -> Desk:
    current: Desk = g.desk
    return current


def this_td() -> TD:
    """As its file now stands, whether or not that fits what was issued."""
    current: TD = g.td
    return current


def go(page: str, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(page, **values), 303)


def notify(text: str, tone: str = "good") -> None:
    desk().notices.append((tone, text))


def take_notices() -> Iterator[tuple[str, str]]:
    while desk().notices:
        yield desk().notices.popleft()


def start(title: str, page: str, work: Callable[[TD, Progress], Outcome]) -> ResponseReturnValue:
    """The TD is read when the job's turn comes."""
    path, title = this_td().path, f"{this_td().settings.title} · {title}"
    job = Job(
        title, url_for(page), lambda progress: work(load_td(path), progress), lambda: basis(load_td(path))
    )
    desk().background.start(job)
    return go(page)


def save(edits: Edits, then: str, done: str = "") -> ResponseReturnValue:
    """Writes the change and goes to the page `then`; or first explains what it would void."""
    change = proposed(this_td(), edits)
    if change.voids:
        token = secrets.token_hex(8)
        desk().to_confirm = {token: (change, then)}
        return render_template("desk/confirm_change.html", change=change, token=token)
    commit(change)
    if done:
        notify(done)
    return redirect(then, 303)


def form_state(error: TdgenError | None) -> dict[str, Any]:
    """After an error the boxes keep what was typed, unless it was typed on an older file."""
    return {
        "error": error,
        "faulty": error.name if isinstance(error, BadValue) else "",
        "typed": request.form if error and not isinstance(error, ChangedMeanwhile) else None,
        "version": version_of(this_td().source),
    }


def status_of(error: TdgenError | None) -> int:
    return 409 if isinstance(error, ChangedMeanwhile) else 422 if error else 200


def check_version() -> None:
    if request.form["version"] != version_of(this_td().source):
        raise ChangedMeanwhile(this_td().path)


def one_upload(folder: Path, accepted: Accepted, field: str = "file") -> Path:
    sent = request.files.get(field)
    if not sent or not sent.filename:
        raise TdgenError(say("Choose a file first."))
    return keep_upload(desk().home, folder, sent.filename, sent.stream, accepted)
