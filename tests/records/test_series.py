import numpy as np
import pytest
from pytest import approx

from crestline.errors import AnalysisError, InputError
from crestline.records.series import Series, join, select
from simulated import csv_text, read, sea, times


def test_values_are_weighted_by_time_when_the_step_changes():
    at = np.r_[times(100), times(100, 15, "2001-04-11")]
    series = Series(at, np.r_[np.zeros(2400), np.ones(9600)])
    assert np.average(series.values_m, weights=series.steps_h) == approx(0.5, abs=0.001)
    assert series.observed_h == approx(4800, abs=1)
    assert not len(series.before_gaps)


def test_gaps_count_against_coverage():
    at = np.r_[times(365), times(73, start="2003-01-01")]
    series = Series(at, np.zeros(len(at)))
    years, shares = series.coverage()
    assert (list(years), list(series.before_gaps)) == ([2001, 2002, 2003], [8759])
    assert shares == approx([1, 0, 0.2])


def test_overlapping_files_join_in_any_order():
    whole = sea(times(6))
    pieces = [
        read(csv_text(Series(whole.times[rows], whole.values_m[rows])))
        for rows in (slice(60, None), slice(80))
    ]
    joined = join(pieces)
    assert (joined.times == whole.times).all()
    assert joined.cautions == ()


@pytest.mark.parametrize("other", ["# Site: South\n", "# Simulated\n# Site: North\n"])
def test_unlike_records_are_not_joined(other):
    text = csv_text(sea(times(2)))
    with pytest.raises(InputError, match=r"different sites|Simulated and measured"):
        join([read("# Site: North\n" + text), read(other + text)])


def test_choosing_years_and_a_datum():
    series = sea(times(800))
    chosen = select(series, 2002, 2002, -1.5)
    assert chosen.values_m == approx(series.values_m[8760:17_520] - 1.5)
    with pytest.raises(AnalysisError, match=r"no values in 1990.*2001–2003"):
        select(series, 1990, 1990)
