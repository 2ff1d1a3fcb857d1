"""Keeps a worker from sitting on memory that it no longer uses. Only the GNU C library needs to be told."""

import ctypes
import gc
import sys
from functools import cache

_M_ARENA_MAX = -8


@cache
def _glibc() -> ctypes.CDLL | None:
    library = ctypes.CDLL(None) if sys.platform == "linux" else None
    return library if hasattr(library, "malloc_trim") else None


def share_heaps() -> None:
    """Otherwise each thread keeps what its largest request took, where no other thread can use it."""
    if library := _glibc():
        library.mallopt(_M_ARENA_MAX, 2)


def give_back() -> None:
    gc.collect()  # a refusal's traceback holds the parsed body in a cycle
    if library := _glibc():
        library.malloc_trim(0)
