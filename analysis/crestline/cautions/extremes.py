"""Of the direct fits, and of the analysis of a long record that is on show."""

from collections.abc import Iterator

from crestline import timebase
from crestline.caution import Caution, note, raised_by, warning
from crestline.cautions import history
from crestline.extremes.curve import ReturnCurve
from crestline.extremes.maxima import AnnualMaxima
from crestline.levels.names import DIRECT_METHODS, Method, is_direct
from crestline.longterm import epoch
from crestline.longterm.names import ANALYSIS_NAMES, DISTRIBUTION_NAMES, Analysis
from crestline.pipeline.extremes import ExtremesStep
from crestline.pipeline.long_record import LongRecordStep
from crestline.pipeline.methods import MethodsStep


@raised_by("long_record")
def of_analysis_on_show(step: LongRecordStep) -> Iterator[Caution]:
    analysis, side = step.settings.long_analysis, step.extremes.side_on_show()
    if analysis == "transfer":
        yield from step.transfer().cautions
        if method := step.transfer_method():
            yield from of_method(step.levels.methods, method)
    elif analysis == "sobey":
        yield from _of_sobey(step.extremes)
    elif analysis == "mendez":
        yield from _of_fit(side, analysis, side.mendez.curve_on_show())
    else:
        yield from _of_fit(side, analysis, side.classical.estimate(analysis).curve)
        yield from _of_origin(side, analysis)
    is_normal = analysis == "maxima" and side.settings.maxima_distribution not in ("gev", "gumbel")
    if analysis != "transfer":
        yield from _of_floods(side, analysis, is_normal)


@raised_by("levels")
def of_method(methods: MethodsStep, method: Method) -> Iterator[Caution]:
    """All that is said of one method's curve."""
    if is_direct(method):
        yield from _of_fit(methods.extremes, DIRECT_METHODS[method].analysis, methods.curve(method))
        if method == "de-young":
            yield from _of_origin(methods.extremes, "de-young")
        if DIRECT_METHODS[method].takes_floods:
            yield from _of_floods(methods.extremes, DIRECT_METHODS[method].analysis)
    elif method == "recommended":
        maxima = methods.extremes.maxima
        yield from history.of_history(maxima, maxima.history_of_levels(), maxima.past_rise(False).is_known)
    else:
        yield from methods.curve(method).cautions


@raised_by("long_record")
def of_periods(extremes: ExtremesStep, curve: ReturnCurve) -> Iterator[Caution]:
    if not extremes.periods_years(curve):
        yield note("no-yearly-level", "Annual extremes have no level for a return period of a year or less.")


@raised_by("long_record")
def _of_fit(side: ExtremesStep, analysis: Analysis, curve: ReturnCurve) -> Iterator[Caution]:
    yield from curve.cautions
    if analysis == "sobey":
        yield from epoch.extrapolation(
            side.maxima.base_year(), *side.sobey.fits().net.years[[0, -1]].tolist()
        )
    elif analysis != "mendez":
        yield from _of_trend(side, analysis)
    if side.maxima.uses_table(analysis):
        yield from _of_table(side)


def _of_floods(side: ExtremesStep, analysis: Analysis, is_normal: bool = False) -> Iterator[Caution]:
    maxima = side.maxima
    if not is_normal and (used := side.classical.history(analysis)):
        yield from history.of_history(maxima, used, maxima.removed_rise(maxima.uses_table(analysis)).is_known)
    else:
        name = (
            DISTRIBUTION_NAMES[side.settings.maxima_distribution] if is_normal else ANALYSIS_NAMES[analysis]
        )
        yield from history.of_unused(maxima, name)
    yield from history.of_incomplete(maxima)


def _of_origin(side: ExtremesStep, analysis: Analysis) -> Iterator[Caution]:
    is_lognormal = analysis == "maxima" and side.settings.maxima_distribution == "lognormal"
    if (is_lognormal or analysis == "de-young") and side.maxima.mean_level_m() is None:
        yield warning(
            "heights-from-datum",
            "Mean sea level is unknown, so this fit measures heights from the record's own datum, at "
            "{origin_m:M}. The same levels on another datum would give another answer.",
            origin_m=side.tide.records.settings.datum_shift_m,
        )


def _of_sobey(extremes: ExtremesStep) -> Iterator[Caution]:
    for side in map(extremes.side, extremes.sobey.extremes()):
        yield from _of_fit(side, "sobey", side.sobey.curve())
        if refusal := side.sobey.fits().refusal:
            yield refusal
    if isinstance(extremes.sobey.extremes()[1], AnnualMaxima):
        yield note(
            "trend-from-annual-extremes",
            "The trend and the cycle rest on annual extremes, which fix them less well than monthly ones.",
        )


def _of_trend(side: ExtremesStep, analysis: Analysis) -> Iterator[Caution]:
    maxima = side.maxima
    is_table = maxima.uses_table(analysis)
    if side.classical.fits_the_year(analysis):
        return
    annual = maxima.annual() if is_table else maxima.annual_of_series()
    if not maxima.removed_rise(is_table).is_known:
        yield from epoch.trend_left_in(annual, maxima.past_rise(is_table), side.sign)
        if side.settings.remove_trend:
            yield warning(
                "trend-unknown",
                "The trend is set to be removed, but it takes {years} years of record to show one, so none is.",
                years=timebase.TREND_YEARS,
            )
    elif is_table and len(annual.years):  # a series' base year has a caution of its own
        yield from epoch.extrapolation(maxima.base_year(), *annual.years[[0, -1]].tolist())


def _of_table(side: ExtremesStep) -> Iterator[Caution]:
    """Of corrections that were asked for, and that only a series takes."""
    chosen, records = side.tide.settings, side.tide.records
    is_asked = {
        "edits": bool(records.edits("levels")),
        "long-term mean sea level": chosen.mean_level_m is not None or chosen.mean_source == "means",
        "short record's trend": chosen.trend_mm_per_year is not None and not records.has_levels(),
    }
    if missed := [name for name in is_asked if is_asked[name]]:
        yield warning(
            "table-uncorrected",
            "The direct fits use a table of extremes, which is not changed by the {corrections}.",
            corrections=" or the ".join(missed),
        )
