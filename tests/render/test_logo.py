"""The university's logo, on the pages and in the cache."""

import io
import os
import zipfile

import pikepdf
import pypdfium2
import pytest
from PIL import Image

from tdgen import TdgenError
from tdgen.jobs.backup import backup

RED, BLUE = (200, 0, 0), (0, 0, 200)


def picture(kind, colour=RED, size=(400, 200), mode="RGB"):
    Image.new(mode, size, colour).save(buffer := io.BytesIO(), kind)
    return buffer.getvalue()


def with_logo(course, content, name="logo.png"):
    if content is not None:
        (course.folder / name).write_bytes(content)
    return course.write("specific-speed", top=f'[header]\nuniversity = "Université fictive"\nlogo = "{name}"')


def corner(path, page=0):
    """The colour 15 mm from the left and from the top."""
    colour = pypdfium2.PdfDocument(path.read_bytes())[page].render(2.54).to_pil().getpixel((108, 108))
    return pytest.approx(colour[:3], abs=6)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["PNG", "JPEG", "PDF"])
def test_every_sheet_shows_it_and_the_print_file_holds_it_once(course, kind):
    with_logo(course, picture(kind), f"mon logo é%.{kind.lower()}").generate(pdf=True)
    printed = course.build / "print.pdf"
    assert corner(course.keys / "solutions" / "007.pdf") == RED
    assert all(corner(printed, page) == RED for page in (0, 2, 4))
    with pikepdf.open(printed) as pdf:
        assert (
            sum(isinstance(its, pikepdf.Stream) and its.get("/Subtype") == "/Image" for its in pdf.objects)
            == 1
        )


@pytest.mark.slow
def test_a_new_picture_is_printed_and_a_lost_one_does_not_stop_the_feedback(course):
    with_logo(course, picture("PNG")).generate(pdf=True)
    (course.folder / "logo.png").write_bytes(picture("PNG", (*BLUE, 255), mode="RGBA"))
    course.generate(pdf=True)
    assert corner(course.build / "print.pdf") == BLUE
    (course.folder / "logo.png").unlink()
    grades = course.grade("id,1.Ns_1\n007,12\n", pdf=True)
    assert (grades.results / "feedback" / "007.pdf").exists()


def heavy_pdf():
    Image.frombytes("RGB", (1200, 1200), os.urandom(3 * 1200**2)).save(buffer := io.BytesIO(), "PDF")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: None, "is not there"),
        (lambda: b"", "is damaged, or is not"),
        (lambda: picture("PNG")[:200], "is damaged, or is not"),
        (lambda: picture("GIF"), "not a PNG, JPEG or PDF"),
        (lambda: b"%PDF-1.4 and no more", "damaged, empty or locked PDF"),
        (lambda: bytes(21_000_000), r"too large \(21 MB\)"),
        (lambda: picture("PNG", 0, (9000, 9000), "1"), "million pixels"),
        (heavy_pdf, "MB to every sheet"),
    ],
)
def test_a_logo_that_cannot_be_printed_stops_before_anything_is_issued(course, content, cause):
    with pytest.raises(TdgenError, match=rf"td\.toml, line 6: .*logo\.png .*{cause}"):
        with_logo(course, content()).generate()
    assert not course.keys.exists()


def test_a_backup_holds_it(course):
    with_logo(course, picture("PNG")).generate()
    with zipfile.ZipFile(backup(course.path).path) as archive:
        assert any(name.endswith("logo.png") for name in archive.namelist())
