"""What goes wrong is told in the instructor's own frame, with its cause."""

from flask import g, render_template
from flask.typing import ResponseReturnValue

from tdgen.errors import TdgenError
from tdgen.locale import N_
from tdgen.web.refusals import BROKEN, Refusal
from tdgen.web.routes.teacher.blueprint import pages
from tdgen.web.visit import visit


@pages.errorhandler(Refusal)
def _refused(refusal: Refusal) -> ResponseReturnValue:
    return render_template("teacher/message.html", message=refusal.text), refusal.status


@pages.errorhandler(TdgenError)
def _unusable(error: TdgenError) -> ResponseReturnValue:
    visit().site.warn(str(error))
    if "teacher" not in g:  # the cause may hold a value of the key
        return _refused(Refusal(503, BROKEN))
    message = N_("This could not be done.")
    return render_template("teacher/message.html", message=message, cause=str(error)), 503
