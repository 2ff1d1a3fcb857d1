"""The admin token, which guards every change to the catalog."""

import codecs
import hashlib
import hmac
import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from fastapi import Depends, HTTPException, Request, Response
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from app.api.services import services_of
from app.settings import Settings

TOKEN_FILE = "admin-token"
COOKIE = "drive_admin"

_bearer = HTTPBearer(auto_error=False, scheme_name="AdminToken", description="The admin token")


def ensure_admin_token(settings: Settings) -> Path | None:
    """The file that holds the generated token, made if need be; None if `DRIVE_ADMIN_TOKEN` is set."""
    if _configured(settings):
        return None
    path = settings.data_dir / TOKEN_FILE
    if not path.exists():
        settings.data_dir.mkdir(parents=True, exist_ok=True)
        handle, draft = tempfile.mkstemp(dir=settings.data_dir, prefix=f".{TOKEN_FILE}-")  # mode 0600
        try:
            with open(handle, "wb") as file:  # closed before it is linked, read or deleted, as Windows demands
                file.write(f"{secrets.token_urlsafe(32)}\n".encode())
                file.flush()
                os.fsync(handle)
            with suppress(FileExistsError):
                _publish(Path(draft), path)
        finally:
            os.unlink(draft)
    return path


def _publish(draft: Path, path: Path) -> None:
    """Of several workers only one succeeds, and with a link the others never see half a token."""
    try:
        os.link(draft, path)
    except FileExistsError:
        raise
    except OSError:  # a file system without links
        with open(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as file:
            file.write(draft.read_bytes())


def _configured(settings: Settings) -> str:
    return settings.admin_token.get_secret_value().strip() if settings.admin_token else ""


def _token(request: Request) -> bytes:
    settings = services_of(request).settings
    path = ensure_admin_token(settings)
    return _token_in(path) if path else _configured(settings).encode()


def _token_in(path: Path) -> bytes:
    """Notepad may save it with a byte-order mark, and PowerShell's `>` in UTF-16."""
    content = path.read_bytes()
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        content = content.decode("utf-16", errors="replace").encode()
    return content.removeprefix(codecs.BOM_UTF8).strip()


def _same(sent: bytes, expected: bytes) -> bool:
    # Hashing first keeps the length secret too. An emptied token file must not let everyone in.
    return bool(expected) and hmac.compare_digest(hashlib.sha256(sent).digest(), hashlib.sha256(expected).digest())


def is_admin_token(request: Request, sent: str) -> bool:
    return _same(sent.strip().encode(errors="replace"), _token(request))


def require_admin(request: Request, sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]) -> None:
    """A dependency of the API's routes. The browser's cookie does not count here."""
    # A header's bytes arrive as Latin-1.
    if sent is None or not _same(sent.credentials.strip().encode("latin-1", "replace"), _token(request)):
        cause = "the admin token is wrong" if sent else "send the admin token as “Authorization: Bearer <token>”"
        raise HTTPException(401, f"Changing the catalog is not allowed: {cause}", {"WWW-Authenticate": "Bearer"})


def _cookie_value(request: Request) -> str:
    """Derived from the token: it does not work as one, and lapses when the token changes."""
    token = _token(request)
    return hmac.new(token, b"catalog changes in the browser", "sha256").hexdigest() if token else ""


def has_admin_cookie(request: Request) -> bool:
    return _same(request.cookies.get(COOKIE, "").encode(errors="replace"), _cookie_value(request).encode())


def _cookie_path(request: Request) -> str:
    return str(request.scope.get("root_path", "")).rstrip("/") + "/catalog"


def set_admin_cookie(request: Request, response: Response) -> None:
    secure = request.url.scheme == "https"
    value, path = _cookie_value(request), _cookie_path(request)
    response.set_cookie(COOKIE, value, path=path, secure=secure, httponly=True, samesite="strict")


def clear_admin_cookie(request: Request, response: Response) -> None:
    response.delete_cookie(COOKIE, _cookie_path(request), httponly=True, samesite="strict")
