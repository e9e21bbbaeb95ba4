"""Units and time zones as headers spell them."""

import re

from crestline.units import UnitName

_SPELLINGS: dict[UnitName, str] = {
    "mm": "mm|millimet(?:er|re)s?",
    "cm": "cm|centimet(?:er|re)s?",
    "ft": "ft|feet|foot",
    "m": "m|met(?:er|re)s?|m(?:od|odn|cd|ahd|nap)",
}


def unit_in(label: str) -> UnitName | None:
    """The one unit of length that a label names, as in `Level (cm)` or `level_m`."""
    found = [
        unit
        for unit, spelling in _SPELLINGS.items()
        if re.search(rf"(?<![a-z0-9/.])(?:{spelling})(?![a-z0-9/.])", label, re.IGNORECASE)
    ]
    return found[0] if len(found) == 1 else None


def zone_in(label: str) -> str | None:
    """UTC, or an offset from it, where a label names one. Abbreviations such as CST are ambiguous."""
    found = re.search(r"(?<![a-z])(?:utc|gmt)(?![a-z]) ?([+-] ?\d{1,2}(?:[:.,]?\d+)?)?", label, re.IGNORECASE)
    if not found or re.search(r"local|\bbst\b", label, re.IGNORECASE):
        return None
    offset = (found[1] or "").replace(" ", "")
    return f"UTC{offset}" if re.fullmatch(r"|[+-](0?\d|1[0-4])(:?[0-5]\d)?", offset) else None


def stated_line(preamble: str, key: str) -> str:
    """What follows a key such as `Units:` in the lines above a header."""
    found = re.search(rf"^[#%\" ]*(?:{key})\b(.*)$", preamble, re.IGNORECASE | re.MULTILINE)
    return found[1] if found else ""
