"""Uploads and running imports. They are kept in the database, so that any worker can answer for them."""

import logging
import secrets
import time
import zlib
from dataclasses import asdict, dataclass
from datetime import UTC, datetime, timedelta
from functools import partial

from sqlalchemy import JSON, LargeBinary
from sqlmodel import Field, Session, SQLModel, col, delete, func, select, update

from app.catalog.changes import in_utc
from app.catalog.tables import TIMESTAMP
from app.documents import Document
from app.errors import InputError, NotFoundError
from app.imports.catalog.choices import Choices
from app.imports.catalog.importer import import_catalog
from app.imports.catalog.report import Report
from app.imports.catalog.running import IMPORTS
from app.imports.reader.files import memory_to_read
from app.memory import PER_SENT_BYTE, hand_over, need_memory
from app.storage.database import Database
from app.storage.failures import StorageFullError

KEPT_FOR = timedelta(days=7)
KEPT_AT_LEAST = timedelta(hours=1)  # when the room for uploads is full
_ROW_BYTES = 2**16  # counted for each, which bounds their number too
SILENT_FOR = timedelta(minutes=5)  # after which a running import is taken to have died with its process
_PROGRESS_EVERY_S = 0.5

_log = logging.getLogger(__name__)


class Upload(SQLModel, table=True):
    __tablename__ = "catalog_upload"

    id: str = Field(primary_key=True)
    content: bytes = Field(sa_type=LargeBinary)
    created_at: datetime = Field(sa_type=TIMESTAMP)


class CatalogImport(SQLModel, table=True):
    __tablename__ = "catalog_import"

    id: str = Field(primary_key=True)
    kind: str
    state: str = "running"
    done: int = 0
    total: int = 0
    report: Document | None = Field(default=None, sa_type=JSON)
    updated_at: datetime = Field(sa_type=TIMESTAMP)


@dataclass
class Job:
    id: str
    kind: str
    state: str  # running, done, refused or interrupted
    done: int  # of `total` rows, or pages of a PDF; both are 0 while the file is being read
    total: int
    report: Document | None


def keep_upload(database: Database, data: bytes) -> str:
    now = datetime.now(UTC)
    upload = Upload(id=secrets.token_hex(12), content=zlib.compress(data, 1), created_at=now)
    with database.write() as session:
        session.exec(delete(Upload).where(col(Upload.created_at) < now - KEPT_FOR))
        _make_room(session, database.stash_bytes - len(upload.content) - _ROW_BYTES, now)
        session.add(upload)
    return upload.id


def _make_room(session: Session, most_bytes: int, now: datetime) -> None:
    """The oldest uploads go first, but none that someone may still be reviewing."""
    sizes = select(Upload.id, Upload.created_at, func.length(Upload.content) + _ROW_BYTES)
    waiting = session.exec(sizes.order_by(col(Upload.created_at))).all()
    excess = sum(size for _, _, size in waiting) - most_bytes
    for id, created_at, size in waiting:
        if excess > 0 and in_utc(created_at) < now - KEPT_AT_LEAST:
            session.exec(delete(Upload).where(col(Upload.id) == id))
            excess -= size
    if excess > 0:
        raise StorageFullError(
            "the server's room for uploads that wait for review is full; try again in an hour, import the file with "
            "`drive-configurator catalog import`, or have an administrator raise DRIVE_STASH_MB"
        )


def kept_upload(database: Database, upload_id: str) -> bytes:
    with database.read() as session:
        upload = session.get(Upload, upload_id) if upload_id.isalnum() else None
        if upload is None:
            raise NotFoundError("", "This server no longer holds that file. Upload it again.")
    need_memory(PER_SENT_BYTE * len(upload.content))
    return zlib.decompress(upload.content)


def start_import(
    database: Database, kind: str, data: bytes, choices: Choices, name: str, dry_run: bool = False, wait_s: float = 0
) -> Job:
    """Import in a thread, and wait for at most `wait_s`."""
    need_memory(memory_to_read(data))
    job = CatalogImport(id=secrets.token_hex(12), kind=kind, updated_at=datetime.now(UTC))
    with database.write() as session:
        session.exec(delete(CatalogImport).where(col(CatalogImport.updated_at) < job.updated_at - KEPT_FOR))
        session.add(job)
    place = hand_over()

    def work() -> None:
        with place:
            _run(database, job, data, choices, name, dry_run)

    IMPORTS.start(work, partial(note_interrupted, database, job.id)).join(wait_s)
    return job_of(database, job.id)


def _run(database: Database, job: CatalogImport, data: bytes, choices: Choices, name: str, dry_run: bool) -> None:
    told = time.monotonic()

    def tell(**values: object) -> None:
        with database.write() as session:
            row = update(CatalogImport).where(col(CatalogImport.id) == job.id)
            session.exec(row.values(updated_at=datetime.now(UTC), **values))

    def progress(done: int, total: int) -> None:
        nonlocal told
        if done == total or time.monotonic() - told > _PROGRESS_EVERY_S:
            tell(done=done, total=total)
            told = time.monotonic()

    try:
        report = import_catalog(database, job.kind, data, choices, name=name, dry_run=dry_run, progress=progress)
    except InputError as error:
        report = Report.of_refusal(error)
    except Exception:
        _log.exception("The import of %s failed", job.kind)
        tell(state="interrupted")
        return
    tell(state="done" if report.accepted else "refused", report=asdict(report))


def note_interrupted(database: Database, job_id: str | None = None) -> None:
    """One running import, or all of them. One that does finish after all then notes that."""
    rows = update(CatalogImport).where(col(CatalogImport.state) == "running").values(state="interrupted")
    with database.write() as session:
        session.exec(rows.where(col(CatalogImport.id) == job_id) if job_id else rows)


def finished_import(database: Database, kind: str, report: Report) -> str:
    """The id under which the report of an import that is over can be shown."""
    state, now = "done" if report.accepted else "refused", datetime.now(UTC)
    job = CatalogImport(id=secrets.token_hex(12), kind=kind, state=state, report=asdict(report), updated_at=now)
    with database.write() as session:
        session.add(job)
    return job.id


def job_of(database: Database, job_id: str) -> Job:
    with database.read() as session:
        row = session.get(CatalogImport, job_id) if job_id.isalnum() else None
        if row is None:
            raise NotFoundError("id", "there is no such import")
        dead = row.state == "running" and datetime.now(UTC) - in_utc(row.updated_at) > SILENT_FOR
        return Job(row.id, row.kind, "interrupted" if dead else row.state, row.done, row.total, row.report)
