"""The pages of a PDF, a TIFF or a photo, as gray pictures of a bounded size."""

import contextlib
import threading
import warnings
from collections.abc import Iterator
from typing import Any, BinaryIO, Protocol

import numpy as np
import pi_heif
import pypdfium2
from PIL import Image, ImageOps, UnidentifiedImageError

from tdgen.errors import TdgenError
from tdgen.locale import say
from tdgen.paper.scanning.pixels import Picture, reduced

MOST_BYTES = 2_000_000_000
MOST_PAGES = 10_000
MOST_PIXELS = 70_000_000

_FORMATS = ("JPEG", "PNG", "TIFF", "HEIF", "WEBP", "BMP")
_PHOTOS = ("JPEG", "PNG", "HEIF", "WEBP")
_LONGEST_SIDE = 3600
_ENOUGH = 1900
"""Pixels on the longer side, for a page that fills a good part of the picture."""
_PDF_SIDE = 2339
"""A4 at 200 dpi."""
PDFIUM = threading.Lock()  # it must never run in two threads at once

pi_heif.register_heif_opener(thumbnails=False, decode_threads=1)


class BadFile(TdgenError):
    """Of a file or of one of its pages. It says cause and cure, and leaves the place to whoever knows it."""


class TooManyPixels(BadFile):
    """A picture that is refused before it is decoded."""


class Pages(Protocol):
    def __len__(self) -> int: ...

    def picture(self, number: int) -> Picture:
        """From 1."""


@contextlib.contextmanager
def open_pages(stream: BinaryIO) -> Iterator[Pages]:
    """The content tells the format, whatever the file's name. The stream may be closed with the pages."""
    if (size := stream.seek(0, 2)) > MOST_BYTES:
        raise BadFile(say("a file may be at most 2 GB. Scan in smaller batches."))
    if not size:
        raise BadFile(say("the file is empty. Copy it again."))
    stream.seek(0)
    is_pdf = b"%PDF-" in stream.read(1024)
    stream.seek(0)
    with contextlib.closing(_Pdf(stream) if is_pdf else _Frames(stream)) as pages:
        yield pages


def photo_picture(stream: BinaryIO, most_pixels: int) -> Picture:
    """From anybody: so neither a PDF nor a TIFF, whose cost no header tells."""
    with contextlib.closing(_Frames(stream, _PHOTOS, most_pixels)) as frames:
        return frames.picture(1)


class _Pdf:
    def __init__(self, stream: BinaryIO) -> None:
        try:
            with PDFIUM:
                self._document = pypdfium2.PdfDocument(stream)
        except pypdfium2.PdfiumError as error:
            if "password" in str(error).lower() or "security" in str(error).lower():
                raise BadFile(say("the PDF is locked. Save it again with no password.")) from None
            raise _damaged() from None

    def __len__(self) -> int:
        with PDFIUM:
            return _checked_count(len(self._document))

    def picture(self, number: int) -> Picture:
        with PDFIUM, _decoding(), contextlib.closing(self._document[number - 1]) as page:
            images = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE], max_depth=15)
            # A copier may lay several pictures over one another.
            sizes = [_pixels_of(image) for image in images]
            _check_pixels(max(*sizes, sum(sizes) // 3, 0))
            # Whatever size the page claims: apps give a photo's pixels as points.
            scale = _PDF_SIDE / max(page.get_size())
            with contextlib.closing(page.render(scale, grayscale=True)) as bitmap:
                return np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width)

    def close(self) -> None:
        with PDFIUM:
            self._document.close()


class _Frames:
    def __init__(
        self, stream: BinaryIO, formats: tuple[str, ...] = _FORMATS, most: int = MOST_PIXELS
    ) -> None:
        self._most_pixels = most
        with _decoding():
            try:
                self._image = Image.open(stream, formats=formats)
            except UnidentifiedImageError:
                raise BadFile(
                    say("it is not a PDF, TIFF, JPEG, PNG or HEIC file, or it is damaged.")
                ) from None

    def __len__(self) -> int:
        """Only a TIFF has pages: a photo's other frames are previews. A damaged page is the last."""
        count = 1
        while self._image.format == "TIFF":
            try:
                with _decoding(EOFError):
                    self._image.seek(count)
            except EOFError:
                break
            except BadFile:
                return count + 1
            count = _checked_count(count + 1)
        return count

    def picture(self, number: int) -> Picture:
        image = self._image
        with _decoding():
            if image.format == "TIFF":
                image.seek(number - 1)
            _check_pixels(image.width * image.height, self._most_pixels)
            scale = _ENOUGH / max(image.size)
            image.draft("L", (max(round(image.width * scale), 1), max(round(image.height * scale), 1)))
            gray = _gray(image)
        with contextlib.suppress(Exception):  # any way up will do, so damaged EXIF data is no obstacle
            ImageOps.exif_transpose(gray, in_place=True)
        return reduced(np.asarray(gray), 1 / -(-max(gray.size) // _LONGEST_SIDE))

    def close(self) -> None:
        self._image.close()


def _gray(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):  # converting would clip them at 255
        levels = np.asarray(image.convert("I") if image.mode.startswith("I;") else image)
        return Image.fromarray((levels * np.float32(255 / max(levels.max(), 1))).clip(0).astype(np.uint8))
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.has_transparency_data:
        gray, alpha = (image if image.mode in ("RGBA", "LA") else image.convert("RGBA")).convert("LA").split()
        return Image.composite(gray, Image.new("L", image.size, 255), alpha)
    return image.convert("L")


def _pixels_of(image: Any) -> int:
    width, height = image.get_px_size() if hasattr(image, "get_px_size") else image.get_size()
    return int(width * height)


def _check_pixels(count: int, most: int = MOST_PIXELS) -> None:
    if count > most:
        raise _too_large(most)


def _checked_count(pages: int) -> int:
    if pages > MOST_PAGES:
        raise BadFile(
            say(
                "a file may have at most {most_pages:,} pages. Scan in smaller batches.",
                most_pages=MOST_PAGES,
            )
        )
    return pages


@contextlib.contextmanager
def _decoding(expected: type[Exception] = BadFile) -> Iterator[None]:
    """On a damaged file, the decoders raise nearly every kind of error, and warn besides."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (BadFile, expected):
        raise
    except (Image.DecompressionBombError, MemoryError):
        raise _too_large() from None
    except Exception as error:
        raise _damaged() from error


def _too_large(pixels: int = MOST_PIXELS) -> BadFile:
    most = pixels // 1_000_000
    return TooManyPixels(
        say("a picture may have at most {most} million pixels. Scan at 200 or 300 dpi.", most=most)
    )


def _damaged() -> BadFile:
    return BadFile(say("it is damaged or cut short. Copy the file again, or scan again."))
