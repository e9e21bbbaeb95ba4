"""The tables that describe the waves, beside their extremes."""

from contextlib import suppress

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, extrapolated
from crestline.errors import AnalysisError
from crestline.extremes.names import interval_name
from crestline.pipeline.waves import WavesStep
from crestline.presentation import headings
from crestline.presentation.tables import EXACT, Cell, Column, Table
from crestline.records.series import Series
from crestline.text import Text
from crestline.waves.all_records import fit_all
from crestline.waves.names import RELATION_NAMES, SPECTRUM_NAMES, SpectrumKind
from crestline.waves.periods import period_of_steepness_s
from crestline.waves.relations import WIND_MEAN_H
from crestline.waves.spectra import (
    CUT_OFF,
    DESIGN_STORM_H,
    ENHANCEMENTS,
    SEA_STATE_H,
    Spectrum,
    highest_wave_m,
)

_STORM_STEEPNESSES = (16, 18, 20)  # one in; Battjes (1970)
_OF_HIGHEST_WAVE = (1.14, 1.28, 1.42)  # Tmax over Tz; Bell (1971)


def tables(waves: WavesStep) -> list[Table]:
    source, found = waves.source(), [_periods(waves), _spectra(waves)]
    if waves.has_sea_states() and waves.sectors():
        found.append(_sectors(waves))
    if source == "design-wind":
        found.append(_fetches(waves))
    return [*found, _wind_fit(waves)] if source == "wind-fit" else found


def design_spectra(waves: WavesStep) -> dict[SpectrumKind, Spectrum]:
    height_m, rule = waves.design_height_m(), waves.approach().periods
    peak_s = float(rule.peak_s(np.array(height_m)))
    return {name: Spectrum(rule.factor * height_m, peak_s, each) for name, each in ENHANCEMENTS.items()}


def _periods(waves: WavesStep) -> Table:
    years, height_m = waves.basis.design_period_years, np.array(waves.design_height_m())
    periods_s = {"Adopted": float(waves.approach().periods.mean_s(height_m))}
    periods_s |= {
        f"Steepness 1/{n}": float(period_of_steepness_s(height_m, 1 / n)) for n in _STORM_STEEPNESSES
    }
    if waves.has_sea_states() and (series := waves.sea_states().series).mean_periods_s is not None:
        with suppress(AnalysisError):
            periods_s["Weibull fit to the periods alone"] = waves.cache(_rare_period_s, series, years)
    names = ("Tz", "Least Tmax", "Mean Tmax", "Greatest Tmax")
    durations_h = (SEA_STATE_H, DESIGN_STORM_H)
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            name,
            *(each * period_s for each in (1, *_OF_HIGHEST_WAVE)),
            *(float(highest_wave_m(height_m, np.array(period_s), each)) for each in durations_h),
        )
        for name, period_s in periods_s.items()
    )
    note = Text(
        "For the design Hs of {:m}. Hmax is the likeliest highest wave if that sea lasts so long, and Tmax is "
        "its period. Danish practice puts the peak period between {:.1f} and {:.1f} s.",
        float(height_m),
        np.sqrt(13 * height_m),
        np.sqrt(28 * height_m),
    )
    return Table(
        "design-periods",
        "Design periods and highest waves",
        (
            Column.text("From"),
            *(Column(name, "s", 1) for name in names),
            *(Column.length(f"Hmax in {each:g} h") for each in durations_h),
        ),
        rows,
        note,
    )


def _rare_period_s(series: Series, period_years: float) -> float:
    assert series.mean_periods_s is not None
    rows = np.isfinite(series.mean_periods_s)
    curve = fit_all(series.times[rows], series.mean_periods_s[rows], series.steps_h[rows], "weibull")
    return float(curve.at_intervals(np.array(period_years)))


def _spectra(waves: WavesStep) -> Table:
    columns = (
        Column.text("Spectrum"),
        *(Column(f"m{order}", unit) for order, unit in enumerate(("m²", "m²/s", "m²/s²"))),
        *(Column(name, "s", 1) for name in ("Tp", "Tm-1,0", "Tm01", "Tz")),
        *(Column(name, decimals=2) for name in ("ν", "ε")),
    )
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            SPECTRUM_NAMES[name],
            *map(each.moment, range(3)),
            each.peak_period_s,
            *each.periods_s,
            each.width_nu,
            each.width_epsilon,
        )
        for name, each in design_spectra(waves).items()
    )
    note = f"For the design height after transfer. The width ε takes frequencies up to {CUT_OFF:g} times the peak's."
    return Table("spectra", "Spectra", columns, rows, note)


def _sectors(waves: WavesStep) -> Table:
    years, rows = waves.basis.design_period_years, []
    for each in waves.sectors():
        rare_m = (
            (each.curve.value_m(years), *(each.curve.limits_m(years) or ())) if each.curve else (None,) * 3
        )
        rows.append((each.name, 100 * each.share, each.mean_m, each.highest_m, *rare_m))
    lengths = map(
        Column.length, ("Mean Hs", "Highest", f"{years:g}-year", *headings.limit_names(waves.basis))
    )
    known = timebase.duration(waves.sea_states().directions_known_h)
    note = (
        f"From the {known} with directions. Extremes are of the storm peaks within each sector, with the "
        f"{interval_name(waves.basis.confidence_percent)}. "
        "Each is fitted alone, so one may pass the height for all directions, which rests on more storms."
    )
    return Table(
        "waves-by-direction",
        "Waves by direction",
        (Column.text("From"), Column("Time", "%", 1), *lengths),
        tuple(rows),
        note,
    )


def _fetches(waves: WavesStep) -> Table:
    grown, years = waves.design_waves(), waves.basis.design_period_years

    def at_design(by_wind: Floats) -> float:
        return max(float(extrapolated(np.log(years), np.log(grown.intervals_years), by_wind)), 0.0)

    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (*fetch, at_design(grown.heights_m[row]), at_design(grown.periods_s[row]))
        for row, fetch in enumerate(waves.fetches())
    )
    columns = (
        *(Column(name, unit, EXACT) for name, unit in (("From", "°"), ("To", "°"), ("Fetch", "km"))),
        *(Column.length("Depth", 1), Column.length("Hs"), Column("Mean period", "s", 1)),
    )
    duration_h = waves.settings.wind_duration_h
    blowing = f"for {timebase.duration(duration_h)}" if duration_h else "until the sea stops growing"
    wind = f"the {years:g}-year wind of " if waves.settings.wind_table else ""
    return Table(
        "waves-by-fetch",
        "Waves by fetch",
        columns,
        rows,
        f"For {wind}{at_design(grown.speeds_m_s):.1f} m/s at 10 m, blowing {blowing}.",
    )


def _wind_fit(waves: WavesStep) -> Table:
    fit = waves.wind_fit()
    note = (
        f"{RELATION_NAMES[waves.settings.wind_relation]}, on {timebase.duration(fit.overlap_h)} of overlap, "
        f"with U the mean over {WIND_MEAN_H:g} hours. Its mean and the measured heights correlate at "
        f"{fit.correlation:.2f}."
    )
    return Table(
        "fit-to-the-wind",
        "Fit to the wind",
        (Column.text("Constant"), Column("Value")),
        tuple(fit.constants.items()),
        note,
    )
