"""Choosing among the sheets, stations or tables of one file."""

from crestline.errors import Question
from crestline.units import listed


def choose_part(parts: tuple[str, ...], asked: str | None) -> str:
    """The one that a user means by its name, its start or its number from 1; or else the first."""
    if asked is None:
        return parts[0]
    text = asked.strip().lower()
    exact = [part for part in parts if part.lower() == text]
    similar = [part for n, part in enumerate(parts, 1) if part.lower().startswith(text) or str(n) == text]
    if found := exact or (similar if len(similar) == 1 else []):
        return found[0]
    raise Question(f"it has no part called '{asked}'. Choose from: {listed(parts, 12)}.", "part", parts)
