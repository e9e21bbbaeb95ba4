"""What a crest takes for granted: a wall that is described, and that stands in the sea."""

from collections.abc import Iterator

from crestline.caution import Caution, critical, warning
from crestline.pipeline.derived import high_water_m
from crestline.pipeline.design import DesignStep


def of_open_questions(design: DesignStep) -> Iterator[Caution]:
    """The window and the report ask these. The command line and Python go on with their defaults, and say so."""
    questions = design.open_questions()
    if "waves" in questions and "wall" in questions:
        yield critical(
            "offshore-waves-at-default-wall",
            "No wall is described, and the waves are taken to reach it unchanged and unbroken, so this "
            "crest is for a smooth 1 in 2 slope in deep water.",
        )
    elif "waves" in questions:
        yield warning(
            "offshore-waves-at-wall",
            "The waves are taken to reach the wall unchanged and unbroken.",
        )
    elif "wall" in questions:
        yield warning("default-wall", "No wall is described, so this crest is for a smooth 1 in 2 slope.")
    if (crest_m := design.crest_in_any_tide_m()) is not None:
        yield critical(
            "tide-unknown",
            "This wall overtops most below high water, and the tide is unknown. With one, the crest may "
            "have to be as high as {crest_m:M}.",
            crest_m=crest_m,
        )


def of_datum(design: DesignStep) -> Iterator[Caution]:
    yearly_m, toe_m = high_water_m(design), design.waves.settings.toe_level_m
    if design.crest_m() < yearly_m:
        yield critical(
            "crest-below-sea",
            "The crest is below the yearly still water level, {level_m:M}.",
            level_m=yearly_m,
        )
    elif toe_m is not None and toe_m >= yearly_m:
        yield critical(
            "toe-above-sea", "The toe is above the yearly still water level, {level_m:M}.", level_m=yearly_m
        )
