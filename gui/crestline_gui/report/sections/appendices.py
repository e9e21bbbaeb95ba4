"""What a checker may want beyond the calculation. Each can be switched off."""

from crestline.presentation import records
from crestline.presentation.bibliography import WORKS
from crestline.presentation.choices import choices_table
from crestline.presentation.long_record import ADOPTED_ID
from crestline.presentation.profile import corners_table
from crestline.settings.basis import APPENDIX_NAMES
from crestline_gui.hand_fit import follows_the_fit
from crestline_gui.report.writer import Writer

_SHORT = 280
_OF_LONG_RECORD = (
    "return-levels",
    "fitted-parameters",
    "trend-and-nodal-cycle",
    "distributions-of-the-net-highs",
    "the-model-in-use",
    "transferred-levels",
)


def write(writer: Writer) -> None:
    makers = {
        "methods": (_methods, writer.has("levels") or writer.has("waves")),
        "diagnostics": (_diagnostics, writer.has("screening") or writer.has("overtopping")),
        "constituents": (_constituents, writer.has("tide")),
        "settings": (_settings, True),
        "references": (_references, True),
    }
    for key in writer.pipeline.settings.about.appendices:
        make, has_content = makers[key]
        if has_content and (key != "references" or writer.cited):
            writer.appendix(APPENDIX_NAMES[key])
            make(writer)


def _with_adopted(*ids: str) -> list[str]:
    """Of the long record's analysis on show, and then of the adopted one if that is another."""
    return [*ids, *map(ADOPTED_ID.format, ids)]


def _methods(writer: Writer) -> None:
    writer.say("These are for comparison. The design rests on the methods named in the note.")
    note = (
        "A fit to annual maxima has no 1-year level. Each method's limits allow for sampling alone, but "
        "for the recommended estimate's."
    )
    writer.tables_of("levels", "extreme-sea-levels", "extreme-low-levels", note=note)
    writer.tables_of("levels", "track-record", "design-level")
    writer.figures_of("long_record", *_with_adopted("levels", "candidates-highs"), height=_SHORT)
    writer.tables_of("long_record", *_with_adopted(*_OF_LONG_RECORD))
    writer.tables_of(
        "waves", "wave-methods-compared", note="The limits are of the height at the design period."
    )
    if not (writer.has("waves") and writer.pipeline.waves.has_one_height()):
        writer.tables_of("joint", "assumptions-compared", "dependence-models")
    writer.tables_of(
        "overtopping", "mean-overtopping-discharge", "design-combinations", "by-steepness", "one-sea-state"
    )
    if writer.has("overtopping") and writer.pipeline.design.verdict().case:
        writer.tables_of("overtopping", "overtopping-in-one-sea-state")
    writer.tables_of("overtopping", "run-up-and-volumes", note="Run-up is that passed by 2% of the waves.")
    writer.cautions(writer.asides())


def _diagnostics(writer: Writer) -> None:
    writer.figures_of("records", "levels", "waves", height=_SHORT)
    writer.tables_of("screening", "suspects")
    writer.figures_of("residuals", "series", height=_SHORT)
    writer.tables_of("residuals", "largest-surges")
    if not follows_the_fit(writer.pipeline.settings):  # or else it is in the note itself
        writer.figures_of("tail", "tail", height=_SHORT)
    writer.figures_of("long_record", *_with_adopted("quantile"), height=_SHORT)
    writer.figures_of("waves", "toe", height=_SHORT)
    writer.figures_of("joint", "surges", height=_SHORT)
    writer.figures_of("overtopping", "design", "dimensionless", height=_SHORT)
    writer.tables_of("overtopping", "model-against-record", "worst-storms")


def _constituents(writer: Writer) -> None:
    writer.tables_of("tide", "tidal-datums", "constituents")


def _settings(writer: Writer) -> None:
    writer.table(choices_table(writer.pipeline.settings))
    if writer.has("overtopping") and (surveyed := corners_table(writer.pipeline.design)):
        writer.table(surveyed)
    if writer.pipeline.files:
        for table in records.provenance_tables(writer.pipeline.records):
            writer.table(table)


def _references(writer: Writer) -> None:
    works = [work for key, work in WORKS.items() if key in writer.cited]
    if second_hand := [each.cited_as for each in works if not each.is_read]:
        writer.say(
            "Crestline took these at second hand, from other papers, manuals and programs, and not from the originals:",
            "; ".join(second_hand) + ".",
        )
    for work in works:
        writer.add("reference", text=work.reference)
