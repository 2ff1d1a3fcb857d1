"""The product as a real process on loopback, with a catalog made for the benchmark."""

import http.client
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import orjson

from app.catalog.store import part_key
from app.catalog.tables import OwnPart
from app.model.parts import Part, given
from app.server.application import open_services
from app.settings import Settings
from benchmarks.harness import CLOCK
from tests.servers import children_of, serving

IDLE_S = 60  # the server drops a connection after 65


@dataclass
class Server:
    """One kept-alive connection through the standard library, whose own cost is small beside the server's."""

    connection: http.client.HTTPConnection
    pid: int
    used: float = 0.0

    def ask(self, path: str, body: bytes | None = None) -> bytes:
        headers = {"Content-Type": "application/json"} if body else {}
        if time.monotonic() - self.used > IDLE_S:
            self.connection.close()  # the next request opens it anew
        self.connection.request("POST" if body else "GET", path, body, headers)
        response = self.connection.getresponse()
        content, self.used = response.read(), time.monotonic()
        if response.status not in (200, 201):
            raise RuntimeError(f"{path} answered {response.status}: {content[:500]!r}")
        return content

    def json(self, path: str, body: bytes | None = None) -> Any:
        return orjson.loads(self.ask(path, body))

    def another(self) -> "Server":
        return Server(http.client.HTTPConnection(self.connection.host, self.connection.port), self.pid)

    def megabytes(self, name: str) -> float | None:
        """`VmRSS` now or `VmHWM` at its highest, of all its processes; None where the system does not tell."""
        if not Path(f"/proc/{self.pid}").exists():
            return None
        statuses = (Path(f"/proc/{pid}/status").read_text() for pid in (self.pid, *children_of(self.pid)))
        lines = (line for status in statuses for line in status.splitlines())
        return sum(int(line.split()[1]) / 1024 for line in lines if line.startswith(name))


@contextmanager
def server_with(parts: Mapping[str, Sequence[Part]], workers: int = 1) -> Iterator[Server]:
    """A server whose catalog holds these parts beside the shipped ones."""
    with tempfile.TemporaryDirectory() as folder:
        database = open_services(Settings(data_dir=Path(folder), database_url=None)).database
        with database.write() as session:
            for kind, rows in parts.items():
                keyed = {part_key(part.manufacturer, part.part): part for part in rows}
                session.add_all(OwnPart(kind=kind, key=key, figures=given(part)) for key, part in keyed.items())
        database.close()
        with serving(folder, DRIVE_WORKERS=str(workers)) as (address, process):
            place = urlsplit(address)
            with closing(http.client.HTTPConnection(place.hostname or "", place.port)) as connection:
                CLOCK.servers.add(process.pid)
                try:
                    yield Server(connection, process.pid)
                finally:
                    CLOCK.servers.remove(process.pid)
