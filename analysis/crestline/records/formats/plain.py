"""Tables from no known agency, laid out from their headers, their contents and the user's word."""

import re
from dataclasses import replace

from crestline.caution import Caution, warning
from crestline.errors import InputError, Question
from crestline.records.labels import UNIT_KEY, ZONE_KEY, datum_in, stated, unit_in, zone_in
from crestline.records.options import Kind, ReadOptions, ReadUnit
from crestline.records.quantities import choice
from crestline.records.quantities.choice import Meanings
from crestline.records.quantities.units import unit_named
from crestline.records.quantities.vocabulary import STATION, Meaning, meaning_of, word
from crestline.records.quantity import PERIODS
from crestline.records.tables.layout import Flags, Layout
from crestline.records.tables.numbers import NUMBER
from crestline.records.tables.table import Table
from crestline.records.tables.time_columns import find_time_columns, style_of
from crestline.units import listed

_RETURN_PERIOD = r"return.?period|" + word("rp|ari")
_DATUM = r"^(vertical.?)?datum$"
_PARAMETER = r"^(parameter|variable|series)([ _]?(name|code))?$"
_ZONE = r"^(tz_cd|(time.?)?zone|tz|utc.?offset)$"
_DECIMAL = re.compile(r"[+-]?\d*[.,]\d+")
_MOST_YEARS = 400
_LONGEST_LEGEND = 200


def plain_layout(table: Table, options: ReadOptions) -> Layout:
    if untimed := _untimed_layout(table, options):
        return untimed
    given = tuple(table.named(name, "time_columns") for name in options.time_columns or ())
    time_columns = given or find_time_columns(table)
    station, datum, parameter, zone = (
        next((index for index in table.find(pattern) if index not in time_columns), None)
        for pattern in (STATION, _DATUM, _PARAMETER, _ZONE)
    )
    zone = None if zone is None or table.holds(zone) else zone  # Tz is also the mean period
    if station in table.find("^(gauge|buoy)$") and station is not None and table.holds(station, _DECIMAL):
        station = None  # these are its readings, and not its name
    parts = tuple(index for index in (station, datum, parameter) if index is not None)
    meanings = meanings_in(table, (*time_columns, *parts), options)
    value = _value_column(table, meanings, options)
    kind = options.kind or choice.kind_of(meanings[table.label(value)])
    _check_beside_periods(table.label(value), kind, meanings)
    style = style_of(table, time_columns)
    layout = Layout(
        "Table of times and values",
        kind,
        style,
        time_columns,
        (value,),
        unit=_unit(table, value, meanings),
        zone="UTC" if style.startswith("unix") else _zone(table, time_columns),
        missing=None,
        part_columns=parts,
        station_column=station,
        datum_column=datum,
        predicted="" if parameter is None else "predict|forecast",
        zone_column=zone,
        datum=datum_in(table.names[value]),
        cautions=() if options.flag_column else _unapplied_flags(table),
    )
    return _with_unit_stated_elsewhere(with_companions(layout, table, meanings), table)


def meanings_in(table: Table, taken: tuple[int, ...], options: ReadOptions) -> Meanings:
    """Of each column of numbers but those that are `taken`, with the user's word over the file's."""
    period = table.named(options.period_column, "period_column") if options.period_column else None
    given = {
        table.named(name, "meanings"): quantity
        for name, quantity in options.meanings
        if options.overrule or table.has(name)  # one command's meanings are for several kinds of file
    }
    chosen = (*given, period, table.named(options.column, "column") if options.column else None)
    found = {
        table.label(index): _meaning(table, index)
        for index in range(len(table.names))
        if index in chosen or (index not in taken and table.holds(index))
    }
    labelled = {table.label(index): quantity for index, quantity in given.items()}
    return choice.with_given(found, labelled, None if period is None else table.label(period))


def with_companions(layout: Layout, table: Table, meanings: Meanings) -> Layout:
    value = layout.value_columns[0]
    indices = {table.label(index): index for index in range(len(table.names))}
    meanings = {table.label(value): Meaning(None)} | dict(meanings)
    extras = {
        name: indices[label]
        for name, label in choice.companions(meanings, table.label(value), layout.kind).items()
    }
    if layout.kind not in ("waves", "wind", "air_pressure"):
        patterns = {"lowest_m": "^lowest"}
        if re.match(r"r1\b", table.names[value], re.IGNORECASE):  # each year's largest values, in order
            patterns = {f"rank_{rank}_m": rf"^r{rank}\b" for rank in range(2, 31)}
        named = {
            name: [each for each in table.find(pattern) if each != value]
            for name, pattern in patterns.items()
        }
        extras |= {name: found[0] for name, found in named.items() if found}
    return replace(layout, extras=extras, meanings={indices[label]: each for label, each in meanings.items()})


def corrected(layout: Layout, table: Table, options: ReadOptions) -> Layout:
    """Any layout with the user's flags and codes for a missing value."""
    if options.flag_column:
        column = table.named(options.flag_column, "flag_column")
        if not options.good_flags:
            seen = tuple(sorted(set(table.sample(column))))
            raise Question(
                f"say which flags mark a good value. The column holds: {listed(seen, 12)}.",
                "good_flags",
                seen,
            )
        layout = replace(layout, flags=(Flags(column, options.good_flags),))
    return layout if options.missing is None else replace(layout, missing=options.missing)


def redirected(layout: Layout, table: Table, options: ReadOptions) -> Layout:
    """An agency's layout, with the columns that the user asks for in place of its usual ones."""
    if options.time_columns:
        columns = tuple(table.named(name, "time_columns") for name in options.time_columns)
        layout = replace(layout, time_columns=columns, time_style=style_of(table, columns))
    meanings, usual = meanings_in(table, layout.time_columns, options), layout.value_columns[0]
    value = _asked_column(table, meanings, layout, options)
    if value != usual:
        named = choice.kind_of(meanings[table.label(value)])
        kind = options.kind or named or (None if layout.kind == "waves" else layout.kind)
        unit = _unit(table, value, meanings) or (layout.unit if kind == layout.kind else None)
        datum = datum_in(table.names[value])
        moved = replace(
            layout, value_columns=(value,), kind=kind, unit=unit, fixed=False, missing=None, datum=datum
        )
        moved = with_companions(moved, table, meanings)
        return replace(moved, extras=layout.extras) if kind == layout.kind and layout.extras else moved
    if layout.kind in ("waves", "wind"):
        return with_companions(layout, table, meanings)
    own = meanings.get(table.label(usual))
    if own and own.rank == choice.GIVEN:
        return with_companions(replace(layout, kind=choice.kind_of(own) or layout.kind), table, meanings)
    return layout


def _asked_column(table: Table, meanings: Meanings, layout: Layout, options: ReadOptions) -> int:
    if options.column:
        return table.named(options.column, "column")
    usual = layout.value_columns[0]
    others = {label: each for label, each in meanings.items() if label != table.label(usual)}
    # A buoy's file also holds its wind, and a gauge's the air pressure.
    wanted = [label for label, each in others.items() if choice.kind_of(each) == options.kind != layout.kind]
    if options.kind in ("wind", "air_pressure") and wanted:
        return table.named(choice.main_column({label: others[label] for label in wanted}, options), "column")
    given = {label: each for label, each in others.items() if each.rank == choice.GIVEN}
    values = [label for label, each in given.items() if each.quantity == "level" or choice.kind_of(each)]
    return table.named(values[0], "column") if values else usual


def _meaning(table: Table, index: int) -> Meaning:
    name = table.names[index]
    if table.is_counter(index):
        return Meaning("unused")
    # A line above the header may explain the name: "Hm0 : Altura significante (m)".
    legend = (
        re.search(rf"^[#% ]*{re.escape(name)} *[:=] *(.*)", table.preamble, re.MULTILINE) if name else None
    )
    return meaning_of(name, description=legend[1][:_LONGEST_LEGEND] if legend else "")


def _zone(table: Table, time_columns: tuple[int, ...]) -> str | None:
    names = " ".join([*(table.names[index] for index in time_columns), _constant_cell(table, _ZONE)])
    return zone_in(names) or zone_in(stated(table.preamble, ZONE_KEY))


def _check_beside_periods(label: str, kind: Kind | None, meanings: Meanings) -> None:
    quantities = {each.quantity for name, each in meanings.items() if name != label}
    is_given = meanings[label].rank == choice.GIVEN
    if (
        kind is None
        and not is_given
        and quantities & {*PERIODS, "period"}
        and "wave_height" not in quantities
    ):
        raise Question(
            f"'{label}' stands beside wave periods. Say what it holds.", "kind", ("waves", "sea_level")
        )


def _named_for(table: Table, *quantities: str) -> list[int]:
    return [index for index, name in enumerate(table.names) if meaning_of(name).quantity in quantities]


def _unapplied_flags(table: Table) -> tuple[Caution, ...]:
    columns = tuple(table.names[index] for index in _named_for(table, "flag"))
    if not columns:
        return ()
    return (
        warning(
            "quality-flags-not-applied",
            "the quality flags in {listing} are not applied.",
            columns=columns,
            listing=listed([f"'{name}'" for name in columns]),
        ),
    )


def _untimed_layout(table: Table, options: ReadOptions) -> Layout | None:
    if options.time_columns or table.find(r"^(date|time|year)\b"):
        return None
    if periods := table.find(_RETURN_PERIOD):
        named = {*_named_for(table, "level"), *table.find(word("rl") + "|level")} - {periods[0]}
        levels = [index for index in sorted(named) if table.holds(index)]
        value = next((index for index in levels if _unit(table, index) == "m"), next(iter(levels), None))
        if value is not None:
            extras = {"period_years": periods[0]}
            return Layout(
                "Table of return levels",
                "return_levels",
                "parts",
                (),
                (value,),
                _unit(table, value),
                extras=extras,
            )
    waves, surges = _named_for(table, "wave_height"), _named_for(table, "residual")
    if waves and surges and len(table.filled) == 2:
        extras = {"surge_m": surges[0]}
        return Layout(
            "Table of pairs",
            "wave_surge_pairs",
            "parts",
            (),
            (waves[0],),
            _unit(table, waves[0]),
            extras=extras,
        )
    return None


def _value_column(table: Table, meanings: Meanings, options: ReadOptions) -> int:
    if options.column:
        return table.named(options.column, "column")
    if not meanings:
        raise InputError("it has times but no column of numbers. Check that the values were exported.")
    if len(meanings) == 24 and not any(table.names) and not options.meanings:
        raise InputError(
            "it has 24 values to a row and no header. If they are the hours of a day, "
            "head them 0 to 23 or 1 to 24, after a name for each column of the date."
        )
    is_yearly = len(table.columns[0]) < _MOST_YEARS
    value = table.named(choice.main_column(meanings, options, is_yearly), "column")
    _check_not_split(table, value)
    return value


def _check_not_split(table: Table, value: int) -> None:
    after = value + 1
    if (
        table.separator == ","
        and table.names[value]
        and after == len(table.names) - 1
        and not table.names[after]
    ):
        cells = [*table.sample(value), *table.sample(after)]
        if table.sample(after) and all(cell.lstrip("-").isdecimal() for cell in cells):
            raise InputError(
                "its rows have a field more than its header, as when commas both part the columns and mark "
                "decimals. Save it with decimal points, or with semicolons between the columns."
            )


def _with_unit_stated_elsewhere(layout: Layout, table: Table) -> Layout:
    """A pressure's unit may stand in a column of its own, or above the header, as a length's may."""
    value = layout.value_columns[0]
    if (own := layout.meanings.get(value)) is None or own.unit:
        return layout
    unit = next((found for text in _units_elsewhere(table) if text and (found := unit_named(text))), None)
    if unit is None or unit.dimension not in ("pressure", "other"):
        return layout
    return replace(layout, meanings=layout.meanings | {value: replace(own, unit=unit)})


def _unit(table: Table, value: int, meanings: Meanings | None = None) -> ReadUnit | None:
    in_cells = {found[2] for cell in table.sample(value) if (found := NUMBER.fullmatch(cell)) and found[2]}
    if len(units := {unit_in(each) for each in in_cells if each.islower()} - {None}) > 1:
        raise InputError(
            f"its values are in several units ({listed(sorted(in_cells))}). Convert them to one."
        )
    own = (meanings or {}).get(table.label(value), Meaning(None)).unit
    named = unit_in(f"({own.name})" if own else table.names[value])
    return next((unit for unit in (named, *units, *map(unit_in, _units_elsewhere(table))) if unit), None)


def _units_elsewhere(table: Table) -> tuple[str, ...]:
    in_prose = re.findall(
        r"\b(?:data|levels|heights|values)(?: are)? in (\w+)", table.preamble, re.IGNORECASE
    )
    return _constant_cell(table, f"^({UNIT_KEY})$"), stated(table.preamble, UNIT_KEY), *in_prose


def _constant_cell(table: Table, pattern: str) -> str:
    """The one word that fills a column so named."""
    words = {cell for index in table.find(pattern) for cell in table.sample(index)}
    return words.pop() if len(words) == 1 else ""
