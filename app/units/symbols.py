"""The unit symbols that the product reads, and their sizes. Pint only ever sees the names in this file."""

from functools import cache
from typing import Any

# symbol: (Pint's name, other spellings)
SYMBOLS: dict[str, tuple[str, str]] = {
    "m": ("meter", "meter meters metre metres"),
    "km": ("kilometer", "kilometer kilometers kilometre kilometres"),
    "dm": ("decimeter", ""),
    "cm": ("centimeter", "centimeter centimeters centimetre centimetres"),
    "mm": ("millimeter", "millimeter millimeters millimetre millimetres"),
    "µm": ("micrometer", "um micron microns"),
    "in": ("inch", 'inch inches Zoll "'),
    "ft": ("foot", "foot feet '"),
    "yd": ("yard", ""),
    "mi": ("mile", "mile miles"),
    "kg": ("kilogram", "kilogram kilograms"),
    "g": ("gram", "gram grams"),
    "t": ("metric_ton", "tonne tonnes"),
    "lb": ("pound", "lbs lbm pound pounds"),
    "oz": ("ounce", "ounce ounces"),
    "slug": ("slug", ""),
    "s": ("second", "sec secs second seconds Sek"),
    "ms": ("millisecond", "msec millisecond milliseconds"),
    "µs": ("microsecond", "us usec µsec"),
    "ns": ("nanosecond", ""),
    "min": ("minute", "mins minute minutes"),
    "h": ("hour", "hr hrs hour hours Std"),
    "d": ("day", "day days"),
    "years": ("year", "year yr"),
    "Hz": ("hertz", ""),
    "kHz": ("kilohertz", ""),
    "N": ("newton", "newton newtons"),
    "mN": ("millinewton", ""),
    "cN": ("centinewton", ""),
    "daN": ("decanewton", ""),
    "kN": ("kilonewton", ""),
    "MN": ("meganewton", ""),
    "lbf": ("force_pound", "lb lbs pound pounds"),
    "ozf": ("force_ounce", "oz ounce ounces"),
    "kgf": ("force_kilogram", "kp"),
    "gf": ("force_gram", ""),
    "rad": ("radian", "radian radians"),
    "mrad": ("milliradian", ""),
    "°": ("degree", "deg degree degrees Grad"),
    "arcmin": ("arcminute", "arcmins arcminute arcminutes '"),
    "arcsec": ("arcsecond", 'arcsecond arcseconds "'),
    "rev": ("turn", "revs r U tr turn turns revolution revolutions"),
    "rpm": ("revolutions_per_minute", "UpM"),
    "krpm": ("kilorevolutions_per_minute", ""),
    "rps": ("revolutions_per_second", ""),
    "W": ("watt", "watt watts"),
    "mW": ("milliwatt", ""),
    "kW": ("kilowatt", ""),
    "MW": ("megawatt", ""),
    "hp": ("horsepower", ""),
    "J": ("joule", ""),
    "kJ": ("kilojoule", ""),
    "V": ("volt", "volt volts VDC"),
    "mV": ("millivolt", ""),
    "kV": ("kilovolt", ""),
    "A": ("ampere", "amp amps"),
    "mA": ("milliampere", ""),
    "Ω": ("ohm", "ohm ohms"),
    "mΩ": ("milliohm", "mohm mOhm"),
    "kΩ": ("kiloohm", "kohm kOhm"),
    "H": ("henry", ""),
    "mH": ("millihenry", ""),
    "µH": ("microhenry", "uH"),
    "mF": ("millifarad", ""),
    "µF": ("microfarad", "uF"),
    "Pa": ("pascal", ""),
    "kPa": ("kilopascal", ""),
    "MPa": ("megapascal", ""),
    "GPa": ("gigapascal", ""),
    "bar": ("bar", ""),
    "psi": ("psi", ""),
    "K": ("kelvin", "kelvin"),
    "°C": ("delta_degree_Celsius", "C degC celsius"),
    "°F": ("delta_degree_Fahrenheit", "F degF fahrenheit"),
    "%": ("percent", "pct percent"),
}

Dimension = dict[str, int]


@cache
def _registry() -> Any:
    import pint  # takes a good part of a second, which a bare number need not pay

    return pint.UnitRegistry()


@cache
def size_of(symbol: str) -> tuple[float, Dimension]:
    """A symbol in root units. The radian counts as one of them, so an angle never passes for a plain number."""
    factor, root = _registry().get_root_units(SYMBOLS[symbol][0])
    return float(factor), {name: int(power) for name, power in (1 * root).unit_items()}


@cache
def spellings(any_case: bool) -> dict[str, list[str]]:
    """The symbols that each spelling may stand for."""
    table: dict[str, list[str]] = {}
    for symbol, (_, others) in SYMBOLS.items():
        if any_case and symbol in ("MN", "MW"):
            continue  # with the case lost, `MNM` is a small motor's mN·m
        for spelling in (symbol, *others.split()):
            meanings = table.setdefault(spelling.lower() if any_case else spelling, [])
            meanings += [symbol] * (symbol not in meanings)
    return table
