"""A frontage: every section on the one design basis."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from crestline import progress
from crestline.errors import AnalysisError
from crestline.pipeline import variants
from crestline.pipeline.cache import once
from crestline.pipeline.design import DesignStep
from crestline.pipeline.profile import with_profile
from crestline.pipeline.variants import Variant
from crestline.settings.sections import OF_THE_SITE
from crestline.settings.shape import WallShape
from crestline.text import Text

BEST_STANDARD_YEARS = 10_000.0  # beyond which no record tells one wall from another
_YEARS_SCANNED = 6


@dataclass(frozen=True)
class Standard:
    """The return periods of the tolerable discharge, in the first and the last year of the life."""

    first_years: float
    last_years: float
    failing_year: int | None  # the first in which that is below the design period


@dataclass(frozen=True)
class Assessed:
    name: str
    chainage_m: float | None
    design: DesignStep
    variant: Variant
    standard: Standard | None  # None with no crest to assess

    @property
    def existing_m(self) -> float | None:
        return self.design.settings.crest_m


def designs(design: DesignStep) -> dict[str, DesignStep]:
    found = {}
    for name, own in design.settings.wall_options.items():
        shape = {key: own[key] for key in WallShape.declared}
        # A section with a profile has its own toe and foreshore; any other stands where the study's wall does.
        site = design.site if own["profile"] else design.waves.settings
        site = site.model_copy(update={key: own[key] for key in OF_THE_SITE if key in own})
        given = design.settings.model_copy(update=shape | {"wall_options": {}})
        wall, waves = with_profile(given, site, design.levels)
        tolerable = {"tolerable_l_s_m": own.get("tolerable_l_s_m", design.basis.tolerable_l_s_m)}
        joint = replace(design.joint, waves=replace(design.waves, settings=waves))
        found[name] = replace(
            design,
            joint=joint,
            basis=design.basis.model_copy(update=tolerable),
            settings=wall,
            given=given,
            site=site,
        )
    return found


@once
def in_hand(design: DesignStep) -> str | None:
    """The name of the section that the wall itself is, if it is one."""
    shape = design.settings.model_dump(include=set(WallShape.declared))
    for each in assessed(design):
        is_alike = each.design.settings.model_dump(include=set(WallShape.declared)) == shape
        if is_alike and each.design.waves.settings == design.waves.settings:
            return each.name
    return None


def passes(design: DesignStep) -> bool | None:
    """The wall does not pass while any other section fails."""
    return False if any(failing_years(design).values()) else design.verdict().passes


def failing_years(design: DesignStep) -> dict[str, int | None]:
    """Of each section that has a crest to judge; None if it passes."""
    if not design.verdict().case:
        return {}
    return {each.name: each.standard.failing_year for each in assessed(design) if each.standard}


@once
def assessed(design: DesignStep) -> list[Assessed]:
    """By chainage, and then as they were given."""
    sections, found = designs(design), []
    for number, (name, each) in enumerate(sections.items(), 1):
        progress.report(f"Working out section {number} of {len(sections)}")
        try:
            variant = variants.as_designed(each)
        except AnalysisError as error:
            raise AnalysisError(Text("In the section '{}': {}", name, error.message)) from error
        chainage_m = design.settings.wall_options[name].get("chainage_m")
        standard = None if each.settings.crest_m is None else _standard(each, variant)
        found.append(Assessed(name, chainage_m, each, variant, standard))
    return sorted(found, key=lambda each: np.inf if each.chainage_m is None else each.chainage_m)


def _standard(design: DesignStep, variant: Variant) -> Standard:
    years, rises_m = design.future.life_years(), design.future.rises_m(design.future.design_scenario())
    life, last = design.life(), len(years) - 1

    @cache
    def period_years(row: int) -> float:
        climate = life.climate_in(row, rises_m)
        per_year = max(
            variants.passed_per_year(design, case, climate, variant.crest_m)
            for case in design.joint.design_cases()
        )
        return 1 / max(per_year, 1e-9)

    failing_year = None
    if variant.required_m is None or variant.crest_m < variant.required_m:
        row = _first(lambda each: period_years(each) < design.basis.design_period_years, last)
        # A wall may fail only in some year between those tried, or if the sea does not rise.
        failing_year = design.verdict().year if row is None else int(years[row])
    first_years, last_years = (min(period_years(row), BEST_STANDARD_YEARS) for row in (0, last))
    return Standard(first_years, last_years, failing_year)


def _first(fails: Callable[[int], bool], last: int) -> int | None:
    passed = -1
    for row in np.unique(np.linspace(0, last, _YEARS_SCANNED).round()).astype(int).tolist():
        if fails(row):
            return passed + 1 + bisect_left(range(passed + 1, row), True, key=fails)
        passed = row
    return None
