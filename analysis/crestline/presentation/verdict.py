"""The one verdict, in words."""

from collections.abc import Iterable

from crestline.errors import Unanswered
from crestline.joint.names import Modelled
from crestline.overtopping.combination import likeliest
from crestline.overtopping.names import FORMULA_NAMES
from crestline.pipeline import variants
from crestline.pipeline.design import DesignStep, Question
from crestline.presentation import limits
from crestline.presentation.tables import Column, Fact
from crestline.text import Text, Words, joined, sentences

_QUESTIONS: dict[Question, str] = {
    "wall": "Describe the wall: its type, slope and surface.",
    "waves": "Say how the waves reach the wall: give a toe level or a transfer factor, or say that they are the "
    "waves at the toe.",
    "tide": "Give the tidal range, or 0 if there is no tide, since this wall overtops most below high water.",
}
_CASES: dict[Modelled, str] = {
    "independent": "the independent case",
    "conditional": "the conditional case",
    "fitted": "the fitted dependence",
    "dependent": "the fully dependent case",
}
_UNKNOWN: dict[Question, str] = {
    "wall": "the wall has not been described",
    "waves": "it is not known how the waves reach the wall",
    "tide": "the tidal range is not known",
}


def check_answered(design: DesignStep) -> None:
    """For the window and the report, which give no crest for a wall that nobody has described."""
    if questions := design.open_questions():
        raise Unanswered(
            sentences("There is no crest level yet.", *map(_QUESTIONS.__getitem__, questions)), questions
        )


def why_withheld(questions: Iterable[str]) -> str:
    """For the report, whose reader cannot answer them."""
    reasons = " and ".join(reason for question, reason in _UNKNOWN.items() if question in questions)
    return f"No crest level is given, since {reasons}."


def facts(design: DesignStep, crest_m: float) -> tuple[Fact, ...]:
    """`crest_m` may be one that is being dragged."""
    verdict = design.verdict()
    found = [Fact("required-crest", Column.level("Required crest level"), verdict.required_m)]
    found += limits.facts(design, crest_m)
    for formula, other_m in variants.by_other_formulas(design).items():
        by = "Calibrated instead" if formula == "calibrated" else f"By {FORMULA_NAMES[formula]} instead"
        found.append(Fact(f"crest-by-{formula}", Column.level(by), other_m))
    if not design.has_return_periods():
        sea = design.in_typed_sea(crest_m, is_as_typed=False)
        return (
            *found,
            Fact("discharge", Column("Discharge", "l/s/m"), sea.discharge_l_s_m),
            Fact("waves-overtopping", Column("Waves overtopping", "%", 1), 100 * sea.share_overtopping),
        )
    years = design.basis.design_period_years
    discharge_l_s_m = design.design_loading().discharge_l_s_m(crest_m, years)
    return (*found, Fact("discharge", Column(f"{years:g}-year discharge", "l/s/m"), discharge_l_s_m))


def remark(design: DesignStep, crest_m: float | None) -> Words:
    if crest_m is None:
        return sentences("No crest is given, so the required one is assessed.", what_governs(design))
    return sentences(on_crest(design, crest_m), what_governs(design))


def in_brief(design: DesignStep) -> Words:
    """For the head of the report and of the workbook."""
    required = Text("The required crest level is {:M}.", design.verdict().required_m)
    crest_m = design.settings.crest_m
    return required if crest_m is None else sentences(required, on_crest(design, crest_m))


def on_crest(design: DesignStep, crest_m: float) -> Text:
    margin_m = crest_m - design.verdict().required_m
    size = Text("{:.3m}" if 5e-4 <= abs(margin_m) < 0.01 else "{:m}", abs(margin_m))
    if margin_m >= 0:
        return Text("A crest at {:M} passes, with {} to spare.", crest_m, size)
    if margin_m > -5e-4:
        return Text("A crest at {:M} fails, by a hair.", crest_m)
    return Text("A crest at {:M} fails: it is {} too low.", crest_m, size)


def what_governs(design: DesignStep) -> Words:
    verdict, life = design.verdict(), design.life()
    parts: list[Words] = [_CASES[verdict.case] if verdict.case else "the typed sea state"]
    if verdict.case == "fitted" and (correlation := design.joint.settings.correlation) is not None:
        parts = [f"the typed correlation of {correlation:g}"]
    if verdict.case and design.waves.has_one_height():
        parts = ["the design wind"]
    if verdict.is_highest_sea and verdict.rise_m:
        parts.append(Text("in {}, with a rise of {:m} ({})", verdict.year, verdict.rise_m, verdict.scenario))
    elif not verdict.is_highest_sea:
        parts.append(
            Text(
                "in {}, with a rise of only {:m}, since a higher sea overtops less",
                verdict.year,
                verdict.rise_m,
            )
        )
    if life.wave_factor > 1:
        parts.append(f"with waves {100 * (life.wave_factor - 1):.3g}% higher")
    if life.surge_gains:
        parts.append("with stormier surges")
    if verdict.case and (drop_m := _below_high_water_m(design)) > 0.01:
        parts.append(Text("at {:m} below high water", drop_m))
    return Text("It is governed by {}.", joined(", ", parts))


def _below_high_water_m(design: DesignStep) -> float:
    loading = design.design_loading()
    if not loading.wall.meeting(loading.events.states).searches_tide:
        return 0.0
    required_m = design.verdict().required_m
    return design.cache(likeliest, loading, required_m, design.basis.design_period_years).worst_drop_m(
        required_m
    )
