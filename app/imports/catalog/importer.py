"""Import a table of parts: all of it or none."""

import re

from app.catalog.changes import lock_kind, write_change
from app.catalog.edits import known_kind
from app.catalog.stock import Stock
from app.imports.catalog.choices import Choices
from app.imports.catalog.maker_tables import is_maker_table, read_maker_table, store_findings
from app.imports.catalog.mapping import map_columns
from app.imports.catalog.plan import Plan, Progress
from app.imports.catalog.report import Report, counted
from app.imports.catalog.table import read_table
from app.model.maker_tables import Findings
from app.storage.database import Database


def file_name(name: str) -> str:
    """As the history shows it."""
    return re.sub(r"[\x00-\x1f\ud800-\udfff]", " ", name).strip()[:120] or "A table"


def import_catalog(
    database: Database,
    kind: str,
    data: bytes,
    choices: Choices,
    *,
    name: str = "",
    dry_run: bool = False,
    progress: Progress | None = None,
) -> Report:
    """Raises an InputError if the file cannot be read at all. Problems with columns and rows are in the report."""
    if is_maker_table(known_kind(kind), data, choices):
        found = read_maker_table(database, kind, data, file_name(name), choices, progress)
        return import_findings(database, kind, found, name, skip_invalid=choices.skip_invalid, dry_run=dry_run)
    table = read_table(kind, data, choices)
    mapping = map_columns(kind, table, choices)
    with database.read() as session:
        stock = Stock(session, kind)
    # Checking takes long, so it runs without the lock, and again only if the catalog has changed meanwhile.
    plan = Plan(stock, table, mapping, choices, progress)
    if plan.report.accepted and not dry_run:
        with database.write() as session:
            if lock_kind(session, kind) != stock.version:
                plan = Plan(Stock(session, kind), table, mapping, choices)
            if plan.report.accepted:
                change = write_change(session, plan.stock, plan.rows, "import", file_name(name))
                plan.report.imported, plan.report.change_id = plan.report.valid, change.id if change else None
    plan.report.detail = _summary(plan.report)
    return plan.report


def import_findings(
    database: Database, kind: str, found: Findings, name: str, *, skip_invalid: bool, dry_run: bool = False
) -> Report:
    """The rows that were read from a maker's own table."""
    report = store_findings(database, kind, found, file_name(name), skip_invalid=skip_invalid, dry_run=dry_run)
    report.detail = _summary(report)
    return report


def _summary(report: Report) -> str:
    if report.accepted:
        counts = f"{report.added} new, {report.updated} updated, {report.unchanged} unchanged"
        left_out = f" Left out: {counted(report.invalid, 'row')} with problems." if report.invalid else ""
        return (
            f"{'Imported' if report.imported else 'Would import'} {counted(report.valid, 'part')}: {counts}.{left_out}"
        )
    first = f" First: {report.problems[0]}" if report.problems else " The table has no parts."
    if not report.invalid:
        return f"Nothing was imported.{first.removeprefix(' First:')}"
    return f"Nothing was imported: there are problems in {counted(report.invalid, 'row')} of {report.rows}.{first}"
