"""What to mind about a discharge and a crest."""

from collections.abc import Iterator

from crestline.caution import Caution, note, raised_by, warning
from crestline.cautions import wall
from crestline.cautions.premises import of_datum, of_open_questions
from crestline.cautions.profile import of_profile
from crestline.cautions.sections import of_breaking_in_sections, of_sections
from crestline.overtopping.design import WallLoading
from crestline.overtopping.names import FORMULA_WORDS
from crestline.overtopping.structure import Untested
from crestline.pipeline import observed, sections, variants
from crestline.pipeline.allowances import is_from_wind
from crestline.pipeline.design import DesignStep
from crestline.text import Text, Words, joined
from crestline.units import listed

_MOST_NAMED = 3
_NOTABLE_SHARE = 0.05
_NOTABLE_SHORTFALL = 0.06
_COUNTED_STORMS = 8  # a count of fewer is too noisy to judge a model by


@raised_by("overtopping")
def of_design(design: DesignStep) -> Iterator[Caution]:
    described = (design.settings, design.waves.settings)
    yield from of_open_questions(design)
    if design.has_return_periods():
        yield from of_datum(design)
        yield from _of_breaking(design)  # early, so that it reaches the report's first page
        yield from of_breaking_in_sections(design)
    yield from wall.of_structure(*described)
    yield from of_profile(design)
    yield from wall.of_berm(*described, design.crest_m())
    yield from wall.of_idle_settings(*described)
    yield from _of_allowances(design)
    if design.settings.wall_options and not design.has_return_periods():
        yield warning(
            "sections-unused", "Sections are assessed by return period, so they need levels and waves."
        )
    if design.has_return_periods():
        yield from _of_ranges(design)
        yield from _of_waves(design)
        yield from _against_count(design)
        yield from of_sections(design)
    if design.typed_sea():
        yield from _of_typed_sea(design)
    yield from _of_run_up(design)


def _of_allowances(design: DesignStep) -> Iterator[Caution]:
    has_wind = design.has_return_periods() and is_from_wind(design.waves)
    if design.future.settings.wind_allowance_percent and not has_wind:
        yield warning(
            "wind-allowance-unused",
            "These waves do not come from a wind, so the allowance on wind does nothing.",
        )
    is_stormier = design.future.settings.storminess_percent_per_decade and design.levels.records.has_levels()
    if is_stormier and not design.has_return_periods():
        yield warning(
            "storminess-not-in-typed-sea",
            "One typed sea state has no surge to grow, so storminess is left out.",
        )


def _of_typed_sea(design: DesignStep) -> Iterator[Caution]:
    is_trial = design.has_return_periods()
    needed_m = design.crest_for_typed_sea_m() if is_trial else design.verdict().required_m
    given = design.in_typed_sea(design.crest_m(), is_trial).untested
    for each in given:
        yield warning("typed-sea-untested", "The typed waves have {what}.", what=each.text, limit=each.code)
    for each in design.in_typed_sea(needed_m, is_trial).untested:
        if each not in given:
            template = "At the required crest level, the typed waves have {what}."
            yield warning("typed-sea-untested", template, what=each.text, limit=each.code)


def _of_run_up(design: DesignStep) -> Iterator[Caution]:
    reached = []
    if design.has_return_periods():
        level_m = design.design_loading().run_up_level_m(design.basis.design_period_years)
        reached.append((design.design_sea(design.case()), level_m))
    if design.typed_sea():
        typed = design.in_typed_sea(design.crest_m())
        reached.append((typed, typed.run_up_level_m))
    if any(sea.is_spray(level_m) for sea, level_m in reached):
        yield note(
            "run-up-from-spray",
            "The level that 2% of the waves pass is set by spray from impulsive waves, which is worst at "
            "low water and may lie far beyond any test. The tables leave it out, and the crest does not rest on it.",
        )


def _of_ranges(design: DesignStep) -> Iterator[Caution]:
    """Each finding once: for the design case, or else for the first other case that has it."""
    events, said = design.joint.events(), set[Untested]()
    needed_m = {
        case: design.requirement(events[case], design.wall(), design.life()).crest_m
        for case in design.joint.cases()
    }
    given_m = [] if design.settings.crest_m is None else [design.settings.crest_m]
    for case in sorted(needed_m, key=lambda case: case != design.case()):
        loading = design.loadings()[case]
        for each, (share, crest_m) in _untested(design, loading, [needed_m[case], *given_m]).items():
            if each not in said:
                said.add(each)
                caution = _of_range(design, loading, each, share, crest_m)
                aside = caution.prefixed(f"{design.joint.case_names()[case]} case, which does not govern. ")
                yield caution if case == design.case() else aside.as_aside()
    beyond = {
        each.name: found
        for each in sections.assessed(design)
        if (found := _untested(design, each.variant.loading, [each.variant.crest_m]))
    }
    if len(beyond) > _MOST_NAMED:
        shares = {name: max(share for share, _ in found.values()) for name, found in beyond.items()}
        yield warning(
            "sections-untested",
            "In {count} sections, sea states that set the discharge lie beyond the formula's tests: {names}.",
            count=len(beyond),
            names=listed(
                [f"{name} ({shares[name]:.0%})" for name in sorted(shares, key=lambda n: -shares[n])]
            ),
        )
        return
    for name, found in beyond.items():
        parts: list[Words] = [
            Text("{:.0%} of the sea states have {}", share, each.finding if each in said else each.text)
            for each, (share, _) in found.items()
        ]
        yield warning(
            "option-untested", "In the section '{name}', {what}.", name=name, what=joined("; ", parts)
        )


def _of_range(
    design: DesignStep, loading: WallLoading, beyond: Untested, share: float, crest_m: float
) -> Caution:
    years = design.basis.design_period_years
    values = {"share": share, "period_years": years, "what": beyond.text, "limit": beyond.code}
    if not beyond.reading:
        template = "Of the sea states that set the {period_years:g}-year discharge, {share:.0%} have {what}."
        return warning("formula-untested", template, **values)
    name = FORMULA_WORDS[design.settings.formula]
    return warning(
        "formula-untested",
        "{formula} is outside its tested range in {share:.0%} of the sea states that set the {period_years:g}-year "
        "discharge ({symbol} = {value:.3g}; tested {range}).{consequence}",
        formula=name[0].upper() + name[1:],
        symbol=beyond.reading.symbol,
        value=design.cache(WallLoading.reading_beyond, loading, crest_m, years, beyond),
        range=beyond.reading.tested,
        consequence=Text(" There, {}.", beyond.consequence) if beyond.consequence else "",
        **values,
    )


def _untested(
    design: DesignStep, loading: WallLoading, crests_m: list[float]
) -> dict[Untested, tuple[float, float]]:
    """For each finding, its greatest share among the crests, and the crest that has it."""
    found: dict[Untested, tuple[float, float]] = {}
    for crest_m in crests_m:
        _, shares = design.cache(
            WallLoading.untested_shares, loading, crest_m, design.basis.design_period_years
        )
        for each, share in shares.items():
            if share >= _NOTABLE_SHARE and share > found.get(each, (0.0, 0.0))[0] + 1e-6:
                found[each] = share, crest_m
    return found


def _of_waves(design: DesignStep) -> Iterator[Caution]:
    waves = design.waves.settings
    if waves.wall_bearing_deg is not None and design.design_loading().events.states.directions_deg is None:
        yield warning(
            "bearing-unused",
            "The wall's bearing acts only on fitted storms, which need waves with directions recorded together with "
            "the levels. The angle from head-on, {angle_deg:g}°, is used instead.",
            angle_deg=waves.wave_angle_deg,
        )
    if waves.toe_level_m is None and (waves.shoaling or waves.breaking == "goda"):
        yield warning("shoaling-without-toe", "Without a toe level the waves neither shoal nor break.")
    if waves.waves_at_toe and (
        waves.wave_factor != 1 or (waves.toe_level_m is not None and waves.breaking != "none")
    ):
        yield warning(
            "toe-waves-changed",
            "The waves are said to be those at the toe, yet the transfer factor and any breaking at the "
            "toe level still act on them.",
        )


def _of_breaking(design: DesignStep) -> Iterator[Caution]:
    """The rule is a choice, and so is not in the limits; but a pass must not rest on it unnoticed."""
    verdict, others = design.verdict(), variants.other_breakings(design)
    other_m = max((each.required_m for each in others if each.required_m is not None), default=None)
    if verdict.passes and other_m is not None and other_m > design.crest_m():
        yield warning(
            "pass-rests-on-breaking",
            "The wall passes only under this rule of wave breaking. Under {other} it needs a crest at {crest_m:M}.",
            other="Goda's" if design.waves.settings.breaking == "depth" else "another",
            crest_m=other_m,
        )


def _against_count(design: DesignStep) -> Iterator[Caution]:
    """At the longest return period that the count fixes well."""
    firm = [each for each in observed.comparisons(design) if each.storms >= _COUNTED_STORMS]
    if firm and firm[-1].error < -_NOTABLE_SHORTFALL:
        yield warning(
            "observed-above-model",
            "Once in {period_years:g} years the record needed a crest at {observed_m:M}, and the design "
            "case gives only {modelled_m:M}.",
            period_years=firm[-1].period_years,
            observed_m=firm[-1].observed_m,
            modelled_m=firm[-1].modelled_m,
        )
