"""The student's main path in Firefox, against the real command."""

import os
import shutil

import pytest

import tdgen
from tests.web.firefox import eventually, started
from tests.web.photographing import ON_A_PAGE, on_a_table, pages_of


@pytest.fixture
def firefox(tmp_path):
    if not (program := shutil.which("firefox-esr")):
        assert not os.environ.get("CI"), "firefox-esr must be installed in CI"
        pytest.skip("firefox-esr is not on the PATH")
    with started(program, tmp_path / "profile") as browser:
        yield browser


def test_from_the_qr_code_to_the_mark(course, serve, firefox):
    top = ON_A_PAGE + '[schedule]\nshow_marks = "submission"'
    course.enrol(1).write("operating-point", "suction-limit", top=top).generate(pdf=True)
    server = serve()
    key = server.key("00001")
    firefox.ask("Navigate", url=f"{server.url}#id=00001&code={server.code('00001')}")
    firefox.click("#sign-in button")

    written = pages_of(course, "00001").answer({"1.K": "847"}).pictures[0]
    # More pixels than the portal takes: the browser must shrink it.
    on_a_table(written).resize((4400, 5900)).save(photo := course.folder / "photo.jpg", quality=95)
    firefox.click("a[href$='/photo']")
    firefox.type("#photo", str(photo))
    firefox.click("#upload button")
    eventually(lambda: firefox.run("document.getElementById('box-1.K')?.value") == "847")
    firefox.click("header nav a")

    firefox.on('[name="1.K"]', "ElementClear")
    for label in [label for label in key if label.startswith("1.") and label != "1.P"]:
        firefox.type(f'[name="{label}"]', key[label])
    eventually(lambda: firefox.text('[id="echo-1.Q"]').endswith("L/s"))
    assert not firefox.on("#exercise-2", "IsElementDisplayed")
    firefox.click(".onward")
    for letter in key["2.proof"].split():
        firefox.click(f'[aria-label="Ajouter {letter}"]')
    for label in [label for label in key if label.startswith("2.") and label != "2.proof"]:
        firefox.type(f'[name="{label}"]', key[label])
    assert firefox.text("#answered") == str(len(key) - 1)
    assert firefox.run("[...document.fonts].map((font) => font.status)") == ["loaded"]

    firefox.click("#answers .primary")
    firefox.click('.summary a[href$="#question-1.P"]')
    firefox.type('[name="1.P"]', key["1.P"])
    firefox.click("#answers .primary")
    firefox.click("#hand-in .primary")
    firefox.click(".receipt .primary")
    assert firefox.text("#mark") == "20" and tdgen.grade(course.path, pdf=False).marks == {"00001": 20}
