"""Put the application together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from fastapi import FastAPI
from fastapi.routing import iter_route_contexts
from starlette.middleware import Middleware
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from app import __version__
from app.api.services import Services
from app.catalog.store import CatalogStore, load_shipped
from app.errors import InputError
from app.paths import STATIC
from app.server.access import Access
from app.server.admission import Admission
from app.server.bodies import BodyLimits
from app.server.compression import Compression
from app.server.envelope import HEALTH_PATH, Envelope
from app.server.failures import add_failure_handlers
from app.server.routes import add_routes
from app.server.static import StampedFiles
from app.settings import Settings, refuse_misspelt_guards
from app.sizing.axis import document_of, parse_axis
from app.sizing.examples import examples
from app.sizing.search import select
from app.storage.migrate import migrate
from app.storage.opening import database_for
from app.units import convert


def open_services(settings: Settings) -> Services:
    """Migrate the database and load the shipped catalog into it. Processes that start together take turns."""
    database = database_for(settings)
    try:
        with database.schema_lock():
            migrate(database, settings.backup_dir)
            load_shipped(database)
    except BaseException:
        database.close()
        raise
    return Services(settings, database, CatalogStore(database))


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()
    refuse_misspelt_guards(settings)
    services = open_services(settings)

    @asynccontextmanager
    async def lifespan(_app: FastAPI) -> AsyncIterator[None]:
        # Neither the catalog nor Pint should be loaded at the first user's keystroke.
        services.catalogs.current()
        convert(1.0, "in", "mm")
        yield
        services.database.close()

    app = FastAPI(
        title="Drive Configurator",
        version=__version__,
        summary="Size a drive train from any maker's parts, with every sum shown.",
        docs_url=None,
        redoc_url=None,
        lifespan=lifespan,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
        middleware=[  # from the outside in
            Middleware(Envelope, settings.root_path),
            Middleware(ProxyHeadersMiddleware, list(settings.trusted_proxies)),
            Middleware(Access, settings),
            Middleware(Compression),
            Middleware(BodyLimits),
            Middleware(Admission, settings.data_dir / "turns"),
        ],
    )
    app.state.services = services

    @app.get(HEALTH_PATH, tags=["Operations"])
    def health() -> dict[str, str]:
        """200 once the server is ready."""
        return {"status": "ok", "version": __version__}

    add_routes(app)
    add_failure_handlers(app)
    app.mount("/static", StampedFiles(directory=STATIC))
    return app


def warm_up(app: FastAPI) -> None:
    """Builds what the first requests would otherwise wait a second for: the routes, and the motors' arrays."""
    list(iter_route_contexts(app.routes))
    axis = parse_axis(document_of(examples()["thk-horizontal"]) | {"motor": {"part": "auto"}})
    with suppress(InputError):  # such as a catalog with every motor hidden
        select(axis, app.state.services.catalogs.current())
