import numpy as np

from crestline.arrays import Floats
from crestline_gui.plots.figure import Points

_CELLS = 110


def cloud(name: str, x: Floats, y: Floats, colour: str) -> Points:
    """One real point from each small cell, which keeps every outlier and still draws at once."""
    real = np.isfinite(x + y)
    x, y = x[real], y[real]
    across, up = (np.rint(_CELLS * (values - values.min()) / (np.ptp(values) or 1)) for values in (x, y))
    rows = np.unique(across * (_CELLS + 1) + up, return_index=True)[1]
    return Points(name, x[rows], y[rows], colour, 4, 0.45)
