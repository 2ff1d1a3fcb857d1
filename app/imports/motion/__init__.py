"""A file of time with position or speed becomes a `table` segment."""

from app.imports.motion.choices import Choices, Question
from app.imports.motion.importer import MotionImport, import_motion, interpret, read_layout
from app.imports.motion.layouts import Layout
from app.imports.motion.repairs import Repair

__all__ = ["Choices", "Layout", "MotionImport", "Question", "Repair", "import_motion", "interpret", "read_layout"]
