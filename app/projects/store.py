"""Projects in the database. Each save is one transaction that adds a revision."""

import math
import re
import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime

from sqlalchemy import Text, cast
from sqlmodel import Session, col, func, select, update

from app.catalog.changes import in_utc
from app.errors import ConflictError, InputError, NotFoundError, TooLargeError
from app.limits import MAX_REVISION_BYTES
from app.memory import COPIES_OF_AN_ANSWER, PER_SENT_BYTE, need_memory
from app.model.results import Verdict
from app.projects.checked import CheckedAxis, worst
from app.projects.records import MAX_AXES, MAX_REVISION, Listing, Remark
from app.projects.tables import AxisRow, ProjectRow, RevisionRow
from app.storage.database import Database


class StaleError(ConflictError):
    """The project is no longer as the saver saw it."""


@dataclass(frozen=True)
class Draft:
    """A revision before it is saved."""

    name: str
    axes: Sequence[CheckedAxis]
    remark: Remark = field(default_factory=Remark)
    saved_at: datetime | None = None  # only an import brings its own


@dataclass(frozen=True)
class Heading:
    """A revision without its axes."""

    id: str
    name: str
    revision: int
    latest_revision: int
    archived: bool
    saved_at: datetime
    author: str | None
    note: str | None
    verdict: Verdict | None  # the worst of the axes; None while there are none
    axis_names: list[str]


@dataclass(frozen=True)
class Revision(Heading):
    axes: list[CheckedAxis]


@dataclass(frozen=True)
class Page:
    total: int
    items: list[Heading]


def create(database: Database, *drafts: Draft) -> Revision:
    """A new project whose revisions are the drafts, oldest first."""
    _limit_size(drafts[-1])
    project = ProjectRow(
        id=secrets.token_hex(10), revision=len(drafts), search_text=_search_text(drafts[-1]), updated_at=_now()
    )
    with database.write() as session:
        session.add(project)
        session.flush()
        stored: set[str] = set()
        rows = [_add(session, project.id, number, draft, stored) for number, draft in enumerate(drafts, 1)]
    return Revision(**vars(_heading(project, rows[-1])), axes=list(drafts[-1].axes))


def save(database: Database, id: str, base: int, draft: Draft) -> Revision:
    """The revision after `base`, or a StaleError if that is no longer the latest."""
    _limit_size(draft, lambda: sum(axis.size_bytes for axis in load(database, id).axes))
    with database.write() as session:
        # Of two savers only one can move the number on. PostgreSQL holds the other at this row until the first ends.
        claim = update(ProjectRow).where(
            col(ProjectRow.id) == id, col(ProjectRow.revision) == base, col(ProjectRow.archived).is_(False)
        )
        claimed = session.exec(claim.values(revision=base + 1, search_text=_search_text(draft), updated_at=_now()))
        project = _project(session, id)
        if not claimed.rowcount:
            raise stale(project.revision, project.archived, base)
        same = col(AxisRow.project_id) == id, col(AxisRow.digest).in_([axis.digest for axis in draft.axes])
        row = _add(session, id, base + 1, draft, set(session.exec(select(AxisRow.digest).where(*same))))
    return Revision(**vars(_heading(project, row)), axes=list(draft.axes))


def stale(latest: int, archived: bool, base: int) -> StaleError:
    if archived:
        return StaleError("", "the project is archived, so nothing was saved; restore it, or save a copy")
    advice = "nothing was saved; look at what differs, then save on top of it or as a new project"
    return StaleError("base_revision", f"is {base}, but the latest revision is {latest}, so {advice}")


def set_archived(database: Database, id: str, archived: bool) -> None:
    with database.write() as session:
        _project(session, id).archived = archived


def load(database: Database, id: str, number: int | None = None, field: str = "revision") -> Revision:
    """The latest revision, unless one is named."""
    with database.read() as session:
        project = _project(session, id)
        number = project.revision if number is None else number
        row = session.get(RevisionRow, (id, number)) if 0 < number <= MAX_REVISION else None
        if row is None:
            raise NotFoundError(field, f"must be from 1 to {project.revision} for this project")
        heading, digests = _heading(project, row), row.axis_digests
    axes = _axes(database, id, digests)
    return Revision(**vars(heading), axes=[axes[digest] for digest in digests])


def load_two(database: Database, id: str, before: int | None, after: int | None) -> tuple[Revision, Revision]:
    """By default the latest revision and the one before it."""
    later = load(database, id, after, "after")
    return load(database, id, max(later.revision - 1, 1) if before is None else before, "before"), later


def load_all(
    database: Database, id: str, first: int = 1, last: int = MAX_REVISION, most_bytes: float = math.inf
) -> list[Revision]:
    """Oldest first. Revisions share the axes that they have in common. A TooLargeError if those exceed `most_bytes`."""
    with database.read() as session:
        project = _project(session, id)
        found = select(RevisionRow).where(RevisionRow.project_id == id, col(RevisionRow.number).between(first, last))
        rows = session.exec(found.order_by(col(RevisionRow.number)))
        revisions = [(_heading(project, row), row.axis_digests) for row in rows]
    axes = _axes(database, id, [digest for _, digests in revisions for digest in digests], most_bytes)
    return [Revision(**vars(heading), axes=[axes[key] for key in digests]) for heading, digests in revisions]


def history(database: Database, id: str, limit: int, offset: int = 0) -> Page:
    """Newest first."""
    with database.read() as session:
        project = _project(session, id)
        found = select(RevisionRow).where(RevisionRow.project_id == id).order_by(col(RevisionRow.number).desc())
        return Page(project.revision, [_heading(project, r) for r in session.exec(found.limit(limit).offset(offset))])


def search(database: Database, listing: Listing) -> Page:
    """The projects that hold every word, last saved first."""
    words = [col(ProjectRow.search_text).contains(word, autoescape=True) for word in listing.q.casefold().split()]
    wanted = col(ProjectRow.archived).is_(listing.archived), *words
    latest = (col(RevisionRow.project_id) == ProjectRow.id) & (col(RevisionRow.number) == ProjectRow.revision)
    found = select(ProjectRow, RevisionRow).join(RevisionRow, latest).where(*wanted)
    found = found.order_by(col(ProjectRow.updated_at).desc(), ProjectRow.id).limit(listing.limit).offset(listing.offset)
    with database.read() as session:
        total = session.exec(select(func.count()).select_from(ProjectRow).where(*wanted)).one()
        return Page(total, [_heading(*rows) for rows in session.exec(found)])


def _now() -> datetime:
    return datetime.now(UTC)


def _project(session: Session, id: str) -> ProjectRow:
    project = session.get(ProjectRow, id) if re.fullmatch("[0-9a-f]{20}", id) else None
    if project is None:
        raise NotFoundError("id", "there is no such project on this server")
    return project


def _axes(database: Database, id: str, digests: list[str], most_bytes: float = math.inf) -> dict[str, CheckedAxis]:
    """A stored axis never changes, so it need not be read in the transaction that named it."""
    distinct, content = list(dict.fromkeys(digests)), cast(AxisRow.content, Text)
    batches = [
        (col(AxisRow.project_id) == id, col(AxisRow.digest).in_(distinct[start : start + MAX_AXES]))
        for start in range(0, len(distinct), MAX_AXES)
    ]
    sizes: list[int] = []
    with database.read() as session:
        for batch in batches:
            sizes += session.exec(select(func.length(content)).where(*batch))
            if sum(sizes) > most_bytes:
                raise TooLargeError("", f"these axes hold more than {most_bytes / 2**20:.0f} MB")
    need_memory(COPIES_OF_AN_ANSWER * sum(sizes) + PER_SENT_BYTE * max(sizes, default=0))
    with database.read() as session:
        one_by_one = select(AxisRow.digest, AxisRow.content).execution_options(yield_per=1)
        rows = (row for batch in batches for row in session.exec(one_by_one.where(*batch)))
        return {digest: CheckedAxis.from_content(stored) for digest, stored in rows}


def _limit_size(draft: Draft, before: Callable[[], int] = int) -> None:
    """A revision from before there was a limit can still be changed, as long as it does not grow."""
    if (size := sum(axis.size_bytes for axis in draft.axes)) > MAX_REVISION_BYTES and size > before():
        raise TooLargeError(
            "axes",
            f"would hold {size / 2**20:.0f} MB, and a revision's limit is {MAX_REVISION_BYTES // 2**20} MB; "
            "save this axis into another project, or shorten its traces",
        )


def _add(session: Session, id: str, number: int, draft: Draft, stored: set[str]) -> RevisionRow:
    if len(draft.axes) > MAX_AXES:
        raise InputError("axes", f"a project holds at most {MAX_AXES} axes")
    for axis in draft.axes:
        if axis.digest not in stored:
            stored.add(axis.digest)
            session.add(AxisRow(project_id=id, digest=axis.digest, content=axis.to_write))
    row = RevisionRow(
        project_id=id,
        number=number,
        name=draft.name,
        note=draft.remark.note,
        author=draft.remark.author,
        saved_at=(draft.saved_at or _now()).astimezone(UTC),
        verdict=worst(draft.axes),
        axis_names=[axis.name(index) for index, axis in enumerate(draft.axes)],
        axis_digests=[axis.digest for axis in draft.axes],
    )
    session.add(row)
    return row


def _search_text(draft: Draft) -> str:
    words = [draft.name]
    for axis in draft.axes:
        words += [axis.packed.outline.get("name") or "", *(row.name for row in axis.parts if row.used)]
    return "\n".join(dict.fromkeys(words)).casefold()


def _heading(project: ProjectRow, row: RevisionRow) -> Heading:
    return Heading(
        id=project.id,
        name=row.name,
        revision=row.number,
        latest_revision=project.revision,
        archived=project.archived,
        saved_at=in_utc(row.saved_at),
        author=row.author,
        note=row.note,
        verdict=row.verdict,  # type: ignore[arg-type]
        axis_names=row.axis_names,
    )
