from collections.abc import Iterator
from datetime import date

from crestline.caution import Caution, note, raised_by, warning
from crestline.pipeline.future import FutureStep


@raised_by("basis")
def of_future(future: FutureStep) -> Iterator[Caution]:
    levels, settings = future.levels, future.settings
    if future.start_year() < date.today().year:
        yield warning(
            "life-starts-in-past",
            "The design life runs from {start_year} to {end_year}, so it starts in the past.",
            start_year=future.start_year(),
            end_year=future.end_year(),
        )
    yield from _of_scenarios(future)
    if settings.storminess_percent_per_decade and not levels.records.has_levels():
        yield warning(
            "storminess-left-out",
            "Growing storminess needs a series of levels, to tell surge from tide, and is left out.",
        )
    if future.scenarios() and future.is_year_assumed():
        yield warning(
            "base-year-assumed",
            "The rise is counted from {year}.",
            year=future.base_year(),
        )


def _of_scenarios(future: FutureStep) -> Iterator[Caution]:
    settings, first, last = future.settings, min(future.base_year(), future.start_year()), future.end_year()
    for each in future.scenarios():
        if not each.is_steady and (first < int(each.points[0][0]) or last > each.points[-1][0]):
            yield warning(
                "scenario-extended",
                "The scenario '{name}' covers {first_year}–{last_year}, and is continued in a straight line "
                "to cover {start_year}–{end_year}.",
                name=each.name,
                first_year=int(each.points[0][0]),
                last_year=int(each.points[-1][0]),
                start_year=first,
                end_year=last,
            )
    if settings.projections:
        yield note(
            "projections-global",
            "The IPCC projections are of global mean sea level, and leave out a collapse of the ice "
            "sheets. The local rise can differ by a fifth or more.",
        )
    elif settings.land_movement_mm_per_year:
        yield warning(
            "land-movement-unused",
            "The land movement adjusts only the IPCC projections, and none is chosen.",
        )


@raised_by("basis")
def of_basis(future: FutureStep) -> Iterator[Caution]:
    """For a design, as against levels alone."""
    yield from of_future(future)
    if not future.scenarios():
        yield warning(
            "no-rise",
            "No rise of sea level is allowed for.",
        )
