"""For each family, a seeded random axis that leaves its parts open, and a small catalog to choose from."""

from app.catalog.snapshot import Catalog, shipped_catalog
from app.components.motors.record import Motor
from tests.helpers import catalog_with, example
from tests.search import made_up
from tests.search.made_up import cycle, spread
from tests.stober.made_up import ROWS

AUTO = {"part": "auto"}


def _some(random, kind, count, keep=lambda part: True):
    parts = [part for part in shipped_catalog().parts(kind) if keep(part)]
    return [parts[index] for index in sorted(random.permutation(len(parts))[:count])]


def _mixed(random, count=4):
    return [(made_up.dc if index % 4 == 3 else made_up.servo)(random, index) for index in range(count)]


def _linear(random, shape, train, mass, reach, force):
    load = {"kind": "linear", "mass_kg": mass * spread(random, 0.5, 2), "friction_coefficient": 0.01}
    load["incline_deg"] = float(random.choice([0, 0, 30, 90]))
    conditions = {"safety_factor": float(random.choice([1, 1.25])), "required_life_h": random.choice([None, 5000.0])}
    segments = cycle(random, shape, True, reach, force)
    return {"load": load, "cycle": segments, "train": train, "motor": AUTO, "conditions": conditions}


def _rotary(random, shape, train, scale, reach=300):
    load = {"kind": "rotary", "inertia_kgm2": scale * spread(random, 0.005, 0.03), "friction_torque_nm": 0.1 * scale}
    return {"load": load, "cycle": cycle(random, shape, False, reach, scale), "train": train, "motor": AUTO}


def servo(random, shape):
    return made_up.rotary_axis(random, shape), Catalog(made_up.parts(random, 7, 0, 4))


def dc(random, shape):
    return made_up.rotary_axis(random, shape), Catalog(made_up.parts(random, 0, 7, 4))


def stepper(random, shape):
    motors = []
    for index in range(6):
        torque = spread(random, 0.2, 3)
        figures = {"holding_torque_nm": torque, "inertia_kgm2": 2e-5 * torque**1.3, "step_angle_deg": 1.8}
        figures |= {"rated_current_a": 2.0, "resistance_ohm": 1.5, "inductance_mh": spread(random, 2, 9)}
        if index % 2:
            figures |= {"pull_out_curve": [(0, 0.7 * torque), (300, 0.6 * torque), (1200, 0.15 * torque)]}
        motors.append(Motor(part=f"T{index}", manufacturer="Alpha", kind="stepper", **figures))
    document = _rotary(random, shape, [{"kind": "gearbox", **AUTO, "optional": True}], 1.0, reach=90)
    gearboxes = [made_up.gearbox(random, index) for index in range(3)]
    return document | {"motor": AUTO | {"supply_voltage_v": 24}}, catalog_with(motors=motors, gearboxes=gearboxes)


def gearhead(random, shape):
    """Shipped gearheads and motors, with their combination lists and bores."""
    motors = _some(random, "motors", 2, lambda part: part.kind == "dc") + _some(random, "motors", 4)
    gearboxes = _some(random, "gearboxes", 5, lambda part: part.ratio and part.ratio < 70)
    document = _rotary(random, shape, [{"kind": "gearbox", **AUTO}], 1.0)
    return document, catalog_with(motors=list({part.name: part for part in motors}.values()), gearboxes=gearboxes)


def adapter(random, shape):
    """Gearheads with and without listed adapters, and motors that some of those take."""
    gearboxes = _some(random, "gearboxes", 5, lambda part: part.series in ("TQ 060", "MPE 060", "MP 080", "PLE060"))
    motors = _some(random, "motors", 5, lambda part: part.kind == "servo" and 0 < (part.pilot_mm or 0) <= 80)
    return _rotary(random, shape, [{"kind": "gearbox", **AUTO}], 12.0), catalog_with(motors=motors, gearboxes=gearboxes)


def screw(random, shape):
    document = _linear(random, shape, [{"kind": "screw", **AUTO}], 15, 250, 150)
    return document, catalog_with(
        screws=_some(random, "screws", 4, lambda part: part.nominal_diameter_mm < 30), motors=_mixed(random)
    )


def supports(random, shape):
    """Screws of several makers, each with its own choice of supports and coupling."""
    mounting = str(random.choice(["fixed-supported", "fixed-fixed"]))
    train = [{"kind": "screw", **AUTO, "mounting": mounting, "fixed_end": "negative"}, {"kind": "coupling", **AUTO}]
    screws = _some(random, "screws", 4, lambda part: 14 < part.nominal_diameter_mm < 30 and part.lead_mm >= 10)
    return _linear(random, shape, train, 30, 250, 600), catalog_with(screws=screws, motors=_mixed(random, 3))


def lead_screw(random, shape):
    train = [{"kind": "lead_screw", **AUTO}, {"kind": "coupling", **AUTO}]
    catalog = catalog_with(motors=_mixed(random, 3), **{"lead-screws": _some(random, "lead-screws", 4)})
    return _linear(random, shape, train, 10, 15, 100), catalog


def rack(random, shape):
    """Hard and soft racks, finished and pilot bores, and shipped gearheads for their shafts and levers."""
    train = [{"kind": "rack", **AUTO}, {"kind": "gearbox", **AUTO}]
    racks = [shipped_catalog().find("racks", name) for name in ("240023-Q5", "CR 28100")]
    pinions = [shipped_catalog().find("pinions", name) for name in ("113-220-020", "PM 28025")]
    gearboxes = [shipped_catalog().find("gearboxes", name) for name in ("PLE060-005", "PLE080-007")]
    catalog = catalog_with(racks=racks, pinions=pinions, gearboxes=gearboxes, motors=_mixed(random, 3))
    return _linear(random, shape, train, 20, 500, 100), catalog


def pulley(random, shape):
    train = [{"kind": "pulley", "diameter_mm": 60, "efficiency": 0.95}, {"kind": "gearbox", **AUTO, "optional": True}]
    gearboxes = [made_up.gearbox(random, index) for index in range(3)]
    return _linear(random, shape, train, 20, 500, 100), catalog_with(gearboxes=gearboxes, motors=_mixed(random))


def conveyor(random, shape):
    stage = {"kind": "conveyor", "diameter_mm": 60, "belt_mass_kg": 4, "goods": "held", "max_tension_n": 2000}
    train = [stage, {"kind": "gearbox", **AUTO, "optional": True}]
    gearboxes = [made_up.gearbox(random, index) for index in range(3)]
    return _linear(random, shape, train, 20, 500, 100), catalog_with(gearboxes=gearboxes, motors=_mixed(random))


def hoist(random, shape):
    drum = {"kind": "pulley", "drive": "drum", "diameter_mm": 50, "reeving": 2, "rope_diameter_mm": 3, "layers": 3}
    document = _linear(random, shape, [drum, {"kind": "gearbox", **AUTO, "optional": True}], 20, 200, 20)
    document["load"]["incline_deg"] = 90
    motors = _mixed(random, 2) + _some(random, "motors", 3, lambda part: part.brake_torque_nm)
    return document, catalog_with(gearboxes=[made_up.gearbox(random, index) for index in range(3)], motors=motors)


def _short(belt):
    return 270 <= (belt.length_mm or 0) <= 340


def belt(random, shape):
    stage = {"kind": "belt", **AUTO, "ratio": float(random.choice([1.5, 2])), "max_diameter_mm": 60}
    return _rotary(random, shape, [stage], 2.0), catalog_with(
        motors=_mixed(random, 3), belts=_some(random, "belts", 1, _short)
    )


def belt_axis(random, shape):
    train = [{"kind": "belt_axis", **AUTO}, {"kind": "gearbox", "ratio": 5, "efficiency": 0.95}]
    catalog = catalog_with(motors=_mixed(random, 2), belts=_some(random, "belts", 1, lambda part: not part.length_mm))
    return _linear(random, shape, train, 6, 500, 60), catalog


def bearings(random, shape):
    carried = [AUTO | {"bore_mm": 35, "preload": str(random.choice(["light", "medium"]))}]
    train = [{"kind": "screw", "part": "16x50", "bearings": carried}]
    stock = _some(random, "bearings", 4, lambda part: part.bore_mm == 35 and part.preload_light_n)
    catalog = catalog_with(motors=_mixed(random, 3), bearings=stock)
    return _linear(random, shape, train, 6, 250, 100), catalog


def worm(random, shape):
    document = _rotary(random, shape, [{"kind": "worm", **AUTO}], 2.0, reach=60)
    return document, catalog_with(worms=_some(random, "worms", 6), motors=_mixed(random))


def gripper(random, shape):
    document = example("gripper")
    load = document["load"] | {"grip_force_n": spread(random, 15, 45), "mass_kg": 0.2}
    document |= {"load": load, "train": [{"kind": "worm", **AUTO, "wheels": 2}], "motor": AUTO}
    motors = _mixed(random) + _some(random, "motors", 1, lambda part: part.kind == "stepper")
    return document, catalog_with(worms=_some(random, "worms", 5), motors=motors)


def drive_unit(random, shape):
    stage = {"kind": "drive_unit", **AUTO, "attachment": str(random.choice(["flange", "belt"]))}
    motors = _some(random, "motors", 3, lambda part: part.series == "MSK") + _mixed(random, 1)
    catalog = catalog_with(motors=motors, **{"drive-units": _some(random, "drive-units", 1)})
    return _linear(random, shape, [stage], 40, 150, 300), catalog


def stober(random, shape):
    document = _rotary(random, shape, [{"kind": "gearbox", **AUTO, "selection_rows": ROWS}], 150.0, reach=120)
    motors = _some(random, "motors", 3, lambda part: part.part in ("EZ301U", "EZ401U", "EZ501U")) + _mixed(random, 2)
    return document, catalog_with(motors=motors)


def amplifier(random, shape):
    """Motors of every kind, and a load that brakes hard enough for some to need a resistor."""
    names = ("1FK2104-5AF", "SGM7J-04A", "AM8032-0D", "MSM041B-0300", "MSK050C-0600", "305013", "QSH5718-76-28-189")
    motors = [shipped_catalog().find("motors", name) for name in names]
    document = _rotary(random, shape, [{"kind": "gearbox", **AUTO, "optional": True}], 1.5, reach=900)
    gearboxes = [made_up.gearbox(random, index) for index in range(3)]
    return document | {"amplifier": AUTO, "resistor": AUTO}, catalog_with(motors=motors, gearboxes=gearboxes)


def coupling(random, shape):
    """Motors with thin and thick shafts on a screw, and a guide that rides along."""
    train = [{"kind": "screw", "part": "FBE 16x50"}, {"kind": "coupling", **AUTO, "load_shaft_mm": 10}]
    document = _linear(random, shape, train, 6, 250, 100)
    document["load"]["guide"] = AUTO | {"rails": int(random.choice([1, 2])), "centre_y_mm": 40}
    motors = [shipped_catalog().find("motors", name) for name in ("1FK2102-0AG", "1FK2104-5AF", "MSK050C-0600")]
    guides = _some(random, "guides", 4, lambda part: part.size_mm in (20, 25))
    return document, catalog_with(motors=motors, guides=guides)


def coupling_before_gearhead(random, shape):
    train = [{"kind": "coupling", **AUTO, "load_shaft_mm": 14}, {"kind": "gearbox", **AUTO}]
    gearboxes = [made_up.gearbox(random, index) for index in range(3)]
    return _rotary(random, shape, train, 2.0), catalog_with(gearboxes=gearboxes, motors=_mixed(random, 3))


def table(random, shape):
    """Shipped gearheads with and without a tilting rating, under a table or an arm."""
    body = {"mass_kg": spread(random, 2, 6), "offset_mm": 120, "height_mm": 150}
    document = _rotary(random, shape, [{"kind": "gearbox", **AUTO, "optional": True}], 4.0)
    document["load"] |= {"shaft": str(random.choice(["vertical", "horizontal"])), "bodies": [body]}
    gearboxes = _some(random, "gearboxes", 5, lambda part: part.series in ("TQ 060", "PLE060", "GP 52 C", "MPE 080"))
    return document, catalog_with(motors=_mixed(random, 3), gearboxes=gearboxes)


def crank(random, shape):
    load = {"kind": "crank", "mass_kg": spread(random, 1, 4), "radius_mm": 40, "rod_length_mm": 130, "incline_deg": 30}
    document = _rotary(random, shape, [{"kind": "gearbox", **AUTO, "optional": True}], 2.0)
    gearboxes = [made_up.gearbox(random, index) for index in range(3)]
    return document | {"load": load | {"press_force_n": 60}}, catalog_with(gearboxes=gearboxes, motors=_mixed(random))


def mains_motor(random, shape):
    """After the seeded cycle, and on a long run at one speed, which also starts direct on line."""
    document = _linear(random, shape, [{"kind": "conveyor", "diameter_mm": 160, "on_shaft": True}], 60, 3000, 100)
    document["load"] |= {"friction_coefficient": 0.2, "incline_deg": float(random.choice([0, 5]))}
    if shape == "trapezoid":
        run = {"kind": "move", "distance_mm": 100_000, "time_s": 201, "accel_time_s": 1, "decel_time_s": 1}
        document["cycle"] = [run, {"kind": "dwell", "time_s": 10}]
    document["train"].append({"kind": "gearbox", **AUTO})
    motors = [shipped_catalog().find("motors", name) for name in ("71B-4", "80A-4", "100LA-4")]
    units = _some(random, "gearboxes", 4, lambda part: part.method == "helical" and 21 < part.ratio < 26)
    return document | {"motor": AUTO | {"kind": "induction"}, "amplifier": AUTO}, catalog_with(
        motors=motors, gearboxes=units
    )


FAMILIES = (
    servo,
    dc,
    stepper,
    gearhead,
    screw,
    supports,
    pulley,
    conveyor,
    hoist,
    belt,
    belt_axis,
    bearings,
    worm,
    gripper,
    drive_unit,
    stober,
    amplifier,
    coupling,
    coupling_before_gearhead,
    adapter,
    lead_screw,
    rack,
    table,
    crank,
    mains_motor,
)


def emergency_stop(random, document):
    room = {"overtravel_mm": 200} if document["load"]["kind"] == "linear" else {}
    how = (
        {"time_s": spread(random, 0.05, 0.4)} if random.random() < 0.5 else {"brake_torque_nm": spread(random, 0.5, 5)}
    )
    return how | room
