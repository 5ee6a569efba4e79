"""What `generate` leaves on the disk with `answers = "page"`, as the class and the TD file change."""

import json
import subprocess
import sys

import pikepdf
import pypdfium2
import pytest

import tdgen
from tdgen.jobs.backup import backup, restore
from tdgen.storage.layouts import kept_layouts, read_layout

PAGE = '[sheet]\nanswers = "page"\n'


def files(course):
    return {path.name: path.stat().st_mtime_ns for path in sorted(course.build.glob("answer-pages/*"))}


def texts(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


@pytest.mark.slow
def test_answer_pages_end_each_sheet_and_are_made_once(course):
    assert course.write("pitot", top=PAGE).generate(pdf=True).leaves == 6
    made = files(course)
    assert list(made) == ["007.pdf", "008.pdf", "009.pdf", "layout.json"]
    statement, rough, answers = texts(course.build / "sheets" / "007.pdf")
    assert "feuille de réponses jointe" in statement and "brouillon" in rough
    assert texts(course.build / "answer-pages" / "007.pdf") == [answers]
    assert texts(course.build / "print.pdf")[:4] == [statement, rough, answers, ""]
    with pikepdf.open(course.build / "answer-pages" / "007.pdf") as alone:
        streams = [its.read_bytes() for its in alone.objects if isinstance(its, pikepdf.Stream)]
    assert sum(b"]TJ" in its for its in streams) == 1  # the statement, with its code, is not hidden in it
    for pdf in (True, False):
        course.generate(pdf=pdf)
        assert files(course) == made
    (course.build / "answer-pages" / "008.pdf").write_bytes(b"damaged")
    course.generate(pdf=True)
    assert [name for name, date in files(course).items() if date != made[name]] == ["008.pdf"]


@pytest.mark.slow
def test_no_stale_answer_page_is_left(course):
    course.write("pitot", top=PAGE).generate(pdf=True)
    course.roster.write_text("id,name\n007,Zélie\n../8,B\n", "utf-8")
    for cache in course.keys.glob(".*-cache.json"):
        cache.unlink()
    course.generate(pdf=True, jobs=2)
    [zelie, other, _] = files(course)
    assert (course.build / "sheets" / other).exists() and "Zélie" in texts(
        course.build / "answer-pages" / zelie
    )[0]
    course.write("pitot", top=PAGE, each='questions = ["Q"]').generate(pdf=False)
    assert list(files(course)) == ["layout.json"]
    course.generate(pdf=True)
    tdgen.generate(course.path, copies=2, reissue=True)
    assert list(files(course)) == ["1.pdf", "2.pdf", "layout.json"]
    tdgen.generate(course.write("pitot").path, copies=2, pdf=False)
    assert not (course.build / "answer-pages").exists()


def test_every_layout_is_kept_through_edits_backups_and_restores(course, tmp_path_factory):
    course.write("pitot", top=PAGE).generate()
    [first] = kept_layouts(course.keys)
    public = json.loads((course.build / "answer-pages" / "layout.json").read_text("utf-8"))["questions"]
    saved = backup(course.path).path
    course.write("pitot", top=PAGE, each='questions = ["Q"]').generate()
    restore(saved, course.folder)
    assert len(kept_layouts(course.keys)) == 2
    restore(saved, elsewhere := tmp_path_factory.mktemp("elsewhere"))
    layout = read_layout(elsewhere / "answer_keys" / "td", first)
    assert {name: list(map(list, its.cells)) for name, its in layout.questions.items()} == {
        name: its["cells"] for name, its in public.items()
    }
    assert read_layout(course.keys, "../../x") is None


@pytest.mark.parametrize(
    ("old", "new", "words"), [("35.0", "36.0", "damaged"), ('"format": 1', '"format": 2', "newer tdgen")]
)
def test_an_altered_or_newer_layout_is_refused(course, old, new, words):
    course.write("pitot", top=PAGE).generate()
    [path] = course.keys.glob("layouts/*")
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
    with pytest.raises(tdgen.TdgenError, match=words):
        read_layout(course.keys, path.stem)


def test_a_mistyped_setting_is_explained(course):
    with pytest.raises(tdgen.TdgenError, match=r"line 5.*'boxes' or 'page'"):
        course.write(top='[sheet]\nanswers = "pages"').generate()


@pytest.mark.slow
def test_printing_does_not_load_opencv(course):
    script = "import sys, tdgen; tdgen.generate(sys.argv[1], copies=1); sys.exit('cv2' in sys.modules)"
    subprocess.run([sys.executable, "-c", script, course.write("pitot", top=PAGE).path], check=True)
