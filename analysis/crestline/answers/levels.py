from collections.abc import Iterator, Sequence

from crestline import results
from crestline.answers.cautioned import caution_fields
from crestline.cautions.every_level import behind_a_level
from crestline.cautions.levels import of_periods, of_unavailable
from crestline.cautions.upstream import behind_levels
from crestline.errors import AnalysisError, InputError
from crestline.levels.names import METHOD_NAMES, Method
from crestline.pipeline.chain import Pipeline
from crestline.pipeline.future import FutureStep
from crestline.pipeline.levels import Curves, LevelsStep
from crestline.presentation.references import of_method
from crestline.text import shown


def levels_result(pipeline: Pipeline, methods: Sequence[str], low: bool) -> results.LevelsResult:
    future = pipeline.future.side(-1 if low else 1)
    levels, life = future.levels, future.basis.design_life_years
    attempts = levels.curves(known_methods(methods) or levels.usual_methods(), with_limits=True)
    if not (curves := attempts.found):
        raise AnalysisError(next(iter(attempts.refused.values())))
    return results.LevelsResult(
        mean_level_m=None if all(map(levels.methods.is_tabulated, curves)) else pipeline.tide.base().level_m,
        levels=tuple(_return_levels(levels, curves)),
        start_year=future.start_year(),
        design_levels=tuple(each for method in curves for each in _design_levels(future, method)),
        design_life=tuple(
            results.DesignLifeLevel(
                method=method, years=life, level_m=levels.sign * each.life_level_m(life), scenario=name
            )
            for method in curves
            for name, each in future.outlooks(method).items()
        ),
        encounters=() if low else tuple(_encounters(future, levels.leading(curves))),
        reference=shown(of_method(levels, next(iter(curves)))),
        **caution_fields(
            behind_a_level(pipeline),
            behind_levels(future, curves),
            of_unavailable(attempts),
            of_periods(levels, curves),
        ),
    )


def known_methods(names: Sequence[str]) -> tuple[Method, ...]:
    if unknown := [name for name in names if name not in METHOD_NAMES]:
        raise InputError(f"There is no method called '{unknown[0]}'. Choose from: {', '.join(METHOD_NAMES)}.")
    return tuple(method for method in METHOD_NAMES if method in names)


def _return_levels(levels: LevelsStep, curves: Curves) -> Iterator[results.MethodLevel]:
    for method in curves:
        curve = levels.tide.upright(curves[method])
        for years in levels.basis.periods_years:
            if (level_m := curve.value_m(years)) is not None:
                lower_m, upper_m = curve.limits_m(years) or (None, None)
                yield results.MethodLevel(
                    method=method, period_years=years, level_m=level_m, lower_m=lower_m, upper_m=upper_m
                )


def _design_levels(future: FutureStep, method: Method) -> Iterator[results.DesignLevel]:
    for name, each in future.design_levels(method).items():
        yield results.DesignLevel(
            method=method,
            scenario=name,
            period_years=future.basis.design_period_years,
            annual_probability=each.annual_probability,
            start_year=future.start_year(),
            start_level_m=each.start_m,
            end_year=future.end_year(),
            end_level_m=each.end_m,
        )


def _encounters(future: FutureStep, method: Method) -> Iterator[results.Encounter]:
    level_m, life = future.threshold_level_m(method), future.basis.design_life_years
    for name, outlook in future.outlooks(method).items():
        periods_years = 1 / outlook.per_year(level_m, life)
        yield results.Encounter(
            method=method,
            scenario=name,
            level_m=level_m,
            risk=outlook.risk(level_m, life),
            first_expected_years=outlook.first_expected_years(level_m),
            first_period_years=float(periods_years[0]),
            last_period_years=float(periods_years[-1]),
        )
