"""What the user can decide about a table of parts."""

from typing import Literal

from pydantic import Field

from app.imports.reader.grid import MAX_COLUMNS
from app.model.fields import Record, field, text

IGNORE = "ignore"


class Choices(Record):
    """Each is found from the file where it is left out. A column is given by its letter or its heading."""

    skip_invalid: bool = field("Leave out rows with problems", default=False, help="Otherwise one stops the import")
    column: list[str] = Field(
        [], max_length=MAX_COLUMNS, description=f"What a column holds, such as D=rated_torque_nm or D={IGNORE}"
    )
    unit: list[str] = Field([], max_length=MAX_COLUMNS, description="A column's unit, such as D=mNm")
    manufacturer: str | None = text("Maker", help="For rows that name none")
    currency: str | None = text("Currency", 8, help="For prices that name none")
    motor_kind: Literal["servo", "dc", "stepper", "induction"] | None = field(
        "Kind of motor", labels={"dc": "DC"}, help="For new motors whose row does not say"
    )
    name_from: str | None = text("Name parts from columns", advanced=True, help="Such as B, C, E")
    clear_empty: bool = field("Empty cells clear stored figures", default=False, advanced=True)
    hidden_rows: bool = field("Read hidden rows too", default=False, advanced=True)
    header_row: int | None = field("Row of the headings", ge=1, le=10_000, advanced=True)
    decimal: str | None = text("Decimal mark", 10, help="point or comma", advanced=True)
    delimiter: str | None = text(
        "Delimiter", 10, help="tab, semicolon, comma, bar, space, colon or aligned", advanced=True
    )
    encoding: str | None = text("Encoding", 20, advanced=True)
    sheet: str | None = text("Sheet", advanced=True)
