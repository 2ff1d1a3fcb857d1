"""Who is let in: allowed hosts, no cross-site changes, and the optional password or proxy login."""

import os
import re
import socket
import unicodedata
from base64 import b64decode
from contextlib import suppress
from hashlib import sha256
from hmac import compare_digest
from ipaddress import ip_address, ip_network

from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from app.api.admin import is_admin_token
from app.errors import InputError
from app.server.envelope import PEER, USER, is_health_check
from app.server.failures import refuse_plainly
from app.settings import Settings

_LOOPBACK = ("localhost", "127.0.0.1", "[::1]")
_PRIVATE_ENDINGS = (".localhost", ".local", ".internal", ".lan", ".home.arpa")
_HOST = re.compile(r"([\w.-]+?|\[[0-9a-f:.]+\])\.?(:\d+)?", re.ASCII)
_ADDRESS = re.compile(r"[\d.]+|\[.*")
_READING = ("GET", "HEAD", "OPTIONS")


class UnknownHostError(InputError):
    status = 400


class PasswordNeededError(InputError):
    status = 401


class ForbiddenError(InputError):
    status = 403


class Access:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app, self.settings = app, settings
        self.proxies = [ip_network(network) for network in settings.trusted_proxies]
        self.own_name = socket.gethostname().lower()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and not is_health_check(scope):
            headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]}
            try:
                self._check_host(headers.get("host", "localhost").lower())
                if scope["method"] not in _READING:
                    _check_same_site(headers)
                self._check_login(scope, headers)
            except InputError as error:
                response = refuse_plainly(Request(scope), error)
                if isinstance(error, PasswordNeededError):
                    response.headers["WWW-Authenticate"] = 'Basic realm="Drive Configurator", charset="UTF-8"'
                return await response(scope, receive, send)
        await self.app(scope, receive, send)

    def _check_host(self, host: str) -> None:
        """Keeps a page on the internet from reaching the server by pointing its own name at it."""
        if not (found := _HOST.fullmatch(host[:300])):
            raise UnknownHostError("Host", "is not a host name")
        name = found[1]
        if name in _LOOPBACK:
            return
        if allowed := self.settings.allowed_hosts:
            known = any(name.endswith(entry[1:]) if entry[0] == "*" else name == entry for entry in allowed)
        else:  # whatever no stranger can register
            known = "." not in name or name.endswith(_PRIVATE_ENDINGS) or name == self.own_name
            known = known or bool(_ADDRESS.fullmatch(name))
        if not known:
            raise UnknownHostError("Host", f"this server does not answer to {name}; add it to DRIVE_ALLOWED_HOSTS")

    def _check_login(self, scope: Scope, headers: dict[str, str]) -> None:
        password, user_header = self.settings.password, self.settings.user_header
        if not (password or user_header):
            return
        if user_header and (user := _text(headers.get(user_header.lower(), ""))) and self._is_proxy(scope[PEER]):
            scope[USER] = unicodedata.normalize("NFC", user)[:100]
            return
        scheme, _, credentials = headers.get("authorization", "").partition(" ")
        # A request has one Authorization header, so the admin token must open the site too.
        if scheme.lower() == "bearer" and is_admin_token(Request(scope), _text(credentials)):
            return
        if not password:
            raise ForbiddenError("", "sign in through the proxy (DRIVE_USER_HEADER, DRIVE_TRUSTED_PROXIES)")
        if not (scheme.lower() == "basic" and _same(_basic_password(credentials), password.get_secret_value())):
            raise PasswordNeededError("", "this site needs its password, with any user name")

    def _is_proxy(self, peer: str) -> bool:
        try:
            address = ip_address(peer.removeprefix("::ffff:"))
        except ValueError:
            return False
        return any(address in network for network in self.proxies)


def _check_same_site(headers: dict[str, str]) -> None:
    """Browsers say where a request comes from. Other clients send neither header and are let through."""
    if site := headers.get("sec-fetch-site"):
        if site not in ("same-origin", "none"):
            raise ForbiddenError("Origin", "a page of another site may not send forms or changes to this one")
    elif origin := headers.get("origin"):  # all that plain HTTP gives
        hosts = (headers.get("host", ""), headers.get("x-forwarded-host", "").partition(",")[0].strip())
        if _place(origin.partition("://")[2]) not in {_place(host) for host in hosts if host}:
            raise ForbiddenError(
                "Origin",
                "a page of another site may not send forms or changes to this one. "
                "If this is the same site, its proxy must pass on the Host header, port included",
            )


def _place(host: str) -> str:
    return host.lower().removesuffix(":80").removesuffix(":443")


def _text(header: str) -> str:
    return _decoded(header.encode("latin-1")).strip()


def _decoded(sent: bytes) -> str:
    """HTTP names no encoding. Most proxies and browsers send UTF-8; others send Latin-1 or its Windows form."""
    for encoding in ("utf-8", "cp1252"):
        with suppress(UnicodeDecodeError):
            return sent.decode(encoding)
    return sent.decode("latin-1")


def _basic_password(credentials: str) -> str:
    try:
        return _decoded(b64decode(credentials).partition(b":")[2])
    except ValueError:
        return ""


def _same(given: str, secret: str) -> bool:
    """In constant time. The hashes hide the length too."""
    return compare_digest(sha256(given.encode()).digest(), sha256(_decoded(os.fsencode(secret)).encode()).digest())
