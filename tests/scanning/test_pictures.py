"""What is written must be what is read, however the page comes; or else the page is refused."""

from pathlib import Path

import cv2
import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter

import tdgen
from tdgen.paper.scanning import pictures

BILINEAR = Image.Resampling.BILINEAR


def printed_at_90_percent(page):
    paper = Image.new("L", page.size, 255)
    paper.paste(page.resize((round(0.9 * page.width), round(0.9 * page.height)), BILINEAR), (70, 130))
    return paper


def stapled(page):
    ImageDraw.Draw(page).polygon([(0, 0), (290, 0), (0, 290)], fill=200)
    return page


def photocopied(page):
    grain = np.random.default_rng(0).normal(0, 12, page.size[::-1])
    return Image.fromarray(np.asarray(page.filter(ImageFilter.GaussianBlur(0.8))) + grain > 170)


def photographed(page):
    """From the side, on a dark table, with a shadow."""
    corners = np.float32([(0, 0), (page.width, 0), page.size, (0, page.height)])
    view = cv2.getPerspectiveTransform(
        corners, np.float32([(260, 200), (1640, 260), (1800, 2380), (90, 2300)])
    )
    photo = cv2.warpPerspective(np.asarray(page), view, (1900, 2500), borderValue=70)
    return Image.fromarray((photo * np.linspace(0.55, 0.95, 1900)).astype(np.uint8)).convert("RGB")


def with_a_streak(page):
    ImageDraw.Draw(page).line((470, 0, 470, page.height), fill=60, width=3)
    return page


@pytest.mark.parametrize(
    ("name", "spoil"),
    [
        ("upside down.pdf", lambda page: page.rotate(181.5, BILINEAR, fillcolor=255)),
        ("sideways.png", lambda page: page.rotate(90, expand=True)),
        ("reduced.tif", printed_at_90_percent),
        ("stapled.jpg", stapled),
        ("photocopied.tiff", photocopied),
        ("streak.PNG", with_a_streak),
        ("élève n°1.JPG", photographed),
    ],
)
def test_a_page_is_read_however_it_comes(papers, name, spoil):
    scans = papers.scan(spoil(papers.front("008")), name=name)
    assert (scans.pages, scans.read, scans.missing, scans.problems) == (1, 1, ["007", "009"], [])
    assert papers.read("008") == papers.right("008")


@pytest.mark.parametrize(
    ("spoil", "advice"),
    [
        (lambda page: page.filter(ImageFilter.GaussianBlur(3.3)), "blurred"),
        (lambda page: page.reduce(3), "too small"),
        (lambda page: page.point(lambda gray: 205 + gray * 50 // 255), "too faint"),
    ],
)
def test_a_poor_picture_is_refused_with_advice_and_earns_no_mark(papers, spoil, advice):
    scans = papers.scan(papers.front("007"), spoil(papers.front("008")), name="scan.tif")
    (problem,) = scans.problems
    assert problem.startswith("scan.tif, page 2: ")
    assert advice in problem
    grades = tdgen.grade(papers.path, pdf=False)
    assert grades.marks["008"] is None
    assert problem in grades.problems


@pytest.mark.parametrize("ink", [200, 220, 235, 245])
@pytest.mark.parametrize("black_and_white", [False, True])
def test_faint_ink_is_never_a_blank(papers, ink, black_and_white):
    page = papers.front("008", ink=ink)
    scans = papers.scan(papers.front("007"), photocopied(page) if black_and_white else page, name="scan.tif")
    if "008" in scans.missing:
        assert "faint" in scans.problems[0]
    else:
        read, waiting = papers.read("008"), papers.waiting("008")
        assert all(read.get(k) == text or k in waiting for k, text in papers.right("008").items())


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("empty.pdf", b"", "is empty"),
        ("cut.pdf", b"%PDF-1.4\n1 0 obj", "damaged"),
        ("notes.jpg", b"not a picture", "not a PDF, TIFF"),
    ],
)
def test_a_bad_file_is_named_and_the_others_are_read(papers, name, content, words):
    (bad := papers.folder / name).write_bytes(content)
    with pytest.raises(tdgen.TdgenError, match=f"{name}: .*{words}"):
        tdgen.scan(papers.path, bad)
    scans = tdgen.scan(papers.path, [bad, papers.save("good.png", papers.front("007"))])
    assert (scans.read, len(scans.problems)) == (1, 1)


def test_a_picture_past_the_limit_is_refused(papers):
    scans = papers.scan(Image.new("1", (9000, 8000)), name="huge.png")
    assert scans.read == 0
    assert scans.problems == [
        "huge.png, page 1: a picture may have at most 70 million pixels. Scan at 200 or 300 dpi."
    ]


@pytest.mark.parametrize("name", ["long.pdf", "long.tif"])
def test_a_file_of_too_many_pages_is_refused(papers, monkeypatch, name):
    monkeypatch.setattr(pictures, "MOST_PAGES", 2)
    with pytest.raises(tdgen.TdgenError, match="at most 2 pages"):
        papers.scan(*[Image.new("L", (50, 70))] * 3, name=name)


def test_a_heic_photo_opens():
    """The file is a black square on the left half of a white picture."""
    with (Path(__file__).parent / "square.heic").open("rb") as stream, pictures.open_pages(stream) as pages:
        picture = pages.picture(1)
    assert picture.shape == (64, 128)
    assert (picture[32, 32] < 30, picture[32, 96] > 225) == (True, True)
