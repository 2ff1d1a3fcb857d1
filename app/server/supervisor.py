"""The parent of several workers: it starts them, replaces one that dies or hangs, and stops them in time."""

import gc
import logging
import multiprocessing
import signal
import socket
import time
from multiprocessing.process import BaseProcess

from app.errors import InputError
from app.server.board import Board, Seat
from app.server.worker import STOP_TIMEOUT_S, work
from app.settings import Settings

WORKER_TIMEOUT_S = 60  # a busy worker must not pass for a dead one
_KILL_S = STOP_TIMEOUT_S - 0.8
_ROUND_S = 0.1
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGBREAK") if hasattr(signal, name)]

log = logging.getLogger(__name__)
_processes = multiprocessing.get_context("spawn")  # the same on every system


class Supervisor:
    def __init__(self, settings: Settings, listener: socket.socket) -> None:
        self.settings, self.listener, self.board = settings, listener, Board(settings.workers)
        self._workers_end, self._own_end = _processes.Pipe(duplex=False)
        self._workers: dict[int, BaseProcess] = {}
        self._silent_rounds = [0] * settings.workers  # counted, so that a pause of the whole server is no silence
        self._has_served = self._is_stopping = False

    def run(self) -> None:
        for number in _STOP_SIGNALS:
            signal.signal(number, lambda *_: setattr(self, "_is_stopping", True))
        if hasattr(signal, "SIGHUP"):
            signal.signal(signal.SIGHUP, lambda *_: self._renew())
        gc.freeze()  # spares the exit most of a second
        log.info("Listening on %s, port %d, with %d workers", *self.listener.getsockname()[:2], self.settings.workers)
        try:
            for index in range(self.settings.workers):
                self._start(index)
            while not self._is_stopping:
                for index in self._workers:
                    self._watch(index)
                time.sleep(_ROUND_S)
        finally:
            self._stop()

    def _start(self, index: int) -> None:
        self.board.clear(index)
        arguments = self.settings, Seat(self.board, index), self.listener, self._workers_end
        process = _processes.Process(target=work, args=arguments)
        process.start()
        self._workers[index], self._silent_rounds[index] = process, 0

    def _renew(self) -> None:
        for process in self._workers.values():
            process.terminate()

    def _watch(self, index: int) -> None:
        process, reported = self._workers[index], self.board.reported[index]
        self._has_served |= bool(reported)
        is_silent = reported and time.monotonic() - reported > 1
        self._silent_rounds[index] = self._silent_rounds[index] + 1 if is_silent else 0
        if self._silent_rounds[index] * _ROUND_S > WORKER_TIMEOUT_S:
            process.kill()
        if process.is_alive() or self._is_stopping:
            return
        if process.exitcode and not self._has_served:
            raise InputError("", "a worker failed to start; the log above has the cause")
        log.warning("Worker %s ended with status %s; starting another", process.pid, process.exitcode)
        self._start(index)

    def _stop(self) -> None:
        deadline = time.monotonic() + _KILL_S
        self.listener.close()
        self._own_end.close()
        for index, process in self._workers.items():
            if self.board.reported[index]:  # else it is still starting, and has nothing to finish
                process.join(max(0, deadline - time.monotonic()))
            process.kill()
        for process in self._workers.values():
            process.join()
