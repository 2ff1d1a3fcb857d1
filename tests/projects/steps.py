"""What the projects' tests do again and again."""

from app.catalog.edits import put_part, set_hidden
from tests.helpers import example

API = "/api/v1/projects"
MAKER, MOTOR = "Bosch Rexroth", "MSK040C-0600"  # printed: 8.1 N·m peak, 185.5 mm long and 215.5 mm with its brake


def handling(name="Feed", mass_kg=30):
    axis = example("rexroth-agk-020")
    return axis | {"name": name, "load": axis["load"] | {"mass_kg": mass_kg}}


def open_axis(mass_kg=30):
    return handling("Open", mass_kg) | {"train": [{"kind": "drive_unit", "part": "auto"}], "motor": {"part": "auto"}}


def traced(samples=200):
    """A steady 100 mm/s."""
    table = {"kind": "table", "time_s": [n / 100 for n in range(samples)], "position_mm": list(range(samples))}
    return handling("Traced") | {"cycle": [table]}


def ok(response):
    assert response.is_success, response.text
    return response.json()


def create(client, name="Line", axes=None):
    """The project and its address."""
    project = ok(client.post(API, json={"name": name, "axes": [handling()] if axes is None else axes}))
    return project, f"{API}/{project['id']}"


def revise(client, address, base, *axes, **more):
    return client.put(address, json={"base_revision": base, "axes": axes, **more})


def refused_fields(response, status=422):
    assert response.status_code == status, response.text
    return [problem["field"] for problem in response.json()["problems"]]


def check(result, id):
    return next(check for check in result["sizing"]["checks"] if check["id"] == id)


def change_part(client, kind="motors", maker=MAKER, part=MOTOR, **figures):
    put_part(client.app.state.services.database, kind, {"manufacturer": maker, "part": part, **figures}, trusted=True)


def hide_part(client, kind="motors", maker=MAKER, part=MOTOR):
    set_hidden(client.app.state.services.database, kind, maker, part, True)


def weaken_motor(client):
    """The handling axis needs about 1.4 N·m at its peak."""
    change_part(client, peak_torque_nm=1.2, stall_torque_nm=1.1)
