"""The imports that run in this process, so that a stop can wait for them and own up to those that it cuts off."""

import time
from collections.abc import Callable
from threading import Thread


class RunningImports:
    def __init__(self) -> None:
        self._interrupted: dict[Thread, Callable[[], None]] = {}

    def start(self, work: Callable[[], None], note_interrupted: Callable[[], None]) -> Thread:
        def run() -> None:
            try:
                work()
            finally:
                del self._interrupted[thread]

        thread = Thread(target=run, name="catalog-import")
        self._interrupted[thread] = note_interrupted
        thread.start()
        return thread

    def end_within(self, seconds: float) -> Thread:
        """The process is about to exit. Imports that are not done by then are noted as interrupted."""
        deadline = time.monotonic() + seconds

        def watch() -> None:
            while self._interrupted and time.monotonic() < deadline:
                time.sleep(0.05)
            for note_interrupted in list(self._interrupted.values()):
                note_interrupted()

        watcher = Thread(target=watch, daemon=True)
        watcher.start()
        return watcher


IMPORTS = RunningImports()
