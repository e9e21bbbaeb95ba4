"""The sea-level methods, each one entry in `METHODS`. Light to import, for settings and menus."""

from dataclasses import dataclass
from typing import Literal, TypeGuard, cast

from crestline.longterm.names import Analysis, Distribution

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
DirectMethod = Literal["gumbel", "gev", "pot", "r-largest", "sobey", "mendez", "de-young"]
Method = Literal["recommended", SurgeMethod, DirectMethod]
Form = Literal["auto", "strong", "general", "rice"]

SurgeSample = Literal["hourly", "high-water", "events", "skew"]
SurgeDistribution = Literal["two-normal", "normal", "histogram", "pareto"]
Convolution = Literal["epm", "jpm", "jpm-high-water", "tayfun", "skew-surge"]


@dataclass(frozen=True, kw_only=True)
class MethodEntry:
    title: str
    colour: str
    dashed: bool = False  # there are more methods than colours that can be told apart
    is_usual: bool = True  # run when none is named; the slow ones have a page of their own
    is_first_shown: bool = False
    needs_series: bool = True  # False where it is offered for a table of maxima too
    takes_floods: bool = False  # historic ones, as censored data


@dataclass(frozen=True, kw_only=True)
class SurgeEntry(MethodEntry):
    """A method that fits a distribution to a sample of surges, and convolves it with the tide."""

    sample: SurgeSample
    distribution: SurgeDistribution
    convolution: Convolution
    is_reduced: bool = False  # to the share of the variance that is not left-over tide
    is_pooled: bool = False  # into the recommended levels, whose constants are calibrated on just these
    checked_tail: str = ""  # the tail's name, if a level that rests on it alone is to be cautioned
    weak_tide: str = ""  # what goes wrong where the tide is weak, to follow "so"

    @property
    def takes_two_normal(self) -> bool:
        """Whether it uses the two-normal fit that the user may place by hand."""
        return self.distribution == "two-normal"

    @property
    def is_of_normals(self) -> bool:
        """Only these have EPM's general form and Rice's limit."""
        return self.distribution in ("two-normal", "normal")


@dataclass(frozen=True, kw_only=True)
class DirectEntry(MethodEntry):
    """A method that fits the extremes of the total level."""

    analysis: Analysis
    distribution: Distribution | None = None  # of annual maxima, where the analysis offers several


METHODS: dict[Method, MethodEntry] = {
    "recommended": MethodEntry(title="Recommended", colour="green", is_first_shown=True, takes_floods=True),
    "epm": SurgeEntry(
        title="EPM, two normals",
        colour="blue",
        is_first_shown=True,
        sample="hourly",
        distribution="two-normal",
        convolution="epm",
        is_pooled=True,
        checked_tail="two normals",
    ),
    "epm-reduced": SurgeEntry(
        title="EPM, reduced",
        colour="blue",
        dashed=True,
        sample="hourly",
        distribution="two-normal",
        convolution="epm",
        is_reduced=True,
    ),
    "epm-normal": SurgeEntry(
        title="EPM, one normal",
        colour="sky",
        dashed=True,
        sample="hourly",
        distribution="normal",
        convolution="epm",
    ),
    "epm-histogram": SurgeEntry(
        title="EPM, histogram",
        colour="sky",
        sample="hourly",
        distribution="histogram",
        convolution="epm",
        weak_tide="EPM on the histogram, which has no general form, runs low",
    ),
    "epm-pareto": SurgeEntry(
        title="EPM, Pareto tail",
        colour="grey",
        sample="hourly",
        distribution="pareto",
        convolution="epm",
        is_pooled=True,
        checked_tail="the Pareto tail",
        weak_tide="EPM with a Pareto tail, which has no general form, runs low",
    ),
    "jpm": SurgeEntry(
        title="JPM",
        colour="pink",
        is_first_shown=True,
        sample="hourly",
        distribution="histogram",
        convolution="jpm",
        weak_tide="JPM counts each hour of one long surge as a separate flood",
    ),
    "jpm-high-water": SurgeEntry(
        title="JPM, high waters",
        colour="pink",
        dashed=True,
        sample="high-water",
        distribution="histogram",
        convolution="jpm-high-water",
        weak_tide="the highest levels need not come at high water, as JPM on high waters takes them to",
    ),
    "tayfun": SurgeEntry(
        title="Walden-Tayfun",
        colour="grey",
        dashed=True,
        sample="events",
        distribution="histogram",
        convolution="tayfun",
    ),
    "skew-surge": SurgeEntry(
        title="Skew surge",
        colour="green",
        dashed=True,
        sample="skew",
        distribution="pareto",
        convolution="skew-surge",
        is_pooled=True,
    ),
    "gumbel": DirectEntry(
        title="Gumbel",
        colour="red",
        is_first_shown=True,
        needs_series=False,
        takes_floods=True,
        analysis="maxima",
        distribution="gumbel",
    ),
    "gev": DirectEntry(
        title="GEV",
        colour="orange",
        needs_series=False,
        takes_floods=True,
        analysis="maxima",
        distribution="gev",
    ),
    "pot": DirectEntry(
        title="Peaks over threshold", colour="red", dashed=True, takes_floods=True, analysis="pot"
    ),
    "r-largest": DirectEntry(
        title="r-largest", colour="orange", dashed=True, takes_floods=True, analysis="r-largest"
    ),
    "sobey": DirectEntry(
        title="Sobey", colour="text", dashed=True, is_usual=False, needs_series=False, analysis="sobey"
    ),
    "mendez": DirectEntry(
        title="Méndez", colour="text", is_usual=False, needs_series=False, analysis="mendez"
    ),
    "de-young": DirectEntry(
        title="De Young and Pfafflin",
        colour="caution",
        is_usual=False,
        needs_series=False,
        analysis="de-young",
    ),
}

SURGE_METHODS = {
    cast(SurgeMethod, key): each for key, each in METHODS.items() if isinstance(each, SurgeEntry)
}
DIRECT_METHODS = {
    cast(DirectMethod, key): each for key, each in METHODS.items() if isinstance(each, DirectEntry)
}
METHOD_NAMES = {key: each.title for key, each in METHODS.items()}
FIRST_SHOWN = tuple(key for key, each in METHODS.items() if each.is_first_shown)
METHOD_GROUPS: dict[str, tuple[str, ...]] = {
    "Usual": FIRST_SHOWN,
    "Other ways to combine tide and surge": tuple(key for key in SURGE_METHODS if key not in FIRST_SHOWN),
    "Other fits to the extremes": tuple(key for key in DIRECT_METHODS if key not in FIRST_SHOWN),
}


def is_direct(method: Method) -> TypeGuard[DirectMethod]:
    return method in DIRECT_METHODS


def is_of_surges(method: Method) -> TypeGuard[SurgeMethod]:
    return method in SURGE_METHODS
