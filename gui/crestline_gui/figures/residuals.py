from dataclasses import replace

import numpy as np

from crestline import timebase
from crestline.pipeline.surge import SurgeStep
from crestline.surge.distributions import Normal
from crestline.surge.histogram import Histogram
from crestline.surge.residuals import Residuals
from crestline_gui.figures import spectrum
from crestline_gui.figures.long_common import MONTH
from crestline_gui.plots.figure import TIME, Area, Axis, Bars, Figure, Line, Points, level_line, trace

_TAIL_FROM_SIGMAS = 2.5


def figures(surge: SurgeStep) -> dict[str, Figure]:
    return {
        "series": surge.cache(_series, surge.residuals()),
        **_histograms(surge.histogram()),
        "season": _season(surge),
        "months": _months(surge.monthly_histograms()),
        "interaction": _interaction(surge),
        **spectrum.figures(surge.spectrum(), surge.regime().cut_off_cph),
        **spectrum.by_season(surge.seasonal_spectra(), surge.regime().cut_off_cph),
    }


def _series(residuals: Residuals) -> Figure:
    rows = residuals.largest_surges
    layers = (
        trace("Observed less predicted", residuals.observed, residuals.values_m, "blue"),
        Points(
            "Largest surges", timebase.hours(residuals.observed.times[rows]), residuals.values_m[rows], "red"
        ),
    )
    return Figure("Residuals", TIME, Axis.length("Residual"), layers)


def _histograms(histogram: Histogram) -> dict[str, Figure]:
    """The same histogram three ways, since only one can show the body and only the others the tails."""
    centres_m, density = histogram.centres_m, histogram.density_per_m
    smooth_m = np.linspace(histogram.edges_m[0], histogram.edges_m[-1], 400)
    normal_density = np.exp(Normal(1.0, 0.0, histogram.std_m).log_density(smooth_m))
    normal = Line("Normal of the same variance", smooth_m, normal_density, "orange")
    across, up = Axis.length("Residual"), Axis("Probability density", length_power=-1)
    layers = (Bars("Residuals", centres_m, density, "blue", histogram.width_m), normal)
    tail_density = density[np.abs(centres_m) > _TAIL_FROM_SIGMAS * histogram.std_m].max(
        initial=density.max() / 100
    )
    log_limits = (density[density > 0].min() / 4, density.max() * 3)
    return {
        "histogram": Figure("Histogram of residuals", across, up, layers),
        "tails": Figure(
            "Histogram, tails magnified", across, replace(up, limits=(0, 1.2 * tail_density)), layers
        ),
        "log": Figure(
            "Histogram on a logarithmic scale",
            across,
            replace(up, scale="log", limits=log_limits),
            (normal, Points("Residuals", centres_m, density, "blue", 6)),
        ),
    }


def _season(surge: SurgeStep) -> Figure:
    months, variance_m2 = np.linspace(-0.5, 11.5, 97), surge.monthly_variance_m2()
    fitted_m2 = np.nanmean(variance_m2) * surge.fitted_season().variance_ratio((months + 0.5) / 12)
    layers = (
        Bars("Observed", np.arange(12.0), variance_m2, "blue"),
        Line("Seasonal fit", months, fitted_m2, "orange"),
    )
    return Figure("Variance of the residuals by month", MONTH, Axis("Variance", length_power=2), layers)


def _months(histograms: dict[int, Histogram]) -> Figure:
    """On their sides, and as wide as the logarithm of the hours, so that the tails show."""
    fullest_h, layers = max(each.hours.max() for each in histograms.values()), list[Area]()
    for month, each in histograms.items():
        halves = np.repeat(0.45 * np.log1p(each.hours) / np.log1p(fullest_h), 2)
        edges_m = np.repeat(each.edges_m, 2)[1:-1]
        name = "" if layers else "Width in the logarithm of the hours"
        layers.append(
            Area(name, month + np.r_[halves, -halves[::-1]], np.r_[edges_m, edges_m[::-1]], "blue", 0.6)
        )
    return Figure("Histogram of each month", MONTH, Axis.length("Residual"), tuple(layers))


def _interaction(surge: SurgeStep) -> Figure:
    found = surge.interaction()
    levels_m, whole_m2 = surge.tide.base().level_m + found.tides_m, surge.residuals().std_m ** 2
    layers = (
        level_line("Whole record", (levels_m[0], levels_m[-1]), whole_m2, "grey"),
        Line("", levels_m, found.variances_m2, "blue"),
        Points("Bands that hold equal times", levels_m, found.variances_m2, "blue", 9),
    )
    up = Axis("Variance", length_power=2, limits=(0, 1.25 * found.variances_m2.max()))
    return Figure("Variance of the residuals by tidal level", Axis.level("Predicted tide"), up, layers)
