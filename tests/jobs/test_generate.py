import errno
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pikepdf
import pypdfium2
import pytest

import tdgen
from tdgen.exercise.folders import BUILT_IN
from tdgen.storage.td_file import load_td


def text_of(pdf):
    return "".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and not path.name.startswith("."))
    return {path.relative_to(folder): path.read_bytes() for path in files}


def test_the_key_of_a_class_of_300_grades_to_full_marks(course):
    course.core().enrol(300).generate(jobs=2)
    grades = course.grade()
    assert list(grades.marks.values()) == [20] * 300
    assert not grades.problems


def test_the_output_does_not_depend_on_the_number_of_workers(course, tmp_path_factory):
    course.enrol(14)
    other = shutil.copytree(course.folder, tmp_path_factory.mktemp("other") / "copy")
    course.generate(pdf=True, jobs=1)
    tdgen.generate(other / "td.toml", other / "roster.csv", jobs=2)
    assert contents(other) == contents(course.folder)


def test_a_page_follows_every_change_and_is_otherwise_left_alone(course):
    own = shutil.copytree(BUILT_IN / "operating-point", course.folder / "templates" / "operating-point")
    sheet, solution = course.build / "sheets" / "007.pdf", course.keys / "solutions" / "007.pdf"

    def edit(path, old, new):
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
        before = [pdf.stat().st_mtime_ns for pdf in (sheet, solution)]
        course.generate(pdf=True)
        return [pdf.stat().st_mtime_ns != was for pdf, was in zip((sheet, solution), before, strict=True)]

    course.generate(pdf=True)
    assert edit(course.roster, "", "") == [False, False]
    assert edit(course.roster, "Zoé", "Zélie") == [True, True]
    assert edit(course.path, "N° 2", "N° 3") == [True, True]
    assert edit(own / "fr.md", "Chaque seconde", "À tout instant") == [False, True]
    assert "tout instant" in text_of(solution)
    assert all(words in text_of(course.build / "print.pdf") for words in ("Zélie", "3"))
    sheet.write_bytes(b"damaged")
    assert edit(course.roster, "", "") == [True, False]


def test_without_pdf_no_stale_pdf_is_left(course):
    course.generate(pdf=True)
    course.generate()
    assert len(list(course.folder.rglob("*.pdf"))) == 7
    course.write(top="total = 10").generate()
    assert not list(course.folder.rglob("*.pdf"))


def test_a_sheet_that_fails_is_named_and_the_class_goes_on(course):
    course.generate()
    head = load_td(course.path).parts[0].draw("a seed for the tests", "008").data["length"]
    own = shutil.copytree(BUILT_IN / "operating-point", course.folder / "templates" / "operating-point")
    broken = f"{{% if v.length == {head} %}}$\\oops${{% endif %}}\nLe constructeur"
    (own / "fr.md").write_text((own / "fr.md").read_text("utf-8").replace("Le constructeur", broken), "utf-8")
    failures = course.generate(pdf=True).failures
    assert list(failures) == ["008"] and "008.tex" in failures["008"] and "oops" in failures["008"]
    assert sorted(pdf.stem for pdf in (course.build / "sheets").glob("*.pdf")) == ["007", "009"]


@pytest.mark.slow
def test_print_pdf_written_early_leaves_out_a_sheet_whose_solution_then_fails(course):
    own = shutil.copytree(BUILT_IN / "operating-point", course.folder / "templates" / "operating-point")
    text = (own / "fr.md").read_text("utf-8")
    (own / "fr.md").write_text(text.replace("Chaque seconde", "{{ unknown }}"), "utf-8")
    made = course.enrol(6).generate(pdf=True, jobs=2)
    assert len(made.failures) == 6 and made.leaves is None
    assert not (course.build / "print.pdf").exists()


@pytest.mark.slow
def test_a_sheet_s_fonts_hold_no_glyph_of_a_solution(course):
    def glyphs(path):
        with pikepdf.open(path) as pdf:
            fonts = (font for page in pdf.pages for font in page.Resources.Font.values())
            return {name for font in fonts for name in str(font.FontDescriptor.CharSet).split("/")}

    own = shutil.copytree(BUILT_IN / "operating-point", course.folder / "templates" / "operating-point")
    (own / "fr.md").write_text((own / "fr.md").read_text("utf-8").replace("Chaque seconde", "Þ"), "utf-8")
    course.generate(pdf=True)
    assert "Thorn" in glyphs(course.keys / "solutions/007.pdf") - glyphs(course.build / "sheets/007.pdf")


def test_an_id_is_never_a_path(course):
    course.roster.write_text("id,name\n../../x,A\n2021/44,B\n2021_44,C\nNUL,D\n=1+1,E\n")
    course.generate()
    assert len(list((course.build / "sheets").glob("*.tex"))) == 5
    assert list(course.grade().marks.values()) == [20] * 5


def test_answers_typed_into_the_empty_table_are_not_overwritten(course):
    course.generate()
    table = course.build / "answers.csv"
    table.write_text(typed := table.read_text("utf-8").replace("007;", "007;1234"), "utf-8")
    assert "has answers in it" in course.enrol(4).generate().problems[-1]
    assert table.read_text("utf-8") == typed


def test_two_runs_cannot_work_on_one_td(course):
    course.generate()
    with load_td(course.path).lock():
        for job in (course.generate, course.grade):
            with pytest.raises(tdgen.TdgenError, match="another tdgen"):
                job()


@pytest.mark.parametrize(
    ("method", "error", "words"),
    [
        ("write_bytes", OSError(errno.ENOSPC, "No space"), "the disk is full"),
        ("replace", PermissionError(errno.EACCES, "Locked"), "open in Excel"),
    ],
)
def test_a_failed_write_is_explained_and_loses_nothing(course, monkeypatch, method, error, words):
    course.generate()
    course.grade()
    course.enrol(5)
    before = contents(course.folder)

    def fail(*_):
        raise error

    monkeypatch.setattr(Path, method, fail)
    with pytest.raises(tdgen.TdgenError, match=words):
        course.generate()
    assert contents(course.folder) == before
    assert not list(course.folder.rglob("*-tmp"))


def living_members(session):
    for status in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, _, its = status.read_text().rpartition(")")[2].split()[:4]
        except OSError:
            continue
        if int(its) == session and state != "Z":
            yield status.parent.name


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_an_interrupted_run_leaves_no_worker_and_nothing_half_written(course, name):
    command = [
        sys.executable,
        "-m",
        "tdgen",
        "generate",
        course.enrol(120).path,
        "--roster",
        course.roster,
        "--jobs=2",
    ]
    run = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True)
    while run.poll() is None and not any(course.build.glob("sheets/*.tex")):
        time.sleep(0.02)
    (os.killpg if name == "SIGINT" else os.kill)(run.pid, getattr(signal, name))
    assert "Traceback" not in run.communicate(timeout=60)[1] and run.returncode
    for _ in range(200):
        if not list(living_members(run.pid)):
            break
        time.sleep(0.05)
    assert not list(living_members(run.pid))
    assert all(tex.read_text("utf-8").endswith("\\end{document}\n") for tex in course.folder.rglob("*.tex"))
    assert course.generate().new == 0
    assert set(course.grade().marks.values()) == {20}
