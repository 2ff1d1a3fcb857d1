"""The editors of the train's stages, their bearings, the motor and the dependent parts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from app.catalog.snapshot import Catalog
from app.components.registry import BEARING, FAMILIES, METHOD_VIEWS, MOTOR, STAGES, SUPPLIES, VIEWS
from app.errors import InputError
from app.model.dependent import DependentFamily
from app.model.family import Family
from app.model.fields import FieldSpec, describe
from app.model.ordering import free_options, from_catalog
from app.model.parts import AUTO, P, Part, narrowed
from app.model.results import CodeOption
from app.model.views import MethodView
from app.sizing.places import Places, held_by
from app.web.shared.entries import Entries, items_of, prefixed, under, without
from app.web.shared.forms import Field, Form
from app.web.shared.suggestions import makers, part_suggestions
from app.web.wizard.dependents import left_out, places_of, with_those_before
from app.web.wizard.fits import NO_FITS, Fits
from app.web.wizard.options import option_fields

MODES = {"auto": "Search", "part": "Catalog part", "own": "Own figures"}
DEPENDENT_MODES = {"none": "None", **MODES, "auto": "Automatic"}
SHOWN, OPTIONS, MORE, OVERRIDES = "", "Order options", "More", "Override the catalog's figures"
# Facts of a catalog row that an axis has no call to state.
_BOOKKEEPING = frozenset(describe(Part)) - {"mass_kg", "price", "currency"} | {"method", "type_code"}
_BOOKKEEPING |= {"brake_type_code", "brake_article_number"}


@dataclass
class PartEditor:
    path: str
    title: str
    mode: str = ""  # one of MODES; empty for a family with no catalog
    modes: dict[str, str] = field(default_factory=dict)
    fields: list[Field] = field(default_factory=list)
    folds: dict[str, list[Field]] = field(default_factory=dict)  # by title
    bearings: list["PartEditor"] = field(default_factory=list)
    error: str = ""
    takes_bearings: bool = True
    dependents: list["PartEditor"] = field(default_factory=list)
    chosen: str = ""  # what "automatic" has found
    verdict: str = ""


def _mode(item: Entries) -> str:
    return "auto" if item.get("part", "").lower() == AUTO else "part" if "part" in item else item.get("mode", "own")


def stage_editors(form: Form, catalog: Catalog, fits: Fits = NO_FITS) -> list[PartEditor]:
    editors = []
    for index, item in enumerate(items_of(form.entries, "train")):
        path, family = f"train.{index}", STAGES.get(item.get("kind", ""))
        editor = _editor(form, path, family, catalog, fits) if family else PartEditor(path, "Unknown stage")
        count = len(items_of(item, "bearings"))
        editor.bearings = [_editor(form, f"{path}.bearings.{n}", BEARING, catalog) for n in range(count)]
        editor.takes_bearings = not family or (
            "bearings" in describe(family.record) and not VIEWS[family.kind].complete
        )
        editors.append(editor)
    return editors


def motor_editor(form: Form, catalog: Catalog) -> PartEditor:
    return _editor(form, "motor", MOTOR, catalog)


def dependent_editors(form: Form, places: Places, catalog: Catalog, fits: Fits) -> list[PartEditor]:
    return [_editor(form, path, family, catalog, fits) for path, family in places.items()]


def _with_modes(item: Entries, path: str, family: Family[P], fitted: bool) -> PartEditor:
    """A part that is `fitted` although the entries leave it out is one that its neighbours need."""
    editor, modes = PartEditor(path, family.title, _mode(item) if family.catalog_kind else ""), dict(MODES)
    if isinstance(family, DependentFamily):
        modes, implied = dict(DEPENDENT_MODES), VIEWS[family.kind].implied or (fitted and not item)
        if implied or family.kind in STAGES:
            del modes["none"]
        if not item:
            editor.mode = "auto" if implied else "none"
    editor.modes = {mode: title for mode, title in modes.items() if editor.mode and (family.inline or mode != "own")}
    return editor


def _editor(form: Form, path: str, family: Family[P], catalog: Catalog, fits: Fits = NO_FITS) -> PartEditor:
    item, specs, prefix = under(form.entries, f"{path}."), describe(family.record), f"{path}."
    fit = fits.get(path)
    editor = _with_modes(item, path, family, bool(fit and fit.verdict))
    editor.error = form.problems.get(path) or (form.problems.get(f"{path}.kind", "") if path != "motor" else "")
    if fit and editor.mode == "auto":
        editor.chosen, editor.verdict = fit.label, fit.verdict
    if isinstance(family, DependentFamily) and not item:
        return editor
    stock = _stock(item, family, catalog) if editor.mode == "part" else None
    variants = _variants(item, family, catalog, stock, editor.mode)
    method = next((view for name, view in METHOD_VIEWS.items() if name in variants), MethodView("", "", {}))
    leading = _part_fields(form, path, family, catalog, editor.mode)
    places = defaultdict(list, {SHOWN: [*leading]})
    allowed = _allowed(item, family, catalog)
    for name, spec in specs.items():
        if spec.type == "mapping":
            continue
        if spec.record or (name == "kind" and path != "motor") or any(f.name == prefix + name for f in leading):
            continue
        place = _place(spec, family, editor.mode, variants, method)
        if allowed.get(name) == []:
            place = None
        if name == "part" or (place is None and name not in item and prefix + name not in form.problems):
            continue
        used = fit.values.get(name) if fit and not spec.catalog and spec.type in ("number", "integer") else None
        view = form.field(spec, prefix, getattr(stock, name, None) if used is None else used)
        if place == method.fold:
            view.label = form.labels[view.name] = method.folded.get(name, view.label)
        if name == "brake" and editor.mode != "auto":
            view.choices[""], view.help = "Not chosen", "Needed where gravity can move the axis"
        elif view.choices.get("") == "–" and not spec.catalog:
            view.choices[""] = "Automatic" if editor.mode != "own" else "Not stated"
        elif view.choices.get("") == "–" and editor.mode == "auto":
            view.choices[""] = "Any"
        if name in allowed and view.choices:
            keep = {"", view.text, *(str(one).lower() if isinstance(one, bool) else str(one) for one in allowed[name])}
            view.choices = {value: label for value, label in view.choices.items() if value in keep}
        if place is None:
            place = OVERRIDES if spec.catalog and editor.mode == "part" else MORE
        places[place].append(view)
    if options := option_fields(form, path, _options(item, stock)):
        places[OPTIONS] = options
    # What a family shares with all stages comes after what is its own.
    shared = {prefix + name for name in ("efficiency", "inertia_kgm2", "optional") if path != "motor"}
    teeth = {f"{prefix}driver_teeth", f"{prefix}driven_teeth"}
    editor.fields = sorted(
        places.pop(SHOWN), key=lambda view: (view not in leading, view.name not in teeth, view.name in shared)
    )
    order = {method.fold: -1, MORE: 1, OVERRIDES: 2}
    editor.folds = dict(sorted(places.items(), key=lambda fold: order.get(fold[0], 0)))
    held = {
        prefix + name: dependent
        for name, dependent in held_by(family.record).items()
        if under(item, f"{name}.") or not (specs[name].only and variants.isdisjoint(specs[name].only))
    }
    # A part that is there only for some hosts shows once it is.
    editor.dependents = [
        one
        for one in dependent_editors(form, held, catalog, fits)
        if one.verdict or one.mode == "none" or under(form.entries, f"{one.path}.")
    ]
    return editor


def _place(spec: FieldSpec, family: Family[P], mode: str, variants: set[str], method: MethodView) -> str | None:
    """The title of the fold that a field goes in, or None where it does not apply."""
    if spec.name in _BOOKKEEPING or (spec.only and variants.isdisjoint(spec.only)):
        return None
    if spec.name == "optional":
        return SHOWN if mode == "auto" and not getattr(family, "linear", False) else None
    if mode == "auto" and spec.catalog:
        return SHOWN if spec.name in (*family.narrowing, "kind") else None
    if spec.name in (*method.shown, *method.folded):
        return SHOWN if spec.name in method.shown else method.fold
    if mode == "part" and spec.catalog:
        return OVERRIDES
    return spec.group or (MORE if spec.advanced else SHOWN)


def _part_fields(form: Form, path: str, family: Family[P], catalog: Catalog, mode: str) -> list[Field]:
    specs, kind = describe(family.record), family.catalog_kind or ""
    if mode == "part":
        view = form.field(specs["part"], f"{path}.")
        view.suggestions, view.help = part_suggestions(catalog, kind, view.text), "Designation or article number"
        return [view]
    if mode != "auto":
        return []
    view = form.field(specs["manufacturer"], f"{path}.")
    view.error = view.error or form.problems.get(f"{path}.part", "")
    view.select("Any", {name: name for name in makers(catalog, kind)})
    return [view] if len(view.choices) > 2 or view.text or view.error else []


def _stock(item: Entries, family: Family[P], catalog: Catalog) -> Part | None:
    named = family.record.model_construct(part=item.get("part", ""), manufacturer=item.get("manufacturer"))
    try:
        return from_catalog(named, catalog, family.catalog_kind or "")
    except InputError:
        return None


def _options(item: Entries, stock: Part | None) -> list[CodeOption]:
    return free_options(Part.model_construct(part=item.get("part")), stock) if stock else []


def _variants(item: Entries, family: Family[P], catalog: Catalog, stock: Part | None, mode: str) -> set[str]:
    """The words that a field's `only` is matched against. A maker's own method shows its fields alone."""
    if not any(spec.only for spec in describe(family.record).values()):
        return set()
    if mode == "auto" and "manufacturer" in item:
        maker = Part.model_construct(manufacturer=item["manufacturer"])
        stock = next(iter(narrowed(maker, catalog.parts(family.catalog_kind or ""))), None)
    implied = next((name for name, view in METHOD_VIEWS.items() if view.implied_by in item), None)
    if method := item.get("method") or getattr(stock, "method", None) or implied:
        return {method}
    kind = item.get("kind") or getattr(stock, "kind", None)
    return family.record.model_construct().model_copy(update={"kind": kind}).variants()


def _allowed(item: Entries, family: Family[P], catalog: Catalog) -> Mapping[str, Sequence[object]]:
    """The values that the maker's option tables leave for each choice."""
    part = Form(item).parse(family.record)
    try:
        return family.allowed(part, catalog) if part else {}
    except InputError:
        return {}


def set_mode(entries: Entries, path: str, mode: str, chosen: Entries) -> Entries:
    """Switch how a part is given. `chosen` holds the search's present choice, which a catalog part starts from."""
    item = under(entries, f"{path}.")
    dependent = places_of(entries).get(path)
    if dependent and dependent.kind not in STAGES and mode == "none":
        return left_out(entries, path)
    if (mode == _mode(item) and (item or not dependent)) or mode not in MODES:
        return entries
    if dependent:
        entries = with_those_before(without(entries, f"pick.{path}.") if path in SUPPLIES else entries, path)
    family = MOTOR if path == "motor" else BEARING if ".bearings." in path else FAMILIES.get(item.get("kind", ""))
    family = dependent or family
    specs = describe(family.record) if family else {}
    figures = {name for name, spec in specs.items() if spec.catalog} | {"optional"}
    kept = {name: text for name, text in item.items() if name not in figures and not name.startswith("options.")}
    start = {"auto": {"part": AUTO}, "part": chosen, "own": {}}[mode]
    return without(entries, f"{path}.") | prefixed(kept | start | {"mode": mode}, f"{path}.")
