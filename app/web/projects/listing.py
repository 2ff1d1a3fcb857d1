"""The list of projects, and the two ways to start one from it: by name and from a file."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request, Response
from starlette.datastructures import UploadFile

from app.api.services import catalog_of, database_of
from app.errors import InputError
from app.limits import MAX_ANSWER_BYTES
from app.projects import revising, store
from app.projects.exchange import import_project
from app.projects.records import Listing, NewProject
from app.web.projects.authors import signature
from app.web.projects.links import project_url
from app.web.shared.forms import Form
from app.web.shared.render import page, see_other
from app.web.shared.state import Posted

router = APIRouter(prefix="/projects")


def _list_page(request: Request, listing: Listing, form: Form, status: int = 200) -> Response:
    found = store.search(database_of(request), listing)
    (name,) = form.fields(NewProject, names=["name"])
    return page(request, "projects/list.html", status, listing=listing, found=found, form=form, name=name)


@router.get("")
def show(listing: Annotated[Listing, Query()], request: Request) -> Response:
    return _list_page(request, listing, Form({}))


@router.post("")
def create(request: Request, entries: Posted) -> Response:
    form = Form(signature(request) | entries)
    if new := form.parse(NewProject, document=form.read(NewProject, skip=["axes"])):
        return see_other(project_url(request, revising.create(database_of(request), catalog_of(request), new)))
    return _list_page(request, Listing(), form, InputError.status)


async def _upload(request: Request) -> bytes | None:
    async with request.form(max_files=1) as form:
        file = form.get("file")
        return await file.read(MAX_ANSWER_BYTES + 1) if isinstance(file, UploadFile) and file.filename else None


@router.get("/import")
def ask_for_file(request: Request) -> Response:
    return page(request, "projects/import.html", problems=[])


@router.post("/import")
def import_file(request: Request, content: Annotated[bytes | None, Depends(_upload)]) -> Response:
    try:
        if content is None:
            raise InputError("", "Choose a file.")
        return see_other(project_url(request, import_project(database_of(request), catalog_of(request), content)))
    except InputError as error:
        return page(request, "projects/import.html", error.status, problems=error.problems)
