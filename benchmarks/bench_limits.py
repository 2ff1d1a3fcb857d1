"""Each route at its limit, and at ten times the usual size, under a cap of 2 GB

One real server with one worker, whose address space is capped at 2 GB (Linux). Each line gives a request's status, its
time and the highest resident memory of the server during it. Meanwhile a second client checks a small axis five times
a second, and its slowest answer is noted. A request must get the status that the manual promises, and the server must
stay under 1400 MB, which leaves room for two more workers at rest. The refusal of a flood of faults is held against
`json.loads` of the same text. ONLY=word runs the groups whose name holds the word.
"""

import http.client
import json
import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import Event
from typing import Any
from urllib.parse import urlencode

import numpy as np
import orjson

from app import limits
from app.components.registry import CALCULATORS
from app.projects.records import MAX_AXES, MAX_COMPARED
from benchmarks.bench_size import FEED_AXIS, whole_axis
from benchmarks.harness import CLOCK, Options, best_times
from benchmarks.server import Server, server_with

CAP_BYTES = 2 * 2**30
MOST_MB = 1400
API = "/api/v1"
Json = dict[str, Any]
OPEN = {"motor": {"part": "auto"}}


def trace(samples: int, seed: int = 0) -> Json:
    """Out and back with a process force, in columns of about twelve characters a sample."""
    at = np.linspace(0, 4, samples)
    position = (200 + seed) * (1 - np.cos(np.pi * at / 2))
    force = 50 * np.sin(7 * at) + np.random.default_rng(seed).normal(0, 2, samples)
    columns = {"time_s": at.round(9), "position_mm": position.round(9), "force_n": force.round(8)}
    return {"kind": "table"} | {name: column.tolist() for name, column in columns.items()}


def moves(count: int, law: str = "modified_sine", longer: float = 0) -> list[Json]:
    return [
        {"kind": "move", "distance_mm": (-1) ** at * (100 + at // 2 / 100), "time_s": 0.5 + longer, "law": law}
        for at in range(count)
    ]


def repeat(segments: list[Json], count: int = 1) -> Json:
    return {"kind": "repeat", "count": count, "segments": segments}


def whole(cycle: list[Json]) -> Json:
    return whole_axis(choose=True) | {"cycle": cycle}


@dataclass
class Meter:
    server: Server
    options: Options
    seconds: float = 0  # of the last request
    location: str = ""

    def send(self, path: str, body: object = None, method: str = "") -> tuple[int, bytes]:
        content = body if isinstance(body, bytes) or body is None else orjson.dumps(body)
        with closing(self.server.another().connection) as connection:
            try:
                connection.request(
                    method or ("POST" if content else "GET"), path, content, {"Content-Type": "application/json"}
                )
                response = connection.getresponse()
                self.location = response.headers.get("location", "")
                return response.status, response.read()
            except (OSError, http.client.HTTPException) as error:
                return 0, str(error).encode()

    @contextmanager
    def watching(self, name: str) -> Iterator[list[str]]:
        """Yields a list for the outcome."""
        self.send("/healthz")  # answered once the last request's memory is given back
        Path(f"/proc/{self.server.pid}/clear_refs").write_text("5")  # starts the highest memory anew
        over, slowest, outcome = Event(), [0.0], list[str]()

        def other_client() -> None:
            while not over.wait(0.2):
                start = time.perf_counter()
                if Meter(self.server, self.options).send(f"{API}/size", FEED_AXIS)[0] != 200:
                    self.options.missed.append(f"a small request beside {name}")
                slowest.append(time.perf_counter() - start)

        with ThreadPoolExecutor(1) as thread:
            start = CLOCK()
            if not CLOCK.cpu:
                thread.submit(other_client)
            try:
                yield outcome
            finally:
                self.seconds = CLOCK() - start
                over.set()
        others = "" if CLOCK.cpu else f", others {max(slowest):.1f} s"
        label = f"{name}: {' '.join(outcome)}, {self.seconds:.2f} s{others}"
        self.options.report(f"{label:<88}", self.server.megabytes("VmHWM") or 0, "MB", most=MOST_MB)

    def __call__(self, name: str, path: str, body: object = None, status: int = 200, method: str = "") -> bytes:
        content = body if isinstance(body, bytes) or body is None else orjson.dumps(body)
        with self.watching(name) as outcome:
            found, answer = self.send(path, content, method)
            outcome.append(f"{found} with {len(answer) / 2**20:.1f} MB")
        if found != status:
            self.options.missed.append(f"{name} answered {found}: {answer[:300]!r}")
        return answer

    def project(self, name: str, axes: list[Json]) -> str:
        return f"/projects/{orjson.loads(self(name, f'{API}/projects', {'name': name, 'axes': axes}, 201))['id']}"


def _axis_routes(ask: Meter, name: str, cycle: list[Json], routes: tuple[str, ...]) -> None:
    for route in routes:
        axis = whole(cycle)
        if route.startswith("select"):
            axis = FEED_AXIS | OPEN | {"cycle": cycle}
        elif route.startswith("design"):
            axis = {"load": FEED_AXIS["load"], "cycle": cycle}
        ask(f"{route}, {name}", f"{API}/{route}", axis)


_CHECKS = ("size", "advice", "report.pdf", "bom.xlsx")
_SEARCHES = ("select?samples=false", "design?samples=false")


def tenfold(ask: Meter) -> None:
    _axis_routes(ask, "40 segments", moves(40), (*_CHECKS, "select?limit=200", "design"))
    _axis_routes(ask, "10 000 samples", [trace(10_000)], ("size", "advice", "select"))


def samples(ask: Meter) -> None:
    table = [trace(limits.MAX_TABLE_SAMPLES)]
    _axis_routes(ask, "500 000 samples", table, (*_CHECKS, *_SEARCHES))
    ask("select, 500 000 samples echoed", f"{API}/select", FEED_AXIS | OPEN | {"cycle": table}, 422)
    echoed = FEED_AXIS | OPEN | {"cycle": [trace(50_000)]}
    ask("select?limit=1000, 50 000 samples echoed", f"{API}/select?limit=1000", echoed, 422)
    ask("select?limit=30, 50 000 samples echoed", f"{API}/select?limit=30", echoed)
    _axis_routes(ask, "a small table repeated to the limit", [repeat([trace(1000)], 330)], ("size", *_SEARCHES))


def segments(ask: Meter) -> None:
    _axis_routes(ask, "5000 segments", moves(limits.MAX_SEGMENTS), (*_CHECKS, "select", "design"))
    _axis_routes(ask, "5000 tables", [trace(60, at % 9) for at in range(limits.MAX_SEGMENTS)], ("size",))
    train = [FEED_AXIS["train"][0], *[{"kind": "gearbox", "ratio": 1.1}] * (limits.MAX_STAGES - 1)]
    long = FEED_AXIS | {"train": train, "cycle": [repeat([trace(1000)], 330)]}
    ask("size, 8 stages and the most samples", f"{API}/size", long)
    ask("select, 8 stages and the most samples", f"{API}/select", long | OPEN)
    crank = {"kind": "crank", "mass_kg": 5, "radius_mm": 50, "rod_length_mm": 200}
    turns = [{"kind": "move", "angle_deg": 36_000 + at, "time_s": 60} for at in range(12)]
    turning = {"load": crank, "cycle": turns, "train": [{"kind": "gearbox", "part": "auto"}]} | OPEN
    ask("select, a crank of 1200 turns", f"{API}/select", turning)


def faults(ask: Meter) -> None:
    unknown, dwell = {f"field{at}": 1 for at in range(500_000)}, {"kind": "dwell", "time_s": 1}
    spread = [dwell | {f"field{at}": 1 for at in range(100)}] * limits.MAX_SEGMENTS
    twice = b'{"format":1,' + b",".join(b'"%d":0' % at for at in (*range(1_000_000), 999_999)) + b"}"
    floods: list[tuple[str, str, object]] = [
        ("500 000 unknown fields", "size", FEED_AXIS | unknown),
        ("the same in a calculator", f"calculators/{next(iter(CALCULATORS))}", unknown),
        ("the same over 5000 segments", "advice", FEED_AXIS | {"cycle": spread}),
        ("500 000 options", "size", FEED_AXIS | {"motor": {"options": unknown}}),
        ("700 000 segments in repeats", "size", FEED_AXIS | {"cycle": [repeat([dwell] * 5000)] * 140}),
        (
            "50 axes of bad segments",
            "projects",
            {"name": "A", "axes": [FEED_AXIS | {"cycle": [{"kind": "run"}] * 5000}] * 50},
        ),
        (
            "500 000 samples that are text",
            "size",
            FEED_AXIS | {"cycle": [{"kind": "table", "time_s": ["a"] * 500_000}]},
        ),
        ("six million empty objects", "size", FEED_AXIS | {"cycle": [{}] * 6_000_000}),
        ("a million names, the last one twice", "projects/import", twice),
    ]
    for name, route, document in floods:
        content = document if isinstance(document, bytes) else orjson.dumps(document)
        ask(name, f"{API}/{route}", content, 422)
        (parsing,) = best_times(lambda: json.loads(content), repeats=1)  # noqa: B023
        ask.options.report("  against parsing it", ask.seconds / parsing, "×", most=5)
    ask("a name of 19 MB", f"{API}/size", FEED_AXIS | {"x" * 19_000_000: 1}, 422)
    strings = b'{"format":1,"revisions":[' + b'"ab",' * (limits.MAX_ANSWER_BYTES // 5 - 10) + b'""]}'
    ask("a project file of 64 MB of short strings", f"{API}/projects/import", strings, 422)
    numbers = b'{"format":1,"revisions":[' + b"0.1," * (limits.MAX_ANSWER_BYTES // 4 - 10) + b"0]}"
    ask("a project file of 64 MB of short numbers", f"{API}/projects/import", numbers, 422)


def _reading(ask: Meter, path: str, name: str) -> None:
    for route in ("", "/diff", "/recheck", "/bom.xlsx"):
        ask(f"  GET project{route}, {name}", f"{API}{path}{route}")
    for route in ("", "/diff", "/axes/0"):
        ask(f"  page of project{route}, {name}", f"{path}{route}")


def projects(ask: Meter) -> None:
    def traced(seed: int) -> list[Json]:
        return [FEED_AXIS | {"cycle": [trace(10_000, seed + at)]} for at in range(MAX_AXES)]

    path = ask.project("save 50 axes of 10 000 samples", traced(0))
    for base in (1, 2):
        ask(
            "  save them changed",
            f"{API}{path}",
            {"base_revision": base, "axes": traced(base * MAX_AXES)},
            method="PUT",
        )
    _reading(ask, path, "50 traces")
    ask("  its report", f"{API}{path}/report.pdf")
    ask("  import its export", f"{API}/projects/import", ask("  export 3 revisions", f"{API}{path}/export"), 201)
    ask("compare 4 axes of 125 000 samples", f"{API}/compare", {"axes": [whole([trace(125_000)])] * MAX_COMPARED})


def revisions(ask: Meter) -> None:
    axes = [[FEED_AXIS | {"cycle": moves(500, "trapezoid", longer)}] * MAX_AXES for longer in (0, 0.1)]
    path = ask.project("save 50 axes of 500 segments", axes[0])
    ask("  save them changed", f"{API}{path}", {"base_revision": 1, "axes": axes[1]}, method="PUT")
    _reading(ask, path, "25 000 changes")
    file = orjson.loads(ask.send(f"{API}{ask.project('save one axis', [FEED_AXIS])}/export")[1])
    file["revisions"] = [file["revisions"][0] | {"axes": [0] * MAX_AXES}] * 5000
    path = f"/projects/{orjson.loads(ask('import 5000 revisions', f'{API}/projects/import', file, 201))['id']}"
    ask("  export them", f"{API}{path}/export")
    ask("  list 200 of them", f"{API}{path}/revisions?limit=200")


def pages(ask: Meter) -> None:
    for name, cycle in (("500 000 samples", [trace(limits.MAX_TABLE_SAMPLES)]), ("900 segments", moves(900))):
        path = ask.project(f"save an axis of {name}", [FEED_AXIS | OPEN | {"cycle": cycle}])
        ask("  open it in the wizard", f"{path}/axes/0/edit", status=303)
        query = ask.location.partition("?")[2]
        for page in ("axis/motion", "axis/components", "axis/order", "advice", "projects/save"):
            ask(f"  page {page}", f"/{page}?{query}")
        file = ask("  download it", f"/axis/download/axis.json?{query}")
        ask("  check the download", f"{API}/size", file)
        if "samples" in name:
            key = query.partition("samples=")[2][:24]
            link = {
                f"cycle.{at}.{field}": text
                for at in range(100)
                for field, text in (("kind", "table"), ("samples", key))
            }
            ask("  a link that names its table 100 times", f"/axis/motion?{urlencode(link)}", status=413)


def links(ask: Meter) -> None:
    for path, field in (("train", "kind=gearbox"), ("train.0.bearings", "part=6204")):
        query = "&".join(f"{path}.{at}.{field}" for at in range(1500))
        ask(f"a link with 1500 entries in {path}", f"/axis/components?{query}", status=413)


def files(ask: Meter) -> None:
    table = trace(limits.MAX_TABLE_SAMPLES)
    rows = zip(table["time_s"], table["position_mm"], table["force_n"], strict=True)
    text = "time [s],position [mm],force [N]\n" + "".join(f"{a},{b},{c}\n" for a, b, c in rows)
    ask("motion file of 500 000 rows", f"{API}/profiles/import", text.encode())
    ask("catalog export of the motors", f"{API}/catalog/motors/export.xlsx")


def together(ask: Meter) -> None:
    for name, count, cycle in (
        ("500 000 samples", 8, [trace(limits.MAX_TABLE_SAMPLES)]),
        ("a small table repeated to the limit", 8, [repeat([trace(1000)], 330)]),
        ("100 000 samples", 16, [trace(100_000)]),
    ):
        content = orjson.dumps(FEED_AXIS | {"cycle": cycle})
        with ask.watching(f"{count} × size at once, {name}") as outcome, ThreadPoolExecutor(count) as threads:
            statuses = [status for status, _ in threads.map(ask.send, [f"{API}/size"] * count, [content] * count)]
            outcome.append(f"{statuses.count(200)} × 200")
        if set(statuses) != {200}:
            ask.options.missed.append(f"{count} at once answered {statuses}")


GROUPS: tuple[Callable[[Meter], None], ...] = (
    tenfold,
    faults,
    samples,
    segments,
    projects,
    revisions,
    pages,
    links,
    files,
    together,
)


def run(options: Options) -> None:
    if not Path("/proc/self/clear_refs").exists():
        return print("  This needs Linux.")
    import resource

    with server_with({}) as server:
        resource.prlimit(server.pid, resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
        ask = Meter(server, options)
        ask("the first design", f"{API}/design", {name: FEED_AXIS[name] for name in ("load", "cycle")})
        for group in GROUPS:
            if os.environ.get("ONLY", "") in group.__name__:
                group(ask)
