"""What is wrong with the records for any level. Each step that gives one says so, or it would look sound."""

from collections.abc import Iterator
from contextlib import suppress

from crestline.caution import Caution, raised_by
from crestline.cautions.records import of_datum, of_records
from crestline.errors import AnalysisError
from crestline.pipeline.chain import Pipeline
from crestline.pipeline.levels import LevelsStep
from crestline.surge.coverage import month_cautions


def behind_a_level(pipeline: Pipeline) -> Iterator[Caution]:
    """For a result that stands alone, with no page of levels beside it."""
    yield from on_every_level(pipeline.levels)
    yield from of_records(pipeline.inventory())


@raised_by("records")
def on_every_level(levels: LevelsStep) -> Iterator[Caution]:
    yield from of_datum(levels.records, levels.settings.are_typed)
    maxima = levels.side(1).methods.extremes.maxima
    if maxima.has_series() and not levels.settings.are_typed:
        with suppress(AnalysisError):  # the chosen years may hold only a table
            series = levels.tide.screening.levels() if levels.records.has_levels() else maxima.series()
            yield from levels.cache(month_cautions, series, bool(levels.methods.meets_cyclones()))
