"""The loads on the worst block of each guide, with their working."""

from collections.abc import Callable, Sequence

import numpy as np

from app.components.guides.forces import ROLL, Blocks, Carriage, heaviest_kg, per_moment
from app.components.guides.layout import spacings
from app.components.guides.record import Guide
from app.mechanics.constants import Array
from app.mechanics.profile import Profile
from app.mechanics.quick import anywhere, distinct, without_nan
from app.model.figures import Figures
from app.model.formula import Formula, Term
from app.model.loads import LinearLoad

_EQUIVALENT = Formula("P_max = abs(F_r) + abs(F_t) + P_M", "Largest block load", "N")
_IN_STOP = Formula("P_stop = P_0 + m_P * a", "Largest block load in the stop", "N")
_MOMENTS = ("roll", "pitch", "yaw")
_FORCES = (
    ("F_y", "N", "Force across the rails", "Σ F_y"),
    ("F_z", "N", "Force into the rails", "Σ F_z"),
    ("M_r", "N·m", "Roll moment", "Σ F_y·z + F_z·y"),
    ("M_p", "N·m", "Pitch moment", "Σ F_x·(z − z_d) + F_z·x"),
    ("M_y", "N·m", "Yaw moment", "Σ F_y·x − F_x·(y − y_d)"),
)


def _exponent(guide: Guide) -> float:
    return 10 / 3 if guide.rolling_element == "roller" else 3.0


class BlockLoads:
    """The guides share one layout, that of their document, and differ in their blocks."""

    def __init__(self, figures: Figures, load: LinearLoad, profile: Profile) -> None:
        self.figures, self.carriage = figures, Carriage.of(figures.records[0], load, profile)
        along, across = spacings(figures, heaviest_kg(load, profile))
        self.along, self.across = Term("l_0", along, "mm", "Block spacing"), Term("l_1", across, "mm", "Rail spacing")
        self.exponent = Term("p", figures.map(_exponent), "", "Life exponent")
        rails, in_line = figures.rails, figures.blocks_per_rail
        self._unspaced = rails == 1, in_line == 1, in_line == 1
        own = [
            np.where(alone, figures.static_load_n / (rails * in_line * self._rating(name).value), 0)
            for name, alone in zip(_MOMENTS, self._unspaced, strict=True)
        ]
        levers = per_moment(across, rails, in_line), per_moment(along, in_line, rails)
        self._arrangements = np.stack([rails * in_line, *levers, *own, self.exponent.value], axis=-1)

    def _rating(self, moment: str) -> Term:
        return self.figures.term(f"static_{moment}_moment_nm", f"M_0{moment[0]}")

    def _each(self, work: Callable[[Blocks], Sequence[float]]) -> Array:
        """`work`'s values on the first axis. Most guides share their arrangement, which is worked out once."""
        rows = self._arrangements.reshape(-1, len(Blocks._fields))
        firsts = which = np.zeros(len(rows), np.intp)
        if len(rows) > 1:
            firsts, which = distinct(without_nan(rows, nan=-1).view(f"V{rows[0].nbytes}").ravel())
        found = np.array([work(Blocks(*rows[first])) for first in firsts])
        return found.T[:, which.reshape(self._arrangements.shape[:-1])]

    def _ratings(self, forces: Array) -> dict[str, Term]:
        """Those that turn a block's own moments into a load."""
        used = zip(_MOMENTS, self._unspaced, forces[ROLL:], strict=True)
        ratings = {name: self._rating(name) for name, alone, moment in used if anywhere(alone) and anywhere(moment)}
        return ratings and ratings | {"C_0": self.figures.term("static_load_n", "C_0")}

    def in_cycle(self) -> tuple[Term, Term]:
        """The mean load of the block that wears first, and the largest load on any."""
        forces, travel = self.carriage.cycle, self.carriage.travel

        def work(blocks: Blocks) -> list[float]:
            loads = blocks.loads(forces)
            worst = np.unravel_index(loads.argmax(), loads.shape)
            mean = (loads**blocks.exponent @ travel).max() ** (1 / blocks.exponent)
            return [mean, *(share[worst] for share in blocks.shares(forces)), *forces[:, worst[1]]]

        mean, radial, lateral, own, *worst = self._each(work)
        f_y, f_z, roll, pitch, yaw = (
            Term(symbol, value, unit, f"{label}, at the worst moment", how)
            for (symbol, unit, label, how), value in zip(_FORCES, worst, strict=True)
        )
        ratings, how = self._ratings(forces), "F_z / n ± M_r·y / Σy² ± M_p·x / Σx²"
        on_radial = {"F_z": f_z, "M_r": roll, "M_p": pitch, "l_0": self.along, "l_1": self.across}
        largest = _EQUIVALENT(
            F_r=Term("F_r", radial, "N", "Radial force on the block", how, inputs=on_radial),
            F_t=Term("F_t", lateral, "N", "Lateral force", "F_y / n ± M_y·x / Σx²", inputs={"F_y": f_y, "M_y": yaw}),
            P_M=Term("P_M", own, "N", "For moments that no spacing takes", "Σ C_0·|M| / (n·M_0)", inputs=ratings),
        )
        return Term("P_m", mean, "N", "Mean block load", "(Σ P^p·Δs / Σ Δs)^(1/p)", inputs=ratings), largest

    def in_stop(self, decel: Array) -> Term:
        """A stop may be in either direction, so its inertia force is taken to add to the worst steady load."""
        steady, per_accel = self.carriage.steady, self.carriage.per_accel
        at_rest, mass = self._each(lambda blocks: [blocks.loads(steady).max(), blocks.loads(per_accel).max()])
        ratings = self._ratings(np.hstack([steady, per_accel]))
        return _IN_STOP(
            P_0=Term("P_0", at_rest, "N", "Largest block load without acceleration", inputs=ratings),
            m_P=Term("m_P", mass, "kg", "Block load for each m/s²"),
            a=Term("a", decel, "m/s²", "Deceleration"),
        )
