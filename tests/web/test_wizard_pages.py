import html
import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st

from app.sizing.examples import examples
from app.web.wizard.presets import STAGE_PRESETS, new_axis, new_machine
from tests.helpers import example, sized
from tests.web.wizard import downloaded, entries_at, pressed

MOTOR = {"part": "1FK2205-4AF"}
HTML = {"Accept": "text/html"}


@pytest.mark.parametrize("name", examples())
def test_an_example_passes_through_the_form_unchanged(client, name):
    opened = client.get(f"/examples/{name}")
    assert 'id="problems"' not in opened.text
    assert sized(downloaded(client, opened)) == sized(example(name))


@pytest.mark.parametrize(
    ("step", "name", "text", "cause"),
    [
        ("load", "load.mass_kg", "-60", "at least 0"),
        ("load", "load.mass_kg", "NaN", "number"),
        ("load", "load.mass_kg", "1e308", "at most"),
        ("motion", "cycle.0.accel_time_s", "5", "Cannot stand beside “Acceleration”"),
        ("components", "train.0.efficiency", "90", "at most 1"),
        ("components", "motor.part", "<b>MSK999", "nknown part"),
    ],
)
def test_nonsense_is_refused_beside_its_field_and_kept(client, step, name, text, cause):
    response = client.post(f"/axis/{step}", data=new_axis() | {name: text, "do": "next:order"})
    assert response.status_code == 422
    assert f'name="{name}"' in response.text and f'value="{html.escape(text)}"' in response.text
    assert cause in re.search(f'id="{name}-note" class="error">([^<]*)', response.text)[1]
    assert "<b>" not in response.text


def test_a_return_is_the_move_before_it_reversed(client):
    entries = new_axis() | {"cycle.0.force_n": "50", "cycle.2.payload_kg": "5"}
    out, _, back, _ = downloaded(client, client.get("/axis/motion", params=entries))["cycle"]
    assert out == {"kind": "move", "distance_mm": 1000, "max_speed_m_s": 0.6, "max_accel_m_s2": 3, "force_n": 50}
    assert back == {"kind": "move", "distance_mm": -1000, "max_speed_m_s": 0.6, "max_accel_m_s2": 3, "payload_kg": 5}


@pytest.mark.parametrize("law", [{}, {"cycle.0.law": "cycloidal"}, {"cycle.0.max_jerk_m_s3": "40"}])
def test_restating_a_move_keeps_its_motion(client, law):
    def figures(response):
        result = sized(downloaded(client, response) | {"train": [{"kind": "screw", "lead_mm": 10}], "motor": MOTOR})
        return [result.cycle_time_s, result.load["max_speed_m_s"], result.load["max_accel_m_s2"]]

    before = client.get("/axis/motion", params=new_axis() | law)
    by_time = client.post("/axis/motion", data=entries_at(before) | {"do": "by:cycle.0:time"})
    by_speed = client.post("/axis/motion", data=entries_at(by_time) | {"do": "by:cycle.0:speed"})
    assert "cycle.0.max_speed_m_s" not in entries_at(by_time) and "cycle.0.time_s" not in entries_at(by_speed)
    assert figures(by_time) == pytest.approx(figures(before), rel=1e-3) == figures(by_speed)


def test_a_pick_outlives_a_change_of_load_but_not_of_the_train(client):
    settled = pressed(client, new_axis(), "keep", "order")
    assert "Do not order this drive" in client.get("/axis/order", params=settled | {"load.mass_kg": "5000"}).text
    changed = client.post("/axis/components", data=settled | {"motor.brake": "true"})
    assert not [name for name in entries_at(changed) if name.startswith("pick.")]


def test_long_entries_travel_behind_a_short_link(client):
    dwells = {f"cycle.{n}.{name}": text for n in range(4, 300) for name, text in (("kind", "dwell"), ("time_s", "0.1"))}
    response = client.post("/axis/motion", data=new_axis() | dwells)
    assert len(str(response.url)) < 100
    assert len(downloaded(client, response)["cycle"]) == 300
    assert client.get("/axis/motion?stashed=0123456789abcdef01234567", headers=HTML).status_code == 404


@pytest.mark.parametrize(
    ("referer", "target"),
    [
        ("http://localhost/axis/load?load.mass_kg=3", "/axis/load?load.mass_kg=3"),
        ("http://localhost//elsewhere.invalid/", "/elsewhere.invalid/"),
        ("", "/"),
    ],
)
def test_the_unit_switch_stays_on_the_site(client, referer, target):
    visitor = TestClient(client.app, base_url="http://localhost")  # keeps the cookie from the other tests
    response = visitor.post("/units", data={"units": "us"}, headers={"Referer": referer}, follow_redirects=False)
    assert response.headers["location"] == target


_PATHS = [
    "cycle",
    "cycle.0",
    "cycle.2",
    "cycle.4.segments",
    "train",
    "train.0",
    "train.1",
    "train.1.bearings.0",
    "motor",
]
_ACTIONS = [
    *(f"{verb}:{path}" for verb in ("add", "remove", "copy", "up", "down", "unlink", "bearing") for path in _PATHS),
    *(f"mode:{path}:{mode}" for path in _PATHS for mode in ("auto", "part", "own")),
    *(f"segment:{path}:{kind}" for path in _PATHS[:4] for kind in ("move", "return", "run", "repeat", "table")),
    *(f"{verb}:{name}" for verb in ("stage", "mechanism") for name in STAGE_PRESETS),
    *(
        "load:rotary",
        "load:gripper",
        "by:cycle.0:time",
        "by:cycle.1:speed",
        "solid:add",
        "body",
        "load:crank",
        "pick:0",
        "page:x",
        "unpick",
        "keep",
        "release",
        "details",
        "way:segments",
        "way:throughput",
        "concept:best",
        "machine:hoist",
        "edit:train.0",
        "edit:motor",
        "swap:motor:0",
        "view:sort:-life",
    ),
]


@settings(max_examples=16)
@given(
    st.sampled_from([new_axis(), new_machine("conveyor")]),
    st.lists(st.sampled_from(_ACTIONS), min_size=1, max_size=5),
    st.sampled_from(["load", "motion", "components", "order"]),
)
def test_no_order_of_buttons_breaks_a_page(client, entries, actions, step):
    for action in actions:
        response = client.post(f"/axis/{step}", data=entries | {"do": action}, headers=HTML, follow_redirects=False)
        assert response.status_code in (303, 404, 422)
        if response.is_redirect:
            entries = dict(parse_qsl(urlsplit(response.headers["location"]).query))
    assert client.get(f"/axis/{step}", params=entries).status_code == 200
