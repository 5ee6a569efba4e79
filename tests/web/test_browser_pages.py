"""In Chromium: moving between exercises, the maths font, and axe-core on every student page."""

import os
import re
from importlib.util import find_spec

import pytest
from playwright.sync_api import expect

import tdgen
from tests.web.browsing import LAPTOP, PHONE, box, check_page, press, scan, turn_to
from tests.web.photographing import ON_A_PAGE, pages_of


def test_one_exercise_at_a_time_with_progress_and_the_time_left(course, serve, new_page, hours):
    course.core(top=f'[schedule]\ntimezone = "UTC"\ndeadline = {hours(49.5)}').generate()
    server, page, laptop = serve(), new_page(**PHONE), new_page(**LAPTOP)
    page.clock.install()
    scan(page, server, "007")
    expect(page.locator("h2:visible")).to_contain_text("Exercice 1")
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"Il reste 2\sj 1\sh"))
    page.clock.fast_forward("50:00:00")
    expect(page.get_by_role("timer")).to_have_text("Le délai est écoulé")

    page.context.set_offline(True)
    box(page, "1.P").fill("1")
    box(page, "1.P").press("Enter")
    page.keyboard.press("Enter")
    expect(page.locator("h2:visible")).to_contain_text("Exercice 2")
    box(page, "2.K").fill("2")
    expect(page.locator(".stepper .count")).to_have_text(["1", "1", "0", "0"])
    expect(page.locator(".stepper [aria-current]")).to_contain_text("Exercice 2")
    scan(laptop, server, "007")
    box(laptop, "1.P").fill("3")
    expect(laptop.locator("#saving")).to_contain_text("Brouillon enregistré")
    page.clock.fast_forward(5000)
    page.context.set_offline(False)
    expect(page.locator(".stepper .changed")).to_contain_text("Exercice 1")

    press(page, "Relire et rendre")
    expect(page.locator(".summary .typed")).to_have_text(["3", "2"])
    page.get_by_role("link", name="Question 3a").click()
    expect(page.locator('[id="question-3.proof"] h3')).to_be_in_viewport()
    for letter in server.key("007")["3.proof"].split():
        page.get_by_role("button", name=f"Ajouter {letter}").tap()
    assert page.locator(".ordering").bounding_box()["height"] < 1.1 * PHONE["viewport"]["height"]

    # The font's MATH table is what lets a bracket or a root grow.
    heights = page.evaluate(
        """async () => {
        await document.fonts.ready;
        document.querySelector("main").innerHTML =
            "<math><mo>(</mo><mspace height='60px'/><mo>)</mo></math><math><mo>(</mo><mi>x</mi></math>";
        document.querySelectorAll("math").forEach((math) => (math.style.fontFamily = "Portal Math"));
        const brackets = [...document.querySelectorAll("math > mo:first-child")];
        return brackets.map((mo) => mo.getBoundingClientRect().height);
        }"""
    )
    assert heights[0] > 3 * heights[1]


@pytest.mark.parametrize("script", [True, False])
def test_practice_allows_another_try_on_the_same_data(course, serve, new_page, script):
    course.generate()
    server, page = serve(), new_page(**PHONE, java_script_enabled=script)
    page.goto(server.url)
    box(page, "id").fill("007")
    box(page, "code").fill(server.code("007"))
    press(page, "Se connecter")
    page.goto(server.url + "practice/1")
    data = page.locator("table").inner_text()
    box(page, "1.K").fill("1")
    press(page, "Vérifier sans le corrigé")
    expect(page.locator('[id="status-1.K"]')).to_have_text("Faux")
    assert "Réponse attendue" not in page.content()
    box(page, "1.K").fill("2")
    press(page, "Corriger")
    right = page.locator("dd.typed").first.inner_text()
    press(page, "Réessayer sur les mêmes données")
    expect(box(page, "1.K")).to_have_value("2")
    assert page.locator("table").inner_text() == data
    box(page, "1.K").fill(right)
    press(page, "Vérifier sans le corrigé")
    expect(page.locator('[id="status-1.K"]')).to_have_text("Juste")


@pytest.fixture
def findings():
    """Of axe-core, with all its usual rules."""
    if not find_spec("axe_playwright_python"):
        assert not os.environ.get("CI"), "axe-playwright-python must be installed in CI"
        pytest.skip("axe-playwright-python is not installed")
    from axe_playwright_python.sync_playwright import Axe

    def find(page):
        check_page(page)
        violations = Axe().run(page).response["violations"]
        return [(page.url, its["id"], node["html"][:150]) for its in violations for node in its["nodes"]]

    return find


def test_axe_finds_nothing_on_any_student_page(course, serve, new_page, hours, findings):
    shown = 'show_marks = "submission"\nshow_solutions = "submission"'
    top = f'{ON_A_PAGE}[schedule]\ntimezone = "UTC"\ndeadline = {hours(0.5)}\n{shown}'
    course.enrol(1).core(top=top).generate(pdf=True)
    written = pages_of(course, "00001").answer({"1.K": "847", "1.P": "6 4"}).pictures[0]
    written.save(photo := course.folder / "photo.png")
    tdgen.scan(course.path, photo)
    (other := course.folder / "other.toml").write_text(
        course.path.read_text("utf-8").replace('"td"', '"b"'), "utf-8"
    )
    server, page, found = serve(other), new_page(**PHONE), []

    def look(*addresses):
        for address in addresses or [None]:
            if address is not None:
                page.goto(server.url + address)
            found.extend(findings(page))

    look("../", "../b/", "", "no-such-page")
    scan(page, server, "00001")
    page.get_by_text("Placer le point").first.click()
    box(page, "1.K").fill("1 ou 2")
    expect(page.locator("#saving")).to_contain_text("Brouillon enregistré")
    expect(page.locator("#saving")).to_have_css("opacity", "0")
    look()
    turn_to(page, "3.proof")
    page.get_by_role("button", name="Ajouter A").click()
    look("#exercise-2", "#exercise-3", "#exercise-4", "practice", "practice/1/5")
    press(page, "Corriger")
    expect(page.locator("#mark")).to_be_visible()
    look(None, "photo")
    box(page, "photo").set_input_files(photo)
    press(page, "Lire ma photo")
    expect(box(page, "1.K")).to_have_value("847")
    look()
    press(page, "Rétablir")
    press(page, "Relire et rendre")
    expect(page.locator(".summary .typed").first).to_have_text("1 ou 2")
    look()
    press(page, "Rendre mes réponses")
    look(None, "", *(f"results#exercise-{number}" for number in range(1, 5)))
    assert not found, "\n".join(map(str, found))
