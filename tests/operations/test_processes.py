"""The server as real processes: workers, a clean stop and a hard kill."""

import os
import signal
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import httpx
import pytest

from app.projects import store
from app.server.application import open_services
from app.settings import Settings
from tests.helpers import ADMIN_TOKEN
from tests.operations.using import AXIS, answer, import_motor, knows_motor, save
from tests.servers import logged, serving

pytestmark = pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs Linux")

KILLS = int(os.environ.get("TEST_KILLS", 1))


def _client(address):
    return httpx.Client(base_url=address, trust_env=False, timeout=60, verify=False)  # no certificates to load


def test_two_workers_see_a_catalog_change_and_stop_cleanly(tmp_path):
    with serving(tmp_path, DRIVE_WORKERS="2", DRIVE_LOG_LEVL="misspelt") as (address, process):
        log = tmp_path / "server.log"
        workers = logged(log, r"Started server process \[(\d+)\]", times=2)

        def with_only(worker, action):
            """A new connection goes to the worker that is not paused."""
            (other,) = {int(pid) for pid in workers if pid != worker}
            os.kill(other, signal.SIGSTOP)
            try:
                with _client(address) as client:
                    return action(client)
            finally:
                os.kill(other, signal.SIGCONT)

        assert not with_only(workers[0], lambda client: knows_motor(client, "M-1"))
        with_only(workers[1], lambda client: import_motor(client, "M-1"))
        assert with_only(workers[0], lambda client: knows_motor(client, "M-1"))
        identity = with_only(workers[0], lambda client: client.get("/decode?code=secret")).headers["X-Request-ID"]

        with socket.create_connection(("127.0.0.1", httpx.URL(address).port)) as slow:
            head = "POST /api/v1/order-codes/decode HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
            slow.sendall(f"{head}Content-Length: 12\r\nExpect: 100-continue\r\n\r\n".encode())
            assert b"100 Continue" in slow.recv(100)
            process.terminate()
            logged(log, "Waiting for connections to close")
            slow.sendall(b'{"code":"x"}')
            assert slow.recv(100).startswith(b"HTTP/1.1 200")
        assert process.wait(60) == 0
    text = log.read_text()
    assert f"[{identity}] 127.0.0.1 GET /decode 200" in text
    assert "DRIVE_LOG_LEVL is not a setting" in text
    assert not any(word in text for word in (ADMIN_TOKEN, "secret", "misspelt", "Traceback"))


def _save_until_the_kill(address, name, acknowledged, enough):
    with _client(address) as client, suppress(httpx.TransportError):
        project = save(client, name)
        for revision in range(1, 10_000):
            acknowledged.append((project["id"], revision, project["axes"][0]["load"]["mass_kg"]))
            enough.release()
            axis = AXIS | {"load": {"kind": "linear", "mass_kg": revision}}
            change = {"base_revision": revision, "axes": [axis]}
            project = answer(client.put(f"/api/v1/projects/{project['id']}", json=change))


def test_every_acknowledged_save_survives_a_hard_kill(tmp_path):
    acknowledged = []
    for kill in range(KILLS):
        enough = threading.Semaphore(0)
        with ThreadPoolExecutor(8) as threads, serving(tmp_path) as (address, process):
            savers = [threads.submit(_save_until_the_kill, address, f"{n}", acknowledged, enough) for n in range(8)]
            assert all(enough.acquire(timeout=60) for _ in range(40 + 7 * kill))
            process.kill()
        assert [saver.exception() for saver in savers] == [None] * 8
    with closing(open_services(Settings(data_dir=tmp_path)).database) as database:
        for project, revision, mass_kg in acknowledged:
            assert store.load(database, project, revision).axes[0].axis["load"]["mass_kg"] == mass_kg
        with database.engine.connect() as connection:
            assert connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
