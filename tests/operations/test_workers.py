"""How many workers there are, and how they share their work. `try_workers.py` has the tests with real processes."""

import os
import socket
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from fastapi.testclient import TestClient

from app.cores import fitting_workers
from app.imports.catalog.running import RunningImports
from app.server.balance import Balance, DeferringListener
from app.server.board import Board, Seat
from app.settings import Settings
from app.sizing.search import Gate

GB = 2**30
VERSION_1 = "4:memory:/docker/1\n1:cpu,cpuacct:/docker/1"


@pytest.mark.parametrize(
    ("cores", "groups", "files", "workers"),
    [
        (2, "", {}, 2),
        (64, "0::/", {"cpu.max": "max 100000", "memory.max": "max"}, 4),
        (64, "0::/", {"cpu.max": "150000 100000"}, 2),
        (64, "0::/", {"cpu.max": "20000 100000"}, 1),
        (1, "0::/", {"cpu.max": "400000 100000"}, 1),
        (64, "0::/slice/unit", {"slice/cpu.max": "300000 100000", "slice/unit/cpu.max": "max 100000"}, 3),
        (64, "0::/", {"memory.max": 2 * GB}, 3),
        (64, "0::/", {"memory.max": GB}, 1),
        (64, "0::/", {"memory.max": GB // 4}, 1),
        (64, VERSION_1, {"cpu/cpu.cfs_quota_us": 200000, "cpu/cpu.cfs_period_us": 100000}, 2),
        (64, VERSION_1, {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100000}, 4),
        (64, VERSION_1, {"memory/docker/1/memory.limit_in_bytes": 3 * GB // 2}, 2),
    ],
)
def test_workers_fit_the_cores_and_the_memory_given(tmp_path, monkeypatch, cores, groups, files, workers):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(cores)), raising=False)
    for name, text in {"proc/self/cgroup": groups, **{f"sys/fs/cgroup/{n}": t for n, t in files.items()}}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n".lstrip())
    assert fitting_workers(tmp_path) == workers


def test_the_setting_takes_auto(monkeypatch):
    monkeypatch.setattr("app.settings.fitting_workers", lambda: 3)
    monkeypatch.setenv("DRIVE_WORKERS", "auto")
    assert Settings().workers == 3


@pytest.fixture
def gates(monkeypatch):
    """Of two workers that are ready."""
    monkeypatch.setattr("app.server.board._SILENT_S", 600)
    board, gates = Board(2), (Gate(), Gate())
    for worker, gate in enumerate(gates):
        gate.workers = Seat(board, worker)
        gate.workers.report(connections=0)
    return gates


def test_a_newer_search_ends_the_older_one_in_another_worker(gates):
    here, there = gates
    with here.enter("tab") as older, here.enter("other tab") as other:
        with there.enter("tab") as newer:
            assert (older(), other(), newer()) == (True, False, False)
        assert older()


def test_a_search_waits_for_an_earlier_one_unless_that_has_become_long(monkeypatch):
    monkeypatch.setattr("app.sizing.search.gate._HOLDS_THE_LINE_S", 600)
    now, served = [0], Event()
    gate = Gate(slice_s=1, clock=lambda: now[0])

    def later():
        with gate.enter():
            served.set()

    with ThreadPoolExecutor(1) as pool, gate.enter() as checkpoint:
        pool.submit(later)
        assert not served.wait(0.1)
        now[0] = 1
        checkpoint()
        assert served.wait(30)


def test_a_busy_worker_leaves_a_connection_to_an_idle_one_but_not_for_good(gates, monkeypatch):
    shared = socket.create_server(("127.0.0.1", 0))
    address = shared.getsockname()
    with DeferringListener(shared, gates[0].workers) as listener, socket.create_connection(address), gates[0].enter():
        assert gates[1].workers.is_least_busy()
        with pytest.raises(BlockingIOError):
            listener.accept()
        monkeypatch.setattr("app.server.balance._MOST_DEFERRAL_S", 0)
        listener.accept()[0].close()


def test_connections_are_kept_until_searches_crowd_the_server(gates, client):
    worker = TestClient(Balance(client.app, gates[0].workers), base_url="http://localhost")
    with gates[0].enter():
        assert "Connection" not in worker.get("/healthz").headers
        with gates[1].enter():
            assert worker.get("/healthz").headers["Connection"] == "close"


def test_a_stop_notes_only_the_imports_that_it_cuts_off():
    imports, released, noted = RunningImports(), Event(), []
    imports.start(lambda: None, lambda: noted.append("short")).join()
    imports.start(released.wait, lambda: noted.append("long"))
    imports.end_within(0).join()
    released.set()
    assert noted == ["long"]
