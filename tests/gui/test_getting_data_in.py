import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

from crestline import Study, timebase
from crestline.intake.admission import admit
from crestline.study import files_of, pipeline_of, settings_of
from crestline.units import DisplayUnit
from crestline_gui.report.content import compose
from simulated import csv_text, sea, times, write_csv


def say(app, name, text):
    editor = app.dialog.boxes[name].lineEdit()
    editor.setFocus()
    editor.selectAll()
    QTest.keyClicks(editor, text)
    editor.editingFinished.emit()
    app.settle()


def test_a_folder_of_silent_files_is_asked_about_once_and_the_answers_are_saved(app, tmp_path):
    (folder := tmp_path / "gauge").mkdir()
    for year in (2001, 2002):
        write_csv(folder / f"{year}.csv", sea(times(30, start=f"{year}-01-01")), "time,level")
    app.drop(folder)
    assert "does not settle the unit and the time zone" in app.dialog.problem.text()
    assert app.dialog.grid.table.item(1, 0).text() == "2001-01-01 00:00"
    say(app, "units", "ft")
    say(app, "timezone", "Atlantis")
    assert not app.dialog.ok.isEnabled()
    say(app, "timezone", "UTC+1")
    assert "720 values, 2000-12-31 23:00" in app.dialog.summary.text()
    app.click("OK", app.dialog)

    app.page.files.setCurrentRow(1)
    app.click("Preview")
    assert app.dialog.boxes["column"].lineEdit().placeholderText() == "level"
    say(app, "units", "m")
    app.click("OK", app.dialog)
    app.study.save(tmp_path / "a.crestline")
    options = [
        (file.options.units, file.options.timezone) for file in files_of(Study.open(tmp_path / "a.crestline"))
    ]
    assert options == [("ft", "UTC+1"), ("m", "UTC+1")]
    app.page.files.setCurrentRow(1)
    app.click("Remove")
    assert [file.name for file in files_of(app.study)] == ["2001.csv"]


@pytest.mark.parametrize(("reply", "left"), [("Keep", (-2.73, "ODN")), ("Reset", (0, ""))])
def test_choices_made_for_a_removed_gauge_are_not_passed_on_unasked(app, tmp_path, reply, left):
    for name in ("old", "new"):
        write_csv(tmp_path / f"{name}.csv", sea(times(20)))
    app.drop(tmp_path / "old.csv")
    app.window.session.revise(datum_shift_m=-2.73, datum_name="ODN", design_life_years=80)
    app.settle()
    app.click("Preview")
    app.click("OK", app.dialog)  # reading the same gauge again asks nothing more
    app.click("Remove")
    app.drop(tmp_path / "new.csv")
    assert "the datum's name, the datum shift." in app.dialog.text()
    assert not files_of(app.study)
    app.click(reply, app.dialog)
    chosen = settings_of(app.study)
    assert [file.name for file in files_of(app.study)] == ["new.csv"]
    assert (chosen.records.datum_shift_m, chosen.records.datum_name) == left
    assert chosen.basis.design_life_years == 80


def test_pasted_cells_with_two_likely_columns_get_one_question(app):
    rows = csv_text(sea(times(20))).replace(",", "\t").splitlines()[1:]
    QApplication.clipboard().setText(
        "Time (UTC)\tNorth (m)\tSouth (m)\n" + "".join(f"{row}\t9.5\n" for row in rows)
    )
    app.press(Qt.Key.Key_V)
    assert "which column" in app.dialog.problem.text()
    say(app, "column", "North (m)")
    app.click("OK", app.dialog)
    assert app.study.inspect().max_m < 5


@pytest.fixture
def faulty(app, tmp_path):
    series = sea(times(365))
    series.values_m[1000] += 0.8
    series.values_m[6000:] += 0.5
    app.start(Study().add(write_csv(tmp_path / "faulty.csv", series)))
    app.go("screening")
    return app


def pick(app, text):
    found = app.page.list
    item = next(found.item(row) for row in range(found.count()) if text in found.item(row).text())
    QTest.mouseClick(found.viewport(), Qt.MouseButton.LeftButton, pos=found.visualItemRect(item).center())
    app.settle()


def test_suspects_are_reviewed_and_put_right_and_the_report_lists_the_edits(faulty):
    original = files_of(faulty.study)
    pick(faulty, "Datum step")
    assert float(faulty.page.editor.shift.text()) == approx(-0.5, abs=0.03)
    lowered = f"Lowered by {-float(faulty.page.editor.shift.text()):.3f} m"
    QTest.keyClicks(faulty.page.editor.reason, "Gauge <b>moved</b>")
    faulty.click("Shift level")
    pick(faulty, "Spike")
    assert "above its neighbours" in faulty.page.detail.text()
    faulty.click("Exclude")
    assert faulty.facts == {"suspects-still-in": "0", "values-excluded": "1"}
    assert files_of(faulty.study) == original

    report = "".join(block.html() for block in compose(faulty.study, DisplayUnit()) if not block.figure)
    assert all(part in report for part in (lowered, "Gauge &lt;b&gt;moved", "2001-02-11 16:00"))
    faulty.page.listing.setCurrentIndex(2)
    pick(faulty, "Excluded")
    faulty.click("Remove edit")
    assert faulty.facts["suspects-still-in"] == "1"


def test_a_range_is_excluded_and_a_point_restored_with_the_mouse(faulty):
    pick(faulty, "Spike")
    canvas, series = faulty.page.plots["levels"].canvas, pipeline_of(faulty.study).screening.levels()
    hours = timebase.hours(series.times)
    start, end = (canvas.pixel_of(hour, 2).toPoint() for hour in (hours[970] - 0.5, hours[989] + 0.5))
    faulty.drag("levels", start, QPoint(end.x() - start.x(), 0))
    faulty.click("Exclude")
    assert np.array_equal(
        np.setdiff1d(series.times, pipeline_of(faulty.study).screening.levels().times), series.times[970:990]
    )
    QTest.mouseClick(
        canvas.viewport(),
        Qt.MouseButton.LeftButton,
        pos=canvas.pixel_of(hours[980], series.values_m[980]).toPoint(),
    )
    faulty.click("Restore")
    assert series.times[980] in pipeline_of(faulty.study).screening.levels().times
    assert faulty.facts["values-excluded"] == "19"


def test_the_arrow_keys_step_through_the_largest_surges(faulty):
    faulty.page.listing.setCurrentIndex(1)
    faulty.page.list.setCurrentRow(0)
    QTest.keyClick(faulty.page.list, Qt.Key.Key_Down)
    residuals = pipeline_of(faulty.study).tide.residuals()
    second = residuals.observed.times[residuals.largest_surges[1]]
    assert faulty.page.editor.span == (second, second)
    for key in ("levels", "residuals"):
        assert faulty.page.plots[key].canvas.shown_range().center().x() == approx(
            timebase.hours(np.array([second]))[0]
        )


def test_a_typed_range_applies_to_the_record_on_show(opened):
    opened.go("screening")
    opened.page.tab_widget.setCurrentIndex(1)
    QTest.keyClicks(opened.page.editor.start, "2018-01-01")
    QTest.keyClicks(opened.page.editor.end, "2018-01-02")
    opened.click("Exclude")
    assert [edit.target for edit in opened.window.session.settings.records.edits] == ["waves"]
    assert opened.facts["values-excluded"] == "16"  # both days whole, at three hours


def test_a_file_that_comes_again_keeps_its_answers(app, tmp_path):
    first, second = (
        write_csv(tmp_path / f"{year}.csv", sea(times(30, start=f"{year}-01-01"))) for year in (2001, 2002)
    )
    app.start(corrected := Study().add(first, units="ft", timezone="UTC+1"))
    app.drop(first)
    assert (app.study, "already in the study" in app.window.banner.message.text()) == (corrected, True)
    app.drop(first, second)
    assert [file.options.units for file in files_of(app.study)] == ["ft", None]


def test_resetting_a_datum_shift_takes_back_the_levels_that_moved_with_it(year_file, tmp_path):
    study = Study().add(year_file).revise(mean_level_m=3.0, historic_floods=[(1953, 6.0)])
    shifted = study.revise(**settings_of(study).moved_with_datum(-2))
    other = files_of(Study().add(write_csv(tmp_path / "other.csv", sea(times(30, start="2002-01-01")))))
    assert shifted.revise(**admit(shifted, files_of(shifted), other, False).resets) == study
