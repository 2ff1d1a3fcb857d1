"""Laying out the sketch: the load, then the train towards the motor, and a numbered key."""

from collections.abc import Mapping

from markupsafe import Markup

from app.components.registry import BEARING, LOAD_VIEWS, METHOD_VIEWS, MOTOR, MOTOR_VIEW, STAGES, VIEWS
from app.limits import MAX_BEARINGS_PER_STAGE
from app.model import svg
from app.model.pen import Drawing, Pen, balloon
from app.model.views import CARRIAGE_X, CARRIAGE_Y, Mechanism, Node, View, other, shaft, word
from app.reports.display import amount
from app.reports.sketch import loads
from app.reports.sketch.bodies import bodies
from app.reports.sketch.captions import Caption, load_caption, node, nodes, number, part_caption
from app.sizing.places import node_at, places_in

MARGIN, KEY_LINE, MOST_HEIGHT, MOST_SCALE, NARROW = 8, 14, 270, 1.15, 190


def sketch(document: Node, labels: Mapping[str, str] | None = None, units: str = "metric") -> Markup:
    """The mechanism of an axis document, however incomplete.

    `labels` names parts by their path (`train.0`, `train.1.bearings.0`, `motor`), as `Sizing.components` does.
    """
    scene = _Scene(labels or {}, units)
    scene.draw(node(document))
    return _framed(scene.drawing, scene.key)


def picture(document: Node, title: str, units: str = "metric") -> Markup:
    """Load, train and motor alone, with no numbers and no key."""
    scene = _Scene({"motor": ""}, units)
    scene.drawing.numbered = False
    scene.draw(node(document))
    _, _, width, height = scene.drawing.bounds()
    return svg.image([scene.drawing.render(2, 2, 1)], width + 4, height + 4, title)


class _Scene:
    def __init__(self, labels: Mapping[str, str], units: str) -> None:
        self.labels, self.units = labels, units
        self.drawing = Drawing()
        self.key: list[Caption] = []
        self.document: Node = {}

    def draw(self, document: Node) -> None:
        self.document = document
        load, stages = node(document.get("load")), list(enumerate(nodes(document.get("train"))))
        kind, pen = word(load, "kind") or "linear", Pen(self.drawing)
        self._listed(load_caption(load, kind, self.units))
        if kind == "linear":
            first = STAGES.get(word(stages[0][1], "kind")) if stages else None
            mechanism = stages.pop(0)[1] if first and first.linear else {}
            pen = self._in_line(self._linear(pen, load, mechanism), "load", *["train.0"] * bool(mechanism))
            pen = self._bearings(pen, mechanism, "train.0", "input", "output")
        elif kind in LOAD_VIEWS and (picture := LOAD_VIEWS[kind].draw):
            picture(pen, 1)
        elif nodes(load.get("bodies")):
            bodies(pen, load, 1)
        else:
            loads.rotary(pen, bool(number(load, "unbalance_kgm")))
            pen.callout(-47, 40, 58, 1)
        for index, stage in stages:
            path, kind = f"train.{index}", word(stage, "kind")
            pen = self._bearings(shaft(pen, 12), stage, path, "output")
            pen = (VIEWS[kind].symbol if kind in STAGES else other)(pen, self._part(stage, kind, path))
            pen = self._bearings(self._in_line(pen, path), stage, path, "input")
        motor, label = node(document.get("motor")), self.labels.get("motor", "")
        brake = motor.get("brake") is True or "with brake" in label
        method = METHOD_VIEWS.get(word(motor, "method"))
        pen, start = shaft(pen, 12), len(self.drawing.extent)
        MOTOR_VIEW.draw(pen, self._part(motor, MOTOR.kind, "motor"), brake, bool(method and method.geared))
        self._supplies(pen, self.drawing.extent[start:])

    def _held(self, host: str) -> list[tuple[str, View]]:
        """The dependent parts to draw. Once the axis is checked, an automatic one that is not needed is left out."""
        return [
            (path, VIEWS[family.kind])
            for path, family in places_in(self.document).items()
            if path.rpartition(".")[0] == host
            and (path in self.labels if self.labels else node_at(self.document, path))
        ]

    def _dependent(self, path: str, view: View) -> int:
        return self._part(node_at(self.document, path), view.kind, path)

    def _on_mechanism(self, pen: Pen, host: str) -> None:
        for path, view in self._held(host):
            if view.on_host:
                view.on_host(pen, self._dependent(path, view))

    def _in_line(self, pen: Pen, *hosts: str) -> Pen:
        for path, view in (held for host in hosts for held in self._held(host)):
            if not view.on_host:
                pen = view.symbol(pen, self._dependent(path, view))
        return pen

    def _supplies(self, motor: Pen, outline: list[svg.Point]) -> None:
        """In a level row from the motor's back, joined by cables."""
        (x0, y0), (x1, y1) = motor.origin, motor.at(1, 0)
        pen = motor.moved(max((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0) for x, y in outline))
        if motor.angle_deg and self._held(""):
            bend = pen.moved(10).turned(0)
            Pen(self.drawing).line(pen.origin, bend.origin, bend.at(56, 0), colour=svg.MUTED, dash="2 3")
            pen = bend.moved(56)
        for path, view in self._held(""):
            pen.line((0, 0), (14, 0), colour=svg.MUTED, dash="2 3")
            pen = view.symbol(pen.moved(14), self._dependent(path, view))

    def _linear(self, level: Pen, load: Node, stage: Node) -> Pen:
        angle = max(-90.0, min(90.0, number(load, "incline_deg") or 0))
        pen, kind, mass = level.turned(angle), word(stage, "kind"), number(load, "mass_kg")
        mechanism = VIEWS[kind].mechanism(stage) if stage else Mechanism(loads.unchosen)
        wheel, guide_y = mechanism.wheel, -8 if mechanism.rope else loads.GUIDE_Y
        if not (mechanism.rope and abs(angle) == 90):
            loads.guide(pen, guide_y, -28 if wheel else 0)
        if 0 < abs(angle) < 90:
            loads.incline(pen, amount(angle, "°", self.units), guide_y)
        end = shaft(level, 24) if wheel else pen
        mechanism.draw(pen)
        loads.carriage(pen, "m" if mass is None else amount(mass, "kg", self.units))
        pen.moved(CARRIAGE_X - 29, CARRIAGE_Y - 4).turned(angle - 90).callout(0, 0, 20, 1)
        self._on_mechanism(pen, "load")
        listed = self._part(stage, kind, "train.0") if stage else self._listed(Caption("Mechanism", "to be chosen"))
        if mechanism.numbered_at_shaft:
            level.callout(0, *((-21, -44) if angle > 45 else (18, 44)), listed)
        else:
            pen.callout(-70, 14 if wheel else 5, 46, listed)
        if stage:
            self._on_mechanism(pen, "train.0")
        if weight := number(load, "counterweight_kg"):
            loads.counterweight(pen, self._listed(Caption("Counterweight", amount(weight, "kg", self.units))))
        return mechanism.side_drive(shaft(end, 8), listed) if mechanism.side_drive else end

    def _bearings(self, pen: Pen, stage: Node, path: str, *shafts: str) -> Pen:
        for index, bearing in enumerate(nodes(stage.get("bearings"), MAX_BEARINGS_PER_STAGE)):
            if (word(bearing, "shaft") or "input") in shafts:
                pen = VIEWS[BEARING.kind].symbol(pen, self._part(bearing, BEARING.kind, f"{path}.bearings.{index}"))
        return pen

    def _part(self, part: Node, kind: str, path: str) -> int:
        return self._listed(part_caption(part, kind, self.labels.get(path), self.units))

    def _listed(self, caption: Caption) -> int:
        self.key.append(caption)
        return len(self.key)


def _framed(drawing: Drawing, key: list[Caption]) -> Markup:
    """The key stands beside a tall drawing and under a wide one."""
    _, _, width, height = drawing.bounds()
    scale = min(MOST_SCALE, (svg.WIDTH - 2 * MARGIN) / width, MOST_HEIGHT / height)
    width, height = width * scale, height * scale
    if width < NARROW:
        rows, bottom = _key(key, width + 4 * MARGIN, 3 * MARGIN, stacked=True)
        picture, bottom = drawing.render(MARGIN, MARGIN, scale), max(bottom, height + 2 * MARGIN)
    else:
        rows, bottom = _key(key, MARGIN, height + 3.5 * MARGIN, stacked=False)
        picture = drawing.render((svg.WIDTH - width) / 2, MARGIN, scale)
    spoken = "; ".join(f"{caption.title} {caption.detail}".strip() for caption in key)
    return svg.image([picture, *rows], svg.WIDTH, bottom, f"Sketch of the axis: {spoken}")


def _key(key: list[Caption], left: float, y: float, stacked: bool) -> tuple[list[str], float]:
    rows = []
    indent = 0 if stacked else max(svg.text_width(caption.title, 12.5) for caption in key) + 10
    x = left + 22 + indent
    for index, caption in enumerate(key, 1):
        rows += [
            balloon(left + 8.0, y, index),
            svg.text(left + 22, y + 4, caption.title, fill=svg.INK, font_weight=600),
        ]
        lines = _wrapped(caption.detail, svg.WIDTH - x)
        rows += [svg.text(x, y + 4 + KEY_LINE * row, line) for row, line in enumerate(lines, stacked)]
        y += KEY_LINE * max(len(lines) + stacked, 1) + (9 if stacked else 4)
    return rows, y - 6


def _wrapped(words: str, width: float, most_lines: int = 3) -> list[str]:
    lines: list[str] = []
    for piece in words.split():
        if lines and (len(lines) == most_lines or svg.text_width(f"{lines[-1]} {piece}") <= width):
            lines[-1] += f" {piece}"
        else:
            lines.append(piece)
    return [svg.shortened(line, width) for line in lines]
