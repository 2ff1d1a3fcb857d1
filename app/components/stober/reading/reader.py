"""What the catalog's import is given to read STÖBER's catalog with."""

from collections.abc import Iterable

from app.components.gearboxes.record import Gearbox
from app.components.motors.record import Motor
from app.components.stober.choice import lacks_ratings
from app.components.stober.motor import needs_gear_unit
from app.components.stober.reading import layout, pasted
from app.components.stober.reading.table import findings_in
from app.model.maker_tables import Findings, Known, Page, TableReader
from app.model.parts import Part

_COLUMNS = {
    "row_speed_rpm": "n1N",
    "row_torque_nm": "M2N",
    "row_stall_torque_nm": "M2,0",
    "row_thermal_factor": "a_th",
    "row_service_factor": "S",
    "peak_torque_nm": "M2acc",
    "emergency_torque_nm": "M2NOT",
    "ratio": "i",
    "rated_input_speed_rpm": "n1maxDB",
    "row_vertical_speed_rpm": "n1maxDB, EL5 and 6",
    "max_input_speed_rpm": "n1maxZB",
    "row_inertia_kgm2": "J1",
    "backlash_arcmin": "Δφ2",
    "stiffness_nm_arcmin": "C2",
    "mass_kg": "m",
}


def _read_pages(pages: Iterable[Page], known: Known) -> Findings:
    return findings_in((item for page in pages for item in layout.read_page(page)), known)


def _read_text(text: str, known: Known) -> Findings:
    return findings_in(pasted.read_lines(text), known)


def _wanted_by(part: Part) -> bool:
    if isinstance(part, Motor):
        return needs_gear_unit(part)
    return isinstance(part, Gearbox) and part.method == "stober" and lacks_ratings(part)


SELECTION_TABLE = TableReader(
    kind="gearboxes",
    title="STÖBER's C selection table",
    document="STÖBER's catalog of synchronous servo geared motors",
    label="Import STÖBER's catalog (PDF)",
    marks=(r"C\d{3}", r"EZ\d"),
    read_pages=_read_pages,
    recognises=pasted.recognises,
    read_text=_read_text,
    columns=_COLUMNS,
    wanted_by=_wanted_by,
)
