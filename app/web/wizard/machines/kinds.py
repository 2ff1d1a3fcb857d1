"""The machines that the wizard starts from."""

from dataclasses import replace

from app.documents import Document
from app.web.wizard.machines import cycles, pictures
from app.web.wizard.machines.answers import BEDS, GUIDES, Answers
from app.web.wizard.machines.machine import Machine, Question

ARM_DIAMETER_MM = 1  # a thin rod, whose inertia is m·L²/3 about its end

_LINEAR, _ROTARY = {"load.kind": "linear"}, {"load.kind": "rotary"}
_SUPPLY = Question("job.supply", "any")
_GUIDE = Question("job.guide", "rail"), Question("load.friction_coefficient", help="It follows the kind of guide")
_CARRIED = Question("job.payload_kg", "0", help="Carried out, but not back", folded=True, cycle_only=True)
_PUSHING = Question("job.force_n", "0", help="Against the way out", folded=True, cycle_only=True)

_PLAY = "The parts' play, without their wind-up under load"
_BACKLASH = Question("conditions.max_backlash_mm", label="Largest backlash", help=_PLAY, unset="any")
_ANGULAR_BACKLASH = replace(_BACKLASH, name="conditions.max_backlash_arcmin", help="At the load; 60 arcmin are 1°")


def _mass(default: str, label: str = "", help: str = "") -> Question:
    return Question("load.mass_kg", default, label, help, leading=True)


def _stroke(default: str, label: str = "") -> Question:
    return Question("job.stroke_mm", default, label, leading=True)


def _guided(job: Answers) -> Document:
    guide = {"guide": {"part": "auto"}} if job.guide == "rail" else {}
    return {"friction_coefficient": GUIDES[job.guide][1], **guide}


def _plate_mass(job: Answers) -> float:
    return max(15 * (job.plate_diameter_mm / 600) ** 2, 0.1)


def _off_the_plate(job: Answers) -> dict[str, str]:
    outside = job.station_radius_mm > job.plate_diameter_mm / 2
    return {"station_radius_mm": "must be at most half the plate's diameter"} if outside else {}


def _table(job: Answers) -> Document:
    plate = {"name": "Plate", "shape": "cylinder", "diameter_mm": job.plate_diameter_mm, "mass_kg": job.plate_mass_kg}
    station = {"name": "Station", "mass_kg": job.station_mass_kg, "offset_mm": job.station_radius_mm}
    stations = [station | {"count": job.stations, "height_mm": job.overhang_mm}] if job.station_mass_kg else []
    return {"shaft": "vertical", "bodies": [plate | {"height_mm": job.overhang_mm}, *stations]}


def _arm(job: Answers) -> Document:
    length, out = job.arm_length_mm, {"height_mm": job.overhang_mm}
    rod = {"name": "Arm", "shape": "rod", "diameter_mm": ARM_DIAMETER_MM, "length_mm": length, "offset_mm": length / 2}
    tool = [{"name": "Tool", "mass_kg": job.tool_mass_kg, "offset_mm": length, **out}] if job.tool_mass_kg else []
    lying = {"shaft": "horizontal", "start_angle_deg": 90} if job.plane == "upright" else {"shaft": "vertical"}
    return {"bodies": [rod | {"mass_kg": job.arm_mass_kg, **out}, *tool], "payload_radius_mm": length, **lying}


def _roll(job: Answers) -> Document:
    squares = (job.roll_diameter_mm / 1000) ** 2 + (job.core_diameter_mm / 1000) ** 2
    return {"inertia_kgm2": job.roll_mass_kg * squares / 8}


_LIFT_AND_LOWER = cycles.out_and_back(_stroke("4000", "Lifting height"), 20, 20, "0.25", "0.3")
_ALL = (
    Machine(
        "horizontal",
        "Horizontal axis",
        "A carriage, slide or gantry",
        _LINEAR,
        (_mass("20"), *_GUIDE, Question("load.incline_deg", "0", folded=True), _CARRIED, _PUSHING, _BACKLASH, _SUPPLY),
        "Out and back",
        cycles.out_and_back(_stroke("500"), 1, 0.5, "0.75", "2.25"),
        pictures.horizontal,
        _guided,
    ),
    Machine(
        "lift",
        "Lift",
        "A guided vertical axis",
        _LINEAR,
        (
            _mass("30"),
            Question("job.payload_kg", "0", "Payload, on the way up", "Lifted, but not lowered", cycle_only=True),
            Question("load.counterweight_kg", "0"),
            Question("job.guide", "rail"),
            Question("load.friction_force_n", "20", help="Seals, preload, and the load's lever on the guide"),
            _BACKLASH,
            _SUPPLY,
        ),
        "Up and down",
        cycles.out_and_back(_stroke("400", "Lifting height"), 1.5, 1, "0.4", "0.8"),
        pictures.lift,
        _guided,
        {"load.incline_deg": "90"},
    ),
    Machine(
        "press",
        "Press",
        "Joining, riveting or testing",
        _LINEAR,
        (
            Question("job.force_n", "5000", "Pressing force", cycle_only=True, leading=True),
            Question("load.mass_kg", "15", "Mass of ram and tool", "All that moves"),
            Question("job.guide", "rail"),
            _SUPPLY,
        ),
        "Approach, press and return",
        cycles.PRESS,
        pictures.press,
        _guided,
        {"load.incline_deg": "90"},
    ),
    Machine(
        "conveyor",
        "Conveyor",
        "A belt that runs for hours",
        _LINEAR | {"train.0.kind": "conveyor"},
        (
            _mass("200", "Goods on the belt", "All that lies on it at once"),
            Question("train.0.diameter_mm", "120", help="Of the driven drum"),
            Question("train.0.belt_mass_kg", "20", help="The whole belt"),
            Question("load.incline_deg", "0", help="Uphill is positive"),
            Question("train.0.goods", "loose", "The goods", "Loose ones slip on a steep belt"),
            Question("train.0.grip_coefficient", folded=True, unset="0.3"),
            Question("job.bed", "slider"),
            Question("load.friction_coefficient", help="It follows what the belt lies on"),
            _SUPPLY,
        ),
        "Run, then rest",
        cycles.RUN,
        pictures.conveyor,
        lambda job: {"friction_coefficient": BEDS[job.bed][1]},
        {"train.0.efficiency": "0.95", "conditions.daily_hours_h": "16"},
    ),
    Machine(
        "hoist",
        "Hoist",
        "A rope on a drum; not for people",
        _LINEAR | {"train.0.kind": "pulley", "train.0.drive": "drum"},
        (
            _mass("250", "Mass on the hook", "With the hook and its block"),
            Question("train.0.diameter_mm", "200", "Drum diameter", "To the middle of the rope"),
            Question("train.0.reeving", "1", "Falls of rope", "Those that carry the load"),
            _SUPPLY,
        ),
        "Lift and lower",
        {"speed": _LIFT_AND_LOWER["speed"]} | _LIFT_AND_LOWER,
        pictures.hoist,
        defaults={"load.incline_deg": "90", "train.0.efficiency": "0.97", "train.0.on_shaft": "false"}
        | {"conditions.daily_hours_h": "4"},
    ),
    Machine(
        "index-table",
        "Index table",
        "Turns from station to station",
        _ROTARY,
        (
            Question("job.stations", "6", leading=True),
            Question("job.station_mass_kg", "3", leading=True),
            Question("job.station_radius_mm", "240"),
            Question("job.plate_diameter_mm", "600", follows=lambda job: max(2.5 * job.station_radius_mm, 100)),
            Question("job.plate_mass_kg", "15", help="By default, about 20 mm of aluminium", follows=_plate_mass),
            Question("load.friction_torque_nm", "1", folded=True),
            Question("job.overhang_mm", "80", "Height over the shaft", folded=True),
            _ANGULAR_BACKLASH,
            _SUPPLY,
        ),
        "Index and rest",
        cycles.INDEX,
        pictures.index_table,
        _table,
        faults=_off_the_plate,
    ),
    Machine(
        "arm",
        "Arm",
        "Swings a tool and a part",
        _ROTARY,
        (
            Question("job.arm_length_mm", "400"),
            Question("job.arm_mass_kg", "1"),
            Question("job.tool_mass_kg", "2"),
            Question("job.payload_kg", "1", help="Carried out, but not back", cycle_only=True, leading=True),
            Question("job.plane", "upright"),
            Question("load.start_angle_deg", label="Angle at the start", folded=True),
            Question("job.overhang_mm", "40", folded=True),
            _ANGULAR_BACKLASH,
            _SUPPLY,
        ),
        "Swing out and back",
        cycles.SWING,
        pictures.arm,
        _arm,
    ),
    Machine(
        "crank",
        "Crank",
        "A slider, pusher or punch",
        {"load.kind": "crank"},
        (
            _mass("10"),
            Question("load.radius_mm", "50"),
            Question("load.rod_length_mm", "200"),
            Question("load.press_force_n", "300", help="Against the slider on its way out", leading=True),
            Question("load.press_stroke_mm", unset="all of it"),
            Question("load.inertia_kgm2", "0.01", folded=True),
            Question("load.friction_coefficient", "0.05", folded=True),
            _SUPPLY,
        ),
        "One turn, then rest",
        cycles.STROKES,
        pictures.crank,
        defaults={"load.on_shaft": "true"},
    ),
    Machine(
        "winder",
        "Winder",
        "Film, paper or wire on a roll",
        _ROTARY,
        (
            Question("job.tension_n", "100", cycle_only=True, leading=True),
            Question("job.core_diameter_mm", "90"),
            Question("job.roll_diameter_mm", "300"),
            Question("job.roll_mass_kg", "20"),
            Question("load.friction_torque_nm", "0.5", help="Of the roll's own bearings", folded=True),
            _SUPPLY,
        ),
        "Wind a roll, checked in four steps of its diameter",
        cycles.WIND,
        pictures.winder,
        _roll,
    ),
    Machine(
        "gripper",
        "Gripper",
        "Two jaws on parallel links",
        {"load.kind": "gripper"},
        (
            _mass("0.5"),
            Question("load.part_width_mm", "20"),
            Question("load.link_length_mm", "35"),
            Question("load.acceleration_m_s2", "5"),
            Question("load.jaw_surface", "rubber"),
            Question("load.part_surface", "steel"),
            Question("job.supply", "24"),
        ),
        "Close, hold and open",
        cycles.GRIP,
        pictures.gripper,
    ),
)
MACHINES = {machine.name: machine for machine in _ALL}
