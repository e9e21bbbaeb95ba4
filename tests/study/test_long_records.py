"""A long record is worked in pieces, and gives what it would whole."""

import numpy as np
from pytest import approx

from crestline import timebase
from crestline.records.series import Series
from crestline.surge import spectrum
from crestline.surge.observed import as_observed
from crestline.surge.residuals import Residuals
from crestline.surge.sample import dated
from crestline.tide.prediction import high_water_times, predict
from simulated import markov_surge_m, tide_model, times


def test_high_waters_are_neither_lost_nor_doubled_where_the_pieces_join():
    whole = predict(tide_model(), 1950, 45).high_waters.times
    assert timebase.seconds(high_water_times(tide_model(), 1950, 1994)) == approx(
        timebase.seconds(whole), abs=2
    )


def test_the_spectrum_is_that_of_the_plain_sums_over_every_pair():
    at = times(2000)
    is_held = np.random.default_rng(0).random(len(at)) > 0.1
    values_m = (markov_surge_m(len(at)) + np.random.default_rng(1).normal(0, 0.1, len(at))) * is_held
    sums = [[each[lag:] @ each[: len(at) - lag] for lag in range(360)] for each in (values_m, is_held * 1.0)]
    lags = np.arange(360)
    tapered = np.divide(*sums) * np.cos(np.pi / 2 * lags / 360) ** 2 * np.where(lags, 2, 1)
    kept_m = values_m[is_held]
    found = spectrum.find_spectrum(Residuals(Series(at[is_held], kept_m), 0 * kept_m, kept_m))
    power = np.cos(2 * np.pi * np.outer(found.frequencies_cph, lags)) @ tapered
    assert found.shares == approx(power / power.sum(), rel=1e-6)


def test_the_observed_distribution_is_exact_in_its_tail_and_within_a_ten_thousandth_below():
    at = times(20_000)
    values_m = np.random.default_rng(0).normal(size=len(at))
    observed, levels_m = as_observed(dated(at, values_m, 1.0)), np.linspace(-4, 4, 81)
    counted = np.array([(values_m > each).mean() for each in levels_m])
    assert len(observed.sorted_m[0]) < len(at) / 3
    assert observed.survival(levels_m)[0] == approx(counted, rel=1e-4)
    assert observed.survival(levels_m[50:])[0] == approx(counted[50:], rel=1e-9)
