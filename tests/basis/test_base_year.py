"""The year that the rise is counted from."""

import numpy as np
import pandas as pd
from pytest import approx

from crestline import Study
from found import codes
from simulated import csv_text, sea, times

MAXIMA = pd.Series(
    np.random.default_rng(3).gumbel(2.8, 0.2, 40).round(2), range(1950, 1990), name="Annual maximum (m)"
)
BASIS = {"level_method": "gumbel", "rise_mm_per_year": 5, "start_year": 2030}


def test_a_later_series_does_not_hide_the_rise_since_a_table_of_maxima_ended(year_file):
    table = Study().add(MAXIMA, kind="annual_maxima").revise(**BASIS)
    alone, beside = table.levels("gumbel"), table.add(year_file).levels("gumbel")
    level_m = next(each.level_m for each in beside.levels if each.period_years == 100)
    assert beside.design_levels == alone.design_levels
    assert beside.design_levels[0].start_level_m == approx(level_m + 0.005 * (2030 - 1989), abs=0.003)
    assert "base-year-assumed" in codes(beside)


def test_mixed_datums_are_critical_in_every_result_that_gives_a_level(tmp_path, few_resamples):
    study = Study().revise(wave_table=[(1, 2), (100, 3)], waves_at_toe=True)
    for year, datum in ((2001, "MLLW"), (2002, "NAVD88")):
        rows = csv_text(sea(times(200, start=f"{year}-01-01")))
        (tmp_path / f"{year}.csv").write_text(f"# Datum: {datum}\n{rows}")
        study = study.add(tmp_path / f"{year}.csv")
    for result in (study.levels("epm"), study.overtopping(), study.revise(long_analysis="pot").extremes()):
        assert [each.severity for each in result.caution_details if each.code == "mixed-datums"] == [
            "critical"
        ]
