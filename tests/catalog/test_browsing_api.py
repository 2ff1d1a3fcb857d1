import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.catalog.browse import Query, browse
from app.catalog.snapshot import Catalog
from app.components.gearboxes.record import Gearbox
from app.components.registry import CATALOG_KINDS
from app.model.parts import name_key
from app.paths import CATALOGS


def rows(pattern):
    texts = [path.read_text(encoding="utf-8") for path in sorted(CATALOGS.glob(pattern))]
    return [row for text in texts for row in csv.DictReader(text.splitlines())]


def names(client, kind, /, **query):
    answer = client.get(f"/api/v1/catalog/{kind}", params={"limit": 1000} | query)
    assert answer.status_code == 200, answer.text
    found = [item["part"] for item in answer.json()["items"]]
    more = len(found) == 1000 and "limit" not in query
    return found + (names(client, kind, **query | {"offset": query.get("offset", 0) + 1000}) if more else [])


def test_the_index_counts_every_kind(client):
    kinds = {kind["kind"]: kind for kind in client.get("/api/v1/catalog").json()["kinds"]}
    assert {name: kind["total"] for name, kind in kinds.items()} == {k: len(rows(f"{k}.*")) for k in CATALOG_KINDS}
    assert kinds["gearboxes"]["manufacturers"] == [
        "Bonfiglioli",
        "Harmonic Drive",
        "maxon",
        "Neugart",
        "STÖBER",
        "Varmec",
        "WITTENSTEIN alpha",
    ]
    assert {"name": "lead_mm", "label": "Lead", "type": "number", "unit": "mm", "choices": []} in kinds["screws"][
        "columns"
    ]


def test_pages_cover_a_kind_once(client):
    pages = [client.get(f"/api/v1/catalog/belts?offset={offset}").json() for offset in range(0, 300, 50)]
    assert [item["part"] for page in pages for item in page["items"]] == [row["part"] for row in rows("belts.*")]
    assert {page["total"] for page in pages} == {252} and len(pages[0]["items"]) == 50


@pytest.mark.parametrize(
    ("kind", "text", "found"),
    [
        ("motors", "msk 040 c", ["MSK040C-0600"]),
        ("motors", "R911306061", ["MSK040C-0600"]),
        ("motors", "200 w 4pole maxon 305015", ["305015"]),
        ("belts", "16660500", ["10 AT5/300"]),
        ("worms", "a17ü10", ["A17Ü10"]),
        ("gearboxes", "Stoeber c202", ["C202"]),
        ("gearboxes", "stober C202", ["C202"]),
        ("screws", "16 × 50", ["Carry Speed-line FBE 16x50"]),
        ("bearings", "6000", ["6000", "6000-2Z", "6000-2RSH", "J 25x32x25"]),
        ("motors", "%", []),
        ("motors", "'; DROP TABLE own_part", []),
    ],
)
def test_search_in_any_case_or_spacing(client, kind, text, found):
    assert names(client, kind, q=text) == found


def test_the_part_of_that_very_name_comes_first():
    catalog = Catalog({"gearboxes": [Gearbox(part=name) for name in ("XG 10", "G 100", "G 10")]})
    assert [part.part for part in browse(catalog, "gearboxes", Query("g10"))[1]] == ["G 10", "G 100", "XG 10"]


@given(
    st.lists(st.text(st.characters(exclude_categories=["Cc", "Cs"]), min_size=1, max_size=12), min_size=1, max_size=4)
)
def test_any_name_finds_its_own_part(texts):
    parts = [Gearbox(part=text) for text in texts]
    for part in parts:
        assert part in browse(Catalog({"gearboxes": parts}), "gearboxes", Query(part.part))[1] or not name_key(
            part.part
        )


def test_filters_agree_with_the_files(client):
    wanted = [
        r["part"] for r in rows("gearboxes.neugart.csv") if 5 <= float(r["ratio"]) <= 10 and float(r["mass_kg"]) <= 2
    ]
    assert wanted
    filters = {"ratio.min": "5", "ratio.max": "10", "mass_kg.max": "2000 g", "manufacturer": "neugart"}
    assert names(client, "gearboxes", **filters) == wanted
    assert names(client, "gearboxes", series="gp42c", ratio="12,25") == ["203115"]
    assert names(client, "motors", kind="DC") == [row["part"] for row in rows("motors.maxon.csv")]
    assert len(names(client, "motors", manufacturer="Rexroth")) == len(rows("motors.rexroth.csv"))


def test_a_part_without_the_figure_is_outside_its_range_and_last_in_its_order(client):
    stober = [row["part"] for row in rows("gearboxes.stober.csv")]
    assert not set(stober) & set(names(client, "gearboxes", **{"ratio.min": "0"}))
    rising, falling = (names(client, "gearboxes", sort=sort) for sort in ("ratio", "-ratio"))
    assert rising[-18:] == falling[-18:] == stober
    ratios = {row["part"]: float(row["ratio"]) for row in rows("gearboxes.*") if row.get("ratio")}
    assert (ratios[rising[0]], ratios[falling[0]]) == (min(ratios.values()), max(ratios.values()))


def test_names_sort_by_their_numbers(client):
    assert names(client, "worms", sort="part")[:5] == ["A17Ü2", "A17Ü4", "A17Ü5", "A17Ü7", "A17Ü9"]
    assert names(client, "motors", sort="-article_number")[-1].startswith("SGM7")


def test_an_empty_kind_can_be_browsed():
    query = Query("x", {"manufacturer": "y"}, {"ratio": (1, 2)}, "part")
    assert browse(Catalog({}), "gearboxes", query) == (0, [])


@pytest.mark.parametrize(
    ("path", "status", "field"),
    [
        ("engines", 404, "kind"),
        ("motors?limit=1001", 422, "limit"),
        ("motors?offset=-1", 422, "offset"),
        ("motors?sort=colour", 422, "sort"),
        ("motors?sort=peak_curve", 422, "sort"),
        ("motors?colour=red", 422, "colour"),
        ("motors?kind=diesel", 422, "kind"),
        ("motors?mass_kg.min=NaN", 422, "mass_kg.min"),
        ("motors?mass_kg.min=3 mm", 422, "mass_kg.min"),
        ("motors?mass_kg.min=3&mass_kg.max=2", 422, "mass_kg.max"),
        ("motors?q=" + "x" * 201, 422, "q"),
        ("motors/part", 422, "part"),
        ("motors/part?part=MSK999", 404, "part"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_refusal_names_the_field(client, path, status, field):
    answer = client.get(f"/api/v1/catalog/{path}")
    assert (answer.status_code, answer.json()["problems"][0]["field"]) == (status, field)


def test_a_part_says_where_each_figure_comes_from_and_what_it_lacks(client):
    def part(kind, name):
        return client.get(f"/api/v1/catalog/{kind}/part", params={"part": name}).json()

    belt = part("belts", "166 605 00")
    assert (belt["item"]["part"], belt["item"]["length_mm"]) == ("10 AT5/300", 300)
    assert [belt["basis"][name] for name in ("width_mm", "max_tension_n", "price")] == [
        "printed",
        "derived",
        "second-hand",
    ]
    assert {"ratio", "rated_torque_nm"} <= set(part("gearboxes", "C202")["missing"])
    servo = set(part("motors", "MSK040C")["missing"])
    assert {"peak_curve", "rated_torque_nm"} <= servo and not servo & {"step_angle_deg", "no_load_speed_rpm"}
    assert "max_speed_rpm" in part("bearings", "609-2RSH")["missing"]
    assert "dynamic_load_n" not in part("bearings", "J 10x16x10")["missing"]


def test_a_word_is_not_found_across_two_others(client):
    assert names(client, "pulleys", q="timing 42")
    assert names(client, "pulleys", q="gp 42") == []
