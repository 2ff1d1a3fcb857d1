"""Settings, from `DRIVE_*` environment variables. `docs/operations.md` lists them."""

import os
import re
from contextlib import suppress
from difflib import SequenceMatcher
from ipaddress import ip_network
from pathlib import Path
from typing import Annotated, Literal
from urllib.parse import quote, unquote

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from app.cores import fitting_workers
from app.errors import InputError, Problem

PREFIX = "DRIVE_"
MOST_WORKERS = 64
SQLITE_NAME = "drive-configurator.sqlite3"
_SQLITE_MARK = b"SQLite format 3\0"
# The settings that close the site, and other words that people use for them.
_GUARDS = {"password": r"PAS+W|PASS(PHRASE|CODE)?$|PS?WD|PW$|KENNWORT", "user_header": r"HEADER|HDR|USER(NAME)?$"}
_OF_OTHER_PROGRAMS = re.compile(r"(G|ONE|MY|[HEUVWXYZ])DRIVE|DRIVE(DB|DATABASE|POSTGRES|PG|SMTP|MAIL)")

CommaList = Annotated[tuple[str, ...], NoDecode]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True, hide_input_in_errors=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("drive-configurator", appauthor=False))
    database_url: SecretStr | None = None
    admin_token: SecretStr | None = None
    host: str = "127.0.0.1"
    port: int = Field(8000, ge=0, le=65535)
    workers: int = Field(1, ge=1, le=MOST_WORKERS)
    root_path: str = ""
    allowed_hosts: CommaList = ()
    password: SecretStr | None = None
    user_header: str | None = None
    trusted_proxies: CommaList = ("127.0.0.1", "::1")
    stash_mb: int = Field(1024, ge=1)
    font_dir: Path | None = None
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @field_validator("data_dir")
    @classmethod
    def _absolute(cls, folder: Path) -> Path:
        return folder.expanduser().absolute()

    @field_validator("workers", mode="before")
    @classmethod
    def _automatic(cls, count: object) -> object:
        return fitting_workers() if str(count).strip().lower() == "auto" else count

    @field_validator("log_level", mode="before")
    @classmethod
    def _any_case(cls, level: str) -> str:
        return level.lower()

    @field_validator("root_path")
    @classmethod
    def _sub_path(cls, path: str) -> str:
        path = f"/{path.strip('/')}".rstrip("/")
        if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", path, re.ASCII):
            raise ValueError("must be a path such as /drives")
        return path

    @field_validator("allowed_hosts", "trusted_proxies", mode="before")
    @classmethod
    def _split(cls, value: object) -> object:
        return value.lower().replace(",", " ").split() if isinstance(value, str) else value

    @field_validator("allowed_hosts")
    @classmethod
    def _host_names(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        for name in names:
            if not re.fullmatch(r"\*|(\*\.)?[\w.-]+|\[[0-9a-f:.]+\]", name, re.ASCII):
                raise ValueError(f"{name!r} must be a name without scheme or port, such as drives.example.com")
        return names

    @field_validator("trusted_proxies")
    @classmethod
    def _networks(cls, networks: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(str(ip_network(network, strict=False)) for network in networks)

    @field_validator("user_header")
    @classmethod
    def _header_name(cls, name: str | None) -> str | None:
        if name is not None and not re.fullmatch("[A-Za-z0-9-]+", name):
            raise ValueError("must be a header's name, such as X-Remote-User")
        return name

    @property
    def sqlite_file(self) -> Path:
        """In the data directory, unless the only database is one that an earlier version put elsewhere."""
        proper, misplaced = self.data_dir / SQLITE_NAME, self.misplaced_file
        if misplaced is None or proper.exists():
            return proper
        is_anothers = misplaced.name == SQLITE_NAME and misplaced.with_name("admin-token").exists()
        return proper if is_anothers else misplaced

    @property
    def misplaced_file(self) -> Path | None:
        """Versions up to 1.1.0 read the path as a URL: it ended at a `?`, and `%20` became a space."""
        proper = self.data_dir / SQLITE_NAME
        found = Path(unquote(str(proper).partition("?")[0]))
        if found == proper or self.database_url:
            return None
        with suppress(OSError, ValueError), found.open("rb") as file:
            if file.read(len(_SQLITE_MARK)) == _SQLITE_MARK and not (proper.exists() and proper.samefile(found)):
                return found
        return None

    @property
    def backup_dir(self) -> Path:
        return self.data_dir / "backups"

    @property
    def font_folder(self) -> Path:
        return self.font_dir.expanduser() if self.font_dir else self.data_dir / "fonts"

    @property
    def database(self) -> str:
        if self.database_url:
            return self.database_url.get_secret_value()
        return "sqlite:///" + quote(os.fsencode(self.sqlite_file), safe="/\\:")


def variable_of(setting: str) -> str:
    return PREFIX + setting.upper()


def unknown_variables() -> list[str]:
    known = {variable_of(setting) for setting in Settings.model_fields}
    return sorted(name for name in os.environ if name.upper().startswith(PREFIX) and name.upper() not in known)


def _is_nearly(name: str, guard: str) -> bool:
    letters, wanted = (re.sub("[^A-Z]", "", text.upper()) for text in (name, variable_of(guard)))
    if _OF_OTHER_PROGRAMS.match(letters):
        return False
    in_other_words = letters.startswith("DRIVE") and re.search(_GUARDS[guard], letters)
    return bool(in_other_words) or SequenceMatcher(None, letters, wanted).ratio() >= 0.84


def refuse_misspelt_guards(settings: Settings) -> None:
    """A misspelt DRIVE_PASSWORD would leave the site open. Beside the right name, it does no harm."""
    known = {variable_of(setting) for setting in Settings.model_fields}
    for name in sorted(os.environ):
        for guard in _GUARDS:
            if getattr(settings, guard) is None and name.upper() not in known and _is_nearly(name, guard):
                raise InputError(
                    name,
                    f"is not a setting, but is close to {variable_of(guard)}, which guards the site and is not set. "
                    "Correct its name, or remove it",
                )


def settings_refusal(error: ValidationError) -> InputError:
    first, *more = (
        Problem(variable_of(str(item["loc"][0])), item["msg"].removeprefix("Value error, ").removeprefix("Input "))
        for item in error.errors()
    )
    return InputError(first.field, first.message, more)
