"""The database that the settings name."""

import logging
from functools import cache

from app.settings import SQLITE_NAME, Settings
from app.storage.database import Database

log = logging.getLogger(__name__)


def database_for(settings: Settings, read_only: bool = False) -> Database:
    """Nothing is migrated. A database that an earlier version put in the wrong place is named in a warning."""
    if misplaced := settings.misplaced_file:
        proper = settings.data_dir / SQLITE_NAME
        state = "That database is used where it lies" if settings.sqlite_file == misplaced else "That one is NOT used"
        _warn_once(
            f"An earlier version misread the name of the data directory and kept its database in {misplaced}. {state}. "
            f"If it is this server's, stop the server and move it, with any -wal file beside it, to {proper}"
        )
    return Database(settings.database, settings.stash_mb * 2**20, read_only)


@cache
def _warn_once(text: str) -> None:
    log.warning("%s", text)
