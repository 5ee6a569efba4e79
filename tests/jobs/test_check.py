"""`check` against exercises that are broken on purpose."""

import pytest

import tdgen

CODE = """from tdgen.exercise import Between, Claim, Exercise
ex = Exercise()
ex.given("flow", "Q", "L/s", Between(10, 90), course=50, step=1)
ex.given("head", "H", "m", Between(10, 90), course=20, step=1)
ex.step("P", "P", "kW", "rho*g*flow*head")
ex.number("P")
"""
TEXT = """# Power
A pump gives {{ show("flow") }} at {{ show("head") }}.

## question P
Calculate $P$.

## solution P
{{ work("P") }}

## mistake slip
A slip.
"""


def checked(folder, code=CODE, text=TEXT):
    own = folder / "templates" / "mine"
    own.mkdir(parents=True)
    (own / "exercise.py").write_text(code, "utf-8")
    (own / "fr.md").write_text(TEXT, "utf-8")
    (own / "en.md").write_text(text, "utf-8")
    return tdgen.check(["mine"], variants=20, home=folder)[0]


def test_a_sound_exercise_passes_with_its_figures(tmp_path):
    report = checked(tmp_path, CODE + 'ex.keep_if("head > 50")')
    assert (report.faults, report.variants) == ([], 20)
    assert 0.25 < report.rejection_rate < 0.75
    assert all(4.9 < power < 79.5 for power in report.answers["P"])
    assert report.copy_share < 0.2


def test_copying_pays_when_everybody_has_the_same_answer(tmp_path):
    assert checked(tmp_path, CODE.replace("Between(10, 90)", "Between(50, 50)")).copy_share == 1


@pytest.mark.parametrize(
    ("code", "fault"),
    [
        (CODE + 'ex.keep_if("head > 100")', "variant 1: the draw does not end"),
        (CODE.replace("flow*head", "flow*sqrt(head - 15)"), "an answer is not finite"),
        (CODE.replace("flow*head", "flow*head*1e308*1e308"), "not a finite number"),
        (CODE + 'ex.method("rough", P="1.1*P")', "course data: the honest method 'rough' fails P"),
        (CODE + 'ex.mistake("slip", P="1.001*P")', "the known mistake 'slip' passes P"),
        (CODE.replace('head")\nex.n', 'head", figures=1)\nex.n'), "the printed key fails P"),
        (CODE + 'ex.mistake("other", P="2*P")', "no section '## mistake other'"),
        (CODE.replace("flow*head", "flow*haed"), "exercise.py, line 5: 'haed' is not a parameter"),
        (CODE.replace("flow*head", "flow^2"), "exercise.py, line 5: the formula"),
        (CODE.replace('"rho*g*flow*head"', "lambda flow: flow.size"), "exercise.py, line 5: AttributeError"),
        (CODE + "ex.number(", "exercise.py, line 7: SyntaxError"),
        (CODE.replace("kW", "furlong"), "line 5: 'furlong' is not a known unit"),
    ],
)
def test_broken_code_is_a_fault(tmp_path, code, fault):
    assert fault in "\n".join(checked(tmp_path, code).faults)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        (' at {{ show("head") }}', "", "en.md: P needs 'head', which the statement does not print"),
        (' at {{ show("head") }}', '{% if v.head < 60 %} {{ show("head") }}{% endif %}', "needs 'head'"),
        ('work("P")', 'work("p")', "en.md, line 8: 'p' is not a parameter or a step. Did you mean 'P'?"),
        ('work("P") }}', 'work("P") }', "en.md, line 8"),
        ("Calculate $P$", '{{ show("P") }}', "would give an answer away"),
        ("$P$", r"$\nosuch$", "the en sheet does not compile: Undefined control sequence"),
        ("$P$", "$" + "P" * 90 + "$", "Overfull"),
        (
            "## solution P",
            "## solutoin P",
            "en.md, line 7: unknown section 'solutoin'. Did you mean 'solution'?",
        ),
    ],
)
def test_a_broken_text_is_a_fault(tmp_path, old, new, fault):
    assert fault in "\n".join(checked(tmp_path, text=TEXT.replace(old, new)).faults)
