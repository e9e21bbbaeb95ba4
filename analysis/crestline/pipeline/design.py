"""The design case: the one required crest level, what governs it, and the verdict on the wall."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from crestline.errors import MissingInput
from crestline.joint.events import Events
from crestline.joint.names import Dependence, Modelled
from crestline.levels.future import Scenario
from crestline.overtopping import life, one_sea, volumes
from crestline.overtopping.combination import Combination, likeliest
from crestline.overtopping.design import WallLoading
from crestline.overtopping.life import Life, Requirement
from crestline.overtopping.one_sea import OneSea
from crestline.overtopping.structure import Structure
from crestline.overtopping.wall import Climate, Wall
from crestline.pipeline.allowances import life_of
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.future import FutureStep
from crestline.pipeline.joint import JointStep
from crestline.pipeline.levels import LevelsStep
from crestline.pipeline.structures import structure_of, typed_sea_of
from crestline.pipeline.waves import WavesStep
from crestline.settings import BasisSettings, WallSettings, WavesSettings
from crestline.waves.toe import Sea

Question = Literal["wall", "waves", "tide"]

_GREATEST_RANGE_M = 16.0  # of any tide
_NOTABLE_M = 0.05


@dataclass(frozen=True)
class Verdict:
    required_m: float
    case: Modelled | None  # None for one typed sea state
    scenario: str
    year: int
    rise_m: float
    is_highest_sea: bool
    margin_m: float | None  # None until the user gives a crest

    @property
    def passes(self) -> bool | None:
        return None if self.margin_m is None else self.margin_m >= 0


@dataclass(frozen=True, eq=False)
class DesignStep:
    joint: JointStep
    future: FutureStep
    basis: BasisSettings
    settings: WallSettings
    # As the user gave them, before any profile was summed up into `settings` and the waves' own.
    given: WallSettings
    site: WavesSettings
    cache: Cache

    @property
    def levels(self) -> LevelsStep:
        return self.joint.levels

    @property
    def waves(self) -> WavesStep:
        return self.joint.waves

    @once
    def verdict(self) -> Verdict:
        """Every headline, table and export quotes this, and nothing else works a crest out for the design."""
        case, required = self._governing()
        scenario, given_m = self.future.design_scenario(), self.settings.crest_m
        return Verdict(
            required_m=required.crest_m,
            case=case,
            scenario=scenario.name,
            year=self._governing_year(scenario, required),
            rise_m=required.climate.rise_m,
            is_highest_sea=required.is_highest_sea,
            margin_m=None if given_m is None else given_m - required.crest_m,
        )

    def crest_m(self) -> float:
        """The one that is assessed: the user's, or until they give one, the required one."""
        return self.verdict().required_m if self.settings.crest_m is None else self.settings.crest_m

    def open_questions(self) -> tuple[Question, ...]:
        """What the user must still say before a crest means anything. Only the last needs any calculation."""
        found: list[Question] = []
        has_return_periods = self.has_return_periods()
        if not self.settings.is_described:
            found.append("wall")
        if has_return_periods and not self.waves.settings.way_is_given:
            found.append("waves")
        return tuple(found) or (("tide",) if self.crest_in_any_tide_m() else ())

    def has_return_periods(self) -> bool:
        """False where one typed sea state is all that there is to work on."""
        try:
            self.joint.margins()
        except MissingInput:
            if self.typed_sea():
                return False
            raise
        return True

    @once
    def structure(self) -> Structure:
        return structure_of(self.settings, self.waves.settings.toe_level_m)

    @once
    def wall(self) -> Wall:
        """In the base year."""
        tide = self.tidal_curve()
        range_m = float(tide.drops_m.max()) if tide else 0.0
        return Wall(
            self.structure(), self.waves.approach(), tidal_range_m=self.settings.tidal_range_m or range_m
        )

    @once
    def life(self) -> Life:
        return life_of(self.future, self.joint if self.has_return_periods() else None)

    def requirement(self, events: Events, wall: Wall, lived: Life) -> Requirement:
        basis = self.basis
        return self.cache(
            life.required_crest, events, wall, lived, basis.design_period_years, basis.tolerable_l_s_m
        )

    def worst_case(self, wall: Wall, lived: Life) -> tuple[Modelled, Requirement]:
        """Of the assumptions of dependence that the design must meet."""
        found = {
            case: self.requirement(self.joint.events()[case], wall, lived)
            for case in self.joint.design_cases()
        }
        return max(found.items(), key=lambda each: round(each[1].crest_m, 4))

    def case(self) -> Modelled:
        return self.worst_case(self.wall(), self.life())[0]

    @once
    def loadings(self) -> dict[Dependence, WallLoading]:
        """Under each assumption, in the climate that governs."""
        wall = replace(self.wall(), climate=self._governing()[1].climate)
        return {case: WallLoading(events, wall) for case, events in self.joint.events().items()}

    @once
    def base_loadings(self) -> dict[Dependence, WallLoading]:
        return {case: WallLoading(events, self.wall()) for case, events in self.joint.events().items()}

    def design_loading(self) -> WallLoading:
        return self.loadings()[self.case()]

    def is_of_base_year(self) -> bool:
        """Whether the climate that governs is the base year's."""
        return self._governing()[1].climate == Climate()

    def base_crests_m(self) -> dict[Dependence, float]:
        """What the base year alone needs, under each assumption; and as observed, if the record is long enough."""
        return {
            case: self.requirement(events, self.wall(), Life()).crest_m
            for case, events in self.joint.events().items()
            if self.basis.design_period_years <= events.reach_years
        }

    def crest_in_any_tide_m(self) -> float | None:
        """Where the tide is unknown and lower water would need a higher crest, the most that it could need."""
        if not self.has_return_periods() or self.tidal_curve() or not self.wall().may_worsen_as_level_falls:
            return None
        # So great a range takes in every lesser rise as well.
        lived = replace(self.life(), lowest_rise_m=self.life().highest_rise_m)
        _, required = self.worst_case(replace(self.wall(), tidal_range_m=_GREATEST_RANGE_M), lived)
        return required.crest_m if required.crest_m > self.verdict().required_m + _NOTABLE_M else None

    def design_point(self, case: Modelled) -> Combination:
        """The likeliest sea to give the design discharge."""
        return self.cache(likeliest, self.loadings()[case], self.crest_m(), self.basis.design_period_years)

    @once
    def design_sea(self, case: Modelled) -> OneSea:
        """That point at the toe, in the climate that governs and at the worst of its tide."""
        return OneSea(self.structure(), self.design_point(case).worst_sea(self.crest_m()), self.crest_m())

    def tidal_curve(self) -> volumes.TidalCurve | None:
        if self.settings.tidal_range_m is not None:
            return self.cache(volumes.curve_of_range, self.settings.tidal_range_m)
        if not self.joint.high_waters():
            return None
        surge = self.levels.methods.surge
        return self.cache(volumes.predicted_curve, surge.tide.prediction(), surge.cycles())

    @once
    def typed_sea(self) -> Sea | None:
        return typed_sea_of(self.settings, self.waves.settings)

    def in_typed_sea(self, crest_m: float, is_as_typed: bool = True) -> OneSea:
        """As it was typed, or in the climate that governs."""
        sea = self.typed_sea()
        assert sea
        return OneSea(
            self.structure(),
            sea if is_as_typed else life.in_climate(sea, self._governing()[1].climate),
            crest_m,
        )

    @once
    def crest_for_typed_sea_m(self) -> float:
        """As it was typed."""
        return one_sea.crest_needed_m(
            self.structure(), self.in_typed_sea(0.0).sea, self.basis.tolerable_l_s_m
        )

    @once
    def _governing(self) -> tuple[Modelled | None, Requirement]:
        if self.has_return_periods():
            return self.worst_case(self.wall(), self.life())
        sea = self.in_typed_sea(0.0).sea
        return None, life.required_in_one_sea(self.structure(), sea, self.life(), self.basis.tolerable_l_s_m)

    def _governing_year(self, scenario: Scenario, required: Requirement) -> int:
        """Of the years whose rise is nearest to the governing one: the last if storms or waves grow, else the first."""
        years, lived = self.future.life_years(), self.life()
        gaps_m = np.abs(self.future.rises_m(scenario) - required.climate.rise_m)
        nearest = years[gaps_m <= gaps_m.min() + 1e-9]
        grows = lived.wave_factor > 1 or (lived.surge_gains and required.is_highest_sea)
        return int(nearest[-1 if grows else 0])
