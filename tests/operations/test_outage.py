"""A PostgreSQL server that stops answering, behind a relay on loopback that swallows whatever it is sent."""

import selectors
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import pytest
from sqlalchemy import make_url
from sqlalchemy.exc import DBAPIError

from app.settings import Settings
from app.storage.database import Database
from app.storage.failures import StorageError, storage_failure
from tests.operations.using import AXIS, project_names, save


class Relay:
    """A connection that has lost a packet stays dead, and neither end is told."""

    def __init__(self, url):
        self.upstream, self.listener = make_url(url), socket.create_server(("127.0.0.1", 0))
        place = {"host": "127.0.0.1", "port": self.listener.getsockname()[1], "query": {}}
        self.url = self.upstream.set(**place).render_as_string(hide_password=False)
        self.is_silent, self.silent_from, self.accepted = False, None, 0
        self._selector, self._sockets, self._is_open = selectors.DefaultSelector(), [self.listener], True
        self._selector.register(self.listener, selectors.EVENT_READ)
        self._thread = threading.Thread(target=self._run)
        self._thread.start()

    def _connect(self):
        port = self.upstream.port or 5432
        if not (folder := self.upstream.query.get("host")):
            return socket.create_connection((self.upstream.host, port))
        server = socket.socket(socket.AF_UNIX)
        server.connect(f"{folder}/.s.PGSQL.{port}")
        return server

    def _run(self):
        while self._is_open:
            for key, _ in self._selector.select(0.02):
                if key.fileobj is self.listener:
                    ends = self.listener.accept()[0], self._connect()
                    self._sockets += ends
                    self.accepted += 1
                    for one, other in (ends, ends[::-1]):
                        self._selector.register(one, selectors.EVENT_READ, other)
                else:
                    self._pass_on(key.fileobj, key.data)

    def _pass_on(self, source, target):
        data = b""
        with suppress(OSError):
            data = source.recv(2**16)
            if self.silent_from and self.silent_from in data:
                self.is_silent, self.silent_from = True, None
            if not self.is_silent:
                target.sendall(data) if data else target.shutdown(socket.SHUT_WR)
        if self.is_silent or not data:
            self._selector.unregister(source)

    def close(self):
        self._is_open = False
        self._thread.join()
        for each in (self._selector, *self._sockets):
            each.close()


@pytest.fixture
def relay(postgres_url, monkeypatch):
    with closing(Relay(postgres_url)) as relay:
        monkeypatch.setattr("app.storage.postgres.PING_TIMEOUT_S", 0.5)
        monkeypatch.setattr("app.storage.postgres.ANSWER_TIMEOUT_S", 1.5)
        monkeypatch.setattr("app.storage.database.BUSY_TIMEOUT_S", 5)
        yield relay


def test_requests_get_503_while_postgresql_is_silent_and_work_again_after(relay, site_on, small_catalog, tmp_path):
    with site_on(Settings(data_dir=tmp_path, database_url=f"{relay.url}?connect_timeout=2")) as client:
        save(client, "Before")
        relay.silent_from = b"INSERT INTO"  # in the middle of a transaction, which holds the writers' lock
        cut_off = client.post("/api/v1/projects", json={"name": "Cut off", "axes": [AXIS]})
        assert (cut_off.status_code, "does not answer" in cut_off.text) == (503, True)
        relay.is_silent = False
        save(client, "After")

        relay.is_silent = True  # the pool's connection is dead, and a new one gets no greeting
        assert client.post("/api/v1/size", json=AXIS).status_code == 503
        assert client.get("/healthz").status_code == 200
        relay.is_silent = False
        assert project_names(client) == ["After", "Before"]


def test_only_a_few_requests_wait_for_a_postgresql_that_is_known_to_be_silent(relay):
    def status(_=None):
        with pytest.raises(DBAPIError) as failure, database.write():
            pass
        return storage_failure(failure.value).status

    relay.is_silent = True
    with closing(Database(f"{relay.url}?connect_timeout=2")) as database, ThreadPoolExecutor(12) as threads:
        assert status() == 503
        assert set(threads.map(status, range(12))) == {503}
    assert relay.accepted < 8


def test_a_writer_that_waits_its_turn_on_postgresql_is_not_taken_for_an_outage(relay, monkeypatch):
    monkeypatch.setattr("app.storage.database.BUSY_TIMEOUT_S", 1.7)
    with (
        closing(Database(relay.url)) as database,
        database.write(),
        pytest.raises(StorageError, match="is busy"),
        database.write(),
    ):
        pass
