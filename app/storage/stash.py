"""Values too long for a URL, kept under the hash of their content so that a link to them stays good.

A full stash drops what has gone unused the longest, but nothing that was used within the last day.
"""

import hashlib
import logging
import re
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from typing import Any

import orjson
from sqlalchemy import Column, DateTime, Index, LargeBinary
from sqlalchemy.exc import DBAPIError
from sqlmodel import Field, Session, SQLModel, col, delete, func, select, update

from app.errors import NotFoundError
from app.memory import PER_SENT_BYTE, need_memory
from app.storage.database import Database
from app.storage.failures import StorageError, StorageFullError

KEPT_AT_LEAST = timedelta(days=1)
_USE_NOTED_EVERY = timedelta(hours=1)  # so that following a link seldom writes

log = logging.getLogger(__name__)


class Stashed(SQLModel, table=True):
    __tablename__ = "stash"
    __table_args__ = (Index("ix_stash_use", "used_at", "size_bytes", "key"),)  # makes room without reading contents

    key: str = Field(primary_key=True)
    content: bytes = Field(sa_type=LargeBinary)
    used_at: datetime = Field(sa_column=Column(DateTime(timezone=True), nullable=False))
    size_bytes: int


def stash(database: Database, value: object) -> str:
    content, now = orjson.dumps(value), datetime.now(UTC)
    key = hashlib.sha256(content).hexdigest()[:24]
    with database.read() as session:
        if session.exec(
            select(Stashed.key).where(Stashed.key == key, Stashed.used_at > now - _USE_NOTED_EVERY)
        ).first():
            return key
    with database.write() as session:
        if not _note_use(session, key, now):
            _make_room(session, database.stash_bytes - len(content), now)
            session.add(Stashed(key=key, content=content, used_at=now, size_bytes=len(content)))
    return key


def stashed(database: Database, key: str) -> Any:
    now = datetime.now(UTC)
    query = select(Stashed.content, col(Stashed.used_at) > now - _USE_NOTED_EVERY).where(Stashed.key == key)
    with database.read() as session:
        row = session.exec(query).first() if re.fullmatch("[0-9a-f]{24}", key) else None
    if row is None:
        raise NotFoundError("", "this link points to data that this server does not hold, or no longer holds")
    content, is_noted = row
    need_memory(PER_SENT_BYTE * len(content))
    if not is_noted:
        try:
            with database.write() as session:
                _note_use(session, key, now)
        except (DBAPIError, StorageError) as error:  # a link still opens while the disk is full
            log.warning("The use of a link was not noted: %s", getattr(error, "orig", error))
    return orjson.loads(content)


def stashed_bytes(database: Database, keys: Sequence[str]) -> int:
    """The size of these values together, each as often as it is named."""
    known = {key for key in keys if re.fullmatch("[0-9a-f]{24}", key)}
    with database.read() as session:
        sizes = dict(session.exec(select(Stashed.key, Stashed.size_bytes).where(col(Stashed.key).in_(known))).all())
    return sum(sizes.get(key, 0) for key in keys)


def _note_use(session: Session, key: str, now: datetime) -> bool:
    return bool(session.exec(update(Stashed).where(col(Stashed.key) == key).values(used_at=now)).rowcount)


def _make_room(session: Session, most_bytes: int, now: datetime) -> None:
    excess = (session.exec(select(func.sum(Stashed.size_bytes))).one() or 0) - most_bytes
    unused = Stashed.used_at < now - KEPT_AT_LEAST - _USE_NOTED_EVERY
    oldest = select(Stashed.key, Stashed.size_bytes).where(unused).order_by(col(Stashed.used_at)).limit(500)
    while excess > 0:
        if not (rows := session.exec(oldest).all()):
            raise StorageFullError(
                "the server's room for long links and uploaded files is full; an administrator can raise DRIVE_STASH_MB"
            )
        dropped = []
        for key, size_bytes in rows:
            if excess > 0:
                dropped.append(key)
                excess -= size_bytes
        session.exec(delete(Stashed).where(col(Stashed.key).in_(dropped)))
