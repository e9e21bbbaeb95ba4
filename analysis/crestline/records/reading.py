"""Reading any supported file, recognised by its content."""

from dataclasses import replace

import numpy as np

from crestline import progress, timebase
from crestline.errors import InputError, Question
from crestline.records.agencies import agency_layout
from crestline.records.layout import read_layout
from crestline.records.netcdf import is_netcdf, read_netcdf
from crestline.records.options import KIND_NAMES, RecordFile
from crestline.records.plain import plain_layout
from crestline.records.record import Reading, Record
from crestline.records.standardise import standardise
from crestline.records.table import parse_table
from crestline.records.unpack import decode, decompress


def read_record(file: RecordFile) -> Record:
    progress.report(f"Reading {file.name}")
    try:
        return standardise(file.name, _of_the_kind_asked(_read(file), file), file.options)
    except Question as question:
        raise Question(f"{file.name}: {question}", question.option, question.choices) from question
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from error


def _read(file: RecordFile) -> Reading:
    content = decompress(file.content)
    if is_netcdf(content):
        return read_netcdf(content)
    table = parse_table(decode(content))
    layout = None if file.options.column else agency_layout(table, file.name)
    return read_layout(table, layout or plain_layout(table, file.options), file.options)


def _of_the_kind_asked(reading: Reading, file: RecordFile) -> Reading:
    asked = file.options.kind
    if asked not in (None, reading.kind):
        raise InputError(
            f"it holds {KIND_NAMES[reading.kind].lower()}, not {KIND_NAMES[asked or reading.kind].lower()}. "
            "Give it as what it is."
        )
    steps_h = np.diff(np.sort(timebase.hours(reading.times[~np.isnat(reading.times)])))
    if asked is None and reading.kind == "sea_level" and len(steps_h) > 1 and np.median(steps_h) > 250 * 24:
        # A table of each year's highest level with its date.
        return replace(reading, kind="annual_maxima")
    return reading
