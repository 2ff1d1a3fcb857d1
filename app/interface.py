"""The product from Python, with no server and no database. It is installed as `drive_configurator`."""

from app.catalog.snapshot import shipped_catalog
from app.documents import Document
from app.errors import InputError
from app.model.fields import parse
from app.model.results import Decoded
from app.sizing import check, codes, search
from app.sizing import design as designing
from app.sizing.axis import parse_axis

__all__ = ["InputError", "decode", "design", "select", "size"]


def size(axis: Document) -> check.Sizing:
    """Check one axis, as `POST /api/v1/size` does."""
    return check.size(parse_axis(axis), shipped_catalog())


def select(axis: Document, *, exact: bool = True, **criteria: object) -> search.Selection:
    """Search wherever the axis says `auto`. The keywords are the query of `POST /api/v1/select`."""
    return search.select(parse_axis(axis), shipped_catalog(), parse(search.Criteria, criteria), exact=exact)


def design(job: Document, **criteria: object) -> designing.Design:
    """Complete an axis from its load and cycle. The keywords are the query of `POST /api/v1/design`."""
    return designing.design(designing.parse_job(job), shipped_catalog(), parse(designing.DesignCriteria, criteria))


def decode(code: str) -> Decoded:
    """Explain an order code, or name what is wrong with it."""
    return codes.decode(parse(codes.Code, {"code": code}).code, shipped_catalog())
