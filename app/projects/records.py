"""What users send to save a project, and the bounds on it."""

from typing import Annotated

from pydantic import AfterValidator, Field

from app.model.fields import REQUIRED, Record, field, item_by_item, text
from app.sizing.axis import Axis

MAX_AXES = 50
MAX_NAME_LENGTH = 200
MAX_AUTHOR_LENGTH = 100
MAX_REVISION = 1_000_000_000  # within an INTEGER column
MAX_COMPARED = 4


def _one_line(name: str) -> str:
    if not name.strip():
        raise ValueError("must not be empty")
    return " ".join(name.split())


Name = Annotated[str, AfterValidator(_one_line)]
RevisionNumber = Annotated[int, Field(ge=1, le=MAX_REVISION)]
_BASE_HELP = "The revision that the change was made from. If another has been saved since, the answer is 409"


class Remark(Record):
    note: str | None = text("Note", 2000, help="What changed, and why")
    author: str | None = text("Author", MAX_AUTHOR_LENGTH)


class Named(Remark):
    name: Name = text("Project name", MAX_NAME_LENGTH, default=REQUIRED)


class NewProject(Named):
    axes: list[Axis] = Field(default_factory=list, max_length=MAX_AXES)

    _axes = item_by_item("axes", MAX_AXES)


class Based(Remark):
    base_revision: RevisionNumber = field("Base revision", default=REQUIRED, help=_BASE_HELP)


class Update(Based):
    name: Name | None = text("Project name", MAX_NAME_LENGTH, help="Left out, the name stays")
    axes: list[Axis] = Field(max_length=MAX_AXES)

    _axes = item_by_item("axes", MAX_AXES)


class Rename(Named):
    base_revision: RevisionNumber | None = field("Base revision", help=_BASE_HELP)


class Duplicate(Remark):
    name: Name | None = text("Project name", MAX_NAME_LENGTH)
    revision: RevisionNumber | None = field("Revision", help="Left out, the latest")


class Listing(Record):
    q: str = text("Search", default="", help="Words from the names of a project, its axes or its parts")
    archived: bool = field("Archived", default=False)
    limit: int = field("Projects a page", default=50, ge=1, le=200)
    offset: int = field("Projects to skip", default=0, ge=0, le=MAX_REVISION)
