"""In Chromium: a lost connection, two devices, a full disk, a shared computer."""

import sys

import pytest
from playwright.sync_api import expect

from tests.web.browsing import LAPTOP, PHONE, box, check_page, press, scan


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
