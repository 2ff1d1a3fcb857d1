"""A part that follows from its neighbours. `auto` takes the smallest that serves, for many drives at once.

There are three places for one. A host, which is a stage or the load, calls `fit` and puts the result into its
`Outcome.fitted`. One in a joint, which is a stage of its own or its host's `Outcome.awaits`, is fitted once the part on
its motor side is known. One that `follows_motor` is a field of the axis, and is fitted after the motor.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.shaft import Shaft
from app.model.checks import AT_LIMIT, FAIL, PASS, UNVERIFIED, Check, anywhere, rule
from app.model.emergency import StopCase, foreseen_stop, timed_stop
from app.model.explain import finite
from app.model.family import Context, Family, Outcome, Values
from app.model.figures import Figures, figures_of
from app.model.formula import Term
from app.model.parts import P, Part
from app.model.results import OrderLine

Need = Mapping[str, Term]  # the drives are on the last axis of each value
TRIALS_AT_ONCE = 100_000
_UNTRIED = np.inf


@dataclass(frozen=True)
class Site:
    """Where a dependent part goes. All but `shaft` hold one value for each drive."""

    shaft: Shaft  # that it sits on or feeds, with a row for each train
    rows: Array  # each drive's train
    driven: Figures | None = None  # the part on its load side: its host, or the part before it behind the motor
    driver: Figures | None = None  # the stage or motor on its motor side
    rotor: Array | None = None  # where `driver` is the motor: the inertia on the motor's side of `shaft`
    values: Need = field(default_factory=dict)  # worked out for `driven`
    stop: StopCase | None = None  # behind the motor, only a stop that the motor drives, with the rotor's torque

    @classmethod
    def on(cls, shaft: Shaft, host: Figures | None = None, values: Need | None = None) -> "Site":
        return cls(shaft, np.arange(len(shaft.gain)), host, values=values or {})

    def each(self, values: Array) -> Array:
        """Values of the shaft, such as its `peak_torque` or `speed`, for each drive."""
        return values[..., self.rows]

    def take(self, drives: Array) -> "Site":
        return Site(
            self.shaft,
            self.rows[drives],
            self.driven and self.driven.take(drives),
            self.driver and self.driver.take(drives),
            None if self.rotor is None else self.rotor[drives],
            {name: term.take(drives) for name, term in self.values.items()},
            self.stop and self.stop.take(drives),
        )

    def rotor_torque(self) -> Array:
        """(points, drives), signed."""
        assert self.rotor is not None
        return self.each(self.shaft.torque) + self.each(self.shaft.accel) * self.rotor


class DependentFamily(Family[P]):
    """`in_stop` is given `need` as the stop's `cycle`. `rate` must bear a part with no figures at all."""

    follows_motor = False

    def need(self, site: Site, context: Context) -> dict[str, Term]:
        """All that `rate` must know of each drive and its neighbours. It is worked out once."""
        return {}

    def may_be_needed(self, site: Site) -> bool:
        """False where `auto` behind a motor plainly fits none, which saves working out the need."""
        return True

    def needed(self, site: Site, need: Need, context: Context) -> Array | bool:
        """Where `auto` fits a part at all."""
        return True

    def alike(self, site: Site, need: Need) -> Array | None:
        """A number for each drive, where those with the same number take the same part. It is then chosen once."""
        return None

    def may_serve(self, figures: Figures, site: Site, need: Need, context: Context) -> Array | bool:
        """(drives, parts): a cheap test of what goes together, such as a pairing or a bore. `rate` checks it too."""
        return True

    def rate(self, figures: Figures, need: Need, context: Context) -> Outcome:
        """Each part against the drive in the same row."""
        raise TypeError(f"{self.kind} has no method")

    def wanted(self, values: Values, context: Context) -> OrderLine:
        """What to buy where no catalog part goes with the drive. `values` are those of `need`."""
        return OrderLine("", "", self.title)

    def nuisance(self, need: Need) -> Array | float:
        """Behind the motor: what counts against a drive for needing such a part, as a stage's `drawback` does."""
        return 0.0

    def by_ratings(self, need: Need) -> Array | bool:
        """Where `wanted` is a complete line that any maker can deliver, so that the catalog need not hold the part."""
        return False

    def is_open(self, part: P) -> bool:
        return False

    def resolve(self, part: P, context: Context) -> P:
        return part if part.is_auto else super().resolve(part, context)


@dataclass(frozen=True)
class Fitted:
    """The part of each drive. Where none is `present`, `figures` hold a stand-in and its checks do not apply."""

    family: DependentFamily
    figures: Figures
    outcome: Outcome
    need: Need
    present: Array
    needed: Array
    choice: Array  # among `figures.records`
    documents: Sequence[Part]  # of those records
    stop_checked: bool

    def value(self, name: str, absent: float = 0.0) -> Array:
        return np.where(self.present, self.outcome.figures[name].value, absent)


def _stock(family: DependentFamily[P], document: P, context: Context) -> tuple[list[P], Figures]:
    """The documents that `auto` stands for with their figures, smallest first. A stand-in ends the figures."""
    documents, records = family.resolved_options(document, context)
    order = np.argsort(family.size(Figures(records)) if records else [], kind="stable")
    stand_in = document.model_copy(update={"part": None})
    return [documents[row] for row in order], Figures([*(records[row] for row in order), stand_in])


def _rated(family: DependentFamily, figures: Figures, need: Need, stop: StopCase | None, context: Context) -> Outcome:
    outcome = family.rate(figures, need, context)
    if stop is not None:
        outcome.checks += family.in_stop(figures, replace(stop, cycle=need), context).checks
    return outcome


def _faults(checks: Sequence[Check], trials: int, reserve: float) -> Array:
    """0 for a part that passes with its reserve. More by verdict, then by open checks, then by its highest load."""
    verdict, open_checks, usage = np.zeros(trials, np.int8), np.zeros(trials), np.zeros(trials)
    for check in (check for check in checks if anywhere(check.applies)):
        used = check.utilisation()
        verdicts = check.verdicts(used)
        verdict, open_checks = np.maximum(verdict, verdicts), open_checks + (verdicts != PASS)
        usage = np.fmax(usage, np.where(check.counts() | (verdicts == FAIL), used, 0))
    over = np.where(usage > (1 - reserve) * AT_LIMIT, 1 - 1 / (1 + np.minimum(usage, 1e6)), 0)
    return 100.0 * verdict + open_checks + over


def _choose(family: DependentFamily, stock: Figures, fits: Array, site: Site, need: Need, context: Context) -> Array:
    """By drive, the first part with the fewest faults; −1 where none fits. A faultless one ends the search."""
    drives, parts = fits.shape
    choice, best, start = np.full(drives, -1), np.full(drives, _UNTRIED), 0
    if len(settled := np.flatnonzero(np.count_nonzero(fits, axis=1) == 1)):  # with one part there is nothing to rate
        choice[settled], best[settled] = fits[settled].argmax(axis=1), 0
    while start < parts and len(left := np.flatnonzero(best > 0)):
        trials = np.cumsum(np.count_nonzero(ahead := fits[left, start:], axis=0))
        width = max(int(np.searchsorted(trials, max(TRIALS_AT_ONCE, 2 * len(left)))), 1)
        row, part = np.nonzero(ahead[:, :width])
        drive, part, start = left[row], part + start, start + width
        if not len(drive):
            continue
        own = {name: term.take(drive) for name, term in need.items()}
        checks = _rated(family, stock.take(part), own, site.stop and site.stop.take(drive), context).checks
        faults = _faults(checks, len(drive), context.conditions.reserve)
        order = np.lexsort((faults, drive))
        firsts = order[np.flatnonzero(np.diff(drive[order], prepend=-1))]
        better = firsts[faults[firsts] < best[drive[firsts]]]
        choice[drive[better]], best[drive[better]] = part[better], faults[better]
    return choice


def _choice(family: DependentFamily, stock: Figures, needed: Array, site: Site, need: Need, context: Context) -> Array:
    def among(site: Site, need: Need, needed: Array) -> Array:
        fits = np.broadcast_to(family.may_serve(stock, site, need, context), (len(needed), len(stock.records)))
        return _choose(family, stock, fits[:, :-1] & needed[:, None], site, need, context)

    if len(needed) == 1 or (numbers := family.alike(site, need)) is None:
        return among(site, need, needed)
    _, first, of_drive = np.unique(numbers, return_index=True, return_inverse=True)
    own = {name: term.take(first) for name, term in need.items()}
    return np.where(needed, among(site.take(first), own, np.ones(len(first), bool))[of_drive], -1)


def _foreseeing(site: Site, context: Context) -> Site:
    if site.stop is not None or site.rotor is not None or context.emergency_stop is None:
        return site
    ratio = site.driver.ratio if site.driver is not None and "ratio" in site.driver else None
    stop = foreseen_stop(context.emergency_stop, site.shaft, ratio)
    return replace(site, stop=stop and stop.take(site.rows))


def fit(family: DependentFamily[P], document: P, site: Site, context: Context, where: Array | bool = True) -> Fitted:
    """The named part, or each drive's own choice. `where` leaves drives out of that choice."""
    if site.stop is None and site.rotor is None and (stop := timed_stop(context.emergency_stop, site.shaft)):
        site = replace(site, stop=stop.take(site.rows))
    need, drives = family.need(site, context), len(site.rows)
    if document.is_auto:
        key = "dependent", family.kind, document.model_dump_json(exclude_unset=True), family.options_key(context)
        kept = getattr(context.catalog, "kept", lambda key, build: build())
        needed = np.broadcast_to(family.needed(site, need, context) & where, drives)
        if needed.any() or not family.follows_motor:
            documents, stock = kept(key, lambda: _stock(family, document, context))
            choice = _choice(family, stock, needed, _foreseeing(site, context), need, context)
        else:  # the catalog stays unread, so a saved revision keeps none of its rows
            documents, stock, choice = [], figures_of(document.model_copy(update={"part": None})), np.full(drives, -1)
    else:
        documents, stock = [document], figures_of(family.resolve(document, context))
        choice, needed = np.zeros(drives, np.intp), np.ones(drives, bool)
    figures, present = stock.take(choice), choice >= 0
    outcome = _rated(family, figures, need, site.stop, context)
    for check in outcome.checks if not present.all() else ():
        check.applies = check.applies & present
    if document.is_auto:
        outcome.checks += _unserved(
            family, outcome, need, needed & ~present & np.logical_not(family.by_ratings(need)), context
        )
    return Fitted(family, figures, outcome, need, present, needed, choice, documents, site.stop is not None)


def single_values(need: Need) -> dict[str, Term]:
    """Of one drive: its figures, without those that run along the cycle."""
    return {name: term for name, term in need.items() if np.size(term.value) == 1 and not name.startswith("_")}


def unmet(need: Need, outcome: Outcome) -> dict[str, Term]:
    """The single values of a need that no part meets. The stand-in fills the gaps with what its document gives."""
    own = single_values(need)
    return own | {
        name: outcome.figures[name] for name in own if name in outcome.figures and finite(own[name].value) is None
    }


def _unserved(family: DependentFamily, outcome: Outcome, need: Need, absent: Array, context: Context) -> list[Check]:
    """Another maker may have a part where the catalog has none, but one that is made for the drive must do."""
    name, title = family.title.lower(), f"{family.title} from the catalog"

    def advice() -> str:
        values = {key: finite(term.value) for key, term in unmet(need, outcome).items()}
        return f"No {name} in the catalog goes with this drive. To buy: {family.wanted(values, context).description}."

    for check in outcome.checks if len(absent) == 1 else ():
        if check.single()[0] == FAIL:
            nearest = f"No {name} in the catalog serves this drive; this one comes nearest."
            check.note = f"{nearest} {check.note() if callable(check.note) else check.note}".strip()
    return (
        [rule(f"{family.kind}.none", title, absent, advice, "The catalog", beyond=UNVERIFIED)] if absent.any() else []
    )
