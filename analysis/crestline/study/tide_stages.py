"""The stages from a clean series to tide and residuals, for high levels or, upside down, for low ones."""

from dataclasses import dataclass, replace
from typing import Self

from crestline.study.cache import once
from crestline.study.record_stages import RecordStages
from crestline.surge.residuals import Residuals
from crestline.tide.datums import Datum, datums
from crestline.tide.model import Base, TideModel, base_level
from crestline.tide.prediction import Prediction, predict


@dataclass(frozen=True)
class TideStages(RecordStages):
    sign: int = 1  # -1 negates every level, so that whatever finds the highs finds the lows

    @once
    def low_side(self) -> Self:
        return replace(self, sign=-1)

    @once
    def tide(self) -> TideModel:
        model = self.tide_of(self.levels())
        return model if self.sign > 0 else self.cache(TideModel.mirrored, model, keep=2)

    @once
    def residuals(self) -> Residuals:
        residuals = self.residuals_of(self.levels())
        return residuals if self.sign > 0 else self.cache(Residuals.mirrored, residuals, keep=1)

    @once
    def base(self) -> Base:
        return base_level(self.tide(), self.levels().year_span, self.settings.records.base_year)

    def prediction(self) -> Prediction:
        return self.cache(predict, self.tide(), self.base().first_year)

    def datums(self) -> tuple[Datum, ...]:
        return self.cache(datums, self.prediction(), self.base().level_m)
