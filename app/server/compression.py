"""Answers in gzip, for clients that take it."""

import re

from starlette.datastructures import Headers
from starlette.middleware.gzip import DEFAULT_EXCLUDED_CONTENT_TYPES, GZipMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send

from app.server.routes import API_PREFIX

LEAST_BYTES = 1024
LEAST_SIZING_BYTES = 64 * 1024  # scripts call /size in loops, and packing its usual answer would add 5 % to each call
_LEVEL = 3  # half the time of the usual level, for a tenth more bytes
_OFF_THE_LOOP_BYTES = 64 * 1024
_PACKED_ALREADY = (
    *DEFAULT_EXCLUDED_CONTENT_TYPES,
    "application/pdf",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
)
_DECLINED = re.compile(r"gzip\s*;\s*q=0(\.0*)?\s*(,|$)", re.IGNORECASE)


class Compression:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.usual, self.sizing = (
            GZipMiddleware(app, least, _LEVEL, _OFF_THE_LOOP_BYTES, exclude_content_types=_PACKED_ALREADY)
            for least in (LEAST_BYTES, LEAST_SIZING_BYTES)
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or _DECLINED.search(Headers(scope=scope).get("accept-encoding", "")):
            return await self.app(scope, receive, send)
        is_sizing = scope["path"].endswith(f"{API_PREFIX}/size")
        await (self.sizing if is_sizing else self.usual)(scope, receive, send)
