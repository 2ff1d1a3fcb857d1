"""A part that follows from its neighbours. `auto` takes the smallest that serves, for many drives at once.

There are three places for one. A host, which is a stage or the load, calls `fit` and puts the result into its
`Outcome.fitted`. One in a joint, which is a stage of its own or its host's `Outcome.awaits`, is fitted once the part on
its motor side is known. One that `follows_motor` is a field of the axis, and is fitted after the motor.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from app.mechanics.constants import Array
from app.mechanics.quick import anywhere, distinct, everywhere, replace, spread
from app.mechanics.shaft import Shaft
from app.model.checks import AT_LIMIT, FAIL, PASS, UNVERIFIED, Check, one, rule
from app.model.emergency import StopCase, foreseen_stop, timed_stop
from app.model.explain import finite
from app.model.family import Context, Family, Outcome, Values
from app.model.figures import Figures, figures_of
from app.model.formula import Term
from app.model.parts import P, Part
from app.model.results import OrderLine

Need = Mapping[str, Term]  # the drives are on the last axis of each value
TRIALS_AT_ONCE = 100_000
FEW_TRIALS = 500  # which cost little more to rate than one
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

    def may_pass(self, figures: Figures, need: Need, context: Context) -> Array | bool | None:
        """(drives, parts): False where a part is sure not to pass with its reserve. The first other is tried alone.

        None where that one would seldom be the choice. It only saves trials.
        """
        return None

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
        used, counts = check.utilisation(), check.counts()
        if not check.passes(used):
            verdicts = check.verdicts(used)
            verdict, open_checks = np.maximum(verdict, verdicts), open_checks + (verdicts != PASS)
            counts = counts | (verdicts == FAIL)
        if anywhere(counts):
            usage = np.fmax(usage, used if everywhere(counts) else np.where(counts, used, 0))
    over = np.where(usage > (1 - reserve) * AT_LIMIT, 1 - 1 / (1 + np.minimum(usage, 1e6)), 0)
    return 100.0 * verdict + open_checks + over


def _faulty(checks: Sequence[Check], trials: int, reserve: float) -> Array | bool:
    """Where there are any `_faults`. One trial is quicker in plain numbers."""
    if trials > 1:
        return _faults(checks, trials, reserve) > 0
    for check in (check for check in checks if one(check.applies)):
        verdict, used = check.single()
        if verdict != PASS or (used > (1 - reserve) * AT_LIMIT and one(check.counts())):
            return True
    return False


@dataclass(frozen=True)
class _Trials:
    """A stock of parts against some drives."""

    family: DependentFamily
    stock: Figures
    site: Site
    need: Need
    context: Context

    def rated(self, choice: Array) -> Outcome:
        return _rated(self.family, self.stock.take(choice), self.need, self.site.stop, self.context)

    def faults(self, drive: Array, part: Array) -> Array:
        need, stop = {name: term.take(drive) for name, term in self.need.items()}, self.site.stop
        checks = _rated(self.family, self.stock.take(part), need, stop and stop.take(drive), self.context).checks
        return _faults(checks, len(drive), self.context.conditions.reserve)

    def choose(self, needed: Array) -> tuple[Array, Outcome | None]:
        """By drive, the first part with the fewest faults; −1 where none fits. Also its outcome, if that is at hand."""
        shape = len(needed), len(self.stock.records)
        fits = spread(self.family.may_serve(self.stock, self.site, self.need, self.context), shape)
        fits = fits[:, :-1] & needed[:, None]
        if not anywhere(fits):
            return np.full(len(needed), -1), None
        rivals, outcome = fits.sum(axis=1), None
        choice, left = np.where(rivals, fits.argmax(axis=1), -1), rivals > 1  # one part alone needs no rating
        if anywhere(left) and (may_pass := self.family.may_pass(self.stock, self.need, self.context)) is not None:
            hopeful = fits & spread(may_pass, shape)[:, :-1]
            guessed = left & hopeful.any(axis=1)
            choice = np.where(guessed, hopeful.argmax(axis=1), choice)
            if everywhere(guessed == left):
                left &= _faulty((outcome := self.rated(choice)).checks, len(left), self.context.conditions.reserve)
            elif rivals[guessed].sum() > FEW_TRIALS:
                left[guessed] = self.faults(np.flatnonzero(guessed), choice[guessed]) > 0
        if anywhere(left):
            best = np.where(left, self._best(fits, left), choice)
            choice, outcome = best, outcome if everywhere(best == choice) else None
        return choice, outcome

    def _best(self, fits: Array, among: Array) -> Array:
        """Tries the parts in their order. A faultless one ends a drive's search."""
        choice, best, start = np.full(len(fits), -1), np.where(among, _UNTRIED, 0), 0
        while start < fits.shape[1] and len(left := np.flatnonzero(best > 0)):
            trials = np.cumsum((ahead := fits[left, start:]).sum(axis=0))
            width = max(int(trials.searchsorted(max(TRIALS_AT_ONCE, 2 * len(left)))), 1)
            row, part = np.nonzero(ahead[:, :width])
            drive, part, start = left[row], part + start, start + width
            if not len(drive):
                continue
            faults = self.faults(drive, part)
            order = np.lexsort((faults, drive))
            firsts = order[np.append(True, drive[1:] != drive[:-1])]
            better = firsts[faults[firsts] < best[drive[firsts]]]
            choice[drive[better]], best[drive[better]] = part[better], faults[better]
        return choice

    def choose_once_if_alike(self, needed: Array) -> tuple[Array, Outcome | None]:
        if len(needed) == 1 or (numbers := self.family.alike(self.site, self.need)) is None:
            return self.choose(needed)
        first, of_drive = distinct(numbers)
        fewer = replace(self, site=self.site.take(first), need={name: t.take(first) for name, t in self.need.items()})
        return np.where(needed, fewer.choose(np.ones(len(first), bool))[0][of_drive], -1), None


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
    need, drives, outcome = family.need(site, context), len(site.rows), None
    if document.is_auto:
        key = "dependent", family.kind, document.model_dump_json(exclude_unset=True), family.options_key(context)
        kept = getattr(context.catalog, "kept", lambda key, build: build())
        needed = spread(family.needed(site, need, context) & where, drives)
        if anywhere(needed) or not family.follows_motor:
            documents, stock = kept(key, lambda: _stock(family, document, context))
            foreseen = _foreseeing(site, context)
            choice, outcome = _Trials(family, stock, foreseen, need, context).choose_once_if_alike(needed)
            outcome = outcome if foreseen.stop is site.stop else None  # the real stop is checked later
        else:  # the catalog stays unread, so a saved revision keeps none of its rows
            documents, stock, choice = [], figures_of(document.model_copy(update={"part": None})), np.full(drives, -1)
    else:
        documents, stock = [document], figures_of(family.resolve(document, context))
        choice, needed = np.zeros(drives, np.intp), np.ones(drives, bool)
    figures, present = stock.take(choice), choice >= 0
    outcome = outcome or _rated(family, figures, need, site.stop, context)
    for check in outcome.checks if not everywhere(present) else ():
        check.applies = check.applies & present
    if document.is_auto:
        outcome.checks += _unserved(
            family, outcome, need, needed & ~present & np.logical_not(family.by_ratings(need)), context
        )
    return Fitted(family, figures, outcome, need, present, needed, choice, documents, site.stop is not None)


def single_values(need: Need) -> dict[str, Term]:
    """Of one drive: its figures, without those that run along the cycle."""
    return {name: term for name, term in need.items() if name[0] != "_" and np.size(term.value) == 1}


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
        if one(check.applies) and check.single()[0] == FAIL:
            nearest = f"No {name} in the catalog serves this drive; this one comes nearest."
            check.note = f"{nearest} {check.note() if callable(check.note) else check.note}".strip()
    return (
        [rule(f"{family.kind}.none", title, absent, advice, "The catalog", beyond=UNVERIFIED)]
        if anywhere(absent)
        else []
    )
