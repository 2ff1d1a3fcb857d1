"""The inertia of a common solid, and the bodies that a rotary load is made of."""

import cmath
import math
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from app.errors import InputError
from app.mechanics import inertia
from app.mechanics.constants import STEEL_DENSITY
from app.model.family import Calculation, Calculator
from app.model.fields import Record, field, number, text
from app.model.parts import PartSource
from app.model.results import Reading

# Usual values in kg/m³; alloys and grades differ by a few per cent.
DENSITIES = {
    "steel": STEEL_DENSITY,
    "stainless_steel": 7900.0,
    "cast_iron": 7200.0,
    "aluminium": 2700.0,
    "brass": 8500.0,
    "bronze": 8800.0,
    "copper": 8960.0,
    "titanium": 4500.0,
    "pom": 1410.0,
    "polyamide": 1140.0,
}
# Each shape's label, solid, dimensions and J / m as it is shown.
SHAPES: dict[str, tuple[str, Callable[..., inertia.Solid], tuple[str, ...], str]] = {
    "cylinder": ("Cylinder, disc or tube", inertia.cylinder, ("diameter", "length", "bore"), "(D² + d²) / 8"),
    "rod": ("Rod or tube, turning crosswise", inertia.rod, ("diameter", "length", "bore"), "(D² + d²) / 16 + L² / 12"),
    "block": ("Block or plate", inertia.block, ("width", "depth", "length"), "(a² + b²) / 12"),
    "sphere": ("Sphere", inertia.sphere, ("diameter", "bore"), "(D⁵ − d⁵) / (10·(D³ − d³))"),
    "cone": ("Cone", inertia.cone, ("diameter", "length"), "3·D² / 40"),
    "point": ("Point mass", lambda: inertia.POINT, (), "0"),
}
Shape = Literal["cylinder", "rod", "block", "sphere", "cone", "point"]
_SHAPE_LABELS = {name: shape[0] for name, shape in SHAPES.items()}
_MATERIALS = {name: name.replace("_", " ").capitalize() for name in DENSITIES} | {"pom": "POM"}


class InertiaQuestion(Record):
    shape: Shape = field("Shape", default="cylinder", labels=_SHAPE_LABELS)
    diameter_mm: float | None = number("Diameter D", "mm", 1e-3, 1e5, help="Of a round shape")
    bore_mm: float = number("Inner diameter d", "mm", 0, 1e5, default=0.0, help="Of a tube or hollow sphere")
    length_mm: float | None = number("Length L", "mm", 1e-3, 1e5, help="Along the axis; a rod's lies across it")
    width_mm: float | None = number("Width a", "mm", 1e-3, 1e5, help="Of a block, across the axis")
    depth_mm: float | None = number("Depth b", "mm", 1e-3, 1e5, help="Of a block, across the axis")
    material: Literal[
        "steel",
        "stainless_steel",
        "cast_iron",
        "aluminium",
        "brass",
        "bronze",
        "copper",
        "titanium",
        "pom",
        "polyamide",
    ] = field("Material", default="steel", labels=_MATERIALS)
    density_kg_m3: float | None = number("Own density", "kg/m³", 0.1, 3e4, help="Replaces the material's")
    mass_kg: float | None = number("Own mass", "kg", 1e-9, 1e7, help="Of one piece; replaces the density")
    offset_mm: float = number("Offset e", "mm", 0, 1e5, default=0.0, help="From the axis to the centre of mass")
    count: int = number("Pieces", "", 1, 10_000, default=1, advanced=True)


def _solid(question: InertiaQuestion) -> inertia.Solid:
    _, make, dimensions, _ = SHAPES[question.shape]
    sizes = {name: getattr(question, f"{name}_mm") for name in dimensions}
    for name, size in sizes.items():
        # With the mass given, a length along the axis changes nothing.
        if size is None and not (name == "length" and question.mass_kg and question.shape != "rod"):
            raise InputError(f"{name}_mm", f"is required for a {question.shape}")
    if question.bore_mm and "bore" not in sizes:
        raise InputError("bore_mm", f"does not apply to a {question.shape}")
    if "bore" in sizes and sizes["bore"] > sizes["diameter"] * (1 - 1e-9):
        raise InputError("bore_mm", "must be less than diameter_mm")
    return make(**{name: (size or 0) / 1000 for name, size in sizes.items()})


def _mass(question: InertiaQuestion) -> float:
    """Of all its pieces."""
    if question.shape == "point" and question.mass_kg is None:
        raise InputError("mass_kg", "is required for a point mass")
    density = question.density_kg_m3 or DENSITIES[question.material]
    return question.count * (question.mass_kg or density * _solid(question).volume)


@lru_cache(maxsize=256)
def _mean_direction(pitch: float, count: int) -> complex:
    return complex(np.exp(1j * pitch * np.arange(count)).mean())


class Body(InertiaQuestion):
    """A solid or a plain mass that turns with a rotary load."""

    shape: Shape = field("Shape", default="point", labels=_SHAPE_LABELS)
    offset_mm: float = number("Radius e", "mm", 0, 1e5, default=0.0, help="From the axis to the centre of mass")
    count: int = number("Pieces", "", 1, 10_000, default=1, help="Evenly spaced round the axis")
    name: str | None = text("Name", 60)
    angle_deg: float = number(
        "Angle", "°", -360, 360, default=0.0, help="Of the first piece, in the positive direction"
    )
    pitch_deg: float | None = number("Angle between pieces", "°", 0, 360, help="0 puts them all in one place")
    height_mm: float = number(
        "Height or overhang", "mm", -1e5, 1e5, default=0.0, help="From mid-shaft, or from the table's own bearing"
    )

    @model_validator(mode="after")
    def _is_solid(self) -> Self:
        for name in ("diameter_mm", "length_mm", "width_mm", "depth_mm"):
            if self.shape == "point" and getattr(self, name):
                raise InputError(name, "does not apply to a point mass: choose a shape")
        _solid(self), _mass(self)
        return self

    @property
    def total_mass(self) -> float:
        return _mass(self)

    @property
    def inertia(self) -> float:
        return _solid(self).inertia(self.total_mass, self.offset_mm / 1000)

    @property
    def centre(self) -> complex:
        """Of all its pieces, across the shaft, in metres."""
        pitch = math.tau / self.count if self.pitch_deg is None else math.radians(self.pitch_deg)
        mean = _mean_direction(pitch, self.count)
        return cmath.rect(self.offset_mm / 1000, math.radians(self.angle_deg)) * mean if abs(mean) > 1e-9 else 0j


def _run(question: InertiaQuestion, catalog: PartSource) -> Calculation:
    mass, solid, density = _mass(question), _solid(question), question.density_kg_m3 or DENSITIES[question.material]
    total = solid.inertia(mass, question.offset_mm / 1000)
    found = [
        Reading("inertia_kgm2", "Inertia", total, "kg·m²"),
        Reading("centre_inertia_kgm2", "Inertia without the offset", solid.inertia(mass), "kg·m²"),
        Reading("mass_kg", "Mass", mass, "kg"),
        Reading("gyration_radius_mm", "Radius of gyration", 1000 * (total / mass) ** 0.5, "mm"),
    ]
    notes = [f"J = m·({SHAPES[question.shape][3]} + e²)"]
    if question.mass_kg is None:
        notes.append(f"The density is taken as {density:g} kg/m³.")
    return Calculation(found, notes=notes)


CALCULATOR = Calculator(
    "inertia",
    "Inertia",
    "The inertia of a disc, tube, rod, block, sphere, cone or point mass, on or off the axis.",
    InertiaQuestion,
    _run,
    {"shape": "cylinder", "diameter_mm": 200, "length_mm": 20, "material": "aluminium"},
)
