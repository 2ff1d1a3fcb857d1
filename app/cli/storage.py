"""The commands that back the data up and bring it back."""

import os
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from app.errors import InputError
from app.settings import Settings

commands = typer.Typer()


@commands.command()
def backup(
    target: Annotated[
        str | None, typer.Argument(help="A new file, or a folder; by default backups/ in the data folder.")
    ] = None,
) -> None:
    """Write all data to one file, and print its path. Safe while the server runs."""
    from app.storage.archive import dated_file
    from app.storage.backups import back_up, schema_to_back_up
    from app.storage.opening import database_for
    from app.storage.schema import known_schemas

    settings = Settings()
    with closing(database_for(settings, read_only=True)) as database:
        if (schema := schema_to_back_up(database)) not in known_schemas():
            typer.echo(f"Note: {database} is from a later version (schema {schema}); restore with that one.", err=True)
        path = dated_file(settings.backup_dir, "backup") if target is None else _new_file(target)
        back_up(database, path)
    typer.echo(path)


def _new_file(target: str) -> Path:
    from app.storage.archive import dated_file

    path = Path(target)
    if path.is_dir():
        return dated_file(path, "backup")
    # A Path forgets the closing slash. The folder is not made, as it may be a disk that is not mounted.
    if os.path.basename(target) in ("", ".", ".."):
        raise InputError(target, "is not a folder; create it first")
    if os.path.lexists(path):
        raise InputError(str(path), "exists; a backup never replaces a file")
    if not path.parent.is_dir():
        raise InputError(str(path.parent), "is not a folder")
    return path


@commands.command()
def restore(file: Annotated[Path, typer.Argument(help="A backup, from SQLite or PostgreSQL.")]) -> None:
    """Replace all data with a backup. What it replaces is backed up first."""
    from app.catalog.store import load_shipped
    from app.storage import backups
    from app.storage.opening import database_for

    settings = Settings()
    with closing(database_for(settings)) as database:
        manifest, kept = backups.restore(database, file, settings.backup_dir)
        load_shipped(database)  # the backup may hold an earlier version's
    typer.echo(f"Restored the backup of {manifest.created_at:%Y-%m-%d %H:%M} UTC to {database}.")
    if kept:
        typer.echo(f"What it replaced is in {kept}")
