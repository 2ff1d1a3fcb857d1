"""The search's side of the components step: its criteria, the trade-off chart and the ways out when nothing fits."""

from dataclasses import dataclass, field

from fastapi import Request

from app.api.services import catalog_of, database_of
from app.components.registry import CATALOG_KINDS
from app.documents import Document
from app.model.fields import describe
from app.reports.charts import Dot, scatter_chart
from app.sizing.axis import document_of
from app.sizing.design import DesignCriteria
from app.sizing.places import places_in
from app.sizing.search import Candidate, Criteria, Remedy, Selection
from app.units import display_unit, to_display
from app.web.shared.entries import Entries, flatten, prefixed, under, without
from app.web.shared.forms import Field, Form
from app.web.shared.suggestions import makers
from app.web.wizard.documents import entries_from, foreign_fields
from app.web.wizard.links import step_url
from app.web.wizard.preview import PAGE_SIZE, RANK, Preview
from app.web.wizard.table import Column, columns_for, rows_of, sorting

_MEASURES = {
    "size": ("size", "Size index", ""),
    "mass": ("mass_kg", "Mass", "kg"),
    "energy": ("energy_j", "Energy a cycle", "J"),
    "price": ("price", "Price", ""),
}


@dataclass
class Listing:
    rank: list[Field]
    filters: list[Field]
    why_not: Field
    chosen_id: str
    chart: str
    remedies: list[tuple[Remedy, str]]  # each with the URL that applies it
    rows: list[Candidate] = field(default_factory=list)
    further: int = 0  # rows that a button unfolds
    twins: int = 0
    columns: dict[str, Column] = field(default_factory=dict)
    sorted_by: tuple[str, bool] = ("", False)
    peak_power_w: float | None = None  # at the load


def listing(request: Request, form: Form, found: Preview, linear: bool) -> Listing:
    skipped = {"limit", "offset", "group", "trade_off", "rank", "prefer", *foreign_fields(Criteria, linear)}
    filters = form.fields(DesignCriteria, "find.", [name for name in describe(DesignCriteria) if name not in skipped])
    names = sorted({name for kind in CATALOG_KINDS for name in makers(catalog_of(request), kind)}, key=str.casefold)
    for view in filters:
        if view.name in ("find.manufacturer", "find.exclude"):
            view.suggestions = dict.fromkeys(names, "")
            view.help = "Several are separated by |" + ". Other makers fill in what these lack" * (
                "ex" not in view.name
            )
        elif view.name == "find.min_margin":
            view.label, view.help = "Least reserve", "Such as 25 %"
    entries, selection, chosen = form.typed, found.selection, _chosen_id(found)
    rank = form.field(describe(Criteria)["rank"], "find.", RANK)
    rank.help = ""
    del rank.choices[RANK if rank.text != RANK else ""]
    variants = Field("find.variants", "List every variant", "checkbox", entries.get("find.variants", ""))
    why_not = Field("find.why_not", "Why not this part?", "text", entries.get("find.why_not", ""))
    why_not.placeholder = "Designation or article number"
    remedies = [(one, _applied(request, form, one)) for one in (selection.remedies if selection else [])]
    chart = _chart(selection, form.units) if selection else ""
    rows, twins = rows_of(found, entries, chosen)
    shown = [one for place, one in enumerate(rows) if place < PAGE_SIZE or one.id == chosen or "view.all" in entries]
    columns = columns_for(linear, rank.text)
    table = shown, len(rows) - len(shown), twins, columns, sorting(entries), _peak_power(found)
    return Listing([rank, variants], filters, why_not, chosen, chart, remedies, *table)


def _peak_power(found: Preview) -> float | None:
    return float(abs(found.context.duty.load * found.context.duty.speed).max()) if found.context else None


def _applied(request: Request, form: Form, remedy: Remedy) -> str:
    """Only what the remedy changes is entered, so that the machine, the concept and the filters stay."""
    entries, changed = form.typed, entries_from(remedy.axis, database_of(request))
    if remedy.change == "payload" and "load.bodies.0.mass_kg" not in changed:
        load = {name: text for name, text in changed.items() if name.startswith("load.") and name.count(".") == 1}
        entries = entries | {name: text for name, text in load.items() if form.entries.get(name) != text}
    else:
        own = "load.bodies." if remedy.change == "payload" else "cycle."
        entries = without(entries, own) | prefixed(under(changed, own), own)
    return step_url(request, "components", without(entries, "pick."))


def _chosen_id(found: Preview) -> str:
    if not (found.selection and found.evaluation):
        return ""
    drive = _drive(document_of(found.evaluation.axis))
    return next((c.id for c in found.selection.candidates if _drive(c.axis) == drive), "")


def _drive(document: Document) -> Entries:
    """What the search chooses: neither the dependent parts nor the order's options."""
    entries = flatten({"train": document.get("train", []), "motor": document["motor"]})
    main = without(entries, *(f"{path}." for path in places_in(document)))
    return {name: text for name, text in main.items() if ".options." not in name}


def _chart(selection: Selection, units: str) -> str:
    name, label, unit = _MEASURES[selection.trade_off_measure]
    points = [point for point in selection.trade_off if getattr(point, name) is not None and point.margin is not None]
    if len(points) < 2:
        return ""
    dots = [
        Dot(to_display(getattr(p, name), unit, units), 100 * (p.margin or 0), p.verdict, p.label, f"#pick:{p.id}")
        for p in points
    ]
    unit = (points[0].currency or "") if name == "price" else display_unit(unit, units)
    across = f"{label} ({unit})" if unit else label
    return scatter_chart(dots, across, "Margin (%)", pareto=("low", "high"), log_y=False, width=700)
