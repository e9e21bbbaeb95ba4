"""The analysis of a long record that is on show, and levels carried along the coast."""

from dataclasses import dataclass, replace
from typing import Any, Literal, Self

import numpy as np

from crestline import timebase
from crestline.errors import AnalysisError, MissingInput
from crestline.extremes.curve import ReturnCurve
from crestline.extremes.fit import LEAST_FOR_SHAPE, LEAST_MAXIMA
from crestline.levels.names import DIRECT_METHODS, DirectMethod, Method, is_direct
from crestline.longterm.transfer import Tides, Transfer, transfer
from crestline.pipeline.cache import Cache
from crestline.pipeline.extremes import ExtremesStep
from crestline.pipeline.levels import LevelsStep
from crestline.pipeline.maxima import target_of
from crestline.settings import LongRecordSettings
from crestline.units import counted

TransferRule = Literal["ratio", "hat"]
_TYPED_YEARS = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 100_000)


@dataclass(frozen=True, eq=False)
class LongRecordStep:
    extremes: ExtremesStep
    levels: LevelsStep
    cache: Cache

    @property
    def settings(self) -> LongRecordSettings:
        return self.extremes.settings

    def check_length(self) -> None:
        """The step opens on annual maxima, and a short record is no fault of the user's."""
        rules, records = self.settings, self.levels.records
        if rules.long_analysis != "maxima":
            return
        needs_shape = rules.maxima_distribution == "gev" and not self.extremes.side_on_show().maxima.floods()
        least = LEAST_FOR_SHAPE if needs_shape else LEAST_MAXIMA
        is_short = False
        if records.has_levels() and not records.tabulated_kind():
            is_short = records.chosen("levels").span_h < timebase.HOURS_PER_YEAR * rules.least_coverage
        count = 0 if is_short else len(self.extremes.side_on_show().maxima.annual().years)
        if count < least:
            raise MissingInput(
                f"This fit needs {least} years, and the record gives {counted(count, 'annual value')}, so the step "
                "is optional. Peaks over threshold and Transfer along the coast work on less: choose one under "
                "Analysis."
            )

    def shows_the_adopted(self) -> bool:
        """A transfer may be: it is adopted as a typed table, which keeps no sign of where it came from."""
        if self.settings.long_analysis == "transfer":
            return True
        adopted = self.levels.adopted_method()
        return adopted is not None and method_on_show(self.settings) == adopted

    def showing_adopted(self) -> Self | None:
        """With the adopted method on show, if that is a direct fit and is not on show already."""
        method = self.levels.adopted_method()
        if not (method and is_direct(method)) or method == method_on_show(self.settings):
            return None
        entry = DIRECT_METHODS[method]
        changes: dict[str, Any] = {
            "long_analysis": entry.analysis,
            "long_lows": False,
            "monthly_year": None,
            "quantile_years": (),
        }
        if entry.distribution:
            changes["maxima_distribution"] = entry.distribution
        return replace(
            self, extremes=replace(self.extremes, settings=self.settings.model_copy(update=changes))
        )

    def uses_index(self) -> bool:
        is_in_monthly = self._uses_mendez() and self.extremes.mendez.may_use_index()
        return "index" in self.settings.maxima_covariates or is_in_monthly

    def uses_means(self) -> bool:
        """Under a table of extremes: for the past rise, or as the origin of a logarithmic fit."""
        rules = self.settings
        takes_rise = self._uses_mendez() or bool(rules.remove_trend)
        is_logarithmic = "de-young" in (rules.long_analysis, self.levels.settings.level_method) or (
            (rules.long_analysis, rules.maxima_distribution) == ("maxima", "lognormal")
        )
        takes_origin = is_logarithmic and not self.levels.records.has_levels()
        return (takes_rise or takes_origin) and self.extremes.maxima.uses_table(rules.long_analysis)

    def transfer_method(self) -> Method | None:
        """None for the typed table."""
        chosen = self.settings.transfer_from
        if chosen is None:
            return self.levels.adopted_method()
        return None if chosen == "table" else chosen

    def transfer(self) -> Transfer:
        rules, method, tide = self.settings, self.transfer_method(), self.levels.tide
        if method is None and not self.levels.typed_levels():
            raise MissingInput(
                "There are no typed levels to transfer. Type them under Sea levels, or choose a method."
            )
        source = self.levels.curve_or_typed(method)
        known_m = {each.name: each.level_m for each in tide.datums()} if tide.records.has_levels() else {}
        typed_m = {"HAT": rules.gauge_hat_m, "MHWS": rules.gauge_mhws_m, "MLWS": rules.gauge_mlws_m}
        gauge = Tides(
            *(known_m.get(name) if level_m is None else level_m for name, level_m in typed_m.items())
        )
        site = Tides(rules.site_hat_m, rules.site_mhws_m, rules.site_mlws_m)
        return self.cache(transfer, source, gauge, site, target_of(self.levels.basis))

    def transferred(self) -> dict[TransferRule, ReturnCurve]:
        """By each rule that the datums allow."""
        found = self.transfer()
        curves: dict[TransferRule, ReturnCurve | None] = {"ratio": found.by_ratio, "hat": found.by_hat}
        return {rule: curve for rule, curve in curves.items() if curve}

    def can_adopt(self) -> bool:
        """Typed levels beside a record may have been transferred already, and the gauge's datums are the record's."""
        return bool(self.transfer_method()) or not self.levels.records.has_gauge()

    def changes_to_adopt(self, rule: TransferRule) -> dict[str, Any]:
        """Settings that adopt transferred levels, such that adopting them again changes nothing."""
        if not self.can_adopt():
            raise AnalysisError(
                "Beside a record, only a method's levels can be adopted for the site. Choose one."
            )
        levels_m = self.transferred()[rule].at_intervals(np.array(_TYPED_YEARS)).round(4).tolist()
        method, found = self.transfer_method(), self.transfer()
        changes: dict[str, Any] = {
            "level_table": tuple(zip(_TYPED_YEARS, levels_m, strict=True)),
            "level_table_annual": False,
            "level_method": "table",
            "transfer_from": method,
        }
        if method is None:  # the source is replaced, and is the site's from now on
            return changes | _as_the_gauges(found.site)
        # A typed table has no year but the base year, which an unset start year and the record's datums would follow.
        year = self.extremes.year_of_levels(method)
        if year != self.extremes.present_year():
            changes |= _as_the_gauges(found.gauge)
        start_year = self.extremes.basis.start_year or self.extremes.present_year()
        return changes | {"base_year": year, "start_year": start_year}

    def _uses_mendez(self) -> bool:
        return "mendez" in (self.settings.long_analysis, self.levels.settings.level_method)


def method_on_show(rules: LongRecordSettings) -> DirectMethod | None:
    """None for what is there only to compare with."""
    if rules.long_lows and rules.long_analysis != "sobey":
        return None
    return method_of_analysis(rules)


def method_of_analysis(rules: LongRecordSettings) -> DirectMethod | None:
    for name, entry in DIRECT_METHODS.items():
        if entry.analysis == rules.long_analysis and entry.distribution in (None, rules.maxima_distribution):
            return name
    return None


def _as_the_gauges(tides: Tides) -> dict[str, Any]:
    return {"gauge_hat_m": tides.hat_m, "gauge_mhws_m": tides.mhws_m, "gauge_mlws_m": tides.mlws_m}
