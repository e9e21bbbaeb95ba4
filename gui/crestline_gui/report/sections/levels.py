"""The still water levels: the adopted method and why."""

import numpy as np

from crestline import timebase
from crestline.levels import track_record
from crestline.levels.names import (
    DIRECT_METHODS,
    METHOD_NAMES,
    SURGE_METHODS,
    DirectMethod,
    SurgeMethod,
    is_direct,
    is_of_surges,
)
from crestline.levels.rule import RULES
from crestline.presentation import references, summary
from crestline.text import Text, Words
from crestline.units import counted
from crestline_gui.hand_fit import follows_the_fit
from crestline_gui.report.writer import Writer

_NOTABLE_WEIGHT = 0.005
_DISTRIBUTIONS = {
    "two-normal": "the sum of two normal distributions",
    "normal": "one normal distribution",
    "histogram": "their observed histogram",
    "pareto": "their observed distribution with a generalised Pareto tail",
}


def write(writer: Writer) -> None:
    if not (writer.has("levels") or "levels" in writer.gathered.stopped):
        return
    writer.section("Still water levels")
    if writer.has("levels"):
        _method(writer)
        if follows_the_fit(writer.pipeline.settings):
            writer.figures_of("tail", "tail")
        writer.figures_of("levels", "levels")
        writer.table(summary.adopted_levels_table(writer.pipeline.future))
        writer.tables_of("levels", "historic-floods")
    writer.close("basis", "tail", "levels", "long_record")


def _method(writer: Writer) -> None:
    levels = writer.pipeline.levels
    method = levels.adopted_method()
    if method is None:
        meaning = references.period_meaning(bool(levels.table_is_annual()))
        writer.say(
            f"The levels are from a table that the engineer supplied, of {meaning}. Between and beyond its rows, "
            "the level is a straight line in the logarithm of the return period."
        )
    elif is_direct(method):
        _direct(writer, method)
    elif is_of_surges(method):
        _of_surges(writer, method)
    else:
        _recommended(writer)


def _why_chosen(writer: Writer) -> str:
    levels = writer.pipeline.levels
    if levels.settings.level_method is None:
        return "It is adopted because the records hold extremes alone, so tide and surge cannot be parted."
    return "It is the engineer's choice."


def _recommended(writer: Writer) -> None:
    methods = writer.pipeline.methods
    evidence, years = methods.pooled_evidence(), methods.basis.design_period_years
    length = timebase.duration(methods.site().years * timebase.HOURS_PER_YEAR)
    track = track_record.nearest(methods.site().years)["recommended"]
    writer.say(
        f"The adopted levels are Crestline's recommended estimate, from {length} of record. It starts from the mean of "
        "three methods that combine the predicted tide with the surge: the exceedance probability method (EPM) of "
        f"{writer.cite('middleton-thompson')} and {writer.cite('hamon-middleton')}, with two normal distributions and "
        f"with a Pareto tail, and the skew-surge method of {writer.cite('skew-surge')}. Short records lack the rare "
        "storms, so that mean is corrected by how it has fared at long-running gauges, and it gives way to a "
        "generalised extreme-value (GEV) fit to the annual maxima as the record grows:"
    )
    writer.equation("z", "(1 - w) * (z_pool + Δ) + w * z_GEV")
    pooled_m, corrected_m = (
        methods.tide.base().level_m + each for each in evidence.pooled_and_corrected_m(RULES[1], years)
    )
    direct, weight = "", float(evidence.direct_weight_at(np.array(years)))
    if evidence.direct and weight > _NOTABLE_WEIGHT:
        direct_m = methods.tide.base().level_m + float(evidence.direct.at_intervals(np.array(years)))
        writer.cited.add("hosking")
        direct = writer.worded(Text(", and the GEV fit gives {:M}", direct_m))
    cyclones = {
        True: "allows for tropical cyclones",
        False: "takes it that no tropical cyclone reaches this coast",
    }
    writer.say(
        Text(
            "At {:g} years the mean of the three is {:M}, the correction Δ is {:m}, the weight w is {:.2f}{}.",
            years,
            pooled_m,
            corrected_m - pooled_m,
            weight,
            direct,
        ),
        "" if (meets := methods.meets_cyclones()) is None else f"The correction {cyclones[meets]}.",
        _with_floods(writer),
        Text(
            "It is adopted because its limits are calibrated. From windows of {} at {} gauges, held by {}, its 50-year "
            "level has had a typical error of {:m}, and its 90% limits have held {:.0%} of the time.",
            counted(track.years, "year"),
            track_record.GAUGES,
            writer.cite("caldwell"),
            track.size_m,
            track.covered or 0,
        ),
    )


def _with_floods(writer: Writer) -> Words:
    methods = writer.pipeline.methods
    if not methods.extremes.maxima.floods():
        return ""
    return Text(
        "The historic floods, as censored data after {}, then bring that level to {:M}. The errors quoted next are "
        "those of the estimate without floods.",
        writer.cite("stedinger-cohn"),
        methods.curve("recommended").value_m(methods.basis.design_period_years),
    )


def _of_surges(writer: Writer, method: SurgeMethod) -> None:
    methods, entry = writer.pipeline.methods, SURGE_METHODS[method]
    surges = _DISTRIBUTIONS[entry.distribution]
    if entry.takes_two_normal:
        fit, placed = (
            methods.tail.two_normal(),
            "by the engineer" if methods.tail.hand_fit() else "automatically",
        )
        surges = writer.worded(
            Text(
                "{}, fitted {} (σ1 = {:.3m}, σ2 = {:.3m}, weight of the second {:.3g})",
                surges,
                placed,
                fit.sigma1_m,
                fit.sigma2_m,
                fit.a2,
            )
        )
    if entry.convolution == "epm":
        source = (
            f"the exceedance probability method of {writer.cite('middleton-thompson')} and "
            f"{writer.cite('hamon-middleton')}"
        )
        equation = (
            "M(z)",
            "Σ(S(z - H) - S(z - L))",
            "the sum is over a year's tides, each rising from L to H",
        )
        if entry.is_of_normals and methods.choices().form_in_use != "strong":
            source += ", in its general form, which adds the crossings that the surge makes alone to those of"
    elif entry.convolution == "skew-surge":
        source = f"the skew-surge method of {writer.cite('skew-surge')}"
        where = f"the sum is over a year's high waters H, and θ is the extremal index of {writer.cite('ferro-segers')}"
        equation = ("M(z)", "-θ * Σ(ln(1 - S(z - H)))", where)
    else:
        work = {"jpm": "pugh-vassie", "jpm-high-water": "ackers-ruxton", "tayfun": "walden"}[
            entry.convolution
        ]
        source = f"the joint probability method of {writer.cite(work)}, as {writer.cite('alcock')} gives it"
        equation = ("M(z)", "Σ(S(z - H))", "the sum is over a year's independent states of the tide H")
    writer.say(f"The adopted method is {METHOD_NAMES[method]}.", _why_chosen(writer), f"It is {source}:")
    writer.equation(*equation[:2])
    writer.say(
        f"M is the mean number of times a year that the sea passes the level z, and {equation[2]}. S is "
        "the probability "
        f"that the surge passes a height; the surges follow {surges}. The limits come from resampling the record, "
        "and cannot allow for storms that it lacks."
    )


def _direct(writer: Writer, method: DirectMethod) -> None:
    extremes, entry = writer.pipeline.extremes, DIRECT_METHODS[method]
    opening = (
        f"The adopted method is {METHOD_NAMES[method]}, a fit to the record's own extremes.",
        _why_chosen(writer),
    )
    if entry.analysis == "sobey":
        writer.say(
            *opening,
            f"After {writer.cite('sobey')}, a trend m and the nodal cycle are taken out and put back:",
        )
        writer.equation("z(t, T)", "z_net(T) + m * t + a * cos(2 * π * t / 18.61 + φ)")
        return
    if entry.analysis == "mendez":
        writer.say(
            *opening, f"After {writer.cite('mendez')}, each month's maximum has a GEV that varies in time:"
        )
        writer.equation("G(z, t)", "exp(-(1 + ξ(t) * ((z - μ(t)) / ψ(t))) ** -(1 / ξ(t)))")
        return
    classical = extremes.classical
    estimate = (
        classical.annual_estimate(entry.distribution)
        if entry.distribution
        else classical.estimate(entry.analysis)
    )
    if entry.analysis == "de-young":
        writer.say(
            *opening,
            f"It follows {writer.cite('de-young')}, as {writer.cite('alcock')} gives them.",
            estimate.method,
        )
        return
    writer.say(*opening, estimate.method, f"The model is that of {writer.cite('coles')}:")
    if entry.analysis == "pot":
        writer.equation("z(T)", "u + ψ / ξ * ((r * T) ** ξ - 1)")
        writer.say("Here u is the threshold, r the storms a year, ψ the scale and ξ the shape.")
    else:
        is_gumbel = entry.distribution == "gumbel"
        writer.equation(
            "G(z)", "exp(-exp(-((z - μ) / ψ)))" if is_gumbel else "exp(-(1 + ξ * ((z - μ) / ψ)) ** -(1 / ξ))"
        )
        writer.say(
            "G is the probability that a year stays below z, μ the location and ψ the "
            f"scale{'' if is_gumbel else '; ξ is the shape'}."
        )
    if estimate.with_history:
        writer.cited |= {"stedinger-cohn", "hirsch-stedinger"}
