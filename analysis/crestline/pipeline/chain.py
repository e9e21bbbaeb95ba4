"""How the steps are joined. Each is imported and built when first wanted, so a command loads only what it runs."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from crestline.pipeline.cache import Cache
from crestline.pipeline.records import Inventory, RecordsStep
from crestline.records.options import KIND_NAMES, Kind, RecordFile
from crestline.settings import Settings, WallSettings, WavesSettings

if TYPE_CHECKING:
    from crestline.pipeline.design import DesignStep
    from crestline.pipeline.extremes import ExtremesStep
    from crestline.pipeline.future import FutureStep
    from crestline.pipeline.joint import JointStep
    from crestline.pipeline.levels import LevelsStep
    from crestline.pipeline.long_record import LongRecordStep
    from crestline.pipeline.methods import MethodsStep
    from crestline.pipeline.screening import ScreeningStep
    from crestline.pipeline.surge import SurgeStep
    from crestline.pipeline.suspects import SuspectsStep
    from crestline.pipeline.tide import TideStep
    from crestline.pipeline.waves import WavesStep


@dataclass(frozen=True, eq=False)
class Pipeline:
    files: tuple[RecordFile, ...]
    settings: Settings
    cache: Cache

    @cached_property
    def records(self) -> RecordsStep:
        return RecordsStep(self.files, self.settings.records, self.cache)

    @cached_property
    def screening(self) -> ScreeningStep:
        from crestline.pipeline.screening import ScreeningStep

        return ScreeningStep(self.records, self.settings.screening, self.cache)

    @cached_property
    def tide(self) -> TideStep:
        from crestline.pipeline.tide import TideStep

        return TideStep(self.screening, self.settings.tide, self.cache)

    @cached_property
    def surge(self) -> SurgeStep:
        from crestline.pipeline.surge import SurgeStep

        return SurgeStep(self.tide, self.settings.surge, self.cache)

    @cached_property
    def extremes(self) -> ExtremesStep:
        from crestline.pipeline.extremes import ExtremesStep

        return ExtremesStep(self.tide, self.settings.basis, self.settings.long_record, self.cache)

    @cached_property
    def methods(self) -> MethodsStep:
        from crestline.pipeline.methods import MethodsStep

        return MethodsStep(self.surge, self.extremes, self.settings.basis, self.settings.levels, self.cache)

    @cached_property
    def levels(self) -> LevelsStep:
        from crestline.pipeline.levels import LevelsStep

        return LevelsStep(self.methods, self.settings.basis, self.settings.levels, self.cache)

    @cached_property
    def suspects(self) -> SuspectsStep:
        from crestline.pipeline.suspects import SuspectsStep

        return SuspectsStep(self.levels)

    @cached_property
    def long_record(self) -> LongRecordStep:
        from crestline.pipeline.long_record import LongRecordStep

        return LongRecordStep(self.extremes, self.levels, self.cache)

    @cached_property
    def future(self) -> FutureStep:
        from crestline.pipeline.future import FutureStep

        return FutureStep(self.levels, self.settings.basis, self.settings.future, self.cache)

    @cached_property
    def waves(self) -> WavesStep:
        from crestline.pipeline.waves import WavesStep

        return WavesStep(
            self.screening, self.levels, self.settings.basis, self._wall_and_waves[1], self.cache
        )

    @cached_property
    def joint(self) -> JointStep:
        from crestline.pipeline.joint import JointStep

        return JointStep(self.levels, self.waves, self.settings.basis, self.settings.joint, self.cache)

    @cached_property
    def design(self) -> DesignStep:
        from crestline.pipeline.design import DesignStep

        given = self.settings
        return DesignStep(
            self.joint, self.future, given.basis, self._wall_and_waves[0], given.wall, given.waves, self.cache
        )

    @cached_property
    def _wall_and_waves(self) -> tuple[WallSettings, WavesSettings]:
        if not self.settings.wall.profile:
            return self.settings.wall, self.settings.waves
        from crestline.pipeline.profile import with_profile

        return with_profile(self.settings.wall, self.settings.waves, self.levels)

    def inventory(self) -> Inventory:
        held = (kind for kind in KIND_NAMES if self.records.of_kind(kind))
        unused = frozenset(kind for kind in held if not self._is_used(kind))
        return Inventory(self.records, unused, self.settings.levels.are_typed)

    def _is_used(self, kind: Kind) -> bool:
        """Asks only the step that could use it."""
        match kind:
            case "prediction" | "harmonic_constituents":
                return kind == self.screening.supplied_kind()
            case "annual_maxima" | "high_low_waters":
                return kind == self.records.tabulated_kind()
            case "monthly_highest":
                return kind == self.records.tabulated_kind() or self.records.has_monthly_table()
            case "monthly_mean" | "annual_mean":
                return kind == self.tide.means_kind() or self.long_record.uses_means()
            case "climate_index":
                return self.long_record.uses_index()
            case "return_levels":
                return self.levels.return_level_file() is not None
            case "wind":
                return self.waves.source() in ("hindcast", "wind-fit")
            case "air_pressure":
                return self.records.uses_air_pressure()
            case "sea_level" | "waves" | "wave_surge_pairs":
                return True  # the joint step says itself when it passes over a table of pairs
