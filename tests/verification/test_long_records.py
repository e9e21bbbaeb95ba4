"""Textbook fits (Coles 2001), San Francisco (Sobey 2005; Méndez et al. 2007) and NOAA's published levels."""

import json

import numpy as np
import pytest
from pytest import approx

from crestline import Study
from crestline.extremes.families import TwoParameter
from crestline.extremes.fit import fit_gev
from crestline.extremes.gev import variate_of
from crestline.extremes.limits import profile_coefficients
from crestline.longterm.sobey import Candidate
from crestline.study import pipeline_of
from found import codes

SEASONS = ("location-annual", "location-semiannual", "scale-annual", "shape-annual")
MM12 = (*SEASONS, "location-trend", "location-nodal", "location-index", "scale-trend")


@pytest.fixture(scope="module")
def san_francisco(data):
    return Study().add(data / "gauges/h551.nc")


@pytest.fixture(scope="module")
def mendez(san_francisco, data):
    study = san_francisco.add(data / "formats/soi/cru_soi.dat")
    return study.revise(first_year=1901, last_year=2003, past_rise_mm_per_year=2.17)


def values(result):
    return [each.value for each in result.parameters.values()]


@pytest.mark.verifies(
    "Port Pirie: GEV, Gumbel, and delta and profile limits",
    "Coles (2001)",
    "0.0001 on parameters; 1 mm on levels",
)
def test_port_pirie(data):
    study = Study().add(data / "textbook/portpirie.csv", units="m").revise(periods_years=[100])
    gev, gumbel = (
        study.revise(long_limits="delta").extremes(),
        study.revise(maxima_distribution="gumbel").extremes(),
    )
    assert [*values(gev), gev.log_likelihood] == approx([3.8747, 0.19804, -0.0501, 4.3391], abs=1e-4)
    assert [each.standard_error for each in gev.parameters.values()] == approx(
        [0.0279, 0.0202, 0.0983], abs=1e-4
    )
    assert [*values(gumbel), gumbel.log_likelihood] == approx([3.8694, 0.19489, 4.2177], abs=1e-4)
    (level,) = gev.levels
    assert [level.level_m, gumbel.levels[0].level_m] == approx([4.688, 4.766], abs=1e-3)
    margin_m = (level.upper_m - level.level_m) * 1.96 / 1.645  # the book's limits are 95%
    assert [level.level_m - margin_m, level.level_m + margin_m] == approx([4.377, 5.000], abs=1e-3)
    fit, variates = (
        fit_gev(pipeline_of(study).extremes.maxima.annual().values_m),
        variate_of(np.array([0.99])),
    )
    ends = profile_coefficients(fit.optimum, fit.design.levels_m, variates, 1.96)
    assert [fit.design.levels_m(each, variates).item() for each in ends] == approx([4.490, 5.261], abs=1e-3)


@pytest.mark.verifies("Fremantle, with the year and the SOI", "Coles (2001)", "0.04%")
def test_fremantle_with_the_year_and_the_soi(data):
    study = Study().add(data / "textbook/fremantle.csv", units="m")
    found = study.revise(maxima_covariates=["year", "index"], base_year=1896, index_value=0).extremes()
    assert [*values(found), found.log_likelihood] == approx(
        [1.3822, 0.002114, 0.0545, 0.12073, -0.15, 53.8987], rel=4e-4
    )


@pytest.mark.verifies("Venice, with five peaks a year", "Coles (2001)", "0.0001")
def test_venice_with_five_a_year(data):
    found = Study().add(data / "textbook/venice.csv", units="cm").revise(long_analysis="r-largest").extremes()
    assert values(found) == approx([1.1857, 0.1366, -0.0879], abs=1e-4)
    assert 255 * np.log(100) - found.log_likelihood == approx(
        731.967, abs=1e-3
    )  # the book's is in centimetres


@pytest.mark.verifies(
    "San Francisco's trend, nodal cycle and seven net levels",
    "Sobey (2005), recomputed",
    "0.01 mm a year; 1 mm; 1.5 cm",
)
def test_sobeys_san_francisco(san_francisco):
    # He measures the net levels from these datums as they stand, and so takes them for those of his time zero.
    choices = {
        "datum_shift_m": -1.822,
        "base_year": 1950,
        "mhhw_m": 1.78,
        "mllw_m": 0,
        "periods_years": [100],
    }
    found = san_francisco.revise(first_year=1898, last_year=2002, **choices).trend()
    assert found.slope_m_per_year == approx(0.00208, abs=1e-5)
    assert found.nodal_amplitude_m == approx(0.0199, abs=0.001)
    assert found.nodal_phase_rad == approx(3.03, abs=0.02)
    levels_m = {(each.side, each.distribution): each.levels[0].level_m for each in found.fits}
    assert [levels_m["high", each] for each in ("ev1", "ev3", "lognormal")] == approx(
        [2.576, 2.454, 2.524], abs=0.015
    )
    lows_m = [levels_m["low", each] for each in ("ev1", "ev2", "ev3", "lognormal")]
    assert lows_m == approx([-0.971, -1.128, -0.807, -0.853], abs=0.015)
    assert [each.distribution for each in found.fits if each.chosen] == ["lognormal"] * 2  # as Sobey chose


@pytest.mark.verifies("Sobey's standard errors", "Sobey (2005), recomputed", "1 mm")
def test_sobeys_standard_errors_from_his_own_parameters():
    fits = (
        TwoParameter("ev1", 0.613, 0.080, None),
        TwoParameter("ev2", np.log(0.607), 1 / 7.14, 0.0),
        TwoParameter("ev3", np.log(0.687), 1 / 8.97, 0.0),
        TwoParameter("lognormal", -0.435, 0.124, 0.0),
    )
    levels_m, errors_m = zip(*(Candidate(each, np.zeros(105), 0.0).net_m(100) for each in fits), strict=True)
    assert levels_m == approx([0.98, 1.16, 0.81, 0.87], abs=0.007)
    assert errors_m == approx([0.078, 0.158, 0.019, 0.039], abs=0.001)


@pytest.mark.verifies(
    "San Francisco's 16-parameter monthly GEV",
    "Méndez and others (2007), recomputed",
    "1 mm on the nodal amplitude; 3 to 12% on slopes",
)
def test_mendezs_san_francisco(mendez):
    found = mendez.revise(monthly_terms=MM12).monthly()
    parameters = found.selected.parameters
    assert (found.maxima, len(parameters)) == (1229, 16)
    assert found.selected.nodal_amplitude_m == approx(0.024, abs=0.001)
    assert parameters["b_LT"].value == approx(9.7e-5, abs=5e-6)
    assert parameters["a_LT"].value == approx(0.0017, abs=2e-4)
    assert parameters["b_I"].value == approx(-0.0157, abs=5e-4)


def test_mendezs_likelihoods_before_the_48_hour_rule(mendez):
    """On the months with over 200 hours, and with the nodal cycle in first, as the paper has it."""
    study = mendez.revise(least_coverage=200 / 720, peak_separation_h=1)
    found = [
        study.revise(monthly_terms=("location-nodal", *SEASONS[:count])).monthly() for count in (0, 2, 3, 4)
    ]
    assert found[0].maxima == 1233
    assert np.diff([each.selected.log_likelihood for each in found]) == approx([320, 66, 5.6], abs=1)
    assert study.revise(monthly_terms=MM12).monthly().selected.log_likelihood == approx(1263, abs=1)


def test_selection_at_san_francisco_finds_mendezs_main_terms(mendez):
    found = mendez.monthly()
    assert set(found.selected.terms) ^ set(MM12) == {"shape-annual", "location-perigean"}
    assert found.selected.bic < mendez.revise(monthly_terms=MM12).monthly().selected.bic


@pytest.mark.verifies("Honolulu's 2-, 10- and 100-year levels", "NOAA's", "2 cm")
def test_honolulu_against_noaa(data):
    published = json.loads((data / "tides/noaa_levels_1612340.json").read_text("utf-8"))
    study = (
        Study()
        .add(data / "gauges/h057.nc")
        .revise(last_year=2010, base_year=1992, periods_years=[2, 10, 100])
    )
    series = pipeline_of(study).screening.levels()
    is_epoch = (series.times >= np.datetime64("1983")) & (series.times < np.datetime64("2002"))
    mhhw_m = series.values_m[is_epoch].mean() - published["datums"]["msl"]
    theirs_m = [published["extremes"][f"{period}yr"] for period in (2, 10, 100)]
    assert [each.level_m - mhhw_m for each in study.extremes().levels] == approx(theirs_m, abs=0.02)


def test_a_monthly_gev_far_from_the_annual_one_is_cautioned(data):
    cuxhaven = Study().add(data / "gauges/h825.nc").revise(monthly_terms=["location-annual", "scale-annual"])
    assert "mendez-disagrees-with-annual-gev" in codes(cuxhaven.monthly())
    cautions = {each.code: each for each in pipeline_of(cuxhaven).extremes.mendez.curve_on_show().cautions}
    assert cautions["mendez-disagrees-with-annual-gev"].values["annual_m"] == approx(10.10, abs=0.005)
