from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from crestline import results, timebase
from crestline.answers.cautioned import caution_fields
from crestline.arrays import finite_or_none
from crestline.caution import Caution
from crestline.cautions.design import of_design
from crestline.cautions.every_level import behind_a_level
from crestline.cautions.future import of_basis
from crestline.cautions.joint import of_joint
from crestline.cautions.screening import of_screening
from crestline.cautions.sections import of_failing_sections
from crestline.cautions.upstream import behind_levels
from crestline.cautions.waves import of_waves
from crestline.extremes.curve import ReturnCurve
from crestline.overtopping.one_sea import OneSea
from crestline.pipeline import limits, observed, sections, tidal_flow, variants
from crestline.pipeline.chain import Pipeline
from crestline.pipeline.derived import derived
from crestline.pipeline.design import DesignStep
from crestline.pipeline.joint import JointStep
from crestline.pipeline.waves import WavesStep
from crestline.presentation import references
from crestline.text import shown


def overtopping_result(pipeline: Pipeline) -> results.OvertoppingResult:
    design = pipeline.design
    if design.has_return_periods():
        result = _by_return_period(pipeline)
    else:
        result = results.OvertoppingResult(
            crest_m=design.crest_m(),
            design=_verdict(design),
            crests_needed_m={},
            run_up_levels_m={},
            rises=tuple(_typed_rises(design)),
            **caution_fields(of_basis(design.future), of_design(design)),
        )
    result = replace(result, profile=_profile(design))
    if not design.typed_sea():
        return result
    return replace(
        result, sea_state=_sea_state(design.in_typed_sea(design.crest_m()), design.crest_for_typed_sea_m())
    )


def _by_return_period(pipeline: Pipeline) -> results.OvertoppingResult:
    design, case = pipeline.design, pipeline.design.case()
    years, needed_m = design.basis.design_period_years, design.base_crests_m()
    frontage = sections.assessed(design)
    own = {each.name: each.variant for each in frontage}
    tide_m3_m, yearly_m3_m = tidal_flow.volumes_m3_m(design, case)
    return results.OvertoppingResult(
        crest_m=design.crest_m(),
        design=_verdict(design),
        discharges=tuple(_discharges(design)),
        design_dependence=case,
        crests_needed_m={str(each): crest_m for each, crest_m in needed_m.items()},
        run_up_levels_m={each: design.base_loadings()[each].run_up_level_m(years) for each in needed_m},
        design_sea_state=_sea_state(design.design_sea(case), design.verdict().required_m),
        tide_volume_m3_m=tide_m3_m,
        yearly_volume_m3_m=yearly_m3_m,
        rises=_compared(variants.rises(design)),
        options=_compared({name: own[name] for name in design.settings.wall_options}),
        sections=tuple(map(_section, frontage)),
        sensitivity=_compared(variants.sensitivity(design)),
        wave_heights=tuple(_wave_heights(design.waves)),
        fitted_dependence=_fitted_dependence(design.joint),
        doubts=tuple(
            results.CrestDoubt(source=source, down_m=each.down_m, up_m=each.up_m)
            for source, each in limits.crest_limits(design).sources.items()
        ),
        worst_storms=tuple(_worst_storms(design)),
        reference=shown(references.of_method(design.levels, design.levels.adopted_method())),
        **caution_fields(behind_a_level(pipeline), _cautions(design)),
    )


def _verdict(design: DesignStep) -> results.DesignVerdict:
    verdict, found = design.verdict(), limits.crest_limits(design)
    lower_m, upper_m = found.sea_m or (None, None)
    return results.DesignVerdict(
        period_years=design.basis.design_period_years if verdict.case else None,
        tolerable_l_s_m=design.basis.tolerable_l_s_m,
        start_year=design.future.start_year(),
        end_year=design.future.end_year(),
        scenario=verdict.scenario,
        dependence=verdict.case,
        governing_year=verdict.year,
        rise_m=verdict.rise_m,
        crest_needed_m=verdict.required_m,
        lower_m=lower_m,
        upper_m=upper_m,
        with_scatter_m=found.with_scatter_m,
        chance_in_life=limits.chance_in_life(design, design.crest_m()) if verdict.case else None,
        margin_m=verdict.margin_m,
        passes=verdict.passes,
    )


def _profile(design: DesignStep) -> results.DerivedProfile | None:
    if not (taken := derived(design)):
        return None
    return results.DerivedProfile(
        formula=design.settings.formula,
        structure=design.settings.structure,
        toe_level_m=taken.toe_m,
        foreshore_cot=taken.foreshore_cot,
        mean_slope_cot=taken.cot,
        berm_factor=taken.berm_factor,
        roughness=taken.roughness,
        wall_foot_m=design.settings.wall_foot_m,
    )


def _section(assessed: sections.Assessed) -> results.FrontageSection:
    standard = assessed.standard
    return results.FrontageSection(
        name=assessed.name,
        chainage_m=assessed.chainage_m,
        crest_m=assessed.existing_m,
        crest_needed_m=assessed.variant.required_m,
        discharge_l_s_m=assessed.variant.discharge_l_s_m,
        start_standard_years=standard.first_years if standard else None,
        end_standard_years=standard.last_years if standard else None,
        first_failing_year=standard.failing_year if standard else None,
    )


def _worst_storms(design: DesignStep) -> Iterator[results.ObservedStorm]:
    history = observed.history_of(design)
    for storm in history.worst if history else ():
        sea = storm.at_toe.sea
        yield results.ObservedStorm(
            time_utc=timebase.iso(storm.time),
            level_m=float(sea.levels_m[0]),
            height_m=float(sea.heights_m[0]),
            mean_period_s=float(sea.mean_periods_s[0]),
            spectral_period_s=float(sea.spectral_periods_s[0]),
            direction_deg=storm.direction_deg,
            discharge_l_s_m=storm.at_toe.discharge_l_s_m,
        )


def _typed_rises(design: DesignStep) -> Iterator[results.WallComparison]:
    for name, each in variants.on_each_scenario(design).items():
        yield results.WallComparison(
            name=name,
            crest_m=design.crest_m(),
            rise_m=each.life().highest_rise_m,
            discharge_l_s_m=each.in_typed_sea(design.crest_m(), is_as_typed=False).discharge_l_s_m,
            crest_needed_m=each.verdict().required_m,
        )


def _cautions(design: DesignStep) -> Iterator[Caution]:
    method = design.levels.adopted_method()
    yield from behind_levels(design.future, {method: design.levels.adopted_curve()} if method else {})
    if design.waves.source() in ("record", "wind-fit"):
        yield from of_screening(design.waves.screening, "waves")
    yield from of_waves(design.waves)
    yield from of_joint(design.joint)
    yield from of_basis(design.future)
    yield from of_design(design)
    yield from of_failing_sections(design)


def _discharges(design: DesignStep) -> Iterator[results.Discharge]:
    periods = design.basis.periods_years
    for case, loading in design.base_loadings().items():
        found = finite_or_none(loading.discharges_l_s_m(design.crest_m(), np.array(periods)))
        for period, discharge in zip(periods, found, strict=True):
            if discharge is not None:
                yield results.Discharge(dependence=case, period_years=period, discharge_l_s_m=discharge)


def _sea_state(one: OneSea, crest_needed_m: float) -> results.SeaState:
    return results.SeaState(
        level_m=float(one.sea.levels_m[0]),
        height_m=float(one.sea.heights_m[0]),
        mean_period_s=float(one.sea.mean_periods_s[0]),
        discharge_l_s_m=one.discharge_l_s_m,
        run_up_level_m=one.run_up_level_m,
        share_overtopping=one.share_overtopping,
        largest_volume_m3_m=one.largest_volume_m3_m,
        crest_needed_m=crest_needed_m,
    )


def _compared(found: dict[str, variants.Variant]) -> tuple[results.WallComparison, ...]:
    return tuple(
        results.WallComparison(
            name=name,
            crest_m=each.crest_m,
            rise_m=each.highest_rise_m,
            discharge_l_s_m=each.discharge_l_s_m,
            crest_needed_m=each.required_m,
        )
        for name, each in found.items()
    )


def _wave_heights(waves: WavesStep) -> Iterator[results.WaveHeight]:
    curves: dict[str, ReturnCurve] = {waves.source(): waves.curve()}
    if waves.has_sea_states():
        curves = {str(route): curve for route, curve in waves.curves().found.items()}
    for method, curve in curves.items():
        for period in waves.basis.periods_years:
            height_m, (lower_m, upper_m) = (
                curve.value_m(period) or 0.0,
                curve.limits_m(period) or (None, None),
            )
            yield results.WaveHeight(
                method=method,
                period_years=period,
                height_m=max(height_m, 0.0),
                lower_m=lower_m,
                upper_m=upper_m,
            )


def _fitted_dependence(joint: JointStep) -> results.FittedDependence | None:
    if not (fit := joint.dependence_fit()):
        return None
    copula = fit.chosen(joint.settings.dependence_family).copula
    chi, _, _ = joint.evidence()["surge"].chi_at_top()
    return results.FittedDependence(chi=chi, family=copula.family, parameter=copula.parameter[1])
