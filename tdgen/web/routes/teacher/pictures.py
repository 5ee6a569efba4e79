"""Scanned pages and answers, as pictures."""

from flask import request
from flask.typing import ResponseReturnValue

from tdgen.files import read_file
from tdgen.storage.scans import KEY, picture_path, scans_folder
from tdgen.storage.scans_crops import cut_crop
from tdgen.web.refusals import NOT_FOUND, refuse
from tdgen.web.routes.downloads import send_crop
from tdgen.web.routes.teacher.blueprint import pages
from tdgen.web.visit import visit


@pages.get("/crop.jpg")
def crop() -> ResponseReturnValue:
    return send_crop(cut_crop(visit().td.keys, request.args["name"]))


@pages.get("/page.jpg")
def page_picture() -> ResponseReturnValue:
    key, folder = request.args["page"], scans_folder(visit().td.keys, visit().edition.record.issue)
    if not KEY.fullmatch(key) or not picture_path(folder, key).is_file():
        refuse(404, NOT_FOUND)
    return read_file(picture_path(folder, key), -1), {"Content-Type": "image/jpeg"}
