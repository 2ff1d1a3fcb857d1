import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from app.web.wizard.presets import new_axis
from tests.browser.checks import assert_accessible, assert_fits_width
from tests.browser.steps import next_step, press, type_into, walk_to_an_order_code

OWN_TRAIN = "?" + urlencode(new_axis())


def mass_of(page):
    return page.get_by_role("textbox", name="Moving mass")


def test_four_steps_end_in_a_valid_order_code(page):
    code = walk_to_an_order_code(page)
    page.get_by_role("button", name=f"Copy {code}").click()
    assert page.evaluate("navigator.clipboard.readText()") == code
    page.goto("/")
    page.get_by_label("Order code or designation").fill(code.lower())
    page.get_by_role("button", name="Decode").click()
    expect(page.get_by_text("✓ Valid.")).to_be_visible()


def test_typing_over_an_unanswered_request_shows_the_last_entry(page):
    page.goto("/axis/load" + OWN_TRAIN)
    held = []
    page.route("**/axis/load", lambda route: held.append(route), times=1)
    with page.expect_request("**/axis/load"):
        mass_of(page).fill("7")
    type_into(page, mass_of(page), "75")
    expect(page.locator("#overview")).to_contain_text("75 kg")
    assert len(held) == 1


def test_the_start_page_goes_straight_to_ranked_drives(page):
    page.goto("/")
    page.get_by_label("Moving mass").fill("25")
    page.get_by_label("Direction").select_option("vertical")
    page.get_by_role("button", name="Find drives").click()
    expect(page.locator(".candidates tr.chosen")).to_contain_text("with brake")
    page.get_by_text("checks, with their working").click()
    check = page.locator("details.check", has_text="Holding brake")
    check.locator("summary").click()
    expect(check.locator(".working")).to_contain_text(re.compile(r"The limit is .+ Source: \w.+motor\.brake"))


def test_reload_back_and_a_shared_link_keep_the_entries(page):
    page.goto("/axis/load" + OWN_TRAIN)
    type_into(page, mass_of(page), "12,5")
    expect(page.get_by_text("= 12.5 kg")).to_be_visible()
    page.reload()
    expect(mass_of(page)).to_have_value("12,5")
    next_step(page, "Motion")
    press(page, page.get_by_role("button", name="Remove segment 4"))
    expect(page.locator("#cycle fieldset")).to_have_count(3)
    link = page.url
    page.go_back()
    expect(page.locator("#cycle fieldset")).to_have_count(4)
    page.go_back()
    expect(mass_of(page)).to_have_value("12,5")
    page.goto(link)
    expect(page.locator("#cycle fieldset")).to_have_count(3)
    expect(page.locator(".sketch")).to_contain_text("12.5 kg")


def test_nonsense_is_named_beside_its_field_and_kept(page):
    page.goto("/axis/load" + OWN_TRAIN)
    mass = mass_of(page)
    for text, cause in (("-5", "at least 0"), ("1,500", "1500"), ("3 m", "kg"), ("<b>x</b>", "number")):
        type_into(page, mass, text)
        expect(page.locator('[id="load.mass_kg-note"]')).to_contain_text(cause)
        expect(mass).to_have_value(text)
    press(page, page.get_by_role("button", name="Next: Motion"))
    assert "/axis/load" in page.url
    expect(mass).to_have_attribute("aria-invalid", "true")
    assert_accessible(page)


def test_results_follow_the_typing_and_the_focus_stays(page):
    page.goto("/axis/motion" + OWN_TRAIN)
    distance = page.get_by_label("Distance")
    type_into(page, distance, "600")
    # Each way: 0.6 m / 0.6 m/s + 0.6 / 3 s for the ramps, and a dwell of 1 s.
    expect(page.locator("#motion-charts .readings")).to_contain_text("4.4 s")
    expect(distance).to_be_focused()
    press(page, page.get_by_role("button", name="By time"))
    expect(page.get_by_label("Move time")).to_have_value("1.2")


def test_us_units_show_converted_and_leave_the_entries_alone(page):
    page.goto("/axis/motion" + OWN_TRAIN)
    page.get_by_role("button", name="US", exact=True).click()
    expect(page.get_by_label("Distance")).to_have_value("39.37")
    type_into(page, page.get_by_label("Time in s").first, "2")
    assert "cycle.0.distance_mm=1000&" in page.url
    type_into(page, page.get_by_label("Distance"), "6")
    page.get_by_role("button", name="Metric").click()
    expect(page.get_by_text("= 152.4 mm")).to_be_visible()


def test_a_chart_point_picks_a_drive_and_any_part_can_be_asked_about(page):
    page.goto("/axis/components" + OWN_TRAIN)
    press(page, page.get_by_role("button", name="Trade-off chart"))
    point = page.locator("#trade-off a").first
    motor = point.get_attribute("aria-label").rpartition(" + ")[2]
    point.focus()
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("pick.motor.part="))
    expect(page.locator("#check-motor h3")).to_contain_text(motor)
    page.get_by_text("Ask about a part").click()
    type_into(page, page.get_by_label("Why not this part?"), "SGM7J-A5A")
    expect(page.locator("#why-not .notice")).to_contain_text("SGM7J-A5A fails")


def test_when_nothing_fits_the_page_names_the_cause_and_a_way_out(page):
    page.goto("/")
    page.get_by_label("Speed").fill("3")
    page.get_by_label("Stroke").fill("3000")
    page.get_by_role("button", name="Find drives").click()
    expect(page.locator("#concept-drive_unit")).to_contain_text("Does not work")
    press(page, page.get_by_role("button", name="Rexroth drive unit", exact=True))
    expect(page.get_by_text("Nothing fits.")).to_be_visible()
    expect(page.locator(".obstacles")).to_contain_text("Drive unit: Speed")
    assert_accessible(page)
    page.locator("#candidates .notes a").first.click()
    expect(page.locator(".candidates tr.chosen")).to_be_visible()


def test_the_inertia_helper_fills_a_rotary_load(page):
    page.goto("/axis/load" + OWN_TRAIN)
    press(page, page.get_by_role("button", name="Rotary"))
    page.get_by_text("Work out the inertia from a solid").click()
    shown = page.locator("#solid strong").inner_text().split()[0]
    press(page, page.get_by_role("button", name="Use as the inertia"))
    assert float(page.locator('[id="load.inertia_kgm2"]').input_value()) == pytest.approx(float(shown), rel=1e-3)


SWAGGER_UIS_OWN = ("heading-order", "landmark-main-is-top-level", "landmark-no-duplicate-main", "landmark-unique")
PAGES = [
    "/",
    "/decode?code=C202N0280EZ401U",
    "/decode?code=nothing",
    "/calculators",
    "/docs",
    *(f"/axis/{step}{OWN_TRAIN}" for step in ("load", "motion")),
    # The other examples and calculators repeat these pages' templates and widgets.
    *(f"/examples/{name}" for name in ("actuator-translation", "gripper", "stober-c")),
    *(f"/calculators/{slug}" for slug in ("belt-selection", "worm", "inertia")),
]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path[:30])
def test_a_page_is_accessible_and_fits_a_tablet(page, path):
    page.set_viewport_size({"width": 768, "height": 1100})
    assert page.goto(path).ok
    if path == "/docs":
        expect(page.get_by_text("/api/v1/size")).to_be_visible()
    assert_fits_width(page)
    assert_accessible(page, SWAGGER_UIS_OWN if path == "/docs" else ())
