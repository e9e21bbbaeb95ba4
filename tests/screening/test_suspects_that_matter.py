import numpy as np
import pandas as pd
import pytest
from pytest import approx

from crestline import Study
from crestline.study import pipeline_of
from simulated import sea, times

YEAR = sea(times(365))
_SEVERITIES = {
    "suspects-immaterial": "note",
    "suspected-faults-remain": "warning",
    "suspects-decide-the-level": "critical",
}


def with_faults(*faults):
    values_m = YEAR.values_m.copy()
    for rows, size_m in faults:
        values_m[rows] += size_m
    return Study().add(pd.Series(values_m, YEAR.times), units="m", timezone="UTC", kind="sea_level")


def severity(result):
    (found,) = (each for each in result.caution_details if each.code in _SEVERITIES)
    assert found.severity == _SEVERITIES[found.code]
    return found.severity


def level_m(study):
    return pipeline_of(study).methods.recommended_level_m()


@pytest.mark.parametrize(
    ("rows", "size_m", "expected"),
    [(4000, -0.6, "note"), (slice(4000, 4002), 1.3, "warning"), (slice(4000, 4020), 3.0, "critical")],
)
def test_the_severity_follows_what_excluding_would_do(rows, size_m, expected):
    study = with_faults((rows, size_m))
    (suspect,) = study.screen().suspects
    assert severity(study.screen()) == severity(study.levels("recommended")) == expected
    edit = {"action": "exclude", "start": suspect.start_utc[:-1], "end": suspect.end_utc[:-1]}
    assert suspect.level_change_m == approx(level_m(study.revise(edits=[edit])) - level_m(study), abs=0.005)


def test_a_large_dip_ranks_below_a_smaller_peak():
    ranked = pipeline_of(with_faults((2000, -1.0), (4000, 0.8))).suspects.ranked()
    assert [round(each.size_m, 1) for each in ranked] == approx([0.8, -1.0], abs=0.11)


def test_a_storm_that_breaks_the_gauge_is_no_excursion():
    surge_m = 3 * np.exp(-(((np.arange(len(YEAR.times)) - 4000) / 6) ** 2))
    levels = pd.Series(YEAR.values_m + surge_m, YEAR.times).drop(YEAR.times[4001:4100])
    assert "excursion" not in [
        each.finding for each in Study().add(levels, kind="sea_level").screen().suspects
    ]


def test_minicoy(data):
    study = Study().add(data / "faulty_gauges/h153.nc")
    worst = pipeline_of(study).suspects.ranked()[0]
    assert (severity(study.screen()), worst.fault, str(worst.start)[:7]) == (
        "critical",
        "excursion",
        "2015-09",
    )
    edit = {"action": "exclude", "start": "2015-09-01", "end": "2015-10-01"}
    change_m = level_m(study.revise(edits=[edit])) - level_m(study)
    assert pipeline_of(study).suspects.influence().alone_m[worst] == approx(change_m, abs=0.02)


def test_an_isolated_piece_does_not_set_the_base_year(data):
    assert (
        pipeline_of(Study().add(data / "gauges/h275.nc").revise(first_year=1995)).tide.base().last_year
        == 2021
    )


def test_the_limit_that_a_change_is_set_against_follows_the_confidence_level():
    def limit_m(study):
        return pipeline_of(study).suspects.influence().limit_m

    def faulty():
        return with_faults((slice(4000, 4002), 1.3)).revise(level_method="epm")

    at_90_m = limit_m(used := faulty())
    at_50_m = limit_m(used.revise(confidence_percent=50))
    assert at_50_m == limit_m(faulty().revise(confidence_percent=50))
    assert at_50_m / at_90_m == approx(0.674 / 1.645, rel=0.01)
