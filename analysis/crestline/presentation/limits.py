"""The limits of the required crest level, in words."""

from crestline.extremes.names import interval_name
from crestline.pipeline import limits
from crestline.pipeline.design import DesignStep
from crestline.pipeline.limits import OF_THE_SEA, Source
from crestline.presentation.tables import Column, Fact, Table
from crestline.text import Text, Words, sentences

SOURCE_NAMES: dict[Source, str] = {
    "levels": "Sea levels",
    "heights": "Wave heights",
    "periods": "Wave periods",
    "dependence": "Dependence",
    "scatter": "Formula's scatter",
    "formula": "Choice of formula",
    "breaking": "Choice of breaking",
}
_CHOICES: dict[Source, str] = {"formula": "overtopping formula", "breaking": "rule of wave breaking"}
_NOTABLE_M = 0.05
_REMEDIES: dict[Source, str] = {
    "levels": "A longer record of levels",
    "heights": "A longer record of waves, or a hindcast",
    "periods": "More storms with measured periods",
    "dependence": "Levels and waves recorded together",
    "scatter": "Model tests of this wall",
    "formula": "Model tests of this wall",
    "breaking": "A survey of the foreshore, and waves at the toe",
}


def facts(design: DesignStep, crest_m: float) -> list[Fact]:
    """The chance is left blank for a crest that is being dragged, since it takes several climates."""
    found, percent = limits.crest_limits(design), design.basis.confidence_percent
    shown = (
        [Fact("crest-limits", Column.text(f"{percent:g}% limits"), Text("{:m}", found.sea_m))]
        if found.sea_m
        else []
    )
    shown.append(
        Fact(
            "crest-with-scatter",
            Column.text("With formula scatter"),
            Text("{:m}", found.with_scatter_m),
        )
    )
    if design.has_return_periods():
        chance = _percent(limits.chance_in_life(design, crest_m)) if crest_m == design.crest_m() else None
        shown.append(Fact("chance-in-life", Column("Exceedance risk in the life", "%", 0), chance))
    return shown


def table(design: DesignStep) -> Table:
    found = limits.crest_limits(design)
    rows = tuple(
        (SOURCE_NAMES[source], abs(each.down_m), each.up_m, _REMEDIES[source])
        for source, each in found.sources.items()
    )
    columns = (
        Column.text("Source"),
        Column.length("Lower by"),
        Column.length("Higher by"),
        Column.text("To narrow it"),
    )
    note = sentences(
        f"Each alone, at its {design.basis.confidence_percent:g}% limits.",
        "A choice is not in the interval." if found.sources.keys() & _CHOICES.keys() else "",
        "A short record's levels and waves are given a least doubt, for the storms that it may lack, so this can be "
        "more than their own limits suggest.",
        _taken_as_exact(design),
        limits.accuracy_of(design).description,
    )
    return Table("crest-doubts", "Each source of doubt", columns, rows, note)


def conclusion(design: DesignStep) -> Words:
    found, basis, crest_m = limits.crest_limits(design), design.basis, design.crest_m()
    interval, parts = interval_name(basis.confidence_percent), list[Words]()
    if found.sea_m:
        parts.append(
            Text(
                "Its {} is {:M}, or {:M} with the formula's scatter.",
                interval,
                found.sea_m,
                found.with_scatter_m,
            )
        )
    else:
        parts.append(Text("With the formula's scatter, its {} is {:M}.", interval, found.with_scatter_m))
    if design.has_return_periods():
        percent = _percent(limits.chance_in_life(design, crest_m))
        template = (
            "Over a crest at {:M}, the chance of more than the tolerable discharge during the life is {}%."
        )
        parts += [_taken_as_exact(design), Text(template, crest_m, percent)]
    return sentences(*parts)


def of_choices(design: DesignStep, but: Source | None = None) -> Words:
    """Those that would raise the crest. The interval leaves them out."""
    sources = limits.crest_limits(design).sources
    return sentences(
        *(
            Text("Another {} would raise the required crest level by {:m}.", words, sources[source].up_m)
            for source, words in _CHOICES.items()
            if source != but and source in sources and sources[source].up_m >= _NOTABLE_M
        )
    )


def _percent(chance: float) -> str:
    return "under 1" if chance < 0.01 else "over 99" if chance > 0.99 else f"{100 * chance:.0f}"


def _taken_as_exact(design: DesignStep) -> str:
    exact = [
        SOURCE_NAMES[each].lower() for each in OF_THE_SEA if each not in limits.crest_limits(design).sources
    ]
    listing = " and ".join(filter(None, (", ".join(exact[:-1]), *exact[-1:])))
    return f"The interval takes the {listing} as given." if exact else ""
