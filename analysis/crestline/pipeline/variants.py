"""The design with one thing changed: the steepness, the scenario, the formula or a fitted coefficient.

Each is held to the design basis of the step that it is made from, so its crest compares with the required one.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.joint.events import Events
from crestline.joint.names import Modelled
from crestline.overtopping.design import WallLoading
from crestline.overtopping.life import Life
from crestline.overtopping.names import FORMULA_NAMES, Formula
from crestline.overtopping.wall import Climate, Wall
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.design import DesignStep
from crestline.pipeline.structures import by_formula
from crestline.waves.names import Breaking
from crestline.waves.periods import deep_length_m

STEEPNESSES = (0.03, 0.04, 0.05, 0.06)
_BREAKING_WORDS: dict[Breaking, str] = {
    "depth": "depth-limited",
    "goda": "Goda's breaking",
    "none": "no breaking",
}


@dataclass(frozen=True)
class Variant:
    loading: WallLoading  # under the assumption and the climate that govern it
    crest_m: float  # that is assessed
    required_m: float | None  # None where no crest within reach would do, which need not stop the main result
    highest_rise_m: float
    period_years: float
    cache: Cache

    def discharges_l_s_m(self, periods_years: Floats) -> Floats:
        return self.cache(_discharges_l_s_m, self.loading, self.crest_m, tuple(periods_years.tolist()))

    @property
    def discharge_l_s_m(self) -> float:
        return float(self.discharges_l_s_m(np.array([self.period_years]))[0])


def as_designed(design: DesignStep) -> Variant:
    return _variant(design, design.wall())


def design_steepness(design: DesignStep) -> float:
    """Of the design combination, after the transfer factor."""
    periods, height_m = design.wall().approach.periods, design.design_point(design.case()).height_m
    return float(periods.factor * height_m / deep_length_m(periods.mean_s(np.array(height_m))))


def steepnesses(design: DesignStep) -> dict[float, Variant]:
    wall, found = design.wall(), {}
    for each in STEEPNESSES:
        approach = replace(wall.approach, periods=replace(wall.approach.periods, steepness=each))
        found[each] = _variant(design, replace(wall, approach=approach))
    return found


def without_rise(design: DesignStep) -> Variant:
    """With any allowances."""
    return _variant(design, design.wall(), replace(design.life(), lowest_rise_m=0.0, highest_rise_m=0.0))


def on_each_scenario(design: DesignStep) -> dict[str, DesignStep]:
    found = {}
    for scenario in design.future.scenarios():
        basis = design.basis.model_copy(update={"design_scenario": scenario.name})
        found[scenario.name] = replace(design, future=replace(design.future, basis=basis), basis=basis)
    return found


def rises(design: DesignStep) -> dict[str, Variant]:
    """By scenario. The toe stays put, so the water over it deepens."""
    return {
        name: _variant(design, design.wall(), each.life()) for name, each in on_each_scenario(design).items()
    }


def passed_per_year(design: DesignStep, case: Modelled, climate: Climate, crest_m: float) -> float:
    """How often the tolerable discharge is passed, in another climate than the one that governs."""
    loading = WallLoading(design.joint.events()[case], replace(design.wall(), climate=climate))
    return design.cache(WallLoading.passed_per_year, loading, crest_m, design.basis.tolerable_l_s_m)


def other_formulas(design: DesignStep) -> dict[Formula, DesignStep]:
    """The same wall by each other formula that applies to it."""
    found = {
        each: by_formula(design.settings, each, design.waves.settings.toe_level_m) for each in FORMULA_NAMES
    }
    return {
        each: replace(design, settings=wall)
        for each, wall in found.items()
        if wall and each != design.settings.formula
    }


@once  # it is asked for on every frame of a drag
def by_other_formulas(design: DesignStep) -> dict[Formula, float | None]:
    """The required crest levels."""
    found = other_formulas(design).items()
    if not design.has_return_periods():
        return {each: other.verdict().required_m for each, other in found}
    return {
        each: _variant(design, replace(design.wall(), structure=other.structure())).required_m
        for each, other in found
    }


def sensitivity(design: DesignStep) -> dict[str, Variant]:
    """Each formula that applies, with each rule of breaking where there is a toe. The design itself is first."""
    wall, found = design.wall(), {}
    has_toe = wall.approach.toe_level_m is not None
    breakings: tuple[Breaking, ...] = (
        (wall.approach.breaking, "depth", "goda") if has_toe else (wall.approach.breaking,)
    )
    for formula, each in ({design.settings.formula: design} | other_formulas(design)).items():
        for breaking in dict.fromkeys(breakings):
            name = (
                f"{FORMULA_NAMES[formula]}, {_BREAKING_WORDS[breaking]}"
                if has_toe
                else FORMULA_NAMES[formula]
            )
            approach = replace(wall.approach, breaking=breaking)
            found[name] = _variant(design, replace(wall, structure=each.structure(), approach=approach))
    return found


def other_breakings(design: DesignStep) -> list[Variant]:
    return [_variant(design, each) for each in _under_other_breakings(design.wall())]


def fails_under_other_breaking(design: DesignStep) -> bool:
    """At its own crest and in the climate that governs it, which is far less work than finding another crest."""
    basis, events = design.basis, design.joint.events()
    return any(
        design.cache(
            WallLoading.passed_per_year,
            WallLoading(events[case], wall),
            design.crest_m(),
            basis.tolerable_l_s_m,
        )
        > 1 / basis.design_period_years
        for wall in _under_other_breakings(design.design_loading().wall)
        for case in design.joint.design_cases()
    )


def _under_other_breakings(wall: Wall) -> list[Wall]:
    rules: tuple[Breaking, ...] = () if wall.approach.toe_level_m is None else ("depth", "goda")
    others = (each for each in rules if each != wall.approach.breaking)
    return [replace(wall, approach=replace(wall.approach, breaking=each)) for each in others]


def scatter(design: DesignStep) -> dict[str, Variant]:
    """The confidence limits of the formula's coefficients and of the fitted dependence, each taken alone."""
    wall, joint, found = design.wall(), design.joint, {}
    if design.settings.formula != "owen":
        sigmas = float(special.ndtri(0.5 + design.basis.confidence_percent / 200))
        for name, each in (("Formula, lower", -sigmas), ("Formula, upper", sigmas)):
            found[name] = _variant(design, replace(wall, structure=wall.structure.with_sigmas(each)))
    if design.case() == "fitted":
        for name, copula in joint.other_copulas().items():
            found[name] = _variant(design, wall, events=joint.fitted_events(copula))
    return found


def _variant(
    design: DesignStep, wall: Wall, life: Life | None = None, events: Events | None = None
) -> Variant:
    life = life or design.life()
    try:
        if events:
            required = design.requirement(events, wall, life)
        else:
            case, required = design.worst_case(wall, life)
            events = design.joint.events()[case]
        loading, required_m = WallLoading(events, replace(wall, climate=required.climate)), required.crest_m
    except AnalysisError:
        events = events or design.design_loading().events
        loading, required_m = WallLoading(events, replace(wall, climate=life.climate(1.0))), None
    years = design.basis.design_period_years
    return Variant(loading, design.crest_m(), required_m, life.highest_rise_m, years, design.cache)


def _discharges_l_s_m(loading: WallLoading, crest_m: float, periods_years: tuple[float, ...]) -> Floats:
    return loading.discharges_l_s_m(crest_m, np.array(periods_years))
