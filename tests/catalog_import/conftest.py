import pytest
from fastapi.testclient import TestClient

from app.catalog.changes import history, undo
from app.imports.catalog import Choices, import_catalog
from app.server.application import create_app
from app.settings import Settings
from tests.helpers import ADMIN_TOKEN


@pytest.fixture(scope="package")
def _application(tmp_path_factory):
    application = create_app(Settings(data_dir=tmp_path_factory.mktemp("catalog"), admin_token=ADMIN_TOKEN))
    yield application
    application.state.services.database.close()


@pytest.fixture
def database(_application):
    """Whatever a test changes is undone after it."""
    database = _application.state.services.database
    yield database
    for change in history(database, limit=1000)[1]:
        if not change.undone_at:
            undo(database, change.id)


@pytest.fixture
def visitor(_application, database):
    return TestClient(_application, base_url="http://localhost")


@pytest.fixture
def admin(_application, database):
    return TestClient(
        _application, base_url="http://localhost/api/v1", headers={"Authorization": f"Bearer {ADMIN_TOKEN}"}
    )


@pytest.fixture
def current(_application):
    return _application.state.services.catalogs.current


@pytest.fixture
def read(database):
    """A dry run."""

    def read(content, kind="motors", **choices):
        data = content.encode() if isinstance(content, str) else content
        return import_catalog(database, kind, data, Choices(**{"manufacturer": "Acme"} | choices), dry_run=True)

    return read
