"""Those that lie with the records, their screening and the tide."""

from crestline.remedies.remedy import Remedy

REMEDIES = {
    "record-unused": Remedy("{remedy}", "records", is_minor=True),
    "mixed-datums": Remedy("Remove a file under Records, or shift its levels under Screening.", "records"),
    "files-name-different-datums": Remedy("Look for a step under Screening.", "screening"),
    "logger-level-may-hold-air": Remedy("If this file was not, give the air pressure.", "records"),
    "direction-convention-assumed": Remedy(
        "If it did not, give the column that meaning in the file's preview.", "records"
    ),
    "index-not-standardised": Remedy(
        "Read its coefficient on that scale.", "records", is_advice=True, is_minor=True
    ),
    "above-valid-range": Remedy("Check them under Screening.", "screening"),
    "quality-flags-not-applied": Remedy(
        "To apply them, say which are good in the file's preview.", "records"
    ),
    "malformed-lines": Remedy("Download the file again if they matter.", "records", is_minor=True),
    "period-kind-assumed": Remedy(
        "If it is another kind, give the column that meaning in the file's preview.", "records"
    ),
    "sheet-part-assumed": Remedy("To read another, choose it as the part.", "records"),
    "formulas-without-values": Remedy(
        "Open the workbook in a spreadsheet program, and save it again.", "records", is_minor=True
    ),
    "sensor-level-assumed": Remedy(
        "Give the sensor's level in the file's preview, or a datum shift.", "records"
    ),
    "air-pressure-constant": Remedy("Add a record of air pressure.", "records"),
    "air-pressure-lacking": Remedy("Add a record that covers them.", "records"),
    "conflicting-duplicates": Remedy(
        "Check the time zone, and that all are from one instrument.", "records", is_minor=True
    ),
    "impossible-values": Remedy("If they are real, check the file's unit.", "records", is_minor=True),
    "dates-out-of-range": Remedy("Correct their dates in the file if they matter.", "records", is_minor=True),
    "dates-far-from-record": Remedy(
        "If the dates are right, add those rows as a file of their own.", "records", is_minor=True
    ),
    "times-skipped-by-daylight-saving": Remedy(
        "If it ignores daylight saving, give an offset such as UTC+1.", "records", is_minor=True
    ),
    "unit-assumed": Remedy("Confirm it in the file's preview.", "records"),
    "time-zone-assumed": Remedy("Confirm it in the file's preview.", "records"),
    "part-assumed": Remedy("Confirm it in the file's preview.", "records"),
    "header-overruled": Remedy("If the file is right, change it in the file's preview.", "records"),
    "reading-option-ignored": Remedy("Correct the file if it is wrong.", "records", is_minor=True),
    "missing-code-may-be-real": Remedy(
        "If it is real, give the file's own missing codes in its preview.", "records"
    ),
    "unreadable-values": Remedy("Correct them in the file if they matter.", "records", is_minor=True),
    "annual-maxima-assumed": Remedy("If they are means, say so in the file's preview.", "records"),
    "values-flagged-for-attention": Remedy("Read the station's notes.", "screening", is_advice=True),
    "unreadable-times": Remedy("Write times like 2020-01-31 23:00.", "records", is_minor=True),
    "file-truncated": Remedy("Download or copy it again if it should be longer.", "records"),
    "sensor-dries": Remedy("For low levels, use a gauge that is set lower.", "screening", is_advice=True),
    "edit-idle": Remedy("Check the times, which are UTC.", "screening", is_minor=True),
    "suspects-decide-the-level": Remedy("Review {them} before you use any level.", "screening"),
    "suspected-faults-remain": Remedy("Exclude or correct whatever is a fault.", "screening"),
    "many-rows-flagged": Remedy(
        "Check that no great storm fell among them.", "records", is_advice=True, is_minor=True
    ),
    "record-clipped": Remedy(
        "Check the gauge's range against the station's notes.", "screening", is_advice=True
    ),
    "gaps-at-extremes": Remedy(
        "Check the gauge's range against the station's notes.", "screening", is_advice=True
    ),
    "clock-follows-daylight-saving": Remedy(
        "If they do, set the file's time zone to a named one such as Europe/London.", "records"
    ),
    "almost-no-surge": Remedy(
        "Check its unit, and that the levels are not predicted ones.", "records", is_advice=True
    ),
    "main-constituents-unresolved": Remedy("Load a longer record.", "records"),
    "sampling-misses-peaks": Remedy("Use hourly levels if they can be had.", "records", is_advice=True),
    "trend-extrapolated": Remedy(
        "Choose a base year within the record, and carry the levels on with a scenario.", "tide", "base_year"
    ),
    "base-year-without-trend": Remedy(
        "If the sea rose between them, give the trend or the long-term mean sea level.",
        "tide",
        "trend_mm_per_year",
    ),
    "trend-not-shown": Remedy("Give the trend or the long-term mean sea level.", "tide", "trend_mm_per_year"),
    "latest-years-off-mean": Remedy(
        "Look for a step under Screening. If the change is real, give {latest_m:M} as the long-term mean sea "
        "level, or use only the years since.",
        "tide",
        "mean_level_m",
    ),
    "mean-level-far-from-record": Remedy(
        "Check that it is on the study's datum.", "tide", "mean_level_m", is_advice=True
    ),
    "constituents-not-recognised": Remedy(
        "If they are large here, fit the tide to the record instead.", "tide", "tide_source"
    ),
    "supplied-tide-mismatch": Remedy(
        "Check its unit and time zone, and that it is for this site.", "tide", "tide_source", is_advice=True
    ),
    "supplied-tide-out-of-scale": Remedy(
        "Check its unit and time zone, and that it is for this site.", "tide", "tide_source", is_advice=True
    ),
    "supplied-prediction-not-harmonic": Remedy(
        "Check that it is a prediction and not a forecast.", "tide", "tide_source", is_advice=True
    ),
    "season-not-fitted": Remedy("Use a record that covers the whole year.", "records", is_advice=True),
    "stormy-months-missing": Remedy(
        "Fill those months from another record, or choose years that have them.", "records", is_advice=True
    ),
    "months-thin": Remedy(
        "Check that no great storm fell in the gaps, or choose years that have those months.",
        "records",
        is_advice=True,
    ),
    "level-table-missing": Remedy("Type the return levels, or adopt a method.", "levels", "level_method"),
    "typed-season-out-of-phase": Remedy("Leave the season to be fitted.", "tail", "seasonal_amplitude"),
    "lows-need-series": Remedy("Add one under Records.", "records"),
    "record-under-a-year": Remedy("Load a year or more.", "records"),
    "floods-not-carried": Remedy("Type the past rise beside the floods.", "levels", "historic_floods"),
    "record-exceeds-fit": Remedy("Check whether it was a real storm.", "screening", is_advice=True),
    "tail-very-heavy": Remedy("Look at the largest values and at the limits.", "screening", is_advice=True),
    "heights-from-datum": Remedy(
        "Add mean levels under Records, or give the long-term mean sea level under Tide.",
        "tide",
        "mean_level_m",
    ),
    "wave-record-misses-months": Remedy(
        "Use a record that covers the whole year.", "records", is_advice=True
    ),
    "record-beside-typed-levels": Remedy("If it does not stand for this site, remove it.", "records"),
    "sections-unused": Remedy("Add levels and waves, or type their return values.", "records"),
}
