"""Where the waves come from, and how they reach the toe."""

from itertools import combinations
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, Field

from crestline.settings.common import PERIOD_MEANINGS, Level, Period, rising
from crestline.settings.declaration import Flag, Section, setting
from crestline.waves.names import (
    BREAKING_NAMES,
    GROWTH_NAMES,
    RELATION_NAMES,
    ROUTE_NAMES,
    SOURCE_NAMES,
    Breaking,
    Growth,
    Relation,
    Route,
    Source,
    Tail,
)

_Sectors = TypeVar("_Sectors", bound=tuple[tuple[Any, ...], ...])
Bearing = Annotated[float, Field(ge=0, le=360)]
Height = Annotated[float, Field(gt=0, le=30)]
Speed = Annotated[float, Field(ge=1, le=100)]
FetchLength = Annotated[float, Field(ge=0.01, le=5000)]
Depth = Annotated[float, Field(ge=0.1, le=10_000)]

_DESIGN_WIND = Flag(
    "--design-wind", "overtopping", "M_S", "One wind speed, or pairs of years and speed, T:U,..."
)
_FETCH = Flag("--fetch", "overtopping", "KM", "One fetch, or sectors, FROM:TO:KM[:DEPTH],...")


def _apart(rows: _Sectors) -> _Sectors:
    def holds(sector: tuple[Any, ...], bearing: float) -> bool:
        return bool((bearing - sector[0]) % 360 < ((sector[1] - sector[0]) % 360 or 360))

    for one, other in combinations(rows, 2):
        if holds(one, other[0]) or holds(other, one[0]):
            raise ValueError(
                f"the sectors from {one[0]:g}° and from {other[0]:g}° overlap; each runs clockwise"
            )
    if narrow := [row for row in rows if 0 < (row[1] - row[0]) % 360 < 1]:
        raise ValueError(f"the sector from {narrow[0][0]:g}° should be at least 1° wide")
    return rows


USUAL_BED_COT = 50.0


class WavesSettings(Section):
    title = "Waves"

    wave_source: Source | None = setting(
        None,
        "Source of waves",
        "Where the waves come from. Automatic takes the first that the study has of a typed table, a wave "
        "record, a design wind and a wind record.",
        Flag("--wave-source", "overtopping"),
        unset="automatic",
        choices={source: name for source, name in SOURCE_NAMES.items() if source != "table"},
    )
    wave_method: Route | Literal["table"] | None = setting(
        None,
        "Wave fit",
        "The fit that gives the extreme wave heights for the design.",
        Flag("--wave-method", "overtopping"),
        unset="storm peaks",
        choices=dict([*ROUTE_NAMES.items(), ("table", SOURCE_NAMES["table"])]),
    )
    threshold_m: Annotated[float, Field(gt=0, le=25)] | None = setting(
        None,
        "Storm threshold",
        "The Hs above which a sea counts as a storm. Unset, it is the highest of the 99, 98, 97, 95 and 90% "
        "points that gives 30 storms.",
        unit="m",
        unset="auto",
    )
    storm_separation_h: Annotated[float, Field(ge=1, le=720)] = setting(
        48.0,
        "Between storms",
        "How long the waves must stay below the threshold for a storm to have ended.",
        unit="h",
    )
    wave_tail: Tail = setting(
        "pareto",
        "Storm tail",
        "The distribution of the storms' peak heights.",
        choices={"pareto": "Pareto", "exponential": "Exponential"},
    )
    wave_largest_count: Annotated[int, Field(ge=2, le=10)] = setting(
        3,
        "Storms a month, r",
        "How many of each month's highest storms the fit to the largest in each month takes (Challenor's method).",
        Flag("--wave-largest", "overtopping", "R"),
    )
    wave_table: Annotated[tuple[tuple[Period, Height], ...], AfterValidator(rising)] = setting(
        (),
        "Typed return heights",
        "Published return heights, for a site with no record: pairs of years and Hs.",
        Flag("--wave-table", "overtopping", "T:M,..."),
        unit="years, m",
        unset="none",
    )
    wave_table_annual: bool = setting(
        False,
        "Periods are",
        "The return periods of typed heights or winds are 1 over the annual probability, with 1 year for 99%, "
        "in place of mean intervals.",
        Flag("--annual-waves", "overtopping"),
        choices=PERIOD_MEANINGS,
    )

    design_wind_m_s: Speed | None = setting(
        None,
        "Design wind",
        "One wind speed, which blows along the worst fetch.",
        _DESIGN_WIND,
        unit="m/s",
        unset="needed",
    )
    wind_table: Annotated[tuple[tuple[Period, Speed], ...], AfterValidator(rising)] = setting(
        (),
        "Winds by return period",
        "Onshore winds as pairs of years and speed, in place of one design wind.",
        _DESIGN_WIND,
        unit="years, m/s",
        unset="none",
    )
    wind_height_m: Annotated[float, Field(ge=1, le=200)] = setting(
        10.0,
        "Height of the wind",
        "The height that the wind speeds are for. They are brought to 10 m by the one-seventh power law.",
        unit="m",
    )
    wind_duration_h: Annotated[float, Field(ge=0.1, le=240)] | None = setting(
        None,
        "Wind blows for",
        "How long the design wind lasts. One too brief to fill the fetch acts as on a shorter fetch.",
        unit="h",
        unset="unlimited",
    )
    wind_relation: Relation = setting(
        "hogben-miller",
        "Relation",
        "How Hs is fitted to the wind, where a wave record is extended by a wind record.",
        choices=RELATION_NAMES,
    )
    wave_growth: Growth | None = setting(
        None,
        "Growth by",
        "The formulas that raise waves from wind. Unset, they are SMB where the fetch has a depth, and "
        "JONSWAP where it has none.",
        unset="by the depth",
        choices=GROWTH_NAMES,
    )
    fetch_km: FetchLength | None = setting(
        None, "Fetch", "The length of open water that the wind blows over.", _FETCH, unit="km", unset="needed"
    )
    fetch_depth_m: Depth | None = setting(
        None,
        "Depth on the fetch",
        "The depth of water along the fetch. It does not follow the tide.",
        unit="m",
        unset="deep",
    )
    fetch_sectors: Annotated[
        tuple[tuple[Bearing, Bearing, FetchLength, Depth | None], ...], AfterValidator(_apart)
    ] = setting(
        (),
        "Fetch by sector",
        "Rows of from, to, fetch and depth (none for deep water), clockwise by where the wind comes from. "
        "Winds from elsewhere raise no waves.",
        _FETCH,
        unit="°, °, km, m",
        unset="none",
    )

    wave_factor: Annotated[float, Field(ge=0.01, le=3)] = setting(
        1.0,
        "Transfer factor",
        "Multiplies Hs on the way to the site. Take it from a wave model or a refraction study.",
        Flag("--wave-factor", "overtopping", "K"),
    )
    direction_factors: Annotated[
        tuple[tuple[Bearing, Bearing, Annotated[float, Field(ge=0, le=3)]], ...], AfterValidator(_apart)
    ] = setting(
        (),
        "Factors by direction",
        "Rows of from, to and a factor on Hs, clockwise by where the waves come from, applied as well as "
        "the transfer factor. A factor of 0 leaves a sector out, and other directions keep 1.",
        unset="none",
    )
    steepness: Annotated[float, Field(ge=0.001, le=0.1)] | None = setting(
        None,
        "Steepness",
        "Sets the periods from the height after the transfer factor and before shoaling or breaking, and "
        "can change the discharge tenfold. Unset, the periods are as measured, or else it is 0.05.",
        Flag("--steepness", "overtopping", "S"),
        unset="auto",
    )
    steepness_spread: Annotated[float, Field(ge=0, le=1)] | None = setting(
        None,
        "Spread of steepness",
        "The standard deviation of the steepness over its mean; storm seas have about 0.15 to 0.3. Unset, the "
        "periods scatter as measured, and not at all where none are measured or the steepness is typed.",
        Flag("--steepness-spread", "overtopping", "CV"),
        unset="auto",
    )
    wall_bearing_deg: Bearing | None = setting(
        None,
        "Wall faces",
        "The bearing that the wall faces, out to sea. Each storm then meets it at the angle of its own direction. "
        "Unset, or where the waves have no directions, the angle from head-on serves.",
        Flag("--bearing", "overtopping", "DEG"),
        unit="°",
        unset="any",
    )
    wave_angle_deg: Annotated[float, Field(ge=0, le=110)] = setting(
        0.0,
        "Angle from head-on",
        "The angle of the waves from head-on to the wall.",
        Flag("--angle", "overtopping", "DEG"),
        unit="°",
    )
    toe_level_m: Level | None = setting(
        None,
        "Toe level",
        "The level of the bed at the wall, on the levels' datum. Without it the water is deep.",
        Flag("--toe", "overtopping"),
        unit="m",
        unset="deep",
    )
    waves_at_toe: bool = setting(
        False,
        "These are the waves at the toe",
        "The waves as given are those at the toe, so they need no transfer and no toe level.",
        Flag("--waves-at-toe", "overtopping"),
    )
    shoaling: bool = setting(
        False,
        "Shoal and refract",
        "The waves shoal and refract on the way to the toe, over straight, parallel contours.",
    )
    wave_depth_m: Depth | None = setting(
        None,
        "Depth where given",
        "The depth where the waves were measured or given, from which they shoal.",
        unit="m",
        unset="deep",
    )
    breaking: Breaking = setting(
        "depth",
        "Breaking",
        "How the depth at the toe limits the waves. Goda's formula contains its own shoaling.",
        Flag("--breaking", "overtopping"),
        choices=BREAKING_NAMES,
    )
    breaker_index: Annotated[float, Field(ge=0.2, le=1.2)] = setting(
        0.5, "Hs over depth", "The depth limit: the greatest Hs, as a share of the depth at the toe."
    )
    bed_slope_cot: Annotated[float, Field(ge=10, le=2000)] | None = setting(
        None,
        "Bed slope, 1 in",
        "The cotangent of the bed's slope before the toe, for Goda's formula. Unset, it is that of the profile's "
        f"foreshore, or without one {USUAL_BED_COT:g}.",
        unset="auto",
    )

    @property
    def are_typed(self) -> bool:
        is_unsaid = self.wave_method is None and self.wave_source is None
        return bool(self.wave_table) and (self.wave_method == "table" or is_unsaid)

    @property
    def way_is_given(self) -> bool:
        """Whether the user has said how the waves reach the wall."""
        is_transferred = self.wave_factor != 1 or bool(self.direction_factors)
        return self.waves_at_toe or is_transferred or self.toe_level_m is not None
