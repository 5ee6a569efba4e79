"""The tutorial is followed as written, and the reference is held against the code."""

import inspect
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import tdgen
import tdgen.exercise
from tdgen.exercise import Exercise, Plot, Sketch
from tdgen.exercise.folders import BUILT_IN
from tdgen.jobs.new import new_exercise

DOCS = Path(__file__).parents[2] / "docs"
TUTORIAL = (DOCS / "authoring.md").read_text(encoding="utf-8")
REFERENCE = (DOCS / "exercise-api.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"(?ms)^```(\w+) ?(\S*)\n(.*?)^```$", TUTORIAL)
FILES = {note.removeprefix("file="): text for _, note, text in BLOCKS if note.startswith("file=")}
NAME = "night-filling"


def write(home, name, text):
    (home / name).parent.mkdir(parents=True, exist_ok=True)
    (home / name).write_text(text, encoding="utf-8")


@pytest.fixture
def home(tmp_path):
    for name, text in FILES.items():
        write(tmp_path, name, text)
    return tmp_path


def test_the_example_is_sound_and_not_worth_copying(home):
    (report,) = tdgen.check([NAME], home=home)
    assert (report.faults, report.crowded, report.variants) == ([], [], 100)
    assert report.copy_share < 0.2


def test_the_example_has_the_answers_that_the_page_gives(home):
    answers = tdgen.solve(NAME, language="fr", home=home).answers
    stated = re.findall(r"\b([QPE]) = ([\d.]+) (L/s|kWh|kW)", TUTORIAL)
    assert {q: (float(figure), unit) for q, figure, unit in stated} == {
        q: (pytest.approx(answer["value"]), answer["unit"]) for q, answer in answers.items()
    }


def test_the_fault_that_the_page_shows_is_found(home):
    text = f"templates/{NAME}/fr.md"
    write(home, text, FILES[text].replace('{{ show("losses") }}', ""))
    (fault,) = (body.strip() for _, note, body in BLOCKS if note == "fault")
    assert f"course data: {fault}" in tdgen.check([NAME], variants=1, home=home)[0].faults


def test_the_commands_work_in_the_order_of_the_page(tmp_path):
    write(tmp_path, "roster.csv", "id,name\n1,Invented Student\n")
    for kind, note, text in BLOCKS:
        if note.startswith("file="):
            write(tmp_path, note.removeprefix("file="), text)
            (tmp_path / "templates" / NAME / "en.md").unlink(missing_ok=True)
        for command in text.splitlines() if kind == "sh" else ():
            arguments = [sys.executable, "-m", *shlex.split(command)]
            done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, encoding="utf-8")
            assert done.returncode == 0, f"{command}: {done.stdout}{done.stderr}"
    assert list((tmp_path / "build" / "td3").rglob("*.pdf"))
    assert list((tmp_path / "answer_keys" / "td3").rglob("*.pdf"))


def test_a_new_exercise_is_sound_as_it_comes(tmp_path):
    new_exercise("mine", tmp_path)
    (report,) = tdgen.check(["mine"], home=tmp_path)
    assert (report.faults, report.crowded, report.variants) == ([], [], 100)
    assert report.copy_share < 0.2
    # By hand: v = 0.025/0.017671 = 1.4147 m/s, and ΔH = 0.02 × 5333.3 × 0.10201 = 10.881 m.
    assert tdgen.solve("mine", home=tmp_path).answers["HMT"]["value"] == pytest.approx(50.881, abs=1e-3)


def test_the_reference_names_all_that_is_exported():
    assert [name for name in tdgen.exercise.__all__ if not re.search(rf"`{name}[`(]", REFERENCE)] == []


def test_the_reference_lists_the_kits_that_built_in_exercises_import():
    sources = "\n".join(path.read_text(encoding="utf-8") for path in BUILT_IN.glob("*/exercise.py"))
    kits = set(re.findall(r"from tdgen\.exercise\.(?:kits\.|(?!kits))(\w+) import", sources))
    for names in re.findall(r"from tdgen\.exercise(?:\.kits)? import (.+)", sources):
        kits |= {name.split()[0] for name in names.split(",")} - set(tdgen.exercise.__all__)
    assert kits == set(re.findall(r"`tdgen\.exercise\.kits\.(\w+)`", REFERENCE))


@pytest.mark.parametrize(("prefix", "kind"), [("ex", Exercise), ("plot", Plot), ("sketch", Sketch)])
def test_the_reference_gives_each_method_with_its_arguments(prefix, kind):
    documented = {
        name: arguments.replace("*", "").split(", ")
        for name, arguments in re.findall(rf"`{prefix}\.(\w+)\((.*?)\)`", REFERENCE)
    }
    internal = ("course_data", "upstream", "downstream", "texts")
    assert documented == {
        name: list(inspect.signature(method).parameters)[1:]
        for name, method in inspect.getmembers(kind, inspect.isfunction)
        if not name.startswith("_") and name not in internal
    }
