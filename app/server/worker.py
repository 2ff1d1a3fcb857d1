"""One process that answers requests, and stops in time whatever they are doing."""

import gc
import logging
import os
import signal
import socket
import sys
from contextlib import suppress
from multiprocessing.connection import Connection
from threading import Thread, Timer
from types import FrameType

import uvicorn
from anyio.to_thread import current_default_thread_limiter
from starlette.types import ASGIApp

from app.server.balance import Balance, DeferringListener
from app.server.board import Seat
from app.server.logs import log_config
from app.settings import Settings

STOP_TIMEOUT_S = 8  # Docker kills a container after ten
_GRACE_S = STOP_TIMEOUT_S - 2  # for running requests and imports
_EXIT_S = STOP_TIMEOUT_S - 1
_KEEP_ALIVE_S = 65  # longer than proxies keep a connection, so that none is closed as a request sets out on it
_THREADS = 80  # most of them wait, for a search's turn or for the database
# A short request gives up the interpreter at each read and write. By default it waits 5 ms each time to get it back.
_SWITCH_INTERVAL_S = 0.0005

log = logging.getLogger(__name__)


class Worker(uvicorn.Server):
    def __init__(self, settings: Settings, seat: Seat | None = None) -> None:
        self.settings, self.seat = settings, seat
        config = uvicorn.Config(
            self._application,
            factory=True,
            host=settings.host,
            port=settings.port,
            workers=settings.workers,
            log_config=log_config(settings.log_level),
            access_log=False,  # its lines hold query strings
            proxy_headers=False,  # the application reads them, after noting who connected
            server_header=False,
            ws="none",
            timeout_keep_alive=_KEEP_ALIVE_S,
            timeout_graceful_shutdown=_GRACE_S,
        )
        super().__init__(config)

    def _application(self) -> ASGIApp:
        # Slow to import, and a stop should be heard meanwhile.
        from app.server.application import create_app, warm_up
        from app.sizing.search import GATE

        GATE.workers = self.seat
        app = create_app(self.settings)
        if not self.seat:
            return app
        warm_up(app)  # a worker with nothing to do is dealt requests at once
        return Balance(app, self.seat)

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        current_default_thread_limiter().total_tokens = _THREADS
        await super().startup(sockets)
        gc.freeze()  # or each full collection would hold up every request while it walks the code and the catalog
        sys.setswitchinterval(_SWITCH_INTERVAL_S)

    async def on_tick(self, counter: int) -> bool:
        if self.seat:
            self.seat.report(len(self.server_state.connections))
        return await super().on_tick(counter)

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        if not self.started:
            os._exit(0)
        if not self.should_exit:
            from app.imports.catalog.running import IMPORTS

            IMPORTS.end_within(_GRACE_S)
            deadline = Timer(_EXIT_S, _abandon_threads)
            deadline.daemon = True
            deadline.start()
        super().handle_exit(sig, frame)


def _abandon_threads() -> None:
    """Python waits for its threads, and none can be stopped. The database drops what they have not committed."""
    log.warning("Stopped with work unfinished")
    os._exit(0)


def work(settings: Settings, seat: Seat, listener: socket.socket, parent: Connection) -> None:
    """As one of several workers. It stops when the parent closes its pipe or dies; Windows has no signal for that."""
    worker = Worker(settings, seat)

    def stop_with_parent() -> None:
        with suppress(EOFError, OSError):
            parent.recv()
        worker.handle_exit(signal.SIGTERM, None)

    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    Thread(target=stop_with_parent, daemon=True).start()
    with suppress(KeyboardInterrupt):
        worker.run([DeferringListener(listener, seat)])
