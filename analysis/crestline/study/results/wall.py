from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Discharge:
    dependence: str
    period_years: float
    discharge_l_s_m: float


@dataclass(frozen=True, kw_only=True)
class OvertoppingResult:
    crest_m: float
    discharges: tuple[Discharge, ...]
    crests_needed_m: dict[str, float]  # by dependence
    reference: str
    cautions: tuple[str, ...]
