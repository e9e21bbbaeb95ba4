"""What to mind about the sections of a frontage. Use one as the wall to see the rest of its cautions."""

from collections.abc import Iterator

from crestline.caution import Caution, critical, raised_by, warning
from crestline.cautions import wall
from crestline.cautions.premises import of_datum, of_open_questions
from crestline.cautions.profile import of_profile
from crestline.pipeline import sections, variants
from crestline.pipeline.design import DesignStep
from crestline.pipeline.sections import Assessed
from crestline.units import listed


def of_sections(design: DesignStep) -> Iterator[Caution]:
    solved = [each for each in sections.assessed(design) if each.variant.required_m is not None]
    yield from _of_unsound(solved)
    yield from _of_doubtful_profiles([each for each in solved if each.name != sections.in_hand(design)])
    yield from _of_bearings(design)


def of_breaking_in_sections(design: DesignStep) -> Iterator[Caution]:
    names = [
        each.name
        for each in sections.assessed(design)
        if each.name != sections.in_hand(design) and each.standard and not each.standard.failing_year
        if variants.fails_under_other_breaking(each.design)
    ]
    if names:
        yield warning(
            "section-pass-rests-on-breaking",
            "These sections pass only under this rule of wave breaking: {names}.",
            names=listed(names),
        )


@raised_by("overtopping")
def of_failing_sections(design: DesignStep) -> Iterator[Caution]:
    """For a result whose verdict is of the one wall. The window and the report judge the whole frontage."""
    if failing := [name for name, year in sections.failing_years(design).items() if year]:
        yield warning(
            "sections-fail", "These sections fail within the design life: {names}.", names=listed(failing)
        )


def _of_unsound(solved: list[Assessed]) -> Iterator[Caution]:
    """What would make a section's figures meaningless."""
    for each in solved:
        own = each.design
        described = wall.of_structure(own.settings, own.waves.settings)
        for caution in (*of_datum(own), *of_open_questions(own), *described, *of_profile(own)):
            if caution.severity == "critical" and caution.code != "offshore-waves-at-default-wall":
                yield critical(
                    "section-unsound",
                    "{section}: {finding}",
                    section=each.name,
                    finding=caution.finding,
                    cause=caution.code,
                )


def _of_doubtful_profiles(solved: list[Assessed]) -> Iterator[Caution]:
    """Each kind of doubt once, with the sections that have it."""
    doubted: dict[str, tuple[Caution, list[str]]] = {}
    for each in solved:
        for caution in of_profile(each.design):
            if caution.severity == "warning":
                doubted.setdefault(caution.code, (caution, []))[1].append(each.name)
    for caution, names in doubted.values():
        yield warning(
            "section-profile-doubtful",
            "{names}: {finding}",
            names=f"{names[0]} (and likewise {listed(names[1:])})" if names[1:] else names[0],
            finding=caution.finding,
            cause=caution.code,
        )


def _of_bearings(design: DesignStep) -> Iterator[Caution]:
    bearings = (each.design.waves.settings.wall_bearing_deg for each in sections.assessed(design))
    if design.design_loading().events.states.directions_deg is None and any(
        each is not None for each in bearings
    ):
        yield warning(
            "section-bearing-unused",
            "The sections' bearings act only on fitted storms, which need waves with directions recorded together "
            "with the levels. Each takes its angle from head-on instead.",
        )
