import io
import json
import math
import re

import pytest
from PIL import Image
from typer.testing import CliRunner

import tdgen
from tdgen.cli.app import app
from tdgen.jobs.export import export_moodle
from tdgen.storage.td_file import load_td
from tests.moodle.stand_in import as_csv, attempt, read_bank, report

NAMES = [exercise["name"] for exercise in tdgen.list_exercises()]
COURSE = 'data = "course"\n'


def only_question(course):
    [[question]] = read_bank(export_moodle(course.path, variants=1).files[0]).values()
    return question


@pytest.mark.parametrize(("name", "language"), [(n, ("fr", "en")[i % 2]) for i, n in enumerate(NAMES)])
def test_every_exercise_imports_and_its_key_earns_full_marks_on_both_sides(course, name, language):
    course.enrol(1).write(name, top=f'language = "{language}"').generate()
    question = only_question(course)
    for text, files in ((question.text, question.files), (question.solution, question.solution_files)):
        assert set(re.findall(r'src="@@PLUGINFILE@@/([^"]+)"', text)) == set(files)
        assert all(
            Image.open(io.BytesIO(data)).convert("L").getextrema() == (0, 255) for data in files.values()
        )
        assert "$" not in text and "<math" not in text and text.count(r"\(") == text.count(r"\)") > 0
        assert not any("{#" in formula for formula in re.findall(r"\\\(.*?\\\)", text, re.S))
    assert not re.search(r"\\|\$", "".join(o.feedback for gap in question.gaps for o in gap.options))
    assert question.fraction(question.right()) == 1
    assert question.fraction([""] * len(question.gaps)) == 0
    stored = json.loads((course.keys / "moodle.json").read_text())
    [gaps] = [its["gaps"] for its in stored["codes"].values()]
    for asked in load_td(course.path).parts[0].questions:
        weight = sum(
            g.weight for g, its in zip(question.gaps, gaps, strict=True) if its["question"] == asked.id
        )
        assert 20 * weight / sum(gap.weight for gap in question.gaps) == pytest.approx(asked.points, abs=0.01)
    row = attempt("s1@example.org", (question, question.right()), language=language)
    grades = course.grade(as_csv(report([row], language)))
    assert (grades.marks, grades.problems) == ({"00001": 20}, [])


def test_a_gap_has_the_tolerance_the_partial_band_and_the_wrong_unit(course):
    settings = "[exercise.question.Q]\nrelative = 0.02\npartial = { relative = 0.06, credit = 0.25 }"
    flow = only_question(course.write("operating-point", each=COURSE + settings)).gaps[1]
    # The course's answer is 73.61 L/s, or 265 m³/h.
    typed = ("73,61", "75,0", "72.2", "75,2", "69,3", "78,2", "0,0736", "265")
    assert [flow.credit(its) for its in typed] == [1, 1, 1, 0.25, 0.25, 0, 0.5, 0.5]
    assert flow.right == "73.61" and "unité" in flow.match("265").feedback


@pytest.mark.parametrize("language", ["fr", "en"])
def test_numbers_written_as_the_instruction_shows_are_read_in_every_interface(course, language):
    question = only_question(course.write(top=f'language = "{language}"', each=COURSE))
    [separator] = set(re.findall(r"\b12(.)5\b.* 2\1\de4", question.text))
    flow = question.gaps[1]
    assert [flow.credit(f"73{separator}6", interface) for interface in ("fr", "en", "ar")] == [1, 1, 1]
    assert flow.credit("73,6", "en") == 0


def test_words_do_not_run_together_on_import(course):
    course.path.write_text(
        f'id = "td"\ntitle = "A & <B> ]]> C"\nseed = "s"\n[[exercise]]\ntemplate = "suction-limit"\n{COURSE}'
    )
    [(category, [question])] = read_bank(export_moodle(course.path).files[0]).items()
    assert "/A & <B> ]]> C (td)/" in category
    assert "</h4>\n<p" in question.text and "</p>\n<p" in question.solution


@pytest.mark.parametrize(("total", "weights"), [(6, [2, 4]), (1.5, [1, 2])])
def test_weights_that_are_not_the_points_are_explained(course, total, weights):
    points = 'questions = ["K", "Q"]\nquestion = { K = { points = 1 }, Q = { points = 2 } }'
    question = only_question(course.write(top=f"total = {total}", each=COURSE + points))
    assert [gap.weight for gap in question.gaps] == weights
    assert ("est un coefficient" in question.solution) == (total == 1.5)


TWO_READINGS = """
from tdgen.exercise import Between, Exercise

ex = Exercise()
ex.given("height", "H", "m", Between(9, 11), course=10)
ex.step("head", "H_m", "m", "height + 2")
ex.step("pumps", "n", "", "head / 4")
ex.let("size", lambda head: "small" if head < 15 else "large")
ex.number("head")
ex.whole("pumps")
ex.choice("size", ["small", "large", "none"])
ex.formula("curve", "H_r", "m", "head + 1000 * Q", over={"Q": ("Q", "m3/s", 0.001, 0.01)})
ex.alternative("doubled", head="2 * height")
ex.alternative("not on this sheet", when="height > 50", head="4 * height")
"""
TWO_READINGS_TEXT = "# Deux lectures\n\n{{ show('height') }}\n" + "".join(
    [
        f"\n## {part} {name}\nx\n"
        for name in ("head", "pumps", "size", "curve")
        for part in ("question", "solution")
    ]
    + ["\n## words\n- small = petite\n- large = grande\n- none = aucune\n"]
)


def test_another_honest_reading_earns_full_marks_in_every_kind_of_gap(course):
    (folder := course.folder / "templates" / "two").mkdir(parents=True)
    (folder / "exercise.py").write_text(TWO_READINGS)
    (folder / "fr.md").write_text(TWO_READINGS_TEXT)
    question = only_question(course.write("two", each=COURSE))
    head, pumps, size, _, *values = question.gaps
    assert [head.credit(typed) for typed in ("12", "20", "20.3", "16", "40")] == [1, 1, 1, 0, 0]
    assert [pumps.credit(typed) for typed in ("3", "5", "4", "10")] == [1, 1, 0, 0]
    assert [option.credit for option in size.options] == [1, 1, 0]
    assert [gap.credit(str(float(gap.right) + 8)) for gap in values] == [1, 1]
    assert (head.right, pumps.right) == ("12", "3")


def test_a_known_mistake_has_its_credit_and_feedback(course):
    course.write("suction-limit", each=COURSE + "mistakes = { diameter_as_radius = 0.3 }")
    velocity = only_question(course).gaps[2]
    right = 4 * 0.012 / (math.pi * 0.1**2)
    assert (velocity.credit(str(right)), velocity.credit(str(right / 4))) == (1, 0.3)
    assert "rayon" in velocity.match(str(right / 4)).feedback


def test_a_known_mistake_explains_an_option(course):
    course.write("specific-speed", each=COURSE + "mistakes = { rule_reversed = 0.25 }")
    wrong, right = sorted(only_question(course).gaps[1].options, key=lambda option: option.credit)
    assert (wrong.credit, right.credit) == (0.25, 1) and "inversée" in wrong.feedback


def test_moodle_marks_a_formula_by_two_of_its_values(course):
    question = only_question(course.write("coupling", each=COURSE))
    flows = [float(q.replace("{,}", ".")) for q in re.findall(r"Pour \\\(Q = ([\d{,}]+)", question.text)]
    heads = [100 + 39847 * flow**2 for flow in flows]
    assert len(set(flows)) == 2 and question.gaps[1].weight == 0
    for gap, head in zip(question.gaps[2:4], heads, strict=True):
        assert (gap.credit(str(head)), gap.credit(str(1.1 * head))) == (1, 0)


def test_the_command_writes_a_category_for_each_exercise_without_a_roster(course):
    course.path.write_text(
        'id = "td"\ntitle = "Pompes & <réseaux> 1/2"\nseed = "s"\n[[exercise]]\ntemplate = "specific-speed"\n'
        f'points = 8\n[[exercise]]\ntemplate = "operating-point"\n{COURSE}',
        encoding="utf-8",
    )
    result = CliRunner().invoke(app, ["export", "moodle", str(course.path), "--variants", "3"])
    bank = read_bank(course.keys / "moodle.xml")
    assert result.exit_code == 0 and re.findall(r"maximum mark (\d+)", result.stdout) == ["8", "12"]
    assert [len({question.text for question in questions}) for questions in bank.values()] == [3, 1]
    assert all(name.startswith("$course$/top/Pompes & <réseaux> 1//2 (td)/") for name in bank)
    assert not course.build.exists()


def test_no_student_has_a_variant_of_the_bank(course):
    course.roster.write_text("id,name\n0,A\n1,B\nmoodle 0,C\n\x1emoodle 1,D\n", encoding="utf-8")
    course.generate()
    export_moodle(course.path, variants=2)
    issued = json.loads((course.keys / "issued.json").read_text(encoding="utf-8"))["students"]
    codes = json.loads((course.keys / "moodle.json").read_text())["codes"].values()
    assert len(issued) == 4 and len(codes) == 2
    assert not any(its["variant"]["data"] == s["variants"][0]["data"] for its in codes for s in issued)


def test_exporting_again_gives_the_same_file_and_keeps_every_code(course):
    def codes():
        return json.loads((course.keys / "moodle.json").read_text())["codes"]

    first, before = export_moodle(course.path, variants=2).files[0].read_bytes(), codes()
    assert export_moodle(course.path, variants=2).files[0].read_bytes() == first
    export_moodle(course.write(seed="another").path, variants=1)
    assert len(codes()) == 3 and all(codes()[code] == its for code, its in before.items())


def test_a_damaged_record_of_codes_is_never_overwritten(course):
    course.keys.mkdir(parents=True)
    (course.keys / "moodle.json").write_text("{")
    with pytest.raises(tdgen.TdgenError, match=r"moodle\.json: the file is damaged"):
        export_moodle(course.path, variants=1)
    assert (course.keys / "moodle.json").read_text() == "{" and not (course.keys / "moodle.xml").exists()


def test_a_size_limit_cuts_the_bank_into_files_that_import_alone(course):
    course.write("suction-limit")
    whole = export_moodle(course.path, variants=4).files[0]
    [(category, questions)] = read_bank(whole).items()
    limit = 0.6 * whole.stat().st_size
    files = export_moodle(course.path, variants=4, max_size=limit / 1e6).files
    assert sorted(course.keys.glob("*.xml")) == files and len(files) == 2
    assert all(path.stat().st_size <= limit for path in files)
    assert [question for path in files for question in read_bank(path)[category]] == questions
    with pytest.raises(tdgen.TdgenError, match="Raise --max-size"):
        export_moodle(course.path, variants=1, max_size=0.001)


@pytest.mark.parametrize("count", [0, 10**9])
def test_an_absurd_number_of_variants_is_refused(course, count):
    with pytest.raises(tdgen.TdgenError, match="Ask for 1 to 500"):
        export_moodle(course.path, variants=count)
