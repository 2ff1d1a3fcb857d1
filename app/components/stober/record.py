"""The fields that STÖBER's method adds to a gearbox and to a motor."""

from typing import Literal

from app.components.gearboxes.lever import LeverFields
from app.documents import Document
from app.errors import InputError
from app.model.fields import Record, field, figure, number, text

MAX_ROWS_TEXT = 120_000

HOUSINGS = {"N": "Foot", "G": "Pitch circle", "F": "Round flange", "Q": "Square flange"}
SHAFTS = {"key": "Solid shaft with feather key", "plain": "Solid shaft without feather key"}
MOUNTINGS = {
    "EL1": "horizontal, IM B3 or B5",
    "EL2": "horizontal, IM B8",
    "EL3": "horizontal, IM B7",
    "EL4": "horizontal, IM B6",
    "EL5": "vertical, IM V1 or V5",
    "EL6": "vertical, IM V3 or V6",
}
MODES = {"continuous": "Uniform continuous", "cyclic": "Cyclic", "reversing": "Cyclic with reversing load"}

_METHOD: Document = {"catalog": True, "advanced": True}
_SHOWN: Document = {"only": ("stober",)}
_FOLDED: Document = _SHOWN | {"advanced": True}
_ORDER: Document = _SHOWN | {"group": "Housing, shaft and mounting"}
_FACTORS: Document = _SHOWN | {"group": "Operating factors"}
_LOADS: Document = _SHOWN | {"group": "Loads on the output shaft"}
TYPED_ROW = "Or type one row"
_ROW: Document = _FOLDED | {"group": TYPED_ROW}
# A row's ratings that go into the figures of any gearbox.
ROW_RATINGS = {
    "peak_torque_nm": "Row: M2acc",
    "emergency_torque_nm": "Row: M2NOT",
    "rated_input_speed_rpm": "Row: n1maxDB",
    "max_input_speed_rpm": "Row: n1maxZB",
}


class StoberGearFields(LeverFields):
    method: Literal["stober", "helical"] | None = field(
        "Maker's method", labels={"stober": "STÖBER C", "helical": "Helical unit, IEC input"}, **_METHOD
    )
    housing: Literal["N", "G", "F", "Q"] | None = field(
        "Housing",
        labels={code: f"{code}: {name}" for code, name in HOUSINGS.items()},
        help="N by default. Q exists for C0 to C4",
        **_ORDER,
    )
    output_flange_mm: float | None = number(
        "Round flange diameter", "mm", 1, 1e4, help="Housing F only; the standard flange by default", **_ORDER
    )
    output_shaft: Literal["key", "plain"] | None = field(
        "Output shaft", labels=SHAFTS, help="With a key by default. Without, on request from C6", **_ORDER
    )
    mounting_position: Literal["EL1", "EL2", "EL3", "EL4", "EL5", "EL6"] | None = field(
        "Mounting position",
        labels={code: f"{code}: {name}" for code, name in MOUNTINGS.items()},
        help="It sets the oil fill; EL1 by default",
        **_ORDER,
    )
    plug_position_deg: Literal[0, 90, 180, 270] | None = field(
        "Plug position", "°", labels={"270": "270 (standard)"}, help="It turns with the mounting position", **_ORDER
    )
    oil_expansion_tank: bool | None = field(
        "Oil expansion tank", help="For EL5; C612 and C712 with EZ7 or EZ8, plug not at 90°", **_ORDER
    )
    motor_adapter: bool | None = field(
        "Motor on an adapter", help="Lets a motor other than the row's EZ motor drive the unit", **_ORDER
    )

    selection_rows: str | None = text(
        "Rows of STÖBER's selection table",
        MAX_ROWS_TEXT,
        multiline=True,
        help="Paste from the catalog's PDF, headings and all: n2N, M2N, M2,0, a_th, S, type, motor, M2acc, M2NOT, "
        "i, exact i, n1maxDB (one or two), n1maxZB, J1, backlash, stiffness, mass",
        **_SHOWN,
    )
    row_motor: str | None = text(
        "Row: motor",
        20,
        catalog=True,
        help="Such as EZ401U. It picks among rows, or names the motor of a typed one",
        **_ROW,
    )
    row_speed_rpm: float | None = figure(
        "Row: rated motor speed n1N", "rpm", 100, 1e5, help="From the heading above the row, or n2N · i", **_ROW
    )
    row_torque_nm: float | None = figure(
        "Row: rated torque M2N",
        "N·m",
        1e-3,
        1e6,
        **_ROW,
    )
    row_stall_torque_nm: float | None = figure("Row: stall torque M2,0", "N·m", 1e-3, 1e6, **_ROW)
    row_thermal_factor: float | None = figure("Row: thermal parameter a_th", "", 0, 1e4, **_ROW)
    row_service_factor: float | None = figure(
        "Row: load value S", "", 0.01, 1e3, help="M2N · S is the gear unit's rated torque", **_ROW
    )
    row_vertical_speed_rpm: float | None = figure(
        "Row: n1maxDB in EL5 and EL6", "rpm", 100, 1e5, help="Where the table has two n1maxDB columns", **_ROW
    )
    row_inertia_kgm2: float | None = figure(
        "Row: inertia J1", "kg·m²", 1e-7, 0.1, help="With the motor. The table's 9.4 is 9.4e-4 kg·m²", **_ROW
    )
    ratio_code: str | None = field(
        "Row: ratio code", pattern=r"^[0-9]{4}$", catalog=True, help="The four digits in the type, such as 0280", **_ROW
    )
    operating_torque_nm: float | None = number(
        "Motor torque M_op", "N·m", 1e-3, 1e5, help="From the motor's curve at n1m*; else from the row", **_ROW
    )

    operating_mode: Literal["continuous", "cyclic", "reversing"] | None = field(
        "Operating mode (fB_op)", labels=MODES, help="Left open, it is read from the cycle", **_FACTORS
    )
    daily_run_time_h: Literal[8, 16, 24] | None = field(
        "Running time a day (fB_t)",
        "h",
        labels={"8": "Up to 8", "16": "Up to 16", "24": "Up to 24"},
        help="Left open, the conditions' running time, or else 24 h",
        **_FACTORS,
    )
    motor_cooling: Literal["convection", "forced"] | None = field(
        "Motor cooling (fB_T)",
        labels={"convection": "Convection", "forced": "Forced ventilation"},
        help="Convection by default",
        **_FACTORS,
    )
    temperature_factor: float | None = number(
        "Own temperature factor fB_T", "", 0.9, 10, help="From STÖBER, for an ambient above 40 °C", **_FACTORS
    )
    emergency_off_torque_nm: float | None = number(
        "Emergency-off torque M2NOT*", "N·m", 0, 1e8, help="Left empty, it comes from the emergency stop", **_LOADS
    )

    radial_load_n: float | None = number(
        "Further radial load", "N", 0, 1e8, help="Constant, and added to a pulley's, pinion's or belt's", **_LOADS
    )
    axial_load_n: float | None = number("Further axial load", "N", 0, 1e8, help="Constant", **_LOADS)
    axial_lever_mm: float | None = number(
        "Axial load's lever y2", "mm", 0, 1e4, help="From the shaft's axis; 0 by default", **_LOADS
    )

    rotation: Literal["same", "opposite"] | None = field(
        "Direction of rotation", catalog=True, labels={"same": "As the input", "opposite": "Against it"}, **_FOLDED
    )
    housings: str | None = text("Housings on offer", 20, catalog=True, help="Separated by |", **_FOLDED)
    feather_key: str | None = text("Feather key", 40, catalog=True, **_FOLDED)
    shaft_thread: str | None = text("Thread in the shaft's end", 20, catalog=True, **_FOLDED)
    peak_radial_load_n: float | None = figure("Radial load while accelerating", "N", 1e-3, 1e8, **_FOLDED)
    peak_tilting_torque_nm: float | None = figure("Tilting torque while accelerating", "N·m", 1e-3, 1e8, **_FOLDED)

    def refuse_foreign_loads(self) -> None:
        """Any other gearbox would pass without carrying these."""
        for name in ("radial_load_n", "axial_load_n", "emergency_off_torque_nm"):
            if getattr(self, name):
                raise InputError(name, "is checked for STÖBER C units only; leave it empty for this gearbox")


class StoberMotorFields(Record):
    method: Literal["stober"] | None = field("Maker's method", labels={"stober": "STÖBER geared motor"}, **_METHOD)
    dimension_w1_mm: float | None = figure("Drawing dimension w1", "mm", 0.1, 1e4, **_FOLDED)
    dimension_x0_mm: float | None = figure("Drawing dimension x0", "mm", 0.1, 1e4, **_FOLDED)
    dimension_z0_mm: float | None = figure("Drawing dimension z0", "mm", 0.1, 1e4, **_FOLDED)
