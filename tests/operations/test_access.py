import logging
from base64 import b64encode

import pytest
from fastapi.testclient import TestClient

from app.settings import Settings
from tests.helpers import ADMIN_TOKEN
from tests.operations.using import ADMIN, AXIS, client_for

HTML = {"Accept": "text/html"}
PASSWORD = "grüne: Wiese"
PROXY = "127.0.0.2"


@pytest.fixture(scope="module")
def site(tmp_path_factory, small_catalog):
    folder = tmp_path_factory.mktemp("access")
    return lambda **settings: client_for(Settings(data_dir=folder, admin_token=ADMIN_TOKEN, **settings))


def _hosts_let_in(client, hosts):
    return [host for host in hosts if client.get("/api/v1/examples", headers={"Host": host}).is_success]


def test_by_default_only_names_that_no_stranger_can_own_are_answered(client):
    own = ["localhost:8000", "127.0.0.1", "[::1]:80", "192.0.2.7:8000", "CAD-Server", "drives.internal", "pc.local."]
    others = ["drives.example.com", "127.0.0.1.example.com", "localhost.example.com", "a b", "localhost/x", ""]
    assert _hosts_let_in(client, own + others) == own
    refused = client.get("/", headers={"Host": "drives.example.com", **HTML})
    assert refused.status_code == 400
    assert "drives.example.com; add it to DRIVE_ALLOWED_HOSTS" in refused.text
    assert client.get("/healthz", headers={"Host": "drives.example.com"}).status_code == 200


def test_a_list_of_hosts_replaces_the_default(site):
    listed = ["drives.example.com:8443", "a.plant.example.org", "localhost"]
    others = ["cad-server", "xdrives.example.com", "xplant.example.org", "192.0.2.7"]
    assert _hosts_let_in(site(allowed_hosts="Drives.example.com, *.plant.example.org"), listed + others) == listed
    assert _hosts_let_in(site(allowed_hosts="*"), others) == others


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Origin": "http://localhost"}, 200),
        ({"Origin": "https://drives.example.com", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Origin": "http://cad:81", "X-Forwarded-Host": "cad:81"}, 200),
        ({"Origin": "http://localhost:81"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": "http://localhost", "Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
    ],
)
def test_posts_from_other_sites_are_refused(client, headers, status):
    assert client.post("/api/v1/size", json=AXIS, headers=headers).status_code == status
    assert client.post("/units", data={"units": "metric"}, headers=headers).status_code == status
    assert client.get("/api/v1/examples", headers=headers).status_code == 200  # a link from another site


def test_a_password_closes_everything_but_the_health_check(site):
    client = site(password=PASSWORD)
    for path in ("/", "/static/icon.svg", "/openapi.json", "/api/v1/examples", "/healthz/../", "/missing"):
        refused = client.get(path)
        assert (refused.status_code, refused.headers["WWW-Authenticate"][:5]) == (401, "Basic")
    assert client.get("/healthz").status_code == 200
    assert client.get("/api/v1/examples", auth=("anyone", PASSWORD)).status_code == 200
    assert client.get("/api/v1/examples", headers=ADMIN).status_code == 200
    assert client.get("/api/v1/examples", auth=("anyone", PASSWORD[:-1])).status_code == 401
    for wrong in (b"Basic", b"Basic !", b"Basic \xfc", b"Bearer ", b"Bearer wrong", b"Bearer \xfc"):
        assert client.get("/api/v1/examples", headers={"Authorization": wrong}).status_code == 401


def test_a_user_header_counts_only_from_a_trusted_proxy(site, caplog):
    app = site(user_header="X-Remote-User", trusted_proxies=f"{PROXY}/32").app
    proxy, other = (TestClient(app, client=(address, 1)) for address in (PROXY, "127.0.0.3"))
    with caplog.at_level(logging.INFO, "app"):
        signed_in = {"X-Remote-User": "anna", "X-Forwarded-For": "192.0.2.7"}
        assert proxy.get("/api/v1/examples", headers=signed_in).status_code == 200
    assert "anna@192.0.2.7 GET /api/v1/examples 200" in caplog.text
    assert proxy.get("/api/v1/examples").status_code == 403
    assert other.get("/api/v1/examples", headers={"X-Remote-User": "anna", "X-Forwarded-For": PROXY}).status_code == 403


def test_a_sub_path_works_whether_or_not_the_proxy_strips_it(site):
    client = site(root_path="drives/")
    assert 'href="/drives/static/css/base.css' in client.get("/drives").text
    for prefix in ("", "/drives"):
        assert client.get(f"{prefix}/healthz").status_code == 200
        assert client.get(f"{prefix}/static/icon.svg").status_code == 200
        assert client.post(f"{prefix}/api/v1/size", json=AXIS).status_code == 200
        assert 'href="/drives/static/css/base.css' in client.get(f"{prefix}/static/missing", headers=HTML).text


def test_names_and_passwords_may_come_in_utf_8_or_latin_1(site, caplog):
    app = site(user_header="X-Remote-User", password=PASSWORD).app
    names = []

    async def as_sent(scope, receive, send):  # the test client would recode the header
        await app(scope := scope | {"headers": [*scope["headers"], header]}, receive, send)
        names.append(scope.get("drive.user"))

    proxy = TestClient(as_sent, client=("127.0.0.1", 1))
    for encoding in ("utf-8", "latin-1"):
        header = b"x-remote-user", "Jürgen Voilà".encode(encoding)
        with caplog.at_level(logging.INFO, "app"):
            assert proxy.get("/static/icon.svg").status_code == 200
        header = b"authorization", b"Basic " + b64encode(f"anyone:{PASSWORD}".encode(encoding))
        assert proxy.get("/static/icon.svg").status_code == 200
    assert names == ["Jürgen Voilà", None] * 2
    assert caplog.text.count("Jürgen%20Voilà@127.0.0.1") == 2


@pytest.mark.parametrize("root", ["/tools/drives", "/catalog"])
def test_every_redirect_is_a_path_with_the_sub_path_once(site, root):
    client = site(root_path=root)
    client.follow_redirects = False
    for prefix in ("", root):
        for path in ("/projects", "/catalog/motors", "/api/v1/examples", "/axis/load"):
            assert client.get(f"{prefix}{path}/?q=%C3%BC").headers["Location"] == f"{root}{path}?q=%C3%BC"
        assert client.get(f"{prefix}/examples/thk-horizontal").headers["Location"].startswith(f"{root}/axis/")
        came_from = {"Referer": f"https://drives.example.com{root}/docs"}
        assert client.post(f"{prefix}/units", headers=came_from).headers["Location"] == f"{root}/docs"
        live = client.post(f"{prefix}/axis/load", data={"do": "go:motion"}, headers={"HX-Request": "true"})
        assert live.headers["HX-Redirect"].startswith(f"{root}/axis/motion")


def test_pages_and_refusals_carry_the_security_headers(client):
    for path in ("/", "/missing", "/static/icon.svg"):
        headers = client.get(path, headers=HTML).headers
        assert "default-src 'self'" in headers["Content-Security-Policy"]
        assert "unsafe" not in headers["Content-Security-Policy"]
        assert headers["X-Content-Type-Options"] == "nosniff"


def test_the_log_has_one_line_a_request_without_query_or_token(client, caplog):
    with caplog.at_level(logging.INFO, "app"):
        client.get("/decode%0Aforged?code=secret-design", headers=ADMIN)
    (line,) = [record.getMessage() for record in caplog.records if record.name.startswith("app")]
    assert line.startswith("testclient GET /decode%0Aforged 404 ")
    assert "secret" not in line and ADMIN_TOKEN not in line


def test_a_proxys_request_id_is_kept_if_it_is_plain(client):
    def identity(sent):
        return client.get("/healthz", headers={"X-Request-ID": sent}).headers["X-Request-ID"]

    assert identity("0f3a-77b1-c2") == "0f3a-77b1-c2"
    assert len({identity("<b>not plain</b>"), identity("<b>not plain</b>")}) == 2


@pytest.mark.parametrize("headers", [{}, HTML])
def test_an_unexpected_error_gives_a_request_id_and_no_trace(client, monkeypatch, headers):
    monkeypatch.setattr("app.web.start.routes.examples", lambda: 1 / 0)
    failed = TestClient(client.app, raise_server_exceptions=False).get("/", headers=headers)
    assert failed.status_code == 500
    assert f"its log has the cause under {failed.headers['X-Request-ID']}" in failed.text
    assert "division" not in failed.text.lower() and "Traceback" not in failed.text
