"""A machine's picture, on which each question is marked with its answer."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Literal

from markupsafe import Markup

from app.model import svg
from app.model.pen import Drawing, Pen, Place
from app.model.svg import Point

MARGIN, LINE, MOST_WIDTH = 8, 13, 170
Side = Literal["left", "middle", "right"]  # of a point, where its words stand


class Board:
    """With no `notes` (a label and a value by the field's name) it draws the bare machine."""

    def __init__(self, notes: Mapping[str, tuple[str, str]], values: Mapping[str, object]) -> None:
        self.notes, self.values, self.drawing = notes, values, Drawing()
        self.pen = Pen(self.drawing)

    def number(self, name: str, least: float, most: float, default: float = 0) -> float:
        value = self.values.get(name)
        return max(least, min(most, value if isinstance(value, int | float) else default))

    def label(self, names: str, at: Point, side: Side = "middle", *leader: Point, pen: Pen | None = None) -> None:
        """Each of `names` that is asked, one below the other."""
        with self._about(names, at, side, pen) as on:
            if on and leader:
                on.line(*leader, colour=svg.MUTED, width=0.7)

    def arrow(self, names: str, at: Point, side: Side, *points: Point, pen: Pen | None = None) -> None:
        with self._about(names, at, side, pen) as on:
            if on:
                on.arrow(*points, colour=svg.SECOND)

    def dimension(self, names: str, at: Point, side: Side, start: Point, end: Point, pen: Pen | None = None) -> None:
        with self._about(names, at, side, pen) as on:
            if on:
                on.arrow(start, end, colour=svg.MUTED)
                on.arrow(end, start, colour=svg.MUTED)

    @contextmanager
    def _about(self, names: str, at: Point, side: Side, pen: Pen | None) -> Iterator[Pen | None]:
        """Groups what is drawn, so that the page can light it up with the field in use."""
        noted, pen, shapes = (
            [name for name in names.split() if name in self.notes],
            pen or self.pen,
            self.drawing.shapes,
        )
        first = len(shapes)
        yield pen if noted else None
        x, y = pen.at(*at)
        for row, name in enumerate(noted):
            start, top = len(shapes), y + LINE * (2.3 * row - 1.15 * len(noted) + 0.65)
            for line, (words, bold) in enumerate(zip(self.notes[name], (False, True), strict=True)):
                self._words((x, top + LINE * line), svg.shortened(words, MOST_WIDTH), side, bold)
            shapes[start:] = [_group(shapes[start:], name)]
        if noted:
            shapes[first : -len(noted)] = [_group(shapes[first : -len(noted)], " ".join(noted))]

    def _words(self, at: Point, words: str, side: Side, bold: bool) -> None:
        width, (x, y) = svg.text_width(words), at
        left = x - {"left": width, "middle": width / 2, "right": 0}[side]
        self.drawing.extent += [(left, y - 7), (left + width, y + 7)]
        anchor = {"left": "end", "middle": "middle", "right": None}[side]

        def shape(place: Place, scale: float) -> str:
            (px, py), weight = place(at), 650 if bold else None
            return svg.text(px, py + 4, words, anchor, svg.INK if bold else svg.MUTED, font_weight=weight)

        self.drawing.shapes.append(shape)

    def image(self, title: str, least_width: float = 0) -> Markup:
        _, _, width, height = self.drawing.bounds()
        whole = max(width + 2 * MARGIN, least_width)
        picture = self.drawing.render((whole - width) / 2, MARGIN, 1)
        return svg.image([picture], whole, height + 2 * MARGIN, f"Sketch: {title.lower()}")


def _group(shapes: list[Callable[[Place, float], str]], names: str) -> Callable[[Place, float], str]:
    return lambda place, scale: svg.element("g", "".join(shape(place, scale) for shape in shapes), data_about=names)
