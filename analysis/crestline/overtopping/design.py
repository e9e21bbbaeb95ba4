"""The return period of the discharge itself, and the crest that holds it to a tolerable value."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy import optimize

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.joint.dependence import DEPENDENCE_NAMES, Dependence, Events, Ranking
from crestline.overtopping.owen import TESTED_FREEBOARDS, Slope, relative_freeboard
from crestline.units import LITRES_PER_M3, metres
from crestline.waves.periods import PeriodRule, period_of_steepness_s

_CALM_M = 1e-4  # the formula divides by the height
_SEARCHED_M = 200.0
_FLATTEST_WAVES = 0.02
_NOTABLE_SHARE = 0.1


@dataclass(frozen=True, eq=False)
class Attack:
    """The sea states that meet a slope under one assumption."""

    dependence: Dependence
    events: Events
    rule: PeriodRule
    slope: Slope

    def discharges_l_s_m(self, crest_m: float, periods_years: Floats) -> Floats:
        return np.asarray(LITRES_PER_M3 * np.exp(_ranked(self, crest_m).passed_once_in(periods_years)))

    def crest_needed_m(self, period_years: float, tolerable_l_s_m: float) -> float:
        def excess(crest_m: float) -> float:
            log_q = _ranked(self, crest_m).passed_once_in(period_years)
            return float(log_q - np.log(tolerable_l_s_m / LITRES_PER_M3))

        level_m = float(self.events.ranked(self.events.levels_m).passed_once_in(period_years))
        if excess(level_m + _SEARCHED_M) > 0:
            raise AnalysisError(
                f"No crest within {_SEARCHED_M:.0f} m of the sea holds the discharge to {tolerable_l_s_m:g} "
                "l/s/m. Check the wave heights and their unit."
            )
        return float(optimize.brentq(excess, level_m - 10, level_m + _SEARCHED_M, xtol=1e-4))

    def range_cautions(self, crest_m: float, period_years: float, subject: str) -> tuple[str, ...]:
        """Where the sea states that give this discharge lie outside Owen's tests."""
        log_q = self.log_discharges(crest_m)
        # Those just about as bad as the design discharge, since they are the ones that fix its value.
        milder, worse = _ranked(self, crest_m).passed_once_in(period_years * np.array([0.8, 1.25]))
        deciding = (log_q >= milder) & (log_q <= worse)
        ratios = relative_freeboard(crest_m - self.events.levels_m, *self._waves)[deciding]
        low, high = TESTED_FREEBOARDS
        sides = (
            (ratios < 0, "the still water above the crest, where a weir formula adds the overflow"),
            ((ratios >= 0) & (ratios < low), f"R* below {low}, where Owen's formula is extrapolated"),
            (ratios > high, f"R* above {high}, where Owen's formula is extrapolated"),
        )
        shares = ((np.average(rows, weights=self.events.per_year[deciding]), what) for rows, what in sides)
        return tuple(
            f"{DEPENDENCE_NAMES[self.dependence]}, {subject}: {share:.0%} of the sea states that set the "
            f"{period_years:g}-year discharge have {what}."
            for share, what in shares
            if share >= _NOTABLE_SHARE
        )

    def steepness_cautions(self, period_years: float) -> tuple[str, ...]:
        height_m = np.maximum(self.events.ranked(self.events.heights_m).passed_once_in(period_years), _CALM_M)
        period_s = float(self.rule.mean_period_s(height_m))
        steepness = float(period_of_steepness_s(height_m, 1.0) / period_s) ** 2
        if steepness >= _FLATTEST_WAVES:
            return ()
        return (
            f"The {period_years:g}-year waves at the wall, {metres(float(height_m))} at {period_s:.1f} s, "
            f"have a steepness of only {steepness:.2g}. Owen's discharge grows quickly with period, "
            "and may be far too high for such swell. If the waves at the wall are shorter, give a steepness.",
        )

    @cached_property
    def _waves(self) -> tuple[Floats, Floats]:
        heights_m = np.maximum(self.events.heights_m, _CALM_M)
        return heights_m, self.rule.mean_period_s(heights_m)

    def log_discharges(self, crest_m: float) -> Floats:
        return self.slope.log_discharge(crest_m - self.events.levels_m, *self._waves)


@lru_cache(maxsize=4)
def _ranked(attack: Attack, crest_m: float) -> Ranking:
    """Kept, since the plot, the table and the facts each ask about the same crest."""
    return attack.events.ranked(attack.log_discharges(crest_m))
