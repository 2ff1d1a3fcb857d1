"""What the operations tests do as users and administrators."""

import os
import sys
from contextlib import closing, redirect_stderr, redirect_stdout
from io import StringIO
from unittest.mock import patch

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import MetaData, select

from app.cli import main
from app.server.application import create_app
from app.storage.database import Database
from tests.helpers import ADMIN_TOKEN

ADMIN = {"Authorization": f"Bearer {ADMIN_TOKEN}"}
AXIS = {
    "name": "Feed axis",
    "load": {"kind": "linear", "mass_kg": 80},
    "cycle": [{"kind": "move", "distance_mm": 1000, "time_s": 1.5}, {"kind": "dwell", "time_s": 2}],
    "train": [{"kind": "screw", "lead_mm": 20, "efficiency": 0.9}],
    "motor": {"part": "MSK040C-0600"},
}


def client_for(settings, **options):
    return TestClient(create_app(settings), **{"base_url": "http://localhost", **options})


def answer(response):
    assert response.is_success, response.text
    return response.json()


def save(client, name, axes=(AXIS,)):
    return answer(client.post("/api/v1/projects", json={"name": name, "axes": list(axes)}))


def project_names(client):
    return sorted(project["name"] for project in answer(client.get("/api/v1/projects"))["items"])


def import_motor(client, part, rated_torque_nm=2):
    """A made-up motor."""
    table = (
        "manufacturer,part,inertia_kgm2,rated_torque_nm,peak_torque_nm,rated_speed_rpm,max_speed_rpm\n"
        f"Müller & Söhne,{part},0.0001,{rated_torque_nm},9,3000,6000\n"
    )
    report = answer(client.post("/api/v1/catalog/motors/import", content=table.encode(), headers=ADMIN))
    assert report["imported"] == 1, report


def knows_motor(client, part):
    return client.post("/api/v1/size", json=AXIS | {"motor": {"part": part}}).is_success


def command(settings, *arguments):
    """The exit status and the output of `drive-configurator`."""
    url = settings.database if settings.database_url else ""
    variables = {"DRIVE_DATA_DIR": str(settings.data_dir), "DRIVE_DATABASE_URL": url}
    output = StringIO()
    with (
        patch.dict(os.environ, variables),
        patch.object(sys, "argv", ["drive-configurator", *map(str, arguments)]),
        redirect_stdout(output),
        redirect_stderr(output),
        pytest.raises(SystemExit) as stop,
    ):
        main()
    return stop.value.code, output.getvalue().strip()


def execute(settings, *statements):
    with closing(Database(settings.database)) as database, database.writer.begin() as connection:
        for statement in statements:
            connection.exec_driver_sql(statement)


def contents(settings, but=()):
    """Every row of every table, read without the product's backup code."""
    with closing(Database(settings.database)) as database, database.engine.connect() as connection:
        metadata = MetaData()
        metadata.reflect(connection)
        return {
            name: connection.execute(select(table).order_by(*table.primary_key)).all()
            for name, table in metadata.tables.items()
            if name not in but
        }
