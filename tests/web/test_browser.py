"""The student's and the instructor's paths in Chromium, against the real command."""

import os
import re
import shutil
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

import tdgen

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
LAPTOP = {"viewport": {"width": 1280, "height": 800}}
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--disable-quic",
]
expect.set_options(timeout=15_000)


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if not chromium:
        assert not os.environ.get("CI"), "chromium must be installed in CI"
        pytest.skip("chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def new_page(browser):
    """Any script error, breach of the content policy or outside request fails the test."""
    contexts, faults = [], []

    def make(**device):
        contexts.append(browser.new_context(**device))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
        page.on("request", lambda sent: sent.url.startswith("http://127.0.0.1:") or faults.append(sent.url))
        return page

    yield make
    for context in contexts:
        context.close()
    assert not faults


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def box(page, label):
    return page.locator(f'[name="{label}"]')


def scan(page, server, student_id):
    page.goto(f"{server.url}#id={student_id}&code={server.code(student_id)}")
    expect(page.locator("#id")).to_have_value(student_id)
    assert "#" not in page.url
    page.locator("#sign-in button").click()
    expect(page.locator("#answers")).to_be_visible()


def check_page(page):
    """It fits the screen, and a screen reader has a name for every control and picture."""
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    outline = page.locator("body").aria_snapshot()
    assert not re.findall(
        r"- (?:textbox|searchbox|radio|radiogroup|button|link|img)(?: \[.*|:.*)?$", outline, re.M
    )
    expect(page.locator("h1")).to_have_count(1)


def test_a_student_answers_every_kind_of_question_on_a_phone(course, serve, new_page):
    course.core(top='[schedule]\nshow_marks = "submission"').generate()
    server, page = serve(), new_page(**PHONE)
    key = server.key("007")
    scan(page, server, "007")
    check_page(page)

    box(page, "1.Q").fill("0,0735 m3/s")
    expect(page.locator('[id="echo-1.Q"]')).to_have_text("lu : 73,5 L/s")
    box(page, "1.K").fill(key["1.K"])
    page.get_by_text("Placer le point").first.tap()
    expect(page.get_by_text("pour répondre aux questions 1b et 1c.")).to_be_visible()
    graph = page.locator('[id="graph-1.Q"]')
    expect(graph.locator("[stroke-dasharray]")).to_have_count(1)
    graph.tap(position=place_by_the_printed_scales(graph, key["1.Q"], key["1.H"]))
    for label in ("1.Q", "1.H"):
        assert number(box(page, label).input_value()) == pytest.approx(number(key[label]), rel=0.02)

    first, second, *rest = key["3.proof"].split()
    false = min(set("ABCDEFGHIJ") - set(key["3.proof"]))
    for letter in (second, false, first, *rest):
        page.get_by_role("button", name=f"Ajouter {letter}").tap()
    page.get_by_role("button", name=f"Retirer {false}").tap()
    page.get_by_role("button", name=f"Monter {first}").press("Enter")
    expect(page.get_by_role("button", name=f"Monter {first}")).to_be_focused()
    expect(box(page, "3.proof")).to_have_value(key["3.proof"])

    words = {"series": "en série", "parallel": "en parallèle", "first": "la première"}
    for label in key.keys() - {"1.Q", "1.H", "3.proof"}:
        if box(page, label).count() == 1:
            box(page, label).fill(key[label])
        elif key[label] in words:
            page.locator(f'label:has([name="{label}"])', has_text=words[key[label]]).tap()
        else:
            page.locator(f'[name="{label}"][value="{key[label]}"]').check()
    check_page(page)
    press(page, "Relire et rendre")
    expect(page.locator("h1")).to_have_text("Relisez avant de rendre")
    check_page(page)
    page.get_by_role("button", name="Rendre mes réponses").dblclick()
    expect(page.locator("#receipt")).to_have_text(re.compile(r"\w{5}-\w{5}"))
    check_page(page)
    page.get_by_role("link", name="Voir mes résultats").click()
    expect(page.locator("#mark")).to_have_text("20")
    assert tdgen.grade(course.path, pdf=False).marks["007"] == 20

    page.get_by_role("link", name="Entraînement").click()
    page.get_by_role("link", name="Exercice 2").click()
    box(page, "2.K").fill("1")
    page.reload()
    expect(page.locator('[id="echo-2.K"]')).to_have_text("lu : 1 s²/m⁵")
    press(page, "Corriger")
    expect(page.locator("#mark")).to_have_text("0")
    check_page(page)

    scan(page, server, "008")  # a classmate borrows the phone
    expect(box(page, "1.K")).to_have_value("")


def test_every_exercise_fits_a_phone(course, serve, new_page):
    names = [exercise["name"] for exercise in tdgen.list_exercises()]
    course.enrol(1).write(*names, top='[schedule]\nshow_solutions = "submission"').generate()
    server, page = serve(), new_page(**PHONE)
    scan(page, server, "00001")
    check_page(page)
    page.locator(".entry input").first.fill("1")
    page.locator(".primary").click()
    page.wait_for_url("**/hand-in")
    page.locator(".primary").click()
    page.locator(".receipt .primary").click()
    expect(page.locator("section")).to_have_count(len(names))
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]


def number(text):
    return float(text.replace(",", "."))


def place_by_the_printed_scales(graph, flow, head):
    """Where a person would tap, going by the frame and the last number on each axis."""
    graph.scroll_into_view_if_needed()
    whole = graph.bounding_box()
    x, y = graph.evaluate(
        """(graph, [flow, head]) => {
        const ticks = (anchor) => [...graph.querySelectorAll(`text[text-anchor=${anchor}]`)]
            .map((text) => [Number(text.textContent.replace(",", ".")), text.getBoundingClientRect()])
            .filter(([value]) => !isNaN(value));
        const along = (ticks, value, centre) =>
            centre(ticks[0][1]) + (centre(ticks.at(-1)[1]) - centre(ticks[0][1])) * value / ticks.at(-1)[0];
        return [along(ticks("middle"), flow, (r) => r.x + r.width / 2),
                along(ticks("end"), head, (r) => r.y + r.height / 2)];
        }""",
        [number(flow), number(head)],
    )
    return {"x": x - whole["x"], "y": y - whole["y"]}


def test_a_draft_survives_a_reload_and_a_dropped_connection(course, serve, new_page):
    course.generate()
    server, page = serve(), new_page(**PHONE)
    scan(page, server, "007")
    box(page, "1.K").fill("111")
    box(page, "1.K").press("Enter")
    expect(box(page, "1.Q")).to_be_focused()
    expect(page.locator("#saving")).to_contain_text("Brouillon enregistré")
    page.context.set_offline(True)
    box(page, "1.Q").fill("222")
    press(page, "Relire et rendre")
    expect(page.locator("#saving")).to_contain_text("Pas de connexion")
    context = page.context
    page.close()
    context.set_offline(False)
    page = context.new_page()
    page.goto(server.url)
    expect(page.locator("#saving")).to_contain_text("Brouillon enregistré")
    assert page.evaluate("localStorage.length") == 0
    laptop = new_page(**LAPTOP)
    scan(laptop, server, "007")
    assert [box(laptop, label).input_value() for label in ("1.K", "1.Q")] == ["111", "222"]


def test_what_is_typed_before_the_script_arrives_is_saved(course, serve, new_page):
    course.write("specific-speed").generate()
    server, page, waiting = serve(), new_page(**PHONE), []
    scan(page, server, "007")
    page.route("**/answers.js*", lambda route: waiting.append(route))
    page.reload(wait_until="commit")
    box(page, "1.Ns_1").fill("111")
    page.locator('[name="1.coupling_1"][value="B"]').check()
    while not waiting:
        page.wait_for_timeout(20)
    waiting[0].continue_()
    expect(page.locator("#saving")).to_contain_text("Brouillon enregistré")
    laptop = new_page(**LAPTOP)
    scan(laptop, server, "007")
    expect(box(laptop, "1.Ns_1")).to_have_value("111")
    expect(laptop.locator('[name="1.coupling_1"][value="B"]')).to_be_checked()


def test_a_student_with_no_script_then_the_instructor(course, serve, new_page):
    course.write("operating-point", "suction-limit", top='language = "en"').generate(pdf=True)
    server, page = serve(), new_page(**PHONE, java_script_enabled=False)
    page.goto(server.url)
    page.get_by_label("Student id").fill("007")
    page.get_by_label("Personal code").fill(server.code("007"))
    press(page, "Sign in")
    with page.expect_download() as download:
        page.get_by_role("link", name="My sheet as a PDF").click()
    assert download.value.path().read_bytes() == (course.build / "sheets" / "007.pdf").read_bytes()
    for label, text in (server.key("007") | {"1.P": "12 or 13"}).items():
        box(page, label).fill(text)
    press(page, "Save the draft")
    expect(page.locator('[id="echo-1.P"]')).to_have_text("There is more than one number.")
    press(page, "Check and hand in")
    press(page, "Hand in my answers")
    expect(page.locator("h1")).to_have_text("Your answers are recorded")

    desk = new_page(**LAPTOP)
    desk.goto(server.url + "teacher")
    desk.get_by_label("Password").fill(server.password)
    press(desk, "Sign in")
    expect(desk.locator(".tiles dd").first).to_have_text("1 / 3")
    check_page(desk)
    desk.get_by_role("searchbox").fill("lefevre")
    expect(desk.locator("tbody tr:visible")).to_have_count(1)
    desk.get_by_role("button", name="Turn off").first.click()
    expect(desk.get_by_role("button", name="Turn on")).to_have_count(1)
    desk.get_by_role("link", name="To review").click()
    check_page(desk)
    desk.get_by_label("Credit").fill("0.5")
    desk.get_by_label("Comment").fill("Choose one value.")
    press(desk, "Save")
    expect(desk.locator("#settled")).to_contain_text("12 or 13")
    desk.get_by_role("link", name="Class").click()
    desk.get_by_text("Release the results").click()
    press(desk, "Release and close")
    with desk.expect_download() as download:
        desk.get_by_role("link", name="Marks (CSV)").click()
    assert "007,Lefèvre Zoé,G2,19.5,final" in download.value.path().read_text(encoding="utf-8")

    page.goto(server.url + "results")
    expect(page.locator("#mark")).to_have_text("19.5")
    expect(page.get_by_text("Choose one value.")).to_be_visible()

    desk.get_by_role("link", name="Lefèvre Zoé").click()
    check_page(desk)
    desk.get_by_text("Replace the code").click()
    press(desk, "Draw a new code")
    expect(desk.get_by_text("It replaces the one on the sheet.")).to_be_visible()
    page.reload()
    page.get_by_label("Student id").fill("007")
    page.get_by_label("Personal code").fill(desk.locator("#code").inner_text())
    press(page, "Sign in")
    expect(page.locator("header")).to_contain_text("Lefèvre Zoé")


def saved(page, label, text):
    with page.expect_response(lambda reply: f"{label}={text}" in (reply.request.post_data or "")):
        box(page, label).fill(text)
    expect(page.locator("#saving")).to_contain_text("Brouillon enregistré")


def test_two_devices_hand_in_what_the_student_saw(course, serve, new_page):
    course.write(top="[schedule]\nattempts = 3").generate()
    server, laptop, phone = serve(), new_page(**LAPTOP), new_page(**PHONE)
    scan(laptop, server, "007")
    saved(laptop, "1.K", "111")
    scan(phone, server, "007")
    saved(phone, "1.K", "222")
    press(laptop, "Relire et rendre")
    expect(laptop.locator("#saving")).to_contain_text("plus à jour")
    expect(box(laptop, "1.K")).to_have_value("222")
    expect(laptop.locator('[id="echo-1.K"]')).to_contain_text("222")
    expect(laptop.locator(".overtaken:visible")).to_contain_text("111")

    press(laptop, "Relire et rendre")
    expect(laptop.locator(".summary")).to_contain_text("222")
    saved(phone, "1.Q", "33")
    press(laptop, "Rendre mes réponses")
    expect(laptop.get_by_role("alert")).to_contain_text("vos réponses ont changé")
    press(laptop, "Rendre mes réponses")
    expect(laptop.locator(".receipt")).to_contain_text("Envoi n° 1")
    expect(laptop.locator(".summary .typed")).to_have_text(["222", "33"])

    # The phone loses the network, and its text grows old.
    phone.context.set_offline(True)
    box(phone, "1.K").fill("444")
    box(phone, "1.H").fill("55")
    expect(phone.locator("#saving")).to_contain_text("Pas de connexion")
    context = phone.context
    phone.close()
    laptop.goto(server.url)
    saved(laptop, "1.K", "666")
    context.set_offline(False)
    phone = context.new_page()
    phone.goto(server.url)
    expect(phone.locator(".overtaken:visible")).to_contain_text("444")
    check_page(phone)
    laptop.reload()
    for page in (phone, laptop):
        assert [box(page, label).input_value() for label in ("1.K", "1.Q", "1.H")] == ["666", "33", "55"]
    press(phone, "Rétablir")
    expect(phone.locator("#saving")).to_contain_text("Brouillon enregistré")
    laptop.evaluate("dispatchEvent(new Event('focus'))")
    expect(box(laptop, "1.K")).to_have_value("444")


def test_a_lost_reply_and_a_draft_kept_by_the_release_are_no_conflict(course, serve, new_page):
    course.generate()
    server, page = serve(), new_page(**PHONE)
    scan(page, server, "007")
    page.route("**/draft", lambda route: (route.fetch(), route.abort()))
    for text in ("1", "12"):
        with page.expect_event("requestfailed"):
            box(page, "1.K").fill(text)
    page.unroute("**/draft")
    page.route("**/draft", lambda route: route.abort())
    with page.expect_event("requestfailed"):
        box(page, "1.K").fill("123")
    page.goto(server.url + "practice")
    page.unroute("**/draft")
    page.evaluate(
        """() => {
        const key = localStorage.key(0);
        localStorage[key] = JSON.stringify({ ...JSON.parse(localStorage[key]), "1.Q": "9" });
        }"""
    )
    page.goto(server.url)
    expect(page.locator("#saving")).to_contain_text("Brouillon enregistré")
    press(page, "Relire et rendre")
    expect(page.locator(".summary .typed")).to_have_text(["123", "9"])


@pytest.mark.skipif(sys.platform != "linux", reason="limits the files of a running process")
def test_a_full_disk_is_told_to_everybody_and_the_portal_recovers(course, serve, new_page):
    import resource

    course.generate()
    server, page, desk = serve(), new_page(**PHONE), new_page(**LAPTOP)
    health = server.url.replace("/td/", "/healthz")
    scan(page, server, "007")
    saved(page, "1.K", "1")
    usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (0, usual[1]))
    box(page, "1.K").fill("2")
    expect(page.locator("#saving")).to_contain_text("Le serveur ne peut pas enregistrer")
    page.goto(server.url + "hand-in")
    press(page, "Rendre mes réponses")
    expect(page.locator("main")).to_contain_text("disque est peut-être plein")
    assert page.request.get(health).status == 503
    desk.goto(server.url + "teacher/")
    desk.get_by_label("Mot de passe").fill(server.password)
    press(desk, "Se connecter")
    expect(desk.locator(".notice")).to_contain_text(["le disque est plein", "007"])

    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)
    assert page.request.get(health).status == 200
    page.goto(server.url + "hand-in")
    press(page, "Rendre mes réponses")
    expect(page.locator(".summary .typed")).to_have_text(["2"])
    expect(page.locator("#receipt")).to_be_visible()
    desk.reload()
    expect(desk.locator(".notice")).to_have_count(0)
    server.stop()
    assert server.output.count("cannot record answers") == 1 and "007 tried to hand in" in server.output


def test_a_sign_in_outlives_the_browser_only_when_asked_to(course, serve, new_page):
    course.generate()
    server, page = serve(), new_page(**PHONE)
    for asked in (False, True):
        page.context.clear_cookies()
        for address, fields in (
            ("", {"id": "007", "code": server.code("007")}),
            ("teacher/", {"password": server.password}),
        ):
            page.goto(server.url + address)
            for name, text in fields.items():
                box(page, name).fill(text)
            page.get_by_label("Rester connecté").set_checked(asked)
            check_page(page)
            press(page, "Se connecter")
            expect(page.locator(".who")).to_be_visible()
        lasting = [cookie["name"] for cookie in page.context.cookies() if cookie["expires"] > 0]
        assert sorted(lasting) == (["tdgen_student", "tdgen_teacher"] if asked else [])
