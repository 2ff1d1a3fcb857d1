from axe_playwright_python.sync_playwright import Axe

# Sorted out in the page, as handing the whole result over takes as long as the check.
_VIOLATIONS = """async () => (await axe.run({resultTypes: ["violations"], selectors: false})).violations
    .map(({id, nodes}) => [id, nodes[0].html.slice(0, 200)])"""


def assert_accessible(page, allowed=()):
    if not page.evaluate("'axe' in window"):
        page.evaluate(f"() => {{ {Axe().axe_script} \n}}")
    violations = [found for found in page.evaluate(_VIOLATIONS) if found[0] not in allowed]
    assert not violations, violations


def assert_fits_width(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
