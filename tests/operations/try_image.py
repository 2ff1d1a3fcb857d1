"""Run a built image under buildah as compose.yaml would run it, and use it. `.ci/image` calls this."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

import httpx
from pypdf import PdfReader

from app.cores import fitting_workers
from tests.servers import children_of, free_port, logged, wait_until_ready

USER_ID = 10001
NOT_REMOUNTED = ("data", "dev", "etc", "proc", "run", "sys")  # buildah puts its own files into /etc and /run
THK_RMS_TORQUE_NM = 1.317  # the example `thk-horizontal`, as in tests/test_commands.py


def _buildah(*arguments):
    return subprocess.run(["buildah", *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def _passed(what, holds):
    print(f"{'ok    ' if holds else 'FAILED'} {what}", flush=True)
    if not holds:
        sys.exit(1)


class Container:
    """buildah has no read-only option, so the image's folders are mounted over themselves read-only."""

    def __init__(self, image, folder):
        self.name, self.port, self.log = _buildah("from", "--pull-never", image), free_port(), folder / "server.log"
        self.config = json.loads(_buildah("inspect", "--type", "image", image))["Docker"]["config"]
        # Given both, buildah picks at random between the image's anonymous volume and the one mounted below.
        _buildah("config", "--volume", "/data-", self.name)
        root, self.data = Path(_buildah("mount", self.name)), folder / "data"
        self.data.mkdir()
        owner = (root / "data").stat()
        os.chown(self.data, owner.st_uid, owner.st_gid)  # as Docker does for a new volume
        folders = [path for path in root.iterdir() if path.is_dir() and not path.is_symlink()]
        self.mounts = [f"--volume={self.data}:/data"] + [
            f"--volume={path}:/{path.name}:ro" for path in folders if path.name not in NOT_REMOUNTED
        ]

    def command(self, *arguments):
        options = ["--cap-drop=ALL", f"--env=DRIVE_PORT={self.port}", *self.mounts]
        return ["buildah", "run", *options, self.name, "--", *arguments]

    def run(self, *arguments):
        return subprocess.run(self.command(*arguments), capture_output=True, text=True)

    def output(self, *arguments):
        """Of `drive-configurator`."""
        done = self.run(*self.config["Entrypoint"], *arguments)
        if done.returncode:
            sys.exit(f"FAILED {' '.join(arguments)}:\n{done.stderr}")
        return done.stdout.strip()

    def is_healthy(self):
        return self.run(*self.config["Healthcheck"]["Test"][1:]).returncode == 0

    @contextmanager
    def serving(self):
        with self.log.open("wb") as log:
            start = self.command(*self.config["Entrypoint"], *self.config["Cmd"])
            runner = subprocess.Popen(start, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            address = f"http://127.0.0.1:{self.port}"
            wait_until_ready(address, runner, self.log)
            with httpx.Client(base_url=address, trust_env=False, timeout=120) as client:
                yield client, _innermost(runner.pid)
        finally:
            if runner.poll() is None:
                os.kill(_innermost(runner.pid), signal.SIGTERM)
            status = runner.wait(8)
        _passed("SIGTERM stops it within 8 s, with status 0", status == 0)


def _innermost(pid):
    """The server's first process, below buildah's own."""
    children = children_of(pid)
    return _innermost(children[0]) if children and "drive-configu" not in Path(f"/proc/{pid}/comm").read_text() else pid


def main(image, folder):
    container = Container(image, Path(folder))
    _passed("the health check fails while nothing serves", not container.is_healthy())
    _passed("even /tmp is read-only", "Read-only file system" in container.run("touch", "/tmp/probe").stderr)
    _passed("the PostgreSQL driver loads", container.run("python", "-c", "import psycopg").returncode == 0)
    with container.serving() as (client, pid):
        _passed("the health check passes", container.is_healthy())
        _passed(f"it runs as user {USER_ID}", f"Uid:\t{USER_ID}\t{USER_ID}" in Path(f"/proc/{pid}/status").read_text())
        workers = logged(container.log, "Application startup complete", fitting_workers())
        _passed(f"it starts a worker for each core: {len(workers)}", len(workers) == fitting_workers())
        pages = [client.get(path, follow_redirects=True) for path in ("/examples/thk-horizontal", "/static/icon.svg")]
        _passed("it serves pages and static files", all(page.status_code == 200 for page in pages))
        axis = client.get("/api/v1/examples/thk-horizontal").json()
        torque = client.post("/api/v1/size", json=axis).json()["motor"]["rms_torque_nm"]
        _passed(f"it sizes an axis: {torque:.3f} N·m RMS", abs(torque / THK_RMS_TORQUE_NM - 1) < 0.01)
        saved = client.post("/api/v1/projects", json={"name": "In the container", "axes": [axis]}).json()
        project = f"/api/v1/projects/{saved['id']}"
        report = PdfReader(BytesIO(client.get(f"{project}/report.pdf").content))
        _passed(f"it makes a PDF of {len(report.pages)} pages", "In the container" in report.pages[0].extract_text())
        _passed("it makes a workbook", client.get(f"{project}/bom.xlsx").content.startswith(b"PK"))
        upload = client.post("/motion/import/file", files={"file": ("long.csv", b"0,0\n" * 2**19)})
        _passed("it takes an upload that needs a temporary file", upload.status_code == 303)
        backup = container.output("backup")
        _passed(f"it backs up while serving, to {backup}", backup.startswith("/data/backups/"))
    token = (container.data / "admin-token").read_text().strip()
    _passed("the log says where the token is, and not the token", _tells_only_where(container.log.read_text(), token))
    for file in container.data.glob("*.sqlite3*"):
        file.unlink()
    _passed("it restores", container.output("restore", backup).startswith("Restored"))
    with container.serving() as (client, _):
        _passed("the project is back", client.get(project).json() == saved)


def _tells_only_where(log, token):
    return "/data/admin-token" in log and token not in log


if __name__ == "__main__":
    main(*sys.argv[1:])
