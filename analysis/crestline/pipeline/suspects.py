"""What the suspects that are still in the levels do to the design level."""

from dataclasses import dataclass, replace

import numpy as np

from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.levels.names import Method
from crestline.pipeline.cache import once
from crestline.pipeline.levels import LevelsStep
from crestline.pipeline.screening import ScreeningStep
from crestline.screening.supposing import bends_the_tide, dealt_with, is_lasting_step, likeliest_to_matter
from crestline.screening.suspect import Suspect

NOTHING_M = 0.01
_MOST_TRIED = 5  # one at a time; each takes the whole analysis again
_MOST_READINGS_TRIED = 500_000


@dataclass(frozen=True)
class Influence:
    """Each change is of the design level, were the suspects excluded; or, if datum steps, undone."""

    period_years: float
    together_m: float  # of the datum steps, or of all the others: whichever is the greater
    is_of_steps: bool
    limit_m: float  # from the level to its confidence limit, on the side that the change is towards
    alone_m: dict[Suspect, float]  # of those likeliest to matter, the greatest first


@dataclass(frozen=True, eq=False)
class SuspectsStep:
    levels: LevelsStep

    @property
    def screening(self) -> ScreeningStep:
        return self.levels.tide.screening

    def kept(self) -> tuple[Suspect, ...]:
        return tuple(each for each in self.screening.screened("levels").suspects if not each.is_certain)

    @once
    def lasting_steps(self) -> tuple[Suspect, ...]:
        return tuple(each for each in self.kept() if is_lasting_step(self.screening.residuals(), each))

    @once
    def influence(self) -> Influence | None:
        """None where there are no suspects, or the record gives no design level."""
        if not (self.levels.records.has_levels() and self.kept()):
            return None
        try:
            curve, years = self._curve(self.levels), self.levels.basis.design_period_years
            key = (curve, self._bounded_curve(), self.screening.screened("levels"), years)
            return self.levels.cache.keyed(Influence, key, self._influence)
        except AnalysisError:
            return None

    def ranked(self) -> list[Suspect]:
        """The one that matters most comes first."""
        tried = influence.alone_m if (influence := self.influence()) else {}
        return list(dict.fromkeys([*tried, *likeliest_to_matter(self.screening.residuals(), self.kept())]))

    def _influence(self) -> Influence:
        years, kept = self.levels.basis.design_period_years, self.kept()
        # Apart, so that one kind of fault cannot hide the other by moving the level the opposite way.
        steps = self.lasting_steps()
        others = tuple(each for each in kept if each not in steps)
        changes_m = {group: self._change_m(group) for group in (others, steps) if group}
        worst = max(changes_m, key=lambda group: abs(changes_m[group]))
        together_m, alone_m = (
            changes_m[worst],
            {group[0]: each for group, each in changes_m.items() if len(group) == 1},
        )
        if abs(together_m) >= NOTHING_M:
            count = min(_MOST_TRIED, _MOST_READINGS_TRIED // len(self.screening.levels().times))
            tried = likeliest_to_matter(self.screening.residuals(), kept)[:count]
            alone_m |= {each: self._change_m((each,)) for each in tried if each not in alone_m}
        curve = self._bounded_curve()
        bounds_m = curve.bounds_at(np.array([years]))
        limit_m = abs(float(bounds_m[together_m > 0][0]) - _level_m(curve, years)) if bounds_m else np.inf
        return Influence(
            years,
            together_m,
            worst is steps,
            limit_m,
            dict(sorted(alone_m.items(), key=lambda pair: -abs(pair[1]))),
        )

    def _bounded_curve(self) -> ReturnCurve:
        """Whose limits the change is set against."""
        curve, years = self._curve(self.levels), self.levels.basis.design_period_years
        return curve if curve.bounds_at(np.array([years])) else self.levels.methods.curve("recommended")

    def _change_m(self, suspects: tuple[Suspect, ...]) -> float:
        """With a cache of its own, so that the study's results are not pushed out by these."""
        screening, cache, years = (
            self.screening,
            self.levels.cache.scratch(),
            self.levels.basis.design_period_years,
        )
        series = screening.levels()
        held = None if bends_the_tide(screening.residuals(), suspects) else screening.tide_of(series)
        supposed = replace(
            screening, cache=cache, supposed=(dealt_with(screening.residuals(), suspects), held)
        )
        methods, tide = self.levels.methods, replace(self.levels.tide, screening=supposed, cache=cache)
        surge, extremes = (
            replace(methods.surge, tide=tide, cache=cache),
            replace(methods.extremes, tide=tide, cache=cache),
        )
        levels = replace(
            self.levels, methods=replace(methods, surge=surge, extremes=extremes, cache=cache), cache=cache
        )
        return _level_m(self._curve(levels), years) - _level_m(self._curve(self.levels), years)

    def _curve(self, levels: LevelsStep) -> ReturnCurve:
        """Of the adopted method, if that rests on the series."""
        adopted = levels.adopted_method()
        method: Method = adopted if adopted and not levels.methods.is_tabulated(adopted) else "recommended"
        return levels.methods.curve(method)


def _level_m(curve: ReturnCurve, period_years: float) -> float:
    if (level_m := curve.value_m(period_years)) is None:
        raise AnalysisError("The curve does not reach the design period.")
    return level_m
