from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.pipeline.methods import MethodsStep
from crestline.pipeline.tail import TailStep
from crestline.presentation.tail import IN_USE
from crestline.surge.distributions import Normal
from crestline.surge.histogram import Histogram
from crestline.surge.names import TAIL_NAMES
from crestline.surge.two_normal import TwoNormal
from crestline_gui.plots.figure import Axis, Figure, Handle, Layer, Line, Points

KEYS = {1: "tail", -1: "low-tail"}  # by the sign of the side
_FIT_COLOURS = {"graphical": "blue", "least-squares": "orange", "moments": "pink", "likelihood": "green"}


def figures(methods: MethodsStep) -> dict[str, Figure]:
    found = {}
    for side in methods.sides():
        plot, fit = TailPlot.of(side.tail), side.tail.two_normal()
        found[KEYS[side.sign]] = plot.figure(fit, plot.handles_m(fit))
    found["fits"] = TailPlot.of(methods.tail).compared(methods.tail)
    with suppress(AnalysisError):
        found["pareto"] = _pareto(methods.tail)
    return found


@dataclass(frozen=True, eq=False)
class TailPlot:
    """The points that two normals are laid on."""

    histogram: Histogram
    neighbour: Histogram | None
    name: str
    title: str

    @classmethod
    def of(cls, step: TailStep) -> "TailPlot":
        name = "Residuals, season divided out" if step.divided_season().amplitude else "Residuals"
        title = f"{'Upper' if step.sign > 0 else 'Lower'} tail of the residuals"
        return cls(step.histogram(), step.neighbour_histogram(), name, title)

    def figure(self, fit: TwoNormal, handles_m: dict[str, float]) -> Figure:
        parts = {"core": (fit.core, "green"), "near": (fit.tail, "red"), "far": (fit.tail, "red")}
        lines = (
            self._line("Their sum", fit, fit, "sky", 5),
            replace(self._line("Core line", fit.core, fit, "green"), dashed=True, grip="core"),
            replace(self._line("Tail line", fit.tail, fit, "red"), dashed=True, grip="tail"),
        )
        handles = (
            Handle(
                "",
                np.array([at_m**2]),
                np.exp(parts[grip][0].log_density(np.array([at_m]))),
                parts[grip][1],
                grip,
            )
            for grip, at_m in handles_m.items()
        )
        return self._framed(self.title, fit, (*lines, *self._points(), *handles))

    def compared(self, step: TailStep) -> Figure:
        fit = step.two_normal()
        others = (
            self._line(TAIL_NAMES[method], each, fit, _FIT_COLOURS[method])
            for method, each in step.automatic_fits().found.items()
        )
        layers = (self._line(IN_USE, fit, fit, "sky", 5), *others, *self._points())
        return self._framed("Two normals by each route", fit, layers)

    def handles_m(self, fit: TwoNormal) -> dict[str, float]:
        """Where the handles sit: always inside the frame, however steep the lines."""
        widest_m, lowest = self._frame(fit)

        def along(part: Normal, share: float) -> float:
            fall = max(float(part.log_density(np.array(part.mean_m))) - np.log(lowest), 0.5)
            return float(min(max(part.mean_m, 0) + part.std_m * np.sqrt(2 * fall), widest_m) * np.sqrt(share))

        return {"core": along(fit.core, 0.85), "near": along(fit.tail, 0.3), "far": along(fit.tail, 0.9)}

    def _points(self) -> list[Points]:
        drawn = ((self.neighbour, "Neighbour", "orange", "t1"), (self.histogram, self.name, "text", "o"))
        return [
            Points(name, each.upper_tail()[0] ** 2, each.upper_tail()[1], colour, 6, symbol=symbol)
            for each, name, colour, symbol in drawn
            if each
        ]

    def _line(
        self, name: str, part: Normal | TwoNormal, fit: TwoNormal, colour: str, width: float = 1.6
    ) -> Line:
        widest_m, lowest = self._frame(fit)
        surges_m = np.linspace(0, 1.3 * widest_m, 120)
        density = np.exp(np.maximum(part.log_density(surges_m), np.log(lowest) - 30))
        return Line(name, surges_m**2, density, colour, width)

    def _framed(self, title: str, fit: TwoNormal, layers: tuple[Layer, ...]) -> Figure:
        (widest_m, lowest), highest = self._frame(fit), 3 * self.histogram.density_per_m.max()
        across = Axis("Surge squared, η²", length_power=2, limits=(-0.015 * widest_m**2, widest_m**2))
        return Figure(
            title,
            across,
            Axis("Probability density", scale="log", length_power=-1, limits=(lowest, highest)),
            layers,
        )

    def _frame(self, fit: TwoNormal) -> tuple[float, float]:
        """The widest surge and the lowest density shown."""
        surges_m, density = np.hstack(
            [each.upper_tail() for each in (self.histogram, self.neighbour) if each]
        )
        # A neighbour's one hurricane must not squeeze this record's points into a corner.
        widest_m = min(float(surges_m.max()), 1.6 * float(self.histogram.edges_m[-1]))
        tail_peak = float(np.exp(fit.tail.log_density(np.array(fit.mu2_m))))
        return 1.15 * widest_m, float(min(float(density.min()) / 40, max(tail_peak / 40, 1e-9)))


def preview_figure(curve: ReturnCurve, design_period_years: float) -> Figure:
    years = np.geomspace(1, max(1000, design_period_years), 30)
    across = Axis("Return period", "years", "period", limits=(1, float(years[-1])))
    return Figure(
        "Return levels", across, Axis.level("Level"), (Line("", years, curve.at_intervals(years), "blue"),)
    )


def dragged(
    fit: TwoNormal,
    handles_m: dict[str, float],
    grip: str,
    start: tuple[float, float],
    now: tuple[float, float],
) -> tuple[TwoNormal, dict[str, float]]:
    """The fit and its handles after a drag between two points of the plot.

    The core line turns about its top. A handle turns the tail line about the other, and the line itself slides.
    """
    point = (float(np.sqrt(max(now[0], 1e-8))), float(np.log(now[1])))
    if grip == "core":
        return fit.core_through(*point), handles_m | {grip: point[0]}
    lift = np.log(now[1] / start[1]) if grip == "tail" else 0.0
    ends = {
        end: (handles_m[end], float(fit.tail.log_density(np.array(handles_m[end])) + lift))
        for end in ("near", "far")
    }
    if grip in ends:  # a handle stops short of passing the other
        ends[grip] = (
            min(point[0], 0.9 * ends["far"][0]) if grip == "near" else max(point[0], 1.1 * ends["near"][0]),
            point[1],
        )
    return fit.tail_through(ends["near"], ends["far"]), handles_m | {end: at[0] for end, at in ends.items()}


def _pareto(step: TailStep) -> Figure:
    tail, normals = step.pareto(), step.two_normal().in_season(step.surge.season())
    surges_m = np.linspace(0, 1.5 * tail.body.reach_m, 150)

    def hours(shares: Floats) -> Floats:
        return np.asarray(timebase.HOURS_PER_YEAR * shares.mean(axis=0))

    seen_h, beyond_m = hours(tail.body.survival(surges_m[::2])), surges_m[surges_m > tail.threshold_m]
    layers = (
        Line("Two normals", surges_m, hours(normals.survival(surges_m)), "blue"),
        Line("Pareto tail", beyond_m, hours(tail.survival(beyond_m)), "grey", 2.5),
        Points("Residuals", surges_m[::2][seen_h > 0], seen_h[seen_h > 0], "text", 5),
    )
    up = Axis(
        "Time above", "hours a year", "log", limits=(seen_h[seen_h > 0].min() / 300, timebase.HOURS_PER_YEAR)
    )
    return Figure("Pareto tail of the residuals", Axis.length("Surge"), up, layers)
