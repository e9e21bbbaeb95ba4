"""Putting levels and waves together."""

from dataclasses import dataclass

import numpy as np

from crestline.errors import AnalysisError
from crestline.joint import events, grid, hours, storms
from crestline.joint.copulas import Copula, Normal
from crestline.joint.events import Events
from crestline.joint.evidence import TailDependence, tail_dependence
from crestline.joint.fitted import DependenceFit, Surges, fit_dependence
from crestline.joint.grid import JointProbabilities
from crestline.joint.hours import Catalogue
from crestline.joint.margins import Margins, margins
from crestline.joint.names import DEPENDENCE_NAMES, Classes, Dependence, Modelled
from crestline.joint.pairs import LEAST_PAIRS, HighWaters, Move, Pairs, high_waters, move_onto, moved, pair
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.levels import LevelsStep
from crestline.pipeline.waves import WavesStep
from crestline.records.record import Record
from crestline.settings import BasisSettings, JointSettings

_FITTED_STORMS_BYTES = 50 * 2**20  # the design's, and those of the other models and limits of dependence
_ARRAYS_OF_HOURS = 36  # in the waves and in the observed storms


@dataclass(frozen=True, eq=False)
class JointStep:
    levels: LevelsStep
    waves: WavesStep
    basis: BasisSettings
    settings: JointSettings
    cache: Cache

    def periods_years(self) -> list[float]:
        """Of the curves of joint exceedance."""
        return sorted({*self.settings.joint_periods_years, self.basis.design_period_years})

    @once
    def high_waters(self) -> HighWaters | None:
        """The record's. Beside typed levels they still give the everyday levels and the dependence."""
        levels, surge = self.levels, self.levels.methods.surge
        is_typed = levels.adopted_method() is None
        if not levels.records.has_levels() or (is_typed and not levels.methods.has_site()):
            return None
        highs = self.cache(
            high_waters, surge.residuals(), surge.cycles(), surge.skew_surges(), surge.tide.base()
        )
        if not is_typed:
            return highs
        return self.cache(moved, highs, move) if (move := self._move()) else None

    @once
    def pairs(self) -> Pairs | None:
        """None unless levels and waves were recorded together for long enough."""
        if not (self.waves.has_sea_states() and (highs := self.high_waters())):
            return None
        return self.cache(pair, highs, self.waves.paired_sea_states().series)

    @once
    def catalogue(self) -> Catalogue | None:
        """The storms of that time."""
        if not (self.pairs() and (move := self._move())):
            return None
        tide, sea = self.levels.tide, self.waves.paired_sea_states()
        together = self.cache(hours.simultaneous, tide.residuals(), tide.base(), sea, move)
        self.cache.reserve(_FITTED_STORMS_BYTES + _ARRAYS_OF_HOURS * together.tides_m.nbytes)
        return self.cache(hours.catalogue, together)

    @once
    def surges(self) -> Surges | None:
        """From the records' own pairs, or else from a table of pairs."""
        if pairs := self.pairs():
            return self.cache(_surges_of_pairs, pairs)
        tables = self.levels.records.of_kind("wave_surge_pairs")
        return self.cache(_surges_of_tables, tables) if tables else None

    def evidence(self, confidence_percent: float | None = None) -> dict[Classes, TailDependence]:
        """By default, with limits at the study's confidence."""
        percent = confidence_percent or self.basis.confidence_percent
        found: dict[Classes, TailDependence] = {}
        if surges := self.surges():
            found["surge"] = self.cache(_of_surges, surges, percent)
        if pairs := self.pairs():
            found["level"] = self.cache(_of_levels, pairs, percent)
        return found

    def dependence_fit(self) -> DependenceFit | None:
        surges, top_share = self.surges(), self.settings.dependence_top_share
        return (
            self.cache(fit_dependence, surges, top_share, self.basis.confidence_percent) if surges else None
        )

    @once
    def margins(self) -> Margins:
        levels, heights = self.levels.adopted_curve(), self.waves.curve()
        series, shape = None, None
        if self.waves.has_sea_states():
            series, shape = self.waves.sea_states().series, self.waves.storm_shape()
        return self.cache(margins, levels, self.high_waters(), heights, series, shape, self.pairs())

    @once
    def cases(self) -> dict[Modelled, JointProbabilities | None]:
        """Each assumption of dependence that the study supports. Full dependence needs no table."""
        chosen, pairs = self.settings, self.pairs()
        found: dict[Modelled, JointProbabilities | None] = {"independent": grid.INDEPENDENT}
        if pairs and chosen.conditional_on == "level":
            found["conditional"] = self.cache(_by_level, pairs)
        elif surges := self.surges():
            found["conditional"] = self._with_tide(self.cache(_by_surge, surges))
        if chosen.correlation is not None:
            found["fitted"] = self.cache(grid.of_copula, Normal(chosen.correlation))
        elif copula := self.measured_copula():
            found["fitted"] = self.probabilities_of(copula)
        return found | {"dependent": None}

    def probabilities_of(self, of_surge: Copula) -> JointProbabilities:
        return self._with_tide(self.cache(grid.of_copula, of_surge))

    def events_of(self, probabilities: JointProbabilities | None) -> Events:
        margins = self.margins()
        # Under one design wind the waves never vary, and every assumption is the same.
        if probabilities is None or not np.ptp(margins.heights.values_m):
            return self.cache(events.dependent, margins, self.waves.spread())
        states = self.cache(events.grid_states, margins, self.waves.spread())
        return self.cache(events.on_grid, states, probabilities, margins.per_year)

    def fitted_events(self, of_surge: Copula) -> Events:
        """Storms, where the records show them; or else high waters."""
        if not ((catalogue := self.catalogue()) and (pairs := self.pairs())):
            return self.events_of(self.probabilities_of(of_surge))
        curves = (self.levels.adopted_curve(), self.waves.curve())
        site = self.cache(
            storms.Site, catalogue, self.levels.tide.prediction(), *curves, pairs.gain, self.basis.seed
        )
        found, variation = (
            self.cache(storms.fitted_storms, site, of_surge),
            self.waves.settings.steepness_spread,
        )
        return found if variation is None else self.cache(events.with_typed_spread, found, variation)

    def measured_copula(self) -> Copula | None:
        """Unless a correlation is typed in its place."""
        fit = self.dependence_fit() if self.settings.correlation is None else None
        return fit.chosen(self.settings.dependence_family).copula if fit else None

    def other_copulas(self) -> dict[str, Copula]:
        """By name: the measured dependence at its confidence limits, and by each model that was not chosen."""
        if not (self.measured_copula() and (fit := self.dependence_fit())):
            return {}
        chosen = fit.chosen(self.settings.dependence_family)
        limits = dict(zip(("Dependence, weaker", "Dependence, stronger"), chosen.limits, strict=True))
        others = (each.copula for each in fit.fits.values() if each != chosen)
        return limits | {f"{each.family.capitalize()} model": each for each in others}

    @once
    def events(self) -> dict[Dependence, Events]:
        copula = self.measured_copula()
        found: dict[Dependence, Events] = {
            case: self.fitted_events(copula) if case == "fitted" and copula else self.events_of(each)
            for case, each in self.cases().items()
        }
        if catalogue := self.catalogue():
            found["counted"] = self.cache(hours.counted, catalogue)
        return found

    def case_names(self) -> dict[Dependence, str]:
        """A typed correlation takes the fitted case's place, but is not called a fit."""
        is_typed = self.settings.correlation is not None
        return DEPENDENCE_NAMES | {"fitted": "Correlated"} if is_typed else DEPENDENCE_NAMES

    def design_case(self) -> Modelled:
        """The user's, or else the measured one, or else full dependence."""
        chosen = self.settings.design_dependence
        if chosen and chosen not in self.cases():
            raise AnalysisError(
                f"The design is set to rest on the {DEPENDENCE_NAMES[chosen].lower()} case, which needs levels "
                "and waves recorded together. Under Joint, choose another case or set a correlation."
            )
        return chosen or ("fitted" if "fitted" in self.cases() else "dependent")

    def design_cases(self) -> tuple[Modelled, ...]:
        """Those that the crest must meet. Unmeasured, full dependence is no bound for every wall."""
        is_unknown = self.design_case() == "dependent" and "fitted" not in self.cases()
        return ("dependent", "independent") if is_unknown else (self.design_case(),)

    def _move(self) -> Move | None:
        """From the record to any typed levels; None if the record gives no curve to match them with."""
        levels = self.levels
        if levels.adopted_method():
            return Move()
        source = levels.methods.extremes.settings.transfer_from
        try:
            own = levels.methods.curve("recommended" if source is None or source == "table" else source)
        except AnalysisError:
            return None
        return move_onto(own, levels.adopted_curve())

    def _with_tide(self, of_surge: JointProbabilities) -> JointProbabilities:
        """Without a record to give the tide, the level is taken to follow the waves as closely as the surge."""
        highs = self.high_waters()
        return self.cache(grid.with_tide, of_surge, highs.skew, self.pairs()) if highs else of_surge


def _surges_of_pairs(pairs: Pairs) -> Surges:
    return Surges(pairs.surges_m, pairs.heights_m)


def _surges_of_tables(tables: tuple[Record, ...]) -> Surges:
    surges_m = np.concatenate([each.extras.get("surge_m", np.nan * each.values_m) for each in tables])
    heights_m, real = np.concatenate([each.values_m for each in tables]), np.isfinite(surges_m)
    if real.sum() < LEAST_PAIRS:
        raise AnalysisError(
            f"The table has {real.sum()} pairs of wave and surge, and a fit needs {LEAST_PAIRS}. "
            "Remove it under Records, and set a correlation instead."
        )
    return Surges(surges_m[real], heights_m[real])


def _of_surges(surges: Surges, confidence_percent: float) -> TailDependence:
    return tail_dependence(surges.surges_m, surges.heights_m, confidence_percent)


def _of_levels(pairs: Pairs, confidence_percent: float) -> TailDependence:
    return tail_dependence(pairs.levels_m, pairs.heights_m, confidence_percent)


def _by_surge(surges: Surges) -> JointProbabilities:
    return grid.of_classes(surges.surges_m, surges.heights_m)


def _by_level(pairs: Pairs) -> JointProbabilities:
    return grid.of_classes(pairs.levels_m, pairs.heights_m)
