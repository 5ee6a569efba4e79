import shutil
import subprocess

import pypdfium2
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.render.html.blocks import inline_html
from tdgen.render.latex.documents import Document, Documents
from tdgen.render.latex.engine import find_engine
from tdgen.render.latex.escaping import breakable, latex_text
from tdgen.render.latex.pdf import compile_documents
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td


def pages(pdf):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]


@pytest.fixture
def documents(course):
    course.write(each='data = "course"').generate()
    td = load_td(course.path)
    return Documents(td, open_record(td).students["009"])


def test_a_sheet_holds_the_student_and_the_data_but_no_answer(documents):
    sheet, solution = compile_documents([documents.sheet(), documents.solution()], find_engine())
    text, worked = "".join(pages(sheet.pdf)), "".join(pages(solution.pdf))
    for wanted in ("D'Arcy {Tom} & 100% _#$^~\\", "009", "G2", "600 m", "1b", "L/s", "(8 pts)"):
        assert wanted in text
    for answer in ("847", "73,6 L/s", "316 m", "228 kW"):
        assert answer in worked and answer not in text
    assert "A.N." in worked and not sheet.flaws and not solution.flaws


def test_one_document_that_fails_does_not_stop_the_others(documents):
    preamble = documents.sheet().preamble
    bodies = ["first", r"\undefined", r"third\newpage more", r"\(x", "fifth"]
    results = compile_documents([Document(preamble, body) for body in bodies], find_engine())
    assert [result.pdf and len(pages(result.pdf)) for result in results] == [1, None, 2, None, 1]
    assert "Undefined control sequence" in results[1].error
    assert "fifth" in pages(results[4].pdf)[0]


def test_tex_runs_no_command_and_reads_no_outside_file(documents, tmp_path):
    (secret := tmp_path / "secret.tex").write_text("secret")
    bodies = [rf"x\immediate\write18{{touch {tmp_path}/ran}}", rf"\input{{{secret}}}"]
    results = compile_documents(
        [Document(documents.sheet().preamble, body) for body in bodies], find_engine()
    )
    assert not (tmp_path / "ran").exists() and results[1].pdf is None


def test_any_text_prints_within_a_narrow_column(documents):
    texts = [
        r"\input{x} ^^5c $ % [a] <<b>> ?` ,, --",
        "Nguyễn Đức Œuvre ß ŉ",
        "Иванов Παπάς 王",
        "m³·s⁻¹ ρ ≈ −3 😀",
    ]
    texts += ["".join(map(chr, range(start, start + 96))) for start in range(0, 0x300, 96)] + [
        "9" * 160,
        "ع" * 160,
    ]

    @settings(derandomize=True, max_examples=40, deadline=None)
    @given(st.text(max_size=40))
    def collect(text):
        texts.append(text)

    collect()
    bodies = [
        rf"x\parbox{{38mm}}{{\raggedright {breakable(text)}}} \hbox to0pt{{{latex_text(text)}\hss}}"
        for text in texts
    ]
    results = compile_documents(
        [Document(documents.sheet().preamble, body) for body in bodies], find_engine()
    )
    assert [
        (text, r.error, r.flaws) for text, r in zip(texts, results, strict=True) if r.error or r.flaws
    ] == []


def test_an_arabic_name_is_drawn_and_stays_searchable(course):
    course.generate(pdf=True)
    sheet = course.build / "sheets" / "008.tex"
    assert "حدّاد يوسف".encode("utf-16-be").hex() in sheet.read_text("utf-8")
    assert "008" in pages(sheet.with_suffix(".pdf"))[0]


@pytest.mark.parametrize("tex", ["embedded", "system"])
def test_a_tex_file_compiles_by_itself(course, tmp_path_factory, tex):
    if tex == "system" and not shutil.which("pdflatex"):
        pytest.skip("no TeX is installed on this machine")
    course.core(top='[portal]\nurl = "https://td.example.org"').generate()
    for source in (course.build / "sheets" / "008.tex", course.keys / "solutions" / "008.tex"):
        alone = tmp_path_factory.mktemp("alone")
        shutil.copy(source, alone)
        command = [find_engine(tex), "-interaction=batchmode", "-halt-on-error", "008.tex"]
        subprocess.run(command, cwd=alone, check=True, capture_output=True)
        assert "Exercice 4" in "".join(pages(alone / "008.pdf"))


def test_the_print_file_is_by_group_and_each_sheet_starts_on_a_front_side(course):
    course.write("specific-speed").generate(pdf=True)
    printed = pages(course.build / "print.pdf")
    assert [page.split("Matricule : ")[1][:3] if page else "" for page in printed] == [
        "007",
        "",
        "009",
        "",
        "008",
        "",
    ]


def test_markdown_keeps_html_as_text_and_sets_french_spacing():
    assert inline_html("<b>l'eau</b> : *oui* ?", "fr") == "&lt;b&gt;l’eau&lt;/b&gt;\xa0: <em>oui</em>\u202f?"


def test_long_names_and_titles_wrap_within_the_page(course):
    course.roster.write_text(
        f"id,name,group\n{'9' * 60},{'Ben Abderrahmane ' * 9},{'Groupe ' * 12}\n2,{'W' * 150},\n"
    )
    course.write(top='[portal]\nurl = "https://td.example.org"').generate()
    td = load_td(course.path)
    sheets = [Documents(td, issued).sheet() for issued in open_record(td).students.values()]
    assert [(r.error, r.flaws) for r in compile_documents(sheets, find_engine())] == [("", [])] * 2


def test_a_page_cut_from_a_batch_looks_as_if_compiled_alone(course):
    course.write("coupling").generate(pdf=True)
    td = load_td(course.path)
    documents = Documents(td, open_record(td).students["009"])
    for document, batched in (
        (documents.sheet(), td.sheet("009")),
        (documents.solution(), td.solution("009")),
    ):
        alone = compile_documents([document], find_engine())[0].pdf
        first, second = (
            [p.render(1.5).to_pil().tobytes() for p in pypdfium2.PdfDocument(f)] for f in (alone, batched)
        )
        assert first == second


@pytest.mark.parametrize(
    ("quick", "usual"),
    [
        (r"\tdlabels8{LABEL} LABEL", r"{\fontsize88\selectfont LABEL} LABEL"),
        (r"\textbf{a \itshape b} c", r"{\usefont{T1}{tdrm}{b}{n}a \usefont{T1}{tdrm}{b}{it}b\/} c"),
        (r"LABEL \tdlabels9{LABEL}", r"LABEL {\fontsize99\selectfont LABEL}"),
        ("Aà Tè Vé \\textbf{é} \\emph{l’Aé}", r"A\`a T\`e V\'e \textbf{\'e} \emph{l\textquoteright A\'e}"),
    ],
)
def test_the_preamble_s_shortcuts_print_as_latex_itself_does(documents, quick, usual):
    label = (
        r"20\textdegree{} $\mathbf{v}_{\mathit{i}^2} \leq \sum Q_{\text{m}}\mathrm{m}\mathsf{a}\mathtt{b}$"
    )
    made = [Document(documents.sheet().preamble, its.replace("LABEL", label)) for its in (quick, usual)]
    first, second = (
        pypdfium2.PdfDocument(result.pdf)[0].render(2).to_pil().tobytes()
        for result in compile_documents(made, find_engine())
    )
    assert first == second


def test_feedback_prints_the_working_behind_a_slip(course):
    course.write(each='data = "course"').generate()
    # 8 × (0.02 × 600/0.12)/(π² × 9.81 × 0.12⁵), with the fifth power where the fourth belongs
    grades = course.grade("id,1.K\n009,332060\n", pdf=True)
    first = pages(next((grades.results / "feedback").glob("009*.pdf")))[0]
    working = first.partition("Le calcul qui donne votre résultat")[2].partition("1b")[0]
    assert all(piece in working for piece in ("600", "9,81", "332"))


@pytest.mark.slow
def test_generate_counts_the_leaves_also_from_its_cache(course):
    course.core()
    assert [course.generate(pdf=True).leaves for _ in range(2)] == [6, 6]
    assert len(pages(course.build / "print.pdf")) == 12
    assert course.enrol(2).generate().leaves is None
