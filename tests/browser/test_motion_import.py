import math

from playwright.sync_api import expect

from tests.browser.checks import assert_accessible, assert_fits_width

AXIS = "load.kind=linear&load.mass_kg=42&cycle.0.kind=dwell&cycle.0.time_s=1&train.0.kind=drive_unit"
AXIS += "&train.0.part=auto&motor.part=auto"
# 100 mm each way at 1 Hz, so the peak acceleration is 0.1 · (2π)² = 3.95 m/s².
SINE = "Time (ms);Position\n" + "".join(f"{2 * i};{100 * math.sin(math.tau * i / 500):.2f}\n" for i in range(1001))


def figure(page, label):
    return page.locator(".trace-figures div", has_text=label).locator("dd")


def test_a_file_becomes_a_segment_of_the_axis(page):
    page.goto(f"/motion/import?{AXIS}")
    assert_accessible(page)
    file = {"name": "<b>feed.csv", "mimeType": "text/csv", "buffer": SINE.replace(".", ",").encode("utf-16")}
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Read the motion").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("<b>feed.csv")
    expect(page.get_by_role("alert")).to_contain_text("states no unit")

    page.get_by_label("Unit of the motion").fill("rev")
    expect(page.get_by_role("alert")).to_contain_text("the axis has a linear load")
    page.get_by_label("Unit of the motion").fill("mm")
    expect(figure(page, "Peak acceleration")).to_contain_text("3.9")
    expect(page.locator(".charts svg").last).to_contain_text("Raw")
    assert_accessible(page)

    page.get_by_label("Smoothing").fill("900 ms")
    expect(page.get_by_text("may be too small")).to_be_visible()
    page.get_by_label("Smoothing").fill("0,03")
    expect(figure(page, "Smoothing")).to_have_text("0.03 s")
    page.reload()
    expect(figure(page, "Smoothing")).to_have_text("0.03 s")
    page.set_viewport_size({"width": 820, "height": 1100})
    assert_fits_width(page)

    page.get_by_role("button", name="Add to the end of the cycle").click()
    page.wait_for_url("**/axis/motion?*")
    for entry in ("load.mass_kg=42", "cycle.0.kind=dwell", "cycle.1.kind=table", "cycle.1.smoothing_s=0.03"):
        assert entry in page.url
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_fault_in_pasted_cells_names_its_row(page):
    page.goto(f"/motion/import?{AXIS}")
    page.get_by_role("button", name="Read the motion").click()
    expect(page.get_by_role("alert")).to_contain_text("Choose a file")
    page.get_by_label("Or paste").fill("t [s]\tx [mm]\n0\t0\n2\t1\n1\t2\n")
    page.get_by_role("button", name="Read the motion").click()
    expect(page.get_by_role("alert")).to_contain_text("row 4: time runs backwards")
    expect(page.get_by_role("button", name="Use in the axis")).to_have_count(0)


def test_the_period_is_asked_and_a_stray_is_shown(page):
    positions = [0 if i == 60 else 150 - 100 * math.cos(math.tau * i / 200) for i in range(201)]
    page.goto(f"/motion/import?{AXIS}")
    page.get_by_label("Or paste").fill("Position [mm]\n" + "\n".join(f"{mm:.4f}" for mm in positions))
    page.get_by_role("button", name="Read the motion").click()
    expect(page.get_by_role("alert")).to_contain_text("give the sample period")
    page.get_by_label("Sample period").fill("5 ms")
    expect(figure(page, "Peak acceleration")).to_contain_text("3.9")
    expect(page.locator("#repaired tbody tr")).to_have_text("620.0000Left out")
    expect(page.locator(".charts svg").first).to_contain_text("Left out")
