"""The icon, styles, help pages and report template."""

from pathlib import Path


def resource(name: str) -> Path:
    return Path(__file__).parent / name
