"""Messages name fields as the API does. Pages and reports show the words that stand on the forms instead."""

import re
from collections.abc import Iterable
from functools import cache

from pydantic import BaseModel

from app.components.registry import CALCULATORS, FAMILIES, LOADS
from app.model.conditions import Conditions
from app.model.cycle import SEGMENTS
from app.model.emergency import EmergencyStop
from app.model.fields import describe

_FIELD = r"[a-z][a-z0-9]*(?:_[a-z0-9]+)+"
_NAME = re.compile(rf" \(({_FIELD}(?:, {_FIELD})*)\)|\b({_FIELD})\b")
# Names that carry different labels in different records.
_GENERAL = {
    "inertia_kgm2": "Inertia",
    "rated_torque_nm": "Rated torque",
    "peak_torque_nm": "Peak torque",
    "max_speed_rpm": "Largest speed",
    "time_s": "Time",
}


def _labels_of(records: Iterable[type[BaseModel]]) -> dict[str, str]:
    """The first record's label wins. Those of the records that they hold come last."""
    labels: dict[str, str] = {}
    waiting = list(records)
    for record in waiting:
        for name, spec in describe(record).items():
            labels.setdefault(name, spec.label)
            if spec.record and spec.record not in waiting:
                waiting.append(spec.record)
    return labels


@cache
def _labels() -> dict[str, str]:
    records: list[type[BaseModel]] = [
        *SEGMENTS.values(),
        *(family.record for family in FAMILIES.values()),
        *LOADS.values(),
    ]
    records += [Conditions, EmergencyStop, *(calculator.request for calculator in CALCULATORS.values())]
    return _labels_of(records) | _GENERAL


def worded(message: str) -> str:
    def replace(found: re.Match[str]) -> str:
        labels = [_labels().get(name) for name in (found[1] or found[2]).split(", ")]
        return found[0] if None in labels else "" if found[1] else f"“{labels[0]}”"

    return _NAME.sub(replace, message)
