"""The study: records and settings that never change, so that undo is simply the study before."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from crestline.keywords import Source, takes_reading_options, takes_settings
from crestline.pipeline.cache import Cache
from crestline.records.options import RecordFile
from crestline.records.sources import files_from
from crestline.results import (
    ExtremesResult,
    InspectionResult,
    LevelsResult,
    MonthlyResult,
    OvertoppingResult,
    ScreeningResult,
    TideResult,
    TransferResult,
    TrendResult,
)
from crestline.settings import Settings, refusal
from crestline.storage import archive

if TYPE_CHECKING:
    from crestline.pipeline.chain import Pipeline

# The analysis is imported by the verbs that need it, so that the window and --help open without SciPy.


@dataclass(frozen=True, repr=False)
class Study:
    """The records of one site, and the settings to analyse them with.

    `Study()` is empty. A study never changes: `add` and `revise` return a new one, which shares the work
    already done. Results are in metres, seconds and UTC, and their types are in `crestline.results`.
    A record or setting that cannot be used raises `InputError`; a question that the records cannot answer
    raises `AnalysisError`.

    Examples
    --------
    >>> import pandas as pd
    >>> maxima = pd.Series([3.1, 3.4, 2.9, 3.3, 3.8, 3.0, 3.2, 3.5, 3.1, 3.6], index=range(2010, 2020))
    >>> study = Study().add(maxima, units="m").revise(periods_years=[10, 100])
    >>> study.levels("gumbel").to_frame().index.tolist()
    [('gumbel', 10.0), ('gumbel', 100.0)]
    """

    _files: tuple[RecordFile, ...] = ()
    _settings: Settings = field(default_factory=Settings)
    _cache: Cache = field(default_factory=Cache, compare=False)

    @staticmethod
    def open(path: str | PathLike[str]) -> Study:
        """The study that `save` or the window wrote.

        Parameters
        ----------
        path
            A .crestline file. It holds its own records, so the originals are not needed.

        Examples
        --------
        >>> Study().revise(site="Halifax").save("halifax.crestline")
        >>> Study.open("halifax.crestline") == Study().revise(site="Halifax")
        True
        """
        return Study(*archive.read(Path(path)))

    @staticmethod
    def example() -> Study:
        """A complete study of simulated records: six years of sea levels and waves, and a wall.

        Examples
        --------
        >>> Study.example()
        <Study of ['simulated-levels.csv', 'simulated-waves.csv']>
        """
        from crestline import example

        return Study(example.files(), example.SETTINGS)

    def save(self, path: str | PathLike[str]) -> None:
        """Writes the settings and the original records. If it fails, any earlier file is left whole.

        Parameters
        ----------
        path
            The file to write or replace, by custom ending in .crestline.

        Examples
        --------
        >>> Study().revise(crest_m=6.5).save("wall.crestline")
        """
        archive.write(Path(path), self._files, self._settings)

    @takes_reading_options
    def add(self, *records: Source, **options: Any) -> Study:
        """A new study with more records. An option that is left out is taken from each record.

        Parameters
        ----------
        *records
            Paths of files, folders or zip archives; or pandas Series or DataFrames, which are copied. Their
            times are the index or one column: times with or without a zone, periods, or whole years.
        units
            "m", "cm", "mm" or "ft"; for wind "m/s", "kn", "km/h" or "mph"; for a pressure "kPa", "dbar", "psi"
            and so on. If neither this nor the record says, metres or m/s are assumed, with a caution.
        timezone
            Of times that have no zone: "UTC", an offset such as "UTC+1", or a name such as "Europe/London".
            If neither this nor the record says, UTC is assumed, with a caution.
        kind
            What the values are, such as "sea_level", "annual_maxima", "monthly_highest", "waves" or "wind".
        column, period_column, flag_column
            The columns of values, of wave periods in seconds, and of quality flags. The period is taken as
            the mean period unless its name says otherwise.
        meanings
            A dict of what columns hold, such as {"T2": "peak_period"}, where their names mislead or say nothing.
        sensor_level_m, density_kg_m3, air_pressure_hpa
            For a logger of pressure, depth or distance to the water: its level above the datum; the water's
            density, by default 1025; and a constant air pressure, for any time that no record of it covers. Add
            a barometer's record like any other, with kind="air_pressure".
        good_flags, missing
            Lists of the flags to keep, and of the numbers that stand for a missing value.
        time_columns
            A list of the columns that give the time; of a DataFrame, only one.
        neighbour
            True for levels from another gauge, which only guide the tail fit.
        part, date_order, decimal, overrule
            For files: the sheet or station; "day-first" or "month-first"; "point" or "comma"; and False to
            let a header's unit and zone prevail over those given here.

        Examples
        --------
        >>> import pandas as pd
        >>> times = pd.date_range("2020-07-01", periods=3, freq="h", tz="Europe/London")
        >>> found = Study().add(pd.Series([120, 150, 175], index=times), units="cm").inspect()
        >>> found.kind, found.first_utc, found.max_m
        ('sea_level', '2020-06-30T23:00:00Z', 1.75)
        """
        try:
            added = [file for record in records for file in files_from(record, options)]
        except ValidationError as error:
            raise refusal(error) from error
        return with_files(self, (*self._files, *added))

    @takes_settings
    def revise(self, **settings: Any) -> Study:
        """A new study with these settings changed. The others keep the values that they have in this one.

        Parameters
        ----------
        **settings
            Any of those in docs/settings.md. A name ends in its unit, as in `crest_m` and `periods_years`.
            Levels are on the study's datum. Where the default is None, Crestline chooses.

        Examples
        --------
        >>> study = Study.example().revise(first_year=2020, last_year=2020)
        >>> study.inspect().first_utc
        '2020-01-01T00:00:00Z'
        """
        return replace(self, _settings=self._settings.revised(settings))

    def inspect(self) -> InspectionResult:
        """What was read from each record: its kind, its span in UTC and its range in metres.

        Examples
        --------
        >>> Study.example().inspect().to_frame()["kind"].tolist()
        ['sea_level', 'waves']
        """
        from crestline.answers.inspection import inspection

        return inspection(pipeline_of(self).records)

    def screen(self) -> ScreeningResult:
        """The stretches of the sea levels and waves that look faulty, and whether each is left out.

        Examples
        --------
        >>> Study.example().screen().to_frame().columns.tolist()
        ['record', 'finding', 'start_utc', 'end_utc', 'excluded', 'reason', 'level_change_m']
        """
        from crestline.answers.screening import screening_result

        return screening_result(pipeline_of(self))

    def tide(self) -> TideResult:
        """The tidal constituents, in metres and degrees of Greenwich lag, and the tidal datums in metres.

        Examples
        --------
        >>> constituents = Study.example().tide().to_frame()
        >>> print(constituents.loc["M2", "amplitude_m"].round(2))
        0.63
        """
        from crestline.answers.tide import tide_result

        return tide_result(pipeline_of(self))

    def levels(self, *methods: str, low: bool = False) -> LevelsResult:
        """Extreme still-water levels, in metres on the study's datum, for each of `periods_years`.

        Parameters
        ----------
        *methods
            Any of "recommended", "epm", "epm-reduced", "epm-normal", "epm-histogram", "epm-pareto", "jpm",
            "jpm-high-water", "tayfun", "skew-surge", "gumbel", "gev", "pot", "r-largest", "sobey" and
            "mendez". By default, all that the records support but the last two.
        low
            True for extreme low levels.

        Examples
        --------
        >>> levels = Study.example().levels("jpm").to_frame()
        >>> print(levels.loc[("jpm", 100), "level_m"].round(1))
        2.7
        """
        from crestline.answers.levels import levels_result

        return levels_result(pipeline_of(self), methods, low)

    def extremes(self) -> ExtremesResult:
        """One classical fit, with its parameters and its levels in metres.

        It is the fit that the setting `long_analysis` names, or else that to annual maxima.

        Examples
        --------
        >>> import pandas as pd
        >>> maxima = pd.Series([3.1, 3.4, 2.9, 3.3, 3.8, 3.0, 3.2, 3.5, 3.1, 3.6], index=range(2010, 2020))
        >>> fit = Study().add(maxima, units="m").revise(maxima_distribution="gumbel").extremes()
        >>> print(fit.to_frame().loc[100, "level_m"].round(1))
        4.2
        """
        from crestline.answers.long_record import extremes_result

        return extremes_result(pipeline_of(self))

    def trend(self) -> TrendResult:
        """Sobey's analysis of monthly extremes: the rise in metres a year, the nodal cycle, and levels net of both.

        Examples
        --------
        >>> import numpy as np, pandas as pd
        >>> months = pd.period_range("1980-01", "2019-12", freq="M")
        >>> highest = 2 + 0.004 * np.arange(480) / 12 + np.random.default_rng(1).gumbel(0, 0.05, 480)
        >>> study = Study().add(pd.Series(highest, index=months), kind="monthly_highest", units="m")
        >>> round(study.revise(mhhw_m=1.5).trend().slope_m_per_year, 3)
        0.004
        """
        from crestline.answers.long_record import trend_result

        return trend_result(pipeline_of(self))

    def monthly(self) -> MonthlyResult:
        """The time-dependent GEV of monthly maxima, and its levels in metres for the year `monthly_year`.

        Examples
        --------
        >>> import numpy as np, pandas as pd
        >>> months = pd.period_range("1980-01", "2019-12", freq="M")
        >>> highest = 2 + 0.004 * np.arange(480) / 12 + np.random.default_rng(1).gumbel(0, 0.05, 480)
        >>> study = Study().add(pd.Series(highest, index=months), kind="monthly_highest", units="m")
        >>> study.revise(monthly_terms=["location-trend"]).monthly().maxima
        480
        """
        from crestline.answers.long_record import monthly_result

        return monthly_result(pipeline_of(self))

    def transfer(self) -> TransferResult:
        """Levels in metres, carried along the coast by the tidal datums of the gauge and of the site.

        Examples
        --------
        >>> study = Study().revise(level_table=[(1, 3.6), (100, 4.6)], gauge_hat_m=3.2, site_hat_m=3.5)
        >>> print(study.transfer().to_frame().loc[("by_hat_difference", 100), "level_m"].round(2))
        4.9
        """
        from crestline.answers.long_record import transfer_result

        return transfer_result(pipeline_of(self))

    def overtopping(self) -> OvertoppingResult:
        """Mean discharges over the wall, in litres a second per metre, and the crest levels needed, in metres.

        Examples
        --------
        >>> study = Study().revise(state_level_m=4.0, state_height_m=1.5, state_period_s=5.0, crest_m=7.0)
        >>> round(study.overtopping().sea_state.discharge_l_s_m, 1)
        23.6
        """
        from crestline.answers.overtopping import overtopping_result

        return overtopping_result(pipeline_of(self))

    def __repr__(self) -> str:
        return f"<Study of {[file.name for file in self._files]}>"


# The window and the command line need more than the public verbs, and these are free to change.


def pipeline_of(study: Study) -> Pipeline:
    from crestline.pipeline.chain import Pipeline

    return Pipeline(study._files, study._settings, study._cache)


def files_of(study: Study) -> tuple[RecordFile, ...]:
    return study._files


def settings_of(study: Study) -> Settings:
    return study._settings


def with_files(study: Study, files: tuple[RecordFile, ...]) -> Study:
    """A file given twice is kept once, with its later options."""
    distinct = {file.identity: file for file in files}
    return replace(study, _files=tuple(distinct.values()))
