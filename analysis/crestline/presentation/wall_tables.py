"""The design sea states, and what they do at the wall."""

from crestline.overtopping.one_sea import PEAK_H, OneSea
from crestline.pipeline import tidal_flow
from crestline.pipeline.design import DesignStep
from crestline.presentation.tables import Cell, Column, Table
from crestline.text import Text, sentences

DISCHARGE, REQUIRED = Column("Discharge", "l/s/m"), Column.level("Required crest")
SEA = (Column.level("Level"), Column.length("Hs, toe"), Column("Tz", "s", 1), Column("Tm-1,0", "s", 1))
SPRAY = "Spray"  # in place of a run-up level that is withheld
_EFFECTS = (Column.level("Run-up level"), Column("Waves over", "%", 1), Column("Largest wave", "m³/m"))
_LARGEST = f"Run-up is that passed by 2% of the waves, and the largest wave is that of {PEAK_H:g} hour."
_AT_HIGH_WATER = "Heights are those met at high water, so they differ from those of the storms' peaks."


def tables(design: DesignStep) -> list[Table]:
    return [_design_points(design), _effects(design)]


def in_year(design: DesignStep) -> str:
    """To follow a title, where the climate that governs is not the base year's."""
    return "" if design.is_of_base_year() else f" in {design.verdict().year}"


def of_typed_sea(design: DesignStep) -> list[Table]:
    seas = {"As typed": (design.in_typed_sea(design.crest_m()), design.crest_for_typed_sea_m())}
    if not (design.has_return_periods() or design.is_of_base_year()):
        later = design.in_typed_sea(design.crest_m(), is_as_typed=False)
        seas[f"In {design.verdict().year}"] = (later, design.verdict().required_m)
    given = tuple((name, *sea_cells(each), each.crest_m) for name, (each, _) in seas.items())
    outcomes = tuple(
        (name, each.discharge_l_s_m, crest_m, *_effect_cells(each)) for name, (each, crest_m) in seas.items()
    )
    structure, named = design.structure(), Column.text("Sea state")
    accuracy = structure.accuracy_in(seas["As typed"][0].sea)
    note = f"The crest is for {design.basis.tolerable_l_s_m:g} l/s/m. {_LARGEST} {accuracy.description}"
    outcome = (named, DISCHARGE, Column.level("Crest for it"), *_EFFECTS)
    return [
        Table(
            "one-sea-state",
            "One sea state",
            (named, *SEA, Column.level("Crest")),
            given,
            structure.description,
        ),
        Table("overtopping-in-one-sea-state", "Overtopping in one sea state", outcome, outcomes, note),
    ]


def sea_cells(one: OneSea) -> tuple[Cell, ...]:
    sea = one.sea
    return tuple(
        float(each[0]) for each in (sea.levels_m, sea.heights_m, sea.mean_periods_s, sea.spectral_periods_s)
    )


def _effect_cells(one: OneSea) -> tuple[Cell, ...]:
    run_up = SPRAY if one.is_spray(one.run_up_level_m) else one.run_up_level_m
    return run_up, 100 * one.share_overtopping, one.largest_volume_m3_m


def _design_points(design: DesignStep) -> Table:
    factor = design.life().wave_factor
    rows = tuple(
        (
            design.joint.case_names()[case],
            factor * design.design_point(case).height_m,
            *sea_cells(design.design_sea(case)),
        )
        for case in design.joint.cases()
    )
    note = sentences(
        Text(
            "The likeliest level and waves to give the {:g}-year discharge over a crest at {:M}.",
            design.basis.design_period_years,
            design.crest_m(),
        ),
        _AT_HIGH_WATER if design.waves.has_sea_states() else "",
        "The level is that stage of the tide which overtops most." if design.wall().searches_tide else "",
    )
    columns = (Column.text("Assumption"), Column.length("Hs, offshore"), *SEA)
    return Table("design-combinations", f"Design combinations{in_year(design)}", columns, rows, note)


def _effects(design: DesignStep) -> Table:
    rows = tuple(
        (
            design.joint.case_names()[case],
            *_effect_cells(design.design_sea(case)),
            *tidal_flow.volumes_m3_m(design, case),
        )
        for case in design.joint.cases()
    )
    columns = (
        Column.text("Assumption"),
        *_EFFECTS,
        Column("Over the tide", "m³/m"),
        Column("Mean a year", "m³/m"),
    )
    wanting = "" if design.tidal_curve() else " Volumes need the tide: give its range."
    note = f"All but the last are for the design combination. {_LARGEST}{wanting}"
    return Table("run-up-and-volumes", f"Run-up and volumes{in_year(design)}", columns, rows, note)
