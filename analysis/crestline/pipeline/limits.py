"""How far the required crest can be trusted, and what it is least sure of."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from crestline import progress, timebase
from crestline.errors import AnalysisError
from crestline.extremes.curve import sigmas_of
from crestline.joint.events import Events
from crestline.overtopping import doubt, life
from crestline.overtopping.accuracy import Accuracy
from crestline.overtopping.design import SEARCHED_M, WallLoading
from crestline.overtopping.doubt import Range
from crestline.overtopping.life import Life
from crestline.overtopping.wall import Wall
from crestline.pipeline import variants
from crestline.pipeline.design import DesignStep
from crestline.records.series import Series

Source = Literal["levels", "heights", "periods", "dependence", "scatter", "formula", "breaking"]
OF_THE_SEA: tuple[Source, ...] = ("levels", "heights", "periods", "dependence")

# Of the logarithm of a period that was not measured: steepnesses from 0.04 to 0.063, at 90%.
_LEAST_WIDTH_M = 0.005  # of an interval that is worth giving
_UNMEASURED_PERIOD_ERROR = 0.07
_YEARS_TRIED = 4


@dataclass(frozen=True)
class Limits:
    sources: dict[Source, Range]  # only those whose doubt is known
    sea_m: tuple[float, float] | None  # None where no doubt about the sea is known to move the crest
    with_scatter_m: tuple[float, float]


def crest_limits(design: DesignStep) -> Limits:
    """Each source is tried in the case and the climate that govern."""
    return design.cache.keyed(crest_limits, (_likeness(design),), lambda: _limits(design))


def chance_in_life(design: DesignStep, crest_m: float) -> float:
    """That the tolerable discharge is passed at least once, under the worse of the assumptions that must be met."""
    rises_m, lived = design.future.rises_m(design.future.design_scenario()), design.life()
    years = np.arange(len(rises_m))
    tried = np.unique(np.linspace(0, years[-1], _YEARS_TRIED if lived.span_m else 1).round()).astype(np.int64)
    expected = 0.0
    for case in design.joint.design_cases():
        rates = []
        for year in tried:
            climate = lived.climate_in(int(year), rises_m)
            rates.append(variants.passed_per_year(design, case, climate, crest_m))
        expected = max(
            expected, float(np.exp(np.interp(years, tried, np.log(np.maximum(rates, 1e-12)))).sum())
        )
    return float(-np.expm1(-expected))


def accuracy_of(design: DesignStep) -> Accuracy:
    """Of the formula that the sea of the required crest meets."""
    if not design.has_return_periods():
        return design.structure().accuracy_in(design.in_typed_sea(0.0, is_as_typed=False).sea)
    loading = design.design_loading()
    states, _, _ = loading.deciding(design.verdict().required_m, design.basis.design_period_years)
    return design.structure().accuracy_in(loading.wall.sea(states))


def _likeness(design: DesignStep) -> object:
    """All that the limits rest on. The crest that is given is no part of it, so dragging that costs nothing."""
    wall = design.settings.model_copy(update={"crest_m": None, "wall_options": {}}).model_dump_json()
    if not design.has_return_periods():
        return wall, design.waves.settings.model_dump_json(), design.basis.model_dump_json(), design.life()
    others = (
        design.basis,
        design.joint.settings,
        design.waves.settings,
        design.levels.methods.surge.settings,
    )
    return wall, *(each.model_dump_json() for each in others), design.life(), design.design_loading()


def _limits(design: DesignStep) -> Limits:
    required_m = design.verdict().required_m
    sources = _of_the_sea(design) if design.has_return_periods() else {}
    sea = doubt.together(list(sources.values()))
    sea_m = (
        (required_m + sea.down_m, required_m + sea.up_m) if sea.up_m - sea.down_m >= _LEAST_WIDTH_M else None
    )
    # Where a formula runs low or high on the whole, its scatter is about the crest that makes up for that.
    least_m, middle_m, most_m = _with_scatter_m(design)
    lower_m = min(middle_m - float(np.hypot(sea.down_m, middle_m - least_m)), required_m + sea.down_m)
    upper_m = max(middle_m + float(np.hypot(sea.up_m, most_m - middle_m)), required_m + sea.up_m)
    sources["scatter"] = Range.of([least_m - required_m, most_m - required_m])
    if design.has_return_periods():
        sources |= _of_choices(design)
    return Limits(sources, sea_m, (lower_m, upper_m))


def _of_the_sea(design: DesignStep) -> dict[Source, Range]:
    loading, levels, found = design.design_loading(), design.levels, dict[Source, Range]()
    events, sigmas = loading.events, sigmas_of(design.basis.confidence_percent)
    if method := levels.adopted_method():
        curve, least_m = levels.methods.curve_with_limits(method), 0.0
        if not levels.methods.is_tabulated(method):
            residuals = levels.tide.residuals()
            least_m = sigmas * doubt.SPELL_OF_LEVELS * residuals.std_m / _root_of_years(residuals.observed)
        found["levels"] = _range(
            design, [doubt.with_levels_at(events, curve, side, least_m) for side in (0, 1)]
        )
    if design.waves.has_sea_states():
        curve, least = (
            design.waves.curve(),
            sigmas * doubt.SPELL_OF_HEIGHTS / _root_of_years(design.waves.sea_states().series),
        )
        found["heights"] = _range(
            design, [doubt.with_heights_at(events, curve, side, least) for side in (0, 1)]
        )
    if periods := _of_periods(design):
        found["periods"] = periods
    if others := _other_dependences(design):
        found["dependence"] = _range(design, others)
    return found


def _root_of_years(series: Series) -> float:
    return float(np.sqrt(max(series.observed_h / timebase.HOURS_PER_YEAR, 1.0)))


def _of_periods(design: DesignStep) -> Range | None:
    loading, basis, spread = design.design_loading(), design.basis, design.waves.spread()
    if design.waves.settings.steepness:
        return None
    found = []
    if loading.events.sources is not None:
        given = (design.verdict().required_m, basis.design_period_years, basis.tolerable_l_s_m)
        found.append(doubt.resampled_storms(loading, *given, basis.confidence_percent, basis.seed))
    is_measured = (
        design.waves.source() in ("record", "wind-fit") and loading.wall.approach.periods.known is not None
    )
    error = spread.error if is_measured and spread else 0.0 if is_measured else _UNMEASURED_PERIOD_ERROR
    if error and not (is_measured and found):
        stretches = np.exp(error * sigmas_of(basis.confidence_percent) * np.array([-1, 1])).tolist()
        walls = (replace(loading.wall, stretches=(each, each)) for each in stretches)
        found.append(Range.of([_change_m(design, loading.events, wall) for wall in walls]))
    return doubt.together(found) if found else None


def _other_dependences(design: DesignStep) -> list[Events]:
    joint, case = design.joint, design.case()
    if len(unknown := joint.design_cases()) > 1:
        return [joint.events()[each] for each in unknown if each != case]
    return list(map(joint.fitted_events, joint.other_copulas().values())) if case == "fitted" else []


def _range(design: DesignStep, others: list[Events]) -> Range:
    return Range.of([_change_m(design, events, design.design_loading().wall) for events in others])


def _change_m(design: DesignStep, events: Events, wall: Wall) -> float:
    progress.report("Finding the limits of the crest")
    basis = design.basis
    crest_m = WallLoading(events, wall).crest_needed_m(basis.design_period_years, basis.tolerable_l_s_m)
    return crest_m - design.verdict().required_m


def _with_scatter_m(design: DesignStep) -> list[float]:
    """The crests at which the measured discharge, and not the formula's, would be the tolerable one; rising."""
    structure, basis = design.structure().with_sigmas(0.0), design.basis
    found = []
    for ratio in accuracy_of(design).ratios_at(basis.confidence_percent)[::-1]:
        tolerable_l_s_m = ratio * basis.tolerable_l_s_m
        try:
            if design.has_return_periods():
                loading = design.design_loading()
                loading = WallLoading(loading.events, replace(loading.wall, structure=structure))
                found.append(loading.crest_needed_m(basis.design_period_years, tolerable_l_s_m))
            else:
                sea = design.in_typed_sea(0.0, is_as_typed=False).sea
                found.append(life.required_in_one_sea(structure, sea, Life(), tolerable_l_s_m).crest_m)
        except AnalysisError:  # spray from a vertical wall hardly falls with its height
            found.append(design.verdict().required_m + SEARCHED_M)
    return found


def _of_choices(design: DesignStep) -> dict[Source, Range]:
    required_m, found = design.verdict().required_m, dict[Source, Range]()
    compared: dict[Source, list[float | None]] = {
        "formula": list(variants.by_other_formulas(design).values()),
        "breaking": [each.required_m for each in variants.other_breakings(design)],
    }
    for source, others_m in compared.items():
        if changes_m := [each - required_m for each in others_m if each is not None]:
            found[source] = Range.of(changes_m)
    return found
