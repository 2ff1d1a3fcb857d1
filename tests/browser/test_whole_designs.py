"""Whole designs, typed in from an empty axis."""

from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import expect

from app.web.wizard.presets import new_axis
from tests.browser.checks import assert_accessible
from tests.browser.steps import change, enter, lay_out, next_step, press_in
from tests.web.test_whole_axis import assert_whole


def parts_list(page):
    with page.expect_download() as download:
        page.get_by_role("link", name="Parts list (CSV)").click()
    return Path(download.value.path()).read_text(encoding="utf-8-sig")


def catalog_part(page, place, **entries):
    change(page, place)
    press_in(page, place, "Catalog part")
    enter(page, place, **entries)


def test_the_table_football_actuator_ends_in_a_parts_list(page):
    page.goto("/axis/load?" + urlencode(new_axis()))
    enter(page, "load", mass_kg=2, friction_coefficient=0)
    enter(page, "conditions", safety_factor="1,2")
    next_step(page, "Motion")
    press_in(page, "cycle.0", "By time")
    enter(page, "cycle.0", distance_mm=150, accel_time_s="", decel_time_s="", time_s=0.2)
    next_step(page, "Components")
    for place in ("amplifier", "load.guide"):  # the report sizes neither
        change(page, place)
        press_in(page, place, "None")
    lay_out(page, "Ball screw")
    catalog_part(page, "train.0", part="Carry Speed-line FBE 16x50", span_mm=663, inertia_kgm2="2.58e-4")
    press_in(page, "train.0", "+ Bearing")
    enter(page, "train.0.bearings.0", part="B71907-E-T-P4S", spacing_mm=52, load_distance_mm=76)
    lay_out(page, "+ Timing belt")
    catalog_part(page, "train.1", part="10 AT5/300", driver_teeth=22, driven_teeth=36, service_factor=2.9)
    lay_out(page, "+ Gearbox")
    catalog_part(page, "train.2", part="260551")
    catalog_part(page, "motor", part="305015")
    next_step(page, "Order")
    expect(page.locator("#findings")).to_contain_text("Recommended input speed")
    expect(page.locator("details.check", has_text="Recommended input speed")).to_contain_text("13\u202f255 rpm")
    listed = parts_list(page)
    for code in ("16x50", "B71907-E-T-P4S-UM", "AT5/300", "260551", "305015"):
        assert code in listed


def test_the_gripper_ends_in_a_parts_list_and_a_report(page):
    page.goto("/axis/load?" + urlencode(new_axis()))
    press_in(page, "load", "Gripper")
    enter(page, "load", acceleration_m_s2=0)
    next_step(page, "Motion")
    next_step(page, "Components")
    change(page, "train.0")
    enter(page, "train.0", lubricant="synthetic_oil")
    catalog_part(page, "motor", part="17HS6416D6L22P5.5-12", supply_voltage_v=24, microsteps=16)
    next_step(page, "Order")
    expect(page.locator("details.check", has_text="Grip force").first).to_contain_text("28.03 N")
    listed = parts_list(page)
    for code in ("A17Ü10", "626-2RSH", "17HS6416D6L22P5.5-12"):
        assert code in listed
    with page.expect_download() as download:
        page.get_by_role("link", name="Report (PDF)").click()
    assert Path(download.value.path()).read_bytes().startswith(b"%PDF")


def test_a_screw_axis_left_automatic_ends_in_a_whole_order(page):
    page.goto("/")
    page.get_by_label("Moving mass").fill("80")
    page.get_by_label("Stroke").fill("600")
    page.get_by_label("Stroke").press("Enter")
    page.wait_for_url("**/axis/components*")
    press_in(page, "concepts", "Ball screw")
    for place in ("load.guide", "train.0.support", "train.1", "amplifier"):
        expect(page.locator(f'[id="{place}"]')).to_contain_text("Search chooses")
    change(page, "motor")
    expect(page.locator("#stiffness")).to_contain_text("Natural frequency")
    assert_accessible(page)
    next_step(page, "Order")
    expect(page.locator("#verdict")).to_contain_text("Every check passes")
    expect(page.locator(".missing, .tag.incomplete")).to_have_count(0)
    assert_whole(parts_list(page))
