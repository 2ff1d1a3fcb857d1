"""What a request gets when it is refused: JSON under the API, and a page elsewhere."""

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import PlainTextResponse
from starlette.exceptions import HTTPException

from app.api.responses import refusal
from app.errors import InputError, Problem
from app.memory import NoRoomError
from app.model.fields import problems_of
from app.server.routes import API_PREFIX
from app.web.shared.render import page


class BodyRefused(HTTPException):
    """Carries a refusal through FastAPI's reading of a body, which turns any other error into a bare 400."""

    def __init__(self, error: InputError) -> None:
        super().__init__(error.status)
        self.error = error


def busy(error: NoRoomError) -> InputError:
    refused = InputError("", str(error))
    refused.status = 429
    return refused


def _wants_page(request: Request) -> bool:
    return API_PREFIX not in request.scope["path"] and "text/html" in request.headers.get("accept", "")


def refuse(request: Request, error: InputError) -> Response:
    if not _wants_page(request):
        return refusal(error)
    # The mount of the static files has added its own path to the root.
    scope = request.scope
    request = Request({**scope, "root_path": scope.get("app_root_path", scope["root_path"])})
    return page(request, "shared/refused.html", status=error.status, problems=error.problems)


def refuse_plainly(request: Request, error: InputError) -> Response:
    """For a visitor who would be refused the page's style sheets too."""
    return PlainTextResponse(f"Refused: {error}.", error.status) if _wants_page(request) else refusal(error)


def _invalid(request: Request, error: RequestValidationError) -> Response:
    if isinstance(error.body, bytes):
        return refuse(request, InputError("body", "must be JSON, sent with Content-Type: application/json"))
    problems = []
    for item in error.errors()[:50]:
        if item["type"] == "json_invalid":
            problems.append(Problem("body", f"is not valid JSON: {item['ctx']['error']} at character {item['loc'][1]}"))
            continue
        place, *path = item["loc"]
        found = problems_of([item | {"loc": tuple(path)}], error.body if place == "body" else {})
        problems += [Problem(problem.field or place, problem.message) for problem in found]
    first, *more = dict.fromkeys(problems)
    return refuse(request, InputError(first.field, first.message, more))


def _http(request: Request, error: HTTPException) -> Response:
    if isinstance(error, BodyRefused):
        return refuse(request, error.error)
    refused = InputError("", str(error.detail))
    refused.status = error.status_code
    response = refuse(request, refused)
    response.headers.update(error.headers or {})
    return response


def add_failure_handlers(app: FastAPI) -> None:
    app.exception_handler(InputError)(refuse)
    app.exception_handler(NoRoomError)(lambda request, error: refuse(request, busy(error)))
    app.exception_handler(RequestValidationError)(_invalid)
    app.exception_handler(HTTPException)(_http)
