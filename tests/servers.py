"""The product as a real process on loopback."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import httpx

from tests.helpers import ADMIN_TOKEN

ROOT = Path(__file__).parent.parent
COMMAND = (sys.executable, "-m", "app")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(folder, command=COMMAND, cwd=ROOT, **variables):
    """Yields the address and the process."""
    port, log = free_port(), Path(folder) / "server.log"
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DRIVE_")}
    environment |= {"DRIVE_DATA_DIR": str(folder), "DRIVE_ADMIN_TOKEN": ADMIN_TOKEN, **variables}
    with log.open("ab") as output:
        process = subprocess.Popen(
            [*command, "serve", "--port", str(port)], cwd=cwd, env=environment, stdout=output, stderr=output
        )
    try:
        address = f"http://127.0.0.1:{port}"
        wait_until_ready(address, process, log)
        logged(log, "Application startup complete", int(variables.get("DRIVE_WORKERS", 0)))
        yield address, process
    finally:
        process.terminate()
        process.wait(60)


def children_of(pid):
    """On Linux."""
    return [int(child) for file in Path(f"/proc/{pid}/task").glob("*/children") for child in file.read_text().split()]


def logged(log, pattern, times=1):
    for _ in range(1200):
        if len(found := re.findall(pattern, log.read_text())) >= times:
            return found
        time.sleep(0.1)
    raise RuntimeError(f"{pattern} is not in the log:\n{log.read_text()}")


def wait_until_ready(address, process, log):
    deadline = time.monotonic() + 120
    with httpx.Client(trust_env=False) as client:
        while process.poll() is None and time.monotonic() < deadline:
            try:
                if client.get(f"{address}/healthz").is_success:
                    return
            except httpx.TransportError:
                pass
            time.sleep(0.1)
    raise RuntimeError(f"the server did not start:\n{log.read_text()}")
