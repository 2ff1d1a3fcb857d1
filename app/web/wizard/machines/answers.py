"""What the machines ask besides the axis document's own fields. The entries are `job.*`."""

from typing import Literal

from app.model.fields import Record, field, number

JOB = "job."
# Each with its friction coefficient: a usual value, and no maker's.
GUIDES = {
    "rail": ("Profile rails", 0.005),
    "bushings": ("Ball bushings on shafts", 0.01),
    "rollers": ("Track rollers or wheels", 0.02),
    "sliding": ("Plain slideways", 0.2),
}
BEDS = {"slider": ("Slides on a bed", 0.3), "rollers": ("Runs on rollers", 0.04)}
DC_SUPPLIES, MAINS = ("12", "24", "48"), ("230", "400", "480")
_SUPPLIES = {"any": "Whatever suits"} | {v: f"{v} V DC" for v in DC_SUPPLIES} | {v: f"{v} V mains" for v in MAINS}


def _labels(kinds: dict[str, tuple[str, float]]) -> dict[str, str]:
    return {name: label for name, (label, _) in kinds.items()}


class Answers(Record):
    """Each machine has its own defaults. These stand only where it does not ask."""

    guide: Literal["rail", "bushings", "rollers", "sliding"] = field(
        "Kind of guide",
        default="rail",
        labels=_labels(GUIDES),
        help="Profile rails are sized and ordered too",
    )
    bed: Literal["slider", "rollers"] = field("The belt", default="slider", labels=_labels(BEDS))
    supply: Literal["any", "12", "24", "48", "230", "400", "480"] = field("Supply", default="any", labels=_SUPPLIES)
    plane: Literal["upright", "level"] = field(
        "It swings", default="upright", labels={"upright": "Up and down", "level": "Level, like a door"}
    )
    force_n: float = number("Process force", "N", 0, 1e8, default=0.0)
    payload_kg: float = number("Payload", "kg", 0, 1e6, default=0.0)

    plate_diameter_mm: float = number("Plate diameter", "mm", 1, 2e4, default=1.0)
    plate_mass_kg: float = number("Plate mass", "kg", 1e-3, 1e6, default=1.0)
    stations: int = number("Stations", "", 1, 360, default=1)
    station_mass_kg: float = number("Mass at a station", "kg", 0, 1e5, default=0.0, help="Fixture and workpiece")
    station_radius_mm: float = number("Radius of the stations", "mm", 0, 8e3, default=0.0)
    arm_length_mm: float = number("Arm length", "mm", 1, 2e4, default=1.0, help="From the shaft to the tool")
    arm_mass_kg: float = number("Arm mass", "kg", 1e-3, 1e5, default=1.0, help="Spread evenly along it")
    tool_mass_kg: float = number("Mass at the end", "kg", 0, 1e5, default=0.0, help="Gripper or tool")
    overhang_mm: float = number("Overhang", "mm", 0, 1e4, default=0.0, help="Of the masses, from mid-shaft")
    core_diameter_mm: float = number("Core diameter", "mm", 1, 1e4, default=1.0)
    roll_diameter_mm: float = number("Full roll diameter", "mm", 1, 1e4, default=1.0)
    roll_mass_kg: float = number("Full roll mass", "kg", 1e-3, 1e5, default=1.0, help="Its inertia counts throughout")
    tension_n: float = number("Web tension", "N", 0, 1e6, default=0.0)

    stroke_mm: float = number("Stroke", "mm", 0.001, 1e8, default=1.0)
    swing_deg: float = number("Swing", "°", 0.1, 720, default=1.0)
    move_time_s: float = number("Time for a move", "s", 1e-3, 1e5, default=1.0, help="A third of it for each ramp")
    pause_s: float = number("Pause", "s", 0, 1e6, default=0.0)
    per_minute: float = number("Cycles a minute", "", 1e-3, 6000, default=1.0)
    per_hour: float = number("Pieces an hour", "", 1e-2, 1e6, default=1.0)
    speed_m_s: float = number("Speed", "m/s", 1e-6, 1e3, default=1.0)
    accel_m_s2: float = number("Acceleration", "m/s²", 1e-6, 1e5, default=1.0)
    ramp_s: float = number("Time to start or stop", "s", 0.01, 600, default=1.0)
    press_stroke_mm: float = number("Pressing stroke", "mm", 0.01, 1e5, default=1.0, help="The end of the stroke")
    press_time_s: float = number("Pressing time", "s", 0.01, 1e5, default=1.0)
    hold_time_s: float = number("Holding time", "s", 0, 1e5, default=0.0, help="At full force")
    run_time_h: float = number("Running time", "h", 1e-3, 24, default=1.0, help="Without a stop")
    spacing_mm: float = number("Spacing of the pieces", "mm", 1, 1e5, default=1.0, help="From one to the next")
    roll_time_min: float = number("Time for a roll", "min", 0.05, 1440, default=1.0)
