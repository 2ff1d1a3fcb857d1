"""Static files. Pages put a hash of the content into each file's URL, so browsers may keep it for good."""

import os
from pathlib import Path

from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.staticfiles import PathLike, StaticFiles
from starlette.types import Scope

from app.web.shared.render import file_stamp

# Python would ask the Windows registry, which often calls a script plain text. Browsers then refuse to run it.
_MEDIA_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class StampedFiles(StaticFiles):
    def file_response(
        self, full_path: PathLike, stat_result: os.stat_result, scope: Scope, status_code: int = 200
    ) -> Response:
        request, path = Request(scope), Path(full_path)
        stamp = file_stamp(path)
        # Around an upgrade, a page of one version may ask a server of the other. That answer must not be kept.
        is_as_asked = request.query_params.get("v") == stamp
        headers = {
            "Cache-Control": "max-age=31536000, immutable" if is_as_asked else "no-cache",
            "ETag": f'W/"{stamp}"',  # weak, as it stands for the compressed form too
        }
        if f'"{stamp}"' in request.headers.get("if-none-match", ""):
            return Response(status_code=304, headers=headers)
        return FileResponse(path, status_code, headers, _MEDIA_TYPES.get(path.suffix), stat_result=stat_result)
