"""The sea-level methods by name. Light to import, for settings and menus."""

from typing import Literal, TypeGuard

from crestline.longterm.names import DIRECT_NAMES, DirectMethod

Method = Literal["epm", "epm-normal", "epm-histogram", "jpm", DirectMethod]
Form = Literal["auto", "strong", "general"]

METHOD_NAMES: dict[Method, str] = {
    "epm": "EPM, two normals",
    "epm-normal": "EPM, one normal",
    "epm-histogram": "EPM, histogram",
    "jpm": "JPM",
}
METHOD_NAMES.update(DIRECT_NAMES.items())
USUAL_DIRECT = ("gumbel", "gev", "pot", "r-largest")


def is_direct(method: Method) -> TypeGuard[DirectMethod]:
    return method in DIRECT_NAMES
