"""What the user should know of the motion that came out: how it was smoothed, and what it may lack."""

import numpy as np

from app.imports.motion.repairs import Log
from app.mechanics.smoothing import LEAST_SAMPLES
from app.mechanics.traces import Trace
from app.model.table_segment import MOTIONS, Table

_UNITS = {"position_mm": "mm", "position_deg": "°", "speed_m_s": "m/s", "speed_rpm": "rpm"}


def add_cautions(table: Table, trace: Trace, log: Log) -> None:
    notes, peak = log.notes, np.abs(trace.profile.accel).max()
    if not trace.profile.direction.any():
        notes.append("The axis does not move in this trace.")
    elif "position" in table.motion and len(table.time_s) < LEAST_SAMPLES:
        notes.append("With so few positions, peaks of speed and acceleration between them are missed.")
    if table.smoothing_s:
        automatic = table.model_copy(update={"smoothing_s": None}).trace()
        if peak < 0.9 * (unflattened := np.abs(automatic.profile.accel).max()):
            notes.append(
                f"This smoothing lowers the peak acceleration by {100 - 100 * peak / unflattened:.0f} % against the "
                "automatic one. A drive sized on it may be too small."
            )
    elif trace.window:
        noise = f"{trace.noise / MOTIONS[table.motion]:.2g} {_UNITS[table.motion]}"
        notes.append(f"The whole trace is smoothed over {trace.window:.3g} s, for its noise of about {noise}.")
    if trace.short_peaks and log.places is not None:
        top, unit = max(trace.short_peaks, key=lambda short: short.kept), "m/s²" if table.linear else "rad/s²"
        outcome = f"It was kept at {top.kept:.3g} {unit}, where smoothing would have lowered it to {top.smoothed:.3g}"
        if top.kept <= top.smoothed:
            outcome = f"Smoothing has lowered it to {top.kept:.3g} {unit}"
        log.add(
            "kept",
            log.places[[short.index for short in trace.short_peaks]],
            "A short peak of acceleration stands out of the noise at",
            f". {outcome}. The true peak may be higher: the noise hides how short it is.",
        )
