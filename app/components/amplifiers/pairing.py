"""Which amplifier runs which motor."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import Generic, TypeVar

import numpy as np

from app.components.amplifiers.record import KINDS, Amplifier
from app.components.motors.record import Motor
from app.mechanics.constants import Array
from app.mechanics.quick import distinct
from app.model.figures import Figures
from app.model.parts import P, listed, maker_key, name_key

LOW_MAINS_V = 300.0  # between the 240 V and the 380 V class
K = TypeVar("K", bound=Hashable)


class Pairing(IntEnum):
    LISTED = 0
    OWN = 1  # one maker, who prints no pairing
    OPEN = 2  # the ratings alone decide
    ALLOWED = 3
    UNLISTED = 4
    FOREIGN = 5
    CLOSED = 6
    OTHER_KIND = 7


@dataclass(frozen=True)
class Distinct(Generic[K]):
    """The different parts among many rows, so that names are compared once for each."""

    keys: list[K]

    @staticmethod
    def of(figures: Figures, key: Callable[[P], K]) -> tuple["Distinct[K]", Array]:
        """Also each row's place among them."""
        first, place = distinct(figures.map(_hashed, key, dtype=np.int64))
        return Distinct(list(figures.map(key, dtype=object)[first])), place


def _hashed(part: P, key: Callable[[P], Hashable]) -> int:
    return hash(key(part))


@lru_cache(maxsize=4096)
def name_keys(names: str | None) -> frozenset[str]:
    return frozenset(map(name_key, listed(names)))


@dataclass(frozen=True)
class Mate:
    """What pairing needs to know of an amplifier or a motor."""

    label: str
    maker: str
    name: str
    kind: str | None
    commutation: str | None
    lists: frozenset[str]
    lists_on_low_mains: frozenset[str] = frozenset()
    allows: frozenset[str] = frozenset()
    closed: bool = False


def motor_mate(part: Motor) -> Mate:
    maker, name = maker_key(part.manufacturer or ""), name_key(part.part or "")
    label = part.name if part.part else "this motor"
    return Mate(label, maker, name, part.kind or "servo", part.commutation, name_keys(part.amplifiers))


def amplifier_mate(part: Amplifier) -> Mate:
    maker, name = maker_key(part.manufacturer or ""), name_key(part.part or "")
    lists = name_keys(part.fits_motors), name_keys(part.fits_motors_at_240v), name_keys(part.also_allowed_motors)
    label = part.name if part.part else "This amplifier"
    return Mate(label, maker, name, part.kind, part.commutation, *lists, closed=bool(part.own_motors_only))


def pairing(amplifier: Mate, motor: Mate, low_mains: bool) -> Pairing:
    commutations = {amplifier.commutation, motor.commutation}
    if amplifier.kind not in (None, motor.kind) or commutations == {"brushed", "brushless"}:
        return Pairing.OTHER_KIND
    own = bool(motor.maker) and amplifier.maker == motor.maker
    if motor.maker and amplifier.maker and not own and motor.kind == "servo" and amplifier.name not in motor.lists:
        return Pairing.CLOSED if amplifier.closed else Pairing.FOREIGN
    if low_mains and amplifier.lists_on_low_mains:
        return Pairing.LISTED if motor.name in amplifier.lists_on_low_mains else Pairing.UNLISTED
    if motor.name in amplifier.lists or amplifier.name in motor.lists:
        return Pairing.LISTED
    if motor.name in amplifier.allows:
        return Pairing.ALLOWED
    unknown_commutation = amplifier.commutation and not motor.commutation
    if amplifier.closed or unknown_commutation or (own and motor.name and (amplifier.lists or motor.lists)):
        return Pairing.UNLISTED
    return Pairing.OWN if own else Pairing.OPEN


def pairings(figures: Figures, motors: Distinct[Mate], motor: Array, mains: Array) -> Array:
    """`motor` and `mains` broadcast against the amplifiers in `figures`."""
    amplifiers, amplifier = Distinct.of(figures, amplifier_mate)
    if amplifier.size == motor.size == mains.size == 1:
        return np.array([pairing(amplifiers.keys[0], motors.keys[motor.item()], mains.item() < LOW_MAINS_V)], np.int8)
    index = np.broadcast_arrays(amplifier, motor, (mains < LOW_MAINS_V).astype(np.intp))
    table = np.full((len(amplifiers.keys), len(motors.keys), 2), -1, np.int8)
    table[tuple(index)] = 0
    for one, other, low in np.argwhere(table == 0).tolist():
        table[one, other, low] = pairing(amplifiers.keys[one], motors.keys[other], bool(low))
    return table[tuple(index)]


def _pairing_with(part: Amplifier, motor: Mate, low_mains: bool) -> Pairing:
    return pairing(amplifier_mate(part), motor, low_mains)


def pairings_in_stock(stock: Figures, motors: Distinct[Mate], motor: Array, mains: Array) -> Array:
    """(drives, amplifiers). The stock keeps each motor's row."""
    first, of_drive = distinct(cases := 2 * motor + (mains < LOW_MAINS_V))
    rows = [
        stock.map(_pairing_with, motors.keys[case // 2], bool(case % 2), dtype=np.int8)
        for case in cases[first].tolist()
    ]
    return np.array(rows)[of_drive]


def objection(found: int, amplifier: Mate, motor: Mate) -> str:
    if found == Pairing.OTHER_KIND:
        if amplifier.kind == motor.kind:
            return f"{amplifier.label} is for {amplifier.commutation} motors, and {motor.label} is {motor.commutation}."
        return f"{amplifier.label} is a {KINDS[amplifier.kind or 'servo']}, and {motor.label} is of kind {motor.kind}."
    if found == Pairing.CLOSED:
        return f"{amplifier.label} reads only its maker's encoders, so it cannot run {motor.label}."
    if found == Pairing.FOREIGN:
        return f"{amplifier.label} and {motor.label} are of different makers. Ask whether it reads that encoder."
    return f"{amplifier.label} is not listed for {motor.label} on this supply. Ask the maker, or use auto."
