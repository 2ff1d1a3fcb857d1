"""Tables worded as makers word them, for each family. All figures are made up."""

import pytest

from app.components.registry import CATALOG_KINDS
from app.imports.catalog.export import export

# For each kind: the English and the German heading, the cell, and the field and figure that it must give.
TABLES = {
    "motors": [
        ("Motor type", "Motorbezeichnung", "X-1", "part", "X-1"),
        ("Standstill torque M0 (ΔT=100K) [Nm]", "Stillstandsdrehmoment M₀ [Nm]", "1.8", "stall_torque_nm", 1.8),
        ("Max. torque¹⁾ Tmax [Nm]", "Spitzenmoment bei 20 °C Mmax [Nm]", "6", "peak_torque_nm", 6),
        ("Rated current (rms) [A]", "Bemessungsstrom IN [Aeff]", "1.4", "rated_current_a", 1.4),
        ("Back EMF [Vrms/1000 rpm]", "Spannungskonstante KErms [mVmin]", "66", "voltage_constant_v_krpm", 66),
        ("Resistance (line-to-line) ±10% [Ω]", "Wicklungswiderstand Ph-Ph R20 [Ω]", "9", "resistance_ohm", 9),
        ("Rotor inertia [kgm² x 10-4]", "Trägheitsmoment ohne Bremse J [kg*cm²]", "0.6", "inertia_kgm2", 6e-5),
        ("Motor weight [kg]", "m [kg]", "2.1", "mass_kg", 2.1),
    ],
    "gearboxes": [
        ("Gearhead", "Getriebetyp", "X-1", "part", "X-1"),
        ("Ratio i [-]", "Übersetzung i", "5", "ratio", 5),
        ("Nominal torque at n1 = 1400 rpm [Nm]", "Abtriebsnennmoment T 2N [Nm]", "40", "rated_torque_nm", 40),
        ("Max. torque (T2B) [Nm]", "Max. Abtriebsdrehmoment T2B [Nm]", "64", "peak_torque_nm", 64),
        ("Max. torque T2NOT [Nm]", "NOT-AUS-Moment T2Not [Nm]", "90", "emergency_torque_nm", 90),
        ("j [arcmin]", "Verdrehspiel jt [Winkelminuten]", "8", "backlash_arcmin", 8),
    ],
    "amplifiers": [
        ("Drive model", "Servoregler", "X-1", "part", "X-1"),
        ("Continuous output current at 8 kHz [Arms]", "Ausgangsnennstrom [Aeff]", "6", "rated_current_a", 6),
        ("Peak output current (2 s) [Arms]", "Spitzenausgangsstrom für 2 s [A]", "18", "peak_time_s", 2),
        ("Rated supply voltage [VAC]", "Netzspannung [V AC]", "400", "supply_voltage_v", 400),
        ("DC link capacitance [uF]", "Zwischenkreiskapazität [µF]", "470", "capacitance_uf", 470),
        ("Min. braking resistance [Ohm]", "Minimaler Bremswiderstand [Ω]", "33", "least_resistor_ohm", 33),
    ],
    "resistors": [
        ("Resistor type", "Typ", "X-1", "part", "X-1"),
        ("Resistance R ±10% [Ω]", "Widerstandswert R [Ohm]", "47", "resistance_ohm", 47),
        ("Continuous braking power [W]", "Dauerleistung bei 40 °C [W]", "200", "rated_power_w", 200),
        ("Pulse energy [kJ]", "Impulsenergie [kWs]", "8", "pulse_energy_j", 8000),
    ],
    "couplings": [
        ("Size", "Baugröße", "30", "part", "30"),
        ("Rated torque TKN [Nm]", "Nenndrehmoment TKN [Nm]", "30", "rated_torque_nm", 30),
        ("Max. torque [Nm]", "Max. Drehmoment TKmax [Nm]", "45", "peak_torque_nm", 45),
        ("Torsional stiffness CT [kNm/rad]", "Torsionssteife CT [10³ Nm/rad]", "39", "stiffness_nm_rad", 39000),
        ("Max. rotational speed [min⁻¹]", "Max. Drehzahl [1/min]", "9000", "max_speed_rpm", 9000),
        ("Max. bore diameter [mm]", "Bohrung max. D1 [mm]", "30", "max_bore_mm", 30),
    ],
    "supports": [
        ("Support unit", "Lagereinheit", "X-12", "part", "X-12"),
        ("Shaft diameter d [mm]", "Zapfendurchmesser d [mm]", "12", "bore_mm", 12),
        ("Basic dynamic load rating Ca [kN]", "Dynamische Tragzahl axial Ca [kN]", "6.6", "dynamic_load_n", 6600),
        ("Axial rigidity [N/µm]", "Axiale Steifigkeit [N/µm]", "88", "stiffness_n_um", 88),
        ("Side", "Lagerseite", "Festlager", "side", "fixed"),
    ],
    "guides": [
        ("Model No.", "Führungswagen", "X-20", "part", "X-20"),
        ("Dynamic load rating C100 [kN]", "Tragzahl dyn. C (100 km) [kN]", "18", "rating_distance_km", 100),
        ("Load rating C0 [kN]", "Statische Tragzahl C0 [kN]", "28", "static_load_n", 28000),
        ("Static moment MR [kN-m]", "Statisches Moment M0x [kNm]", "0.27", "static_roll_moment_nm", 270),
        ("Weight rail [kg/m]", "Gewicht Schiene [kg/m]", "2.2", "rail_mass_kg_m", 2.2),
    ],
    "racks": [
        ("Order code", "Bestell-Nr.", "X-2", "part", "X-2"),
        ("Module", "Modul m", "2", "module_mm", 2),
        ("Total length L [mm]", "L [mm]", "1000", "length_mm", 1000),
        ("Max. feed force F2T [kN]", "Vorschubkraft Fu [kN]", "8", "rated_force_n", 8000),
    ],
    "pinions": [
        ("Pinion", "Ritzel", "X-2", "part", "X-2"),
        ("Module mn [mm]", "m [mm]", "2", "module_mm", 2),
        ("No. of teeth z", "Zähnezahl z", "20", "teeth", 20),
        ("Helix angle β [°]", "Schrägungswinkel β [Grad]", "19.5", "helix_deg", 19.5),
    ],
    "lead-screws": [
        ("Designation", "Bezeichnung", "Tr 16x4 X", "part", "Tr 16x4 X"),
        ("Thread diameter d [mm]", "Nenn-Ø d [mm]", "16", "nominal_diameter_mm", 16),
        ("Lead Ph [mm]", "Steigung P [mm]", "4", "lead_mm", 4),
        ("Minor diameter d3 [mm]", "Kerndurchmesser d3 [mm]", "11.5", "root_diameter_mm", 11.5),
        ("Max. axial load [kN]", "Zul. Axialkraft F [kN]", "4", "permitted_thrust_n", 4000),
    ],
    "screws": [
        ("Model", "Kugelgewindetrieb", "X-16", "part", "X-16"),
        ("Lead P [mm]", "Steigung Ph [mm]", "5", "lead_mm", 5),
        ("Dynamic load Ca [kgf]", "Dyn. Tragzahl Cam [kg]", "1000", "dynamic_load_n", 9806.65),
    ],
    "belts": [
        ("Belt type", "Zahnriemen", "X-1", "part", "X-1"),
        ("Pitch t [mm]", "Teilung t [mm]", "5", "pitch_mm", 5),
        ("Width b [mm]", "Riemenbreite b [mm]", "16", "width_mm", 16),
    ],
    "pulleys": [
        ("Pulley", "Zahnscheibe", "X-1", "part", "X-1"),
        ("Profile", "Profil", "T5", "profile", "T5"),
        ("Pitch t [mm]", "Teilung t [mm]", "5", "pitch_mm", 5),
        ("Number of teeth z", "Zähnezahl z", "20", "teeth", 20),
        ("Belt width b [mm]", "Riemenbreite [mm]", "16", "belt_width_mm", 16),
    ],
    "bearings": [
        ("Bearing number", "Kurzzeichen", "X6000", "part", "X6000"),
        ("Bore d [mm]", "Innendurchmesser d [mm]", "10", "bore_mm", 10),
        ("Outside diameter D [mm]", "Außendurchmesser D [mm]", "26", "outer_diameter_mm", 26),
    ],
    "worms": [
        ("Type", "Radsatz", "X-1", "part", "X-1"),
        ("Ratio i", "Übersetzung i", "20", "ratio", 20),
        ("Centre distance a [mm]", "Achsabstand a [mm]", "40", "centre_distance_mm", 40),
    ],
    "adapters": [
        ("Adapter", "Adaptertyp", "X-1", "part", "X-1"),
        ("Pilot diameter D5 [mm]", "Zentrier-Ø [mm]", "60", "pilot_mm", 60),
        ("Bolt circle D4 [mm]", "Lochkreis e1 [mm]", "75", "bolt_circle_mm", 75),
    ],
}


@pytest.mark.parametrize("german", [False, True], ids=["English", "German"])
@pytest.mark.parametrize("kind", TABLES)
def test_a_makers_table(read, kind, german):
    headings, cells = [column[german] for column in TABLES[kind]], [column[2] for column in TABLES[kind]]
    row = ";".join(cells).replace(".", ",") if german else ";".join(cells)
    report = read(f"{';'.join(headings)}\n{row}\n", kind)
    assert report.accepted, report.detail
    expected = {field: figure for *_, field, figure in TABLES[kind]}
    assert {field: report.preview[0].get(field) for field in expected} == pytest.approx(expected)


@pytest.mark.parametrize("kind", CATALOG_KINDS)
def test_an_export_imports_unchanged(read, database, kind):
    rows = export(database, kind, "csv", decimal="comma").splitlines()
    sample = [rows[0], *rows[1 :: len(rows) // 30 + 1]]
    report = read(b"\n".join(sample), kind)
    assert (report.unchanged, report.problems) == (len(sample) - 1, [])
