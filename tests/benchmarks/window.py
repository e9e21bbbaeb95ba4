"""How the window keeps up with San Francisco's 126 years and its buoy. Needs a display, on Linux or macOS.

Run with `python tests/benchmarks/window.py`. It prints the window's table in docs/speed.md.
"""

import resource
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from crestline_gui.application import load_the_wizard, prepare
from crestline_gui.window import Window
from crestline_gui.worker import favour_this_thread

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
FRAMES = 120
COSTLIEST = {"formula": "eurotop", "berm_level_m": 4, "berm_width_m": 6, "toe_level_m": 0, "breaking": "goda"}
PROFILE = [(0, 0, 1), (8, 4, 1), (14, 4.2, 1), (20, 7, 1)]


def clocks():
    return time.perf_counter(), time.process_time()


def peak_mb():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def waited(window, action):
    """Seconds until all is worked out, and the longest that the window went unanswered.

    Each is by the clock, and then with no wait counted for more than the processor time used in it, which
    leaves out what other programs took.
    """
    beats, loop, timer = [clocks()], QEventLoop(), QTimer(interval=5)
    timer.timeout.connect(lambda: beats.append(clocks()))
    timer.timeout.connect(lambda: window.session.worker.busy or len(beats) < 20 or loop.quit())
    action()
    timer.start()
    loop.exec()
    timer.stop()
    waits_s = np.minimum.accumulate(np.diff(beats, axis=0), axis=1)
    return waits_s.sum(axis=0), waits_s.max(axis=0)


def report(work, measured):
    print(f"| {work} | {measured} | {peak_mb():.0f} MB |", flush=True)


def timed(work, window, action):
    total_s, stall_s = waited(window, action)
    report(work, "{:.1f} s ({:.1f}), with a stall of {:.0f} ms ({:.0f})".format(*total_s, *1000 * stall_s))


def visit_tabs(work, window, steps=None):
    from crestline_gui.wizard import TITLES

    stalls_s = {}
    for step in steps or TITLES:
        title = TITLES[step]
        stalls_s[title] = waited(window, partial(window.show_step, step))[1]
        tabs = getattr(window.wizard.page, "tab_widget", None)
        for index in reversed(range(tabs.count() if tabs else 0)):
            if tabs.isTabVisible(index):
                turn = partial(tabs.setCurrentIndex, index)
                stalls_s[f"{title}, {tabs.tabText(index)}"] = waited(window, turn)[1]
    worst = max(stalls_s, key=lambda name: stalls_s[name][1])
    longest_ms = 1000 * np.max(list(stalls_s.values()), axis=0)
    report(work, "A stall of {:.0f} ms ({:.0f}), at {}".format(*longest_ms, worst))


def drag(work, window, step, plot, grip):
    waited(window, lambda: window.show_step(step))
    page = window.wizard.page
    tab = next(index for index, each in enumerate(page.tabs) if plot in each.figures)
    waited(window, lambda: page.tab_widget.setCurrentIndex(tab))
    canvas = page.plots[plot].canvas
    handles = [layer for layer in canvas.figure.layers if grip and getattr(layer, "grip", "") == grip]
    start = canvas.pixel_of(handles[-1].x[0], handles[-1].y[0]).toPoint() if grip else canvas.rect().center()
    before = canvas.grab().toImage()
    QTest.mousePress(canvas.viewport(), Qt.MouseButton.LeftButton, pos=start)
    began = clocks()
    # No place is visited twice, since its answer would be remembered.
    for frame in range(FRAMES):
        QTest.mouseMove(canvas.viewport(), start + QPoint(frame // 40 if grip else frame, 1 + frame % 40))
        QApplication.processEvents()
        QApplication.processEvents()  # the first schedules the paint
    rates = FRAMES / np.minimum.accumulate(np.subtract(clocks(), began))
    assert canvas.grab().toImage() != before, "nothing moved"
    release = partial(
        QTest.mouseRelease, canvas.viewport(), Qt.MouseButton.LeftButton, pos=start + QPoint(0, 2)
    )
    stall_ms = 1000 * waited(window, release)[1]
    report(
        work,
        "{:.0f} frames a second ({:.0f}); on release, a stall of {:.0f} ms ({:.0f})".format(
            *rates, *stall_ms
        ),
    )


def main():
    application = prepare(QApplication([]))
    favour_this_thread(application)
    print("| Work | Measured | Peak memory so far |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        window = Window(Path(folder))
        window.resize(1366, 728)
        window.show()
        window.saver.ask = lambda _, suffix: Path(folder) / f"report.{suffix}"
        revise = window.session.revise
        window.session.worker.meanwhile(load_the_wizard)
        gauge, buoy = DATA / "gauges/h551.nc", sorted((DATA / "san_francisco_waves").glob("*.gz"))
        timed(
            "From starting to every step worked out for the levels",
            window,
            lambda: window.open_paths([gauge]),
        )
        import pyqtgraph  # only now, so that loading it counts above

        pyqtgraph.setConfigOption("mouseRateLimit", 0)  # or it would skip moves that come this fast
        timed("Adding the waves", window, lambda: window.open_paths(buoy))
        timed("The crest and its limits", window, lambda: revise(wall_confirmed=True, wave_factor=0.4))
        drag("Panning a million points", window, "records", "levels", "")
        drag("Dragging a tail line", window, "tail", "tail", "far")
        drag("Dragging the crest", window, "overtopping", "section", "crest")
        timed(
            "Changing to the costliest wall: EurOtop's berm, under Goda's breaking",
            window,
            lambda: revise(**COSTLIEST),
        )
        drag("Dragging its crest", window, "overtopping", "section", "crest")
        visit_tabs(
            "Turning to every tab of Waves, Joint and Overtopping", window, ("waves", "joint", "overtopping")
        )
        for suffix, name in (("pdf", "PDF"), ("docx", "Word")):
            timed(f"Saving the report as {name}", window, partial(window.export, suffix))
            assert (Path(folder) / f"report.{suffix}").exists()
        visit_tabs("Turning to every page and tab", window)
        timed("Changing to a surveyed profile", window, lambda: revise(profile=PROFILE))
        drag("Dragging a point of the profile", window, "overtopping", "profile", "point:1")
        window.session.worker.stop()
        window.recovery.release()


if __name__ == "__main__":
    main()
