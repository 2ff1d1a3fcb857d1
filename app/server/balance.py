"""Brings requests to the worker that has the least to do.

Left alone, whichever worker wakes first takes a new connection, often most of them, and keeps them however busy it is.
"""

import socket
import time

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.server.board import Seat

_MOST_DEFERRAL_S = 0.05
_PAUSE_S = 0.001


class DeferringListener(socket.socket):
    """The listening socket, which leaves a new connection to a less busy worker unless that is slow to take it."""

    def __init__(self, shared: socket.socket, seat: Seat) -> None:
        super().__init__(shared.family, shared.type, socket.IPPROTO_TCP, shared.detach())
        self._seat = seat
        self._first_deferred = self._last_deferred = 0.0
        self._has_accepted = False

    def accept(self) -> tuple[socket.socket, object]:
        if self._has_accepted:  # the event loop asks until it is refused; it will be back if another connection waits
            self._has_accepted = False
            raise BlockingIOError
        if not self._seat.is_least_busy() and self._may_defer():
            time.sleep(_PAUSE_S)  # or the loop would spin
            raise BlockingIOError
        accepted = super().accept()
        self._has_accepted = True
        self._seat.board.connections[self._seat.worker] += 1
        return accepted

    def _may_defer(self) -> bool:
        now = time.monotonic()
        if now - self._last_deferred > _MOST_DEFERRAL_S:
            self._first_deferred = now
        self._last_deferred = now
        return now - self._first_deferred < _MOST_DEFERRAL_S


class Balance:
    """Counts the worker's requests. On a crowded server it ends each connection, so that the next is dealt anew."""

    def __init__(self, app: ASGIApp, seat: Seat) -> None:
        self.app, self.seat = app, seat

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)

        async def send_and_release(message: Message) -> None:
            # A refusal may come before the body is read, and closing then would lose it.
            if message["type"] == "http.response.start" and message["status"] < 400 and self.seat.is_crowded():
                message["headers"] = [*message.get("headers", ()), (b"connection", b"close")]
            await send(message)

        self.seat.board.requests[self.seat.worker] += 1
        try:
            await self.app(scope, receive, send_and_release)
        finally:
            self.seat.board.requests[self.seat.worker] -= 1
