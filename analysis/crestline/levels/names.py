"""The sea-level methods by name. Light to import, for settings and menus."""

from typing import Literal, TypeGuard

from crestline.longterm.names import DIRECT_NAMES, DirectMethod

SurgeMethod = Literal[
    "epm",
    "epm-reduced",
    "epm-normal",
    "epm-histogram",
    "epm-pareto",
    "jpm",
    "jpm-high-water",
    "tayfun",
    "skew-surge",
]
Method = Literal["recommended", SurgeMethod, DirectMethod]
Form = Literal["auto", "strong", "general", "rice"]

SURGE_NAMES: dict[SurgeMethod, str] = {
    "epm": "EPM, two normals",
    "epm-reduced": "EPM, reduced",
    "epm-normal": "EPM, one normal",
    "epm-histogram": "EPM, histogram",
    "epm-pareto": "EPM, Pareto tail",
    "jpm": "JPM",
    "jpm-high-water": "JPM, high waters",
    "tayfun": "Walden-Tayfun",
    "skew-surge": "Skew surge",
}
METHOD_NAMES: dict[Method, str] = {"recommended": "Recommended"}
METHOD_NAMES.update((*SURGE_NAMES.items(), *DIRECT_NAMES.items()))
FIRST_SHOWN: tuple[Method, ...] = ("recommended", "epm", "jpm", "gumbel")
USUAL_DIRECT = ("gumbel", "gev", "pot", "r-largest")


def is_direct(method: Method) -> TypeGuard[DirectMethod]:
    return method in DIRECT_NAMES


def is_of_surges(method: Method) -> TypeGuard[SurgeMethod]:
    return method in SURGE_NAMES
