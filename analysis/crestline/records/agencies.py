"""Agencies' text formats, each recognised by its content."""

import re

from crestline.records.labels import unit_in, zone_in
from crestline.records.layout import Layout
from crestline.records.table import Table

_WHOLE_NUMBER = re.compile(r"-?\d+")


def agency_layout(table: Table, file_name: str) -> Layout | None:
    return _ndbc(table) or _coops_api(table) or _coops_website(table) or _uhslc(table, file_name)


def _first(table: Table, pattern: str) -> int | None:
    return next(iter(table.find(pattern)), None)


def _ndbc(table: Table) -> Layout | None:
    height = _first(table, r"^WVHT\b")
    if height is None or _first(table, r"^#?YY(YY)?\b") != 0:
        return None
    has_minutes = 4 in table.find(r"^mm\b")
    return Layout(
        "NDBC standard meteorological",
        "waves",
        time_columns=tuple(range(5 if has_minutes else 4)),
        value_columns=(height,),
        unit=unit_in(table.names[height]) or "m",
        zone="UTC",
        fixed=True,
        missing=(99.0,),
        mean_period_column=_first(table, r"^APD\b"),
        peak_period_column=_first(table, r"^DPD\b"),
    )


def _coops_api(table: Table) -> Layout | None:
    """The unit and the zone were chosen in the request, and the file records neither."""
    if table.find("^Date Time$") != [0]:
        return None
    if table.find("^Water Level$") == [1]:
        return Layout("NOAA CO-OPS API CSV", "sea_level", (0,), (1,))
    if table.find("^Prediction$") == [1]:
        return Layout("NOAA CO-OPS API CSV", "prediction", (0,), (1,))
    return None


def _coops_website(table: Table) -> Layout | None:
    # The first column of numbers is the prediction, which must never stand in for a measurement.
    measured = (*table.find(r"^Verified \("), *table.find(r"^Preliminary \("))
    if not measured or table.find("^Date$") != [0] or table.find("^Time") != [1]:
        return None
    unit, zone = unit_in(table.names[measured[0]]), zone_in(table.names[1])
    return Layout("NOAA CO-OPS website CSV", "sea_level", (0, 1), measured, unit, zone)


def _uhslc(table: Table, file_name: str) -> Layout | None:
    filled = [index for index in range(len(table.columns)) if table.sample(index)]
    if any(table.names) or filled != [0, 1, 2, 3, 4] or not table.holds(0, re.compile(r"\d{4}")):
        return None
    if not all(_WHOLE_NUMBER.fullmatch(cell) for cell in table.sample(4) if cell[-1].isdigit()):
        return None
    # Anyone might write five bare columns; only the agency's naming makes the unit certain.
    caution = (
        "five columns without a header were read as a UHSLC file, in millimetres and UTC. "
        "If it is not one, set its unit and time zone."
    )
    cautions = () if re.match(r"h\d{3}", file_name, re.IGNORECASE) else (caution,)
    return Layout(
        "UHSLC CSV", "sea_level", (0, 1, 2, 3), (4,), "mm", "UTC", missing=(-32767,), cautions=cautions
    )
