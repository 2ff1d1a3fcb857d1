import pytest

from app.catalog.files import editable_columns
from app.components.registry import CATALOG_KINDS
from app.imports.catalog.headings import match_heading, unit_for


@pytest.mark.parametrize(
    ("kind", "heading", "field", "unit"),
    [
        ("motors", "Inertia [kg·cm²]", "inertia_kgm2", "kg·cm²"),
        ("motors", "rotor_inertia_gcm2", "inertia_kgm2", "g·cm²"),
        ("motors", "ROTOR INERTIA (×10⁻⁴ kg·m²)", "inertia_kgm2", "10⁻⁴ kg·m²"),
        ("motors", "Traegheitsmoment in kgcm²", "inertia_kgm2", "kg·cm²"),
        ("motors", "Nenndrehmoment (Nm)", "rated_torque_nm", "N·m"),
        ("motors", "Nenndrehmoment MN [Ncm]", "rated_torque_nm", "N·cm"),
        ("motors", "RatedTorque_mNm", "rated_torque_nm", "mN·m"),
        ("motors", "Torque, rated, lbf-in", "rated_torque_nm", "lbf·in"),
        ("motors", "Nenndrehzahl [1/min]", "rated_speed_rpm", "1/min"),
        ("motors", "Length in mm", "length_mm", "mm"),
        ("motors", "length_in", "length_mm", "in"),
        ("motors", "Preis (€)", "price", "EUR"),
        ("motors", "Peak torque curve [rpm:Ncm]", "peak_curve", "rpm:N·cm"),
        ("gearboxes", "T2N / Nm", "rated_torque_nm", "N·m"),
        ("gearboxes", "efficiency_pct", "efficiency", "%"),
        ("screws", "C0a_kN", "static_load_n", "kN"),
    ],
)
def test_a_heading_gives_field_and_unit(kind, heading, field, unit):
    match = match_heading(kind, heading)
    assert (match.field, unit_for(editable_columns(kind)[field], match.unit)) == (field, unit)


@pytest.mark.parametrize(
    ("kind", "heading"),
    [
        ("motors", "Torque [Nm]"),
        ("motors", "Speed [rpm]"),
        ("gearboxes", "Max torque [Nm]"),
        ("gearboxes", "backlash_reduced_arcmin"),
        ("gearboxes", "Rated input torque [Nm]"),
        ("screws", "Pitch [mm]"),
        ("motors", "Rated torque S3 25% [Nm]"),
        ("motors", "Rated torque [Nm] (S3)"),
        ("motors", "Rated torque (30 min) [Nm]"),
        ("motors", "Rated torque (water cooled) [Nm]"),
        ("motors", "Rated torque Mmax [Nm]"),
        ("motors", "Brake rated torque [Nm]"),
        ("motors", "Inertia JL [kgcm²]"),
        ("motors", "Max. output power [W]"),
        ("motors", "M [Nm]"),
        ("amplifiers", "Rated current (peak) [A]"),
        ("motors", "Rated power Pmax [W]"),
        ("motors", "Rated torque WC [Nm]"),
        ("motors", "mass_with_brake_kg"),
        ("motors", "Trägheit mit Bremse [kgcm²]"),
        ("gearboxes", "Max. output torque T2max [Nm]"),
        ("gearboxes", "Nominal torque T1N [Nm]"),
        ("gearboxes", "Rated torque T2B [Nm]"),
        ("gearboxes", "Inertia J2 [kgcm²]"),
        ("gearboxes", "Reduced backlash jt [arcmin]"),
        ("gearboxes", "Nenndrehzahl n2 [1/min]"),
        ("gearboxes", "Motor weight [kg]"),
        ("amplifiers", "Continuous current (5 s) [A]"),
        ("amplifiers", "Rated input current [A]"),
        ("resistors", "Dauerleistung bei 6 % ED [W]"),
    ],
)
def test_a_heading_that_could_flatter_the_part_is_not_matched(kind, heading):
    assert match_heading(kind, heading) is None


@pytest.mark.parametrize("kind", CATALOG_KINDS)
def test_every_field_is_found_by_its_name_and_by_its_label(kind):
    for name, spec in editable_columns(kind).items():
        labelled = f"{spec.label} [{spec.unit}]" if spec.unit else spec.label
        for heading in (name, name.upper(), labelled):
            assert match_heading(kind, heading).field == name, heading
