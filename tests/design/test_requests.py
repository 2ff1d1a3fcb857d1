import pytest

from app.interface import InputError, design, select, size

TABLE = {
    "load": {"kind": "rotary", "inertia_kgm2": 4, "friction_torque_nm": 6},
    "cycle": [{"kind": "move", "angle_deg": 90, "time_s": 0.9}, {"kind": "dwell", "time_s": 2}],
}
SLIDE = {
    "load": {"kind": "linear", "mass_kg": 30},
    "cycle": [{"kind": "move", "distance_mm": way, "time_s": 1.5} for way in (400, -400)],
}


def test_a_given_motor_and_mechanism_are_kept():
    found = design(SLIDE | {"train": [{"kind": "screw", "lead_mm": 10}], "motor": {"part": "1FK2104-4AF"}})
    (concept,) = found.concepts
    assert concept.mechanism == "screw"
    assert "1FK2104-4AF" in concept.candidate.parts["motor"]
    # 400 mm in 1.5 s by thirds peaks at 0.4 m/s, which is 2400 rpm on a lead of 10 mm.
    assert size(concept.candidate.axis).motor["max_speed_rpm"] == pytest.approx(2400)
    assert concept.candidate.missing == []


def test_a_concept_opens_as_a_search_that_ranks_it_no_worse():
    first = design(TABLE).concepts[0]
    best = select(first.search, rank="recommended", limit=1).candidates[0]
    assert best.verdict == first.candidate.verdict == "pass"
    assert best.size <= first.candidate.size


def test_an_excluded_maker_is_in_no_concept():
    for concept in design(TABLE, exclude="Beckhoff|neugart").concepts:
        labels = " ".join(concept.candidate.parts.values()) if concept.candidate else ""
        assert "Beckhoff" not in labels
        assert "Neugart" not in labels


@pytest.mark.parametrize("maker", ["Siemens", "Beckhoff"])
def test_a_preferred_maker_is_taken_where_it_does_as_well(maker):
    first = design(TABLE, prefer=maker).concepts[0].candidate
    assert first.verdict == "pass"
    assert first.parts["motor"].startswith(maker)


def test_a_backlash_limit_holds_for_every_concept():
    concepts = design(TABLE, max_backlash_arcmin=5).concepts
    assert concepts[0].candidate
    for concept in concepts:
        assert concept.candidate is None or size(concept.candidate.axis).load["backlash_arcmin"] <= 5


def test_where_nothing_works_the_remedies_do():
    job = TABLE | {"load": {"kind": "rotary", "inertia_kgm2": 3000}, "motor": {"manufacturer": "Yaskawa"}}
    found = design(job)
    assert [concept.candidate for concept in found.concepts] == [None] * len(found.concepts)
    assert found.remedies
    for remedy in found.remedies:
        assert size(remedy.candidate.axis).verdict != "fail"


def test_a_fault_in_what_is_given_names_its_field():
    with pytest.raises(InputError) as error:
        design(SLIDE | {"motor": {"part": "no such motor"}})
    assert error.value.problems[0].field.startswith("motor")


def test_the_api_answers_as_python_does(client):
    answer = client.post("/api/v1/design?exclude=Beckhoff", json=TABLE).json()
    own = design(TABLE, exclude="Beckhoff").concepts
    assert [(one["mechanism"], one["reason"]) for one in answer["concepts"]] == [(c.mechanism, c.reason) for c in own]
    assert client.post("/api/v1/size", json=answer["concepts"][0]["candidate"]["axis"]).json()["verdict"] == "pass"


@pytest.mark.parametrize(
    ("query", "job", "field"),
    [("", {"load": TABLE["load"]}, "cycle"), ("?max_backlash_mm=1", TABLE, "max_backlash_mm")],
)
def test_the_api_refuses_bad_input(client, query, job, field):
    answer = client.post(f"/api/v1/design{query}", json=job)
    assert answer.status_code == 422
    assert field in answer.text


def test_a_preferred_maker_that_is_passed_over_is_explained():
    """The catalog has no brake torque for Beckhoff's motors."""
    found = design(
        SLIDE | {"load": SLIDE["load"] | {"incline_deg": 90}, "train": [{"kind": "screw"}]}, prefer="Beckhoff"
    )
    assert "no drive of Beckhoff, because it cannot be verified (holding brake)" in " ".join(found.notes)


def test_a_worm_on_a_gripper_gets_a_motor_of_its_own_scale():
    """1 kg takes about 3 N·m for both jaws, which any worm brings well below 1 N·m."""
    load = {"kind": "gripper", "mass_kg": 1, "friction_coefficient": 0.3, "link_length_mm": 34, "part_width_mm": 10}
    (concept,) = design({"load": load, "train": [{"kind": "worm"}]}).concepts
    assert (concept.candidate.verdict, concept.candidate.size < 1) == ("pass", True)


def test_a_first_concept_that_stands_in_for_the_usual_one_says_so():
    far = [{"kind": "move", "distance_mm": way, "time_s": 4} for way in (4000, -4000)]
    first = design({"load": SLIDE["load"], "cycle": far, "conditions": {"max_backlash_mm": 0.1}}).concepts[0]
    assert first.reason.startswith("First, because the usual choice, ball screw, does not work")
