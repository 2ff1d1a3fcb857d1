"""Record what later versions must stay compatible with, into `released/`. `make snapshot` runs this.

The OpenAPI snapshot is renewed, unless that would hide a breaking change. The files of a version are written only once.
"""

import argparse
import json
import lzma
import shutil
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlencode

from app import __version__
from app.components.registry import CATALOG_KINDS
from app.settings import Settings
from app.storage.schema import known_schemas
from app.storage.stash import stash
from app.web.wizard.machines.kinds import MACHINES
from app.web.wizard.presets import new_machine
from tests.helpers import ADMIN_TOKEN
from tests.operations.breaking import breaking_changes
from tests.operations.using import ADMIN, AXIS, answer, client_for, command, import_motor, save
from tests.web.wizard import pressed

RELEASED = Path(__file__).parent / "released"
SNAPSHOT = RELEASED / "openapi.json"
OWN_MOTOR = "Eigenbau-7"
LONG_LINK = {"name": "Behind a long link", "load.kind": "linear", "load.mass_kg": "80"}
MACHINE_ANSWERS = new_machine("lift") | {"job.stroke_mm": "350"}
OWN_NOTE = "Geprüft im Werk"  # laid over a shipped part of each kind
WHOLE_AXIS = {
    "name": "Whole axis",
    "load": {"kind": "linear", "mass_kg": 80, "incline_deg": 90, "guide": {"part": "auto"}},
    "cycle": [{"kind": "move", "distance_mm": way, "time_s": 1.5} for way in (600, -600)],
    "train": [{"kind": "screw", "part": "auto", "support": {"part": "auto"}}, {"kind": "coupling", "part": "auto"}],
    "motor": {"part": "AM8043-0E", "brake": True},
    "amplifier": {"part": "auto"},
    "resistor": {"part": "auto"},
    "conditions": {"mains_voltage_v": 400},
}
_PROSE = ("description", "title", "summary", "examples", "operationId", "tags", "info")


def _without_prose(node, is_named=False):
    """`is_named`: the keys are the names of fields, which may well be `description`."""
    if isinstance(node, list):
        return [_without_prose(item) for item in node]
    if not isinstance(node, dict):
        return node
    kept = {key: value for key, value in node.items() if is_named or key not in _PROSE}
    return {key: _without_prose(value, key == "properties" and not is_named) for key, value in kept.items()}


def _record_api(client, force):
    document = _without_prose(answer(client.get("/openapi.json")))
    if SNAPSHOT.exists() and not force and (changes := breaking_changes(json.loads(SNAPSHOT.read_bytes()), document)):
        sys.exit("\n".join(["These changes break clients:", *changes]))
    # A line for each path and each schema keeps the file short and its differences readable.
    groups = {"paths": document["paths"], "schemas": document["components"]["schemas"]}
    paths, schemas = (
        ",\n".join(f"{json.dumps(name)}: {json.dumps(value)}" for name, value in sorted(group.items()))
        for group in groups.values()
    )
    SNAPSHOT.write_text(f'{{"paths": {{\n{paths}\n}}, "components": {{"schemas": {{\n{schemas}\n}}}}}}\n')


def _record_data(client, settings, folder):
    """A project in three revisions, with an own part, a trace, every example, and whole axes chosen and designed."""
    edited = _edit_each_kind(client)
    job = {name: WHOLE_AXIS[name] for name in ("load", "cycle")}
    concepts = [
        concept for concept in answer(client.post("/api/v1/design", json=job))["concepts"] if concept["candidate"]
    ]
    designed = [concept["candidate"]["axis"] | {"name": concept["title"]} for concept in concepts]
    import_motor(client, OWN_MOTOR)
    trace = {"kind": "table", "time_s": [0, 0.5, 1, 1.5, 2], "speed_m_s": [0, 0.5, 0.5, 0, 0]}
    own = AXIS | {"name": "Hubachse", "motor": {"part": OWN_MOTOR}}
    path = f"/api/v1/projects/{save(client, 'Prüfstand', [own])['id']}"
    axes = [own, AXIS | {"cycle": [trace]}, *answer(client.get("/api/v1/examples")).values(), WHOLE_AXIS, *designed]
    answer(client.put(path, json={"base_revision": 1, "axes": axes, "note": "All axes", "author": "Jördis"}))
    answer(client.patch(path, json={"name": "Prüfstand 2"}))
    import_motor(client, OWN_MOTOR, rated_torque_nm=3)  # the revisions keep 2 N·m
    key = stash(client.app.state.services.database, LONG_LINK)

    folder.mkdir()
    (folder / "project.json.xz").write_bytes(lzma.compress(client.get(f"{path}/export").content))
    revisions = [summary(answer(client.get(path, params={"revision": number}))) for number in (1, 2, 3)]
    saved = {"project": path, "link": f"/axis/load?stashed={key}", "revisions": revisions, "edited": edited}
    saved["wizard"] = [_wizard_link(client, path, axes.index(axis)) for axis in (axes[1], WHOLE_AXIS, *designed)]
    saved["wizard"] += [_machine_link(client, name) for name in MACHINES]
    from_machine = client.post("/projects/save", params=MACHINE_ANSWERS, data={"save.name": "Lift", "where": "new"})
    saved["machine"] = f"{from_machine.url.path}/axes/0/edit"
    (folder / "saved.json").write_text(json.dumps(saved, indent=1) + "\n")
    assert command(settings, "backup", folder / "backup.zip")[0] == 0
    client.app.state.services.database.close()
    (folder / "database.xz").write_bytes(lzma.compress(settings.sqlite_file.read_bytes()))


def _edit_each_kind(client):
    edited = {}
    for kind in CATALOG_KINDS:
        for part in client.app.state.services.catalogs.current().parts(kind)[:1]:
            edited[kind] = {"manufacturer": part.manufacturer, "part": part.part}
            figures = edited[kind] | {"description": OWN_NOTE}
            answer(client.put(f"/api/v1/catalog/{kind}/part?allow_implausible=true", json=figures, headers=ADMIN))
    return edited


def _wizard_link(client, path, index):
    edit = f"{path.removeprefix('/api/v1')}/axes/{index}/edit"
    link = client.get(edit, follow_redirects=False).headers["location"]
    return {"link": link, "axis": axis_behind(client, link)}


def _machine_link(client, name):
    """With its drive pinned, so that only the machine's defaults could change the axis."""
    link = f"/axis/order?{urlencode(pressed(client, new_machine(name), 'keep'))}"
    return {"link": link, "axis": axis_behind(client, link)}


def axis_behind(client, link):
    return answer(client.get(f"/axis/download/axis.json?{link.partition('?')[2]}"))


def summary(project):
    """What a user would miss."""
    axes = [
        f"{axis.get('name')}: {sizing['verdict']}, {sizing['motor']['rms_torque_nm']:.6g} N·m, "
        + "; ".join(line["code"] for line in sizing["order"])
        for axis, sizing in zip(project["axes"], (result["sizing"] for result in project["results"]), strict=True)
    ]
    return {name: project[name] for name in ("name", "revision", "note", "author", "saved_at")} | {"axes": axes}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--force", action="store_true", help="replace both; only for what has not been released")
    force, folder = parser.parse_args().force, RELEASED / f"schema-{known_schemas()[-1]}-{__version__}"
    with tempfile.TemporaryDirectory() as data_dir:
        settings = Settings(data_dir=data_dir, database_url=None, admin_token=ADMIN_TOKEN, root_path="")
        with client_for(settings) as client:
            _record_api(client, force)
            if force:
                shutil.rmtree(folder, ignore_errors=True)
            if not folder.exists():
                _record_data(client, settings, folder)


if __name__ == "__main__":
    main()
