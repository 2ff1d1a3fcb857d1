"""The PDF of the largest projects, with its appendix, on a server that answers others meanwhile"""

import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import orjson

from app.documents import Document
from app.limits import MAX_BEARINGS_PER_STAGE, MAX_STAGES
from app.projects.records import MAX_AXES
from app.sizing.axis import document_of
from app.sizing.examples import examples
from benchmarks.bench_size import FEED_AXIS
from benchmarks.harness import CLOCK, Options
from benchmarks.server import Server, server_with

SAMPLES = 20_000  # an axis; fifty of them nearly fill the largest request
LONGEST_TRAINS = 3
MOST_MEGABYTES = 1000


def _traced(number: int) -> Document:
    """typst remembers what it has set before, so no two axes have the same numbers."""
    times = np.arange(SAMPLES) / 1000
    way = (200 + number) * (1 - np.cos(np.pi * times / 2))
    table = {"kind": "table", "time_s": times.tolist(), "position_mm": way.round(3).tolist()}
    return FEED_AXIS | {"name": f"Feed {number}", "cycle": [table]}


def _longest_train(number: int) -> Document:
    axis = document_of(examples()["actuator-rotation"])
    bearings = [{"part": "626-2RSH", "shaft": shaft} for shaft in ("input", "output")] * (MAX_BEARINGS_PER_STAGE // 2)
    train = [axis["train"][0] | {"bearings": bearings}] * MAX_STAGES
    return axis | {"train": train, "conditions": {"safety_factor": 1 + number / 7}, "emergency_stop": {"time_s": 0.02}}


def _report(server: Server, axes: list[Document]) -> tuple[float, list[float]]:
    """The time that it takes, and how long each check that is sent meanwhile waits."""
    project = server.json("/api/v1/projects", orjson.dumps({"name": "Benchmark", "axes": axes}))["id"]
    other, waits, start = server.another(), [], CLOCK()
    with ThreadPoolExecutor(1) as pool:
        report = pool.submit(server.ask, f"/api/v1/projects/{project}/report.pdf?appendix=true")
        while not report.done():
            sent = time.perf_counter()
            other.ask("/api/v1/size", orjson.dumps(FEED_AXIS))
            waits.append(time.perf_counter() - sent)
            time.sleep(1)
        report.result()
    other.connection.close()
    return CLOCK() - start, waits


def _memory(options: Options, server: Server, name: str) -> None:
    if megabytes := server.megabytes("VmHWM"):
        options.report(name, megabytes, "MB", most=MOST_MEGABYTES)


def run(options: Options) -> None:
    with server_with({}) as server:
        tenth, _ = _report(server, [_traced(-number - 1) for number in range(MAX_AXES // 10)])
        whole, waits = _report(server, [_traced(number) for number in range(MAX_AXES)])
        options.report(f"{MAX_AXES} axes of {SAMPLES} samples, {whole:.1f} s", whole / tenth, "× 5 axes", most=12)
        options.report("a check meanwhile, p95", 1000 * float(np.percentile(waits, 95)), "ms", most=1000)
        _memory(options, server, "the server's peak memory")
    with server_with({}) as server:
        seconds, _ = _report(server, [_longest_train(number) for number in range(LONGEST_TRAINS)])
        options.report("the longest train that is allowed, for each axis", seconds / LONGEST_TRAINS, "s")
        _memory(options, server, "the server's peak memory with those")
