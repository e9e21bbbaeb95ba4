import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from crestline import timebase
from crestline.records.series import Series
from crestline_gui.plots.figure import Axis, Figure, Line, trace
from crestline_gui.plots.thinning import thinned
from crestline_gui.plots.ticks import ticks
from simulated import times


def test_thinning_keeps_a_spike_and_shows_only_the_real_gap():
    at = times(4000)
    keep = np.random.default_rng(0).random(len(at)) > 0.01
    keep[50_000:52_000] = False
    values_m = np.zeros(keep.sum())
    values_m[12_345] = 9
    line = trace("", Series(at[keep], values_m), values_m, "blue")
    x, y = thinned(line, line.x[0], line.x[-1], 1000)
    assert np.nanmax(y) == 9
    assert set(x[np.isnan(y)]) == {timebase.hours(at[[49_999, 52_000]]).mean()}


def test_return_periods_read_as_engineers_write_them():
    labels = [text for value, text in ticks("period", 0, 4, 800) if 0 <= value <= 4]
    assert " ".join(labels) == "1 2 5 10 20 50 100 200 500 1000 2000 5000 10\u2009000"


def test_dates_before_1970_are_utc():
    start_h = float(timebase.hours(np.array([timebase.year_start(1897)]))[0])
    assert ticks("time", start_h, start_h + 23, 500)[:2] == [(start_h, "1 Jan 1897"), (start_h + 6, "06:00")]


@given(
    st.sampled_from(["linear", "log", "period", "time", "year"]), st.floats(-1e9, 1e9), st.floats(1e-6, 1e10)
)
def test_no_zoom_gives_a_flood_of_ticks(scale, low, span):
    assert len(ticks(scale, low, low + span, 800)) < 60


def test_named_ticks_follow_their_figure(opened):
    opened.go("overtopping")
    canvas, session = opened.page.plots["section"].canvas, opened.window.session
    line = Line("", np.arange(2.0), np.arange(2.0), "blue")
    for names in (("First", "Second"), ("Second", "First")):
        canvas.draw(Figure("", Axis("x"), Axis("", names=names), (line,)), session.display, session.theme)
        canvas.grab()
        assert canvas.frame.axes["left"].tickStrings([0.0, 1.0], 1, 1) == list(names)


def test_a_short_axis_has_two_numbers_to_give_its_scale():
    assert [text for _, text in ticks("linear", 2.62, 3.38, 100)] == ["2.8", "3.0", "3.2"]
