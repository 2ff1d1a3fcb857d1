import gc
import os

import pytest
from fastapi.testclient import TestClient
from hypothesis import HealthCheck, settings

from app.catalog.snapshot import shipped_catalog
from tests.helpers import ADMIN_TOKEN

# The shell's settings could point the tests at a real database.
for _name in [name for name in os.environ if name.startswith("DRIVE_")]:
    del os.environ[_name]

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", deadline=None, max_examples=3000, suppress_health_check=list(HealthCheck))
settings.load_profile("quick")

# The slowest folders come first, so that no worker is left alone with one at the end.
FIRST = ("browser", "search", "operations", "design", "projects", "reports", "verdicts", "catalog_import")

# Each full collection walks every model and catalog part, and they last as long as the run.
gc.set_threshold(50_000, 20, 100)


def pytest_collection_modifyitems(items):
    places = {name: place for place, name in enumerate(FIRST)}
    items.sort(key=lambda item: places.get(item.path.parent.name, len(FIRST)))


@pytest.fixture(scope="session")
def catalog():
    return shipped_catalog()


def _client(folder):
    from app.server.application import create_app
    from app.settings import Settings

    return TestClient(create_app(Settings(data_dir=folder, admin_token=ADMIN_TOKEN)), base_url="http://localhost")


@pytest.fixture(scope="session")
def client(tmp_path_factory):
    """One application for the tests that leave the catalog alone."""
    with _client(tmp_path_factory.mktemp("data")) as client:
        yield client


@pytest.fixture
def fresh_client(tmp_path):
    with _client(tmp_path) as client:
        yield client
