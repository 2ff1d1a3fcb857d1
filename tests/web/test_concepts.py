"""The components and order steps: what the search chooses, what is pinned, and the list of alternatives."""

import re

import pytest

from app.sizing.design import design, parse_job
from app.web.shared.entries import under
from app.web.wizard.findings import findings
from app.web.wizard.presets import new_axis, new_machine
from tests.helpers import example, shipped_catalog, sized
from tests.web.wizard import document, entries_at, pressed, words

LIFT, HEAVIER = new_machine("lift"), {"load.mass_kg": "150"}
JOB = {
    "load": {"kind": "linear", "mass_kg": 30, "incline_deg": 90, "friction_force_n": 20, "friction_coefficient": 0.005},
    "cycle": [
        segment
        for way in (400, -400)
        for segment in ({"kind": "move", "distance_mm": way, "time_s": 1.5}, {"kind": "dwell", "time_s": 1})
    ],
}


def components(client, entries):
    return client.get("/axis/components", params=entries).text


def states(page):
    return dict(re.findall(r'<div class="part[^"]*" id="([^"]+)".*?class="tag state[^"]*">([^<]+)', page, re.DOTALL))


def drive(client, entries):
    axis = document(client, pressed(client, entries, "keep"))
    return axis["train"][0]["part"], axis["motor"]["part"]


def test_the_step_opens_on_the_designs_concepts_and_its_first_drive(client):
    concepts = design(parse_job(JOB), shipped_catalog()).concepts
    page, best = components(client, LIFT), concepts[0].candidate
    assert re.findall(r'<article[^>]+id="concept-(\w+)"', page) == [concept.mechanism for concept in concepts]
    assert drive(client, LIFT) == (best.axis["train"][0]["part"], best.axis["motor"]["part"])
    assert re.search(r'<tr class="(\w*)" id="drive-', page)[1] == "chosen"
    assert set(states(page).values()) == {"Search chooses"}


def test_the_order_step_and_the_advice_pin_nothing(client):
    order = client.get("/axis/order", params=LIFT)
    assert entries_at(order) == LIFT and "chooses again when you change the job" in order.text
    assert drive(client, LIFT | HEAVIER) != drive(client, LIFT)
    back = pressed(client, LIFT, "open:advice")
    assert under(back, "pick.") and "Pinned" not in states(components(client, back)).values()


def test_an_option_of_a_code_pins_the_drive(client):
    page = client.get("/axis/order", params=LIFT).text
    name, value = re.search(r'name="(pick\.motor\.options\.\w+)".*?<option value="([^"]+)"', page, re.DOTALL).groups()
    axis = document(client, pressed(client, LIFT | {name: value}, "", "order"))
    assert axis["motor"]["options"] == {name.rpartition(".")[2]: value}
    assert (axis["train"][0]["part"], axis["motor"]["part"]) == drive(client, LIFT)


def test_a_pinned_part_stays_while_the_others_follow_the_job(client):
    screw, motor = drive(client, LIFT)
    pinned = pressed(client, LIFT, "mode:train.0:part")
    assert [path for path, state in states(components(client, pinned)).items() if state == "Pinned"] == ["train.0"]
    quicker = drive(client, pinned | {"job.supply": "230"})
    assert quicker[0] == screw and quicker[1] != motor
    assert pressed(client, pinned, "mode:train.0:auto") == LIFT | {"concept": "screw"}


def test_unpinning_forgets_what_the_search_had_set_and_keeps_what_was_typed(client):
    typed = new_axis() | {"train.0.overtravel_mm": "2 in", "motor.manufacturer": "Bosch Rexroth"}
    picked = pressed(client, typed, "keep")
    loose = pressed(client, picked, "mode:train.0:auto")
    assert loose["motor.part"] == picked["pick.motor.part"]
    freed = pressed(client, loose, "release")
    assert {name: text for name, text in freed.items() if not name.endswith(".mode")} == typed


@pytest.mark.parametrize("path", ["motor", "load.guide", "amplifier"])
def test_a_part_is_swapped_for_one_that_works(client, path):
    opened = pressed(client, LIFT, f"edit:{path}")
    action, label = re.search(
        r'value="(swap:[^"]+)" aria-label="Swap for ([^"]+)"', components(client, opened)
    ).groups()
    before, after = (sized(document(client, one)) for one in (LIFT, pressed(client, opened, action)))
    labels = [{part.path: part.label for part in sizing.components} for sizing in (before, after)]
    assert labels[1][path] == label != labels[0][path] and after.verdict != "fail"
    assert labels[1]["train.0"] == labels[0]["train.0"]


def test_a_makers_gear_unit_replaces_the_gearbox(client):
    geared = pressed(client, new_axis("rotary"), "stage:stober")
    assert document(client, geared)["train"] == [{"kind": "gearbox", "part": "auto", "manufacturer": "STÖBER"}]
    assert "train.1.kind" not in pressed(client, geared, "stage:gearbox")


def test_the_table_sorts_by_a_column_and_leaves_out_near_twins(client):
    def powers(**view):
        page = components(client, LIFT | {"view.all": "true"} | view)
        return [float(re.search(r"([\d.]+) W", words(row))[1]) for row in re.findall('id="drive-.*?</tr>', page, re.S)]

    ranked = powers()
    assert len(set(ranked)) > 1 and powers(**{"view.sort": "-power"}) == sorted(ranked, reverse=True)
    assert "near-twin" in components(client, LIFT)


def test_a_remedy_keeps_the_machine(client):
    page = components(client, new_machine("index-table") | {"job.move_time_s": "0.02", "concept": "gearbox"})
    address = re.search(r'smallest change that helps.*?href="([^"]+)"', page, re.DOTALL)[1].replace("&amp;", "&")
    assert "machine=index-table" in address and "Nothing fits" not in client.get(address).text


def test_findings_come_worst_first_each_with_something_to_do():
    found = findings(sized(example("gripper")))
    verdicts = [finding.check.verdict for finding in found]
    assert verdicts == sorted(verdicts, key=["fail", "unverified", "warn"].index) and "unverified" in verdicts
    advice = {finding.check.id: finding.advice for finding in found}
    assert "Ask the maker" in advice["motor.axial_load"] and "lose steps" in advice["motor.pull_out_margin"]


def test_a_concept_releases_a_chosen_drive_but_not_a_motor_pinned_on_its_own(client):
    edited = pressed(client, pressed(client, LIFT, "keep"), "edit:train.0")
    assert edited["motor.part"] != "auto" and pressed(client, edited, "concept:best") == LIFT
    assert pressed(client, pressed(client, LIFT, "mode:motor:part"), "concept:rack")["motor.part"] != "auto"


def test_a_mistyped_maker_is_named_beside_its_filter(client):
    assert "no maker “Simens”" in components(client, LIFT | {"find.manufacturer": "Simens"})


@pytest.mark.parametrize("name", ["lift", "conveyor"])
def test_a_saved_machine_opens_with_its_answers_and_its_parts_also_from_a_file(fresh_client, name):
    client, entries = fresh_client, new_machine(name) | {"load.mass_kg": "90 lb", "job.by": "throughput"}
    saved = client.post("/projects/save", params=entries, data={"save.name": "Line", "axis.name": "Z", "where": "new"})
    id = re.search(r"/projects/(\w+)", str(saved.url))[1]
    copy = client.post("/api/v1/projects/import", content=client.get(f"/api/v1/projects/{id}/export").content).json()
    for project in (id, copy["id"]):
        opened = entries_at(client.get(f"/projects/{project}/axes/0/edit"))
        assert entries.items() - {("concept", "best")} <= opened.items()
        assert document(client, opened) == copy["axes"][0]


@pytest.mark.parametrize(("incline", "verdict"), [(10, None), (13, "warn")])
def test_goods_that_nearly_slip_on_an_assumed_grip_warn(incline, verdict):
    # tan θ + a / (g·cos θ) is 0.228 and 0.283 at 0.5 m/s², against 0.8 × 0.3.
    axis = example("belt-conveyor")
    axis["load"]["incline_deg"] = incline
    del axis["train"][0]["grip_coefficient"]
    assert {check.id: check.verdict for check in sized(axis).checks}.get("conveyor.slip_reserve") == verdict
