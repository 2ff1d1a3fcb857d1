"""STÖBER's gear units and geared motors in the sketch and the wizard."""

from app.components.stober.record import ROW_RATINGS, TYPED_ROW, StoberGearFields
from app.model.fields import describe
from app.model.views import MethodView

_ROW = {name: spec.label for name, spec in describe(StoberGearFields).items() if spec.group == TYPED_ROW}

VIEW = MethodView(
    "stober",
    "STÖBER C gear unit",
    {"kind": "gearbox", "part": "auto", "manufacturer": "STÖBER"},
    implied_by="selection_rows",
    shown=("ratio",),
    fold=TYPED_ROW,
    folded=_ROW | ROW_RATINGS,
    geared=True,
)
