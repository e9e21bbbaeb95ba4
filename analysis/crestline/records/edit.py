"""One change that the user makes to a record. The original is never altered."""

from datetime import UTC, datetime
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

Action = Literal["exclude", "restore", "shift_level", "shift_clock"]
Target = Literal["levels", "waves"]


def _in_utc(time: datetime) -> datetime:
    if not 1600 < time.year < 2300:
        raise ValueError(f"the year {time.year} is outside any record")
    return (time.astimezone(UTC) if time.tzinfo else time).replace(tzinfo=None, microsecond=0)


Instant = Annotated[datetime, AfterValidator(_in_utc)]


class Edit(BaseModel):
    """Both ends are included, and None is open. Times are UTC, as the edits before this one leave them."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    action: Action
    start: Instant | None = None
    end: Instant | None = None
    amount: Annotated[float, Field(ge=-10_000, le=10_000)] = 0.0  # metres added to levels, or hours to times
    target: Target = "levels"
    reason: str = ""

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        if self.start and self.end and self.start > self.end:
            raise ValueError("the edit ends before it starts")
        if self.action.startswith("shift") and not self.amount:
            raise ValueError("a shift needs an amount")
        if self.action == "shift_level" and self.target == "waves":
            raise ValueError("wave heights have no datum to shift")
        return self
