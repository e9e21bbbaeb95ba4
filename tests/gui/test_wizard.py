import gc
import threading
import weakref

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QScrollArea, QTextBrowser
from pytest import approx

from crestline import Study, progress
from crestline.pipeline.cache import Cache
from crestline.presentation.findings import _FINDINGS
from crestline.study import files_of
from crestline.units import DisplayUnit
from crestline_gui.dialogs.crash import CrashDialog
from crestline_gui.widgets.notices import Veil
from crestline_gui.widgets.side_panel import Note
from crestline_gui.wizard import TITLES
from driver import number_in
from found import values
from simulated import SHEERNESS, csv_text, sea, times, write_netcdf


def test_one_click_opens_the_example_with_no_warning_and_every_page_fits_and_has_help(app):
    app.click("Open the example")
    for step, title in TITLES.items():
        app.go(step)
        assert app.window.wizard.rail.status(step) == {
            "report": "Ready",
            "long_record": "For comparison",
        }.get(step, "Done")
        assert app.window.size().toTuple() == (1366, 728)
        panel = app.page.panel.findChild(QScrollArea)
        assert panel.widget().minimumSizeHint().width() <= panel.viewport().width()
        if step != "report":
            assert [each.code for each in app.page.cautions.cautions if each.is_open] == []
            assert {
                each.view_of or key for key, each in app.page.view.figures.items()
            } <= app.page.plots.keys()
            assert {table.id for table in app.page.view.findings.tables} <= app.page.tables.keys()
        app.press(Qt.Key.Key_F1, Qt.KeyboardModifier.NoModifier)
        assert app.window.help.browser.toPlainText().startswith(title)
        app.window.help.hide()


@pytest.mark.parametrize("kind", ["empty", "binary", "truncated", "short", "another site"])
def test_a_bad_file_gets_a_message_and_changes_nothing(opened, tmp_path, kind):
    content, finding = {
        "empty": (b"", "empty"),
        "binary": (bytes(range(256)) * 9, "binary"),
        "truncated": (write_netcdf(tmp_path / "a.nc", sea(times(99))).read_bytes()[:9000], "cut short"),
        "short": (csv_text(sea(times(2))).encode(), "too short"),
        "another site": (
            b"# Simulated\n# Site: Elsewhere\n" + csv_text(sea(times(20))).encode(),
            "different sites",
        ),
    }[kind]
    (tmp_path / "bad").write_bytes(content)
    before = opened.study
    opened.drop(tmp_path / "bad")
    assert opened.window.banner.isVisible()
    assert finding in opened.window.banner.message.text()
    assert opened.study is before


def test_a_table_cut_mid_row_is_added_only_if_the_user_agrees(app, tmp_path):
    (tmp_path / "cut.csv").write_text(csv_text(sea(times(40)))[:-12])
    app.drop(tmp_path / "cut.csv")
    assert "truncated" in app.dialog.text()
    assert not files_of(app.study)
    app.click("OK", app.dialog)
    assert app.study.inspect().valid == 959


@pytest.mark.parametrize(
    ("grip", "changed"), [("core", {"sigma1_m"}), ("tail", {"a1"}), ("near", {"a1", "sigma2_m"})]
)
def test_each_grip_moves_its_own_parameters_and_one_undo_takes_it_back(opened, grip, changed):
    opened.go("tail")
    before, level = opened.page.view.step.tail.two_normal(), opened.facts["design-level"]
    opened.drag("tail", opened.grip("tail", grip), QPoint(10, -25))
    after = opened.window.session.settings.surge.two_normal
    assert {
        name for name, value in after._asdict().items() if value != approx(getattr(before, name))
    } == changed
    assert float(opened.field("sigma1_m").editor.text()) == approx(after.sigma1_m, rel=1e-3)
    opened.click("Undo")
    assert (opened.window.session.settings.surge.two_normal, opened.facts["design-level"]) == (
        None,
        level,
    )


def test_typing_a_parameter_moves_the_line_and_fit_for_me_restores_it(opened):
    opened.go("tail")
    start = opened.grip("tail", "core")
    opened.type("sigma1_m", "0,12")
    assert opened.grip("tail", "core").x() > start.x() + 50
    opened.click("Fit for me")
    assert opened.grip("tail", "core") == start


def test_dragging_the_threshold_refits_the_storms(opened):
    opened.go("waves")
    opened.page.tab_widget.setCurrentIndex(1)
    opened.settle()
    storms = int(opened.facts["storms"])
    opened.drag("series", opened.grip("series", "threshold"), QPoint(0, 40))
    assert int(opened.facts["storms"]) > storms


def test_a_refused_value_is_explained_beside_its_field(opened):
    opened.go("overtopping")
    before = opened.study
    for text, reason in (
        ("9", "less than or equal to 5"),
        ("steep", "not a number"),
        ("1,500", "decimals or thousands"),
    ):
        opened.type("slope_cot", text)
        assert opened.field("slope_cot").problem.isVisible()
        assert reason in opened.field("slope_cot").problem.text()
    assert opened.study is before


def test_a_refused_value_waits_for_the_one_that_makes_room_for_it(opened):
    for name, year in (("first_year", "2016"), ("last_year", "2016"), ("first_year", "2019")):
        opened.type(name, year)
    opened.type("datum_shift_m", "1")
    refused = opened.field("first_year")
    assert (refused.editor.text(), refused.problem.isVisible()) == ("2019", True)
    opened.type("last_year", "2020")
    assert (opened.facts["levels-used"], refused.problem.isVisible()) == ("2019–2020", False)


def test_undo_clears_a_refused_value(opened):
    opened.type("last_year", "2018")
    opened.type("first_year", "2019")
    opened.press(Qt.Key.Key_Z)
    assert (opened.field("first_year").editor.text(), opened.field("first_year").problem.isVisible()) == (
        "",
        False,
    )


def test_a_step_that_cannot_run_says_why_and_can_be_put_right(opened):
    opened.type("first_year", "2030")
    assert "no values in 2030" in opened.page.message.text()
    assert (opened.facts, opened.window.wizard.rail.status("tide")) == ({}, "Cannot run")
    opened.type("first_year", "")
    assert opened.facts["levels-used"] == "2016–2021"


def test_typed_tables_alone_reach_overtopping(app):
    app.click("typed return levels")
    for step, number in (("levels", 1), ("waves", 2)):
        app.go(step)
        app.click("Type return")
        app.dialog.editor.setPlainText("10 4\n100 3")
        app.click("OK", app.dialog)
        assert "below the 10-year" in app.dialog.problem.text()
        app.dialog.editor.setPlainText("\n".join(f"{row[0]}\t{row[number]}" for row in SHEERNESS))
        app.click("OK", app.dialog)
    app.go("overtopping")
    app.accept_the_wall()
    app.choose("formula", "Owen")
    app.type("crest_m", "7")
    assert app.facts["discharge"] == "76.5 l/s/m"


def test_an_old_number_is_veiled_while_the_new_is_worked_out_and_cancel_can_be_resumed(opened, qtbot):
    opened.go("levels")
    gate, old = threading.Event(), opened.facts["design-level"]
    opened.window.session.worker.submit("held", gate.wait, print, print)
    opened.window.session.revise(datum_shift_m=1)
    opened.window.session.revise(datum_shift_m=2)
    try:
        qtbot.waitUntil(opened.page.panel.facts.findChild(Veil).isVisible)
        qtbot.wait(400)
        opened.click("Cancel")
    finally:
        gate.set()
    assert opened.facts == {}
    opened.click("Resume")
    assert number_in(opened.facts["design-level"]) == approx(number_in(old) + 2)


def test_undo_and_redo_cross_the_steps_and_a_note_is_one_change(opened, example):
    opened.go("waves")
    opened.type("wave_factor", "0.3")
    opened.go("tail")
    QTest.keyClicks(opened.page.panel.findChild(Note), "One storm")
    opened.go("overtopping")
    opened.type("crest_m", "8")
    final, steps = opened.study, []
    for _ in range(3):
        opened.press(Qt.Key.Key_Z)
        steps.append(opened.window.session.step)
    assert (steps, opened.study) == (["overtopping", "tail", "waves"], example)
    for _ in range(3):
        opened.window.session.redo()
    assert opened.study == final
    assert opened.window.session.settings.about.notes == {"tail": "One storm"}


def test_feet_are_shown_typed_and_remembered(opened, launch):
    opened.window.set_look(DisplayUnit("ft"), None)
    opened.go("overtopping")
    assert opened.field("crest_m").editor.text() == "22.9659"
    opened.type("crest_m", "25")
    assert opened.window.session.settings.wall.crest_m == approx(7.62)
    assert (
        opened.facts["required-crest"]
        == f"{opened.study.overtopping().design.crest_needed_m / 0.3048:.2f} ft CD"
    )
    opened.go("levels")
    (low,) = values(opened.page.cautions, "short-record-runs-low")
    assert (
        f"{low['shortfall_m'] / 0.3048:.2f} ft" in opened.page.cautions.findChild(QTextBrowser).toPlainText()
    )
    assert launch().window.session.display == DisplayUnit("ft")


def test_hovering_reads_out_the_nearest_curve(opened):
    opened.go("levels")
    canvas, heard = opened.page.plots["levels"].canvas, []
    canvas.hovered.connect(heard.append)
    level_m = opened.page.view.step.levels.methods.curve("epm").value_m(1000)
    opened.hover(canvas, canvas.pixel_of(1000, level_m))
    assert heard[-1].startswith("EPM, two normals: ")
    assert float(heard[-1].split()[-2]) == approx(level_m, abs=0.003)


def test_a_read_out_is_whole_on_a_narrow_plot_and_gives_a_level_line_its_level(opened):
    opened.go("overtopping")
    plot = opened.page.plots["section"]
    line = next(each for each in plot.canvas.figure.layers if each.name == "Required crest level")
    opened.hover(plot.canvas, plot.canvas.pixel_of(line.x.mean(), line.y[0]))
    name, level = plot.read_out.text().split(": ")
    assert (name, float(level.split()[0])) == (line.name, approx(line.y[0], abs=0.001))
    assert plot.read_out.isVisible()
    assert plot.read_out.width() >= plot.read_out.sizeHint().width()


def test_a_zoom_outlives_a_new_fit_but_not_new_years(opened):
    opened.go("tail")
    canvas = opened.page.plots["tail"].canvas
    canvas.zoom_to(0.01, 0.02)
    opened.type("sigma2_m", "0.25")
    assert canvas.shown_range().right() == approx(0.02)
    opened.window.session.revise(first_year=2018)
    opened.settle()
    assert canvas.shown_range().right() > 0.1


def test_a_fault_in_crestline_is_logged_and_shown_and_the_study_survives(opened, tmp_path, monkeypatch):
    crash = CrashDialog(opened.window, tmp_path / "errors.log")
    with monkeypatch.context() as patch:
        patch.setattr("sys.excepthook", crash.handle)
        patch.setitem(_FINDINGS, "tide", lambda pipeline: 1 / 0)
        opened.window.session.revise(author="A")
        opened.settle()
    assert crash.isVisible()
    assert "ZeroDivisionError" in crash.details.toPlainText()
    assert crash.details.toPlainText().strip() in (tmp_path / "errors.log").read_text("utf-8")
    opened.go("levels")
    assert opened.facts["adopted-method"] == "Recommended"


def test_an_early_step_does_not_wait_for_the_report(opened, qtbot, monkeypatch):
    gate, started = threading.Event(), threading.Event()

    def slow_summary(*arguments):
        started.set()
        while not gate.wait(0.01):
            progress.report("Waiting")
        return []

    opened.go("report")
    monkeypatch.setattr("crestline_gui.wizard.summary", slow_summary)
    opened.window.session.revise(datum_shift_m=1)
    try:
        qtbot.waitUntil(started.is_set)
        opened.window.show_step("records")
        qtbot.waitUntil(lambda: opened.page.view is not None)
    finally:
        gate.set()


def test_a_study_of_typed_levels_starts_from_the_empty_page_and_asks_for_no_records(app):
    app.click("No records?")
    assert app.window.wizard.rail.steps.hasFocus()
    app.press(Qt.Key.Key_Tab, Qt.KeyboardModifier.NoModifier)
    assert app.page.isAncestorOf(app.window.focusWidget()), "the page comes before Back and Next"
    app.click("Type return levels", app.page.message.parent())
    app.fill("1 3.1\n100 3.9")
    assert app.window.wizard.rail.status("tide") == "Not needed"


def test_pages_out_of_sight_let_go_of_the_old_results_and_draw_the_new(app, year_file, request):
    gc.disable()  # as in the program
    request.addfinalizer(gc.enable)
    app.start(Study(files_of(Study().add(year_file)), _cache=Cache(2**20)))
    for step in ("screening", "residuals", "tide"):
        app.go(step)
    old = weakref.ref(app.page.view.step.residuals().values_m)
    before_m = app.page.plots["fit"].canvas.figure.layers[0].y
    app.go("basis")
    app.window.session.revise(datum_shift_m=1)
    app.settle()
    app.window.session.revise(datum_shift_m=2)
    app.settle()
    app.qtbot.waitUntil(lambda: old() is None)
    app.go("tide")
    assert app.page.plots["fit"].canvas.figure.layers[0].y == approx(before_m + 2)
