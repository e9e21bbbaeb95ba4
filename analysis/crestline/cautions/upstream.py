"""The cautions of every earlier step that a set of levels rests on."""

from collections.abc import Iterator

from crestline.caution import Caution
from crestline.cautions.levels import of_curves
from crestline.cautions.residuals import of_residuals
from crestline.cautions.screening import of_screening
from crestline.cautions.suspects import of_suspects
from crestline.cautions.tail import of_tail
from crestline.cautions.tide import of_tide
from crestline.pipeline.future import FutureStep
from crestline.pipeline.levels import Curves
from crestline.pipeline.suspects import SuspectsStep


def behind_levels(future: FutureStep, curves: Curves) -> Iterator[Caution]:
    """From the screening onward."""
    methods = future.levels.methods
    if not all(map(methods.is_tabulated, curves)):
        yield from of_suspects(SuspectsStep(future.levels.side(1)), "levels")
        yield from of_tide(methods.tide)
        yield from of_residuals(methods.surge)
    elif methods.tide.records.has_levels():  # the table may take years from the series
        yield from of_screening(methods.tide.screening, "levels")
    if "epm" in curves:
        yield from of_tail(methods)
    yield from of_curves(future, curves)
