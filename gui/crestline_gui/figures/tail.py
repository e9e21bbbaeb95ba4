import numpy as np

from crestline.arrays import Floats
from crestline.extremes.curve import ReturnCurve
from crestline.study.stages import Stages
from crestline.surge.distributions import Normal
from crestline.surge.histogram import Histogram
from crestline.surge.season import Season
from crestline.surge.two_normal import TwoNormal
from crestline_gui.plots.figure import Axis, Figure, Handle, Line, Points


def figures(stages: Stages) -> dict[str, Figure]:
    histogram, fit = stages.tail_histogram(), stages.two_normal()
    return {"tail": tail_figure(histogram, fit, handle_surges_m(histogram, fit), stages.season())}


def tail_figure(histogram: Histogram, fit: TwoNormal, handles_m: dict[str, float], season: Season) -> Figure:
    (surges_m, density), (widest_m, lowest) = histogram.upper_tail(), _frame(histogram, fit)
    smooth_m = np.linspace(0, 1.3 * widest_m, 120)
    parts = {"core": (fit.core, "green"), "near": (fit.tail, "red"), "far": (fit.tail, "red")}

    def density_of(part: Normal | TwoNormal, at_m: Floats) -> Floats:
        return np.asarray(np.exp(np.maximum(part.log_density(at_m), np.log(lowest) - 30)))

    layers = (
        Line("Their sum", smooth_m**2, density_of(fit, smooth_m), "sky", 5),
        Line("Core line", smooth_m**2, density_of(fit.core, smooth_m), "green", 1.6, True, "core"),
        Line("Tail line", smooth_m**2, density_of(fit.tail, smooth_m), "red", 1.6, True, "tail"),
        Points(
            "Residuals, season divided out" if season.amplitude else "Residuals",
            surges_m**2,
            density,
            "text",
            6,
        ),
        *(
            Handle(
                "", np.array([at_m**2]), density_of(parts[grip][0], np.array([at_m])), parts[grip][1], grip
            )
            for grip, at_m in handles_m.items()
        ),
    )
    across = Axis("Surge squared, η²", length_power=2, limits=(-0.015 * widest_m**2, widest_m**2))
    up = Axis("Probability density", scale="log", length_power=-1, limits=(lowest, 3 * density.max()))
    return Figure("Upper tail of the residuals", across, up, layers)


def preview_figure(curve: ReturnCurve) -> Figure:
    years = np.geomspace(1, 1000, 30)
    across = Axis("Return period", "years", "period", limits=(1, 1000))
    return Figure(
        "Return levels", across, Axis.length("Level"), (Line("", years, curve.at_intervals(years), "blue"),)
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


def handle_surges_m(histogram: Histogram, fit: TwoNormal) -> dict[str, float]:
    """Where the handles sit: always inside the frame, however steep the lines."""
    widest_m, lowest = _frame(histogram, fit)

    def along(part: Normal, share: float) -> float:
        fall = max(float(part.log_density(np.array(part.mean_m))) - np.log(lowest), 0.5)
        return float(min(max(part.mean_m, 0) + part.std_m * np.sqrt(2 * fall), widest_m) * np.sqrt(share))

    return {"core": along(fit.core, 0.85), "near": along(fit.tail, 0.3), "far": along(fit.tail, 0.9)}


def _frame(histogram: Histogram, fit: TwoNormal) -> tuple[float, float]:
    """The widest surge and the lowest density shown."""
    surges_m, density = histogram.upper_tail()
    tail_peak = float(np.exp(fit.tail.log_density(np.array(fit.mu2_m))))
    return 1.15 * float(surges_m.max()), float(min(float(density.min()) / 40, max(tail_peak / 40, 1e-9)))
