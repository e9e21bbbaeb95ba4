"""What levels are measured from: the datum, and the year of the mean sea level that they include."""

from crestline import timebase
from crestline.levels.names import DIRECT_METHODS, METHOD_NAMES, Method, is_direct
from crestline.longterm.names import Analysis
from crestline.pipeline.extremes import ExtremesStep
from crestline.pipeline.levels import LevelsStep
from crestline.pipeline.long_record import LongRecordStep
from crestline.pipeline.sobey import SobeyStep
from crestline.presentation.records import datum_name
from crestline.text import Text

TYPED = "Typed table"


def method_name(method: Method | None) -> str:
    return METHOD_NAMES[method] if method else TYPED


def period_meaning(is_annual: bool) -> str:
    return "annual probabilities, turned here into mean intervals" if is_annual else "mean intervals"


def of_method(levels: LevelsStep, method: Method | None) -> Text:
    return Text(
        "Levels are above {}, {}.", datum_name(levels.records, levels.sign), epoch_of_method(levels, method)
    )


def epoch_of_method(levels: LevelsStep, method: Method | None) -> str:
    if method is None:
        return "with the mean sea level that the typed table includes"
    if is_direct(method):
        return epoch(levels.methods.extremes, DIRECT_METHODS[method].analysis)
    return f"with the mean sea level of {levels.tide.base().label}"


def of_analysis(side: ExtremesStep, analysis: Analysis, more: str = "") -> Text:
    return Text(
        "Levels are above {}, {}{}.", datum_name(side.tide.records, side.sign), epoch(side, analysis), more
    )


def epoch(side: ExtremesStep, analysis: Analysis) -> str:
    maxima = side.maxima
    is_table = maxima.uses_table(analysis)
    if side.is_carried(analysis):
        return f"with the mean sea level of {maxima.base_year()}"
    if not is_table and not maxima.past_rise(is_table).is_known:
        return f"with the mean sea level of {side.tide.base().label}"
    is_of_years = is_table and len(maxima.annual().years)  # peaks can be fitted where no year is full
    years = maxima.annual().years[[0, -1]] if is_of_years else maxima.series().year_span
    return f"as the extremes of {timebase.year_range(*years)} stand, with no trend removed"


def of_net_levels(sobey: SobeyStep) -> Text:
    return Text(
        "Net levels are above {}, with the mean sea level of 1 January {} and no nodal cycle.",
        datum_name(sobey.maxima.records, sobey.sign),
        sobey.trend().zero_year,
    )


def of_monthly_model(side: ExtremesStep) -> Text:
    if not side.mendez.model().sample.rise.is_known:
        return of_analysis(side, "mendez")
    datum = datum_name(side.tide.records, side.sign)
    return Text(
        "Levels are above {}, with the mean sea level and the cycles of {}.", datum, side.mendez.year()
    )


def of_transfer(step: LongRecordStep) -> Text:
    return Text(
        "At the gauge, by {}: {} Those transferred have the mean sea level of the site's datums, whatever the "
        "base year.",
        method_name(step.transfer_method()),
        of_method(step.levels, step.transfer_method()),
    )
