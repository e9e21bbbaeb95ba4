"""The methods for extreme sea levels, and the future."""

from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from pydantic import AfterValidator, Field

from crestline.levels.names import FIRST_SHOWN, METHOD_GROUPS, METHOD_NAMES, Form, Method
from crestline.levels.projections import PROJECTIONS
from crestline.settings.common import PERIOD_MEANINGS, Level, Period, Rate, rising
from crestline.settings.declaration import Flag, Section, setting

LEVEL_SOURCES = dict([*METHOD_NAMES.items(), ("table", "Typed table")])
SOURCE_GROUPS = METHOD_GROUPS | {"Published levels": ("table",)}
_FASTEST_M_PER_YEAR = 0.1


class RiseTable(NamedTuple):
    name: Annotated[str, Field(min_length=1, max_length=60)]
    points: tuple[
        tuple[Annotated[float, Field(ge=1700, le=2500)], Annotated[float, Field(ge=-20, le=20)]], ...
    ]


def _scenarios(tables: tuple[RiseTable, ...]) -> tuple[RiseTable, ...]:
    if len({each.name for each in tables}) < len(tables):
        raise ValueError("two scenarios have the same name")
    for name, points in tables:
        if len(points) < 2 or len(dict(points)) < len(points):
            raise ValueError(f"the scenario '{name}' needs two years or more, each given once")
        for (earlier, before_m), (later, after_m) in pairwise(sorted(points)):
            if abs(after_m - before_m) > _FASTEST_M_PER_YEAR * (later - earlier):
                raise ValueError(
                    f"the scenario '{name}' changes by {after_m - before_m:g} m from {earlier:g} to {later:g}, "
                    "faster than any sea. Check its unit"
                )
    return tuple(RiseTable(name, tuple(sorted(points))) for name, points in tables)


def _known_projections(keys: tuple[str, ...]) -> tuple[str, ...]:
    keys = tuple(each.lower() for each in keys)
    if unknown := [each for each in keys if each not in PROJECTIONS]:
        raise ValueError(
            f"there is no projection called '{unknown[0]}'. Choose from: {', '.join(PROJECTIONS)}"
        )
    return tuple(each for each in PROJECTIONS if each in keys)


class LevelsSettings(Section):
    title = "Sea levels"

    compared_methods: tuple[Method, ...] = setting(
        FIRST_SHOWN,
        "Methods compared",
        "The methods that the window and the report show side by side.",
        choices=METHOD_NAMES,
        groups=METHOD_GROUPS,
    )
    epm_form: Form = setting(
        "auto",
        "EPM form",
        "The form of the exceedance probability method. The automatic choice goes by Gamma.",
        Flag("--epm-form", "levels"),
        choices={"auto": "By Gamma", "strong": "Strong tide", "general": "General", "rice": "Rice’s limit"},
    )
    histogram_by_month: bool = setting(
        False,
        "A histogram for each month",
        "Each calendar month has its own histogram of surges, in JPM and in EPM with the histogram. No other "
        "method changes.",
        Flag("--by-month", "levels"),
    )
    cyclone_coast: bool | None = setting(
        None,
        "Cyclones",
        "Whether tropical cyclones reach this coast. If they do, the recommended estimate and its limits allow for "
        "the storms that a short record lacks.",
        Flag("--cyclones/--no-cyclones", "levels transfer overtopping"),
        unset="by position",
        choices={True: "Reach this coast", False: "Do not reach it"},
        of_gauge="whether cyclones reach the coast",
    )
    independence_h: Annotated[float, Field(ge=0.1, le=240)] = setting(
        1.0,
        "JPM independence",
        "JPM's independence time: the hours above a level that count as one exceedance.",
        Flag("--independence", "levels"),
        unit="h",
    )
    level_table: Annotated[tuple[tuple[Period, Level], ...], AfterValidator(rising)] = setting(
        (),
        "Typed return levels",
        "Published return levels, for a site with no record: pairs of years and level.",
        Flag("--level-table", "overtopping", "T:M,..."),
        unit="years, m",
        unset="none",
    )
    level_table_annual: bool | None = setting(
        None,
        "Periods are",
        "Whether a table's return periods are 1 over the annual probability, with 1 year for 99%, or mean "
        "intervals. Unset, NOAA's file is of annual probabilities and any other table of mean intervals.",
        Flag("--annual-levels/--interval-levels", "overtopping transfer"),
        unset="automatic",
        choices=PERIOD_MEANINGS,
    )
    level_method: Method | Literal["table"] | None = setting(
        None,
        "Adopted method",
        "The method whose levels the design uses. Automatic is a typed table if there is one, then the "
        "recommended estimate, then Gumbel.",
        Flag("--method", "overtopping"),
        Flag("--method", "levels", help=f"Repeatable: {', '.join(METHOD_NAMES)}. Default: all that apply."),
        unset="automatic",
        choices=LEVEL_SOURCES,
        groups=SOURCE_GROUPS,
    )

    @property
    def are_typed(self) -> bool:
        return bool(self.level_table) and self.level_method in (None, "table")


class FutureSettings(Section):
    title = "The future"

    projections: Annotated[tuple[str, ...], Field(max_length=6), AfterValidator(_known_projections)] = (
        setting(
            (),
            "IPCC projections",
            "Ready scenarios of global mean sea level from IPCC AR6: each pathway's median, or the top of its likely "
            "range. They are global, so use a local table where there is one.",
            Flag("--projection", "levels overtopping"),
            unset="none",
            choices={key: each.title for key, each in PROJECTIONS.items()},
        )
    )
    land_movement_mm_per_year: Annotated[float, Field(ge=-50, le=50)] = setting(
        0.0,
        "Land rises by",
        "The local movement of the land, upward positive, so that subsidence is negative. It adjusts the IPCC "
        "projections alone, since a local scenario includes it already.",
        Flag("--land-movement", "levels overtopping", "MM_PER_YEAR"),
        unit="mm/yr",
    )
    rise_mm_per_year: Rate | None = setting(
        None,
        "Future rise",
        "A steady rise of mean sea level, from the base year.",
        Flag("--rise", "levels overtopping", "MM_PER_YEAR"),
        unit="mm/yr",
        unset="none",
    )
    rise_scenarios: Annotated[tuple[RiseTable, ...], Field(max_length=6), AfterValidator(_scenarios)] = (
        setting(
            (),
            "Scenarios of rise",
            "Tables of future mean sea level, each a name with pairs of year and level. Any baseline will "
            "do: only the rise after the base year counts.",
            Flag("--scenario", "levels overtopping", "NAME=YEAR:M,..."),
            unit="year, m",
            unset="none",
        )
    )
    storminess_percent_per_decade: Annotated[float, Field(ge=-4, le=20)] = setting(
        0.0,
        "Storminess, a decade",
        "The growth of the surge's variance in a decade. The crest takes no credit for a decline.",
        Flag("--storminess", "levels overtopping", "PERCENT"),
        unit="%",
    )
    wave_allowance_percent: Annotated[float, Field(ge=0, le=100)] = setting(
        0.0,
        "Allowance on waves",
        "The increase in wave height by the end of the design life. The periods lengthen with it.",
        Flag("--wave-allowance", "overtopping", "PERCENT"),
        unit="%",
    )
    wind_allowance_percent: Annotated[float, Field(ge=0, le=50)] = setting(
        0.0,
        "Allowance on wind",
        "The increase in wind speed by the end of the design life, for waves that come from wind. Any "
        "allowance on waves applies as well.",
        Flag("--wind-allowance", "overtopping", "PERCENT"),
        unit="%",
    )
    watched_level_m: Level | None = setting(
        None,
        "Threshold level",
        "A level whose future matters, such as a quay's, to follow through the design life.",
        Flag("--watch", "levels"),
        unit="m",
        unset="design level",
    )
