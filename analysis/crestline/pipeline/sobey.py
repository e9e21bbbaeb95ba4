"""Sobey's analysis: one trend and nodal cycle for highs and lows, and distributions of what is left."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.longterm import sobey
from crestline.longterm.names import SobeyFamily
from crestline.pipeline import tabulated
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.maxima import MaximaStep, target_of
from crestline.settings import BasisSettings, LongRecordSettings


@dataclass(frozen=True, eq=False)
class SobeyStep:
    maxima: MaximaStep
    basis: BasisSettings
    settings: LongRecordSettings
    cache: Cache

    @property
    def sign(self) -> int:
        return self.maxima.sign

    @once
    def sides(self) -> tuple[Self, ...]:
        """The highs and, where the records have them, the lows."""
        return tuple(
            self if sign == self.sign else replace(self, maxima=self.maxima.side(sign))
            for sign in self.extremes()
        )

    @once
    def extremes(self) -> dict[int, sobey.Extremes]:
        """By the sign of the side, with the lows negated."""
        found = {1: self.maxima.side(1).finest()}
        with suppress(AnalysisError):
            found[-1] = self.maxima.side(-1).finest()
        return found

    @once
    def trend(self) -> sobey.Trend:
        extremes, zero_year = self.extremes(), self.maxima.tide.settings.base_year or sobey.USUAL_ZERO_YEAR
        return self.cache(sobey.fit_trend, extremes[1], extremes.get(-1), zero_year)

    @once
    def fits(self) -> sobey.Side:
        rules = self.settings
        arguments = (self.trend(), self.sign, rules.first_month, rules.least_coverage)
        net = self.cache(sobey.net_maxima, self.maxima.finest(), *arguments)
        given_m = rules.mhhw_m if self.sign > 0 else rules.mllw_m
        bound_m = (
            self._net_datum_m(sobey.BOUND_NAMES[self.sign])
            if given_m is None
            else self._at_time_zero_m(given_m)
        )
        return self.cache(sobey.fit_side, net, self.sign, bound_m, given_m is not None)

    def family(self) -> SobeyFamily:
        wanted = self.settings.sobey_high if self.sign > 0 else self.settings.sobey_low
        return self.fits().chosen(wanted, self.settings.sobey_criterion, target_of(self.basis))

    def curve(self) -> ReturnCurve:
        """For the base year, with the nodal cycle at its mean."""
        fits, rise_m = self.fits(), float(self.trend().rise_m(self.maxima.base_year() + 0.5))
        return self.cache(sobey.Side.curve, fits, self.family(), rise_m, target_of(self.basis))

    def net_curve(self, family: SobeyFamily) -> ReturnCurve:
        """Without the trend and the cycle, and the right way up."""
        curve = self.fits().candidates[family].curve(confidence_percent=self.basis.confidence_percent)
        return self.maxima.tide.upright(curve)

    def level_through_time_m(self, period_years: float, decimal_years: Floats) -> Floats:
        """The right way up (Sobey 2005, equations 9 and 12)."""
        net_m, _ = self.fits().candidates[self.family()].net_m(period_years)
        return np.asarray(self.sign * net_m + self.trend().shift_m(decimal_years))

    def _at_time_zero_m(self, typed_m: float) -> float:
        """A typed datum is the base year's. One that is given is time zero already."""
        if self.maxima.tide.settings.base_year:
            return typed_m
        return typed_m - float(self.trend().rise_m(self.maxima.base_year() + 0.5))

    def _net_datum_m(self, name: str) -> float | None:
        """A tidal datum at Sobey's time zero."""
        trend, tide = self.trend(), self.maxima.tide.side(1)
        if tide.records.has_levels():
            level_m = next(each.level_m for each in tide.datums() if each.name == name)
            return level_m - float(trend.rise_m(tide.base().last_year + 0.5))
        if not (monthly := tabulated.column(tide.records, "monthly_highest", f"{name.lower()}_m")):
            return None
        return float(np.mean(monthly.values_m - trend.rise_m(timebase.decimal_years(monthly.times))))
