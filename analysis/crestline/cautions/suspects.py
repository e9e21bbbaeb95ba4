import math
from collections.abc import Iterator

from crestline.caution import Caution, critical, note, raised_by, warning
from crestline.cautions.screening import of_screening
from crestline.pipeline.suspects import NOTHING_M, SuspectsStep
from crestline.records.edit import Target
from crestline.screening.screen import still_held
from crestline.text import Text

_SLIGHT_SHARE = 0.1  # of the way to the confidence limit
_SLIGHT_RISE_M = 0.02  # a fall leaves the design on the safe side, and may be greater


@raised_by("screening")
def of_suspects(suspects: SuspectsStep, *targets: Target) -> Iterator[Caution]:
    """Those of the screening, with the suspects in the levels weighed by what they do to the design level."""
    for target in targets:
        for caution in of_screening(suspects.screening, target):
            yield (
                _weighed(suspects, caution)
                if caution.code == "suspected-faults-remain" and target == "levels"
                else caution
            )


def _weighed(suspects: SuspectsStep, caution: Caution) -> Caution:
    if not (influence := suspects.influence()):
        return caution
    change_m, years, ranked = influence.together_m, influence.period_years, suspects.ranked()
    held = still_held(ranked, "levels")
    values = held.values | {"held": held.finding, "change_m": change_m, "period_years": years}
    steps = len(suspects.lasting_steps())
    values["them"] = "them" if len(ranked) > 1 else "it"
    if influence.is_of_steps:
        values["action"] = "Undoing the steps that last" if steps > 1 else "Undoing the step that lasts"
    else:
        values["action"] = "Excluding all but the lasting steps" if steps else f"Excluding {values['them']}"
    if abs(change_m) < NOTHING_M:
        return note(
            "suspects-immaterial",
            "The levels hold {suspects}. {action} would move the {period_years:g}-year level by less than "
            "{least_m:m}.",
            least_m=NOTHING_M,
            **values,
        )
    effect = Text(
        "{} the {:g}-year level by {:m}", "lower" if change_m < 0 else "raise", years, abs(change_m)
    )
    if abs(change_m) < _SLIGHT_SHARE * influence.limit_m < math.inf and change_m < _SLIGHT_RISE_M:
        return note(
            "suspects-immaterial",
            "The levels hold {suspects}. {action} would {effect}, which is slight beside its confidence interval.",
            effect=effect,
            **values,
        )
    if abs(change_m) <= influence.limit_m:
        return warning("suspected-faults-remain", "{held} {action} would {effect}.", effect=effect, **values)
    return critical(
        "suspects-decide-the-level",
        "{held} {action} would {effect}, which is beyond its confidence limit.",
        effect=effect,
        **values,
    )
