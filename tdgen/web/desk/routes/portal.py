"""Opening the portal to the class, and the TD's dates."""

from urllib.parse import urlsplit

import segno
from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from werkzeug.security import generate_password_hash

from tdgen.errors import TdgenError
from tdgen.locale import say
from tdgen.storage.issued import open_record
from tdgen.storage.td_edits import Edits
from tdgen.web.desk.classroom import Classroom
from tdgen.web.desk.fields import changed_values, read_moment
from tdgen.web.desk.routes.shared import (
    check_version,
    desk,
    form_state,
    go,
    notify,
    save,
    status_of,
    td_pages,
    this_td,
)
from tdgen.web.server import random_password
from tdgen.web.site import SHORTEST_SEED, Site


def _addresses(portal: Classroom) -> list[str]:
    return portal.addresses() if this_td().settings.id in portal.sites else []


def _site() -> Site:
    if site := desk().site(this_td()):
        return site
    raise TdgenError(say("Make the sheets first."))


def _qr_code(address: str) -> Markup:
    code = segno.make(f"{address}/{this_td().settings.id}/", error="m")
    return Markup(code.svg_inline(omitsize=True, light="#fff", svgclass="qr", lineclass=None))


@td_pages.get("/portal")
def portal(error: TdgenError | None = None) -> ResponseReturnValue:
    page = render_template(
        "desk/portal.html",
        addresses=_addresses(desk().classroom),
        trial=_addresses(desk().trial),
        qr_code=_qr_code,
        weak_seed=len(this_td().settings.seed) < SHORTEST_SEED,
        **form_state(error),
    )
    return page, status_of(error)


@td_pages.get("/portal/project")
def project() -> ResponseReturnValue:
    addresses = _addresses(desk().classroom)
    if not addresses:
        return go(".portal")
    address = request.args["at"] if request.args.get("at") in addresses else addresses[0]
    return render_template("desk/project.html", address=address, qr_code=_qr_code)


@td_pages.post("/portal")
def switch_portal() -> ResponseReturnValue:
    td, to = this_td(), request.form["to"]
    if to == "class":
        printed = urlsplit(td.settings.portal.url or "").netloc.partition(":")[2]  # on the sheets
        desk().classroom.open(_site(), int(printed) if printed.isdecimal() and int(printed) < 65536 else None)
    elif to == "trial":
        desk().trial.open(_site())
    else:
        for its in (desk().classroom, desk().trial):
            its.close(td.settings.id)
    return go(".portal")


@td_pages.post("/portal/address")
def print_address() -> ResponseReturnValue:
    address = request.form["address"] or None
    return save(
        Edits({("portal", "url"): address}),
        url_for(".portal"),
        say("Saved. Download the sheets again to print this change."),
    )


@td_pages.post("/portal/password")
def new_password() -> ResponseReturnValue:
    _site().accounts.set_password_hash(generate_password_hash(password := random_password()))
    notify(say("Your password is {password}. Note it down: it is not shown again.", password=password))
    return go(".portal")


@td_pages.post("/dates")
def save_dates() -> ResponseReturnValue:
    try:
        check_version()
        return save(
            Edits(changed_values(request.form, this_td().settings)), url_for(".portal"), say("Saved.")
        )
    except TdgenError as error:
        return portal(error)


@td_pages.post("/extensions")
def extend() -> ResponseReturnValue:
    td, form = this_td(), request.form
    if "remove" in form:
        key, until = form["remove"], None
    else:
        key, until = form["student"], read_moment(form["until"])
        if not key or open_record(td).sheet_of(key) is None:
            raise TdgenError(say("Choose a student."))
        if td.settings.schedule.timezone is None:
            until = until.replace(tzinfo=td.settings.schedule.zone)
    return save(Edits({("schedule", "extensions", key): until}), url_for(".portal", _anchor="extensions"))
