"""A key that is withheld shows nowhere else."""

import contextlib
import re
from html import unescape

import pytest

import tdgen
from tdgen.assignment.settings import Grading
from tdgen.exercise.questions import ChoiceQuestion, FormulaQuestion, NumberQuestion, ProofQuestion
from tdgen.grading.keys import typed_answers
from tdgen.grading.marker import mark_part
from tdgen.quantities import Cell
from tdgen.render.blocks import Working
from tdgen.render.exercise_text import ExerciseText
from tdgen.render.html.blocks import inline_html, mathml
from tdgen.web.exercises import corrections
from tdgen.web.exercises.forms import exercise_forms
from tdgen.web.exercises.withholding import withheld_from
from tdgen.web.rules import ignores_data

SHOWN_AT_ONCE = '[schedule]\nshow_marks = "submission"\nshow_solutions = "submission"'


def bare(html):
    """The letters and signs that a reader sees, but for the figures."""
    return "".join(unescape(re.sub(r"(?s)<svg.*?</svg>|<[^>]+>", "", html)).split())


def telltales(form, question):
    """What the worked solution says to give this key."""
    text = ExerciseText(form.part.exercise, form.solution, "fr", secret=False, drawings=False)
    if isinstance(question, ProofQuestion):
        true = [name for name, claim in question.claims.items() if not claim.false]
        sentences = [text.relation(name) for name in true if question.claims[name].relation]
        return [bare(inline_html(its, "fr")) for its in sentences or [text.sentence("claim", true[-1])]]
    if isinstance(question, ChoiceQuestion):
        return [bare(inline_html(text.word(question.key(form.solution)), "fr"))]
    if isinstance(question, FormulaQuestion | NumberQuestion):
        boxed = [
            its for its in text.blocks("solution", question.id) if isinstance(its, Working) and its.boxed
        ]
        whole = isinstance(question, NumberQuestion)
        return [bare(mathml(its.result if whole else its.result.partition("=")[2])) for its in boxed[-1:]]
    return [bare(inline_html(text.sentence("solution", question.id), "fr"))]


@pytest.mark.parametrize("name", [exercise["name"] for exercise in tdgen.list_exercises()])
def test_no_exercise_shows_a_withheld_key_elsewhere(open_portal, course, name):
    course.enrol(1)
    (form,) = exercise_forms(open_portal(name).site.current().edition, "00001")
    part = form.part

    def shown(labels, mistakes):
        """All the working, the expected answers, and the explanation of a paper with each mistake."""
        withheld, page = withheld_from(part, [part], labels, "fr"), ""
        for mistake in (None, *mistakes):
            with contextlib.suppress(tdgen.NoSolution):  # not on these data
                solution = form.solution.making(mistake) if mistake else form.solution
                cells = {
                    label: Cell(text) for label, text in typed_answers(part, form.variant, solution).items()
                }
                verdicts = mark_part(part, form.variant, cells, Grading())
                lines = corrections.corrected(form, verdicts, withheld, marks=True, key=True)
                page += "|".join(bare(f"{line.working}|{line.why}") + line.expected for line in lines)
        return page

    # Those that wait for the whole class, and for the other kinds one that practice could draw again.
    constant = [question for question in part.questions if ignores_data(part, question)]
    for question in constant or part.questions[:1]:
        mistakes = part.exercise.mistakes if constant else ()
        signs, page = telltales(form, question), shown({part.label(question)}, mistakes)
        assert signs and all(signs)
        assert not [sign for sign in signs if sign in page], question.id
        assert isinstance(question, ProofQuestion) or any(sign in shown((), ()) for sign in signs), (
            question.id
        )


def test_practice_keeps_the_formula_of_pitot_and_still_teaches_the_rest(open_portal):
    portal = open_portal("pitot")
    student = portal.student()
    page = student.post("practice/1/1", {"1.v2": "1"})
    assert "ρm−ρ" not in bare(page.text)
    assert portal.words(page).count("Réponse attendue") == 5 and page.text.count("<summary>Corrigé") == 3
    assert "s'affichera plus tard" in portal.words(page)
    portal.teacher().post("release", to="on")
    student.get("results")
    assert "ρm−ρ" in bare(student.post("practice/1/1").text)


def test_results_keep_it_while_an_extension_runs(open_portal, hours):
    portal = open_portal(
        "pitot", top=f'[schedule]\ndeadline = {hours(1)}\nextensions = {{ "008" = {hours(9)} }}'
    )
    student = portal.student()
    student.post("submit", portal.key("007") | {"1.formula": ""})
    portal.teacher().post("release", to="on")
    assert "ρm−ρ" not in bare(student.get("results").text) and "Corrigé" in student.text("results")
    portal.student("008").post("submit", {"1.v2": "1"})
    assert "ρm−ρ" in bare(student.get("results").text)


LAW = """
from tdgen.exercise import Between, Exercise
ex = Exercise()
ex.given("h", "h", "m", Between(1, 90), course=5, step=0.1)
ex.step("v", "v", "m/s", "sqrt(2*g*h)")
ex.step("w", "w", "m", "3*h")
ex.number("v")
ex.number("w")
"""
ASKS_IT = 'ex.formula("law", "v", "m/s", "sqrt(2*g*h)", over={"h": ("h", "m", 1.0, 9.0)})'


def test_neither_an_earlier_question_nor_another_exercise_nor_an_explanation_quotes_it(
    open_portal, course, monkeypatch
):
    for name, source in (("asks", LAW + ASKS_IT), ("uses", LAW)):
        folder = course.folder / "templates" / name
        folder.mkdir(parents=True)
        (folder / "exercise.py").write_text(source)
        asked = ["v", "w", "law"] if name == "asks" else ["v", "w"]
        sections = (f'## question {q}\n?\n## solution {q}\n{{{{ work("{q}") }}}}\n' for q in asked)
        (folder / "fr.md").write_text('# T\n{{ show("h") }}\n' + "".join(sections))
    monkeypatch.setattr(corrections, "explanation", lambda *_: r"Plutôt $v = \sqrt{2\,g\,h}$.")
    portal = open_portal("asks", "uses", top=SHOWN_AT_ONCE)
    student, answers = portal.student(), {"1.w": "1 ou 2", "2.w": "1 ou 2"}
    student.post("submit", answers)
    for page in (
        student.post("practice/1/1", answers),
        student.post("practice/2/1", answers),
        student.get("results"),
    ):
        assert "<msqrt>" not in page.text and "w=3h" in bare(page.text)
    for other in ("008", "009"):
        portal.student(other).post("submit", answers)
    assert "Plutôtv=2gh" in bare(student.get("results").text)
