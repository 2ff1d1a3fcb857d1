"""The `drive-configurator` command."""

import sys
from typing import Annotated

import typer
from pydantic import ValidationError

from app import __version__
from app.cli import catalog, motion, serving, sizing, storage
from app.cli.console import tolerate_any_encoding
from app.errors import InputError
from app.settings import Settings, settings_refusal

cli = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for _commands in (serving, sizing, motion, catalog, storage):
    cli.add_typer(_commands.commands)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(__version__)
        raise typer.Exit


@cli.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Size a drive train from any maker's parts, with every sum shown."""


def _refusal(error: Exception) -> InputError | None:
    """Bad input, bad settings, and failures of the disk or the database. Anything else is a fault of the program."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, ValidationError) and error.title == Settings.__name__:
        return settings_refusal(error)
    from app.storage.failures import storage_failure  # slow to import

    if failure := storage_failure(error):
        cause = str(getattr(error, "orig", error)).partition("\n")[0]
        return InputError("", f"{failure} ({cause})")
    if isinstance(error, OSError) and error.filename:
        return InputError(str(error.filename), f"cannot be used: {error.strerror}")
    return None


def main() -> None:
    tolerate_any_encoding()
    try:
        cli(prog_name="drive-configurator")
    except Exception as error:
        if (refusal := _refusal(error)) is None:
            raise
        for problem in refusal.problems:
            typer.echo(f"Error: {problem.field + ': ' if problem.field else ''}{problem.message}", err=True)
        sys.exit(2)
