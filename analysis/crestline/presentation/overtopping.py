import numpy as np

from crestline.arrays import finite_or_none
from crestline.cautions.design import of_design
from crestline.cautions.every_level import on_every_level
from crestline.pipeline.design import DesignStep
from crestline.presentation import limits, observed, profile, verdict, wall_comparisons, wall_tables
from crestline.presentation.headings import shown_periods_years
from crestline.presentation.references import of_method
from crestline.presentation.tables import PERIOD, Column, Findings, Table
from crestline.text import Text, sentences


def findings(design: DesignStep) -> Findings:
    tables = profile.tables(design)
    if design.has_return_periods():
        tables += [
            _discharges(design),
            _crests(design),
            limits.table(design),
            *observed.tables(design),
            *wall_tables.tables(design),
            *wall_comparisons.tables(design),
        ]
    if design.typed_sea():
        tables += wall_tables.of_typed_sea(design)
    cautions = (*on_every_level(design.levels), *of_design(design))
    remark = verdict.remark(design, design.settings.crest_m)
    return Findings(verdict.facts(design, design.crest_m()), tuple(tables), remark, cautions)


def _discharges(design: DesignStep) -> Table:
    basis, crest_m, loading = design.basis, design.crest_m(), design.design_loading()
    periods = np.array(shown_periods_years(basis), np.float64)
    found = {design.joint.case_names()[case]: each for case, each in design.loadings().items()}
    case = design.joint.case_names()[design.case()]
    if (base := design.base_loadings()[design.case()]) != loading:
        found[f"{case}, {design.future.base_year()}"] = base
    columns = (finite_or_none(each.discharges_l_s_m(crest_m, periods)) for each in found.values())
    untested = [100 * loading.untested_shares(crest_m, each)[0] for each in periods]
    return Table(
        "mean-overtopping-discharge",
        f"Mean overtopping discharge{wall_tables.in_year(design)}",
        (PERIOD, *(Column(name, "l/s/m") for name in found), Column("Untested", "%", 0)),
        tuple(zip(periods.tolist(), *columns, untested, strict=True)),
        sentences(
            Text("Over a crest at {:M}.", crest_m),
            design.structure().description,
            design.waves.approach().description,
            f"Untested is the part of the {case.lower()} case that lies beyond the formula's tests.",
        ),
    )


def _crests(design: DesignStep) -> Table:
    basis, events, base_m = design.basis, design.joint.events(), design.base_crests_m()
    cases = design.joint.case_names()
    run_up_m = {case: design.loadings()[case].run_up_level_m(basis.design_period_years) for case in base_m}
    is_spray = design.design_sea(design.case()).is_spray(run_up_m[design.case()])
    rows = tuple(
        (
            f"{cases[case]} (governs)" if case == design.case() else cases[case],
            design.requirement(events[case], design.wall(), design.life()).crest_m,
            base_m[case],
            wall_tables.SPRAY if is_spray else run_up_m[case],
        )
        for case in base_m
    )
    names = ("Over the life", f"In {design.future.base_year()} alone", "For 2% of waves")
    note = Text(
        "The crest at which {:g} l/s/m, or 2% of the waves, is passed once in {:g} years. {}",
        basis.tolerable_l_s_m,
        basis.design_period_years,
        of_method(design.levels, design.levels.adopted_method()),
    )
    columns = (Column.text("Assumption"), *map(Column.level, names))
    return Table("crest-level", "Crest level by dependence", columns, rows, note)
