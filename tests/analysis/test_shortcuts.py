"""Answers that need no work."""

import pytest

import tdgen
from scripts.shortcuts import shortcuts
from tdgen.analysis.shortcuts import Target, best_shortcut
from tdgen.cli.summaries import check_summary
from tdgen.exercise.folders import exercise_folders

LAZY = """from tdgen.exercise import *
ex = Exercise()
ex.given("size", "a", "m", Between(1, 900, log=True), course=2)
ex.given("heads", "H", "m", "[size, 2*size, 3*size]", course=(2, 4, 6))
ex.step("middle", "H_m", "m", "1.005*heads[1]")
ex.step("ratio", "r", "", "7 + size/1e5")
ex.step("area", "S", "m²", "3*size**2")
ex.let("shape", "'long' if size > 1.5 else 'short'")
ex.number("middle"), ex.number("ratio"), ex.number("area")
ex.choice("shape", ["long", "short"], shuffle=True)
"""
TEXT = (
    '# T\n{{ show("size") }}\n\n{{ table("heads") }}\n## words\n- long = long\n- short = court\n'
    + "".join(
        f"## question {name}\nQuoi ?\n## solution {name}\nAinsi.\n"
        for name in ("middle", "ratio", "area", "shape")
    )
)


def test_the_best_constant_is_the_one_in_most_bands():
    bands = [(1, 2), (1.5, 3), (1.8, 1.9), (2.5, 4), (7, 8)]
    best = best_shortcut([Target(frozenset(), [band]) for band in bands])
    assert (best.answer, best.share) == ("the constant 1.85", 0.6)


@pytest.mark.slow
def test_check_reports_the_shortcuts_of_any_exercise(tmp_path):
    (folder := tmp_path / "templates" / "lazy").mkdir(parents=True)
    (folder / "exercise.py").write_text(LAZY, "utf-8")
    (folder / "fr.md").write_text(TEXT, "utf-8")
    [report] = tdgen.check(["lazy"], variants=40, home=tmp_path)
    found = report.shortcuts
    assert (found["middle"].answer, found["middle"].share) == ("copying column 2 of heads", 1)
    assert found["ratio"].answer.startswith("the constant 7") and found["ratio"].share == 1
    assert found["shape"].answer == "the option 'long'"
    assert [name for name, its in found.items() if its.pays] == ["middle", "ratio", "shape"]
    assert "with no work, copying column 2 of heads earns middle in 100%" in "".join(check_summary(report))


@pytest.mark.slow
@pytest.mark.parametrize("name", exercise_folders())
def test_no_shortcut_pays_in_a_class_of_300(name):
    assert {question: its for question, its in shortcuts(name, 300).items() if its.excess > 0} == {}
