"""What the instructor's pages share."""

from contextlib import ExitStack
from typing import Any

from flask import Blueprint, g, redirect, request, url_for
from flask.typing import ResponseReturnValue

from tdgen.assignment.record import Issued
from tdgen.locale import speaking
from tdgen.web.refusals import (
    NOT_FOUND,
    refuse,
)
from tdgen.web.visit import visit

pages = Blueprint("teacher", __name__)


def language() -> str:
    """Of the page, its errors and its downloads: the desk's choice in `g.language`, or else the TD's."""
    return str(g.get("language") or visit().td.settings.language)


@pages.before_request
def _speak() -> None:
    g.teacher_speech = ExitStack()
    g.teacher_speech.enter_context(speaking(language()))


@pages.teardown_request
def _stop_speaking(error: BaseException | None) -> None:
    if speech := g.pop("teacher_speech", None):
        speech.close()


def go(page: str, /, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(f"teacher.{page}", **values), 303)


def named_student() -> Issued:
    key = request.values.get("id", "")
    return visit().edition.gradebook.class_list(key).find(key) or refuse(404, NOT_FOUND)
