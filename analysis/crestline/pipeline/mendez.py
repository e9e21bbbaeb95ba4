"""Méndez's time-dependent GEV of monthly maxima."""

from dataclasses import dataclass

from crestline.arrays import Floats
from crestline.extremes.curve import ReturnCurve
from crestline.longterm.mendez import evidence, levels, selection
from crestline.longterm.mendez.model import MonthlyFit, sample_of
from crestline.longterm.names import TERMS
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.maxima import MaximaStep, period_on_show_years, target_of
from crestline.settings import BasisSettings, LongRecordSettings
from crestline.surge.agents import Agents, agents


@dataclass(frozen=True, eq=False)
class MendezStep:
    maxima: MaximaStep
    basis: BasisSettings
    settings: LongRecordSettings
    cache: Cache

    @property
    def sign(self) -> int:
        return self.maxima.sign

    def may_use_index(self) -> bool:
        terms = self.settings.monthly_terms
        return terms is None or any(TERMS[each][1] == "index" for each in terms)

    @once
    def models(self) -> tuple[MonthlyFit, ...]:
        """Nested, and the last is the one in use."""
        maxima, terms = self.maxima, self.settings.monthly_terms
        index = maxima.index() if self.may_use_index() else None
        rise = maxima.past_rise(maxima.uses_table("mendez"))
        sample = self.cache(sample_of, maxima.monthly(rise), rise, index, maxima.record_datum_m())
        if terms is None:
            return self.cache(selection.stepwise, sample, self.settings.monthly_criterion)
        return self.cache(selection.leading_to, sample, terms)

    def model(self) -> MonthlyFit:
        return self.models()[-1]

    def month_by_month(self) -> evidence.MonthlyGevs:
        return self.cache(evidence.month_by_month, self.model().sample)

    def agents(self) -> Agents | None:
        """None for a table of maxima, which cannot tell tide from surge."""
        if self.maxima.uses_table("mendez"):
            return None
        return self.cache(agents, self.maxima.tide.residuals(), self.maxima.tide.model())

    def year(self) -> int:
        """The one on show."""
        return self.settings.monthly_year or self.maxima.base_year()

    def quantiles(self) -> dict[int, tuple[Floats, tuple[Floats, Floats]]]:
        """Through each of the chosen years, with their limits."""
        rules, fit = self.settings, self.model()
        arguments = (
            period_on_show_years(self.basis, rules),
            rules.index_value,
            self.basis.confidence_percent,
        )
        return {
            year: self.cache(levels.through_the_year, fit, year, *arguments)
            for year in rules.quantile_years or (fit.sample.years[0], self.year())
        }

    def curve(self, year: int, is_own_phase: bool) -> ReturnCurve:
        """With the cycles as they stand in that year, or averaged over them."""
        arguments = (year, is_own_phase, self.settings.index_value, self.sign, target_of(self.basis))
        return self.cache(levels.annual_curve, self.model(), *arguments)

    def curve_on_show(self) -> ReturnCurve:
        """The right way up."""
        return self.maxima.tide.upright(self.curve(self.year(), is_own_phase=True))
