import os
import re
import socket
from unittest.mock import patch

import pytest

from app import limits
from app.errors import InputError
from app.server.application import create_app
from app.settings import Settings, refuse_misspelt_guards, variable_of
from tests.operations.using import command
from tests.servers import ROOT

MANUAL = (ROOT / "docs/operations.md").read_text("utf-8")


def test_the_manual_lists_exactly_the_settings():
    assert set(re.findall(r"^\| `(DRIVE_\w+)`", MANUAL, re.MULTILINE)) == set(map(variable_of, Settings.model_fields))


def test_the_manual_states_every_limit():
    stated = re.findall(r"^\| .* \| ([\d,]+)( MB)? \| `(MAX_\w+)` \|$", MANUAL, re.MULTILINE)
    values = {name: int(figure.replace(",", "")) * (2**20 if megabytes else 1) for figure, megabytes, name in stated}
    assert values == {name: value for name, value in vars(limits).items() if name.startswith("MAX_")}


def test_compose_passes_on_every_setting_that_the_image_leaves_open():
    passed = set(re.findall(r"(DRIVE_\w+):(?: \$\{.*)?$", (ROOT / "compose.yaml").read_text(), re.MULTILINE))
    assert set(map(variable_of, Settings.model_fields)) - passed == {"DRIVE_DATA_DIR", "DRIVE_HOST", "DRIVE_PORT"}


def test_the_lock_files_agree():
    run, postgres, dev = (
        {line.split()[0] for line in (ROOT / f"requirements{extra}.lock").read_text().splitlines()}
        for extra in ("", "-postgres", "-dev")
    )
    assert run < postgres < dev


def test_the_server_listens_on_loopback_by_default(monkeypatch):
    monkeypatch.delenv("DRIVE_HOST", raising=False)
    assert Settings().host == "127.0.0.1"


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("DRIVE_PORT", "http", "valid integer"),
        ("DRIVE_WORKERS", "0", "greater than or equal to 1"),
        ("DRIVE_ROOT_PATH", "https://example.com/drives", "such as /drives"),
        ("DRIVE_ALLOWED_HOSTS", "drives.example.com:8000", "without scheme or port"),
        ("DRIVE_TRUSTED_PROXIES", "nginx", "IPv4 or IPv6 network"),
        ("DRIVE_USER_HEADER", "X-User: anna", "header's name"),
    ],
)
def test_a_bad_setting_is_named(tmp_path, monkeypatch, name, value, cause):
    settings = Settings(data_dir=tmp_path)
    monkeypatch.setenv(name, value)
    status, printed = command(settings, "backup")
    assert (status, printed.startswith(f"Error: {name}: "), cause in printed) == (2, True, True), printed


def test_a_port_in_use_is_named_before_the_data_is_touched(tmp_path, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr("logging.config.dictConfig", lambda _: None)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, printed = command(Settings(data_dir=tmp_path), "serve", "--port", taken.getsockname()[1])
    assert (status, "cannot listen on 127.0.0.1" in printed, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize(
    ("meant", "names"),
    [
        ("DRIVE_PASSWORD", "DRIVE_PASWORD DRIVE_PASSWD DRIVE_PASS DRIVE_PW DRIVE_PASSWORT DRIVE_PASSWORD_FILE"),
        ("DRIVE_PASSWORD", "DRIVEPASSWORD DRIVE-PASSWORD DRIVER_PASSWORD DIRVE_PASSWORD DRIVE_CONFIGURATOR_PASSWORD"),
        ("DRIVE_PASSWORD", "drive_pasword DRIVE_PSASWORD DRIVE_PASSW0RD DRVE_PASSWORD RIVE_PASSWORD DRIVE__PASSWORD"),
        (
            "DRIVE_USER_HEADER",
            "DRIVE_USERHEADER DRIVE_USER_HAEDER DRIVE_AUTH_HEADER DRIVE_USER DRIV_USER_HEADER",
        ),
        (None, "DRIVE_COLOUR DRIVE_WORKER DRIVE_PROT DRIVE_DB_PASSWORD GDRIVE_PASSWORD POSTGRES_PASSWORD USER PWD"),
    ],
)
def test_a_name_close_to_a_guard_stops_the_start(tmp_path, monkeypatch, meant, names):
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr("logging.config.dictConfig", lambda _: None)
    settings = Settings(data_dir=tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as taken:  # so that a start which goes on ends too
        for name in names.split():
            with patch.dict(os.environ, {name: "s3cret"}):
                status, printed = command(settings, "serve", "--port", taken.getsockname()[1])
            cause = f"{name}: is not a setting, but is close to {meant}" if meant else "cannot listen"
            assert (status, cause in printed, "s3cret" in printed) == (2, True, False), name


def test_a_misspelt_name_beside_the_right_one_lets_the_server_start(monkeypatch):
    monkeypatch.setenv("DRIVE_PASSWORD_OLD", "before")
    refuse_misspelt_guards(Settings(password="now"))
    with pytest.raises(InputError, match="DRIVE_PASSWORD_OLD"):
        create_app(Settings())


def test_compose_hands_over_a_misspelt_name_but_keeps_the_data_in_its_volume():
    compose = (ROOT / "compose.yaml").read_text()
    assert re.search(r"env_file:.*\n +- path: \.env\n +required: false\n", compose)
    assert re.search(r"DRIVE_DATA_DIR: (\S+)\n(.*\n)+ +- data:\1\n", compose)
