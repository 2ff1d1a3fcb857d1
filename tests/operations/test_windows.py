"""What Windows does differently, as far as it can be staged on any system."""

import io
import os
import re
import sys
from pathlib import Path

import pytest

from app.api.admin import ensure_admin_token
from app.cli import main
from app.cli.console import tolerate_any_encoding
from app.settings import Settings
from tests.operations.using import client_for

APP = Path(main.__code__.co_filename).parents[1]
POSIX_ONLY = re.compile(
    r"^(import|from) (fcntl|resource|pwd|grp|termios)\b"
    r"|\b(os\.(fchmod|fchown|chown|fork|gete?uid|setsid|killpg|uname|statvfs|O_NOFOLLOW|O_DIRECTORY|O_CLOEXEC)"
    r"|signal\.(SIGKILL|SIGALRM|SIGUSR\d|alarm|setitimer)|socket\.AF_UNIX|add_signal_handler)\b"
    r"|%-[dmHIMSj]|[\"']/(tmp|dev)/",
    re.MULTILINE,
)
LOCAL_ENCODING = re.compile(
    r"\.(read_text|write_text)\((?!.*encoding)|(?<![\w.])(?<!def )open\((?!.*(b[\"']|encoding))"
)


def _console(monkeypatch, encoding):
    console = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    return console.buffer


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii", "cp932"])
def test_the_working_prints_on_any_console(monkeypatch, tmp_path, encoding):
    output = _console(monkeypatch, encoding)
    monkeypatch.setenv("DRIVE_DATA_DIR", str(tmp_path))
    monkeypatch.setattr(sys, "argv", ["drive-configurator", "size", "thk-horizontal", "--working"])
    with pytest.raises(SystemExit) as stop:
        main()
    assert stop.value.code == 0
    assert b"Source (" in output.getvalue() and b"\\u" not in output.getvalue()


@pytest.mark.parametrize(
    ("encoding", "printed"),
    [
        ("utf-8", "η·√(ΣT²) − Δω ≤ 10⁻³ Müller 日"),
        ("cp1252", "eta·sqrt(SigmaT²) - Deltaomega <= 10^-3 Müller \\u65e5"),
        ("ascii", "eta*sqrt(SigmaT^2) - Deltaomega <= 10^-3 Muller \\u65e5"),
    ],
)
def test_signs_that_a_console_lacks_keep_their_meaning(monkeypatch, encoding, printed):
    output = _console(monkeypatch, encoding)
    tolerate_any_encoding()
    print("η·√(ΣT²) − Δω ≤ 10⁻³ Müller 日", end="")
    assert output.getvalue().decode(encoding) == printed


@pytest.mark.skipif(not Path("/proc/self/fd").exists(), reason="needs Linux")
@pytest.mark.parametrize("has_links", [True, False])
def test_the_token_is_published_only_once_its_draft_is_closed(tmp_path, monkeypatch, has_links):
    link = os.link

    def link_as_on_windows(draft, path):
        assert draft not in {handle.resolve() for handle in Path("/proc/self/fd").iterdir()}
        if not has_links:
            raise OSError("as on FAT")
        link(draft, path)

    monkeypatch.setattr(os, "link", link_as_on_windows)
    path = ensure_admin_token(Settings(data_dir=tmp_path))
    assert re.fullmatch(rb"[\w-]{43}\n", path.read_bytes())
    assert list(tmp_path.iterdir()) == [path]


def test_a_token_file_may_come_from_notepad_or_powershell(tmp_path, small_catalog):
    client = client_for(Settings(data_dir=tmp_path, password="site"))
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        (tmp_path / "admin-token").write_bytes("my-own-token\r\n".encode(encoding))
        assert client.get("/static/icon.svg", headers={"Authorization": "Bearer my-own-token"}).status_code == 200


def test_the_source_needs_neither_posix_nor_a_utf_8_locale():
    found = []
    for path in APP.rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        asks_first = "sys.platform" in source or "os.name" in source
        for pattern in [LOCAL_ENCODING] + [POSIX_ONLY] * (not asks_first):
            found += [f"{path.relative_to(APP)}: {match[0]}" for match in pattern.finditer(source)]
    assert not found
