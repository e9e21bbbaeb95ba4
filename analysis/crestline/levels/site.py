"""What the methods that combine tide and surge have in common."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from crestline import timebase
from crestline.errors import AnalysisError
from crestline.levels.tide_table import TideTable
from crestline.surge.events import surge_events
from crestline.surge.residuals import Residuals
from crestline.surge.sample import Sample, dated
from crestline.surge.skew import SEMIDIURNAL_H, Cycles, SkewSurges, extremal_index, skew_surges

_LEAST_H = 28 * 24


@dataclass(frozen=True, eq=False)
class Site:
    tide: TideTable
    residuals: Residuals
    hourly: Sample  # all the residuals, by band of the tide
    cycles: Cycles

    def __post_init__(self) -> None:
        if (observed_h := self.residuals.observed.observed_h) < _LEAST_H:
            raise AnalysisError(
                f"The record holds {timebase.duration(observed_h)} of levels, too short for extremes. "
                "Load at least four weeks, and preferably a year or more."
            )

    @property
    def years(self) -> float:
        return self.residuals.observed.observed_h / timebase.HOURS_PER_YEAR

    @property
    def effective_years(self) -> float:
        """The length of an even record that would be as sure: fewer, where some months are weighted up."""
        if (weights := self.residuals.month_weights) is None:
            return self.years
        return self.years / float(np.average(weights[self.residuals.months], weights=self.hourly.weights_h))

    @property
    def highest_tide_m(self) -> float:
        """About the mean."""
        return float(self.tide.prediction.high_waters.heights_m.max())

    @cached_property
    def at_high_water(self) -> Sample:
        rows, residuals = self.cycles.high_water, self.residuals
        sample = dated(residuals.observed.times[rows], residuals.values_m[rows], SEMIDIURNAL_H)
        return sample.evened(residuals.month_weights)

    @cached_property
    def skew(self) -> Sample:
        sample = dated(self._skew_surges.times, self._skew_surges.surges_m, SEMIDIURNAL_H)
        return sample.evened(self.residuals.month_weights)

    @cached_property
    def events(self) -> Sample:
        return surge_events(self.residuals)

    @cached_property
    def extremal_index(self) -> float:
        return extremal_index(np.add(self._skew_surges.tide_m, self._skew_surges.surges_m), self.years)

    @cached_property
    def _skew_surges(self) -> SkewSurges:
        return skew_surges(self.residuals, self.cycles)
