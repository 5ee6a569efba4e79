"""A pile of pages, in several batches: whose each is, what is reported, and what is kept."""

import json
import subprocess
import sys

import pytest
from PIL import Image, ImageDraw

import tdgen
from tdgen.jobs import backup
from tdgen.jobs.scan import reading
from tdgen.locale import speaking

WHITE = Image.new("L", (1654, 2339), 250)


def letter():
    page = WHITE.copy()
    ImageDraw.Draw(page).multiline_text(
        (150, 200), "Avis aux étudiants de troisième année\n" * 20, font_size=60
    )
    return page


def without_codes(papers, sheet):
    pages = papers.blank(sheet).answer(papers.right(sheet))
    for box in pages.layout.pages[0].qr_codes:
        corners = [mm * 200 / 25.4 for mm in (box.x, box.y, box.right, box.bottom)]
        ImageDraw.Draw(pages.pictures[0]).rectangle(corners, fill=255)
    return pages.pictures[0]


def test_a_mixed_pile_is_sorted_and_each_stray_page_is_reported_by_its_place(papers, numbered):
    front, back = papers.blank("009").answer(papers.right("009")).pictures
    pile = (back, WHITE, papers.front("007"), letter(), front, numbered.front("1"), front.rotate(180))
    path = papers.save("pile.pdf", *pile)
    original = path.read_bytes()
    command = [sys.executable, "-m", "tdgen", "scan", "td.toml", "pile.pdf", "--json"]
    told = json.loads(subprocess.run(command, cwd=papers.folder, capture_output=True, check=True).stdout)
    assert (told["pages"], told["read"], told["blank"], told["missing"]) == (7, 4, 1, ["008"])
    stranger, *others = told["problems"]
    assert stranger.startswith("pile.pdf, page 4: no corner marks")
    assert len(others) == 2
    assert any(line.startswith("pile.pdf, page 6: ") and "another TD" in line for line in others)
    assert any("repeated" in line and "page 5" in line and "page 7" in line for line in others)
    assert (papers.read("007"), papers.read("009")) == (papers.right("007"), papers.right("009"))
    assert path.read_bytes() == original


def test_batches_add_up_and_scanning_again_changes_nothing(papers):
    papers.save("photos/a.jpg", papers.front("007"))
    (papers.folder / "photos" / "Thumbs.db").write_bytes(b"x")
    assert tdgen.scan(papers.path, papers.folder / "photos").missing == ["008", "009"]
    assert papers.scan(papers.front("008")).missing == ["009"]
    stored = {path: path.read_bytes() for path in papers.keys.glob("scans/*/*")}
    again = tdgen.scan(papers.path, papers.folder)  # with build/, whose blank pages are nobody's paper
    assert (again.pages, again.new, again.missing) == (2, 0, ["009"])
    assert {path: path.read_bytes() for path in papers.keys.glob("scans/*/*")} == stored


def test_an_interrupted_scan_keeps_its_pages_and_goes_on(papers, monkeypatch):
    path, keep, kept = (
        papers.save("scan.pdf", *map(papers.front, ("007", "008", "009"))),
        reading.keep_page,
        [],
    )

    def interrupted(*page):
        if len(kept) == 2:
            raise KeyboardInterrupt
        kept.append(keep(*page))

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(reading, "keep_page", interrupted)
        tdgen.scan(papers.path, path)
    assert tdgen.scan(papers.path).missing == ["009"]
    again = tdgen.scan(papers.path, path)
    assert (again.new, again.missing) == (1, [])


def test_a_page_with_no_code_waits_until_it_is_assigned(papers):
    (problem,) = papers.scan(without_codes(papers, "008")).problems
    assert '--assign "scan.pdf:1=ID"' in problem
    with pytest.raises(tdgen.TdgenError, match=r"scan\.pdf, page 1: .*080"):
        papers.scan(assign={"scan.pdf:1": "080"})
    with pytest.raises(tdgen.TdgenError, match="no such page"):
        papers.scan(assign={"scan.pdf:2": "008"})
    assert papers.scan(assign={"scan.pdf:1": "008"}).problems == []
    assert papers.read("008") == papers.right("008")


def test_a_page_s_problem_is_told_in_french_and_its_cause_has_no_command(papers):
    with speaking("fr"):
        scans = papers.scan(without_codes(papers, "008"))
    (line,), (page,) = scans.problems, scans.stored
    assert page.problem.startswith("les QR codes sont illisibles") and "--assign" not in page.problem
    assert page.problem in line and line.endswith('--assign "scan.pdf:1=ID"')


def test_two_different_papers_for_one_student_are_reported_until_one_is_set_aside(papers):
    right = papers.right("007")
    papers.scan(papers.front("007"))
    (problem,) = papers.scan(papers.front("007", right | {"1.K": "5"}, "again"), name="late.png").problems
    assert "disagree on 1.K" in problem
    assert problem in tdgen.grade(papers.path, pdf=False).problems
    assert papers.answers("007")["1.K"]["typed"] == "5"
    assert papers.scan(ignore=["late.png"]).problems == []
    assert papers.read("007") == right
    assert papers.scan(undo=["late.png"]).problems == [problem]


def test_graph_paper_alone_asks_for_its_front(papers):
    scans = papers.scan(papers.blank("007").pictures[1])
    assert "007" in scans.missing
    assert "Scan its front" in scans.problems[0]


def test_a_page_printed_before_the_td_file_was_edited_is_still_read(papers):
    page, right = papers.front("007"), papers.right("007")
    edited = papers.path.read_text("utf-8").replace(
        '"operating-point"\n', '"operating-point"\nquestions = ["Q", "H"]\n'
    )
    papers.path.write_text(edited, "utf-8")
    papers.generate(pdf=True)
    papers.scan(page)
    assert papers.read("007") == {label: right[label] for label in ("1.Q", "1.H")}


def test_a_page_of_an_earlier_issue_is_not_graded_on_the_new_data(papers):
    page = papers.front("007")
    papers.path.write_text(papers.path.read_text("utf-8").replace("coupling", "pitot"), "utf-8")
    papers.generate(pdf=True, reissue=True)
    scans = papers.scan(page)
    assert (scans.read, len(scans.missing)) == (0, 3)
    assert "earlier issue" in scans.problems[0]


def test_scans_come_back_from_a_backup_with_their_pictures(papers, tmp_path):
    papers.scan(papers.front("007"))
    backup.restore(backup.backup(papers.path).path, tmp_path / "elsewhere")
    restored = type(papers)(tmp_path / "elsewhere")
    assert restored.read("007") == papers.right("007")
    assert tdgen.scan(restored.path).stored[0].picture.is_file()


def test_a_numbered_sheet_is_graded_under_the_id_written_on_it(numbered):
    signed = numbered.blank("2").answer(numbered.right("2")).sign("20231507").pictures[0]
    scans = numbered.scan(signed, numbered.front("3"))
    assert scans.unused == ["1"]
    (problem,) = scans.problems
    assert problem.startswith("scan.pdf, page 2: no student id is written.")
    numbered.scan(assign={"scan.pdf:2": "0042"})
    marks = tdgen.grade(numbered.path, pdf=False).marks
    assert (marks["20231507"], marks["0042"]) == (20, 20)


def test_on_the_common_sheet_two_papers_with_one_id_both_wait(common):
    def paper(student, seed):
        return common.blank("1", seed).answer(common.right("1")).sign(student).pictures[0]

    scans = common.scan(paper("123", "a"), paper("456", "b"), paper("456", "c"))
    assert [line.split(":")[0] for line in scans.problems] == ["scan.pdf, page 2", "scan.pdf, page 3"]
    common.scan(assign={"scan.pdf:3": "789"})
    assert tdgen.grade(common.path, pdf=False).marks == {"123": 20, "456": 20, "789": 20}


def test_a_td_with_no_answer_page_says_how_to_get_one(course):
    course.generate()
    WHITE.save(path := course.folder / "scan.png")
    with pytest.raises(tdgen.TdgenError, match='Put answers = "page"'):
        tdgen.scan(course.path, path)
