"""The command that runs the server."""

import logging
import logging.config
import signal
import socket
import sys
from ipaddress import ip_address
from typing import Annotated

import typer

from app.errors import InputError
from app.settings import MOST_WORKERS, Settings, refuse_misspelt_guards, unknown_variables

STOP_TIMEOUT_S = 8  # Docker kills a container after ten
WORKER_TIMEOUT_S = 60  # a busy worker must not pass for a dead one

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

    import uvicorn

    from app.server.logs import log_config

    given = {"host": host, "port": port, "workers": workers}
    settings = Settings().model_copy(update={name: value for name, value in given.items() if value is not None})
    logging.config.dictConfig(log_config(settings.log_level))
    refuse_misspelt_guards(settings)
    _check_address(settings)
    _prepare(settings)
    uvicorn.run(
        "app.server.application:create_app",
        factory=True,
        host=settings.host,
        port=settings.port,
        workers=settings.workers,
        log_config=log_config(settings.log_level),
        access_log=False,  # its lines hold query strings
        proxy_headers=False,  # the application reads them, after noting who connected
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=STOP_TIMEOUT_S,
        timeout_worker_healthcheck=WORKER_TIMEOUT_S,
    )


def _check_address(settings: Settings) -> None:
    """Before anything is migrated: a port in use often means that the old version still runs."""
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        socket.create_server((settings.host, settings.port), family=family).close()
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (")[0]
        raise InputError(
            "", f"cannot listen on {settings.host}:{settings.port}: {cause}. See --host and --port"
        ) from None


def _prepare(settings: Settings) -> None:
    """Once for all workers, so that a failure is told once and plainly."""
    from app.api.admin import ensure_admin_token
    from app.server.application import open_services

    for name in unknown_variables():
        log.warning("%s is not a setting and has no effect", name)
    database = open_services(settings).database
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
