"""The sea-level methods by name. Light to import, for settings and menus."""

from typing import Literal

Method = Literal["epm", "epm-normal", "epm-histogram", "jpm", "gumbel"]
Form = Literal["auto", "strong", "general"]

METHOD_NAMES: dict[Method, str] = {
    "epm": "EPM, two normals",
    "epm-normal": "EPM, one normal",
    "epm-histogram": "EPM, histogram",
    "jpm": "JPM",
    "gumbel": "Gumbel",
}
