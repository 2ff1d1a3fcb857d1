import re

from playwright.sync_api import expect

from app.paths import CATALOGS
from tests.browser.checks import assert_accessible, assert_fits_width


def test_find_a_gearhead_and_use_it_in_an_axis(page):
    page.goto("/catalog")
    assert_accessible(page)
    page.get_by_label("Search all kinds").press_sequentially("gp 42")
    page.get_by_role("link", name="All 34 parts").and_(page.locator("[href*=gearboxes]")).click()
    count, names = page.locator("#parts [role=status]"), page.locator("#parts tbody th a")
    page.get_by_text("Ranges", exact=True).click()
    page.get_by_label("Ratio from").fill("12")
    expect(count).to_have_text("31 parts")
    page.get_by_label("Ratio to").fill("19,5")
    expect(names).to_have_text(["203115", "203116", "203117"])
    expect(page.get_by_label("Ratio to")).to_be_focused()
    for _ in range(2):
        with page.expect_navigation():
            page.locator("thead").get_by_role("link", name="Ratio").click()
    page.reload()
    expect(names).to_have_text(["203117", "203116", "203115"])
    page.get_by_role("button", name="US", exact=True).click()
    expect(page.locator("thead")).to_contain_text("lbf·in")
    page.get_by_label("Rated output torque from").fill("70")  # the three have 7.5 N·m, which is 66.4 lbf·in
    expect(count).to_have_text("0 parts")
    page.get_by_label("Rated output torque from").fill("60")
    expect(count).to_have_text("3 parts")
    page.set_viewport_size({"width": 820, "height": 1000})
    assert_accessible(page)
    assert_fits_width(page)

    names.first.click()
    expect(page.get_by_role("heading", level=1)).to_have_text("maxon 203117")
    page.get_by_role("link", name="Use in an axis").click()
    expect(page).to_have_url(re.compile("/axis/components"))
    expect(page.locator('[id="train.0"]')).to_contain_text("203117")
    expect(page.locator(".verdict").first).to_contain_text("Pass")


def test_paging_choices_and_a_part_with_curves(page):
    rows = len((CATALOGS / "motors.yaskawa.csv").read_text("utf-8").splitlines()) - 1
    page.goto("/catalog/motors")
    page.get_by_role("link", name="Next").first.click()
    expect(page.locator(".pager").first).to_contain_text("51–100")
    page.get_by_label("Maker", exact=True).select_option("Yaskawa")
    expect(page.locator("#parts [role=status]")).to_have_text(f"{rows} parts")
    expect(page.get_by_label("Series").locator("option")).to_have_text(["Any", "SGM7A", "SGM7G", "SGM7J"])
    page.get_by_role("link", name="SGM7J-04A").click()
    expect(page.locator(".chart svg")).to_be_visible()
    expect(page.locator(".missing")).to_contain_text("Peak torque curve")
    page.set_viewport_size({"width": 820, "height": 1000})
    assert_accessible(page)
    assert_fits_width(page)
    page.go_back()
    expect(page.get_by_label("Maker", exact=True)).to_have_value("Yaskawa")
    expect(page.locator("#parts [role=status]")).to_have_text(f"{rows} parts")
