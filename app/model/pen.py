"""Drawing in a part's own coordinates. Shapes are kept as points, so the whole can be measured and scaled to fit."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from app.model import svg
from app.model.svg import Point

METAL, TINT, WARM = "#eef1f5", "#dce9f7", "#f8e7d6"

Place = Callable[[Point], Point]


@dataclass
class Drawing:
    shapes: list[Callable[[Place, float], str]] = field(default_factory=list)
    extent: list[Point] = field(default_factory=list)
    numbered: bool = True

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, top, width and height."""
        xs, ys = zip(*self.extent, strict=True)
        return min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)

    def render(self, left: float, top: float, scale: float) -> str:
        x0, y0, _, _ = self.bounds()

        def place(point: Point) -> Point:
            return left + (point[0] - x0) * scale, top + (point[1] - y0) * scale

        shapes = "".join(shape(place, scale) for shape in self.shapes)
        return svg.element("g", shapes, stroke_linejoin="round", stroke_linecap="round")


@dataclass(frozen=True)
class Pen:
    """x runs from the load towards the motor and y down from that line. Words stay upright."""

    drawing: Drawing
    origin: Point = (0.0, 0.0)
    angle_deg: float = 0.0  # anticlockwise

    def at(self, x: float, y: float) -> Point:
        cos, sin = math.cos(math.radians(self.angle_deg)), math.sin(math.radians(self.angle_deg))
        return self.origin[0] + x * cos + y * sin, self.origin[1] - x * sin + y * cos

    def moved(self, x: float, y: float = 0) -> "Pen":
        return replace(self, origin=self.at(x, y))

    def turned(self, angle_deg: float) -> "Pen":
        return replace(self, angle_deg=angle_deg)

    def line(
        self,
        *points: Point,
        colour: str = svg.INK,
        width: float = 1.2,
        fill: str = "none",
        dash: str | None = None,
    ) -> None:
        """Closed where it has a fill."""
        placed = [self.at(*point) for point in points]
        self.drawing.extent += placed

        def shape(place: Place, scale: float) -> str:
            path = svg.path_through(map(place, placed), closed=fill != "none")
            return svg.element("path", d=path, fill=fill, stroke=colour, stroke_width=width, stroke_dasharray=dash)

        self.drawing.shapes.append(shape)

    def strokes(self, pairs: Iterable[tuple[Point, Point]], colour: str = svg.MUTED) -> None:
        """Many thin lines: hatching, teeth, a thread."""
        placed = [[self.at(*point) for point in pair] for pair in pairs]
        self.drawing.extent += [point for pair in placed for point in pair]

        def shape(place: Place, scale: float) -> str:
            path = "".join(svg.path_through(map(place, pair)) for pair in placed)
            return svg.element("path", d=path, stroke=colour, stroke_width=0.9)

        self.drawing.shapes.append(shape)

    def box(self, x: float, y: float, width: float, height: float, fill: str = METAL, colour: str = svg.INK) -> None:
        """`x` is its left edge and `y` its middle."""
        top, bottom = y - height / 2, y + height / 2
        self.line((x, top), (x + width, top), (x + width, bottom), (x, bottom), fill=fill, colour=colour)

    def circle(self, x: float, y: float, radius: float, fill: str = METAL, colour: str = svg.INK) -> None:
        centre = self._reserve(x, y, radius, radius)

        def shape(place: Place, scale: float) -> str:
            cx, cy = place(centre)
            return svg.element("circle", cx=cx, cy=cy, r=radius * scale, fill=fill, stroke=colour, stroke_width=1.2)

        self.drawing.shapes.append(shape)

    def words(self, x: float, y: float, words: str, colour: str = svg.INK, bold: bool = False) -> None:
        centre = self._reserve(x, y, svg.text_width(words) / 2, 7)

        def shape(place: Place, scale: float) -> str:
            (cx, cy), size = place(centre), svg.FONT_SIZE * min(max(scale, 0.85), 1.0)
            weight = 600 if bold else None
            return svg.text(cx, cy + 0.36 * size, words, "middle", colour, font_size=size, font_weight=weight)

        self.drawing.shapes.append(shape)

    def arrow(self, *points: Point, colour: str = svg.ACCENT) -> None:
        self.line(*points, colour=colour, width=1.4)
        (x0, y0), (x1, y1) = self.at(*points[-2]), self.at(*points[-1])
        tip = Pen(self.drawing, (x1, y1), math.degrees(math.atan2(y0 - y1, x1 - x0)))
        tip.line((1, 0), (-6, -3), (-6, 3), colour=colour, fill=colour)

    def callout(self, x: float, start: float, end: float, number: int) -> None:
        """A numbered balloon at y = `end`, with its leader from y = `start`."""
        if not self.drawing.numbered:
            return
        self.line((x, start), (x, end), colour=svg.MUTED, width=0.7)
        centre = self._reserve(x, end, 10, 10)
        self.drawing.shapes.append(lambda place, scale: balloon(*place(centre), number))

    def _reserve(self, x: float, y: float, half_width: float, half_height: float) -> Point:
        cx, cy = self.at(x, y)
        self.drawing.extent += [(cx - half_width, cy - half_height), (cx + half_width, cy + half_height)]
        return cx, cy


def balloon(x: float, y: float, number: int) -> str:
    ring = svg.element("circle", cx=x, cy=y, r=7.5, fill=svg.PAPER, stroke=svg.MUTED)
    return ring + svg.text(x, y + 3.4, str(number), "middle", svg.INK, font_size=9.5, font_weight=600)


def arc(x: float, y: float, x_radius: float, y_radius: float, start_deg: float, end_deg: float) -> list[Point]:
    """Points of an ellipse, anticlockwise from the x axis."""
    angles = (math.radians(start_deg + (end_deg - start_deg) * step / 16) for step in range(17))
    return [(x + x_radius * math.cos(angle), y - y_radius * math.sin(angle)) for angle in angles]
