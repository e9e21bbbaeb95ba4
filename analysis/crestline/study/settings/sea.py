"""Choices from the records to the extreme sea levels."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from crestline.levels.names import Form, Method
from crestline.records.edit import Edit
from crestline.study.settings.common import Level, Period, Section, Year, in_order, rising


class TailFit(NamedTuple):
    a1: Annotated[float, Field(gt=0, le=1)]
    mu1_m: Annotated[float, Field(ge=-2, le=2)]
    mu2_m: Annotated[float, Field(ge=-2, le=2)]
    sigma1_m: Annotated[float, Field(ge=0.001, le=5)]
    sigma2_m: Annotated[float, Field(ge=0.001, le=5)]


class Records(Section):
    first_year: Year | None = None
    last_year: Year | None = None
    datum_name: str = ""
    datum_shift_m: Level = 0.0
    latitude_deg: Annotated[float, Field(ge=-90, le=90)] | None = None
    base_year: Year | None = None
    tide_source: Literal["fitted", "constants"] = "fitted"

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        in_order(self.first_year, self.last_year)
        return self


class Screening(Section):
    edits: tuple[Edit, ...] = ()
    exclude_certain: bool = True


class Surge(Section):
    bin_width_m: Annotated[float, Field(ge=0.001, le=1)] | None = None
    seasonal_amplitude: Annotated[float, Field(ge=0, lt=1)] | None = None  # a number peaks on 1 January
    two_normal: TailFit | None = None
    known_surge_m: Annotated[float, Field(gt=0, le=15)] | None = None


class Levels(Section):
    periods_years: Annotated[
        tuple[Period, ...], Field(min_length=1), AfterValidator(lambda periods: tuple(sorted(set(periods))))
    ] = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
    low_levels: bool = False
    epm_form: Form = "auto"
    histogram_by_month: bool = False
    independence_h: Annotated[float, Field(ge=0.1, le=240)] = 1.0
    level_table: Annotated[tuple[tuple[Period, Level], ...], AfterValidator(rising)] = ()
    seed: Annotated[int, Field(ge=0, lt=2**32)] = 1  # of every random draw
    level_method: Method | Literal["table"] | None = None  # the one that goes forward
