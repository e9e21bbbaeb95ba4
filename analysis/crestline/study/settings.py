"""Every choice in a study, as one frozen tree. None leaves a choice to Crestline."""

from itertools import pairwise
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from crestline.errors import InputError
from crestline.levels.names import Form, Method
from crestline.records.edit import Edit

StepKey = Literal[
    "records", "screening", "tide", "residuals", "tail", "levels", "waves", "joint", "overtopping"
]
STEP_TITLES: dict[StepKey, str] = {
    "records": "Records",
    "screening": "Screening",
    "tide": "Tide",
    "residuals": "Residuals",
    "tail": "Tail fit",
    "levels": "Sea levels",
    "waves": "Waves",
    "joint": "Joint",
    "overtopping": "Overtopping",
}

Year = Annotated[int, Field(ge=1700, le=2200)]
Period = Annotated[float, Field(ge=0.1, le=100_000)]
Level = Annotated[float, Field(ge=-10_000, le=10_000)]


def _rising(rows: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    rows = tuple(sorted(rows))
    if len(rows) == 1:
        raise ValueError("a table needs two return periods or more")
    for shorter, longer in pairwise(rows):
        if shorter[0] == longer[0]:
            raise ValueError(f"the {longer[0]:g}-year value is given twice")
        if longer[1] < shorter[1]:
            raise ValueError(f"the {longer[0]:g}-year value is below the {shorter[0]:g}-year one")
    return rows


def _in_order(first: int | None, last: int | None) -> None:
    if first and last and first > last:
        raise ValueError(f"the first year, {first}, is after the last, {last}")


class TailFit(NamedTuple):
    a1: Annotated[float, Field(gt=0, le=1)]
    mu1_m: Annotated[float, Field(ge=-2, le=2)]
    mu2_m: Annotated[float, Field(ge=-2, le=2)]
    sigma1_m: Annotated[float, Field(ge=0.001, le=5)]
    sigma2_m: Annotated[float, Field(ge=0.001, le=5)]


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class About(_Section):
    project: str = ""
    site: str = ""
    author: str = ""
    notes: dict[StepKey, str] = {}


class Records(_Section):
    first_year: Year | None = None
    last_year: Year | None = None
    datum_name: str = ""
    datum_shift_m: Level = 0.0
    latitude_deg: Annotated[float, Field(ge=-90, le=90)] | None = None
    base_year: Year | None = None
    tide_source: Literal["fitted", "constants"] = "fitted"

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        _in_order(self.first_year, self.last_year)
        return self


class Screening(_Section):
    edits: tuple[Edit, ...] = ()
    exclude_certain: bool = True


class Surge(_Section):
    bin_width_m: Annotated[float, Field(ge=0.001, le=1)] | None = None
    seasonal_amplitude: Annotated[float, Field(ge=0, lt=1)] | None = None  # a number peaks on 1 January
    two_normal: TailFit | None = None
    known_surge_m: Annotated[float, Field(gt=0, le=15)] | None = None


class Levels(_Section):
    periods_years: Annotated[
        tuple[Period, ...], Field(min_length=1), AfterValidator(lambda periods: tuple(sorted(set(periods))))
    ] = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
    epm_form: Form = "auto"
    histogram_by_month: bool = False
    independence_h: Annotated[float, Field(ge=0.1, le=240)] = 1.0
    first_month: Annotated[int, Field(ge=1, le=12)] = 1
    least_coverage: Annotated[float, Field(ge=0.1, le=1)] = 0.8
    level_table: Annotated[tuple[tuple[Period, Level], ...], AfterValidator(_rising)] = ()
    level_method: Method | Literal["table"] | None = None  # the one that goes forward


class Waves(_Section):
    wave_first_year: Year | None = None
    wave_last_year: Year | None = None
    threshold_m: Annotated[float, Field(gt=0, le=25)] | None = None
    storm_separation_h: Annotated[float, Field(ge=1, le=720)] = 48.0
    wave_tail: Literal["pareto", "exponential"] = "pareto"
    wave_table: Annotated[
        tuple[tuple[Period, Annotated[float, Field(gt=0, le=30)]], ...], AfterValidator(_rising)
    ] = ()
    wave_method: Literal["storm-peaks", "table"] | None = None
    wave_factor: Annotated[float, Field(ge=0.01, le=3)] = 1.0
    steepness: Annotated[float, Field(ge=0.001, le=0.1)] | None = None

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        _in_order(self.wave_first_year, self.wave_last_year)
        return self

    @property
    def are_typed(self) -> bool:
        return bool(self.wave_table) and self.wave_method != "storm-peaks"


class Wall(_Section):
    crest_m: Level | None = None
    slope_cot: Annotated[float, Field(ge=1, le=5)] = 2.0  # the range of Owen's tests
    roughness: Annotated[float, Field(ge=0.3, le=1)] = 1.0
    tolerable_l_s_m: Annotated[float, Field(ge=1e-4, le=1000)] = 2.0
    design_period_years: Annotated[float, Field(ge=1, le=10_000)] = 100.0


class Settings(_Section):
    """No two sections share a name, so that a setting is known by its name alone."""

    about: About = About()
    records: Records = Records()
    screening: Screening = Screening()
    surge: Surge = Surge()
    levels: Levels = Levels()
    waves: Waves = Waves()
    wall: Wall = Wall()

    def flat(self) -> dict[str, Any]:
        return {name: value for _, section in self for name, value in section}

    def revised(self, changes: dict[str, Any]) -> "Settings":
        if unknown := sorted(changes.keys() - self.flat().keys()):
            raise InputError(
                f"There is no setting called '{unknown[0]}'. Choose from: {', '.join(self.flat())}."
            )
        tree = {key: {name: changes.get(name, value) for name, value in section} for key, section in self}
        try:
            return Settings.model_validate(tree)
        except ValidationError as error:
            raise refusal(error) from error


class SettingError(InputError):
    """`reason` stands alone, for showing beside the field that `name` is typed in."""

    def __init__(self, name: str, reason: str) -> None:
        super().__init__(f"{name}: {reason}" if name else reason[0].upper() + reason[1:])
        self.name = name
        self.reason = reason


def refusal(error: ValidationError) -> SettingError:
    first = error.errors()[0]
    path = [part for part in first["loc"] if part not in Settings.model_fields]
    reason = first["msg"].removeprefix("Value error, ").replace("Input should", f"{first['input']!r} should")
    if path[:1] == ["two_normal"] and len(path) > 1:
        reason = f"{TailFit._fields[path[1]] if isinstance(path[1], int) else path[1]} of {reason}"
    return SettingError(str(path[0]) if path else "", f"{reason}.")
