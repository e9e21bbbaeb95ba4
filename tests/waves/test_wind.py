import numpy as np
import pandas as pd
import pytest
from pytest import approx

from crestline import AnalysisError, Study
from crestline.records.series import Series
from crestline.study import pipeline_of
from crestline.waves.climate import SeaStates
from crestline.waves.hindcast import Fetch, Wind, grown, hindcast
from crestline.waves.relations import extended, fit_to_wind
from crestline.waves.spread import measured_spread
from found import codes
from simulated import TYPED, markov_surge_m, times

HOURS = times(365 * 6)
WIND = Wind(Series(HOURS, 7 * np.exp(3.5 * markov_surge_m(len(HOURS), 7))), None)
MEAN_M = np.hypot(0.03 * WIND.over_last(6)[0] ** 1.6, 0.5)
HEIGHTS_M = np.random.default_rng(1).gamma((MEAN_M / 0.2) ** 2, 0.2**2 / MEAN_M)
FIRST_YEAR = Series(HOURS[:8760], HEIGHTS_M[:8760])


def test_a_gale_raises_its_sea_over_hours_and_only_from_the_sea():
    speeds, directions = np.r_[np.zeros(40), np.full(80, 20.0)], np.repeat([180.0, 0], [80, 40])
    heights_m = hindcast(
        Wind(Series(times(5), speeds), directions), (Fetch(90, 270, 50),), "jonswap"
    ).series.values_m
    after_two_hours_m = grown("jonswap", np.array(20.0), Fetch(0, 360, 50), 2)[0]
    assert heights_m[[39, 41, 45, 79, 119]] == approx([0, after_two_hours_m, 2.566, 2.566, 0], abs=1e-3)


def test_sectors_need_directions():
    with pytest.raises(AnalysisError, match="no directions"):
        hindcast(WIND, (Fetch(90, 270, 50),), "smb")


def test_hogben_and_millers_constants_are_recovered():
    constants = fit_to_wind(FIRST_YEAR, WIND, "hogben-miller").constants
    assert list(constants.values())[:4] == approx([0.03, 1.6, 0.5, 0.2], rel=0.06)


@pytest.mark.parametrize("relation", ["hogben-miller", "binnie"])
def test_one_year_of_waves_is_extended_to_the_climate_of_the_rest(relation):
    states = extended(SeaStates(FIRST_YEAR), WIND, fit_to_wind(FIRST_YEAR, WIND, relation), 1)
    shares = (0.5, 0.9, 0.999)
    assert states.series.values_m[:8760] == approx(FIRST_YEAR.values_m)
    assert np.quantile(states.series.values_m[8760:], shares) == approx(
        np.quantile(HEIGHTS_M[8760:], shares), rel=0.05
    )
    assert [(each.code, each.values) for each in states.cautions] == [
        ("waves-simulated-from-wind", {"duration": "5 years"})
    ]


@pytest.mark.parametrize(
    ("waves", "finding"),
    [
        (Series(HOURS[:240], HEIGHTS_M[:240]), "overlap for 10 days"),
        (Series(HOURS, HEIGHTS_M[::-1]), "hardly follow"),
    ],
)
def test_a_wind_that_cannot_extend_the_waves_is_refused(waves, finding):
    with pytest.raises(AnalysisError, match=finding):
        fit_to_wind(waves, WIND, "binnie")


def test_one_design_wind_meets_the_design_level():
    study = Study().revise(level_table=TYPED["level_table"], design_wind_m_s=20, fetch_km=50, crest_m=8)
    # The growth curve's 4.733 s is steeper than a sea can be, so the wall meets a steepness of 0.07.
    period_s = np.sqrt(2 * np.pi * 2.566 / (9.81 * 0.07))
    scale = period_s * np.sqrt(9.81 * 2.566)
    expected = 1000 * 9.81 * 2.566 * period_s * 9.39e-3 * np.exp(-21.6 * (8 - 4.59) / scale)
    result = study.revise(periods_years=[100]).overtopping()
    assert [each.discharge_l_s_m for each in result.discharges] == approx([expected] * 2, rel=0.005)
    assert "one-design-wind" in codes(result)


def test_return_winds_blow_along_the_worst_fetch_from_their_own_height():
    study = Study().revise(
        wind_table=[(1, 15), (100, 20 * 3 ** (1 / 7))],
        wind_height_m=30,
        fetch_sectors=[(0, 90, 10, None), (90, 180, 50, None), (180, 270, 400, None)],
        direction_factors=[(180, 270, 0.1)],
    )
    assert pipeline_of(study).waves.curve().value_m(100) == approx(2.566, abs=1e-3)


def test_sussex_waves_from_its_wind_are_near_those_of_its_buoy(data):
    study = Study().add(*data.glob("sussex/*waves*"), *data.glob("sussex/midas*"))
    channel = [(90, 200, 130, 40), (200, 250, 300, 50)]
    buoy, wind = (
        pipeline_of(study.revise(wave_source=each, fetch_sectors=channel)) for each in ("record", "hindcast")
    )
    assert wind.waves.curve().value_m(1) == approx(buoy.waves.curve().value_m(1), rel=0.3)


@pytest.mark.parametrize(("settings", "heights_m"), [({}, [4, 5, 10]), ({"wind_height_m": 20}, [20] * 3)])
def test_each_wind_comes_to_ten_metres_from_its_own_height(settings, heights_m):
    names = ["Wind speed 4m (m/s)", "Wind speed 5m (m/s)", "Wind speed (m/s)"]
    files = (pd.Series(12.0, HOURS[48 * n : 48 * n + 48], name=name) for n, name in enumerate(names))
    wind = pipeline_of(Study().add(*files).revise(**settings)).waves.wind()
    assert wind.series.values_m == approx(12 * (10 / np.repeat(heights_m, 48)) ** (1 / 7))


def test_missing_periods_do_not_narrow_their_spread():
    periods_s = 3.5 * np.sqrt(HEIGHTS_M) * np.random.default_rng(2).lognormal(0, 0.15, len(HOURS))
    partly_s = np.where(np.arange(len(HOURS)) < 8760, periods_s, np.nan)
    whole, partly = (
        measured_spread(SeaStates(Series(HOURS, HEIGHTS_M, each))) for each in (periods_s, partly_s)
    )
    assert partly.stretches[:, :4] == approx(whole.stretches[:, :4], abs=0.03)
