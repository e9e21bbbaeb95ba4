"""Units, time zones and origins as headers spell them."""

import re

from crestline.records.options import ReadUnit, zone_names
from crestline.records.record import Origin

_SPELLINGS: dict[ReadUnit, str] = {
    "mm": "mm|millimet(?:er|re)s?",
    "cm": "cm|centimet(?:er|re)s?",
    "ft": r"(?:ft|feet|foot)(?:mllw|msl|navd\d*|ngvd\d*)?",
    "m": r"(?:m|met(?:er|re)s?)(?! s\b| per)|m(?:od|odn|cd|ahd|nap|llw)",
    "m/s": r"m/s|m ?s(?:\*\*|\^)?-1|met(?:er|re)s?(?:/| per )second",
    "kn": "kn|kts?|knots?",
    "km/h": "km/h|kph",
    "mph": "mph",
}
# Abbreviations that mean one thing the world over. CST, BST and IST do not, and CET often stands for clock time.
_CERTAIN_ZONES = {
    "AEST": "UTC+10",
    "ACST": "UTC+9:30",
    "AWST": "UTC+8",
    "NZST": "UTC+12",
    "JST": "UTC+9",
    "HST": "UTC-10",
}
_DAYLIGHT = r"\b(bst|cest|(ae|ac|nz|[ecmp])dt)\b"


def unit_in(label: str) -> ReadUnit | None:
    """The one unit that a label names, as in `Level (cm)` or `level_m`."""
    found = [
        unit
        for unit, spelling in _SPELLINGS.items()
        if re.search(rf"(?<![a-z0-9/.])(?:{spelling})(?![a-z0-9/]|\.[a-z])", label, re.IGNORECASE)
    ]
    return found[0] if len(found) == 1 else None


def zone_in(label: str) -> str | None:
    if re.search(_DAYLIGHT, label, re.IGNORECASE) and "/" not in label:
        return None
    for sign, spelling in (("-", "[–—]|[ _]?minus[ _]?"), ("+", "[ _]?plus[ _]?")):
        label = re.sub(rf"(?:{spelling})(?= ?\d)", sign, label, flags=re.IGNORECASE)
    for word in re.findall(r"[A-Za-z]+(?:/[\w+-]+)*", label):
        if zone := _CERTAIN_ZONES.get(word.upper()) or ("/" in word and zone_names().get(word.lower())):
            return zone
    found = re.search(r"(?<![a-z])(?:utc|gmt)(?![a-z]) ?([+-] ?\d{1,2}(?:[:.,]?\d+)?)?", label, re.IGNORECASE)
    if not found or re.search(f"local|{_DAYLIGHT}", label, re.IGNORECASE):
        return None
    offset = (found[1] or "").replace(" ", "")
    return f"UTC{offset}" if re.fullmatch(r"|[+-](0?\d|1[0-4])(:?[0-5]\d)?", offset, re.ASCII) else None


def zone_of_hours(hours: float) -> str | None:
    minutes = round(abs(hours) * 60) if abs(hours) <= 14 else None
    if minutes is None:
        return None
    return (
        f"UTC{'-' if hours < 0 else '+'}{minutes // 60}:{minutes % 60:02d}".removesuffix(":00")
        if minutes
        else "UTC"
    )


def stated(preamble: str, key: str) -> str:
    """What follows a key such as `Units:` in the lines above a header."""
    found = re.search(rf"^[#%\" ]*(?:{key})\b[\":=,;\t ]*(.*)$", preamble, re.IGNORECASE | re.MULTILINE)
    return found[1].strip(' ,;"\t') if found else ""


def _degrees(text: str, sides: str, most: float) -> float | None:
    found = re.fullmatch(rf"([+-]?\d{{1,3}}(?:\.\d+)?) ?°? ?([{sides}])?", text, re.ASCII)
    if not found or abs(float(found[1])) > most:
        return None
    return float(found[1]) * (-1 if found[2] == sides[1] else 1)


def origin_in(preamble: str) -> Origin:
    site = stated(preamble, r"(?:site|station)[ _]name|(?:site|station)(?= *[:=,;\t])|observation_station,G")
    return Origin(
        site=site,
        latitude_deg=_degrees(stated(preamble, r"latitude\w*"), "NS", 90),
        longitude_deg=_degrees(stated(preamble, r"longitude\w*"), "EW", 360),
        datum=stated(preamble, r"datum(?: information)?").removeprefix("The data refer to "),
        simulated=bool(re.search(r"\bsimulated\b", preamble, re.IGNORECASE)),
    )
