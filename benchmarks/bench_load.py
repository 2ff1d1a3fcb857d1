"""Fifty clients for a minute, mixing sizing, searches and saves

The server has as many workers as the image would start here. Working clients pause for two seconds on average between
requests; their p95 is held against the p95 of the same request on the idle server. Then they send without a pause,
which shows the most that the server does. Each phase lasts four seconds a repeat.
"""

import http.client
import random
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field

import numpy as np
import orjson

from app.cores import fitting_workers
from benchmarks.bench_size import FEED_AXIS
from benchmarks.harness import Options
from benchmarks.server import Server, server_with

CLIENTS, SECONDS_A_REPEAT, PAUSE_S = 50, 4, 2.0
MIX = {"size": 7, "select": 2, "projects": 1}
MOST_TIMES_IDLE = {"size": 10, "select": 5}
IDLE_REQUESTS = {"size": 500, "select": 40, "projects": 40}


@dataclass
class Tally:
    seconds: dict[str, list[float]] = field(default_factory=lambda: {route: [] for route in MIX})
    answered: int = 0
    errors: Counter[str] = field(default_factory=Counter)


def _post(server: Server, route: str, chance: random.Random) -> tuple[int, float]:
    """The status and the seconds taken. Every request has its own mass, so that no cache can answer it."""
    body = FEED_AXIS | {"load": {"kind": "linear", "mass_kg": chance.uniform(5, 120)}}
    if route == "select":
        body |= {"motor": {"part": "auto"}}
    elif route == "projects":
        body = {"name": "Under load", "axes": [body]}
    start = time.perf_counter()
    server.connection.request("POST", f"/api/v1/{route}", orjson.dumps(body), {"Content-Type": "application/json"})
    response = server.connection.getresponse()
    response.read()
    return response.status, time.perf_counter() - start


def _client(server: Server, seed: str, end: float, pause_s: float) -> Tally:
    tally, chance = Tally(), random.Random(seed)
    with closing(server.connection):
        while time.monotonic() < end:
            time.sleep(chance.uniform(0, 2 * pause_s))
            (route,) = chance.choices(list(MIX), list(MIX.values()))
            try:
                status, seconds = _post(server, route, chance)
            except (OSError, http.client.HTTPException) as error:
                tally.errors[f"{route}: {error!r}"] += 1
                server.connection.close()
                continue
            tally.answered += 1
            if status >= 300:
                tally.errors[f"{route}: status {status}"] += 1
            else:
                tally.seconds[route].append(seconds)
    return tally


def _load(server: Server, seconds: float, pause_s: float) -> tuple[list[Tally], list[float]]:
    """Also gives the server's memory, second by second."""
    end, megabytes = time.monotonic() + seconds, []
    with ThreadPoolExecutor(CLIENTS) as threads:
        clients = [threads.submit(_client, server.another(), f"{n} {pause_s}", end, pause_s) for n in range(CLIENTS)]
        while time.monotonic() < end:
            time.sleep(1)
            megabytes.append(server.megabytes("VmRSS") or np.nan)
    return [client.result() for client in clients], megabytes


def _warm_up(server: Server, workers: int, chance: random.Random) -> None:
    """Connections that are open together go to different workers."""
    clients = [server.another() for _ in range(2 * workers)]
    for route in MIX:
        for client in clients:
            _post(client, route, chance)
    for client in clients:
        client.connection.close()


def run(options: Options) -> None:
    workers, duration_s, chance = fitting_workers(), SECONDS_A_REPEAT * options.repeats, random.Random(0)
    with server_with({}, workers) as server:
        options.report("workers", workers, "")
        _warm_up(server, workers, chance)
        idle = {}
        for route, count in IDLE_REQUESTS.items():
            idle[route] = float(np.percentile([_post(server, route, chance)[1] for _ in range(count)], 95))
            options.report(f"idle: p95 of POST /{route}", 1000 * idle[route], "ms")
        for name, pause_s in (("working", PAUSE_S), ("no pause", 0)):
            tallies, megabytes = _load(server, duration_s, pause_s)
            errors = sum((tally.errors for tally in tallies), Counter[str]())
            options.report(f"{name}: requests", sum(tally.answered for tally in tallies) / duration_s, "a second")
            options.report(f"{name}: errors {dict(errors) or ''}", errors.total(), "", most=0)
            for route in MIX:
                p95 = float(np.percentile([seconds for tally in tallies for seconds in tally.seconds[route]], 95))
                most = MOST_TIMES_IDLE.get(route) if pause_s else None
                title = f"{name}: p95 of POST /{route}, {1000 * p95:.0f} ms"
                options.report(title, p95 / idle[route], "× idle", most=most)
            _, middle, last = (float(np.mean(third)) for third in np.array_split(megabytes, 3))
            if not np.isnan(last):
                options.report(f"{name}: memory in the last third, {last:.0f} MB", last / middle, "× middle", most=1.05)
