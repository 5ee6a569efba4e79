"""The university's logo. It is added to the PDF, in room left by TeX, so a `.tex` needs no other file."""

import hashlib
import io
import warnings
from dataclasses import dataclass, field
from functools import lru_cache

import pikepdf

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.files import os_cause
from tdgen.locale import say, to_say

_ROOM = (28.0, 13.0)
_CORNER = (12.0, 9.0)
"""In mm from the page's top left corner: where the text begins."""
_POINTS_PER_MM = 72 / 25.4
_PIXELS_PER_MM = 24  # 600 to the inch
_MOST_BYTES, _MOST_PIXELS = 20_000_000, 50_000_000
_MOST_IN_A_SHEET = 500_000
_CURE = to_say("Save the logo as a PNG or JPEG of about 1000 pixels")


@dataclass(frozen=True)
class Logo:
    pdf: bytes = field(repr=False)
    """Of one page."""
    name: str
    """It changes with the picture."""
    width: float
    height: float


def logo_of(td: TD) -> Logo | None:
    if not td.settings.header.logo:
        return None
    path = td.settings.header.logo_in(td.path.parent)
    try:
        if not path.is_file():
            raise TdgenError(say("is not there. Put the picture beside the TD file, or correct its name"))
        if (size := path.stat().st_size) > _MOST_BYTES:
            raise TdgenError(
                say("is too large ({size:.0f} MB). {cure}", size=size / 1000000.0, cure=say(_CURE))
            )
        return _logo(path.read_bytes())
    except OSError as error:
        cause = say("cannot be read ({cause}). Put a copy of it beside the TD file", cause=os_cause(error))
    except TdgenError as error:
        cause = str(error)
    raise td.source.error(["header", "logo"], f"{path} {cause}.")


@lru_cache(maxsize=2)
def _logo(content: bytes) -> Logo:
    try:
        with pikepdf.open(io.BytesIO(content if b"%PDF-" in content[:1024] else _as_pdf(content))) as given:
            page = given.pages[0]
            page.remove_unreferenced_resources()
            if not pikepdf.parse_content_stream(page):
                raise ValueError("an empty page")
            left, bottom, right, top = map(float, page.trimbox.as_list())
            width, height = abs(right - left), abs(top - bottom)
            if int(page.obj.get("/Rotate", 0)) % 180:
                width, height = height, width
            scale = min(_ROOM[0] / width, _ROOM[1] / height)
            with pikepdf.new() as own:
                size = (max(3, 100 * width * scale), max(3, 100 * height * scale))
                own.add_blank_page(page_size=size).add_overlay(page, pikepdf.Rectangle(0, 0, *size))
                own.save(buffer := io.BytesIO(), deterministic_id=True)
    except (pikepdf.PdfError, pikepdf.PasswordError, IndexError, ValueError, TypeError, ZeroDivisionError):
        raise TdgenError(say("is a damaged, empty or locked PDF. {cure}", cure=say(_CURE))) from None
    if len(pdf := buffer.getvalue()) > _MOST_IN_A_SHEET:
        raise TdgenError(
            say(
                "is too large: it would add {size:.1f} MB to every sheet. {cure}",
                size=len(pdf) / 1e6,
                cure=say(_CURE),
            )
        )
    return Logo(pdf, f"Logo{hashlib.sha256(content).hexdigest()[:16]}", width * scale, height * scale)


def _as_pdf(content: bytes) -> bytes:
    """On white, and no finer than a printer."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            picture: Image.Image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
            if picture.width * picture.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            picture = ImageOps.exif_transpose(picture) or picture
            if picture.mode.startswith("I"):  # 16 bits of grey, which a plain conversion would clip
                picture = picture.convert("I").point(lambda grey: grey * (1 / 257))
            picture = picture.convert("RGBA")
    except Image.DecompressionBombError:
        raise TdgenError(
            say(
                "is too large: it has over {most_pixels} million pixels. {cure}",
                most_pixels=_MOST_PIXELS // 10**6,
                cure=say(_CURE),
            )
        ) from None
    except (OSError, ValueError, SyntaxError):
        raise TdgenError(
            say("is damaged, or is not a PNG, JPEG or PDF file. {cure}", cure=say(_CURE))
        ) from None
    picture.thumbnail((_ROOM[0] * _PIXELS_PER_MM, _ROOM[1] * _PIXELS_PER_MM), Image.Resampling.LANCZOS)
    on_white = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    on_white.save(buffer := io.BytesIO(), "PDF", quality=92, subsampling=0)
    return buffer.getvalue()


def add_logo(pdf: pikepdf.Pdf, logo: Logo) -> None:
    """To the first page."""
    page, name = pdf.pages[0], pikepdf.Name(f"/{logo.name}")
    form = pdf.copy_foreign(_form(logo)[1])
    left, top = _CORNER[0] * _POINTS_PER_MM, float(page.mediabox[3]) - _CORNER[1] * _POINTS_PER_MM
    place = pikepdf.Rectangle(
        left, top - logo.height * _POINTS_PER_MM, left + logo.width * _POINTS_PER_MM, top
    )
    page.add_resource(form, pikepdf.Name.XObject, name)
    drawing = page.calc_form_xobject_placement(form, name, place, allow_shrink=True, allow_expand=True)
    page.Contents = pdf.make_stream(drawing + page.Contents.read_bytes())


@lru_cache(maxsize=2)
def _form(logo: Logo) -> tuple[pikepdf.Pdf, pikepdf.Object]:
    """With its file, which must stay open."""
    pdf = pikepdf.open(io.BytesIO(logo.pdf))
    return pdf, pdf.pages[0].as_form_xobject()
