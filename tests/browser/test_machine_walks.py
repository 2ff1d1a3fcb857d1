"""From a machine's picture to its order, by mouse and by keyboard, and what a page does when it gets no answer."""

import re

import pytest
from playwright.sync_api import expect

from app.web.wizard.questions import tiles
from tests.browser.checks import assert_accessible, assert_fits_width
from tests.browser.steps import next_step, press, type_into


def assert_complete(page):
    expect(page.locator("#verdict")).to_contain_text("Every check passes. The order is complete.")
    expect(page.locator(".missing, .tag.incomplete")).to_have_count(0)
    expect(page.locator("#commissioning")).to_contain_text("Load inertia at the motor")


def type_stroke_and_time(page):
    page.keyboard.type("800")
    page.keyboard.press("Tab")
    page.keyboard.type("2")


@pytest.mark.parametrize("title", [tile.title for tile in tiles()])
def test_every_machine_ends_in_a_complete_order(page, title):
    page.set_viewport_size({"width": 768, "height": 900})
    page.goto("/")
    page.get_by_role("navigation", name="Machines").get_by_role("link", name=re.compile(f"^{title}")).click()
    assert_accessible(page)
    for step in ("Motion", "Components", "Order"):
        next_step(page, step)
        page.evaluate("scrollTo(0, document.body.scrollHeight)")
        expect(page.locator("#standing .verdict")).to_be_in_viewport()
        assert_fits_width(page)
    assert_complete(page)


def test_a_horizontal_axis_takes_three_numbers_and_four_clicks(page):
    page.goto("/")
    page.get_by_role("link", name="Horizontal axis").click()
    expect(page.get_by_role("textbox", name="Moving mass")).to_be_focused()
    page.keyboard.type("35")
    next_step(page, "Motion")
    expect(page.get_by_role("textbox", name="Stroke")).to_be_focused()
    type_stroke_and_time(page)
    next_step(page, "Components")
    next_step(page, "Order")
    assert_complete(page)
    assert all(entry in page.url for entry in ("load.mass_kg=35", "job.stroke_mm=800", "job.move_time_s=2"))


def reach(page, name, key="Tab"):
    """Tab to the control with that text, and press it."""
    for _ in range(60):
        page.keyboard.press(key)
        if page.evaluate("document.activeElement.innerText").strip().startswith(name):
            return page.keyboard.press("Enter")
    raise AssertionError(f"the keyboard does not reach {name}")


def test_the_keyboard_alone_gets_there_with_no_violation_on_the_way(page):
    def arrive(step):
        page.wait_for_url(f"**/axis/{step}*")
        assert_accessible(page)

    page.goto("/")
    reach(page, "Horizontal axis")
    arrive("load")
    page.keyboard.type("35")
    reach(page, "Go on to the motion")
    arrive("motion")
    type_stroke_and_time(page)
    reach(page, "Go on to the components")
    arrive("components")
    reach(page, "Rack and pinion")
    expect(page.locator("#candidates h2")).to_contain_text("Rack and pinion")
    expect(page.get_by_role("button", name="Rack and pinion", exact=True).first).to_be_focused()
    reach(page, "Next: Order", "Shift+Tab")
    arrive("order")
    expect(page.locator("#order")).to_contain_text("Pinion")


def test_a_changed_number_keeps_focus_and_scroll(page):
    page.goto("/axis/components?machine=hoist&view.part=train.0")
    drum, before = page.locator('[id="train.0.diameter_mm"]'), page.locator("#concepts").inner_text()
    drum.focus()
    top = drum.bounding_box()["y"]
    assert page.evaluate("scrollY") > 0
    type_into(page, drum, "320")
    expect(drum).to_be_focused()
    assert page.locator("#concepts").inner_text() != before
    assert drum.bounding_box()["y"] == pytest.approx(top, abs=2)


def test_a_pressed_button_takes_its_new_words(page):
    page.goto("/axis/components?machine=hoist")
    for words in ("Unpin", "Pin"):
        press(page, page.locator("#motor-pin"))
        expect(page.locator("#motor-pin")).to_have_text(words)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ({"status": 200, "content_type": "text/html", "body": "<form><input name=user></form>"}, "perhaps a login"),
        ({"status": 422, "content_type": "application/json", "body": '{"detail": "<i>too long"}'}, "<i>too long"),
        ({"status": 429, "content_type": "text/html", "body": "<h1>Slow down</h1>"}, "answered 429"),
    ],
)
def test_a_foreign_answer_shows_a_message_and_loses_no_entry(page, answer, message):
    page.goto("/axis/load?machine=hoist")
    page.route("**/axis/load", lambda route: route.fulfill(**answer), times=1)
    mass = page.get_by_role("textbox", name="Mass on the hook")
    type_into(page, mass, "125")
    expect(page.locator("#outage")).to_contain_text(message)
    expect(mass).to_have_value("125")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#overview")).to_contain_text("125 kg")
    expect(page.locator("#outage")).to_be_hidden()
    expect(page.locator(".stale")).to_have_count(0)
