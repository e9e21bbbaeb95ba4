"""Choices for the fits to maxima and peaks."""

from typing import Annotated

from pydantic import Field

from crestline.study.settings.common import Section


class LongRecord(Section):
    first_month: Annotated[int, Field(ge=1, le=12)] = 1
    least_coverage: Annotated[float, Field(ge=0.1, le=1)] = 0.8
