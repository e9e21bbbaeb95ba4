"""The dependence between levels and waves."""

from typing import Annotated

from pydantic import AfterValidator, Field

from crestline.joint.names import DEPENDENCE_NAMES, FAMILY_NAMES, Classes, Family, Modelled
from crestline.settings.common import Period, ascending
from crestline.settings.declaration import Flag, Section, setting


class JointSettings(Section):
    title = "Dependence"

    correlation: Annotated[float, Field(ge=0, le=1)] | None = setting(
        None,
        "Correlation",
        "The correlation of level and waves, in place of a fit: 0 is independent, and 1 fully dependent. "
        "Unset, the records are used, if there are any.",
        Flag("--correlation", "overtopping", "RHO"),
        unset="none",
    )
    dependence_family: Family | None = setting(
        None,
        "Model",
        "The model of dependence between surge and waves. Unset, the logistic is kept unless the normal's "
        "log-likelihood is higher by 2.",
        unset="better fit",
        choices=FAMILY_NAMES,
    )
    dependence_top_share: Annotated[float, Field(ge=0.005, le=0.5)] | None = setting(
        None,
        "Fitted to the top",
        "The share of surges and of waves that the dependence is fitted to. Unset, it is the top 5%, or the "
        "top 50 values if those are more.",
        unit="of 1",
        unset="auto",
    )
    conditional_on: Classes = setting(
        "surge",
        "Classes of",
        "Whether the conditional case counts the waves by class of surge or of level.",
        choices={"surge": "Surge", "level": "Level"},
    )
    design_dependence: Modelled | None = setting(
        None,
        "Design dependence",
        "The dependence that the design rests on. Automatic is the fit or the typed correlation, or with neither the "
        "worse of independence and full dependence.",
        unset="automatic",
        choices={case: name for case, name in DEPENDENCE_NAMES.items() if case != "counted"}
        | {"fitted": "Fitted or typed"},
    )
    joint_periods_years: Annotated[tuple[Period, ...], Field(max_length=6), AfterValidator(ascending)] = (
        setting(
            (1, 10, 1000),
            "Joint curves",
            "Up to six return periods, in years, whose joint curves are drawn beside the design one.",
            unit="years",
        )
    )
