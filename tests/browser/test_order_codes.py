from playwright.sync_api import expect


def test_a_decoded_stem_is_completed_on_the_order_step(page):
    page.goto("/decode?code=1fk2104-6af")
    expect(page.get_by_text("Only a stem")).to_be_visible()
    page.get_by_role("link", name="Use in an axis").click()
    page.get_by_role("button", name="Next: Order").click()
    order = page.locator("#order")
    expect(order).to_contain_text("1FK2104-6AF00-0MA0")
    order.locator("li", has_text="1FK2104").get_by_text("Options of this code").last.click()
    order.get_by_label("Shaft", exact=True).select_option("key")
    expect(order).to_contain_text("1FK2104-6AF00-1MA0")
    page.reload()
    expect(order).to_contain_text("1FK2104-6AF00-1MA0")
    expect(order.get_by_label("Shaft", exact=True)).to_have_value("key")
