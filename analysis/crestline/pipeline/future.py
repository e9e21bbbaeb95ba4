"""Carrying the sea levels through the design life."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from crestline.arrays import Floats, Ints
from crestline.errors import AnalysisError
from crestline.levels import future
from crestline.levels.future import Outlook, Scenario, Storminess
from crestline.levels.names import DIRECT_METHODS, Method, SurgeMethod, is_direct, is_of_surges
from crestline.levels.projections import PROJECTIONS
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.levels import LevelsStep
from crestline.settings import BasisSettings, FutureSettings


@dataclass(frozen=True)
class DesignLevels:
    """The level for the design period, the right way up, in the first and the last year of the life."""

    start_m: float
    end_m: float
    annual_probability: float  # of each, in its own year
    start_level_probability_at_end: float


@dataclass(frozen=True, eq=False)
class FutureStep:
    levels: LevelsStep
    basis: BasisSettings
    settings: FutureSettings
    cache: Cache

    @once
    def side(self, sign: int) -> Self:
        return self if sign == self.levels.sign else replace(self, levels=self.levels.side(sign))

    @once
    def base_year(self) -> int:
        """That of the mean sea level in the adopted levels, which is where any rise is counted from."""
        return self.year_of(self._method())

    def year_of(self, method: Method | None) -> int:
        """The same for any method, since a table and a series beside it need not share one."""
        return self.levels.methods.extremes.year_of_levels(method)

    def is_year_assumed(self) -> bool:
        """Whether the user has yet to say which year's mean sea level a table has, or to have it carried to one."""
        methods, method = self.levels.methods, self._method()
        if method and not methods.is_tabulated(method):
            return False
        if method and is_direct(method) and not methods.extremes.is_carried(DIRECT_METHODS[method].analysis):
            return True
        return not self.levels.tide.settings.base_year

    @once
    def start_year(self) -> int:
        return self.basis.start_year or self.levels.methods.extremes.present_year()

    def end_year(self) -> int:
        return self.start_year() + self.basis.design_life_years - 1

    def life_years(self) -> Ints:
        return np.arange(self.start_year(), self.end_year() + 1)

    def scenarios(self) -> tuple[Scenario, ...]:
        """Those that the user gave."""
        return scenarios_of(self.settings)

    def design_scenario(self) -> Scenario:
        """The user's choice, or else the one that rises highest in the life."""
        given, name = self.scenarios() or (future.steady(0),), self.basis.design_scenario
        if name is None:
            return max(given, key=lambda each: float(self.rises_m(each).max()))
        name = PROJECTIONS[name.lower()].title if name.lower() in self.settings.projections else name
        if chosen := next((each for each in given if each.name == name), None):
            return chosen
        names = ", ".join(f"'{each.name}'" for each in given)
        raise AnalysisError(
            f"The design is set to rest on the scenario '{name}', and the study has {names}. Choose one of those "
            "under Design basis, or the highest."
        )

    def rises_m(self, scenario: Scenario) -> Floats:
        """Above the base year's mean sea level, in each year of the life."""
        return scenario.rises_m(self.base_year(), self.life_years())

    def sea_changes(self) -> bool:
        return bool(self.scenarios() or self.settings.storminess_percent_per_decade)

    @once
    def outlooks(self, method: Method | None) -> dict[str, Outlook]:
        """By scenario. None is the typed table."""
        curve, storminess = self.levels.curve_or_typed(method), self.storminess(method)
        years = (self.year_of(method), self.start_year())
        return {
            each.name: self.cache(future.project, curve, each, storminess, *years, self.levels.sign)
            for each in self.scenarios() or (future.steady(0),)
        }

    def design_levels(self, method: Method | None) -> dict[str, DesignLevels]:
        """By scenario; empty where the method has no level for the design period."""
        interval_years = self.levels.curve_or_typed(method).interval_years(self.basis.design_period_years)
        if interval_years is None:
            return {}
        life, sign = self.basis.design_life_years, self.levels.sign
        found = {}
        for name, outlook in self.outlooks(method).items():
            start_m, end_m = outlook.level_by_year_m(interval_years)[[0, life - 1]].tolist()
            later = float(outlook.annual_probabilities(start_m, life)[-1])
            found[name] = DesignLevels(
                sign * start_m, sign * end_m, float(-np.expm1(-1 / interval_years)), later
            )
        return found

    def threshold_level_m(self, method: Method | None) -> float:
        """The user's, or else the base year's level for the design period."""
        if self.settings.watched_level_m is not None:
            return self.settings.watched_level_m
        return float(
            self.levels.curve_or_typed(method).at_intervals(np.array(self.basis.design_period_years))
        )

    def storminess(self, method: Method | None) -> Storminess | None:
        """A method that does not part tide from surge gains what the skew surge gains."""
        growth = self.settings.storminess_percent_per_decade
        if not (growth and self.levels.records.has_levels()):
            return None
        elapsed_years = max(self.end_year() + 1 - self.year_of(method), 1)
        factor = float(future.surge_factors(growth, np.array(float(elapsed_years))))
        source: SurgeMethod = method if method and is_of_surges(method) else "skew-surge"
        today, later = (self.levels.methods.stretched_curve(source, each) for each in (1.0, factor))
        return self.cache(Storminess, today, later, factor, growth)

    def _method(self) -> Method | None:
        return self.levels.adopted_method() if self.levels.records.has_gauge() else None


def scenarios_of(settings: FutureSettings) -> tuple[Scenario, ...]:
    """A pasted table takes the place of any other scenario of the same name."""
    found = [] if settings.rise_mm_per_year is None else [future.steady(settings.rise_mm_per_year)]
    for projection in map(PROJECTIONS.__getitem__, settings.projections):
        found.append(Scenario(projection.title, projection.points(settings.land_movement_mm_per_year / 1000)))
    found += (Scenario(*each) for each in settings.rise_scenarios)
    return tuple({each.name: each for each in found}.values())
