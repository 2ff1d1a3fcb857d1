"""The wizard: a page after a changed number against one NumPy pass over a million values

Each machine's pages are asked for with a new ambient temperature every time, so that no kept answer serves them.
A page's time is its best after one call to warm up.
"""

import statistics
from collections.abc import Callable
from itertools import count
from urllib.parse import urlencode

from app.web.wizard.machines.kinds import MACHINES
from app.web.wizard.presets import new_machine
from benchmarks.harness import Options, best_times, floor_seconds
from benchmarks.server import Server, server_with

_changes = count(1)


def _page(server: Server, machine: str, step: str, changed: bool) -> Callable[[], object]:
    def ask() -> bytes:
        ambient = {"conditions.ambient_c": f"{25 - next(_changes) / 1000}"} if changed else {}
        return server.ask(f"/axis/{step}?{urlencode(new_machine(machine) | ambient)}")

    return ask


def run(options: Options) -> None:
    cases = {"load, changed": ("load", True), "components, changed": ("components", True)}
    with server_with({}) as server:
        floor = floor_seconds()
        for label, case in (cases | {"components, unchanged": ("components", False)}).items():
            pages = [_page(server, machine, *case) for machine in MACHINES]
            times = best_times(*pages, repeats=max(options.repeats // 5, 1))
            for name, seconds in (("median", statistics.median(times)), ("worst", max(times))):
                options.report(f"{label}: {name}, {seconds * 1000:.0f} ms", seconds / floor, "floors")
