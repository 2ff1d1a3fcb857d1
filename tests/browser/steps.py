"""What a user does in the wizard."""

import re

from playwright.sync_api import expect


def _answered(page, action):
    with page.expect_response(lambda response: response.request.method == "POST"):
        action()
    expect(page.locator(".htmx-request, .htmx-swapping")).to_have_count(0)


def type_into(page, field, text):
    _answered(page, lambda: field.fill(text))


def choose(page, field, value):
    _answered(page, lambda: field.select_option(value))


def press(page, button):
    _answered(page, button.click)


def next_step(page, title):
    page.get_by_role("button", name=f"Next: {title}").click()
    expect(page).to_have_url(re.compile(f"/axis/{title.lower()}"))
    page.wait_for_load_state()


def walk_to_an_order_code(page, site=""):
    page.goto(f"{site}/")
    page.get_by_role("link", name="Horizontal axis").click()
    type_into(page, page.get_by_role("textbox", name="Moving mass"), "60 kg")
    next_step(page, "Motion")
    press(page, page.get_by_role("button", name="Speed"))
    type_into(page, page.get_by_role("textbox", name="Stroke"), "1 m")
    type_into(page, page.get_by_role("textbox", name="Top speed"), "0,6")
    next_step(page, "Components")
    press(page, page.get_by_role("button", name="Rexroth drive unit", exact=True))
    press(page, page.get_by_role("button", name="Choose drive 2"))
    press(page, page.get_by_role("button", name="Choose drive 1"))
    motor = page.locator(".candidates tr.chosen th div div div").last.inner_text()
    next_step(page, "Order")
    expect(page.locator("#check-motor h3")).to_contain_text(motor)
    expect(page.locator("#verdict")).to_contain_text("Every check passes")
    code = (
        page.locator(".order > li", has=page.get_by_text("Drive unit", exact=True)).locator(".order-code").inner_text()
    )
    assert re.match(r"A[OG]K-0\d\d-NN-1, \d+ mm/", code)
    return code


def enter(page, place, **entries):
    """Fill the fields under `place`, such as `train.0`, opening the folds that hide them."""
    for name, text in entries.items():
        field = page.locator(f'[id="{place}.{name}"]')
        if not field.is_visible():
            page.locator("details", has=field).locator("summary").click()
        is_select = field.evaluate("field => field.tagName") == "SELECT"
        (choose if is_select else type_into)(page, field, str(text))


def press_in(page, place, name):
    """`place` is the id of a section. Its own button comes before those of the parts within it."""
    press(page, page.locator(f'[id="{place}"]').get_by_role("button", name=name, exact=True).first)


def change(page, place):
    """Open a part's editor on the components step."""
    if page.locator(f'[id="{place}-edit"]').inner_text() == "Change":
        press(page, page.locator(f'[id="{place}-edit"]'))


def lay_out(page, name):
    if page.locator("#layout").get_attribute("open") is None:
        page.get_by_text("Lay out the train yourself").click()
    press_in(page, "layout", name)
