"""Reading a PDF page by page, in a process of its own, so that the server goes on answering."""

import subprocess
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import orjson

from app.documents import Document
from app.errors import InputError, TooLargeError
from app.limits import MAX_PDF_BYTES, MAX_PDF_PAGES
from app.model.maker_tables import Page, Word
from app.sizing.search.gate import BusyError

SIGNATURE, SIGNATURE_WITHIN = b"%PDF-", 1024
MOST_SECONDS_A_PAGE = 60.0
AT_ONCE = 2
MOST_BYTES_IN_HAND = 2 * MAX_PDF_BYTES  # of the files that are being read, or wait their turn

_WORKER = Path(__file__).with_name("worker.py")
_REFUSALS = {
    "locked": "is locked with a password. Open it, save a copy without the password, and send that",
    "damaged": "is a damaged or incomplete PDF that cannot be opened. Download it again",
}


def is_pdf(data: bytes) -> bool:
    return SIGNATURE in data[:SIGNATURE_WITHIN]


class _Turns:
    def __init__(self) -> None:
        self._running, self._lock, self._in_hand = threading.Semaphore(AT_ONCE), threading.Lock(), 0

    @contextmanager
    def take(self, size: int) -> Iterator[None]:
        with self._lock:
            if self._in_hand + size > MOST_BYTES_IN_HAND:
                raise BusyError("file", "cannot be read just now, as other large files are; try again in a minute")
            self._in_hand += size
        try:
            with self._running:
                yield
        finally:
            with self._lock:
                self._in_hand -= size


_TURNS = _Turns()


@contextmanager
def _messages(data: bytes, marks: Sequence[str]) -> Iterator[Iterator[Document]]:
    """What the worker says. They end early if it dies, or is stopped for taking too long over a page."""
    # -P keeps the worker's folder off the path. As a script it loads nothing of the product, and starts at once.
    command, pipe = [sys.executable, "-P", str(_WORKER), str(len(data)), *marks], subprocess.PIPE
    with _TURNS.take(len(data)), subprocess.Popen(command, 0, stdin=pipe, stdout=pipe) as worker:
        heard, ended = time.monotonic(), threading.Event()

        def watch() -> None:
            while not ended.wait(MOST_SECONDS_A_PAGE / 10):
                if time.monotonic() - heard > MOST_SECONDS_A_PAGE:
                    worker.kill()

        def listen() -> Iterator[Document]:
            nonlocal heard
            assert worker.stdin and worker.stdout
            with suppress(OSError), open(worker.stdin.fileno(), "wb", closefd=False) as sent:
                sent.write(data)
            with open(worker.stdout.fileno(), "rb", closefd=False) as lines:
                for line in lines:
                    heard = time.monotonic()
                    if line.endswith(b"\n"):
                        yield orjson.loads(line)

        threading.Thread(target=watch, name="pdf-watch", daemon=True).start()
        try:
            yield listen()
        finally:
            ended.set()
            worker.kill()


class Pages:
    """Iterate over it for the pages whose text holds every one of the `marks`. The others are only counted."""

    def __init__(self, data: bytes, marks: Sequence[str], progress: Callable[[int, int], None] | None = None) -> None:
        if len(data) > MAX_PDF_BYTES:
            raise TooLargeError(
                "file", f"is larger than {MAX_PDF_BYTES // 2**20} MB; send only the chapter in question"
            )
        self._data, self._marks, self._progress = data, marks, progress or (lambda done, total: None)
        self.count = 0
        self.numbers: dict[str, list[int]] = defaultdict(list)  # of the pages that are text, scanned, blank or damaged

    def __iter__(self) -> Generator[Page, None, None]:
        with _messages(self._data, self._marks) as messages:
            first, number = next(messages, Document(refused="damaged")), 0
            if "refused" in first:
                raise InputError("file", _REFUSALS[first["refused"]])
            self.count = first["pages"]
            if self.count > MAX_PDF_PAGES:
                cause = f"has {self.count} pages, and the limit is {MAX_PDF_PAGES}; send only the chapter in question"
                raise TooLargeError("file", cause)
            self._progress(0, self.count)
            for number, message in enumerate(messages, start=1):
                self.numbers[message["state"]].append(number)
                for words in message.get("words", ()):
                    yield Page(number, [Word(*word) for word in words])
                self._progress(number, self.count)
        if number < self.count:
            cause = f"page {number + 1} is damaged, or takes too much time or memory; send the file without it"
            raise InputError("file", cause)
