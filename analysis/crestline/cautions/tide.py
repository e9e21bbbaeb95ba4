from collections.abc import Iterator

from crestline import timebase
from crestline.caution import Caution, Cautions, raised_by, warning
from crestline.pipeline.tide import TideStep
from crestline.tide.analysis import spans_a_trend
from crestline.tide.mean_level import LATEST_YEARS

_CLEARLY_OFF_M = 0.1  # weather and the ocean's own swings seldom move a mean of three years so far


@raised_by("tide")
def of_tide(tide: TideStep) -> Cautions:
    return (*tide.model().cautions, *of_mean_level(tide))


@raised_by("tide")
def of_mean_level(tide: TideStep) -> Iterator[Caution]:
    yield from tide.base().cautions
    upright, levels, chosen = tide.side(1), tide.screening.levels(), tide.settings
    is_given = chosen.trend_mm_per_year is not None or chosen.mean_level_m is not None or tide.means_kind()
    if spans_a_trend(levels) and upright.model().trend_m_per_year is None and not is_given:
        yield warning(
            "trend-not-shown",
            "The record spans {span}, but too little of it lies far from the rest to show a trend. Its mean sea "
            "level is that of about {year}, and leaves out any rise since.",
            span=timebase.year_range(*levels.year_span),
            year=int(upright.model().middle_year),
        )
    offset_m = upright.latest_offset_m()
    # A typed mean above the record's may well be the rise since.
    if offset_m > _CLEARLY_OFF_M or (offset_m < -_CLEARLY_OFF_M and chosen.mean_level_m is None):
        yield warning(
            "latest-years-off-mean",
            "The last {years} years of the record stand {offset_m:m} {side} the mean sea level that is used. If "
            "the sea or the gauge has moved for good, every level is that much too {error}.",
            years=LATEST_YEARS,
            offset_m=abs(offset_m),
            side="above" if offset_m > 0 else "below",
            error="low" if offset_m > 0 else "high",
            latest_m=upright.base().level_m + offset_m,
        )
