"""Compression, and what browsers may keep."""

import mimetypes
import re

import pytest

from tests.operations.using import AXIS

PLAIN = {"Accept-Encoding": "identity"}


@pytest.mark.parametrize("path", ["/", "/api/v1/catalog/motors", "/static/vendor/swagger-ui/swagger-ui.css"])
def test_pages_json_and_static_files_are_compressed_for_clients_that_take_it(client, path):
    packed, plain = client.get(path), client.get(path, headers=PLAIN)
    assert (packed.headers["Content-Encoding"], packed.headers["Vary"]) == ("gzip", "Accept-Encoding")
    assert packed.content == plain.content
    assert packed.num_bytes_downloaded < len(plain.content) / 2
    assert "Content-Encoding" not in plain.headers
    assert "Content-Encoding" not in client.get(path, headers={"Accept-Encoding": "br, gzip;q=0"}).headers


def test_small_answers_and_packed_files_go_as_they_are(client):
    workbook = client.get("/catalog/resistors/export.xlsx")
    for response in (client.get("/healthz"), client.post("/api/v1/size", json=AXIS), workbook):
        assert response.is_success and "Content-Encoding" not in response.headers


def test_a_static_file_is_kept_only_under_the_hash_of_its_content(client):
    addresses = re.findall(r'"(/static/[^"]+)"', client.get("/").text)
    assert len(addresses) > 3
    for address in addresses:
        assert "immutable" in client.get(address).headers["Cache-Control"]
    for of_another_version in ("/static/icon.svg?v=0123abcd", "/static/icon.svg"):
        assert client.get(of_another_version).headers["Cache-Control"] == "no-cache"


def test_a_static_file_is_revalidated_by_its_content_and_not_by_its_date(client):
    first = client.get("/static/js/page.js").headers
    assert client.get("/static/js/page.js", headers={"If-None-Match": first["ETag"]}).status_code == 304
    changed = {"If-None-Match": 'W/"0123abcd"', "If-Modified-Since": first["Last-Modified"]}
    assert client.get("/static/js/page.js", headers=changed).status_code == 200


def test_scripts_keep_their_type_whatever_the_system_says(client, monkeypatch):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
    assert client.get("/static/js/page.js").headers["Content-Type"].startswith("text/javascript")
