"""No flood, and no part of the rise, drops out of a direct fit unnoticed."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from crestline import Study
from crestline.extremes import maxima, months
from crestline.records.series import Series
from crestline.study import pipeline_of
from found import codes

GUMBEL = {"maxima_distribution": "gumbel", "periods_years": [100]}


def level_m(study):
    return study.extremes().levels[0].level_m


def by_scipy_m(values_m):
    return stats.gumbel_r.isf(0.01, *stats.gumbel_r.fit(values_m))


def highest(study, by):
    series = pipeline_of(study).screening.levels()
    levels = pd.Series(series.values_m, pd.DatetimeIndex(series.times), name="Highest (m)")
    return levels.groupby(levels.index.year if by == "year" else levels.index.to_period("M")).max()


@pytest.fixture(scope="module")
def galveston(data):
    return Study().add(data / "gauges/h775.nc").revise(first_year=1980, last_year=2015, **GUMBEL)


def test_a_table_takes_the_years_that_it_lacks_from_the_series(galveston):
    annual = highest(galveston, "year")
    study = galveston.add(annual.loc[:2007], kind="annual_maxima")
    with_ike = study.revise(first_year=2008, last_year=2009, remove_trend=False)
    assert level_m(with_ike) == approx(by_scipy_m(annual.loc[:2009]), abs=1e-3)
    assert "table-lacks-extremes" not in codes(with_ike.extremes())
    assert level_m(with_ike.revise(datum_shift_m=-1.5)) == approx(level_m(with_ike) - 1.5, abs=1e-4)
    recent = galveston.add(annual.loc[2009:], kind="annual_maxima")
    assert level_m(recent) == approx(level_m(galveston), abs=0.015)


def test_a_monthly_table_takes_the_months_that_it_lacks(galveston):
    monthly, short = highest(galveston, "month"), galveston.revise(first_year=2008, last_year=2009)
    study = short.add(monthly.loc[:"2007-12"], kind="monthly_highest")
    annual = highest(galveston, "year").loc[:2009].drop(1984)  # which is short and quiet
    assert level_m(study) == approx(by_scipy_m(annual), abs=1e-3)
    assert pipeline_of(study).extremes.maxima.monthly().values_m.max() == monthly.max()


@pytest.mark.parametrize("shift_m", [-0.5, 3])
def test_a_table_on_another_datum_is_not_completed_and_its_lack_is_critical(galveston, shift_m):
    table = highest(galveston, "year").loc[:2007] + shift_m
    study = galveston.add(table, kind="annual_maxima")
    assert level_m(study) == approx(by_scipy_m(table), abs=1e-3)
    assert "table-lacks-extremes" in codes(study.extremes())
    assert "table-lacks-extremes" not in codes(study.revise(last_year=2007).extremes())


def test_a_table_that_shares_no_year_is_not_completed(galveston):
    table = highest(galveston, "year").loc[:2007]
    found = galveston.add(table.set_axis(table.index - 130), kind="annual_maxima").extremes()
    assert (found.count, "table-lacks-extremes" in codes(found)) == (len(table), True)


def test_a_flood_in_a_short_year_counts_and_a_quiet_short_year_does_not():
    at = np.arange("2000-01-01", "2012-01-01", np.timedelta64(6, "h"), "datetime64[s]")
    days = pd.DatetimeIndex(at)
    values_m = np.where((days.day_of_year == 35) & (days.hour == 0), 1 + (days.year * 7 % 12) / 10, 0.0)
    is_seen = ~days.year.isin([2002, 2004]) | (days.day_of_year < 37)  # which peak at 2.0 and 1.0
    series = Series(at[is_seen], values_m[is_seen])
    annual = maxima.from_series(series, 1, 0.8)
    expected = {year: 1 + (year * 7 % 12) / 10 for year in range(2000, 2012) if year != 2004}
    assert dict(zip(annual.years.tolist(), annual.values_m, strict=True)) == approx(expected)
    monthly = months.from_series(series, 0.8, 48)
    assert monthly.values_m[monthly.values_m > 0] == approx(list(expected.values()))
    largest = maxima.largest_peaks(annual, series, 1, 2, 48)
    assert np.isnan(largest.lesser_m[largest.years == 2002]).all()


def test_halifax_keeps_hurricane_juan(halifax):
    annual = pipeline_of(halifax.revise(remove_trend=False)).extremes.maxima.annual()
    assert annual.values_m[annual.years == 2003] == approx([highest(halifax, "year")[2003]])


def test_a_year_with_a_flood_and_a_gap_is_not_quiet_history(data):
    whole = Study().add(data / "formats/coops_monthly/CO-OPS_8518750_met.csv")
    record = pipeline_of(whole).records.all()[0]
    monthly = pd.Series(record.values_m, pd.DatetimeIndex(record.times).to_period("M"), name="Highest (m)")
    cut = Study().add(monthly.drop(pd.period_range("1960-10", "1960-12", freq="M")), kind="monthly_highest")
    history = {"historic_floods": [(1821, 2.1)], "historic_since_year": 1800, "past_rise_mm_per_year": 3}
    assert level_m(cut.revise(**history, **GUMBEL)) == approx(
        level_m(whole.revise(**history, **GUMBEL)), abs=1e-4
    )


@pytest.mark.parametrize("analysis", ["pot", "r-largest", "de-young"])
def test_a_kept_trend_is_critical_with_a_table_beside_the_series(galveston, analysis):
    study = galveston.add(highest(galveston, "year"), kind="annual_maxima").revise(long_analysis=analysis)
    assert "trend-not-removed" in codes(study.revise(remove_trend=False).extremes())
    assert "trend-not-removed" not in codes(study.extremes())


def test_a_rise_that_scatter_hides_in_a_long_table_is_cautioned():
    values_m = np.tile([2.0, 3.0, 2.4, 2.4, 3.0, 2.0], 8) + 0.005 * np.arange(48)
    study = Study().add(pd.Series(values_m, range(1960, 2008), name="Highest (m)"), kind="annual_maxima")
    assert "trend-may-be-left-in" in codes(study.revise(**GUMBEL).extremes())
    assert "trend-may-be-left-in" not in codes(study.revise(**GUMBEL, remove_trend=True).extremes())


@pytest.mark.parametrize("base_year", [None, 2010])
def test_a_typed_datum_that_is_the_records_own_changes_nothing_in_sobeys_levels(galveston, base_year):
    study = galveston.revise(base_year=base_year, sobey_high="lognormal", sobey_low="lognormal")
    datums_m = study.tide().datums_m
    own, typed = study.trend(), study.revise(mhhw_m=datums_m["MHHW"], mllw_m=datums_m["MLLW"]).trend()
    assert (typed.mhhw_m, typed.mllw_m) == approx((own.mhhw_m, own.mllw_m), abs=0.004)


@pytest.mark.parametrize("method", ["gumbel", "pot", "de-young", "mendez"])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_past_rise_is_not_added_to_a_typed_mean(galveston, method, sign):
    """The same rise, given to the tide, moves the record to the typed mean by another route."""
    study = galveston.revise(last_year=1994, base_year=2025, mean_level_m=1.7, monthly_terms=[])
    past, known = (
        pipeline_of(study.revise(**{name: 6})).extremes.side(sign).curve(method).value_m(100)
        for name in ("past_rise_mm_per_year", "trend_mm_per_year")
    )
    assert past == approx(known, abs=1e-4)
