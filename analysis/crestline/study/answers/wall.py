from crestline.study.answers.sea import design_level_cautions
from crestline.study.findings import joint, levels, overtopping, screening
from crestline.study.results import wall as results
from crestline.study.stages import Stages


def overtopping_result(stages: Stages) -> results.OvertoppingResult:
    periods = stages.settings.levels.periods_years
    return results.OvertoppingResult(
        crest_m=stages.crest_m(),
        discharges=tuple(
            results.Discharge(dependence=dependence, period_years=period, discharge_l_s_m=discharge)
            for dependence, found in overtopping.discharges_l_s_m(stages, periods, stages.crest_m()).items()
            for period, discharge in zip(periods, found, strict=True)
        ),
        crests_needed_m={str(each): crest_m for each, crest_m in stages.crests_needed_m().items()},
        reference=levels.reference(stages, stages.design_method()),
        cautions=(
            *design_level_cautions(stages),
            *(() if stages.settings.waves.are_typed else screening.cautions(stages, "waves")),
            *stages.wave_curve().cautions,
            *joint.cautions(stages),
            *overtopping.cautions(stages),
        ),
    )
