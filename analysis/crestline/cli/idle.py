"""Options that were given and had no effect, and would otherwise pass for ones that had."""

from collections.abc import Iterator

from crestline.cli.flags import options_of
from crestline.cli.request import Given
from crestline.pipeline.chain import Pipeline

_Idle = Iterator[tuple[str, str]]  # the names of settings, with spaces between, and where they have no effect
_OF_ANY_GAUGE = (
    "mean_level_m mean_source trend_mm_per_year cyclone_coast historic_since_year historic_above_m"
)


def idle_options(given: Given, pipeline: Pipeline) -> Iterator[str]:
    """A sentence for each, once the command has its result."""
    reasons = {name: where for names, where in _idle(given.verb, pipeline) for name in names.split()}
    for option in options_of(given.verb):
        if option.flag.name in given.flags and (where := reasons.get(option.setting.name)):
            yield f"{option.flag.name} has no effect {where}."


def _idle(verb: str, pipeline: Pipeline) -> _Idle:
    if verb in ("inspect", "screen", "tide"):
        return
    records = pipeline.records
    if not records.has_levels():
        yield "tide_source exclude_certain", "without a series of levels"
    if not records.has_gauge():
        yield _OF_ANY_GAUGE, "without a record of levels"
    elif verb == "overtopping" and pipeline.levels.adopted_method() is None:
        yield "mean_level_m mean_source trend_mm_per_year historic_floods", "on the typed levels"
    if not records.targets():
        yield "edits", "without a series"
    if verb == "overtopping":
        yield from _of_waves(pipeline)
    elif verb in ("extremes", "trend", "monthly"):
        yield from _of_sample(pipeline)
    if verb == "extremes":
        yield from _of_fit(pipeline)


def _of_waves(pipeline: Pipeline) -> _Idle:
    if pipeline.settings.wall.state_level_m is not None and not pipeline.design.has_return_periods():
        yield "fetch_km design_wind_m_s wave_method wave_largest_count", "on a typed sea state"
        return
    source = pipeline.waves.source()
    if source not in ("hindcast", "design-wind"):
        yield "fetch_km", "on waves that are not made from wind and fetch"
    if source != "design-wind":
        yield "design_wind_m_s", "on waves from another source"
    if not pipeline.waves.has_sea_states():
        yield "wave_method wave_largest_count", "without a record of waves or wind"


def _of_sample(pipeline: Pipeline) -> _Idle:
    side, analysis = pipeline.extremes.side_on_show(), pipeline.settings.long_record.long_analysis
    if side.maxima.uses_table(analysis) and not side.maxima.has_series():
        yield "peak_separation_h", "on a table of extremes"
        if side.maxima.tabulated_kind() == "annual_maxima" or analysis in ("de-young", "mendez"):
            yield "least_coverage", "on this fit to a table"
    if analysis == "pot":
        yield "least_coverage first_month", "on pot"
    if analysis == "de-young" and side.maxima.has_months():
        yield "first_month", "on de-young"


def _of_fit(pipeline: Pipeline) -> _Idle:
    side, rules = pipeline.extremes.side_on_show(), pipeline.settings.long_record
    analysis, is_normal = rules.long_analysis, rules.maxima_distribution in ("normal", "lognormal")
    has_history = not is_normal and side.classical.history(analysis)
    if rules.maxima_estimator != "likelihood" and (is_normal or has_history):
        yield "maxima_estimator", "on this fit, which is by likelihood"
    if analysis == "de-young" or is_normal or (rules.maxima_estimator != "likelihood" and not has_history):
        if rules.long_limits != "bootstrap":
            yield "long_limits", "on this fit, whose limits are by the bootstrap"
    elif has_history and rules.long_limits == "bootstrap":
        yield "long_limits", "beside historic floods, whose limits are by the profile likelihood"
    if rules.remove_trend is False:
        yield "past_rise_mm_per_year", "on the levels beside --keep-trend"
    if side.maxima.uses_table(analysis) and not side.is_carried(analysis):
        yield "base_year", "on a table whose trend is left in"
