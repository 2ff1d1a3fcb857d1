"""Where the names of release 4e750d4 are now. Each still imports from its old module."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

# By old module: the module that it has become, or the names that have left it for each new one (`old=new` if renamed).
MOVED: dict[str, str | dict[str, str]] = {
    "app.api.sizing": {"app.sizing.codes": "Code"},
    "app.catalog.plausibility": {"app.model.doubts": "Doubts"},
    "app.cli.catalog": {"app.cli.sizing": "AsJson"},
    "app.cli.serving": {"app.server.worker": "STOP_TIMEOUT_S", "app.server.supervisor": "WORKER_TIMEOUT_S"},
    "app.components.bearings.carried": {"app.components.bearings.order": "SUFFIXES designation"},
    "app.components.bearings.family": {"app.components.bearings.catalog": "CATALOG"},
    "app.components.bearings.rolling": "app.components.bearings.method",
    "app.components.belts.family": {
        "app.components.belts.reduction": "FAMILY=BELT_DRIVES",
        "app.components.belts.catalog": "CATALOGS",
    },
    "app.components.belts.linear": {
        "app.components.belts.options": "MOST_PULLEY_SIZES",
        "app.components.belts.linear": "FAMILY=BELT_AXES",
    },
    "app.components.belts.pulleys": {"app.components.belts.order": "pulley_line"},
    "app.components.belts.rating": "app.components.belts.method",
    "app.components.belts.stage": {"app.components.belts.order": "flange_warning"},
    "app.components.checks": "app.model.checks",
    "app.components.choosing": "app.model.choosing",
    "app.components.conditions": "app.model.conditions",
    "app.components.cycle": "app.model.cycle",
    "app.components.emergency": {
        "app.sizing.stop": "METHOD Stop stop_of stop_checks StopLoad stage_stop",
        "app.model.emergency": "EmergencyStop",
    },
    "app.components.explain": "app.model.explain",
    "app.components.family": {
        "app.model.family": "NEAR Context Outcome Values Family chosen require size_from_torque Calculation "
        "Calculator Decoder",
        "app.model.ordering": "order_line",
        "app.model.catalog_kind": "CatalogKind",
    },
    "app.components.fields": "app.model.fields",
    "app.components.figures": "app.model.figures",
    "app.components.fit": "app.model.joints",
    "app.components.formula": "app.model.formula",
    "app.components.gearboxes.family": {"app.components.gearboxes.catalog": "CATALOG"},
    "app.components.gearboxes.gearhead": "app.components.gearboxes.method",
    "app.components.gripper": {"app.components.gripper.family": "LOAD"},
    "app.components.gripper.drive": "app.components.gripper.method",
    "app.components.gripper.load": {
        "app.components.gripper.method": "JAWS SWING NEEDED ANGLE LINK_TORQUE GRIP_TORQUE",
        "app.components.gripper.record": "LEAST_TRAVEL_DEG Surface SURFACES Gripper",
    },
    "app.components.inertia_calculator": "app.model.bodies",
    "app.components.loads": "app.model.loads",
    "app.components.motors.base": {
        "app.components.motors.method": "REXROTH_METHOD INERTIA_RATIOS INERTIA_RATIO column max_speed mean_speed "
        "rms_torque worst_point rotating_inertia MotorFamily speed_check "
        "inertia_check needs_brake brake_checks ambient_checks",
        "app.components.gearboxes.heat": "USUAL_AMBIENT_C",
    },
    "app.components.motors.dc": {"app.mechanics.voltage": "COPPER"},
    "app.components.motors.family": {"app.components.motors.catalog": "CATALOG"},
    "app.components.motors.servo": {"app.components.motors.warming": "LONG_CYCLE_S SHORT_CYCLE"},
    "app.components.parts": "app.model.parts",
    "app.components.pulley": {
        "app.components.pulleys.method": "PRESSURE_ANGLE Pulleys",
        "app.components.pulleys.record": "Pulley",
        "app.components.pulleys.family": "FAMILY",
    },
    "app.components.results": "app.model.results",
    "app.components.rexroth.family": {"app.components.rexroth.catalog": "CATALOG"},
    "app.components.screw": {
        "app.components.screws.record": "Mounting MOUNTING_FACTORS USUAL_EFFICIENCY Screw",
        "app.components.screws.method": "SAFE_DN MOST_DN WHIRL SPEED_INDEX Screws",
        "app.components.screws.life": "REVOLUTIONS HOURS KILOMETRES STATIC_SAFETY life",
        "app.components.screws.buckling": "BUCKLING",
        "app.components.screws.length": "LEAST_SPAN STROKE_AND_NUT",
        "app.components.screws.family": "FAMILY",
        "app.components.screws.catalog": "CATALOG",
    },
    "app.components.screw_calculator": "app.components.screws.calculator",
    "app.components.stage": {
        "app.components.bearings.use": "Stage=CarryingStage",
        "app.model.stage": "StageFamily assumed transmit",
    },
    "app.components.steady": "app.model.steady",
    "app.components.stober.designation": {"app.components.stober.family": "DECODER"},
    "app.components.stober.fields": "app.components.stober.record",
    "app.components.stober.gear": "app.components.stober.family",
    "app.components.stober.ratings": "app.components.stober.method",
    "app.components.stop_ratings": "app.sizing.stop",
    "app.components.table_segment": "app.model.table_segment",
    "app.components.tables": "app.model.tables",
    "app.components.worms.family": {"app.components.worms.catalog": "CATALOG"},
    "app.components.worms.stage": {
        "app.components.worms.method": "ARCMIN BOND_METHOD SHARE RUNNING_HOURS BLOCKED LARGER BOND_STRESS "
        "BOND_LIMIT Worms WORMS",
        "app.mechanics.shaft": "SEATS",
    },
    "app.imports.motion.layouts": {"app.imports.motion.columns": "CLOCK Column"},
    "app.imports.motion.samples": {"app.imports.motion.timing": "GAP_STEPS"},
    "app.reports.charts.axis": {"app.reports.charts.envelope": "ENVELOPE_SAMPLES MOST_HEADROOM"},
    "app.reports.sketch.captions": {"app.model.views": "Node word"},
    "app.reports.sketch.loads": {
        "app.model.views": "LENGTH CARRIAGE_X CARRIAGE_Y CALLOUT_Y",
        "app.components.screws.view": "screw",
        "app.components.rexroth.view": "drive_unit",
        "app.components.pulleys.view": "belt_axis rack drum",
        "app.components.belts.view": "toothed_belt_axis",
        "app.components.gripper.view": "gripper",
    },
    "app.reports.sketch.parts": {
        "app.model.views": "CALLOUT_Y shaft other",
        "app.components.bearings.view": "bearing",
        "app.components.gearboxes.view": "gearbox",
        "app.components.belts.view": "belt",
        "app.components.worms.view": "worm",
        "app.components.motors.view": "motor",
    },
    "app.reports.sketch.pen": "app.model.pen",
    "app.reports.svg": "app.model.svg",
    "app.sizing.search.filters": {
        "app.components.motors.method": "SUPPLY_OVER_NOMINAL",
        "app.components.motors.stepper": "MOST_STEPPER_SUPPLY_V",
    },
    "app.sizing.search.results": {"app.documents": "Document"},
    "app.sizing.train": {"app.sizing.stiffness": "backlash"},
    "app.web.advice": {"app.web.advice.routes": "router STOP CHART_TOP STEPS show update"},
    "app.web.calculators": {"app.web.calculators.routes": "router index show update"},
    "app.web.catalog": {"app.web.catalog_edit.routes": "router"},
    "app.web.catalog.curves": {
        "app.components.motors.chart": "SAMPLES supply_for",
        "app.components.motors.stepper": "USUAL_STEPPER_SUPPLY_V",
    },
    "app.web.catalog.starters": {
        "app.documents": "Document",
        "app.model.starters": "AUTO ANY_GEARBOX RAMP_S MOVE_S LEAST_STROKE_MM INPUT_RPM",
    },
    "app.web.catalog_edit": {"app.web.catalog_edit.routes": "router SEEN TRUSTED show act show_hidden restore"},
    "app.web.catalog_import": {"app.web.motion_import.routes": "router"},
    "app.web.compare": {"app.web.compare.routes": "router require_comparable show"},
    "app.web.entries": "app.web.shared.entries",
    "app.web.forms": "app.web.shared.forms",
    "app.web.headings": "app.web.calculators.headings",
    "app.web.motion_import": {"app.web.motion_import.routes": "router PATH FILE NAME show upload update"},
    "app.web.motion_preview": "app.web.motion_import.preview",
    "app.web.projects": {"app.web.projects.routes": "router"},
    "app.web.projects.listing": {"app.web.shared.render": "MOST_MEGABYTES"},
    "app.web.render": "app.web.shared.render",
    "app.web.start": {
        "app.web.start.routes": "YEAR_S MOST_ACCEL_M_S2 router QuickStart start quick_start open_example "
        "decode_code api_documentation switch_units"
    },
    "app.web.state": "app.web.shared.state",
    "app.web.suggestions": "app.web.shared.suggestions",
    "app.web.wording": "app.web.shared.wording",
}


class _Importer:
    """Stands in for a module that is gone, and gives one that is still there the names that have left it."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or not isinstance(spec.loader, SourceFileLoader):
            return ModuleSpec(name, _Loader(name, ""))
        spec.loader = _Loader(name, spec.loader.path)
        return spec


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        if isinstance(moved := MOVED[self.name], str):
            sys.modules[self.name] = import_module(moved)
            return
        homes = {name.split("=")[0]: (home, name.split("=")[-1]) for home in moved for name in moved[home].split()}

        def look_up(name: str) -> object:
            if name not in homes:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            return getattr(import_module(homes[name][0]), homes[name][1])

        vars(module)["__getattr__"] = look_up
        if self.path:
            super().exec_module(module)
        else:
            vars(module)["__all__"] = list(homes)


def install() -> None:
    sys.meta_path.insert(0, _Importer())
