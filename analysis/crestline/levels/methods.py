"""Each method applied to a site, with what the user should know about the answer."""

from dataclasses import dataclass

from crestline import timebase
from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.levels.convolution import epm_general, epm_strong_tide, jpm
from crestline.levels.names import Form
from crestline.levels.tide_table import TideTable
from crestline.surge.distributions import Normals, Observed
from crestline.surge.regime import Regime
from crestline.surge.residuals import Residuals
from crestline.units import metres

_LEAST_H = 28 * 24
_SHORT_YEARS = 10
_LIGHT_TAIL_KURTOSIS = 3.3


@dataclass(frozen=True, eq=False)
class Site:
    """What the methods that combine tide and surge have in common."""

    tide: TideTable
    residuals: Residuals
    regime: Regime
    mean_level_m: float

    def __post_init__(self) -> None:
        observed_h = self.residuals.observed.observed_h
        if observed_h < _LEAST_H:
            raise AnalysisError(
                f"The record holds {timebase.duration(observed_h)} of levels, too short for extremes. "
                "Load at least four weeks, and preferably a year or more."
            )

    @property
    def highest_tide_m(self) -> float:
        return self.mean_level_m + float(self.tide.prediction.high_waters.heights_m.max())

    @property
    def cautions(self) -> tuple[str, ...]:
        observed_h = self.residuals.observed.observed_h
        length = timebase.duration(observed_h)
        if observed_h < 0.8 * timebase.HOURS_PER_YEAR:
            return (
                f"{length} of levels is too short for extremes, since it misses seasons as well as storms. "
                "Do not design to these figures: load a year or more.",
            )
        if observed_h < _SHORT_YEARS * timebase.HOURS_PER_YEAR:
            return (
                f"A record of {length} lacks the rare storms. At long-running gauges, 50-year levels from one "
                f"year ran about {metres(0.1)} low and from five years about {metres(0.04)} low; on hurricane "
                "and typhoon coasts they ran far lower.",
            )
        return ()


def epm_of_normals(site: Site, surge: Normals, form: Form) -> ReturnCurve:
    if form == "general" or (form == "auto" and not site.regime.tide_is_strong):
        return epm_general(site.tide, surge, site.mean_level_m, site.regime.microscale_h)
    curve = epm_strong_tide(site.tide, surge, site.mean_level_m)
    return curve.cautioned(*_weak_tide(site, "the strong-tide form of EPM misses crossings and runs low"))


def epm_of_two_normals(site: Site, surge: Normals, form: Form) -> ReturnCurve:
    curve = epm_of_normals(site, surge, form)
    needed_m = (curve.value_m(100) or 0.0) - site.highest_tide_m
    if needed_m <= site.residuals.largest_m:
        return curve
    return curve.cautioned(
        f"The largest residual is {metres(site.residuals.largest_m)}; the 100-year level needs at least "
        f"{metres(needed_m)}, so it rests on the fitted tail."
    )


def epm_of_one_normal(site: Site, surge: Normals, form: Form) -> ReturnCurve:
    curve = epm_of_normals(site, surge, form)
    if site.residuals.kurtosis < _LIGHT_TAIL_KURTOSIS:
        return curve
    return curve.cautioned("The residuals have heavier tails than one normal, so that form of EPM runs low.")


def epm_of_histogram(site: Site, surge: Observed) -> ReturnCurve:
    curve = epm_strong_tide(site.tide, surge, site.mean_level_m)
    weak = _weak_tide(site, "EPM on the histogram, which has no general form, runs low")
    return curve.cautioned(_ceiling(site), *weak)


def jpm_of_histogram(site: Site, surge: Observed, independence_h: float) -> ReturnCurve:
    curve = jpm(site.tide, surge, site.mean_level_m, independence_h)
    weak = _weak_tide(site, "JPM counts each hour of one long surge as a separate flood")
    return curve.cautioned(_ceiling(site), *weak)


def _weak_tide(site: Site, consequence: str) -> tuple[str, ...]:
    if site.regime.tide_is_strong:
        return ()
    return (f"The tide is weak here (Gamma {site.regime.gamma:.1f}), so {consequence}.",)


def _ceiling(site: Site) -> str:
    largest_m = site.residuals.largest_m
    return (
        f"The histogram ends at the largest residual, {metres(largest_m)}, so the methods that use it "
        f"can never pass {metres(site.highest_tide_m + largest_m)}."
    )
