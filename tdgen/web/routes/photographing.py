"""A student sends a photo of their answer page, and checks what it put in their draft."""

from collections.abc import Mapping
from typing import Any

from flask import current_app, render_template, request
from flask.typing import ResponseReturnValue

from tdgen.web.exercises.forms import echoes_of, exercise_forms
from tdgen.web.photos.reading import MOST_BYTES, NOT_A_PHOTO, TOO_LARGE
from tdgen.web.photos.waiting_line import Photos, WaitingLine
from tdgen.web.refusals import NOT_FOUND, refuse
from tdgen.web.routes.downloads import send_crop
from tdgen.web.routes.student import go, pages, signed_in
from tdgen.web.visit import visit

_REST_OF_THE_FORM = 2_000
_SECONDS_BETWEEN_LOOKS = "2"

pages.record_once(lambda state: state.app.extensions.update(photos=WaitingLine()))


@pages.url_value_preprocessor
def _allow_a_photo(endpoint: str | None, _: dict[str, Any] | None) -> None:
    """Before anything reads the form."""
    if endpoint == "student.photo":
        request.max_content_length = MOST_BYTES + _REST_OF_THE_FORM
        if (request.content_length or 0) > request.max_content_length:
            refuse(413, TOO_LARGE)


def _photos() -> Photos:
    line: WaitingLine = current_app.extensions["photos"]
    return line.photos(visit().site, *signed_in()[:2])


@pages.route("/photo", methods=["GET", "POST"])
def photo() -> ResponseReturnValue:
    edition, me, standing = signed_in()
    if edition.td.settings.sheet.answers != "page":
        refuse(404, NOT_FOUND)
    if request.method != "POST":
        return go("home") if standing.refusal else photo_page({})
    if standing.refusal:
        refuse(409, standing.refusal)
    if not (content := request.files["photo"].read() if "photo" in request.files else b""):
        return photo_page({}, NOT_A_PHOTO, 422)
    if problem := current_app.extensions["photos"].add(visit().site, edition, me, content):
        return photo_page({}, problem, 429)
    return go("photo")


def photo_page(stale: Mapping[str, str], problem: str = "", status: int = 200) -> ResponseReturnValue:
    edition, me, _ = signed_in()
    photos = _photos()
    if photos.is_waiting and not stale:
        page = render_template("photo_waiting.html", problem=problem)
        return page, status, {} if problem else {"Refresh": _SECONDS_BETWEEN_LOOKS}
    forms, typed = exercise_forms(edition, me), edition.store.draft(me)
    page = render_template(
        "photo.html",
        photos=photos,
        problem=problem or photos.advice,
        forms=forms,
        typed=typed,
        echoes=echoes_of(forms, typed),
        stale=stale,
        most_bytes=MOST_BYTES,
        too_large=TOO_LARGE,
    )
    return page, status


@pages.get("/photo/<label>.jpg")
def photo_crop(label: str) -> ResponseReturnValue:
    written = _photos().answers.get(label)
    return send_crop(written.crop if written else None)
