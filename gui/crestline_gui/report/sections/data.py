"""The records: where they are from, and what became of every value."""

from crestline import timebase
from crestline.presentation import account, records
from crestline.text import Text
from crestline_gui.report.sections.front import datum
from crestline_gui.report.writer import Writer


def write(writer: Writer) -> None:
    held = writer.pipeline.records
    writer.section("Data")
    if not held.files:
        writer.say("No records were used. Every input was typed by the engineer.")
        writer.close("records", "screening", "tide", "residuals")
        return
    used = ""
    if writer.has("tide"):
        first, last = (
            timebase.readable(each)[:10] for each in writer.pipeline.screening.levels().times[[0, -1]]
        )
        used = f"The sea levels that are used run from {first} to {last}."
    writer.say(Text("Datum: {}", datum(writer)), "All times are in UTC.", used)
    writer.table(records.sources_table(held))
    writer.table(account.ledger_table(writer.pipeline.screening, writer.has("screening")))
    writer.tables_of("screening", "edits")
    if writer.has("tide"):
        _tide(writer)
    writer.close("records", "screening", "tide", "residuals")


def _tide(writer: Writer) -> None:
    tide = writer.pipeline.tide
    model, base, datums_m = tide.model(), tide.base(), {each.name: each.level_m for each in tide.datums()}
    sources = {
        "fitted": f"{len(model.constituents)} constituents were fitted to the record by least squares, after "
        f"{writer.cite('foreman')}, with the tables of {writer.cite('codiga')}",
        "constants": "it is from published constants",
        "prediction": "it is from a supplied prediction",
    }
    trend = (
        f", and it changes by {1000 * base.trend_m_per_year:+.2f} mm a year" if base.trend_m_per_year else ""
    )
    writer.say(
        f"The tide is {model.form.lower()}; {sources[tide.screening.settings.tide_source]}.",
        Text("The highest astronomical tide is {:M} and the lowest {:M}.", datums_m["HAT"], datums_m["LAT"]),
        Text("The mean sea level of {} is {:M}{}.", base.label, base.level_m, trend),
        Text(
            "The residuals, observed less predicted, have a standard deviation of {:m} and reach {:m}.",
            tide.residuals().std_m,
            tide.residuals().largest_m,
        ),
    )
