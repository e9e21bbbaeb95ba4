from collections.abc import Iterable, Iterator
from dataclasses import replace

from crestline import results
from crestline.answers.cautioned import CautionFields, caution_fields
from crestline.caution import Caution
from crestline.cautions.every_level import behind_a_level
from crestline.cautions.extremes import of_analysis_on_show, of_periods
from crestline.cautions.screening import of_screening
from crestline.cautions.tide import of_tide
from crestline.cautions.upstream import behind_levels
from crestline.extremes.curve import ReturnCurve
from crestline.longterm.mendez.model import MonthlyFit
from crestline.longterm.names import CLASSICAL, Analysis
from crestline.pipeline.chain import Pipeline
from crestline.pipeline.extremes import ExtremesStep
from crestline.presentation import long_sobey, references
from crestline.text import shown

_SIDES = {1: "high", -1: "low"}


def extremes_result(pipeline: Pipeline) -> results.ExtremesResult:
    analysis = pipeline.settings.long_record.long_analysis
    analysis = analysis if analysis in CLASSICAL else "maxima"
    pipeline = _showing(pipeline, analysis)
    side = pipeline.extremes.side_on_show()
    estimate = side.classical.estimate(analysis)
    return results.ExtremesResult(
        analysis=analysis,
        side=_SIDES[side.sign],
        method=f"{estimate.name}. {shown(estimate.method)}",
        count=len(estimate.sample_m),
        parameters={
            each.key: results.ParameterEstimate(
                value=each.signed(side.sign), standard_error=each.standard_error
            )
            for each in estimate.parameters
        },
        log_likelihood=estimate.log_likelihood,
        levels=_levels(side, side.tide.upright(estimate.curve), estimate.per_year),
        reference=shown(references.of_analysis(side, analysis)),
        **_cautions(pipeline, estimate.curve),
    )


def trend_result(pipeline: Pipeline) -> results.TrendResult:
    pipeline = _showing(pipeline, "sobey")
    extremes, sobey = pipeline.extremes, pipeline.extremes.sobey
    trend, bounds_m = sobey.trend(), {side.sign: side.fits().bound_m for side in sobey.sides()}
    return results.TrendResult(
        slope_m_per_year=trend.slope_m_per_year,
        nodal_amplitude_m=trend.amplitude_m,
        nodal_phase_rad=trend.phase_rad,
        zero_year=trend.zero_year,
        mhhw_m=bounds_m[1],
        mllw_m=bounds_m.get(-1),
        fits=tuple(fit for sign in bounds_m for fit in _net_fits(extremes.side(sign))),
        reference=shown(references.of_net_levels(sobey)),
        **_cautions(pipeline, sobey.curve()),
    )


def monthly_result(pipeline: Pipeline) -> results.MonthlyResult:
    pipeline = _showing(pipeline, "mendez")
    side = pipeline.extremes.side_on_show()
    models, curve = tuple(map(_model, side.mendez.models())), side.mendez.curve_on_show()
    return results.MonthlyResult(
        side=_SIDES[side.sign],
        maxima=len(side.maxima.monthly().values_m),
        rise_m_per_year=side.sign * side.mendez.model().sample.rise.m_per_year,
        location_origin_m=side.mendez.model().sample.origin_m,
        selected=models[-1],
        models=models,
        year=side.mendez.year(),
        levels=_levels(side, curve),
        reference=shown(references.of_monthly_model(side)),
        **_cautions(pipeline, curve),
    )


def transfer_result(pipeline: Pipeline) -> results.TransferResult:
    pipeline = _showing(pipeline, "transfer")
    step, extremes = pipeline.long_record, pipeline.extremes
    found, method = step.transfer(), step.transfer_method()
    return results.TransferResult(
        at_gauge=_levels(extremes, found.source),
        by_lennon_ratio=_levels(extremes, found.by_ratio) if found.by_ratio else (),
        by_hat_difference=_levels(extremes, found.by_hat) if found.by_hat else (),
        reference=shown(references.of_transfer(step)),
        **_cautions(
            pipeline, found.source, behind_levels(pipeline.future, {method: found.source} if method else {})
        ),
    )


def _showing(pipeline: Pipeline, analysis: Analysis) -> Pipeline:
    return replace(pipeline, settings=pipeline.settings.revised({"long_analysis": analysis}))


def _cautions(pipeline: Pipeline, curve: ReturnCurve, of_source: Iterable[Caution] = ()) -> CautionFields:
    found = list(behind_a_level(pipeline))
    if pipeline.records.has_levels():
        found += (*of_screening(pipeline.screening, "levels"), *of_tide(pipeline.tide))
    of_analysis = of_analysis_on_show(pipeline.long_record)
    return caution_fields(found, of_analysis, of_source, of_periods(pipeline.extremes, curve))


def _levels(
    extremes: ExtremesStep, curve: ReturnCurve, per_year: float | None = None
) -> tuple[results.PeriodLevel, ...]:
    def level(period_years: float) -> results.PeriodLevel:
        lower_m, upper_m = curve.limits_m(period_years) or (None, None)
        level_m = curve.value_m(period_years) or 0.0
        return results.PeriodLevel(
            period_years=period_years, level_m=level_m, lower_m=lower_m, upper_m=upper_m
        )

    return tuple(map(level, extremes.periods_years(curve, per_year)))


def _net_fits(side: ExtremesStep) -> Iterator[results.NetFit]:
    periods = side.periods_years(side.sobey.curve())
    for family, candidate in side.sobey.fits().candidates.items():
        yield results.NetFit(
            side=_SIDES[side.sign],
            distribution=family,
            chosen=family == side.sobey.family(),
            parameters=long_sobey.parameters_of(candidate.distribution, side.sign),
            mean_log_likelihood=candidate.log_likelihood / candidate.count,
            density_misfit=candidate.density_misfit,
            outliers=candidate.outliers(side.basis.confidence_percent),
            levels=tuple(
                results.NetLevel(period_years=period, level_m=side.sign * level_m, standard_error_m=error_m)
                for period, (level_m, error_m) in zip(periods, map(candidate.net_m, periods), strict=True)
            ),
        )


def _model(fit: MonthlyFit) -> results.MonthlyModel:
    errors = fit.standard_errors
    return results.MonthlyModel(
        terms=fit.terms,
        log_likelihood=fit.log_likelihood,
        aic=fit.score("aic"),
        hqc=fit.score("hqc"),
        bic=fit.score("bic"),
        parameters={
            name: results.ParameterEstimate(value=value, standard_error=errors[name])
            for name, value in fit.values.items()
        },
        nodal_amplitude_m=fit.nodal_amplitude_m,
        location_trend_m_per_year=fit.location_trend_m_per_year,
    )
