"""Choices from the waves to the wall."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from crestline.study.settings.common import Level, Period, Section, Year, in_order, rising


class Waves(Section):
    wave_first_year: Year | None = None
    wave_last_year: Year | None = None
    threshold_m: Annotated[float, Field(gt=0, le=25)] | None = None
    storm_separation_h: Annotated[float, Field(ge=1, le=720)] = 48.0
    wave_tail: Literal["pareto", "exponential"] = "pareto"
    wave_table: Annotated[
        tuple[tuple[Period, Annotated[float, Field(gt=0, le=30)]], ...], AfterValidator(rising)
    ] = ()
    wave_method: Literal["storm-peaks", "table"] | None = None
    wave_factor: Annotated[float, Field(ge=0.01, le=3)] = 1.0
    steepness: Annotated[float, Field(ge=0.001, le=0.1)] | None = None

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        in_order(self.wave_first_year, self.wave_last_year)
        return self

    @property
    def are_typed(self) -> bool:
        return bool(self.wave_table) and self.wave_method != "storm-peaks"


class Wall(Section):
    crest_m: Level | None = None
    slope_cot: Annotated[float, Field(ge=1, le=5)] = 2.0  # the range of Owen's tests
    roughness: Annotated[float, Field(ge=0.3, le=1)] = 1.0
    tolerable_l_s_m: Annotated[float, Field(ge=1e-4, le=1000)] = 2.0
    design_period_years: Annotated[float, Field(ge=1, le=10_000)] = 100.0
