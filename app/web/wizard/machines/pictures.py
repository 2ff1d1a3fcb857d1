"""The machines' pictures."""

import math

from app.model import svg
from app.model.pen import METAL, TINT, WARM, Pen, arc
from app.web.wizard.machines.board import Board

_TIMING = "job.move_time_s job.per_minute job.speed_m_s"


def _ground(pen: Pen, left: float, right: float, y: float, side: int = 1) -> None:
    pen.line((left, y), (right, y), colour=svg.MUTED)
    pen.strokes(((x, y), (x - 6, y + 6 * side)) for x in range(int(left) + 6, int(right) + 1, 8))


def _load(pen: Pen, x: float, y: float, width: float, height: float) -> None:
    pen.box(x, y, width, height, TINT, svg.ACCENT)


def _ghost(pen: Pen, x: float, y: float, width: float, height: float) -> None:
    top, bottom = y - height / 2, y + height / 2
    pen.line((x, top), (x + width, top), (x + width, bottom), (x, bottom), (x, top), colour=svg.ACCENT, dash="4 4")


def _ellipse(x: float, y: float, x_radius: float, y_radius: float) -> list[svg.Point]:
    return [*arc(x, y, x_radius, y_radius, 0, 180), *arc(x, y, x_radius, y_radius, 180, 360)]


def _bar(pen: Pen, start: svg.Point, end: svg.Point, width: float, fill: str = METAL) -> None:
    angle = math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))
    along, length, half = pen.moved(*start).turned(angle), math.dist(start, end), width / 2
    along.line(*arc(0, 0, half, half, 90, 270), *arc(length, 0, half, half, -90, 90), fill=fill)
    for x in (0, length):
        along.circle(x, 0, 2, svg.INK)


def _carriage(pen: Pen, length: float) -> None:
    _ground(pen, 0, length, 8)
    pen.box(0, 4, length, 8)
    for x in (20, 56):
        pen.box(x, -1, 16, 12, svg.PAPER)
    _load(pen, 14, -29, 64, 44)
    _ghost(pen, length - 78, -29, 64, 44)
    pen.arrow((88, -29), (length - 90, -29))


def horizontal(board: Board) -> None:
    pen = board.pen.turned(board.number("load.incline_deg", -25, 25))
    _carriage(pen, 230)
    board.label("load.mass_kg", (-22, -40), "left", (-16, -38), (30, -30), pen=pen)
    board.label("job.guide load.friction_coefficient", (50, 56), "middle", (50, 26), (60, 4), pen=pen)
    board.dimension("job.stroke_mm", (115, -84), "middle", (46, -64), (184, -64), pen=pen)
    board.label(f"{_TIMING} job.pause_s", (190, 56), "middle", pen=pen)
    if board.number("job.force_n", 0, 1):
        board.arrow("job.force_n", (262, -30), "right", (256, -29), (222, -29), pen=pen)
    if board.number("job.payload_kg", 0, 1):
        pen.box(16, -58, 24, 14, WARM, svg.SECOND)
        board.label("job.payload_kg", (-4, -76), "left", (2, -70), (22, -60), pen=pen)


def lift(board: Board) -> None:
    pen = board.pen
    _carriage(pen.turned(90), 200)
    _ground(pen, -70, 40, 0)
    board.label("load.mass_kg", (-84, -30), "left", (-80, -32), (-40, -40))
    board.dimension("job.stroke_mm", (-74, -112), "left", (-64, -46), (-64, -154))
    board.label(f"{_TIMING} job.pause_s", (-74, -172), "left")
    board.label("job.guide load.friction_force_n", (40, -40), "right", (36, -50), (6, -62))
    if board.notes:
        pen.box(-44, -85, 22, 14, WARM, svg.SECOND)
        board.label("job.payload_kg", (-84, -72), "left", (-80, -74), (-36, -85))
        pen.line((-12, -78), *arc(8, -212, 20, 20, 180, 0), (28, -156), colour=svg.SECOND, width=0.9)
        pen.circle(8, -212, 18, svg.PAPER, svg.SECOND)
        pen.box(19, -142, 18, 28, WARM, svg.SECOND)
        board.label("load.counterweight_kg", (46, -142), "right")


def press(board: Board) -> None:
    pen = board.pen
    frame = (-50, 0), (-50, -24), (44, -24), (44, -158), (-36, -158), (-36, -186), (76, -186), (76, 0)
    pen.line(*frame, fill=METAL)
    _ground(pen, -62, 88, 0)
    pen.box(-8, -144, 10, 28, svg.PAPER)
    _load(pen, -28, -116, 50, 32)
    pen.line((-12, -100), (6, -100), (3, -86), (-9, -86), fill=TINT, colour=svg.ACCENT)
    pen.box(-20, -35, 34, 22, WARM, svg.SECOND)
    pen.arrow((-3, -80), (-3, -52))
    board.label("load.mass_kg", (-66, -142), "left", (-62, -138), (-20, -120))
    board.dimension("job.stroke_mm", (-68, -88), "left", (-58, -86), (-58, -28))
    board.dimension("job.press_stroke_mm", (-68, -40), "left", (-32, -46), (-32, -28))
    board.arrow("job.force_n", (90, -40), "right", (26, -26), (26, -60))
    board.label("job.guide", (90, -176), "right", (86, -170), (44, -130))
    board.label(f"{_TIMING} job.press_time_s job.hold_time_s", (90, -106), "right")


def conveyor(board: Board) -> None:
    pen = board.pen.turned(board.number("load.incline_deg", -25, 25))
    for x in (0, 210):
        pen.circle(x, 0, 17)
        pen.circle(x, 0, 2, svg.INK)
    if board.values.get("job.bed") == "rollers":
        for x in range(36, 190, 23):
            pen.circle(x, -11, 6)
    else:
        pen.box(26, -14, 158, 6)
    loop = [*arc(210, 0, 19, 19, -90, 90), *arc(0, 0, 19, 19, 90, 270)]
    pen.line(*loop, loop[0], width=2)
    for x in (6, 80, 154):
        _load(pen, x, -37, 42, 34)
    pen.arrow((76, -68), (134, -68))
    board.label("load.mass_kg", (-16, -70), "middle", (0, -54), (20, -40), pen=pen)
    board.label("job.speed_m_s job.per_hour", (105, -90), "middle", pen=pen)
    board.dimension("job.spacing_mm", (214, -76), "right", (154, -62), (206, -62), pen=pen)
    board.dimension("train.0.diameter_mm", (252, 0), "right", (242, -19), (242, 19), pen=pen)
    board.label("train.0.belt_mass_kg", (-30, 22), "left", (-26, 18), (-16, 10), pen=pen)
    board.label("job.bed load.friction_coefficient", (70, 62), "middle", (70, 32), (80, -12), pen=pen)
    board.label("load.incline_deg job.run_time_h", (200, 62), "middle", pen=pen)


def hoist(board: Board) -> None:
    pen, reeved = board.pen, board.number("train.0.reeving", 1, 2) > 1
    _ground(pen, -60, 44, -38, -1)
    pen.line((-16, -38), (0, 0), (16, -38), fill=METAL)
    pen.circle(0, 0, 26)
    pen.circle(0, 0, 20, svg.PAPER)
    pen.circle(0, 0, 2, svg.INK)
    x = -36 if reeved else -26
    if reeved:
        pen.line((-26, 0), *arc(x, 72, 10, 10, 0, -180), (-46, -38), width=1.8)
        pen.circle(x, 72, 8, svg.PAPER)
    pen.line((x, 72 if reeved else 0), (x, 92), width=1.8)
    pen.line((x - 20, 104), (x, 92), (x + 20, 104))
    _load(pen, x - 30, 125, 60, 42)
    pen.arrow((x + 46, 120), (x + 46, 66))
    board.dimension("train.0.diameter_mm", (50, 0), "right", (40, -26), (40, 26))
    board.label("train.0.reeving", (-70, 30), "left", (-66, 32), (-26, 44))
    board.label("load.mass_kg", (x - 48, 124), "left", (x - 44, 124), (x - 14, 126))
    board.label(f"job.stroke_mm {_TIMING} job.pause_s", (x + 62, 96), "right")


def index_table(board: Board) -> None:
    pen, stations = board.pen, int(board.number("job.stations", 1, 16, 6))
    pen.box(-26, 48, 52, 44)
    _ground(pen, -50, 50, 70)
    pen.line(*arc(0, 0, 110, 40, 180, 360), *arc(0, 9, 110, 40, 360, 180), fill=TINT, colour=svg.ACCENT)
    pen.line(*_ellipse(0, 0, 110, 40), fill=TINT, colour=svg.ACCENT)
    pen.circle(0, 0, 2, svg.INK)
    angles = (math.tau * number / stations for number in range(stations))
    for y, x in sorted((27 * math.sin(angle), 82 * math.cos(angle)) for angle in angles):
        pen.box(x - 10, y - 7, 20, 16, WARM, svg.SECOND)
    pen.arrow(*arc(0, 12, 124, 54, 290, 340))
    board.dimension("job.plate_diameter_mm", (0, -78), "middle", (-110, -58), (110, -58))
    board.dimension("job.station_radius_mm", (128, 8), "right", (0, 0), (72, 0))
    board.label("job.stations job.station_mass_kg", (128, -48), "right", (124, -36), (86, -10))
    board.label("job.plate_mass_kg", (-120, 44), "left", (-116, 40), (-88, 24))
    board.label(f"{_TIMING} job.pause_s", (104, 80), "right")


def arm(board: Board) -> None:
    pen, swing = board.pen, board.number("job.swing_deg", 15, 330, 60) if board.notes else 55
    upright = board.values.get("job.plane") != "level"
    start = board.number("load.start_angle_deg", -360, 360, 90) - 90 if upright else 0
    if upright:
        pen.line((-22, 40), (-10, 0), (10, 0), (22, 40), fill=METAL)
        _ground(pen, -40, 40, 40)
    else:
        pen.circle(0, 0, 24)
    out, end = pen.turned(start), pen.turned(start + swing)
    end.line((0, 0), (116, 0), colour=svg.ACCENT, dash="4 4")
    _ghost(end, 116, 0, 26, 26)
    pen.arrow(*arc(0, 0, 70, 70, start + 10, start + swing - 4))
    _bar(out, (0, 0), (128, 0), 16, TINT)
    _load(out, 116, 0, 26, 26)
    out.box(142, 0, 18, 18, WARM, svg.SECOND)
    board.dimension("job.arm_length_mm", (92, 46), "middle", (0, 26), (129, 26), pen=out)
    board.label("job.arm_mass_kg", (-34, 8), "left", (-30, 6), out.at(34, 0))
    board.label("job.tool_mass_kg", (150, -46), "middle", (144, -30), (130, -6), pen=out)
    board.label("job.payload_kg", (190, 24), "middle", (176, 10), (154, 2), pen=out)
    board.label(f"job.swing_deg {_TIMING}", (-104, -50), "left")


def crank(board: Board) -> None:
    pen, pin = board.pen, (22.0, -38.0)
    pen.line(*_ellipse(0, 0, 44, 44), colour=svg.MUTED, width=0.8, dash="3 3")
    pen.arrow(*arc(0, 0, 54, 54, 170, 110))
    _ground(pen, 110, 230, 18)
    _load(pen, 132, 0, 56, 36)
    _bar(pen, (0, 0), pin, 18)
    _bar(pen, pin, (156, 0), 11)
    board.dimension("load.radius_mm", (-10, 62), "middle", (0, 0), (0, 44))
    board.dimension("load.rod_length_mm", (100, -62), "middle", (28, -56), (160, -19))
    board.label("load.mass_kg", (150, 52), "middle", (150, 36), (156, 10))
    board.arrow("load.press_force_n", (240, -30), "middle", (250, 0), (194, 0))
    board.dimension("load.press_stroke_mm", (256, 52), "middle", (192, 30), (228, 30))
    board.label(f"{_TIMING} job.pause_s", (-68, -20), "left")


def winder(board: Board) -> None:
    pen = board.pen
    share = board.number("job.core_diameter_mm", 1, 1e4, 90) / board.number("job.roll_diameter_mm", 1, 1e4, 300)
    pen.circle(0, 0, 60, TINT, svg.ACCENT)
    core = 60 * min(max(share, 0.15), 0.9)
    for step in (1, 2, 3):
        pen.line(*_ellipse(0, 0, *[core + (60 - core) * step / 4] * 2), colour=svg.ACCENT, width=0.5)
    pen.circle(0, 0, core)
    pen.line((0, -60), *arc(-110, -48, 12, 12, 90, 180), (-122, 40), colour=svg.ACCENT, width=1.8)
    pen.circle(-110, -48, 10)
    pen.arrow(*arc(0, 0, 70, 70, 75, 30))
    board.dimension("job.core_diameter_mm", (0, 84), "middle", (-core, 0), (core, 0))
    board.dimension("job.roll_diameter_mm", (92, -10), "right", (82, -60), (82, 60))
    board.label("job.roll_mass_kg", (92, 74), "right", (88, 70), (34, 34))
    board.arrow("job.tension_n", (-134, 40), "left", (-122, 40), (-122, 74))
    board.arrow("job.speed_m_s", (-60, -92), "middle", (-86, -72), (-36, -72))
    board.label("job.roll_time_min job.per_hour", (-134, -30), "left")


def gripper(board: Board) -> None:
    pen = board.pen
    pen.box(-14, -80, 28, 18)
    pen.box(-52, -58, 104, 28)
    _load(pen, -24, 44, 48, 52)
    for side in (-1, 1):
        jaw = (24, 58), (24, 22), (40, 22), (40, -4), (74, -4), (74, 14), (56, 22), (36, 58)
        pen.line(*((side * x, y) for x, y in jaw), fill=METAL)
        for x in (22, 42):
            _bar(pen, (side * x, -54), (side * (x + 25), 5), 9, svg.PAPER)
        pen.arrow((side * 84, 44), (side * 52, 44))
    board.dimension("load.part_width_mm", (0, 100), "middle", (-24, 80), (24, 80))
    board.dimension("load.link_length_mm", (86, -36), "right", (60, -58), (84, -2))
    board.label("load.mass_kg", (-70, 82), "left", (-66, 78), (-12, 60))
    board.label("load.jaw_surface load.part_surface", (92, 72), "right", (88, 66), (25, 52))
    board.arrow("load.acceleration_m_s2", (-84, -62), "left", (-74, -40), (-74, -86))
    board.label("load.hold_time_s job.per_minute", (-96, 4), "left")


def something_else(board: Board) -> None:
    pen = board.pen
    _ground(pen, -10, 200, 34)
    _ghost(pen, 0, 0, 64, 64)
    pen.line(*arc(32, -8, 11, 11, 170, -60), (32, 8), colour=svg.ACCENT, width=2.4)
    pen.circle(32, 17, 1.5, svg.ACCENT, svg.ACCENT)
    pen.line((64, 0), (130, 0), width=3)
    pen.box(84, 0, 30, 44)
    _load(pen, 128, 0, 62, 48)
