import json

import pytest


def test_from_init_to_marks_with_no_tex_on_the_path(tdgen, tmp_path):
    tdgen("init")
    assert "print.pdf" in tdgen("generate", "td.toml", "--roster", "roster.csv", PATH="").stdout
    result = json.loads(tdgen("grade", "td.toml", "answer_keys/td1/key.csv", "--json", PATH="").stdout)
    assert [student["mark"] for student in result["students"]] == [20, 20, 20]
    assert (result["problems"], result["similar"]) == ([], [])
    assert len(list(tmp_path.glob("answer_keys/td1/trial/feedback/*.pdf"))) == 3
    assert "3 graded, 0 absent" in tdgen("grade", "td.toml", "answer_keys/td1/key.csv", "--no-pdf").stdout


def test_init_writes_a_fresh_seed_and_overwrites_nothing(tdgen, tmp_path):
    tdgen("init", "a"), tdgen("init", "b")
    first = (tmp_path / "a" / "td.toml").read_bytes()
    assert first != (tmp_path / "b" / "td.toml").read_bytes()
    assert "already exists" in tdgen("init", "a", status=2).stderr
    assert (tmp_path / "a" / "td.toml").read_bytes() == first


def test_solve_prints_json_or_a_worked_solution(tdgen):
    answers = json.loads(tdgen("solve", "operating-point", "--set", "length=600", "--json").stdout)["answers"]
    assert answers["Q"] == {"value": pytest.approx(73.61, abs=0.005), "unit": "L/s"}
    assert "A.N." in tdgen("solve", "coupling", "--language", "fr", PYTHONIOENCODING="ascii").stdout


def test_an_exercise_of_ones_own_is_listed_previewed_and_checked(tdgen, tmp_path):
    tdgen("new", "mine", "--from", "coupling")
    tdgen("new", "plain")
    assert {"name": "mine", "title": "Coupling two identical pumps"} in json.loads(
        tdgen("list", "--json").stdout
    )
    assert all((tmp_path / line).stat().st_size for line in tdgen("preview", "plain").stdout.splitlines())
    assert "copying earns" in tdgen("check", "mine", "plain", "--variants", "3").stdout
    (tmp_path / "templates" / "mine" / "exercise.py").write_text("\n1 / 0\n")
    assert "exercise.py, line 2" in tdgen("check", "mine", status=1).stdout
    assert "exercise.py, line 2" in tdgen("preview", "mine", status=2).stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("solve operating-pont", "Did you mean 'operating-point'?"),
        ("solve coupling --set static_head=900", "no solution"),
        ("solve coupling --set length", "no '='"),
        ("generate nowhere.toml --roster r.csv", "nowhere.toml: no such file"),
        ("grade answers.xlsx td.toml", "is not a TD file"),
        ("check nothing-like-it", "there is no exercise"),
        ("new ../out", "cannot name an exercise"),
    ],
)
def test_unusable_input_exits_with_2_and_a_message(tdgen, arguments, words):
    done = tdgen(*arguments.split(), status=2)
    assert words in done.stderr and not done.stdout


def test_help_and_list_import_nothing_heavy(tdgen):
    for command in ("--help", "list"):
        imported = {
            line.split()[-1] for line in tdgen(command, PYTHONPROFILEIMPORTTIME="1").stderr.splitlines()
        }
        assert "typer" in imported
        assert not imported & {"numpy", "scipy", "sympy", "matplotlib", "flask", "jinja2"}


def test_redirected_output_keeps_greek_letters_whatever_the_code_page(tdgen):
    assert "λ" in tdgen("solve", "operating-point", PYTHONIOENCODING="cp1252").stdout
    assert "π" in tdgen("solve", "π", status=2, PYTHONIOENCODING="cp1252").stderr
