"""A browser's walk through nginx, set up as docs/operations.md says, under a sub-path and behind a password.

`make test-proxy` runs it.
"""

import re
import shutil
import subprocess
from contextlib import contextmanager

import httpx
import pytest
from playwright.sync_api import expect

from tests.browser.steps import walk_to_an_order_code
from tests.operations.using import ADMIN, import_motor
from tests.servers import ROOT, free_port, serving, wait_until_ready

PASSWORD = "open sesame"
TARGETS = "nodes => nodes.map(node => node.getAttribute('href') ?? node.getAttribute('action'))"


@contextmanager
def _nginx(program, folder, upstream):
    location = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/operations.md").read_text("utf-8"), re.DOTALL)[1]
    temporary = "".join(
        f"{use}_temp_path {folder}/{use};" for use in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    port, log = free_port(), folder / "nginx.log"
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/nginx.pid; events {{}} http {{ access_log off; {temporary} "
        f"server {{ listen 127.0.0.1:{port}; {location.replace('http://127.0.0.1:8000', upstream)} }} }}"
    )
    process = subprocess.Popen([program, "-e", log, "-c", folder / "nginx.conf"])
    try:
        wait_until_ready(f"http://127.0.0.1:{port}/drives", process, log)
        yield port
    finally:
        process.terminate()
        process.wait(60)


@pytest.fixture
def proxied(browser, tmp_path):
    if not (program := shutil.which("nginx") or shutil.which("/usr/sbin/nginx")):
        pytest.skip("nginx is not installed, so the walk through a proxy is skipped")
    with (
        serving(tmp_path, DRIVE_ROOT_PATH="/drives", DRIVE_PASSWORD=PASSWORD) as (upstream, _),
        _nginx(program, tmp_path, upstream) as port,
    ):
        yield port


def test_the_product_works_under_a_sub_path(browser, proxied):
    site, faults = f"http://127.0.0.1:{proxied}/drives", []
    with httpx.Client(base_url=site, trust_env=False, headers=ADMIN, timeout=60) as client:
        import_motor(client, "M-1")
        assert (
            client.post("/api/v1/order-codes/decode", json={"code": "x" * 2**21}).status_code == 422
        )  # not nginx's 413
    with browser.new_context(http_credentials={"username": "anyone", "password": PASSWORD}) as context:
        page = context.new_page()
        page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda sent: sent.url.startswith((f"{site}/", "data:", "blob:")) or faults.append(sent.url))

        def check_links():
            links = page.locator("a[href], form").evaluate_all(TARGETS)
            faults.extend(link for link in links if link and link.startswith("/") and not link.startswith("/drives/"))

        walk_to_an_order_code(page, site)
        expect(page.locator("#commissioning")).to_contain_text("Feed constant")
        check_links()
        page.get_by_role("button", name="US", exact=True).click()
        expect(page.get_by_role("button", name="US", exact=True)).to_have_attribute("aria-pressed", "true")
        expect(page).to_have_url(re.compile("/drives/axis/order"))
        for path in ("/projects", "/calculators", "/catalog/motors?q=M-1", "/catalog/motors/import"):
            page.goto(site + path)
            check_links()
        page.goto(f"{site}/docs")
        page.get_by_role("button", name=re.compile("GET.*healthz")).first.click()
        page.get_by_role("button", name="Try it out").click()
        page.get_by_role("button", name="Execute").click()
        expect(page.locator(".live-responses-table")).to_contain_text('"ok"')
    assert faults == []
