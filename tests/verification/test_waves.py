"""Worked values for spectra, wave growth and the way to the toe."""

import numpy as np
import pytest
from pytest import approx

from crestline.waves.hindcast import Fetch, fetch_crossed_km, grown
from crestline.waves.periods import PEAK_OVER
from crestline.waves.spectra import Spectrum, highest_wave_m, single_wave_density
from crestline.waves.toe import goda_m, refracted, shoaling

WIND = np.array([20.0])


@pytest.mark.parametrize(
    ("enhancement", "ratios"), [(3.3, (1.107, 1.199, 1.286)), (1, (1.167, 1.296, 1.408))]
)
@pytest.mark.verifies("Period ratios of each spectrum", "Worked values", "The last digit given")
def test_the_periods_of_each_spectrum(enhancement, ratios):
    spectrum = Spectrum(3, 10, enhancement)
    assert 10 / np.array(spectrum.periods_s) == approx(ratios, abs=6e-4)
    assert 4 * spectrum.moment(0) ** 0.5 == approx(3)


def test_periods_convert_as_in_the_jonswap_spectrum():
    spectral_s, _, mean_s = Spectrum(3, 10, 3.3).periods_s
    assert [PEAK_OVER["spectral"], PEAK_OVER["mean"]] == approx([10 / spectral_s, 10 / mean_s], abs=6e-4)


@pytest.mark.parametrize("nu", [0.2, 0.6])
def test_the_density_of_single_waves_integrates_to_one(nu):
    r, t = np.linspace(0, 6, 600), np.geomspace(1e-3, 1e4, 3000)
    assert np.trapezoid(np.trapezoid(single_wave_density(r, t[:, None], nu), r), t) == approx(1, abs=1e-3)


def test_a_contour_of_single_waves_has_one_density():
    spectrum = Spectrum(4, 10, 3.3)
    (periods_s, heights_m), nu = spectrum.single_waves(0.1), spectrum.width_nu
    r, t = np.meshgrid(np.linspace(0.5, 1.5, 300), np.linspace(0.5, 1.5, 300))
    density = single_wave_density(heights_m / 8**0.5, periods_s / spectrum.periods_s[1], nu)
    assert density == approx(0.1 * single_wave_density(r, t, nu).max(), rel=1e-3)


def test_the_highest_wave_in_three_hours_is_alcocks():
    assert highest_wave_m(np.array(1.0), np.array(8.0)) == approx(1.9, abs=0.005)


@pytest.mark.parametrize(
    ("growth", "depth_m", "expected"),
    [
        ("jonswap", None, (2.566, 4.733)),
        ("smb", None, (2.802, 0.82 * 6.557)),
        ("smb", 5, (1.235, 0.82 * 4.734)),
    ],
)
@pytest.mark.verifies("Waves on a fetch, by JONSWAP and SMB", "Worked values", "The last digit given")
def test_waves_on_a_fetch(growth, depth_m, expected):
    assert np.ravel(grown(growth, WIND, Fetch(0, 360, 50, depth_m))) == approx(expected, abs=6e-4)


def test_the_fully_grown_sea():
    assert np.ravel(grown("jonswap", WIND, Fetch(0, 360, 5000))) == approx([0.02466 * 400, 0.558 * 20])


@pytest.mark.parametrize(("growth", "duration_h"), [("jonswap", 5.444), ("smb", 3.637)])
def test_the_duration_that_fills_a_fetch(growth, duration_h):
    assert fetch_crossed_km(growth, WIND, duration_h) == approx([50], rel=3e-4)
    limited, free = (
        grown(growth, WIND, Fetch(0, 360, 300), duration_h),
        grown(growth, WIND, Fetch(0, 360, 50)),
    )
    assert np.ravel(limited) == approx(np.ravel(free), rel=3e-4)


@pytest.mark.verifies("Shoaling and refraction", "Worked values", "The last digit given")
def test_shoaling_and_refraction():
    period_s, from_m, to_m = np.array([[8.5], [10], [3]])
    angle_deg, kr = refracted(period_s, from_m, to_m, 60)
    ks = shoaling(period_s, to_m) / shoaling(period_s, from_m)
    assert np.r_[angle_deg, kr, ks] == approx([30.565, 0.7620, 1.2224], rel=1e-4)


@pytest.mark.verifies("Goda's surf zone", "Worked values", "The last digit given")
def test_godas_surf_zone():
    heights_m = goda_m(np.full(3, 4.0), np.full(3, 10.0), np.array([2.0, 4, 8]), 0.02)
    assert heights_m == approx([1.608, 2.739, 3.887], abs=6e-4)
