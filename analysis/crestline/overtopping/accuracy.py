"""How each formula does on the model tests in CLASH that are most like the structure."""

from dataclasses import dataclass

import numpy as np

from crestline.extremes.curve import sigmas_of


@dataclass(frozen=True)
class Accuracy:
    """tests/verification holds these to the database."""

    formula: str
    count: int
    structures: str
    within_three: float
    ratios: tuple[float, float, float]  # of the formula's discharge to the measured, at 5, 50 and 95%

    @property
    def description(self) -> str:
        return (
            f"{self.formula} is within a factor of 3 in {self.within_three:.0%} of {self.count} tests on "
            f"{self.structures} in CLASH, and a median {self.ratios[1]:.2f} of the measured discharge."
        )

    def ratios_at(self, confidence_percent: float) -> tuple[float, float, float]:
        """Each side is taken to be half of a lognormal distribution."""
        low, median, high = self.ratios
        power = sigmas_of(confidence_percent) / sigmas_of(90)
        return (
            float(median * np.power(low / median, power)),
            median,
            float(median * np.power(high / median, power)),
        )


_EUROTOP = "EurOtop's mean value"
OWEN = Accuracy("Owen's formula", 699, "smooth slopes", 0.75, (0.481, 1.40, 9.62))
SMOOTH_SLOPE = Accuracy(_EUROTOP, 927, "smooth slopes", 0.86, (0.2307, 0.8831, 2.874))
STEEP_SLOPE = Accuracy(_EUROTOP, 201, "steep, smooth slopes", 0.79, (0.08997, 0.5287, 1.851))
ARMOURED_SLOPE = Accuracy(_EUROTOP, 66, "armoured slopes", 0.23, (0.002723, 0.05153, 2.57))
RUBBLE_MOUND = Accuracy(_EUROTOP, 940, "rubble mounds", 0.34, (0.0002439, 0.1863, 2.71))
VERTICAL_WALL = Accuracy(_EUROTOP, 375, "vertical walls", 0.86, (0.1718, 1.028, 5.046))
UNEVEN_SLOPE = Accuracy(_EUROTOP, 1451, "slopes with berms, bends or walls", 0.58, (0.01927, 1.206, 15.67))
COMPOSITE_WALL = Accuracy(_EUROTOP, 696, "composite walls", 0.61, (0.02372, 1.271, 151.1))
CROWNED_MOUND = Accuracy(_EUROTOP, 1322, "mounds with a wall", 0.26, (0.0002529, 0.09668, 4.157))
_CALIBRATED = "Fitted without the series that it is tried on, the calibrated formula"
CALIBRATED_MOUND = Accuracy(_CALIBRATED, 1885, "armour", 0.53, (0.1228, 1.316, 10.88))
CALIBRATED_CROWNED = Accuracy(_CALIBRATED, 1322, "armour with a wall", 0.53, (0.02654, 1.142, 11.19))
CALIBRATED_PART_ROUGH = Accuracy(_CALIBRATED, 517, "partly rough faces", 0.71, (0.1112, 0.9037, 5.004))
