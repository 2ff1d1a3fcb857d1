import re

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.checks import assert_accessible, assert_fits_width
from tests.browser.steps import next_step, type_into
from tests.projects.steps import API, handling
from tests.reports.reading import pdf_text

NAME = "=1+1 #panic() <b>Line"
LAPTOP, TABLET = {"width": 1366, "height": 850}, {"width": 820, "height": 1100}


def inspect(page, heading):
    expect(page.get_by_role("heading", level=1)).to_contain_text(heading)
    page.wait_for_load_state()
    assert_fits_width(page)
    page.set_viewport_size(TABLET)
    assert_fits_width(page)
    assert_accessible(page)
    page.set_viewport_size(LAPTOP)


def click(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()
    page.wait_for_load_state()


def open_save(page):
    click(page, "Save")
    expect(page).to_have_url(re.compile("/projects/save"))
    page.wait_for_load_state()


def download(page, name, path):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    started.value.save_as(path)
    return path


def test_create_save_revise_compare_report_and_parts_list(page, tmp_path):
    page.goto("/projects")
    page.get_by_label("Project name").fill(NAME)
    click(page, "Create")
    click(page, "Add an axis", "link")
    type_into(page, page.get_by_label("Moving mass"), "60")
    next_step(page, "Motion")
    next_step(page, "Components")
    click(page, "Compare")
    inspect(page, "Drives for")
    expect(page.get_by_role("row", name="Price")).to_contain_text("Not known")
    code = page.get_by_role("row", name="Order codes").locator("td").nth(1).locator("code").first.inner_text()
    click(page, "Use this one: Drive 2", "link")
    expect(page.locator(".order-code").first).to_have_text(code)

    open_save(page)
    page.get_by_label("Axis name").fill("<b>Feed")
    page.get_by_label("Author").fill("Ana Müller")
    click(page, "Save")
    expect(page.get_by_text("Saved as revision 2.")).to_be_visible()
    expect(page.locator("#parts")).to_contain_text(code)

    click(page, "Edit <b>Feed", "link")
    type_into(page, page.get_by_label("Moving mass"), "65")
    next_step(page, "Motion")
    next_step(page, "Components")
    open_save(page)
    expect(page.get_by_label("Author")).to_have_value("Ana Müller")
    page.get_by_label("Note").fill("Heavier gripper")
    page.get_by_label("Note").press("Enter")
    inspect(page, NAME)
    expect(page.locator("#axes tbody tr")).to_have_count(1)

    click(page, "Changes in revision 3", "link")
    inspect(page, "From revision 2 to revision 3")
    expect(page.get_by_role("row", name="Moving mass")).to_contain_text(re.compile("60 kg.*65 kg"))
    click(page, "Side by side", "link")
    expect(page.locator("thead .name")).to_have_text(["<b>Feed, revision 2", "<b>Feed, revision 3"])
    click(page, "Open: <b>Feed, revision 3", "link")
    inspect(page, "<b>Feed")
    click(page, NAME, "link")

    report = pdf_text(download(page, "Report (PDF)", tmp_path / "report.pdf").read_bytes())
    assert all(words in report for words in (NAME, "Revision 3", "Heavier gripper", "Ana Müller", "65 kg"))
    book = load_workbook(download(page, "Parts list (XLSX)", tmp_path / "parts.xlsx"))
    assert code in [cell for row in book.worksheets[0].values for cell in row]
    assert code in download(page, "Parts list (CSV)", tmp_path / "parts.csv").read_text("utf-8-sig")

    file = download(page, "Export (JSON)", tmp_path / "project.json")
    page.goto("/projects/import")
    inspect(page, "Import a project")
    page.get_by_label("File").set_input_files(file)
    click(page, "Import")
    expect(page.locator("#history tr")).to_have_count(3)
    click(page, "Recheck", "link")
    inspect(page, "Revision 3 with today's catalog")
    page.goto("/projects?q=panic")
    inspect(page, "Projects")
    expect(page.get_by_role("link", name=NAME)).to_have_count(2)


def test_the_second_of_two_savers_is_told_and_loses_nothing(page, site):
    id = page.request.post(API, data={"name": "Shared", "axes": [handling()]}).json()["id"]
    other = page.context.new_page()
    for tab, mass in ((other, "41"), (page, "52")):
        tab.goto(f"{site}/projects/{id}/axes/0/edit")
        type_into(tab, tab.get_by_label("Moving mass"), mass)
        open_save(tab)
        tab.get_by_label("Note").fill(f"Now {mass}")
    click(other, "Save")
    expect(other.get_by_text("Saved as revision 2.")).to_be_visible()
    click(page, "Save")
    expect(page.locator("#conflict")).to_contain_text("Nothing was saved")
    expect(page.locator("#theirs").get_by_role("row", name="Moving mass")).to_contain_text(re.compile("30 kg.*41 kg"))
    expect(page.locator("#mine").get_by_role("row", name="Moving mass")).to_contain_text(re.compile("41 kg.*52 kg"))
    expect(page.get_by_label("On top of revision 2, in place of")).to_be_checked()
    inspect(page, "Save the axis in Shared")
    click(page, "Save")
    expect(page.locator("#history tr")).to_contain_text(["Now 52", "Now 41", "Revision 1"])
    assert page.request.get(f"{API}/{id}").json()["axes"][0]["load"]["mass_kg"] == 52
