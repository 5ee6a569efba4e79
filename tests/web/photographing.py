"""Invented photos of answer pages, and sending them to the portal."""

import io
import time

from PIL import Image

from tdgen.jobs.shared.answer_page_files import answer_pages_path
from tdgen.jobs.shared.simulated_pages import FilledPages
from tdgen.paper.layout_plan import plan_layout
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td

ON_A_PAGE = '[sheet]\nanswers = "page"\n'


def pages_of(course, sheet_id, **pen):
    td = load_td(course.path)
    return FilledPages(
        answer_pages_path(td, sheet_id), plan_layout(td, open_record(td).kind), sheet_id, **pen
    )


def as_file(picture, kind="JPEG"):
    picture.save(content := io.BytesIO(), kind)
    return content.getvalue()


def on_a_table(page):
    return page.rotate(4, Image.Resampling.BILINEAR, expand=True, fillcolor=150)


def upload(visitor, content):
    fields = {"csrf": visitor.token(), "photo": (io.BytesIO(content), "photo.jpg")}
    return visitor.client.post(visitor.home + "photo", data=fields, follow_redirects=True)


def once_read(visitor):
    """The page at which a browser's refreshing ends."""
    for _ in range(2000):
        if "Refresh" not in (response := visitor.get("photo")).headers:
            return response
        time.sleep(0.05)
    raise AssertionError("the photo was never read")


def send(visitor, content):
    response = upload(visitor, content)
    return once_read(visitor) if "Refresh" in response.headers else response
