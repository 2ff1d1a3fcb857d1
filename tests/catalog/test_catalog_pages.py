import html
import re
from urllib.parse import parse_qs, urlsplit

import pytest

from app.catalog.snapshot import Catalog
from app.components.registry import CATALOG_KINDS
from app.sizing.axis import parse_axis
from app.sizing.search import Criteria, select
from app.web.catalog import routes
from app.web.catalog.starters import starter_axis
from tests.helpers import catalog_with

US = {"cookie": "drive_units=us"}
ONE_OF_EACH = [
    *(("motors", name) for name in ("AM8022-0D", "MSK076C", "305015", "17HS6416")),
    *(("gearboxes", name) for name in ("260554", "PLE160-003")),
    *(("belts", name) for name in ("10 AT5/225", "ALPHA TORQUE 16 T5", "ALPHA linear 25 T5", "ALPHA V 10 T5")),
    *(("bearings", name) for name in ("623-2Z", "B7207-E-T-P4S", "V 10x16x22x10")),
    ("pulleys", "27 AT5/60-0"),
    ("screws", "16x50"),
    ("drive-units", "AGK-040 40x5"),
    ("worms", "A17Ü80"),
]


def listed(answer):
    return [html.unescape(name) for name in re.findall(r'<th scope="row"><a [^>]*>([^<]*)</a>', answer.text)]


@pytest.mark.parametrize("kind", CATALOG_KINDS)
def test_a_kind_lists_parts_whose_links_open(client, catalog, kind):
    answer = client.get(f"/catalog/{kind}")
    assert listed(answer) == [part.part for part in catalog.parts(kind)[:50]]
    link = html.unescape(re.search(r'<th scope="row"><a href="([^"]*)"', answer.text)[1])
    assert f"<h1>{catalog.parts(kind)[0].name}</h1>" in client.get(link, headers=US).text


def test_the_index_searches_every_kind(client):
    assert listed(client.get("/catalog?q=at5/36")) == [*["21 AT5/36-2", "27 AT5/36-2"] * 2, "36 AT5/36-2"]
    assert "No part matches" in client.get("/catalog?q=flux capacitor").text


def test_a_changed_filter_goes_into_the_address_and_back_to_the_first_page(client):
    assert 'name="offset"' not in client.get("/catalog/belts?offset=50&sort=part").text
    answer = client.post("/catalog/belts", data={"q": "", "profile": "T5", "sort": "part"}, follow_redirects=False)
    assert answer.headers["location"] == "/catalog/belts?profile=T5&sort=part"


def test_a_range_typed_in_us_units_keeps_its_meaning(client):
    typed = {"bore_mm.min": "1,9", "~bore_mm.min": "mm|"}
    answer = client.post("/catalog/bearings", data=typed, headers=US)
    # 1.9 in is 48.26 mm, and the next bore is 50 mm.
    assert {name[2:4] for name in listed(answer)} == {"50"}
    assert listed(client.get(answer.url)) == listed(answer)


def test_a_bad_range_is_shown_beside_its_field_and_lists_nothing(client):
    answer = client.get("/catalog/motors?mass_kg.max=heavy&q=msk")
    assert re.search(r'id="mass_kg.max"[^>]*aria-invalid[^>]*value="heavy"', answer.text)
    assert listed(answer) == [] and 'value="msk"' in answer.text


def test_many_series_are_typed_instead_of_chosen(client, monkeypatch):
    screws = [CATALOG_KINDS["screws"].record(part=f"P{n}", series=f"S{n}", lead_mm=5.0) for n in range(300)]
    monkeypatch.setattr(routes, "catalog_of", lambda request: Catalog({"screws": screws}))
    answer = client.get("/catalog/screws?series=s29")
    assert listed(answer) == ["P29"]
    assert re.findall(r'<option value="(S\d+)"', answer.text) == ["S29", *(f"S{n}" for n in range(290, 300))]


def test_an_offset_past_the_end_shows_the_last_page(client):
    assert len(listed(client.get("/catalog/belts?offset=9000"))) == 252 % 50


def test_figures_follow_the_unit_switch(client):
    assert "0.132 N·m" in client.get("/catalog/motors/part?part=305015").text
    assert "1.168 lbf·in" in client.get("/catalog/motors/part?part=305015", headers=US).text  # 8.851 lbf·in a N·m


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("motors/part?part=SGM7J-04A", "Derived from the rated figures"),
        ("motors/part?part=MSK040C", "0.6 of the stall torque"),
        ("motors/part?part=17HS6416", "with a supply of 24 V"),
        ("belts/part?part=10 AT5/300", "11 points, derived"),
    ],
)
def test_a_curve_says_what_it_rests_on(client, path, words):
    assert re.search(f'<figure class="chart"><svg.*{words}', client.get(f"/catalog/{path}").text, re.DOTALL)


@pytest.mark.parametrize("kind", CATALOG_KINDS)
def test_a_user_s_bare_part_has_its_pages_and_its_text_stays_text(client, catalog, monkeypatch, kind):
    shipped, text = catalog.parts(kind)[0], '<b>"A&B"</b> {{7*7}}'
    figures = {name: getattr(shipped, name) for name in CATALOG_KINDS[kind].required}
    part = CATALOG_KINDS[kind].record(part=text, manufacturer=text, series=text, description=text, **figures)
    own = catalog_with(**{kind: [part]})
    monkeypatch.setattr(routes, "catalog_of", lambda request: own)
    asked = {"part": text, "manufacturer": text}
    for path, query in (("", {"q": text}), (f"/{kind}", {"q": text}), (f"/{kind}/part", asked)):
        answer = client.get(f"/catalog{path}", params=query)
        assert answer.status_code == 200 and "<b>" not in answer.text and text in html.unescape(answer.text)
    assert client.get(f"/catalog/{kind}/use", params=asked, follow_redirects=False).status_code == 303


@pytest.mark.parametrize(("kind", "name"), ONE_OF_EACH)
def test_a_fully_rated_part_starts_in_an_axis_that_passes(catalog, kind, name):
    part = catalog.find(kind, name)
    (best,) = select(parse_axis(starter_axis(catalog, kind, part)), catalog, Criteria(limit=1)).candidates
    assert best.verdict == "pass" and part.part in str(best.axis)


@pytest.mark.parametrize(
    ("kind", "name", "entry"), [("gearboxes", "C913", "train.0.part"), ("motors", "EZ401U", "motor.part")]
)
def test_an_unrated_part_opens_in_the_wizard_unverified(client, kind, name, entry):
    answer = client.get(f"/catalog/{kind}/use", params={"part": name})
    address = urlsplit(str(answer.url))
    assert address.path == "/axis/components" and parse_qs(address.query)[entry] == [name]
    assert 'class="verdict unverified"' in answer.text and "aria-invalid" not in answer.text


def test_a_name_that_two_makers_share_starts_with_the_right_maker(catalog):
    twin = catalog.find("screws", "16x10").model_copy(update={"manufacturer": "Other"})
    both = Catalog({"motors": catalog.parts("motors"), "screws": [*catalog.parts("screws"), twin]})
    assert starter_axis(both, "screws", twin)["train"][0]["manufacturer"] == "Other"
    assert "manufacturer" not in starter_axis(both, "screws", both.find("screws", "16x50"))["train"][0]


def test_an_unknown_part_is_refused_with_a_suggestion(client):
    answer = client.get("/catalog/motors/part?part=MSK040", headers={"accept": "text/html"})
    assert answer.status_code == 404 and "MSK040C-0600" in answer.text
