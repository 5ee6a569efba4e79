"""What the browser tests do on a page."""

import re

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
LAPTOP = {"viewport": {"width": 1280, "height": 800}}


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def box(page, label):
    return page.locator(f'[name="{label}"]')


def turn_to(page, label):
    """The exercise that has this question."""
    page.locator(".stepper a").nth(int(label.partition(".")[0]) - 1).click()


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
