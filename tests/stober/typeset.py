"""Selection tables with made-up figures, typeset as PDFs in layouts that a catalog might have."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import groupby

import typst

# Gear type, its rated torque and its mass; motor, its stall torque and its inertia in kg·cm².
TYPES = (("C102", 120, 11), ("C202", 230, 17), ("C402", 550, 34), ("C613", 1450, 68))
MOTORS = (("EZ401U", 3.0, 1.1), ("EZ502U", 8.0, 5.4), ("EZ703U", 21.0, 22.0))
RATIOS = (("0059", Fraction(1235, 209)), ("0140", Fraction(14)), ("0280", Fraction(480, 17)))


@dataclass(frozen=True)
class Row:
    type: str
    code: str
    motor: str
    n1: int
    ratio: Fraction
    rated: int
    stall: int
    service: float
    peak: int
    inertia: float
    mass: int
    n2: float | None = None  # where it is misprinted
    blank: int | None = None  # the place of a cell that is left empty

    @property
    def name(self):
        return f"{self.type}_{self.code} {self.motor} ({self.n1} rpm)"

    def figures(self, vertical=True):
        return {
            "row_speed_rpm": self.n1,
            "row_torque_nm": self.rated,
            "row_stall_torque_nm": self.stall,
            "row_thermal_factor": 2.5,
            "row_service_factor": self.service,
            "peak_torque_nm": self.peak,
            "emergency_torque_nm": 2 * self.peak,
            "ratio": float(self.ratio),
            "rated_input_speed_rpm": 4000,
            "row_vertical_speed_rpm": 3500 if vertical else None,
            "max_input_speed_rpm": 6500,
            "row_inertia_kgm2": self.inertia / 1e4,
            "backlash_arcmin": 14,
            "stiffness_nm_arcmin": 8.3,
            "mass_kg": self.mass,
        }


def made_up(types=TYPES, motors=MOTORS, ratios=RATIOS, speeds=(3000, 4500)):
    rows = []
    for name, rating, mass in types:
        for n1 in speeds:
            for code, ratio in ratios:
                for motor, torque, inertia in motors:
                    stall = round(torque * ratio * 0.97)
                    rated, peak = round(0.85 * stall), min(3 * stall, round(1.2 * rating))
                    if 0.8 < (service := round(rating / rated, 1)) < 15:
                        own = rated, stall, service, peak, inertia, mass + round(torque)
                        rows.append(Row(name, code, motor, n1, ratio, *own))
    return rows


ROWS = made_up()
WORDS = {
    "en": ("C helical geared motors", "Selection tables", "Type", "exact", "rpm"),
    "de": ("Stirnradgetriebemotoren C", "Auswahltabellen", "Typ", "exakt", "min#super[-1]"),
    "fr": ("Motoréducteurs coaxiaux C", "Tableaux de sélection", "Type", "exact", "tr/min"),
}


@dataclass(frozen=True)
class Layout:
    language: str = "en"
    decimal: str = "."
    thousands: str = ""
    vertical: bool = True  # whether there is a second n1maxDB column
    named: str = "{type}_{code} {motor}"
    font: str = "Libertinus Serif"
    size: float = 7
    page: str = 'paper: "a4"'
    table: str = "stroke: 0.3pt, inset: 3pt, align: right"
    groups: bool = True
    marks: bool = False  # footnote marks on M2acc
    beside: bool = False  # the page has two columns
    turned: int = 0
    by_column: bool = False  # the text is drawn column by column, and from the bottom up

    def number(self, value, digits=0):
        text = f"{value:,.{int(digits)}f}"
        return text.translate(str.maketrans({",": self.thousands, ".": self.decimal}))

    def cells(self, row):
        n, ratio, n2 = self.number, float(row.ratio), row.n2 or row.n1 / float(row.ratio)
        cells = [
            *(n(n2, n2 < 10), n(row.rated), n(row.stall), n(2.5, 1), n(row.service, 1)),
            self.named.format(type=row.type, code=row.code, motor=row.motor),
            *(n(row.peak), n(2 * row.peak), n(ratio, 3 - (ratio >= 10) - (ratio >= 100))),
            f"{row.ratio.numerator}/{row.ratio.denominator}",
            *(n(4000), *[n(3500)] * self.vertical, n(6500), n(row.inertia, 1), n(14), n(8.3, 1), n(row.mass)),
        ]
        return ["" if place == row.blank else cell for place, cell in enumerate(cells)]

    def heading(self, rows):
        speed, most = self.number(rows[0].n1), self.number(max(row.peak for row in rows))
        unit = WORDS[self.language][4]
        return f"[*{rows[0].type[:-2]} (n#sub[1N] = {speed} {unit}, M#sub[2acc,max] = {most} Nm)*]"

    def _header(self):
        _, _, kind, exact, rpm = WORDS[self.language]
        speeds = [r"n#sub[1maxDB] \ EL1,2,3,4", r"n#sub[1maxDB] \ EL5,6"] if self.vertical else ["n#sub[1maxDB]"]
        names = ["n#sub[2N]", "M#sub[2N]", "M#sub[2,0]", "a#sub[th]", "S", kind, "M#sub[2acc]", "M#sub[2NOT]", "i"]
        names += [f"i#sub[{exact}]", *speeds, "n#sub[1maxZB]", "J#sub[1]", "Δφ#sub[2]", "C#sub[2]", "m"]
        units = [rpm, "Nm", "Nm", "", "", "", "Nm", "Nm", "", "", *[rpm] * (len(speeds) + 1)]
        units += [r"10#super[-4] \ kgm#super[2]", "arcmin", r"Nm/ \ arcmin", "kg"]
        return [f"[{name}]" for name in names] + [rf"[\[{unit}\]]" if unit else "[]" for unit in units]

    def _cells(self, row):
        cells = ['"{}"'.format(cell.replace("\n", r"\n")) for cell in self.cells(row)]
        if self.marks:
            cells[6] = f"[#{cells[6]}#super(typographic: {str(row.n1 == 3000).lower()})[1]]"
        return cells

    def _groups(self, rows):
        return [list(group) for _, group in groupby(rows, lambda row: (row.type[:-2], row.n1))]

    def _placed(self, rows):
        lines = [line for group in self._groups(rows) for line in ([self.heading(group)], *map(self._cells, group))]
        cells = sorted((x, -y, cell) for y, line in enumerate(lines) for x, cell in enumerate(line))
        return "\n".join(f"#place(dx: {x * 27 + 55 * (x > 5)}pt, dy: {-y * 9}pt, {cell})" for x, y, cell in cells)

    def tables(self, rows):
        if self.by_column:
            return self._placed(rows)
        cells, count = [], 16 + self.vertical
        for group in self._groups(rows):
            cells += [f"table.cell(colspan: {count}, align: left, {self.heading(group)})"] * self.groups
            cells += [cell for row in group for cell in self._cells(row)]
        table = f"table(columns: {count}, {self.table}, table.header({', '.join(self._header())}), {', '.join(cells)})"
        return f"#rotate({self.turned}deg, reflow: true, {table})" if self.turned else f"#{table}"

    def source(self, *chapters):
        """A chapter is a list of rows, or text. Each starts a page."""
        title, section, *_ = WORDS[self.language]
        head = f'header: [7 {title} #h(1fr) 7.2 {section}], numbering: "1", columns: {1 + self.beside}'
        note = "\n\n#super[1] 20 % less above 40 °C" * self.marks
        parts = (one if isinstance(one, str) else self.tables(one) + note for one in chapters)
        style = f'#set page(margin: 12mm, {head}, {self.page})\n#set text(font: "{self.font}", size: {self.size}pt)\n'
        return style + "\n#pagebreak()\n".join(parts)

    def pdf(self, *chapters):
        return compiled(self.source(*(chapters or (ROWS,))))

    def text(self, rows, between=" "):
        lines = []
        for group in self._groups(rows):
            lines += [f"{group[0].type[:-2]} (n1N = {self.number(group[0].n1)} rpm)"] * self.groups
            lines += [between.join(self.cells(row)) for row in group]
        return "\n".join(lines)


@cache
def compiled(source):
    return typst.compile(source.encode(), ignore_system_fonts=True)


def of_series(series, rows=ROWS):
    return [replace(row, type=series + row.type[1:]) for row in rows]
