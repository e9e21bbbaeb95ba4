from collections.abc import Iterator

import numpy as np

from crestline.caution import Caution, note, raised_by, warning
from crestline.pipeline.waves import WavesStep

_NOTABLE_SPREAD = 1.2  # of the other methods' median over the chosen one


@raised_by("waves")
def of_waves(waves: WavesStep) -> Iterator[Caution]:
    if waves.source() in ("hindcast", "design-wind"):
        yield from _of_wind(waves)
    if waves.source() == "table" and waves.settings.direction_factors:
        yield warning(
            "direction-factors-unused",
            "Typed heights have no direction, so the factors by direction are not applied.",
        )
    if waves.has_sea_states():
        yield from waves.sea_states().cautions
        yield from _of_methods(waves)
    # What is said of the record's length and seasons holds whichever method is adopted.
    yield from (waves.storms().curve if waves.has_storms() else waves.curve()).cautions


def _of_wind(waves: WavesStep) -> Iterator[Caution]:
    yield note("swell-left-out", "Waves from local wind leave out any swell.")
    if waves.has_one_height():
        yield note(
            "one-design-wind",
            "The one design wind is taken to blow at every high water, which is on the safe side up to "
            "its own return period.",
        )
    if waves.source() == "hindcast" and not waves.settings.fetch_sectors:
        yield warning(
            "one-fetch",
            "Winds from every direction are given the same fetch.",
        )
    if waves.growth() == "jonswap" and any(fetch.depth_m for fetch in waves.fetches()):
        yield warning(
            "fetch-depth-unused",
            "The JONSWAP formulas are for deep water, and ignore the depth given. SMB's use it.",
        )


def _of_methods(waves: WavesStep) -> Iterator[Caution]:
    years, chosen_m = waves.basis.design_period_years, waves.design_height_m()
    usual_m = float(np.median([each.at_intervals(np.array(years)) for each in waves.curves().found.values()]))
    if usual_m > _NOTABLE_SPREAD * chosen_m:
        yield warning(
            "wave-method-low",
            "The chosen method's {period_years:g}-year height, {chosen_m:m}, is well below the median of "
            "all the methods, {median_m:m}.",
            period_years=years,
            chosen_m=chosen_m,
            median_m=usual_m,
        )
