"""What kind of unit a column states, so that a pressure or a voltage is never read as a length."""

import re

from crestline.records.labels import unit_in
from crestline.records.options import LENGTHS_M
from crestline.records.quantity import PASCALS_PER_UNIT, Dimension, StatedUnit

_PRESSURES = {name: re.sub("(H2O|Hg)", r" ?\1", name) for name in PASCALS_PER_UNIT} | {
    "Pa": "pa|pascals?",
    "hPa": "h ?pa|hectopascals?",
    "kPa": "k ?pa|kilopascals?",
    "mbar": "mb|mbars?|millibars?",
    "dbar": "(?-i:db)|dbars?|decibars?",
    "bar": "bar[sag]?",
    "psi": "psi[ag]?",
}
_SPELLINGS: tuple[tuple[Dimension, str, str], ...] = (
    *(("pressure", name, spelling) for name, spelling in _PRESSURES.items()),
    ("other", "", r"(°|º|\*|deg(rees?)?)[ _.]?(c|f|k|celsius|fahrenheit)|celsius|kelvin|(?-i:K|V)"),
    ("other", "", r"m[va]|volts?|%|psu|ppt|ntu|hz|counts?|cfs|[mµμu]?s/c?m|(kg|mg|k?w)[ /].*"),
    ("other", "", r"(c?m|ft)\^?[23²³].*|[cm]m(/| ?)s(\^?-1)?|ft/s|bft|beaufort|km|n?mi|lux|rpm"),
    ("time", "s", "(?-i:s)|secs?|sek|seg|se[ckg][ou]nd(s|es?|en|os|i|er)?"),
    ("angle", "rad", "(rad|radians?)( (from|to|towards|true|nautical|cartesian))?"),
    (
        "angle",
        "deg",
        r"(°|º|deg|degr|degrees?|degrés?|grad(os|en|er|i)?|graus)[ _.]?(t|tn|n|m|true.*|mag.*|north)?",
    ),
)
# Outside brackets these are as likely to be a word or a station's letter.
_ONLY_IN_BRACKETS = re.compile(r"[a-z%]|pa|ma|mb|db|bars?|atm|counts?|rad|grad", re.IGNORECASE)


def stated_unit(label: str) -> StatedUnit | None:
    """From a heading such as `Abs Pres, kPa`, `Level (cm)` or `temp_degC`."""
    bracketed = [each for inside in re.findall(r"[(\[]([^)\]]*)", label) for each in re.split("[,;]", inside)]
    outside = re.sub(r"[(\[][^)\]]*[)\]]?", "", label).strip()
    last = re.split(r"[ _]", outside)[1:][-1:]
    places = [*bracketed, *outside.split(",")[1:], *(w for w in last if not _ONLY_IN_BRACKETS.fullmatch(w))]
    return next((unit for place in places if (unit := _spelled(place))), None) or _length_or_speed(label)


def unit_named(text: str) -> StatedUnit | None:
    """From text that holds nothing but a unit, such as a NetCDF attribute."""
    return _spelled(text) or _length_or_speed(text)


def _spelled(text: str) -> StatedUnit | None:
    text = text.strip()
    for dimension, name, spelling in _SPELLINGS:
        if re.fullmatch(spelling, text, re.IGNORECASE):
            return StatedUnit(dimension, name or text)
    return _length_or_speed(text) if re.fullmatch(r"[a-zA-Z/]+", text) else None


def _length_or_speed(label: str) -> StatedUnit | None:
    # "10 metre wind" gives a height, and no unit.
    if not (unit := unit_in(re.sub(r"\d+ m(et(er|re)s?)?\b(?!/)", "", label))):
        return None
    return StatedUnit("length" if unit in LENGTHS_M else "speed", unit)
