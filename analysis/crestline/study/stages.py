"""The stages from waves to overtopping, which complete the pipeline."""

from crestline.extremes.curve import ReturnCurve, from_table
from crestline.joint.dependence import DEPENDENCE_NAMES, Dependence, events
from crestline.joint.margins import Margins, margins
from crestline.joint.pairs import HighWaters, Pairs, high_waters, pair
from crestline.overtopping.design import Attack
from crestline.overtopping.owen import Slope
from crestline.records.series import Series
from crestline.study.cache import once
from crestline.study.sea_stages import SeaStages
from crestline.waves.extremes import Storms, fit_storms
from crestline.waves.periods import PeriodRule, period_rule


class Stages(SeaStages):
    def storms(self) -> Storms:
        chosen = self.settings.waves
        return self.cache(
            fit_storms, self.waves(), chosen.threshold_m, chosen.storm_separation_h, chosen.wave_tail
        )

    def wave_curve(self) -> ReturnCurve:
        """Before the transfer factor."""
        if self.settings.waves.are_typed:
            return self.cache(from_table, self.settings.waves.wave_table)
        return self.storms().curve

    def period_rule(self) -> PeriodRule:
        chosen = self.settings.waves
        return self.cache(period_rule, self._waves_in_use(), chosen.wave_factor, chosen.steepness)

    def pairs(self) -> Pairs | None:
        """None unless both margins come from records."""
        highs, waves = self._high_waters_in_use(), self._waves_in_use()
        return self.cache(pair, highs, waves, self.settings.waves.wave_factor) if highs and waves else None

    @once
    def margins(self) -> Margins:
        levels, heights, factor = self.design_levels(), self.wave_curve(), self.settings.waves.wave_factor
        storms = None if self.settings.waves.are_typed else self.storms()
        return self.cache(margins, levels, self._high_waters_in_use(), heights, storms, factor)

    def slope(self) -> Slope:
        return Slope(self.settings.wall.slope_cot, self.settings.wall.roughness)

    @once
    def attacks(self) -> dict[Dependence, Attack]:
        found = {each: self.cache(events, self.margins(), each) for each in DEPENDENCE_NAMES}
        return {
            each: self.cache(Attack, each, found[each], self.period_rule(), self.slope()) for each in found
        }

    @once
    def crests_needed_m(self) -> dict[Dependence, float]:
        wall = self.settings.wall
        return {
            each: self.cache(Attack.crest_needed_m, attack, wall.design_period_years, wall.tolerable_l_s_m)
            for each, attack in self.attacks().items()
        }

    def crest_m(self) -> float:
        """The user's, or until they give one, the higher of the two that are needed."""
        given_m = self.settings.wall.crest_m
        return max(self.crests_needed_m().values()) if given_m is None else given_m

    def _waves_in_use(self) -> Series | None:
        # A typed table may be for another place than the record, so the two are never mixed.
        return None if self.settings.waves.are_typed else self.waves()

    def _high_waters_in_use(self) -> HighWaters | None:
        if self.design_method() is None or not self.records("sea_level"):
            return None
        return self.cache(high_waters, self.residuals(), self.tide(), self.base(), keep=2)
