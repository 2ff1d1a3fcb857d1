"""The command that runs the server."""

import logging
import logging.config
import signal
import socket
import sys
from contextlib import suppress
from ipaddress import ip_address
from typing import Annotated

import typer

from app.errors import InputError
from app.settings import MOST_WORKERS, Settings, refuse_misspelt_guards, unknown_variables

commands = typer.Typer()
log = logging.getLogger(__name__)


@commands.command()
def serve(
    host: Annotated[str | None, typer.Option(help="The address to listen on; 127.0.0.1 by default.")] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, help="8000 by default.")] = None,
    workers: Annotated[int | None, typer.Option(min=1, max=MOST_WORKERS, help="Processes; 1 by default.")] = None,
) -> None:
    """Migrate the database, load the catalog and serve."""
    # uvicorn finishes its requests and then calls this handler. It also serves before uvicorn has started.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))

    from app.server.logs import log_config
    from app.server.supervisor import Supervisor
    from app.server.worker import Worker

    given = {"host": host, "port": port, "workers": workers}
    settings = Settings().model_copy(update={name: value for name, value in given.items() if value is not None})
    logging.config.dictConfig(log_config(settings.log_level))
    refuse_misspelt_guards(settings)
    # Before anything is migrated: a port in use often means that the old version still runs.
    _listen(settings).close()
    _prepare(settings)
    if settings.workers > 1:
        Supervisor(settings, _listen(settings)).run()
    else:
        with suppress(KeyboardInterrupt):
            Worker(settings).run()


def _listen(settings: Settings) -> socket.socket:
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    both = settings.host == "::" and socket.has_dualstack_ipv6()
    try:
        return socket.create_server((settings.host, settings.port), family=family, backlog=2048, dualstack_ipv6=both)
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (")[0]
        raise InputError(
            "", f"cannot listen on {settings.host}:{settings.port}: {cause}. See --host and --port"
        ) from None


def _prepare(settings: Settings) -> None:
    """Once for all workers, so that a failure is told once and plainly."""
    from app.api.admin import ensure_admin_token
    from app.imports.catalog.jobs import note_interrupted
    from app.server.application import open_services

    for name in unknown_variables():
        log.warning("%s is not a setting and has no effect", name)
    database = open_services(settings).database
    if database.is_sqlite:  # on PostgreSQL they may be another machine's
        note_interrupted(database)
    database.close()
    token_file = ensure_admin_token(settings)
    log.info("Data: %s", database)
    log.info("The admin token, for catalog changes, is in %s", token_file or "DRIVE_ADMIN_TOKEN")
    if not (settings.password or settings.user_header or _is_loopback(settings.host)):
        log.warning("Whoever reaches this port can read and change projects; DRIVE_PASSWORD closes the site")


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
