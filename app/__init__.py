"""Drive Configurator: from a load and a motion to a checked drive train and its order codes."""

import os

from app import old_names

# The matrix products are small, so more threads only take cores from other requests. NumPy reads this as it loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
old_names.install()

__version__ = "1.2.0"
