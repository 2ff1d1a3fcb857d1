"""A profile rail guide in the sketch."""

from app.model import svg
from app.model.pen import TINT, Pen
from app.model.views import CARRIAGE_X, LENGTH, View

RAIL_Y, RAIL_END = -29, -30


def guide(pen: Pen, number: int) -> None:
    """The rail runs behind the carriage, with a block at each side of it."""
    left, right = CARRIAGE_X - 29, CARRIAGE_X + 29
    pen.box(-LENGTH, RAIL_Y, left + LENGTH, 4)
    pen.box(right, RAIL_Y, RAIL_END - right, 4)
    for x in (left - 9, right):
        pen.box(x, RAIL_Y, 9, 9, TINT, svg.ACCENT)
    pen.callout(-50, RAIL_Y - 2, -68, number)


VIEW = View("guide", on_host=guide)
