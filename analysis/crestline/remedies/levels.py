"""Those that lie with the design basis and the sea levels."""

from crestline.remedies.remedy import Remedy

REMEDIES = {
    "typed-levels-unshifted": Remedy(
        "Check that those are on the wall's datum, and type them again if they are not.",
        "levels",
        "level_table",
    ),
    "life-starts-in-past": Remedy("For new works, give the start year.", "basis", "start_year"),
    "storminess-left-out": Remedy(
        "Add a series of levels, or set the storminess to 0.", "basis", "storminess_percent_per_decade"
    ),
    "floods-above-curve": Remedy(
        "Compare peaks over threshold, which follows them more closely.",
        "levels",
        "level_method",
        is_advice=True,
    ),
    "base-year-assumed": Remedy(
        "Give the base year: that of the mean sea level in these levels. A table of extremes is carried to it "
        "only if its trend is removed, under Long record.",
        "basis",
        "base_year",
    ),
    "scenario-extended": Remedy("Give a table that covers the whole life.", "basis"),
    "projections-global": Remedy("Paste a local table if there is one.", "basis"),
    "land-movement-unused": Remedy(
        "Choose one, or include the movement in your own scenario.", "basis", "land_movement_mm_per_year"
    ),
    "no-rise": Remedy("Choose a scenario, or give a rise of 0 if that is meant.", "basis"),
    "tide-surge-interaction": Remedy(
        "Give them tidal bands under Sea levels, or use the skew surge.", "levels", "tidal_bands"
    ),
    "surge-tail-too-light": Remedy("Raise the tail line.", "tail"),
    "surge-tail-under-record": Remedy(
        "Raise the tail line before adopting EPM with two normals, or adopt a method that follows the record.",
        "tail",
    ),
    "surge-tail-too-heavy": Remedy("Lower the tail line, unless greater surges are known here.", "tail"),
    "sigma-ratio-unusual": Remedy("Check that the tail line follows real storms.", "tail"),
    "two-normal-deviation-mismatch": Remedy("Check that the fit belongs to this record.", "tail"),
    "hand-fit-far-from-automatic": Remedy(
        "If the record has changed since you placed the lines, place them again.", "tail"
    ),
    "hand-fit-not-adopted": Remedy("To design on it, choose it.", "levels", "level_method"),
    "table-periods-assumed": Remedy(
        "If they are of annual probabilities, as NOAA's are, say so: the crest can be higher.",
        "levels",
        "level_table_annual",
    ),
    "short-record-runs-low": Remedy("Adopt it, or raise the tail by hand.", "levels", "level_method"),
    "cyclones-unknown": Remedy(
        "Say whether they do, or give the latitude and longitude.", "levels", "cyclone_coast"
    ),
    "cyclones-missed": Remedy(
        "Allow for historic floods, or check against cyclone modelling.",
        "levels",
        "historic_floods",
        is_advice=True,
    ),
    "far-from-gumbel": Remedy(
        "Look at the observed maxima and the tail fit before relying on either.",
        "levels",
        "level_method",
        is_advice=True,
    ),
    "level-rests-on-fitted-tail": Remedy("Check the tail against the worst surge known here.", "tail"),
    "one-normal-too-light": Remedy("Adopt another method.", "levels", "level_method"),
    "rice-limit-ignores-tide": Remedy("Choose the general form of EPM.", "levels", "epm_form"),
    "tide-too-weak-for-method": Remedy("Adopt another method.", "levels", "level_method"),
    "floods-under-threshold": Remedy(
        "If none did, lower that level under Historic floods.", "levels", "historic_floods"
    ),
    "floods-unused": Remedy(
        "To design on them, adopt the recommended estimate, Gumbel, GEV, the r largest or peaks over "
        "threshold.",
        "levels",
        "level_method",
    ),
    "history-incomplete": Remedy("Complete it under Historic floods.", "levels", "historic_floods"),
    "bootstrap-refits-failed": Remedy("Choose the profile likelihood.", "long_record", "long_limits"),
    "record-extreme-left-out": Remedy(
        "If it is real, lower the least coverage.", "long_record", "least_coverage"
    ),
    "table-lacks-extremes": Remedy(
        "If they are real, put them in the table, on its datum; or remove the table, and fit the series.",
        "records",
    ),
    "trend-may-be-left-in": Remedy(
        "Give the past rise from a gauge nearby, or remove the trend.", "long_record", "past_rise_mm_per_year"
    ),
    "trend-unknown": Remedy("Give the past rise.", "long_record", "past_rise_mm_per_year"),
    "estimator-misjudges-tail": Remedy("Fit by likelihood or L-moments.", "long_record", "maxima_estimator"),
    "levels-for-one-index-value": Remedy(
        "Clear the index's value for design levels.", "long_record", "index_value"
    ),
    "trend-not-removed": Remedy(
        "Remove the trend under Long record before designing.", "long_record", "remove_trend"
    ),
    "level-far-beyond-record": Remedy("Compare other methods.", "levels", "compared_methods", is_advice=True),
    "limits-very-wide": Remedy(
        "Prefer a method that uses more of the record.", "levels", "level_method", is_advice=True
    ),
    "fit-on-few-years": Remedy(
        "Mind its limits, which cannot allow for storms that the record lacks.",
        "levels",
        "level_method",
        is_advice=True,
    ),
    "tail-ends-near-record": Remedy(
        "Compare Gumbel's distribution.", "long_record", "maxima_distribution", is_advice=True
    ),
    "mendez-disagrees-with-annual-gev": Remedy("Look at the diagnostics.", "long_record", is_advice=True),
    "mendez-terms-unsupported": Remedy("Leave those terms out.", "long_record"),
    "mendez-acceleration-extrapolated": Remedy(
        "Fit without acceleration too.", "long_record", is_advice=True
    ),
    "mendez-index-held": Remedy("Clear the index's value for design levels.", "long_record", "index_value"),
    "mendez-rise-unknown": Remedy("Give the rise.", "long_record", "past_rise_mm_per_year"),
    "sobey-bound-not-passed": Remedy(
        "Check its datum, or give a {further} {datum}.", "long_record", "mhhw_m"
    ),
    "sobey-bound-unknown": Remedy("Type it.", "long_record", "mhhw_m"),
    "threshold-within-tides": Remedy("Choose a more extreme one.", "long_record", "high_threshold_m"),
    "threshold-rarely-passed": Remedy(
        "Lower the threshold if commoner levels matter.", "long_record", "high_threshold_m"
    ),
    "transfer-assumes-same-surges": Remedy(
        "Check it against any levels from the site.", "long_record", is_advice=True
    ),
    "transfer-rules-disagree": Remedy(
        "Take the higher, or measure levels at the site.", "long_record", is_advice=True
    ),
    "lennon-ratio-unstable": Remedy("Prefer the difference in HAT.", "long_record", is_advice=True),
    "table-uncorrected": Remedy(
        "Correct the table itself, or shift its datum; for a trend, give the past rise under Long record.",
        "long_record",
        "past_rise_mm_per_year",
    ),
    "table-extended-up": Remedy("Type values up to the design period.", "levels"),
    "table-extended-down": Remedy("Typing values for 0.1 to 1 year firms it up.", "levels"),
    "wind-allowance-unused": Remedy("Give one on the waves.", "basis", "wave_allowance_percent"),
    "observed-above-model": Remedy(
        "Look again at the levels, the waves and their dependence.", "levels", "level_method", is_advice=True
    ),
}
