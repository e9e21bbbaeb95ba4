"""The direct fits by name. Light to import, for settings and menus."""

from typing import Literal

DirectMethod = Literal["gumbel"]

DIRECT_NAMES: dict[DirectMethod, str] = {"gumbel": "Gumbel"}
