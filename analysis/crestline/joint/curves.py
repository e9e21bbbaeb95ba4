"""Curves of equal joint exceedance (Alcock 1984, figure 13). A table of None stands for full dependence."""

import numpy as np

from crestline.arrays import Floats
from crestline.joint.grid import GRID, JointProbabilities
from crestline.joint.margins import Margins


def heights_with_m(
    margins: Margins, probabilities: JointProbabilities | None, period_years: float, level_years: Floats
) -> Floats:
    """The height that is passed once in the period together with each level; NaN for a level that is rarer."""
    height_years = np.full(len(level_years), period_years)
    if probabilities:
        log_edges, log_both = _log_intervals(margins, probabilities)
        log_rows = np.array([np.interp(np.log(level_years), log_edges, column) for column in log_both.T]).T
        height_years = np.exp([np.interp(np.log(period_years) - 1e-9, row, log_edges) for row in log_rows])
    return np.where(level_years <= period_years, margins.height_m(height_years), np.nan)


def exceedance_curve(
    margins: Margins, probabilities: JointProbabilities | None, period_years: float
) -> tuple[Floats, Floats]:
    """Levels and heights that are passed together once in the period."""
    # Closer towards the rarest level, where a curve for dependent variables turns sharply down.
    spread = np.linspace(1, 0, 70) ** 2 * np.log(margins.per_year * period_years)
    level_years = period_years * np.exp(-spread)
    heights_m = heights_with_m(margins, probabilities, period_years, level_years)
    return margins.level_m(np.r_[level_years, period_years]), np.r_[heights_m, 0]


def periods_with_waves_years(
    margins: Margins, probabilities: JointProbabilities | None, level_years: Floats, height_years: float
) -> Floats:
    """How seldom each level is passed together with waves of that return period (Alcock 1984, figure 7)."""
    if not probabilities:
        return np.maximum(level_years, height_years)
    log_edges, log_both = _log_intervals(margins, probabilities)
    log_column = [np.interp(np.log(height_years), log_edges, row) for row in log_both]
    return np.asarray(np.exp(np.interp(np.log(level_years), log_edges, log_column)))


def _log_intervals(margins: Margins, probabilities: JointProbabilities) -> tuple[Floats, Floats]:
    """Of each edge of the grid alone, and of each pair of edges together."""
    both = np.maximum(probabilities.both_passed, 1e-100)
    return np.log(margins.intervals_years(GRID.above)), np.log(margins.intervals_years(both))
