"""What the study is, and what it designs for."""

from base64 import b64decode
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, StringConstraints

from crestline.settings.common import Period, Year, ascending
from crestline.settings.declaration import EVERY_COMMAND, Flag, Section, setting
from crestline.steps import STEP_TITLES, StepKey

Appendix = Literal["methods", "diagnostics", "constituents", "settings", "references"]
APPENDIX_NAMES: dict[Appendix, str] = {
    "methods": "Other methods",
    "diagnostics": "Diagnostics",
    "constituents": "Tidal constituents",
    "settings": "Settings and files",
    "references": "References",
}


def _in_order(chosen: tuple[Appendix, ...]) -> tuple[Appendix, ...]:
    return tuple(each for each in APPENDIX_NAMES if each in chosen)


def _png(text: str) -> str:
    if text and not b64decode(text, validate=True).startswith(b"\x89PNG"):
        raise ValueError("it should be a PNG picture, in base64")
    return text


class About(Section):
    title = "The study"

    project: str = setting("", "Project", "The project's name, for the report's title block.")
    site: str = setting("", "Site", "The site's name, for the report's title block.", unset="from the record")
    author: str = setting("", "Author", "Who made the study, for the report's title block.")
    checker: str = setting("", "Checker", "Who checks the study, for the report's title block.")
    job_number: str = setting(
        "", "Job number", "The firm's number for the job, for the report's title block."
    )
    revision: str = setting("", "Revision", "The revision of the report, such as A or P01.")
    issue_date: str = setting("", "Date", "The date on the report, in any form.", unset="the day it is saved")
    logo: Annotated[str, Field(max_length=2_000_000), AfterValidator(_png)] = setting(
        "", "Logo", "The firm's logo, for the report's title block: a PNG picture, in base64.", unset="none"
    )
    appendices: Annotated[tuple[Appendix, ...], AfterValidator(_in_order)] = setting(
        tuple(APPENDIX_NAMES), "Appendices", "The appendices that the report has.", choices=APPENDIX_NAMES
    )
    accepted_warnings: dict[str, Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]] = (
        setting(
            {},
            "Accepted warnings",
            "The reason for accepting each warning, by its key. The report prints the warning with the reason.",
            unset="none",
            of_gauge="the accepted warnings",
        )
    )
    notes: dict[StepKey, str] = setting(
        {},
        "Notes",
        "Your reasons, which the report prints: a text for each step.",
        unset="none",
        choices=STEP_TITLES,
    )


class BasisSettings(Section):
    title = "Design basis"

    design_period_years: Annotated[float, Field(ge=1, le=10_000)] = setting(
        100.0,
        "Return period",
        "The return period of the design level, the design waves and the required crest level.",
        Flag("--design-period", "levels overtopping"),
        unit="years",
    )
    start_year: Year | None = setting(
        None,
        "Start year",
        "The first year of the design life. Unset, it is the base year as given, or else the record's last. "
        "The rise before it counts too.",
        Flag("--start-year", "levels overtopping", "YEAR"),
        unset="base year",
    )
    design_life_years: Annotated[int, Field(ge=1, le=200)] = setting(
        50,
        "Design life",
        "How long the works must serve, counted from the start year.",
        Flag("--design-life", "levels overtopping"),
        unit="years",
    )
    design_scenario: Annotated[str, Field(min_length=1, max_length=60)] | None = setting(
        None,
        "Design scenario",
        "The name of the sea-level scenario to design on, where several are given.",
        Flag("--design-scenario", "levels overtopping", "NAME"),
        unset="the highest",
    )
    tolerable_l_s_m: Annotated[float, Field(ge=1e-4, le=1000)] = setting(
        2.0,
        "Tolerable discharge",
        "The mean overtopping discharge that the required crest level allows.",
        Flag("--tolerable", "overtopping", "L_S_M"),
        unit="l/s/m",
    )
    confidence_percent: Annotated[float, Field(ge=50, le=99)] = setting(
        90.0,
        "Confidence level",
        "Of every confidence interval. The source papers use 95.",
        Flag("--confidence", "levels extremes trend monthly transfer overtopping", "PERCENT"),
        unit="%",
    )
    periods_years: Annotated[tuple[Period, ...], Field(min_length=1), AfterValidator(ascending)] = setting(
        (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000),
        "Periods",
        "The return periods, in years, that results are given for.",
        Flag("--periods", "levels extremes trend monthly transfer overtopping", "10,50,100"),
        unit="years",
    )
    seed: Annotated[int, Field(ge=0, lt=2**32)] = setting(
        1,
        "Seed for resampling",
        "The seed of every random draw, so that a study repeats exactly.",
        Flag("--seed", EVERY_COMMAND),
    )
