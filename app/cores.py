"""How many workers fit into what the system or the container gives this process."""

import math
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

MOST_AUTOMATIC_WORKERS = 4
WORKER_BYTES = 640 * 2**20  # after large requests a worker keeps up to 500 MB; the rest is for those that run


def fitting_workers(root: Path = Path("/")) -> int:
    """One for each core, as far as the memory goes. `root` holds `proc` and `sys`."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    limits = [MOST_AUTOMATIC_WORKERS, cores]
    for group in _groups(root, "cpu"):
        quota = _numbers(group / "cpu.max") or _numbers(group / "cpu.cfs_quota_us", group / "cpu.cfs_period_us")
        if quota:
            limits.append(math.ceil(quota[0] / quota[1]))
    for group in _groups(root, "memory"):
        if memory := _numbers(group / "memory.max") or _numbers(group / "memory.limit_in_bytes"):
            limits.append(memory[0] // WORKER_BYTES)
    return max(1, min(limits))


def _groups(root: Path, controller: str) -> Iterator[Path]:
    """The folders of this process's control group and of those above it, in cgroup version 1 or 2."""
    for line in _text(root / "proc/self/cgroup").splitlines():
        _, controllers, path = line.split(":", 2)
        if not controllers or controller in controllers.split(","):
            mount, own = root / "sys/fs/cgroup" / (controller if controllers else ""), PurePosixPath(path.lstrip("/"))
            yield from (mount / group for group in (own, *own.parents))


def _numbers(*files: Path) -> list[int]:
    """Empty where there is no limit, which is written `max` or -1."""
    words = [word for file in files for word in _text(file).split()]
    return [int(word) for word in words] if all(word.isdigit() for word in words) else []


def _text(file: Path) -> str:
    try:
        return file.read_text(encoding="ascii", errors="replace")
    except OSError:
        return ""
