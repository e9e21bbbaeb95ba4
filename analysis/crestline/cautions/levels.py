"""How far the sea levels can be trusted, and what this record lacks."""

from collections.abc import Iterator
from contextlib import suppress

from crestline import timebase
from crestline.caution import Caution, critical, note, raised_by, warning
from crestline.cautions import history
from crestline.cautions.every_level import on_every_level
from crestline.cautions.extremes import of_method
from crestline.cautions.future import of_future
from crestline.cautions.tide import of_mean_level
from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.extremes.names import interval_name
from crestline.levels import track_record
from crestline.levels.names import METHOD_NAMES, METHODS, Method, is_direct, is_of_surges
from crestline.pipeline.attempts import Attempts
from crestline.pipeline.future import FutureStep
from crestline.pipeline.levels import Curves, LevelsStep
from crestline.pipeline.maxima import target_of
from crestline.units import counted

_SHORT_YEARS = 10
_CYCLONE_YEARS = 50  # a gauge is struck so seldom that any shorter record may have escaped
_LONGEST_CHECKED_YEARS = 100
_LEAST_FLOODS, _NOTABLE_M = 3, 0.1
_LEAST_MAXIMA = 10  # with fewer, it is Gumbel that is far out


@raised_by("levels")
def of_compared(future: FutureStep) -> list[Caution]:
    """Of all that the step shows, with those that bear on the adopted method first."""
    levels = future.levels
    found = [
        *on_every_level(levels),
        *of_curves(future, levels.curves().found),
    ]
    if levels.methods.has_site():
        found += of_mean_level(levels.tide)  # since the base year can be typed here too
    if lows := levels.low_side():
        found += of_curves(future.side(-1), lows.curves().found)
    found += (*_of_choices(levels), *of_periods(levels, levels.curves().found))
    of_others = of_unadopted_methods(levels)
    return [each for each in found if each not in of_others] + [
        each.as_aside() for each in found if each in of_others
    ]


@raised_by("levels")
def of_curves(future: FutureStep, curves: Curves) -> Iterator[Caution]:
    levels = future.levels
    yield from _of_record(levels, curves)
    yield from _of_disagreement(levels, curves)
    if "recommended" in curves:
        yield from _of_recommended(levels)
    for method in curves:
        yield from of_method(levels.methods, method)
    yield from _of_floods(levels, curves)
    if levels.settings.level_method == "table" and (adopted := levels.adopted_method()):
        yield warning(
            "level-table-missing",
            "A typed table is chosen and there is none, so another method is adopted: {method}.",
            method=METHOD_NAMES[adopted],
        )
    if levels.return_level_file() and levels.table_is_annual() is None:
        yield warning(
            "table-periods-assumed",
            "The file does not say what its return periods mean, so they are taken as mean intervals.",
        )
    yield from of_future(future)


def of_unadopted_methods(levels: LevelsStep) -> set[Caution]:
    """Those about methods that are there only for comparison."""
    adopted, found = levels.adopted_method(), set[Caution]()
    for side in filter(None, (levels, levels.low_side())):
        for method in side.curves().found:
            found.update(of_method(side.methods, method))
    if "recommended" in levels.curves().found and adopted != "recommended":
        found.update(_of_recommended(levels))
    return found.difference(of_method(levels.methods, adopted) if adopted else ())


@raised_by("levels")
def of_unavailable(attempts: Attempts[Method, ReturnCurve]) -> Iterator[Caution]:
    """One for each reason, naming the methods that it stops."""
    for reason, methods in attempts.names_by_reason().items():
        names = "; ".join(METHOD_NAMES[each] for each in methods)
        yield note("method-unavailable", "Not available: {methods}. {reason}", methods=names, reason=reason)


@raised_by("levels")
def of_periods(levels: LevelsStep, curves: Curves) -> Iterator[Caution]:
    lacks_level = min(levels.basis.periods_years[-1], levels.basis.design_period_years) <= 1
    if lacks_level and any(each.from_annual_maxima for each in curves.values()):
        yield note("no-yearly-level", "Annual maxima have no level for a return period of a year or less.")


def _of_choices(levels: LevelsStep) -> Iterator[Caution]:
    if levels.methods.surge.settings.low_levels and not levels.records.has_levels():
        yield note("lows-need-series", "Low levels need a series of sea levels.")
    if levels.methods.tail.hand_fit() and levels.adopted_method() and not levels.settings.level_method:
        yield warning(
            "hand-fit-not-adopted",
            "The tail that was fitted by hand moves only EPM, which is not the adopted method.",
        )


def _of_record(levels: LevelsStep, curves: Curves) -> Iterator[Caution]:
    if all(map(levels.methods.is_tabulated, curves)):
        return
    observed_h = levels.tide.screening.levels().observed_h
    years, length = observed_h / timebase.HOURS_PER_YEAR, timebase.duration(observed_h)
    if years < 0.8:
        yield critical(
            "record-under-a-year",
            "{length} of levels is too short for extremes, since it misses seasons as well as storms. Do "
            "not design to these figures.",
            length=length,
        )
        return
    if levels.sign < 0:
        return
    if years < _CYCLONE_YEARS:
        yield from _of_cyclones(levels, length)
    if years < _SHORT_YEARS and any(map(is_of_surges, curves)):
        track = track_record.nearest(years)["epm"]
        caution = warning(
            "short-record-runs-low",
            "Short records lack the rare storms: from {length}, EPM's 50-year level has run {shortfall_m:m} "
            "low at the median. Only the recommended estimate and its limits allow for that.",
            length=counted(track.years, "year"),
            shortfall_m=-track.median_m,
        )
        leading, recommended_m = levels.leading(curves), levels.methods.recommended_level_m()
        own_m = curves[leading].value_m(levels.basis.design_period_years)
        is_raised = own_m is not None and recommended_m is not None and own_m >= recommended_m
        is_by_hand = leading in ("epm", "epm-reduced") and bool(levels.methods.tail.hand_fit())
        yield caution if is_of_surges(leading) and not (is_by_hand and is_raised) else caution.as_aside()


def _of_cyclones(levels: LevelsStep, length: str) -> Iterator[Caution]:
    is_exposed = levels.methods.meets_cyclones()
    if is_exposed is None:
        yield warning(
            "cyclones-unknown",
            "Do tropical cyclones reach this coast? The gauge's position does not say, so the recommended "
            "estimate makes some allowance for them, which may be far too little or too much.",
        )
    elif is_exposed and not levels.methods.extremes.maxima.floods():
        yield warning(
            "cyclones-missed",
            "Tropical cyclones reach this coast, and a record of {length} has probably missed the worst "
            "of them. Every level here, the recommended one too, may then be too low by a metre or more.",
            length=length,
        )


def _of_floods(levels: LevelsStep, curves: Curves) -> Iterator[Caution]:
    if not (curves and levels.records.has_gauge()):
        return
    maxima, method = levels.methods.extremes.maxima, levels.leading(curves)
    yield from history.of_incomplete(maxima)
    if levels.adopted_method() and not METHODS[method].takes_floods:
        yield from history.of_unused(maxima, METHOD_NAMES[method])
    if method == levels.adopted_method() == "recommended" and maxima.floods():
        yield from _of_floods_above(levels, curves[method])


def _of_floods_above(levels: LevelsStep, curve: ReturnCurve) -> Iterator[Caution]:
    """The recommended curve moves only part of the way to a few floods."""
    with suppress(AnalysisError):
        _, (intervals_years, floods_m) = levels.methods.extremes.classical.annual_positions()
        shortfalls_m = floods_m - curve.at_intervals(intervals_years)
        if len(floods_m) >= _LEAST_FLOODS and shortfalls_m.min() > 0 and shortfalls_m.mean() > _NOTABLE_M:
            yield warning(
                "floods-above-curve",
                "All {count} historic floods lie above the recommended curve, by {shortfall_m:m} on average, so "
                "it may be too low.",
                count=len(floods_m),
                shortfall_m=float(shortfalls_m.mean()),
            )


def _of_recommended(levels: LevelsStep) -> Iterator[Caution]:
    if max(levels.basis.periods_years[-1], levels.basis.design_period_years) > _LONGEST_CHECKED_YEARS:
        yield note(
            "beyond-calibration",
            "The recommended estimate is not calibrated beyond {period_years} years.",
            period_years=_LONGEST_CHECKED_YEARS,
        )


def _of_disagreement(levels: LevelsStep, curves: Curves) -> Iterator[Caution]:
    """Set against the maxima even when they were not asked for, since they can show a method to be far out."""
    if not (indirect := [each for each in curves if not is_direct(each)]):
        return
    limits_m, years = None, target_of(levels.basis).annual_period_years
    with suppress(AnalysisError):
        if levels.methods.extremes.classical.gumbel().count >= _LEAST_MAXIMA:
            limits_m = levels.methods.curve("gumbel").limits_m(years)
    if not limits_m:
        return
    method = levels.leading(indirect)
    level_m, margin_m = curves[method].value_m(years) or 0.0, 0.1 + (limits_m[1] - limits_m[0]) / 4
    if not limits_m[0] - margin_m <= level_m <= limits_m[1] + margin_m:
        lower_m, upper_m = sorted(levels.sign * each for each in limits_m)
        yield warning(
            "far-from-gumbel",
            "The {period_years:g}-year level of {level_m:M} ({method}) is well outside Gumbel's "
            "{interval} of {lower_m:m} to {upper_m:M}.",
            period_years=years,
            interval=interval_name(levels.basis.confidence_percent),
            level_m=levels.sign * level_m,
            method=METHOD_NAMES[method],
            lower_m=lower_m,
            upper_m=upper_m,
        )
