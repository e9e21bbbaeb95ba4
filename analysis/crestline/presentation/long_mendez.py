"""The time-dependent GEV: its nested models, its parameters and its annual levels."""

import math
from itertools import pairwise

from crestline.extremes.gev import SIGN_CONVENTION
from crestline.longterm.classical import limits_sentence
from crestline.longterm.mendez.model import GROWTHS, MonthlyFit, coefficients_of
from crestline.longterm.mendez.selection import term_name
from crestline.longterm.names import CRITERION_NAMES, EFFECT_NAMES, TERMS
from crestline.pipeline.extremes import ExtremesStep
from crestline.presentation import long_common as common
from crestline.presentation.references import of_monthly_model
from crestline.presentation.tables import EXACT, Cell, Column, Fact, Findings, Table
from crestline.text import Text, Words, sentences

_MODELS_ABREAST = 4  # as many as fit across a page
ABREAST_IDS = {first: f"parameters-from-model-{first}" for first in range(0, 40, _MODELS_ABREAST)}


def findings(extremes: ExtremesStep) -> Findings:
    side = extremes.side_on_show()
    models, curve, reference = side.mendez.models(), side.mendez.curve_on_show(), of_monthly_model(side)
    facts = (
        *common.level_facts(side, curve),
        Fact("model", Column.text("Model"), f"{models[-1].size} parameters"),
    )
    remark, others = Text("Méndez. {}", reference), {}
    if any(TERMS[term][1] in ("nodal", "perigean") for term in models[-1].terms):
        others["Mean over the cycles"] = side.tide.upright(
            side.mendez.curve(side.mendez.year(), is_own_phase=False)
        )
        remark = Text("{} The curve to adopt is the mean over the cycles, under Tables.", remark)
    note = Text(
        "For the whole year, from the product of its months. {} {}",
        reference,
        limits_sentence("delta", side.basis.confidence_percent),
    )
    tables = (
        common.levels_table(side, curve, note, **others),
        _models(side),
        _parameters(models[-1], side.sign),
        *(_abreast(models, first) for first in ABREAST_IDS if first < len(models)),
    )
    return Findings(facts, tables, remark)


def _models(side: ExtremesStep) -> Table:
    models, rules = side.mendez.models(), side.settings
    changes = ["Constant parameters", *(_change(old, new) for old, new in pairwise(models))]
    rows = tuple(
        (number, change, fit.size, fit.log_likelihood, fit.score("aic"), fit.score("hqc"), fit.score("bic"))
        for number, (change, fit) in enumerate(zip(changes, models, strict=True))
    )
    columns = (
        Column("Model", decimals=0),
        Column.text("Change"),
        Column("Parameters", decimals=0),
        *(Column(name, decimals=1) for name in ("Log-likelihood", "AIC", "HQC", "BIC")),
    )
    criterion = (
        "the likelihood ratio"
        if rules.monthly_criterion == "ratio"
        else CRITERION_NAMES[rules.monthly_criterion]
    )
    how = f"Chosen step by step on {criterion}"
    if rules.monthly_terms is not None:
        how = "Built up to the terms that were ticked"
    count = len(models[-1].sample.net_m)
    return Table(
        "nested-models",
        "Nested models",
        columns,
        rows,
        f"{how}, from {count:,} monthly extremes. The last is in use; lower criteria are better.",
    )


def _change(old: MonthlyFit, new: MonthlyFit) -> str:
    added = [f"+ {term_name(each)}" for each in new.terms if each not in old.terms]
    return ", ".join([*added, *(f"− {term_name(each)}" for each in old.terms if each not in new.terms)])


def _parameters(fit: MonthlyFit, sign: int) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for name, (part, effect) in coefficients_of(fit.terms).items():
        unit = "" if part == "shape" else "m"
        if effect in GROWTHS:
            unit = "a year" if effect == "trend" else "a year²"
        term = EFFECT_NAMES[effect].lower() if effect else "constant"
        rows.append((name, f"{part.capitalize()}: {term}", *_rounded(fit, name), unit))
    columns = (
        *map(Column.text, ("Name", "Term")),
        *(Column(name, decimals=EXACT) for name in ("Value", "Standard error")),
        Column.text("Unit"),
    )
    return Table("the-model-in-use", "The model in use", columns, tuple(rows), sentences(*_notes(fit, sign)))


def _notes(fit: MonthlyFit, sign: int) -> list[Words]:
    sample = fit.sample
    notes: list[Words] = [
        f"Time runs from 1 January {sample.years[0]}, and each pair is a cosine and then a sine."
    ]
    if sign < 0:
        notes.append("The lows are negated before they are fitted.")
    if sample.rise.is_known:
        notes.append(
            f"The sea rises {1000 * sign * sample.rise.m_per_year:.2f} mm a year, {sample.rise.source}."
        )
    if (trend := fit.location_trend_m_per_year) is not None:
        notes.append(
            f"b_LT depends on the record's own datum; b0 times b_LT, which hardly does, is "
            f"{1000 * trend:.2f} mm a year."
        )
    if sample.origin_m != sample.datum_m:
        notes.append(
            Text(
                "The location is measured from {:m}, as the datum is too near the maxima.",
                sample.origin_m,
            )
        )
    elif sample.origin_m:
        notes.append(Text("The location is measured from the record's own datum, at {:m}.", sample.origin_m))
    if fit.nodal_amplitude_m is not None:
        notes.append(Text("The location's nodal amplitude is {:.3m}.", fit.nodal_amplitude_m))
    if sample.index_name:
        notes.append(f"The index is that in {sample.index_name}.")
    return [*notes, SIGN_CONVENTION]


def _abreast(models: tuple[MonthlyFit, ...], first: int) -> Table:
    shown = models[first : first + _MODELS_ABREAST]
    rows = tuple(
        (name, *("{:g} ({:g})".format(*_rounded(fit, name)) if name in fit.values else None for fit in shown))
        for name in coefficients_of({term for fit in shown for term in fit.terms})
    )
    columns = (Column.text("Name"), *(Column(f"Model {first + number}") for number in range(len(shown))))
    return Table(
        ABREAST_IDS[first],
        f"Parameters, from model {first}",
        columns,
        rows,
        "With standard errors in brackets, and lengths in metres.",
    )


def _rounded(fit: MonthlyFit, name: str) -> tuple[float, float]:
    """A value and its standard error, to two digits of the error."""
    error = fit.standard_errors[name]
    decimals = 1 - math.floor(math.log10(error))
    return round(fit.values[name], decimals) + 0.0, round(error, decimals)
