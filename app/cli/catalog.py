"""The commands that change the catalog. They work on the database itself, so they need no token.

They exit with 0 on success and 2 where nothing was changed because of bad input.
"""

import sys
from collections import Counter
from contextlib import AbstractContextManager, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.sizing import AsJson, print_json, read_file
from app.components.registry import CATALOG_KINDS
from app.errors import InputError
from app.limits import MAX_PDF_BYTES
from app.model.fields import parse
from app.settings import Settings

if TYPE_CHECKING:
    from app.catalog.changes import Change
    from app.imports.catalog import Report
    from app.storage.database import Database

commands = typer.Typer()
_catalog = typer.Typer(no_args_is_help=True, help="Import, export, hide and restore parts.")
commands.add_typer(_catalog, name="catalog")

_PRINTED_PROBLEMS = 50

Kind = Annotated[str, typer.Argument(help=f"One of {', '.join(CATALOG_KINDS)}.")]
Output = Annotated[str, typer.Argument(help="A .csv or .xlsx file, or - for CSV on standard output.")]
Commas = Annotated[bool, typer.Option("--decimal-comma", help="Write CSV with decimal commas and semicolons.")]


def _database() -> "Database":
    from app.cli.databases import for_writing  # slow to import, like the catalog's modules below

    return for_writing(Settings())


def _reading() -> AbstractContextManager["Database"]:
    from app.cli.databases import for_reading

    return for_reading(Settings())


def _show_progress(done: int, total: int) -> None:
    typer.echo(f"\rChecking: {100 * done // max(total, 1)} %", err=True, nl=done == total)


@_catalog.command("import")
def import_parts(
    kind: Kind,
    file: Annotated[
        str, typer.Argument(help="A CSV or XLSX file, a maker's catalog as a PDF, or - for standard input.")
    ],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check the file and change nothing.")] = False,
    skip_invalid: Annotated[bool, typer.Option("--skip-invalid", help="Leave out rows with problems.")] = False,
    column: Annotated[list[str] | None, typer.Option(help="What a column holds: D=rated_torque_nm, D=ignore.")] = None,
    unit: Annotated[list[str] | None, typer.Option(help="A column's unit: D=mNm.")] = None,
    manufacturer: Annotated[str | None, typer.Option(help="For rows that name none.")] = None,
    currency: Annotated[str | None, typer.Option(help="For prices that name none.")] = None,
    motor_kind: Annotated[str | None, typer.Option(help="servo, dc, stepper or induction, for new motors.")] = None,
    name_from: Annotated[str | None, typer.Option(help="Columns that together name a part: B,C,E.")] = None,
    clear_empty: Annotated[bool, typer.Option("--clear-empty", help="Empty cells clear stored figures.")] = False,
    header_row: Annotated[int | None, typer.Option(help="The row of the headings.")] = None,
    decimal: Annotated[str | None, typer.Option(help="point or comma.")] = None,
    delimiter: Annotated[str | None, typer.Option(help="tab, semicolon, comma, bar or space.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as utf-8 or cp1252.")] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet.")] = None,
    as_json: AsJson = False,
    hidden_rows: Annotated[bool, typer.Option("--hidden-rows", help="Read hidden rows too.")] = False,
) -> None:
    """Add and update parts from a table."""
    arguments = dict(locals())
    from app.imports.catalog import Choices, Report, import_catalog

    choices = parse(Choices, {name: arguments[name] for name in Choices.model_fields if arguments[name] is not None})
    name, progress = (
        Path(file).name if file != "-" else "Standard input",
        _show_progress if sys.stderr.isatty() else None,
    )
    try:
        data = read_file(file, MAX_PDF_BYTES)
        with _reading() if dry_run else closing(_database()) as database:
            report = import_catalog(database, kind, data, choices, name=name, dry_run=dry_run, progress=progress)
    except InputError as error:
        if not as_json:
            raise
        report = Report.of_refusal(error)
    if as_json:
        print_json(report)
    else:
        _print_report(report)
    raise typer.Exit(0 if report.accepted else 2)


def _print_report(report: "Report") -> None:
    for use in report.columns:
        if use.field:
            typer.echo(f"{use.letter:>3}  {use.heading} -> {use.field}{f' (from {use.unit})' if use.unit else ''}")
    pages = Counter(row["page"] for row in report.preview if row.get("page"))
    for page, count in pages.items():
        names = [row["part"] for row in report.preview if row["page"] == page]
        typer.echo(f"Page {page}: {names[0]}" + (f" to {names[-1]}, {count} rows" if count > 1 else ""))
    for note in report.notes:
        typer.echo(f"Note: {note}")
    for problem in report.problems[:_PRINTED_PROBLEMS]:
        typer.echo(f"Problem: {problem}", err=True)
    if report.problems[_PRINTED_PROBLEMS:]:
        typer.echo("There are more problems; --json lists them.", err=True)
    typer.echo(report.detail)
    if report.change_id:
        typer.echo(f"To take it back: drive-configurator catalog undo {report.change_id}")
    elif report.invalid and report.valid and not report.accepted:
        typer.echo(f"With --skip-invalid the other {report.valid} would be imported.")


def _file_type(name: str) -> str:
    suffix = "csv" if name == "-" else Path(name).suffix.lower().lstrip(".")
    if suffix not in ("csv", "xlsx"):
        raise InputError(name, "must end in .csv or .xlsx")
    return suffix


def _write(name: str, content: bytes) -> None:
    if name == "-":
        typer.echo(content, nl=False)
        return
    try:
        with open(name, "wb") as file:  # a Path would take `folder.csv/` for a file
            file.write(content)
    except OSError as error:
        raise InputError(name, f"cannot be written: {error.strerror}") from None


@_catalog.command("export")
def export_parts(
    kind: Kind,
    file: Output = "-",
    own: Annotated[bool, typer.Option("--own", help="Only parts that users added or changed.")] = False,
    commas: Commas = False,
    page: Annotated[int | None, typer.Option(min=1, help="Needed for more parts than one import takes.")] = None,
) -> None:
    """Write the parts in use to a file that imports again."""
    from app.imports.catalog.export import export

    with _reading() as database:
        content = export(database, kind, _file_type(file), own, "comma" if commas else "point", page)
    _write(file, content)


@_catalog.command("template")
def write_template(kind: Kind, file: Output = "-", commas: Commas = False) -> None:
    """Write an empty table to fill in."""
    from app.imports.catalog.export import template

    _write(file, template(kind, _file_type(file), "comma" if commas else "point"))


@_catalog.command("changes")
def list_changes(limit: Annotated[int, typer.Option(min=1, max=1000)] = 50, as_json: AsJson = False) -> None:
    """List imports and edits, the latest first."""
    from app.catalog.changes import history

    with _reading() as database:
        total, items = history(database, limit=limit)
    if as_json:
        return print_json({"total": total, "items": items})
    for change in items:
        what = f"{change.action} {change.kind}: {change.subject}{' (undone)' if change.undone_at else ''}"
        typer.echo(f"{change.id:>4}  {change.made_at:%Y-%m-%d %H:%M} UTC  {change.parts:>6}  {what}")
    if not items:
        typer.echo("The catalog is as it was shipped.")


@_catalog.command("undo")
def undo_change(change: Annotated[int, typer.Argument(help="Its number in `catalog changes`.")]) -> None:
    """Take an import or an edit back."""
    from app.catalog.changes import undo

    undone = undo(_database(), change)
    typer.echo(f"Undone: {undone.action} {undone.kind}: {undone.subject}")


def _tell(change: "Change | None", done: str) -> None:
    typer.echo(f"{done} {change.subject}, as change {change.id}." if change else "Nothing had to change.")


@_catalog.command()
def hide(kind: Kind, manufacturer: str, part: str) -> None:
    """Take a part out of use until it is restored."""
    from app.catalog.edits import set_hidden

    _tell(set_hidden(_database(), kind, manufacturer, part, True), "Hid")


@_catalog.command()
def restore(kind: Kind, manufacturer: str, part: str) -> None:
    """Bring a hidden part back."""
    from app.catalog.edits import set_hidden

    _tell(set_hidden(_database(), kind, manufacturer, part, False), "Restored")


@_catalog.command()
def remove(kind: Kind, manufacturer: str, part: str) -> None:
    """Delete a user's part, or put a shipped part back as it was shipped."""
    from app.catalog.edits import remove_own

    _tell(remove_own(_database(), kind, manufacturer, part), "Removed the users' figures for")
