"""How makers' tables name a motor's figures and its kind."""

from app.model.catalog_kind import Fed, KindRules, Reread

HEADINGS = {
    "kind": "motor kind|motorart",
    "inertia_kgm2": "rotor moment inertia|motor inertia|jm|j rotor|rotorträgheit|rotorträgheitsmoment|=jr|=jmot|=jrot"
    "|=j0",
    "rated_torque_nm": "mn|nennmoment|nenndrehmoment|bemessungsmoment|bemessungsdrehmoment|?continuous torque"
    "|?max continuous torque|?dauerdrehmoment|?dauermoment|=tn|=trtd|=tr|=mnenn|=mrated",
    "rated_speed_rpm": "nn|nenndrehzahl|bemessungsdrehzahl|rated rotational speed|rated rotation speed|=nrtd|=nr",
    "stall_torque_nm": "m0|standstill torque|stillstandsmoment|stillstandsdrehmoment|dauerstillstandsmoment"
    "|static torque|continuous standstill torque|continuous torque stall|=t0|=tcs|=mo|=md0",
    "peak_torque_nm": "max torque|mmax|spitzenmoment|spitzendrehmoment|maximalmoment|maximaldrehmoment|max moment"
    "|instantaneous max torque|breakdown torque|kippmoment|?anhaltemoment|peak stall torque|momentary max torque"
    "|instantaneous peak torque|=tmax|=tp|=mp|=tpk|=m0max|=mpeak|=tpeak",
    "max_speed_rpm": "nmax|limiting speed|maximaldrehzahl|max drehzahl|höchstdrehzahl|grenzdrehzahl"
    "|max rotational speed|max rotation speed",
    "nominal_voltage_v": "un|nennspannung|?voltage|?spannung|=vn",
    "rated_power_w": "rated output|nennleistung|bemessungsleistung|?power|?leistung|rated output power|?output power"
    "|=pn|=prtd",
    "rated_current_a": "nennstrom|bemessungsstrom|?phase current|rated phase current|rated current per phase"
    "|?current per phase|?current phase|?continuous current|?max continuous current|=in|=ir",
    "stall_current_a": "standstill current|stillstandsstrom|=i0|=i0rms|=io|=ics",
    "peak_current_a": "max current|imax|spitzenstrom|maximalstrom|instantaneous max current|=i0max|=ip|=ipeak",
    "torque_constant_nm_a": "kt|drehmomentkonstante|=ktrms",
    "speed_constant_rpm_v": "kn|kv|drehzahlkonstante",
    "resistance_ohm": "r terminal|anschlusswiderstand|?winding resistance|?armature resistance|?ankerwiderstand"
    "|?phase resistance|?resistance per phase|=r|=r20|=r25|=rtt",
    "inductance_mh": "l terminal|anschlussinduktivität|?winding inductance|?armature inductance|?ankerinduktivität"
    "|?phase inductance|?inductance per phase|=l|=ltt",
    "no_load_speed_rpm": "leerlaufdrehzahl|=n0",
    "no_load_current_a": "leerlaufstrom",
    "winding_thermal_resistance_k_w": "rth1|rth winding housing|thermal resistance winding housing",
    "housing_thermal_resistance_k_w": "rth2|rth housing ambient|thermal resistance housing ambient",
    "winding_time_constant_s": "tau winding",
    "thermal_time_constant_s": "tau motor|thermische zeitkonstante|=tth|=τth",
    "max_winding_temperature_c": "max wicklungstemperatur",
    "brake_torque_nm": "bremsmoment|haltemoment bremse|=mbr",
    "holding_torque_nm": "haltemoment|=mh",
    "starting_torque_nm": "locked rotor torque|anlaufmoment|anzugsmoment",
    "poles": "polzahl|number poles|no poles",
    "step_angle_deg": "schrittwinkel|full step angle|vollschrittwinkel",
    "shaft_diameter_mm": "wellendurchmesser",
    "voltage_constant_v_krpm": "back emf constant|back emf|bemf constant|emf constant|emk konstante|=ke|=kerms",
    "brake_inertia_kgm2": "brake moment inertia|=jbr",
    "pole_pairs": "number pole pairs|pole pair number|polpaarzahl|polpaare",
    "pilot_mm": "zentrierdurchmesser",
    "bolt_circle_mm": "lochkreis|lochkreisdurchmesser",
    "flange_mm": "flanschmaß|flanschgröße",
}
CAUTIONS = dict.fromkeys(
    ("voltage constant", "back emf constant", "back emf", "bemf constant", "emf constant", "emk konstante", "ke"),
    "is taken as between two lines, and as RMS unless its unit says peak",
) | dict.fromkeys(("winding resistance", "winding inductance"), "is taken as measured between two terminals")
KIND_WORDS = {
    "servo": "servo motor|ac servo|ac servo motor|synchronous servo|servomotor",
    "dc": "dc motor|brushed|brushed dc|brushless dc|bldc|gleichstrom",
    "stepper": "stepper motor|step|stepping|schrittmotor",
    "induction": "induction motor|asynchronous|asynchronous motor|asynchronmotor|drehstrommotor",
}


def _guess(fed: Fed) -> tuple[str, str] | None:
    note = "The columns are those of {}, so new motors are taken as such."
    if fed & {"step_angle_deg", "pull_out_curve"} or ("holding_torque_nm" in fed and "rated_torque_nm" not in fed):
        return "stepper", note.format("steppers")
    if fed & {"no_load_speed_rpm", "speed_constant_rpm_v"} and not fed >= {"peak_torque_nm", "stall_torque_nm"}:
        return "dc", note.format("DC motors")
    return None


def _reread(field: str, name: str, exact: bool, kind: str | None, fed: Fed) -> Reread | None:
    """A servo motor gives its stall torque for ever. A DC motor's burns it, so the two must never be mixed up."""
    if field in ("resistance_ohm", "inductance_mh") and "phase" in name and kind != "stepper":
        return None, "is left out: only a stepper's is given for one phase, and any other motor's between two terminals"
    if field not in ("stall_torque_nm", "stall_current_a") or name.replace("_", " ").split()[0] != "stall":
        return None  # any other name says that it is continuous
    if kind == "dc":
        is_peak = field == "stall_torque_nm" and "peak_torque_nm" not in fed
        return ("peak_torque_nm", "is a DC motor's peak torque, not a continuous one") if is_peak else (None, "")
    if exact or kind or fed & {"kind", "peak_torque_nm"}:
        return None
    return None, "is left out: it is continuous on a servo motor, but not on a DC motor; say which these are"


KIND_RULES = KindRules("motor_kind", "motor type|motortyp", _guess, _reread)
