"""The headings that makers and users give to columns that several families have. Each adds its own `headings`.

Names are separated by |. One after `?` counts only if no column has a better name for that field. A name that could
mean a higher rating than the field stands for (a bare "torque", a gearbox's "max torque") is left out on purpose.
One after `=` is a symbol: it counts with a unit that suits it, or beside a name that it settles.
"""

from app.components.registry import CATALOG_KINDS

SYMBOL = "="

# Spellings of one word.
SAME_WORDS = {
    "max": "maximum maximal maximale maximales maximaler largest highest",
    "min": "minimum minimal least lowest smallest",
    "rated": "nominal nom",
    "continuous": "cont",
    "diameter": "dia diam",
    "temperature": "temp",
    "acceleration": "accel acc accelerating",
    "dynamic": "dyn",
    "static": "stat",
    "number": "nr nummer num",
    "outer": "outside",
    "center": "centre",
    "moment": "drehmoment",
    "load": "force",
    "mass": "weight",
}
FILLERS = frozenset({"of", "the", "permissible", "permitted", "allowable", "basic", "zul"})

# What the stems of German compounds and adjectives mean.
GERMAN_STEMS = {
    "": "zulässig zul",
    "rated": "nenn bemessung",
    "max": "max maximal höchst größt",
    "min": "minimal mindest kleinst",
    "peak": "spitze",
    "continuous": "dauer kontinuierlich",
    "standstill": "stillstand",
    "no load": "leerlauf",
    "holding": "halte",
    "brake": "brems",
    "acceleration": "beschleunigung",
    "emergency stop": "notaus nothalt",
    "input": "antrieb eingang eintrieb",
    "output": "abtrieb ausgang",
    "torque": "drehmoment moment",
    "speed": "drehzahl geschwindigkeit",
    "current": "strom",
    "voltage": "spannung",
    "power": "leistung",
    "energy": "energie",
    "resistance": "widerstand",
    "inductance": "induktivität",
    "capacitance": "kapazität",
    "constant": "konstante",
    "inertia": "trägheit massenträgheit",
    "mass": "masse gewicht",
    "load": "kraft last belastung",
    "load rating": "tragzahl",
    "dynamic": "dynamisch",
    "static": "statisch",
    "radial": "radial",
    "axial": "axial",
    "stiffness": "steifigkeit steife federsteife federsteifigkeit",
    "torsional": "verdreh torsion dreh",
    "friction": "reib reibung",
    "thermal": "thermisch",
    "time": "zeit",
    "temperature": "temperatur",
    "ambient": "umgebung",
    "winding": "wicklung",
    "phase": "phase strang",
    "supply": "versorgung",
    "mains": "netz",
    "bus": "zwischenkreis",
    "internal": "intern",
    "external": "extern",
    "rotor": "rotor läufer",
    "motor": "motor",
    "servo": "servo",
    "gearbox": "getriebe",
    "coupling": "kupplung",
    "screw": "spindel",
    "nut": "mutter",
    "belt": "riemen",
    "rail": "schiene",
    "block": "wagen führungswagen",
    "bearing": "lager",
    "shaft": "welle",
    "hub": "nabe",
    "flange": "flansch",
    "pilot": "zentrier",
    "adapter": "adapter",
    "bore": "bohrung",
    "diameter": "durchmesser",
    "outer": "außen",
    "length": "länge",
    "width": "breite",
    "height": "höhe",
    "angle": "winkel",
    "mechanical": "mechanisch",
    "type": "typ",
    "designation": "bezeichnung",
    "model": "modell",
    "name": "name",
    "product": "produkt",
    "price": "preis",
    "with": "mit",
    "reduced": "reduziert",
}
SAME_MEANING = {
    "stiffness": "rigidity",
    "gearbox": "gearhead reducer",
    "brake": "braking",
    "block": "carriage",
    "load rating": "capacity",
    "bus": "link",
}
# Words that change no figure's meaning, and words that leave it to a symbol.
PLAIN_WORDS = "value wert rms eff mechanical standard net netto der des"
VAGUE_WORDS = "max torque speed current power load rating output"
# The letters with which makers start their own symbols, by the field's unit.
SYMBOL_LETTERS = {
    "N·m": "MT",
    "N": "FCP",
    "rpm": "nN",
    "m/s": "vV",
    "m/s²": "a",
    "A": "I",
    "V": "UV",
    "W": "P",
    "J": "EW",
    "Ω": "R",
    "mH": "L",
    "kg": "mMGW",
    "kg/m": "mM",
    "kg·m²": "JI",
    "s": "tTτ",
    "°": "αβγφ",
    "arcmin": "jφΔ",
    "°C": "Tϑθ",
}
# Over a group of columns, these change what the headings below them mean.
QUALIFIERS = "brake input output cooled cooling water fan forced fremdlüfter wasserkühlung option reduced peak"

_COMMON = {
    "manufacturer": "maker|brand|mfr|mfg|manufacturer name|hersteller|herstellername|fabrikat|marke|?vendor|?supplier"
    "|?lieferant",
    "part": "designation|model|model number|model no|part name|typenbezeichnung|modell|?type designation",
    "article_number": "article|article no|part number|part no|p/n|pn|mpn|item number|item no|sku|order number|order no"
    "|order code|ordering code|configurator code|catalog number|artikel|artikelnummer|artikel number|art number"
    "|bestellnummer|bestell number|teilenummer|?sachnummer|?materialnummer|?material number|?identnummer"
    "|?ident number|?code",
    "series": "family|product line|baureihe|serie|reihe",
    "description": "beschreibung|?name|?product|?product name|?bezeichnung|?benennung",
    "mass_kg": "masse|gewicht|=m",
    "price": "unit price|net price|preis|stückpreis|einzelpreis|nettopreis|?list price|?listenpreis|?cost|?unit cost",
    "currency": "währung",
    "price_date": "preisstand|preisdatum",
    "source": "quelle|data sheet",
    "efficiency": "eta|η|wirkungsgrad|?max efficiency|?max wirkungsgrad|=η",
    "inertia_kgm2": "inertia|j|moment inertia|mass moment inertia|mass inertia|trägheit|trägheitsmoment"
    "|massenträgheit|massenträgheitsmoment|=j",
    "friction_torque_nm": "no load torque|no load running torque|idle torque|drag torque|reibmoment|leerlaufmoment",
    "length_mm": "länge|overall length|baulänge",
    "max_radial_load_n": "max radial|radial load|radialkraft|max radialkraft|querkraft|max querkraft|=fr|=fr max",
    "max_axial_load_n": "max axial|axial load|axialkraft|max axialkraft|=fa|=fa max",
    "ratio": "i|gear ratio|reduction|reduction ratio|exact ratio|rated ratio|transmission ratio|übersetzung"
    "|untersetzung|übersetzungsverhältnis|getriebeübersetzung|=i",
    "backlash_arcmin": "max backlash|standard backlash|torsional backlash|max torsional backlash|verdrehspiel"
    "|max verdrehspiel|verdrehflankenspiel|getriebespiel|spiel|=jt|=j|=δφ|=φ|?avg backlash|?average backlash",
    "flange_mm": "flange|flansch|?diameter|?outer diameter|?durchmesser",
    "lead_mm": "screw lead|ph|steigung|gewindesteigung|spindelsteigung",
    "nominal_diameter_mm": "d0|nenndurchmesser|?diameter|?screw diameter|?shaft diameter|?shaft od|?durchmesser",
    "root_diameter_mm": "minor diameter|thread minor diameter|core diameter|kerndurchmesser",
    "dynamic_load_n": "c|ca|cr|c dynamic|dynamic load rating|dynamic rating|dynamische tragzahl|dynamic tragzahl"
    "|dynamic axial load rating|=c|=cam|=cdyn",
    "static_load_n": "c0|c0a|c0r|co|coa|cor|static load rating|static rating|statische tragzahl|static tragzahl"
    "|static axial load rating|=c0am|=cstat",
    "outer_diameter_mm": "od|außendurchmesser",
}

# Said beside a column that is taken although it flatters the part: without it the calculation would flatter it more.
CAUTIONS = {
    "max efficiency": "is the best efficiency; at part load the losses are higher",
    "max wirkungsgrad": "is the best efficiency; at part load the losses are higher",
    "avg backlash": "is an average; a single unit may have more",
    "average backlash": "is an average; a single unit may have more",
}

# Columns that tell two versions of one designation apart.
VERSION_COLUMNS = "make|version|variant|execution|winding|ball diameter|ausführung|variante|wicklung"
TYPE_COLUMNS = "type|typ"
SIZE_COLUMNS = "size|frame size|baugröße|größe"
_TOTALS = (
    "total totals subtotal subtotals sum average σ ∑ summe summen zwischensumme teilsumme gesamtsumme endsumme gesamt "
    "insgesamt gesamtbetrag gesamtpreis ergebnis teilergebnis gesamtergebnis übertrag mittelwert durchschnitt"
)
TOTAL_WORDS = frozenset(_TOTALS.split())

CURRENCIES = {"€": "EUR", "euro": "EUR", "£": "GBP", "$": "$"} | {
    code.lower(): code
    for code in (
        "EUR USD GBP CHF JPY CNY SEK DKK NOK PLN CZK HUF CAD AUD INR KRW TRY BRL MXN TWD SGD".split()  # noqa: SIM905
    )
}


def other_names(kind: str, field: str) -> list[str]:
    return [
        name for table in (_COMMON, CATALOG_KINDS[kind].headings) for name in table.get(field, "").split("|") if name
    ]
