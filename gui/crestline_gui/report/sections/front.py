"""Page one: the title block, the verdict, the design basis, the section, and what could change the decision."""

from datetime import date

from crestline import timebase
from crestline.caution import Cautions
from crestline.extremes.names import interval_name
from crestline.levels.names import METHODS, is_of_surges
from crestline.pipeline import limits, sections
from crestline.pipeline.design import DesignStep
from crestline.presentation import records, verdict
from crestline.presentation.basis import basis_table
from crestline.presentation.limits import of_choices
from crestline.presentation.references import method_name
from crestline.presentation.summary import frontage_conclusion
from crestline.presentation.waves import height_name
from crestline.text import Text, Words, joined, sentences
from crestline.units import counted
from crestline.version import __version__
from crestline_gui.report.writer import Writer

_MOST_CAUTIONS = 4  # beyond the critical ones
_MOST_SECTIONS = 5
_FIGURE_HEIGHT = 250


def write(writer: Writer) -> None:
    _title(writer)
    writer.section("Summary")
    cautions = writer.decisive
    _verdict(writer, cautions)
    if results := _results(writer):
        writer.add("pairs", caption="Results", rows=[(name, writer.worded(value)) for name, value in results])
    basis = [("Datum", writer.worded(datum(writer)))]
    if writer.pipeline.settings.future.projections:
        writer.cited.add("fox-kemper")
    if writer.has("basis"):
        basis += [(name, value) for name, value in basis_table(writer.pipeline.future).shown(writer.display)]
    writer.add("pairs", caption="Design basis", rows=basis)
    if writer.has("overtopping"):
        writer.figures_of("overtopping", "section", height=_FIGURE_HEIGHT)
    _cautions(writer, cautions)


def passes(writer: Writer) -> bool | None:
    return sections.passes(writer.pipeline.design) if writer.has("overtopping") else None


def datum(writer: Writer) -> Words:
    """Its name, and how the gauge's levels were brought to it."""
    held, label = writer.pipeline.records, records.datum_label(writer.pipeline.records)
    named, gauges, shift_m = held.settings.datum_name, records.gauge_datum(held), held.settings.datum_shift_m
    name = named or ("" if shift_m else gauges)
    title = f"{name} ({label})." if label and label not in name else f"{name}." if name else "Not named."
    title = title[0].upper() + title[1:]
    if not held.has_gauge():
        return sentences(title, _without_a_gauge(writer))
    source: Words = (
        f"The gauge's levels are above {gauges}" if gauges else "The gauge's files do not name their datum"
    )
    if sensors := [Text("{:.3m}", each) for each in held.sensor_levels_m()]:
        source = Text("The logger's readings are measured from its sensor, at {}", joined(", then ", sensors))
    if shift_m:
        how = Text("; {:.3m} is {} its levels.", abs(shift_m), "added to" if shift_m > 0 else "taken from")
    else:
        how = Text("." if sensors else "; its levels are used as they stand.")
    return Text("{} {}{}", title, source, how)


def _without_a_gauge(writer: Writer) -> Words:
    settings = writer.pipeline.settings
    if not (record := writer.pipeline.levels.return_level_file()):
        is_typed = settings.levels.level_table or settings.wall.state_level_m is not None
        return "The levels were typed on it." if is_typed else ""
    if not (shift_m := settings.records.datum_shift_m):
        return f"The levels of {record.name} are used as they stand."
    return Text(
        "{:.3m} is {} the levels of {}.",
        abs(shift_m),
        "added to" if shift_m > 0 else "taken from",
        record.name,
    )


def _title(writer: Writer) -> None:
    about = writer.pipeline.settings.about
    today = date.today()
    details = {
        "Project": about.project,
        "Site": (site := about.site or records.site_name(writer.pipeline.records)),
        "Job number": about.job_number,
        "Revision": about.revision,
        "Author": about.author,
        "Checker": about.checker,
        "Date": about.issue_date or f"{today.day} {today:%B %Y}",
        "Program": f"Crestline {__version__}",
    }
    subject = "Extreme sea levels and overtopping" if writer.has("overtopping") else "Extreme conditions"
    simulated = any(each.origin.simulated for each in writer.pipeline.records.all())
    writer.add(
        "title",
        subject=subject,
        site=site,
        details=details,
        logo=about.logo,
        banner="The records are simulated, not measured. Do not design to this note." if simulated else "",
    )


def _verdict(writer: Writer, cautions: Cautions) -> None:
    """Nothing for a study that has no wall in it."""
    words: Words
    if writer.has("overtopping"):
        state = {None: "unjudged", True: "passes", False: "fails"}[passes(writer)]
        words = _in_brief(writer.pipeline.design)
    elif unanswered := writer.gathered.unanswered:
        state, words = "withheld", verdict.why_withheld(unanswered.questions)
    elif "overtopping" in writer.gathered.stopped:
        state, words = "withheld", "No crest level could be found: see the cautions."
    else:
        return
    critical = sum(each.severity == "critical" for each in cautions)
    proviso = ""
    if critical and state != "withheld":
        proviso = (
            f"Do not rely on this before dealing with the {counted(critical, 'critical caution')} below."
        )
    word = {"passes": "Passes", "fails": "Fails", "unjudged": "No crest given", "withheld": "No verdict"}[
        state
    ]
    look = "doubtful" if state == "withheld" or (proviso and state != "fails") else state
    writer.add("verdict", word=word, look=look, text=writer.worded(words), proviso=proviso)


def _in_brief(design: DesignStep) -> Words:
    if not (others := frontage_conclusion(design, _MOST_SECTIONS)):
        return verdict.in_brief(design)
    name = sections.in_hand(design)
    own = sentences(
        f"For {name} (Figure 1):" if name else "For the wall in Figure 1:", verdict.in_brief(design)
    )
    # The reason for the verdict comes first.
    return (
        sentences(others, own)
        if design.verdict().passes and not sections.passes(design)
        else sentences(own, others)
    )


def _results(writer: Writer) -> list[tuple[str, Words]]:
    pipeline, found = writer.pipeline, list[tuple[str, Words]]()
    interval = interval_name(pipeline.settings.basis.confidence_percent)
    if writer.has("overtopping"):
        design = pipeline.design
        crest = limits.crest_limits(design)
        of_sea = Text("{:M}, or ", crest.sea_m) if crest.sea_m else ""
        spread = Text("{} {}{:M} with the formula's scatter", interval, of_sea, crest.with_scatter_m)
        found.append(("Required crest level", Text("{:M}; {}", design.verdict().required_m, spread)))
        if design.verdict().case and (needs := _along_the_frontage(design)):
            found.append(("Along the frontage", needs))
        if choices := writer.worded(of_choices(design)):
            found.append(("Not in that interval", choices))
    if writer.has("levels"):
        found += _levels(writer)
    if writer.has("waves"):
        waves = pipeline.waves
        at_toe_m = waves.height_at_toe_m()
        at_toe = "" if at_toe_m is None else Text("; {:m} at the toe, on the base year's level", at_toe_m)
        found.append(
            (height_name(waves), Text("{:m}, before any transfer{}", waves.design_height_m(), at_toe))
        )
    return found


def _along_the_frontage(design: DesignStep) -> Words:
    needed_m = {
        each.name: each.variant.required_m
        for each in sections.assessed(design)
        if each.variant.required_m is not None
    }
    if len(needed_m) < 2:
        return ""
    worst = max(needed_m, key=needed_m.__getitem__)
    return Text("The sections need {:M}; the most is at {}", (min(needed_m.values()), needed_m[worst]), worst)


def _levels(writer: Writer) -> list[tuple[str, Words]]:
    future, levels, found = writer.pipeline.future, writer.pipeline.levels, list[tuple[str, Words]]()
    years, method = future.basis.design_period_years, levels.adopted_method()
    curve = levels.adopted_with_limits()
    if (level_m := curve.value_m(years)) is not None:
        limits_m = curve.limits_m(years)
        spread = (
            Text("; {} {:M}", interval_name(future.basis.confidence_percent), limits_m) if limits_m else ""
        )
        if limits_m and method and is_of_surges(method):
            spread = Text("{}, by resampling, which is too narrow on a short record", spread)
        words = Text("{:M} in {}{}. Method: {}", level_m, future.base_year(), spread, method_name(method))
        if method and not levels.methods.is_tabulated(method):
            words = Text("{}, from {}", words, timebase.duration(levels.tide.screening.levels().observed_h))
        if method and METHODS[method].takes_floods and (floods := levels.methods.extremes.maxima.floods()):
            words = Text("{}, with {}", words, counted(len(floods.listed), "historic flood"))
        found.append((f"{years:g}-year still water level", words))
    if future.sea_changes() and (later := future.design_levels(method).get(future.design_scenario().name)):
        found.append(("At the end of the life", Text("{:M} in {}", later.end_m, future.end_year())))
    if (lows := levels.adopted_lows()) and (low_m := lows.value_m(years)) is not None:
        of_lows = levels.method_of_lows()
        words = Text("{:M} in {}. Method: {}", low_m, future.side(-1).year_of(of_lows), method_name(of_lows))
        found.append((f"{years:g}-year low level", words))
    return found


def _cautions(writer: Writer, cautions: Cautions) -> None:
    count = max(sum(each.severity == "critical" for each in cautions), _MOST_CAUTIONS)
    accepted = writer.accepted_count
    rest = [f"{counted(len(cautions) - count, 'more warning')}"] if len(cautions) > count else []
    rest += [f"{counted(accepted, 'accepted warning')}, with the engineer's reason"] if accepted else []
    note = f"The sections that follow give {', and '.join(rest)}." if rest else ""
    if cautions:
        rows = writer.caution_rows(cautions[:count])
        writer.add("cautions", caption="What could change the decision", rows=rows, note=note)
    else:
        writer.say("No open caution could change the decision.", note, kind="small")
