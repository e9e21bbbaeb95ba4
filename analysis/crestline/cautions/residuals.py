from collections.abc import Iterator

from crestline.caution import Caution, raised_by
from crestline.pipeline.surge import SurgeStep


@raised_by("residuals")
def of_residuals(surge: SurgeStep) -> Iterator[Caution]:
    yield from surge.fitted_season().cautions
    if surge.settings.tidal_bands == 1 and surge.regime().tide_is_strong:
        yield from surge.interaction().cautions
