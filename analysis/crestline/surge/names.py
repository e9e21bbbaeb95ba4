"""The ways to fit two normals, by name. Light to import, for settings and menus."""

from typing import Literal

TailMethod = Literal["graphical", "least-squares", "moments", "likelihood"]

TAIL_NAMES: dict[TailMethod, str] = {
    "graphical": "Graphical",
    "least-squares": "Least squares",
    "moments": "Moments",
    "likelihood": "Likelihood",
}
