import numpy as np

from crestline.joint.dependence import DEPENDENCE_NAMES, Dependence
from crestline.study.findings.levels import reference
from crestline.study.stages import Stages
from crestline.study.tables import PERIOD, Column, Fact, Findings, Table


def findings(stages: Stages) -> Findings:
    wall, needed_m = stages.settings.wall, stages.crests_needed_m()
    periods = tuple(sorted({*stages.settings.levels.periods_years, wall.design_period_years}))
    found = discharges_l_s_m(stages, periods, stages.crest_m())
    slope = stages.slope()
    discharges = Table(
        "Mean overtopping discharge",
        (PERIOD, *(Column(name, "l/s/m") for name in DEPENDENCE_NAMES.values())),
        tuple(zip(periods, *found.values(), strict=True)),
        f"Owen's formula for 1:{slope.cot:g}, with A = {slope.a:.3g}, B = {slope.b:.3g} and roughness "
        f"{slope.roughness:g}. {stages.period_rule().description}",
    )
    crests = Table(
        "Crest level",
        (Column.text("Assumption"), Column.length("Crest needed"), Column.length("Crest assessed")),
        tuple((name, needed_m[each], stages.crest_m()) for each, name in DEPENDENCE_NAMES.items()),
        f"For {wall.tolerable_l_s_m:g} l/s/m once in {wall.design_period_years:g} years. "
        + reference(stages, stages.design_method()),
    )
    remark = verdict(stages, stages.crest_m())
    if wall.crest_m is None:
        remark = "No crest is given yet, so the higher of the two crests needed is assessed."
    return Findings(wall_facts(stages, stages.crest_m()), (discharges, crests), remark, cautions(stages))


def discharges_l_s_m(
    stages: Stages, periods_years: tuple[float, ...], crest_m: float
) -> dict[Dependence, list[float]]:
    attacks = stages.attacks().items()
    return {
        each: attack.discharges_l_s_m(crest_m, np.array(periods_years)).tolist() for each, attack in attacks
    }


def wall_facts(stages: Stages, crest_m: float) -> tuple[Fact, ...]:
    years = stages.settings.wall.design_period_years
    discharges = discharges_l_s_m(stages, (years,), crest_m)
    return (
        *(Fact(Column(f"{years:g}-year, {each}", "l/s/m"), q) for each, (q,) in discharges.items()),
        *(
            Fact(Column.length(f"Crest if {each}"), needed_m)
            for each, needed_m in stages.crests_needed_m().items()
        ),
    )


def cautions(stages: Stages) -> tuple[str, ...]:
    wall, needed_m = stages.settings.wall, stages.crests_needed_m()
    found = list(stages.attacks()["dependent"].steepness_cautions(wall.design_period_years))
    for each, attack in stages.attacks().items():
        if wall.crest_m is not None:
            found += attack.range_cautions(wall.crest_m, wall.design_period_years, "at this crest")
        found += attack.range_cautions(needed_m[each], wall.design_period_years, "at the crest needed")
    if stages.settings.waves.wave_factor == 1 and not stages.settings.waves.are_typed:
        found.append(
            "The recorded waves are taken to reach the wall unchanged and unbroken. "
            "If they were measured offshore, set a transfer factor."
        )
    return tuple(found)


def verdict(stages: Stages, crest_m: float) -> str:
    met = [each for each, needed_m in stages.crests_needed_m().items() if crest_m >= needed_m]
    if len(met) == 1:
        return f"The crest meets the tolerable discharge only if levels and waves are {met[0]}."
    return f"The crest meets the tolerable discharge under {'both assumptions' if met else 'neither assumption'}."
