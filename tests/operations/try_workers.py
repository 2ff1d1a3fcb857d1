"""Real workers under long jobs: `make test-workers`. Too slow for every run, and the stops are timed."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import pytest

from app.server.worker import STOP_TIMEOUT_S
from tests.operations.using import ADMIN, AXIS, answer, knows_motor, save
from tests.servers import logged, serving

pytestmark = pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs Linux")

JOB = {"load": AXIS["load"], "cycle": AXIS["cycle"]}
OPEN_AXIS = AXIS | {"train": [*AXIS["train"], {"kind": "gearbox", "part": "auto"}], "motor": {"part": "auto"}}
LONG_SEARCH = "/api/v1/select?limit=1000&rank=margin"


def _client(address):
    return httpx.Client(base_url=address, trust_env=False, timeout=120, verify=False)


def _motors(count):
    heading = "manufacturer,part,inertia_kgm2,rated_torque_nm,peak_torque_nm,rated_speed_rpm,max_speed_rpm\n"
    return heading + "".join(f"Made up,M-{number},0.0001,2,9,3000,6000\n" for number in range(count))


def _import(client, count):
    return answer(client.post("/api/v1/catalog/motors/import?background=true", content=_motors(count), headers=ADMIN))


def _workers(folder, count):
    return [int(pid) for pid in logged(folder / "server.log", r"Started server process \[(\d+)\]", count)]


@contextmanager
def _paused(pid):
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


def _connected_to_other_than(pid, address):
    with _paused(pid):
        client = _client(address)
        answer(client.get("/healthz"))
    return client


@pytest.mark.parametrize("workers", [1, 2])
def test_sigterm_ends_searches_imports_and_reports_in_time(tmp_path, workers):
    with serving(tmp_path, DRIVE_WORKERS=str(workers)) as (address, process), _client(address) as client:
        report = f"/api/v1/projects/{save(client, 'Long', [AXIS] * 50)['id']}/report.pdf"
        with ThreadPoolExecutor(12) as threads:
            job = _import(client, 100_000)
            running = [threads.submit(client.post, LONG_SEARCH, json=OPEN_AXIS) for _ in range(6)]
            running += [threads.submit(client.get, report) for _ in range(3)]
            time.sleep(3)
            process.terminate()
            assert process.wait(STOP_TIMEOUT_S) == 0
    statuses = {request.result().status_code for request in running}
    assert 503 in statuses and statuses <= {200, 503}
    assert "Traceback" not in (tmp_path / "server.log").read_text()
    with serving(tmp_path) as (address, _), _client(address) as client:
        assert answer(client.get(f"/api/v1/catalog/imports/{job['id']}"))["state"] == "interrupted"
        assert not knows_motor(client, "M-0")


@pytest.fixture(scope="module")
def two_workers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workers")
    with serving(folder, DRIVE_WORKERS="2") as (address, _):
        yield address, _workers(folder, 2)


def test_an_upload_and_its_import_are_seen_by_the_other_worker(two_workers):
    address, workers = two_workers
    one, other = (_connected_to_other_than(pid, address) for pid in workers)
    review = one.post("/catalog/motors/import/file", files={"file": ("own.csv", _motors(3))}).headers["Location"]
    assert "M-2" in other.get(review).text
    progress = f"/api/v1/catalog/imports/{_import(one, 3)['id']}"
    assert any(answer(other.get(progress))["state"] == "done" or time.sleep(0.1) for _ in range(600))
    assert knows_motor(other, "M-2")


@pytest.mark.parametrize(("path", "body"), [(LONG_SEARCH, OPEN_AXIS), ("/api/v1/design", JOB)])
def test_a_newer_search_ends_the_older_one_in_the_other_worker(two_workers, path, body):
    address, workers = two_workers
    time.sleep(10)  # a server that was crowded keeps no connection
    one, other = (_connected_to_other_than(pid, address) for pid in workers)
    with ThreadPoolExecutor(1) as thread:
        older = thread.submit(one.post, path, json=body, headers={"Search-Client": "tab"})
        time.sleep(0.15)
        answer(other.post("/api/v1/select?limit=1", json=AXIS, headers={"Search-Client": "tab"}))
    assert older.result().status_code == 409


def test_a_dead_worker_is_replaced_and_none_outlives_its_parent(tmp_path):
    with serving(tmp_path, DRIVE_WORKERS="2") as (address, process), _client(address) as client:
        os.kill(_workers(tmp_path, 2)[0], signal.SIGKILL)
        logged(tmp_path / "server.log", "Application startup complete", 3)
        with _paused(_workers(tmp_path, 3)[1]):
            answer(client.post("/api/v1/size", json=AXIS))
        process.kill()
        logged(tmp_path / "server.log", "Finished server process", 2)
        with suppress(httpx.ConnectError):
            pytest.fail(f"something still answers {client.get('/healthz')}")
