"""The command that turns a motion file into a segment."""

from typing import Annotated

import typer

from app.cli.sizing import AsJson, print_json, read_file
from app.errors import InputError, Problem
from app.model.fields import parse

commands = typer.Typer()

Column = Annotated[str | None, typer.Option(help="A column, by its letter or name.")]
Unit = Annotated[str | None, typer.Option(help="Such as mm, rpm or N, or 0.005 mm for counts.")]


@commands.command("motion")
def import_motion_file(
    file: Annotated[str, typer.Argument(help="A trace or cam table as CSV, text or XLSX, or - for standard input.")],
    as_json: AsJson = False,
    time: Column = None,
    time_unit: Annotated[str | None, typer.Option(help="s, ms, µs, ns, min, h, d, or a tick such as 125 µs.")] = None,
    sample_period_s: Annotated[float | None, typer.Option(help="Where no column holds the time.")] = None,
    cycle_time_s: Annotated[float | None, typer.Option(help="Of a cam table, from first row to last.")] = None,
    motion: Column = None,
    motion_unit: Unit = None,
    load: Annotated[str | None, typer.Option(help="The column of a process force or torque, or none.")] = None,
    load_unit: Unit = None,
    smoothing_s: Annotated[float | None, typer.Option(help="Left out, it is set from the noise.")] = None,
    jumps: Annotated[str | None, typer.Option(help="close or keep.")] = None,
    allow_gaps: Annotated[bool, typer.Option("--allow-gaps", help="Bridge gaps in time.")] = False,
    decimal: Annotated[str | None, typer.Option(help="point or comma.")] = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    hidden_rows: Annotated[bool, typer.Option("--hidden-rows", help="Read a sheet's hidden rows too.")] = False,
) -> None:
    """Print a motion file as a `table` segment for an axis's cycle. Notes go to standard error."""
    given = dict(locals())
    from app.api.profiles import Imported, answer_of  # slow to import
    from app.imports.motion import Choices, import_motion

    choices = parse(Choices, {name: given[name] for name in Choices.model_fields})
    found = import_motion(read_file(file), choices)
    answer = answer_of(found)
    if as_json:
        print_json(answer)
    elif isinstance(answer, Imported):
        print_json(answer.segment)
        for note in answer.notes:
            typer.echo(f"Note: {note}", err=True)
    if found.questions:
        first, *more = (
            Problem(f"--{asked.field.replace('_', '-')}", asked.message + _listed(asked.options))
            for asked in found.questions
        )
        raise InputError(first.field, first.message, more)


def _listed(options: dict[str, str]) -> str:
    lines = (value if label == value else f"{value:<8}{label}" for value, label in options.items())
    return "".join(f"\n  {line}" for line in lines)
