from app.catalog.snapshot import Catalog, shipped_catalog
from app.components.registry import CATALOG_KINDS
from app.sizing.axis import document_of, parse_axis
from app.sizing.check import size
from app.sizing.examples import examples

ADMIN_TOKEN = "token-for-tests"


def sized(document, catalog=None, **changes):
    return size(parse_axis(document | changes), catalog or shipped_catalog())


def catalog_with(**parts):
    """The shipped catalog with some kinds replaced. The others keep their index of names, which is slow to build."""
    shipped = shipped_catalog()
    catalog = Catalog({kind: shipped.parts(kind) for kind in CATALOG_KINDS} | parts)
    catalog._names = {kind: shipped._index(kind) for kind in CATALOG_KINDS if kind not in parts}
    return catalog


def check_of(result, check_id):
    (check,) = [check for check in result.checks if check.id == check_id]
    return check


def example(name):
    return document_of(examples()[name])
