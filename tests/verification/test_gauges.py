"""Against the papers, and against figures recomputed independently from the same public records."""

import json

import numpy as np
import pytest
import utide
from pytest import approx

from crestline import Study
from crestline.levels.convolution import epm_strong_tide
from crestline.study import pipeline_of
from crestline.surge.distributions import Normal, Normals
from crestline.surge.season import Season
from crestline.tide.analysis import analyse
from found import codes


def levels_m(study, method, *periods, **settings):
    return [each.level_m for each in study.revise(periods_years=periods, **settings).levels(method).levels]


@pytest.fixture(scope="module")
def halifax_1970(halifax):
    return halifax.revise(first_year=1970, last_year=1970)


@pytest.fixture(scope="module")
def sydney(data):
    return Study().add(data / "gauges/h333.nc").revise(first_year=1980, last_year=1984, seasonal_amplitude=0)


@pytest.fixture(scope="module")
def san_francisco(data):
    return Study().add(data / "gauges/h551.nc").revise(first_year=1983, last_year=2001, base_year=1992).tide()


def test_halifax_tide_and_residuals(halifax_1970):
    tide, pipeline = halifax_1970.tide(), pipeline_of(halifax_1970)
    assert tide.mean_level_m == approx(0.989, abs=0.005)
    assert 1e4 * tide.tide_std_m**2 == approx(2079, rel=0.01)
    assert 1e4 * tide.residual_std_m**2 == approx(142, rel=0.05)
    assert pipeline.surge.season().amplitude == approx(0.70, rel=0.05)
    assert 0.73 <= pipeline.surge.regime().surge_share <= 0.82
    assert pipeline.surge.regime().tide_is_strong


def test_halifax_one_normal(halifax_1970):
    site = pipeline_of(halifax_1970).methods.site()
    curve = epm_strong_tide(site.tide, [Normals((Normal(1, 0, 0.1118),), Season(0.8))])
    assert halifax_1970.tide().datums_m["MSL"] + curve.value_m(50) == approx(2.504, abs=0.02)


@pytest.mark.verifies("Levels at Halifax, 1970", "Middleton and Thompson (1986), recomputed", "2 cm")
def test_halifax_with_middleton_and_thompsons_parameters(halifax_1970):
    theirs = {"two_normal": (0.873, -0.0081, 0.0933, 0.0944, 0.1610), "seasonal_amplitude": 0.8}
    assert levels_m(halifax_1970, "epm", 10, 50, 100, **theirs) == approx([2.571, 2.693, 2.741], abs=0.02)


def test_halifax_jpm_and_histogram(halifax_1970):
    assert levels_m(halifax_1970, "jpm", 50) == approx([2.693], abs=0.02)
    assert levels_m(halifax_1970, "epm-histogram", 50) == approx([2.690], abs=0.02)


@pytest.mark.verifies("Gumbel at Halifax, 1920–82", "Middleton and Thompson (1986), recomputed", "2 cm")
def test_halifax_gumbel(halifax):
    study = halifax.revise(first_year=1920, last_year=1982, first_month=7, base_year=1970)
    fit = pipeline_of(study).extremes.classical.gumbel()
    assert fit.count == 63  # their 62, and the first half of 1920, which has a flood
    assert [fit.location_m, fit.scale_m] == approx([2.312, 0.094], abs=0.02)
    assert levels_m(study, "gumbel", 50) == approx([2.679], abs=0.02)


@pytest.mark.verifies("Levels at Sydney, 1980–84", "Hamon and Middleton (1989), recomputed", "1 to 1.5 cm")
def test_sydney_with_hamon_and_middletons_parameters(sydney):
    both = levels_m(sydney, "epm", 50, 100, two_normal=(0.9919, 0, 0, 0.094, 0.22))
    core = levels_m(sydney, "epm", 50, 100, two_normal=(1, 0, 0, 0.094, 0.22))
    assert both[0] == approx(2.348, abs=0.015)
    assert np.subtract(both, core) == approx([0.044, 0.071], abs=0.01)


@pytest.mark.verifies("Sydney over 50 years of rising sea", "Hamon and Middleton (1989), recomputed", "2 cm")
def test_sydney_with_a_rising_sea(sydney):
    """Their life starts from the record's own mean sea level."""
    theirs = {"two_normal": (0.9919, 0, 0, 0.094, 0.22), "rise_mm_per_year": 10}
    (life,) = sydney.revise(start_year=1982, design_life_years=50, **theirs).levels("epm").design_life
    assert life.level_m == approx(2.729, abs=0.02)


def test_sydney_jpm_and_histogram(sydney):
    assert levels_m(sydney, "epm-histogram", 50) == approx([2.293], abs=0.02)
    assert levels_m(sydney, "jpm", 50) == approx([2.295], abs=0.02)


@pytest.mark.parametrize(("name", "amplitude_m", "phase_deg"), [("M2", 0.577, 209.6), ("K1", 0.371, 226.1)])
@pytest.mark.verifies(
    "M2 and K1 at San Francisco", "An independent analysis of the same record", "1 mm, 0.1°"
)
def test_san_francisco_constituents(san_francisco, name, amplitude_m, phase_deg):
    found = next(each for each in san_francisco.constituents if each.name == name)
    assert found.amplitude_m == approx(amplitude_m, abs=0.001)
    assert found.phase_deg == approx(phase_deg, abs=0.1)


@pytest.mark.verifies("Datums at San Francisco", "NOAA's", "1 cm; 3 cm for HAT and LAT")
def test_san_francisco_datums_against_noaa(san_francisco, data):
    published = json.loads((data / "tides/noaa_constants_san-francisco-golden-gate.json").read_bytes())[
        "datums"
    ]
    for name in ("MHHW", "MHW", "MSL", "MLW", "MLLW"):
        assert san_francisco.datums_m[name] == approx(published[name], abs=0.01)
    for name in ("HAT", "LAT"):
        assert san_francisco.datums_m[name] == approx(published[name], abs=0.03)


@pytest.mark.parametrize(("file", "first", "last"), [("h275.nc", 1970, 1970), ("h825.nc", 1990, 1992)])
@pytest.mark.verifies(
    "Tide at Halifax and Cuxhaven", "UTide, with the same constituents", "1 mm at every time"
)
def test_tide_agrees_with_utide_within_a_millimetre(data, file, first, last):
    pipeline = pipeline_of(Study().add(data / "gauges" / file).revise(first_year=first, last_year=last))
    series, ours = (
        pipeline.screening.levels(),
        analyse(pipeline.screening.levels(), pipeline.records.latitude_deg()),
    )
    names = [each.name for each in ours.constituents]
    options = {"constit": names, "trend": False, "conf_int": "none", "verbose": False}
    theirs = utide.solve(series.times, series.values_m, lat=pipeline.records.latitude_deg(), **options)
    later = series.times + np.timedelta64(3000 * 86_400 + 1234, "s")
    for times in (series.times, later):
        reference_m = utide.reconstruct(times, theirs, min_SNR=0, verbose=False).h
        assert np.abs(ours.level_m(times) - reference_m).max() < 0.001


def test_port_pirie_gumbel(data):
    study = Study().add(data / "textbook/portpirie.csv")
    fit = pipeline_of(study).extremes.classical.gumbel()
    assert [fit.location_m, fit.scale_m, fit.negative_log_likelihood] == approx(
        [3.8694, 0.19489, -4.2177], abs=1e-4
    )
    assert levels_m(study, "gumbel", 100) == approx([4.766], abs=0.001)


def test_stockholm_has_a_weak_tide_and_takes_the_general_form(data):
    study = Study().add(data / "gauges/h826.nc").revise(first_year=1990, last_year=1994)
    assert pipeline_of(study).surge.regime().gamma < 2
    automatic, general, strong = (
        levels_m(study, "epm", 50, epm_form=form)[0] for form in ("auto", "general", "strong")
    )
    assert automatic == general > strong + 0.01
    assert "tide-too-weak-for-method" in codes(study.levels("jpm"))


def test_tidal_bands_lower_the_levels_at_cuxhaven_where_surges_shun_high_water(data):
    study = Study().add(data / "gauges/h825.nc").revise(first_year=1980, last_year=1999)
    plain, banded = (pipeline_of(study.revise(tidal_bands=bands)) for bands in (1, 7))
    observed_m = plain.methods.curve("gumbel").at_intervals(np.array(2.0))
    before_m, after_m = (
        each.methods.curve("epm-histogram").value_m(2) - observed_m for each in (plain, banded)
    )
    assert 0 < after_m < before_m


def test_recommended_narrows_with_data_and_meets_the_direct_fit(halifax):
    def at_50_years(first, last):
        pipeline = pipeline_of(halifax.revise(first_year=first, last_year=last))
        curve = pipeline.methods.curve("recommended")
        return curve.value_m(50) - pipeline.tide.base().level_m, np.ptp(curve.limits_m(50))

    levels_m, widths_m = zip(
        *(at_50_years(*years) for years in ((1960, 1960), (1960, 1964), (None, None))), strict=True
    )
    assert widths_m[0] > widths_m[1] > widths_m[2]
    assert levels_m[2] == approx(1.775, abs=0.02)  # by SciPy's GEV on its 93 full years and 10 with floods
