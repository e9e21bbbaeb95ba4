"""The waves, and how often they come with high levels."""

from collections.abc import Iterator

from crestline import timebase
from crestline.joint.names import DEPENDENCE_NAMES, FAMILY_NAMES
from crestline.presentation import dependence
from crestline.text import Text, Words, joined
from crestline.waves.hindcast import Fetch
from crestline.waves.names import RELATION_NAMES, ROUTE_NAMES
from crestline_gui.report.writer import Writer


def write(writer: Writer) -> None:
    if writer.has("waves") or "waves" in writer.gathered.stopped:
        writer.section("Waves")
        if writer.has("waves"):
            _method(writer)
            writer.say(writer.pipeline.waves.approach().description)
            if not writer.pipeline.waves.has_one_height():
                writer.figures_of("waves", "extremes")
            note = "Hs is the significant height, and Hmax the likeliest highest wave in three hours."
            writer.tables_of("waves", "extreme-waves", note=note)
        writer.close("waves")
    if writer.has("joint") or "joint" in writer.gathered.stopped:
        writer.section("Joint probability")
        if writer.has("joint") and writer.pipeline.waves.has_one_height():
            writer.say("The one design wind is taken to blow at every high water, so no dependence enters.")
        elif writer.has("joint"):
            writer.say(dependence.reading(writer.pipeline.joint), _adopted_case(writer))
            writer.figures_of("joint", "joint")
            writer.tables_of("joint", "joint-combinations")
        writer.close("joint")


def _method(writer: Writer) -> None:
    waves = writer.pipeline.waves
    source = waves.source()
    if source == "table":
        writer.say(
            "The wave heights are from a table that the engineer supplied. Between and beyond its rows, the height "
            "is a straight line in the logarithm of the return period."
        )
        return
    if source in ("hindcast", "design-wind"):
        _from_wind(
            writer, "a record of wind" if source == "hindcast" else "a design wind, along the worst fetch"
        )
        writer.say(*_wind_given(writer, source == "design-wind"))
    elif source == "wind-fit":
        relation = waves.settings.wind_relation
        writer.cited.add(relation)
        writer.say(
            f"The wave record is extended from the wind by the relation of {RELATION_NAMES[relation]}."
        )
    if not waves.has_sea_states():
        return
    length = timebase.duration(waves.sea_states().series.observed_h)
    if waves.route() != "storm-peaks":
        name = ROUTE_NAMES[waves.route()]
        writer.say(
            f"The engineer's choice of fit to {length} of waves is {name}, as {writer.cite('alcock')} describes it."
        )
        return
    fit = waves.storms().fit
    writer.say(
        f"The extremes come from the storm peaks in {length} of waves, by the method of "
        f"{writer.cite('davison-smith')}. "
        "It is adopted because it counts each storm once, and uses every great one:"
    )
    writer.equation("H_s(T)", "u + ψ / ξ * ((r * T) ** ξ - 1)" if fit.shape else "u + ψ * ln(r * T)")
    writer.say(
        Text(
            "T is the return period. The threshold u = {:m} is passed by {} storms, r = {:.2f} a year. "
            "The scale ψ is {:.3m}{}.",
            fit.threshold_m,
            fit.count,
            fit.per_year,
            fit.scale_m,
            f" and the shape ξ is {fit.shape:.3f}" if fit.shape else "",
        )
    )


def _from_wind(writer: Writer, wind: str) -> None:
    if writer.pipeline.waves.growth() == "smb":
        writer.say(
            f"The waves are hindcast from {wind}, by the formulas of Sverdrup, Munk and Bretschneider in "
            f"{writer.cite('cerc-1977')}, which allow for the depth on the fetch."
        )
        return
    writer.say(
        f"The waves are hindcast from {wind}, by the JONSWAP formulas of {writer.cite('carter')}. With the fetch X in "
        "km and the wind U in m/s at 10 m, the height in metres, up to that of a fully grown sea, is"
    )
    writer.equation("H_s", "0.02013 * X**0.55 * U**0.9")


def _wind_given(writer: Writer, is_designed: bool) -> Iterator[Words]:
    given = writer.pipeline.waves.settings
    if is_designed and given.wind_table:
        speeds = ", ".join(f"{speed:g}\u00a0m/s at {years:g} years" for years, speed in given.wind_table)
        yield f"The design wind is {speeds}."
    elif is_designed and given.design_wind_m_s:
        yield f"The design wind is {given.design_wind_m_s:g}\u00a0m/s, at every return period."
    if is_designed and given.wind_height_m != 10:
        yield f"It is at {given.wind_height_m:g}\u00a0m, and is brought to 10\u00a0m by the one-seventh power law."
    if is_designed and given.wind_duration_h:
        yield f"It blows for {given.wind_duration_h:g}\u00a0h, so it may not fill the fetch."
    fetches = [_fetch(each, bool(given.fetch_sectors)) for each in writer.pipeline.waves.fetches()]
    yield Text("The fetch is {}.", joined("; ", fetches))
    if given.direction_factors:
        factors = "; ".join(
            f"{each[2]:g} from {each[0]:g}° to {each[1]:g}°" for each in given.direction_factors
        )
        yield f"The heights are multiplied by {factors}."


def _fetch(fetch: Fetch, is_sector: bool) -> Words:
    depth = Text(" and {:m} deep", fetch.depth_m) if fetch.depth_m else ""
    sector = f" from {fetch.first_deg:g}° to {fetch.last_deg:g}°" if is_sector else ""
    return Text("{:g}\u00a0km long{}{}", fetch.length_km, depth, sector)


def _adopted_case(writer: Writer) -> Words:
    joint = writer.pipeline.joint
    case, chosen = joint.design_case(), joint.settings
    if len(joint.design_cases()) > 1:
        return "The crest must therefore meet both bounds: independence and full dependence."
    if case != "fitted":
        meanings = {
            "independent": "levels and waves are taken to be unrelated",
            "dependent": "the level and the waves of each return period are taken to come together",
            "conditional": (
                f"waves are counted within each class of {chosen.conditional_on}, after "
                f"{writer.cite('ackers-ruxton')}"
            ),
        }
        return (
            f"By the engineer's choice the design rests on the {DEPENDENCE_NAMES[case].lower()} case: "
            f"{meanings[case]}."
        )
    if not (copula := joint.measured_copula()):
        return f"The design rests on a correlation of {chosen.correlation:g}, which the engineer gave."
    symbol, value = copula.parameter
    storms = (
        " Storms beyond the record are real ones, rescaled and met by every state of the tide, hour by hour."
        if joint.catalogue()
        else ""
    )
    return (
        "The design rests on the measured dependence, since independence would be unsafe and full "
        "dependence needlessly "
        f"severe. A {FAMILY_NAMES[copula.family].lower()} model ({symbol[0].lower()}{symbol[1:]} = "
        f"{value:.2f}) is fitted to the highest surges "
        f"and waves, as in {writer.cite('coles')}.{storms}"
    )
