"""From wave and wind records to extreme waves, and on to the toe."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from crestline import progress
from crestline.errors import CrestlineError, MissingInput
from crestline.extremes.curve import ReturnCurve, Rows, as_mean_intervals, from_table
from crestline.pipeline.attempts import Attempts, attempt_each
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.levels import LevelsStep
from crestline.pipeline.maxima import target_of
from crestline.pipeline.records import RecordsStep
from crestline.pipeline.screening import ScreeningStep
from crestline.records.record import Record
from crestline.records.series import Series, join, select
from crestline.settings import BasisSettings, WavesSettings
from crestline.settings.waves import USUAL_BED_COT
from crestline.waves import all_records, climate, hindcast, maxima, relations
from crestline.waves.climate import SeaStates
from crestline.waves.extremes import Sector, Storms, StormShape, by_sector, fit_storms, storm_shape
from crestline.waves.hindcast import DesignWaves, Fetch, Wind
from crestline.waves.names import ROUTE_NAMES, Growth, Route, Source
from crestline.waves.periods import PeriodRule
from crestline.waves.spectra import SEA_STATE_H
from crestline.waves.spread import Spread, measured_spread, typed_spread
from crestline.waves.toe import Approach

_ONE_SEA_STATE = StormShape(np.ones(1), np.full(1, SEA_STATE_H))


@dataclass(frozen=True, eq=False)
class WavesStep:
    screening: ScreeningStep
    levels: LevelsStep  # only to say how deep the toe lies; waves can be studied before there are any
    basis: BasisSettings
    settings: WavesSettings
    cache: Cache

    @property
    def records(self) -> RecordsStep:
        return self.screening.records

    def source(self) -> Source | Literal["table"]:
        chosen = self.settings
        if chosen.are_typed:
            return "table"
        if chosen.wave_source:
            return chosen.wave_source
        if self.records.of_kind("waves"):
            return "record"
        if chosen.design_wind_m_s or chosen.wind_table:
            return "design-wind"
        if self.records.of_kind("wind"):
            return "hindcast"
        raise MissingInput(
            "This needs waves. Add a record of waves or wind under Records, or under Waves give a design wind "
            "or type return heights."
        )

    def has_sea_states(self) -> bool:
        return self.source() not in ("table", "design-wind")

    def has_one_height(self) -> bool:
        """From one design wind, which has no return period."""
        return self.source() == "design-wind" and not self.settings.wind_table

    @once
    def sea_states(self) -> SeaStates:
        """After the factors by direction, and before the transfer factor."""
        if self.source() == "hindcast":
            states = self.cache(hindcast.hindcast, self.wind(), self.fetches(), self.growth())
        elif self.source() == "wind-fit":
            states = self.cache(
                relations.extended, self._measured(), self.wind(), self.wind_fit(), self.basis.seed
            )
        else:
            states = self._measured()
        return self.cache(climate.with_factors, states, self.settings.direction_factors)

    def paired_sea_states(self) -> SeaStates:
        """Those to set beside the levels. Simulated scatter knows nothing of the surge, so it is left out."""
        if self.source() != "wind-fit":
            return self.sea_states()
        return self.cache(climate.with_factors, self._measured(), self.settings.direction_factors)

    def wind(self) -> Wind:
        if not (records := self.records.of_kind("wind")):
            raise MissingInput("This needs a wind record. Add one under Records, or choose another source.")
        records = self.cache(_at_ten_metres, records, self.settings.wind_height_m)
        whole = self.cache(join, records)
        series = self.cache(select, whole, *self.records.selection("waves"))
        return self.cache(_as_wind, self.cache(climate.recorded, series, whole, records))

    def wind_fit(self) -> relations.WindFit:
        return self.cache(
            relations.fit_to_wind, self.screening.waves(), self.wind(), self.settings.wind_relation
        )

    def fetches(self) -> tuple[Fetch, ...]:
        chosen = self.settings
        if chosen.fetch_sectors:
            return tuple(Fetch(*row) for row in chosen.fetch_sectors)
        if chosen.fetch_km is None:
            raise MissingInput("Waves from wind need a fetch. Give one under Waves, or one for each sector.")
        return (Fetch(0, 360, chosen.fetch_km, chosen.fetch_depth_m),)

    def growth(self) -> Growth:
        """Only the SMB formulas feel the bed."""
        has_depth = any(fetch.depth_m for fetch in self.fetches())
        return self.settings.wave_growth or ("smb" if has_depth else "jonswap")

    def design_waves(self, wind_factor: float = 1.0) -> DesignWaves:
        chosen, winds = self.settings, self._by_interval(self.settings.wind_table)
        if not winds:
            if chosen.design_wind_m_s is None:
                raise MissingInput("This needs a design wind. Give its speed under Waves.")
            winds = ((1.0, chosen.design_wind_m_s), (100.0, chosen.design_wind_m_s))
        winds = tuple((years, wind_factor * speed_m_s) for years, speed_m_s in winds)
        blowing = (winds, chosen.wind_height_m, chosen.wind_duration_h)
        return self.cache(
            hindcast.design_waves, *blowing, self.fetches(), self.growth(), chosen.direction_factors
        )

    def storms(self) -> Storms:
        chosen, series = self.settings, self.sea_states().series
        rules = (chosen.threshold_m, chosen.storm_separation_h, chosen.wave_tail)
        return self.cache(fit_storms, series, *rules, target_of(self.basis))

    def has_storms(self) -> bool:
        return self.has_sea_states() and "storm-peaks" in self.curves().found

    def sectors(self) -> tuple[Sector, ...]:
        if (states := self.sea_states()).directions_deg is None:
            return ()
        chosen, percent = self.settings, self.basis.confidence_percent
        return self.cache(by_sector, states, chosen.storm_separation_h, chosen.wave_tail, percent)

    def route(self) -> Route:
        method = self.settings.wave_method
        return "storm-peaks" if method is None or method == "table" else method

    @once
    def curves(self) -> Attempts[Route, ReturnCurve]:
        return attempt_each(ROUTE_NAMES, self._curve_by)

    def curve(self) -> ReturnCurve:
        """The adopted one, before the transfer factor."""
        if self.source() == "table":
            return self.cache(from_table, self._by_interval(self.settings.wave_table))
        return self.design_waves().curve if self.source() == "design-wind" else self._curve_by(self.route())

    def probability_paper(self, route: Route) -> all_records.Paper:
        return self.cache(_on_paper, self.sea_states().series, route)

    def design_height_m(self) -> float:
        """Before the transfer factor."""
        return max(float(self.curve().at_intervals(np.array(self.basis.design_period_years))), 0.01)

    def design_level_m(self) -> float | None:
        """None while there are no levels, since the waves can be studied first."""
        try:
            return float(self.levels.adopted_curve().at_intervals(np.array(self.basis.design_period_years)))
        except CrestlineError:
            return None

    def height_at_toe_m(self) -> float | None:
        """The design height, on the design level; None without a toe or without levels."""
        if self.settings.toe_level_m is None or (level_m := self.design_level_m()) is None:
            return None
        return float(
            self.approach().sea(np.array([level_m]), np.array([self.design_height_m()])).heights_m[0]
        )

    def storm_shape(self) -> StormShape:
        """Of the events that the adopted curve counts."""
        return (
            _ONE_SEA_STATE if self.route() in all_records.PAPERS else self.cache(storm_shape, self.storms())
        )

    @once
    def approach(self) -> Approach:
        chosen, periods = self.settings, None
        if self.has_sea_states():
            periods = self.cache(climate.periods_of, self.sea_states())
        elif self.source() == "design-wind":
            periods = self.design_waves().periods
        return Approach(
            PeriodRule(periods, chosen.wave_factor, chosen.steepness),
            chosen.wave_angle_deg,
            chosen.toe_level_m,
            chosen.shoaling,
            chosen.wave_depth_m,
            chosen.breaking,
            chosen.breaker_index,
            1 / (chosen.bed_slope_cot or USUAL_BED_COT),
            chosen.wall_bearing_deg if self.has_directions() else None,
        )

    def has_directions(self) -> bool:
        return self.has_sea_states() and self.sea_states().directions_deg is not None

    def spread(self) -> Spread | None:
        """Of the periods about those of their height: as typed, or else as measured unless the steepness is typed."""
        if (variation := self.settings.steepness_spread) is not None:
            return self.cache(typed_spread, variation) if variation else None
        if self.settings.steepness or not self.has_sea_states():
            return None
        return self.cache(measured_spread, self.sea_states())

    def _curve_by(self, route: Route) -> ReturnCurve:
        progress.report("Fitting the waves", list(ROUTE_NAMES).index(route) / len(ROUTE_NAMES))
        if route == "storm-peaks":
            return self.storms().curve
        series, percent = self.sea_states().series, self.basis.confidence_percent
        if route in all_records.PAPERS:
            return self.cache(_of_all_records, series, route, percent)
        peaks = self.cache(maxima.monthly_peaks, series)
        if route in ("annual", "seasonal"):
            return self.cache(maxima.annual if route == "annual" else maxima.seasonal, peaks, percent)
        ranks = 1 if route == "monthly" else self.settings.wave_largest_count
        return self.cache(maxima.monthly, peaks, ranks, percent)

    def _by_interval(self, rows: Rows) -> Rows:
        return as_mean_intervals(rows) if rows and self.settings.wave_table_annual else rows

    def _measured(self) -> SeaStates:
        series, whole = self.screening.waves(), self.records.whole_series("waves")
        return self.cache(
            climate.recorded, series, whole, self.records.of_kind("waves"), self.records.edits("waves")
        )


def _at_ten_metres(records: tuple[Record, ...], given_m: float) -> tuple[Record, ...]:
    """Each from the height that it states, unless the user has changed the setting."""
    is_changed = given_m != WavesSettings().wind_height_m
    heights_m = (given_m if is_changed else each.origin.height_m or given_m for each in records)
    return tuple(
        replace(each, values_m=hindcast.at_ten_metres(each.values_m, height_m))
        for each, height_m in zip(records, heights_m, strict=True)
    )


def _as_wind(states: SeaStates) -> Wind:
    return Wind(states.series, states.directions_deg)


def _of_all_records(series: Series, paper: str, confidence_percent: float) -> ReturnCurve:
    return all_records.fit_all(series.times, series.values_m, series.steps_h, paper, confidence_percent)


def _on_paper(series: Series, paper: str) -> all_records.Paper:
    return all_records.on_paper(series.values_m, series.steps_h, paper)
