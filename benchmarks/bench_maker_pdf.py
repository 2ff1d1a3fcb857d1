"""A maker's catalog as a PDF: ten times the pages, and the server's answers meanwhile"""

import io
import statistics
import tempfile
import time
from fractions import Fraction
from pathlib import Path

import httpx
import numpy as np
import pypdfium2

from app.components.stober.designation import ratio_code_of
from benchmarks.harness import Options
from tests.helpers import ADMIN_TOKEN, example
from tests.servers import serving
from tests.stober.typeset import ROWS, Layout, Row, made_up, of_series

PAGES, ROWS_A_PAGE = 1000, 1.5
IMAGE_SIDE = 290  # of noise on each page, which brings a thousand to about 100 MB
ROUTE = "/api/v1/catalog/gearboxes/import"
TYPES = (("C002", 60, 8), ("C102", 120, 12), ("C202", 200, 18), ("C302", 350, 24), ("C402", 550, 35))
TYPES += (("C502", 800, 48), ("C612", 1450, 68), ("C712", 2400, 110), ("C812", 4200, 180), ("C913", 7000, 270))
MOTORS = (("EZ301U", 1, 0.2), ("EZ401U", 3, 1), ("EZ501U", 5, 3), ("EZ502U", 8, 5), ("EZ702U", 14, 14))
MOTORS += (("EZ705U", 30, 34), ("EZ805U", 66, 133))


def made_up_rows(count: int) -> list[Row]:
    ratios = [Fraction(round(110 * 1.16**step), 53) for step in range(32)]
    rows = made_up(TYPES, MOTORS, [(ratio_code_of(float(ratio)), ratio) for ratio in ratios])
    return [rows[place] for place in np.linspace(0, len(rows) - 1, count).astype(int)]


def catalog(pages: int) -> bytes:
    """The C chapter in the middle of another series' tables."""
    layout = Layout("de", ",")
    noise = ",".join(map(str, np.random.default_rng(1).integers(0, 256, IMAGE_SIDE**2)))
    form = f'format: (encoding: "luma8", width: {IMAGE_SIDE}, height: {IMAGE_SIDE})'
    other = pypdfium2.PdfDocument(
        layout.pdf(f"{layout.tables(of_series('K', ROWS))}\n#image(bytes(({noise})), {form}, width: 2cm)")
    )
    chapter = pypdfium2.PdfDocument(layout.pdf(made_up_rows(int(pages * ROWS_A_PAGE))))
    whole, file = pypdfium2.PdfDocument.new(), io.BytesIO()
    for _ in range(pages - len(chapter)):
        whole.import_pages(other, [0])
    whole.import_pages(chapter, index=len(whole) // 2)
    whole.save(file)
    return file.getvalue()


def _check_seconds(client: httpx.Client) -> float:
    start = time.perf_counter()
    client.post("/api/v1/size", json=example("stober-c")).raise_for_status()
    return time.perf_counter() - start


def _import(client: httpx.Client, data: bytes, rows: int) -> tuple[float, list[float]]:
    """Its seconds, and those of the checks that were asked for meanwhile."""
    start, checks = time.perf_counter(), []
    job = client.post(ROUTE, params={"background": True}, content=data).json()
    while job["state"] == "running":
        checks.append(_check_seconds(client))
        time.sleep(0.1)
        job = client.get(f"/api/v1/catalog/imports/{job['id']}").json()
    seconds = time.perf_counter() - start
    assert job["report"]["added"] == rows, job["report"]["detail"]
    client.post(f"/api/v1/catalog/changes/{job['report']['change_id']}/undo").raise_for_status()
    _check_seconds(client)  # loads the catalog again
    return seconds, checks


def run(options: Options) -> None:
    files = {pages: catalog(pages) for pages in (PAGES // 10, PAGES)}
    headers = {"Authorization": f"Bearer {ADMIN_TOKEN}"}
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(folder) as (address, process),
        httpx.Client(base_url=address, headers=headers, timeout=300, trust_env=False) as client,
    ):
        idle = statistics.median(_check_seconds(client) for _ in range(20))
        (few, _), (many, checks) = (_import(client, data, int(pages * ROWS_A_PAGE)) for pages, data in files.items())
        status = Path(f"/proc/{process.pid}/status")
        peaks = (
            [line.split()[1] for line in status.read_text().splitlines() if "VmHWM" in line] if status.exists() else []
        )
    name = f"import of {PAGES} pages, {len(files[PAGES]) / 2**20:.0f} MB, {many:.1f} s"
    options.report(name, many / few, f"× {PAGES // 10}", most=12)
    options.report(f"a check meanwhile, median; {1000 * idle:.0f} ms when idle", 1000 * statistics.median(checks), "ms")
    options.report("a check meanwhile, the slowest", max(checks), "s", most=2)
    for kilobytes in peaks:
        options.report("the server's peak memory", int(kilobytes) / 1024, "MB", most=1000)
