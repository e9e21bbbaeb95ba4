"""Those that lie with the waves, their dependence and the wall."""

from crestline.remedies.remedy import Remedy

_END_THE_ARMOUR = Remedy(
    "If that is the land, make its surface smooth, or end the profile at the back of the armour.",
    "overtopping",
)

REMEDIES = {
    "wind-height-unstated": Remedy("Give another under Waves if it differs.", "waves", "wind_height_m"),
    "direction-factors-unused": Remedy("Use the transfer factor instead.", "waves", "wave_factor"),
    "one-design-wind": Remedy("Type winds by return period to let the waves vary.", "waves", "wind_table"),
    "one-fetch": Remedy("Type sectors to leave out the land.", "waves", "fetch_sectors"),
    "fetch-depth-unused": Remedy("Choose SMB.", "waves", "wave_growth"),
    "wave-method-low": Remedy("See which of them follows the greatest storms.", "waves", "wave_method"),
    "wave-directions-missing": Remedy(
        "Leave out those years if they matter.", "waves", is_advice=True, is_minor=True
    ),
    "wave-record-short": Remedy("Mind its limits, or use a longer hindcast.", "waves", is_advice=True),
    "waves-simulated-from-wind": Remedy(
        "Compare the wave record alone.", "waves", "wave_source", is_advice=True
    ),
    "independence-chosen": Remedy(
        "Keep it only with evidence that they do not here.", "joint", "design_dependence", is_advice=True
    ),
    "correlation-typed": Remedy("Clear it to use the measured dependence.", "joint", "correlation"),
    "dependence-from-few-storms": Remedy(
        "Keep the fully dependent case in view.", "joint", "design_dependence", is_advice=True
    ),
    "overlap-too-short": Remedy(
        "Add records of the same years, or type a correlation.", "joint", "correlation"
    ),
    "section-unsound": Remedy("Use that section as the wall to correct it.", "overtopping"),
    "section-profile-doubtful": Remedy("Use that section as the wall to see the remedy.", "overtopping"),
    "sections-fail": Remedy("See each one's required crest.", "overtopping"),
    "beach-taken-as-foreshore": Remedy(
        "Compare the crest with the toe at the foot of the beach.",
        "overtopping",
        "toe_level_m",
        is_advice=True,
    ),
    "section-bearing-unused": Remedy("Give each section's angle from head-on.", "waves", "wave_angle_deg"),
    "offshore-waves-at-default-wall": Remedy(
        "Describe the wall, and give a toe level or a transfer factor.", "overtopping"
    ),
    "offshore-waves-at-wall": Remedy(
        "Give a toe level or a transfer factor, or say that they are the waves at the toe.",
        "waves",
        "toe_level_m",
    ),
    "default-wall": Remedy("Describe the wall.", "overtopping"),
    "tide-unknown": Remedy("Give the tidal range, or 0 if there is no tide.", "overtopping", "tidal_range_m"),
    "typed-sea-untested": Remedy(
        "Compare another formula, or confirm the crest by model tests.",
        "overtopping",
        "formula",
        is_advice=True,
    ),
    "formula-untested": Remedy(
        "Compare another formula, or confirm the crest by model tests.",
        "overtopping",
        "formula",
        is_advice=True,
    ),
    "sections-untested": Remedy("Use one as the wall to see how.", "overtopping"),
    "option-untested": Remedy(
        "Compare another formula, or confirm its crest by model tests.", "overtopping", is_advice=True
    ),
    "crest-below-sea": Remedy("Check that both are on one datum.", "overtopping", "crest_m", is_advice=True),
    "toe-above-sea": Remedy("Check that both are on one datum.", "waves", "toe_level_m", is_advice=True),
    "pass-rests-on-breaking": Remedy(
        "Goda's allows for the bed's slope and for long waves; adopt it, or find the waves at the toe.",
        "waves",
        "breaking",
        is_advice=True,
    ),
    "section-pass-rests-on-breaking": Remedy(
        "Goda's allows for the bed's slope and for long waves; adopt it to see the crests that they need.",
        "waves",
        "breaking",
        is_advice=True,
    ),
    "bearing-unused": Remedy("Check that angle.", "waves", "wave_angle_deg"),
    "shoaling-without-toe": Remedy("Give one.", "waves", "toe_level_m"),
    "toe-waves-changed": Remedy(
        "To keep them as given, use a factor of 1 and no breaking.", "waves", "waves_at_toe"
    ),
    "wall-in-deep-water": Remedy("Give the toe level.", "waves", "toe_level_m"),
    "slope-too-gentle": Remedy(
        "Confirm the crest by model tests.", "overtopping", "slope_cot", is_advice=True
    ),
    "roughness-below-owen": Remedy("Choose a surface, or that formula.", "overtopping", "formula"),
    "mound-smooth": Remedy("Choose its armour.", "overtopping", "roughness"),
    "steep-slope-rough": Remedy("For armour, choose the calibrated formula.", "overtopping", "formula"),
    "profile-may-be-reversed": Remedy(
        "If so, reverse it: its first point is taken to be the seaward one.", "overtopping"
    ),
    "armoured-crest-wide": _END_THE_ARMOUR,
    "armoured-crest-doubtful": _END_THE_ARMOUR,
    "land-rises-behind-crest": Remedy(
        "If that ground is the defence, type its level as the crest, or start the profile nearer to it.",
        "overtopping",
        "crest_m",
    ),
    "storminess-not-in-typed-sea": Remedy(
        "Allow for it in the typed level, or set the storminess to 0.", "overtopping", "state_level_m"
    ),
    "crest-set-back": Remedy(
        "If what stands behind it is a building or the land, end the profile before that.",
        "overtopping",
        is_advice=True,
    ),
    "berm-unused": Remedy(
        "Clear the berm, or describe the wall by a profile.", "overtopping", "berm_width_m"
    ),
    "berm-above-crest": Remedy("Check its level.", "overtopping", "berm_level_m", is_advice=True),
    "berm-on-gentle-slope": Remedy("Use EurOtop's formula.", "overtopping", "formula"),
    "design-values-unused": Remedy("Use EurOtop's formula for design values.", "overtopping", "formula"),
    "wall-foot-unused": Remedy(
        "For a composite wall, choose a rubble mound and give the wall's foot on it.",
        "overtopping",
        "structure",
    ),
}
