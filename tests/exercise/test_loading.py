"""An exercise may keep part of its code in modules beside its exercise.py."""

import pickle

import pytest

from tdgen.errors import TdgenError
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import fixed_variant
from tdgen.jobs.new import new_exercise

EXERCISE = """\
from tdgen.exercise import Between, Exercise
from .laws import scaled

ex = Exercise()
ex.given("x", "x", "", Between(1, 9), course=5)
ex.step("y", "y", "", scaled)
ex.number("y")
"""
LAWS = "def scaled(x):\n    return 2 * x\n"


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "templates" / "my-pump"
    folder.mkdir(parents=True)
    (folder / "exercise.py").write_text(EXERCISE)
    (folder / "laws.py").write_text(LAWS)
    return folder


def key(folder):
    exercise = pickle.loads(pickle.dumps(load_exercise(folder.name, folder.parents[1])))
    return fixed_variant(exercise).solve(exercise)["y"]


def test_an_edit_to_a_sibling_is_seen_at_once_and_leaves_no_bytecode(folder):
    assert key(folder) == 10
    (folder / "laws.py").write_text(LAWS.replace("2", "3"))
    assert key(folder) == 15
    assert sorted(path.name for path in folder.iterdir()) == ["exercise.py", "laws.py"]


def test_a_copy_has_siblings_of_its_own(folder, tmp_path):
    (folder / ".mypy_cache").mkdir()
    copy = new_exercise("copy", tmp_path, "my-pump")
    assert key(folder) == key(copy) == 10
    (copy / "laws.py").write_text(LAWS.replace("2", "4"))
    assert (key(folder), key(copy)) == (10, 20)


@pytest.mark.parametrize(
    ("file", "source", "said"),
    [
        ("laws.py", "\n\ndef scaled(x:\n", r"laws\.py, line 3: SyntaxError"),
        ("laws.py", "\nscaled = missing\n", r"laws\.py, line 2: NameError"),
        ("laws.py", "def scaled(x):\n    return x.size\n", r"laws\.py, line 2: AttributeError"),
        ("exercise.py", EXERCISE.replace(".laws", "laws"), r"exercise\.py, line 2: .* from \.laws import"),
        ("exercise.py", EXERCISE.replace(".laws", ".law"), r"exercise\.py, line 2: there is no law\.py"),
    ],
)
def test_a_fault_is_told_at_its_own_line(folder, file, source, said):
    (folder / file).write_text(source)
    with pytest.raises(TdgenError, match=said):
        key(folder)
