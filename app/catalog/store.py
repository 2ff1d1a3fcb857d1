"""The catalog in the database, and the snapshot of it that requests work with."""

from threading import Lock

from sqlmodel import col, delete, insert, select

from app.catalog.files import ShippedOnDemand, shipped_digest, shipped_parts
from app.catalog.snapshot import Catalog
from app.catalog.stock import Stock, part_key
from app.catalog.tables import CatalogState, OwnPart, ShippedPart
from app.components.registry import CATALOG_KINDS
from app.model.parts import given
from app.storage.database import Database


def load_shipped(database: Database) -> None:
    """Put this version's shipped parts into the database, unless they are there. Users' rows are not touched."""
    digest = shipped_digest()
    with database.write() as session:
        for kind in CATALOG_KINDS:
            state = session.get(CatalogState, kind) or CatalogState(kind=kind)
            if state.shipped_digest == digest:
                continue
            session.exec(delete(ShippedPart).where(col(ShippedPart.kind) == kind))
            rows = [
                {"kind": kind, "key": part_key(part.manufacturer, part.part), "position": place, "figures": given(part)}
                for place, part in enumerate(shipped_parts()[kind])
            ]
            if rows:  # as plain rows: the ORM's objects take several times as long
                session.connection().execute(insert(ShippedPart), rows)
            state.version, state.shipped_digest = state.version + 1, digest
            session.add(state)


def holds_other_shipped(database: Database) -> bool:
    """Whether another version has put its shipped parts into the database."""
    with database.read() as session:
        return bool(set(session.exec(select(CatalogState.shipped_digest))) - {shipped_digest()})


def read_catalog(database: Database) -> Catalog:
    """For one command: only the kinds that users have changed are read from the database."""
    with database.read() as session:
        changed = set(session.exec(select(OwnPart.kind).distinct())) & CATALOG_KINDS.keys()
        return Catalog(ShippedOnDemand({kind: Stock(session, kind).parts() for kind in changed}))


class CatalogStore:
    def __init__(self, database: Database) -> None:
        self.database = database
        self._current: tuple[dict[str, int], Catalog] = {}, Catalog({})
        self._lock = Lock()

    def current(self) -> Catalog:
        """The catalog as the database has it now, whichever worker changed it last."""
        versions, catalog = self._current
        return catalog if versions == self._versions() else self._reload()

    def _versions(self) -> dict[str, int]:
        # Every request asks, so this goes round the ORM.
        connection = self.database.engine.raw_connection()
        try:
            cursor = connection.cursor()
            cursor.execute("SELECT kind, version FROM catalog_state")
            return dict(cursor.fetchall())
        finally:
            connection.close()

    def _reload(self) -> Catalog:
        with self._lock:
            (before, old), versions = self._current, self._versions()
            if versions != before:
                with self.database.read() as session:
                    parts = {
                        kind: old.parts(kind)
                        if versions.get(kind) == before.get(kind)
                        else Stock(session, kind).parts()
                        for kind in CATALOG_KINDS
                    }
                self._current = versions, Catalog(parts, sum(versions.values()))
            return self._current[1]
