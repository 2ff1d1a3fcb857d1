"""The commands that size, search, design and decode.

They exit with 0 on success, 1 where the axis fails, nothing fits or the code is not valid, and 2 on bad input.
"""

import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import orjson
import typer

from app.catalog.snapshot import Catalog, shipped_catalog
from app.cli.printing import decoded_lines, design_lines, selection_lines, sizing_lines
from app.documents import read_json
from app.errors import InputError
from app.limits import MAX_ANSWER_BYTES, MAX_BODY_BYTES
from app.model.fields import parse
from app.settings import Settings
from app.sizing import check, codes, search
from app.sizing import design as designing
from app.sizing.axis import Axis, document_of, parse_axis
from app.sizing.examples import examples

commands = typer.Typer()

AsJson = Annotated[bool, typer.Option("--json", help="Print what the API would answer.")]
AxisFile = Annotated[str, typer.Argument(help="An axis document (JSON), - for standard input, or an example's name.")]


def read_file(name: str, most_bytes: int = MAX_BODY_BYTES) -> bytes:
    try:
        with sys.stdin.buffer if name == "-" else open(name, "rb") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(name, f"cannot be read: {error.strerror}") from None


def print_json(content: object) -> None:
    if not (isinstance(content, search.Selection) and content.candidates):
        return typer.echo(_indented(content))
    # Each candidate repeats the cycle, so they are written one by one.
    head, _, tail = _indented(replace(content, candidates=[])).partition(b'\n  "candidates": []')
    typer.echo(head + b'\n  "candidates": [', nl=False)
    for place, candidate in enumerate(content.candidates):
        typer.echo(b"," * bool(place) + (b"\n" + _indented(candidate)).replace(b"\n", b"\n    "), nl=False)
    typer.echo(b"\n  ]" + tail)


def _indented(content: object) -> bytes:
    return orjson.dumps(content, option=orjson.OPT_INDENT_2 | orjson.OPT_SERIALIZE_NUMPY)


def read_axis(name: str) -> Axis:
    if name in examples() and not Path(name).is_file():
        return examples()[name]
    return parse_axis(_read_document(name))


def _read_document(name: str) -> object:
    return read_json(read_file(name, MAX_ANSWER_BYTES), name)


def _catalog() -> Catalog:
    """The server's catalog, with the users' parts; the shipped one where no server has run."""
    settings = Settings()
    if not (settings.database_url or settings.misplaced_file or settings.sqlite_file.exists()):
        return shipped_catalog()
    from app.catalog.store import read_catalog  # slow to import
    from app.cli.databases import for_reading

    with for_reading(settings) as database:
        return read_catalog(database)


def _finish(result: object, lines: Iterable[str], as_json: bool, good: bool) -> None:
    if as_json:
        print_json(result)
    else:
        typer.echo("\n".join(lines))
    raise typer.Exit(0 if good else 1)


@commands.command()
def size(
    axis: AxisFile,
    as_json: AsJson = False,
    working: Annotated[bool, typer.Option("--working", help="Show every formula with its numbers.")] = False,
) -> None:
    """Check one axis."""
    sizing = check.size(read_axis(axis), _catalog())
    _finish(sizing, sizing_lines(sizing, working), as_json, sizing.verdict != "fail")


@commands.command()
def select(
    axis: AxisFile,
    as_json: AsJson = False,
    limit: Annotated[int, typer.Option(help="How many drives to list.")] = 20,
    rank: Annotated[
        str,
        typer.Option(help="recommended (fewest warnings, reserve, then size), size, mass, margin, energy or price."),
    ] = "size",
    group: Annotated[bool, typer.Option("--group", help="List only the best of near-identical drives.")] = False,
    manufacturer: Annotated[str | None, typer.Option(help="One maker, or several separated by |.")] = None,
    supply_voltage_v: float | None = None,
    max_flange_mm: float | None = None,
    max_backlash_mm: float | None = None,
    max_backlash_arcmin: float | None = None,
    min_margin: Annotated[float | None, typer.Option(help="0.2 keeps every utilisation within 80 %.")] = None,
    min_life_h: float | None = None,
) -> None:
    """Search the catalog wherever the axis says "part": "auto"."""
    asked = {name: value for name, value in locals().items() if name in search.Criteria.model_fields}
    selection = search.select(read_axis(axis), _catalog(), parse(search.Criteria, asked))
    _finish(selection, selection_lines(selection), as_json, selection.feasible > 0)


@commands.command()
def design(
    job: Annotated[str, typer.Argument(help="An axis document with a load and a cycle, or - for standard input.")],
    as_json: AsJson = False,
    rank: Annotated[str, typer.Option(help="Within each concept; as for select.")] = "recommended",
    prefer: Annotated[str | None, typer.Option(help="Makers to take where they do as well, separated by |.")] = None,
    exclude: Annotated[str | None, typer.Option(help="Makers to leave out, separated by |.")] = None,
    manufacturer: Annotated[str | None, typer.Option(help="One maker, or several separated by |.")] = None,
    supply_voltage_v: float | None = None,
    max_flange_mm: float | None = None,
    max_backlash_mm: float | None = None,
    max_backlash_arcmin: float | None = None,
    min_margin: Annotated[float | None, typer.Option(help="0.2 keeps every utilisation within 80 %.")] = None,
    min_life_h: float | None = None,
) -> None:
    """Find the mechanism and the whole axis for a load and a cycle."""
    asked = {name: value for name, value in locals().items() if name in designing.DesignCriteria.model_fields}
    is_example = job in examples() and not Path(job).is_file()
    axis = examples()[job] if is_example else designing.parse_job(_read_document(job))
    found = designing.design(axis, _catalog(), parse(designing.DesignCriteria, asked))
    _finish(found, design_lines(found), as_json, any(concept.candidate for concept in found.concepts))


@commands.command()
def decode(code: Annotated[list[str], typer.Argument(help="In any case or spacing.")], as_json: AsJson = False) -> None:
    """Explain an order code, or name what is wrong with it."""
    decoded = codes.decode(" ".join(code)[: codes.MAX_CODE_LENGTH], _catalog())
    _finish(decoded, decoded_lines(decoded), as_json, decoded.valid)


@commands.command()
def example(name: Annotated[str | None, typer.Argument(help="Left out, the examples are listed.")] = None) -> None:
    """Print a worked example as an axis document to start from."""
    if name is None:
        typer.echo("\n".join(f"{key:<24}{axis.name}" for key, axis in examples().items()))
    elif name in examples():
        print_json(document_of(examples()[name]))
    else:
        raise InputError("name", f"must be one of {', '.join(examples())}")
