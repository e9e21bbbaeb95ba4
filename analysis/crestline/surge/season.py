"""How the variance of the residuals changes through the year."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline.caution import Caution, warning
from crestline.surge.coverage import LEAST_MONTH_H, month_listing
from crestline.surge.sample import Sample

GREATEST_FITTED_AMPLITUDE = 0.85  # so that summer keeps some variance
_LEAST_MONTHS = 10


@dataclass(frozen=True)
class Season:
    """Variance in proportion to 1 + amplitude cos(2 pi (t - peak)), with t in years from 1 January."""

    amplitude: float = 0.0
    peak: float = 0.0
    cautions: tuple[Caution, ...] = ()

    def variance_ratio(self, year_fractions: Floats) -> Floats:
        """Over the variance of the whole year (Middleton and Thompson 1986, eq. 38)."""
        return np.asarray(1 + self.amplitude * np.cos(2 * np.pi * (year_fractions - self.peak)))

    @property
    def monthly_factors(self) -> Floats:
        """What multiplies the surge in each month (Middleton and Thompson 1986, eq. 37)."""
        return np.sqrt(self.variance_ratio(timebase.MID_MONTHS))

    @property
    def peak_day(self) -> str:
        day = date(2001, 1, 1) + timedelta(int(self.peak % 1 * 365))
        return f"{day.day} {timebase.MONTH_NAMES[day.month - 1]}"


def monthly_variance_m2(sample: Sample) -> Floats:
    """January to December; NaN for a month with under ten days of data."""
    hours = np.bincount(sample.months, sample.weights_h, 12)
    squares = np.bincount(sample.months, sample.weights_h * sample.values_m**2, 12)
    return np.asarray(squares / np.where(hours >= LEAST_MONTH_H, hours, np.nan))


def fit_season(variance_m2: Floats) -> Season:
    present = np.isfinite(variance_m2)
    if present.sum() < _LEAST_MONTHS:
        absent = tuple(timebase.MONTH_NAMES[month] for month in np.flatnonzero(~present))
        caution = warning(
            "season-not-fitted",
            "The record has little or nothing in {listing}, so no season is fitted and those months are "
            "taken to be like others. If they are the stormy ones, every level is too low.",
            months=absent,
            listing=month_listing(~present),
        )
        return Season(cautions=(caution,))
    angles = 2 * np.pi * timebase.MID_MONTHS[present]
    design = np.column_stack([np.ones(len(angles)), np.cos(angles), np.sin(angles)])
    mean, cosine, sine = np.linalg.lstsq(design, variance_m2[present])[0]
    amplitude = min(float(np.hypot(cosine, sine) / mean), GREATEST_FITTED_AMPLITUDE)
    return Season(amplitude, float(np.arctan2(sine, cosine) / (2 * np.pi) % 1))
