"""The tide, the residuals and the mean sea level: for high levels or, upside down, for low ones."""

from dataclasses import dataclass, replace
from typing import Self

from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.records import RecordsStep
from crestline.pipeline.screening import ScreeningStep
from crestline.records.options import Kind
from crestline.settings import TideSettings
from crestline.surge.residuals import Residuals
from crestline.text import Text
from crestline.tide.datums import Datum, datums
from crestline.tide.mean_level import LongTermMean, base_level, from_means, latest_offset_m
from crestline.tide.model import Base, TideModel
from crestline.tide.prediction import Prediction, predict

MEAN_KINDS: tuple[Kind, ...] = ("monthly_mean", "annual_mean")


@dataclass(frozen=True, eq=False)
class TideStep:
    screening: ScreeningStep
    settings: TideSettings
    cache: Cache
    sign: int = 1  # -1 negates every level, so that whatever finds the highs finds the lows

    @property
    def records(self) -> RecordsStep:
        return self.screening.records

    @once
    def side(self, sign: int) -> Self:
        return self if sign == self.sign else replace(self, sign=sign)

    def upright(self, curve: ReturnCurve) -> ReturnCurve:
        return curve if self.sign > 0 else curve.mirrored()

    @once
    def model(self) -> TideModel:
        self._check_side()
        model = self._upright_model()
        return model if self.sign > 0 else self.cache(TideModel.mirrored, model)

    @once
    def residuals(self) -> Residuals:
        self._check_side()
        residuals = self.screening.residuals()
        return residuals if self.sign > 0 else self.cache(Residuals.mirrored, residuals)

    @once
    def base(self) -> Base:
        """The mean sea level that the results include."""
        long_term = self._long_term_mean()
        years = self.screening.levels().main_year_span
        base = base_level(self._upright_model(), years, self.settings.base_year, long_term)
        return base if self.sign > 0 else base.mirrored()

    @once
    def latest_offset_m(self) -> float:
        residuals = self.residuals()
        return latest_offset_m(residuals.observed, residuals.tide_m, self.base())

    def prediction(self) -> Prediction:
        prediction = self.cache(predict, self._upright_model(), self.base().first_year)
        return prediction if self.sign > 0 else self.cache(Prediction.mirrored, prediction)

    def datums(self) -> tuple[Datum, ...]:
        return self.cache(datums, self.prediction(), self.base().level_m)

    def means_kind(self) -> Kind | None:
        """Of the table that gives the long-term mean sea level, if one is to be used."""
        held = next((kind for kind in MEAN_KINDS if self.records.of_kind(kind)), None)
        return held if self.settings.mean_source == "means" else None

    def _check_side(self) -> None:
        if self.sign < 0 and (drying := self.screening.drying()):
            raise AnalysisError(
                Text(
                    "The sensor is dry below about {floor_m:M}, for {share:.0%} of the time, so the record says "
                    "nothing of extreme low levels. Use a gauge that is set lower.",
                    floor_m=drying.floor_m,
                    share=max(drying.share, 0.01),
                )
            )

    def _upright_model(self) -> TideModel:
        return self.screening.tide_of(self.screening.levels())

    def _long_term_mean(self) -> LongTermMean:
        mean = LongTermMean()
        if kind := self.means_kind():
            means = self.records.whole_series(kind)
            mean = self.cache(from_means, means, kind == "monthly_mean", self.screening.levels())
        elif self.settings.mean_source == "means":
            raise AnalysisError(
                "The mean level is set to come from monthly or annual means, and there are none. "
                "Add them under Records."
            )
        if self.settings.trend_mm_per_year is not None:
            mean = replace(mean, trend_m_per_year=self.settings.trend_mm_per_year / 1000)
        return replace(mean, level_m=self.settings.mean_level_m)
