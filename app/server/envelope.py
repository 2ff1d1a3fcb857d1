"""What every request gets: its sub-path, an id, security headers, a line in the log, and no stack trace."""

import logging
import re
import secrets
import time
from asyncio import CancelledError
from urllib.parse import quote

from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.errors import InputError
from app.server.failures import refuse
from app.server.logs import request_id
from app.server.routes import first_segments
from app.storage.failures import storage_failure

HEALTH_PATH = "/healthz"
PEER = "drive.peer"  # in the scope: the address that connected, whatever a proxy says of its client
USER = "drive.user"  # in the scope: the name that a trusted proxy vouches for

_POLICY = (
    b"default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    b"frame-ancestors 'self'"
)
_HEADERS = [(b"x-content-type-options", b"nosniff"), (b"referrer-policy", b"same-origin")]
_PDF = (b"content-type", b"application/pdf")  # browsers' viewers are plug-ins, which the policy would block
_GOOD_ID = re.compile(rb"[\w.-]{8,64}")
_ORIGIN = re.compile(rb"^https?://[^/]*/+")
_NOT_PLAIN = re.compile(r"[^\w@.~-]+")
_CLIENT_LEFT = 499

log = logging.getLogger(__name__)


class UnexpectedError(InputError):
    status = 500


class StoppingError(InputError):
    status = 503


def is_health_check(scope: Scope) -> bool:
    return bool(scope["path"] == scope["root_path"] + HEALTH_PATH)


class Envelope:
    def __init__(self, app: ASGIApp, root_path: str) -> None:
        self.app, self.root_path = app, root_path
        # With a sub-path such as /catalog, a path that the proxy has stripped may still begin with it.
        own = first_segments() if root_path else set()
        self.own_segments = own if _first_segment(root_path) in own else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        start, status, identity = time.perf_counter(), 0, _identity(scope)
        request_id.set(identity)
        scope[PEER] = (scope.get("client") or ("",))[0]
        _add_sub_path(scope, self.root_path, self.own_segments)
        level = logging.DEBUG if is_health_check(scope) else logging.INFO

        async def send_with_headers(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status, headers = message["status"], list(message.get("headers", ()))
                if status == 307:
                    headers = _with_relative_location(headers)
                if _PDF not in headers:
                    headers.append((b"content-security-policy", _POLICY))
                message["headers"] = [*headers, *_HEADERS, (b"x-request-id", identity.encode())]
            await send(message)

        try:
            await self.app(scope, receive, send_with_headers)
        except ClientDisconnect:
            status = _CLIENT_LEFT
        except CancelledError:
            if status:
                raise
            stopping = StoppingError("", "the server is stopping and could not finish this in time; try again shortly")
            await refuse(Request(scope), stopping)(scope, receive, send_with_headers)
        except Exception as error:
            if status:
                raise
            request = Request(scope)
            if failure := storage_failure(error):
                log.error("%s: %s", failure, getattr(error, "orig", error))
                await refuse(request, failure)(scope, receive, send_with_headers)
                return
            response = refuse(
                request, UnexpectedError("", f"the server failed; its log has the cause under {identity}")
            )
            response.headers["Connection"] = "close"
            await response(scope, receive, send_with_headers)
            raise  # uvicorn logs the trace
        finally:
            # The query string holds what users typed, so it stays out.
            client = quote((scope.get("client") or ("-",))[0], safe=":")
            who = f"{_NOT_PLAIN.sub(lambda signs: quote(signs[0]), scope[USER])}@{client}" if USER in scope else client
            taken_ms = 1000 * (time.perf_counter() - start)
            log.log(level, "%s %s %s %d %.0f ms", who, scope["method"], quote(scope["path"][:300]), status, taken_ms)


def _identity(scope: Scope) -> str:
    """A proxy's own id is kept, so that both logs can be read together."""
    for name, value in scope["headers"]:
        if name == b"x-request-id" and _GOOD_ID.fullmatch(value):
            return str(value.decode())
    return secrets.token_hex(8)


def _with_relative_location(headers: list[tuple[bytes, bytes]]) -> list[tuple[bytes, bytes]]:
    """The router corrects a trailing slash with a whole URL, whose host and scheme may be those behind the proxy.

    A proxy that rewrites such a URL puts the sub-path in front of it a second time.
    """
    return [(name, _ORIGIN.sub(b"/", value) if name == b"location" else value) for name, value in headers]


def _first_segment(path: str) -> str:
    return path[1:].partition("/")[0]


def _add_sub_path(scope: Scope, root: str, own_segments: set[str] | None) -> None:
    """Some proxies strip the sub-path and others pass it on."""
    scope["root_path"], path = root, scope["path"]
    if own_segments is None:
        is_passed_on = f"{path}/".startswith(f"{root}/")
    else:
        is_passed_on = path.startswith(f"{root}/") and _first_segment(path.removeprefix(root)) in own_segments
    scope["path"] = root + ((path.removeprefix(root) or "/") if is_passed_on else path)
