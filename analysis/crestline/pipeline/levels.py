"""The methods side by side, and the one that is adopted for the design."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Self

from crestline.errors import AnalysisError, MissingInput
from crestline.extremes.curve import ReturnCurve, as_mean_intervals, from_table
from crestline.levels.names import METHOD_NAMES, METHODS, Method, is_direct
from crestline.pipeline.attempts import Attempts, attempt_each
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.methods import MethodsStep
from crestline.pipeline.records import RecordsStep
from crestline.pipeline.tide import TideStep
from crestline.records.record import Record
from crestline.settings import BasisSettings, LevelsSettings
from crestline.settings.common import rising

Curves = dict[Method, ReturnCurve]


@dataclass(frozen=True, eq=False)
class LevelsStep:
    methods: MethodsStep
    basis: BasisSettings
    settings: LevelsSettings
    cache: Cache

    @property
    def tide(self) -> TideStep:
        return self.methods.tide

    @property
    def records(self) -> RecordsStep:
        return self.tide.records

    @property
    def sign(self) -> int:
        return self.tide.sign

    @once
    def side(self, sign: int) -> Self:
        return self if sign == self.sign else replace(self, methods=self.methods.side(sign))

    def low_side(self) -> Self | None:
        """If low levels are wanted beside the high ones, and there is a series to give them."""
        return self.side(-1) if -1 in self.methods.surge.signs() else None

    def curves(
        self, wanted: tuple[Method, ...] = (), with_limits: bool = False
    ) -> Attempts[Method, ReturnCurve]:
        """By default, of the methods that the user compares."""
        curve_of = self.methods.curve_with_limits if with_limits else self.methods.curve
        return attempt_each(wanted or self.compared_methods(), curve_of)

    def usual_methods(self) -> tuple[Method, ...]:
        """All that the kinds of record allow, but for the slow ones that have a page of their own."""
        has_peaks = self.methods.extremes.maxima.has_series()
        usual = {name: entry for name, entry in METHODS.items() if entry.is_usual}
        return self._possible(
            {name for name in usual if has_peaks or not (is_direct(name) and usual[name].needs_series)}
        )

    def compared_methods(self) -> tuple[Method, ...]:
        return self._possible(set(self.settings.compared_methods))

    def leading(self, among: Collection[Method]) -> Method:
        """The one that the user adopted if it is among them, or else the first."""
        return next((each for each in among if each == self.settings.level_method), next(iter(among)))

    def return_level_file(self) -> Record | None:
        """It stands for a typed table where there is nothing else to go on, or where the table is chosen."""
        files = self.records.of_kind("return_levels")
        is_wanted = self.settings.level_method == "table" or not self.records.has_gauge()
        return files[-1] if files and is_wanted and not self.settings.level_table else None

    @once
    def typed_levels(self) -> tuple[tuple[float, float], ...]:
        if not (record := self.return_level_file()):
            return self.settings.level_table
        levels_m = record.values_m + self.records.settings.datum_shift_m
        try:
            return rising(tuple(zip(record.extras["period_years"].tolist(), levels_m.tolist(), strict=True)))
        except ValueError as error:
            raise AnalysisError(f"{record.name}: {error}. Correct the file, or type the levels.") from error

    def table_is_annual(self) -> bool | None:
        """Whether the table's periods are of annual probabilities; None if neither the user nor its file says."""
        if self.settings.level_table_annual is not None:
            return self.settings.level_table_annual
        record = self.return_level_file()
        return True if record and record.understood.get("periods") == "annual" else None

    def adopted_method(self) -> Method | None:
        """The one that the design rests on, or None for the typed table."""
        chosen = self.settings.level_method
        if self.typed_levels() and chosen in (None, "table"):
            return None
        if chosen not in (None, "table"):
            return chosen
        if not self.records.has_gauge():
            raise MissingInput(
                "This needs sea levels. Add a record under Records, or type return levels under Sea levels."
            )
        return "recommended" if self.records.has_levels() else "gumbel"

    def adopted_curve(self) -> ReturnCurve:
        return self.curve_or_typed(self.adopted_method())

    def adopted_with_limits(self) -> ReturnCurve:
        """A typed table has none."""
        method = self.adopted_method()
        return self.methods.curve_with_limits(method) if method else self.adopted_curve()

    def method_of_lows(self) -> Method | None:
        """The adopted one if it gives any, or else the first that does; None unless they are wanted."""
        lows = self.low_side()
        return lows.leading(curves) if lows and (curves := lows.curves().found) else None

    def adopted_lows(self) -> ReturnCurve | None:
        """The right way up."""
        lows, method = self.side(-1), self.method_of_lows()
        return lows.tide.upright(lows.methods.curve(method)) if method else None

    def curve_or_typed(self, method: Method | None) -> ReturnCurve:
        if method:
            return self.methods.curve(method)
        rows = self.typed_levels()
        return self.cache(from_table, as_mean_intervals(rows) if self.table_is_annual() else rows)

    def _possible(self, wanted: set[Method]) -> tuple[Method, ...]:
        """With the adopted one."""
        has_only_maxima = self.records.has_gauge() and not self.records.has_levels()
        wanted = {each for each in wanted if is_direct(each) or not has_only_maxima}
        adopted = self.settings.level_method
        if adopted in (None, "table") and not self.typed_levels():
            adopted = "gumbel" if has_only_maxima else "recommended"
        return tuple(each for each in METHOD_NAMES if each in wanted or each == adopted)
