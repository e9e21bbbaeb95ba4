import subprocess
import sys
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from crestline import Study
from crestline.study import settings_of

Button = QMessageBox.StandardButton


def test_saving_takes_what_is_being_typed_and_the_study_is_then_recent(opened, launch, tmp_path):
    opened.go("overtopping")
    opened.type("crest_m", "8.25", enter=False)
    opened.answer(tmp_path / "wall")
    opened.press(Qt.Key.Key_S)
    assert not opened.window.isWindowModified()

    later = launch()
    later.click("wall")
    assert later.study == opened.study
    assert settings_of(later.study).wall.crest_m == 8.25


def test_closing_with_changes_asks_first(opened, tmp_path):
    opened.answer(Button.Cancel)
    assert not opened.window.close()
    opened.answer(Button.Save, tmp_path / "kept.crestline")
    assert opened.window.close()
    assert Study.open(tmp_path / "kept.crestline") == opened.study


def test_a_failed_save_keeps_the_window_open(opened, tmp_path):
    opened.window.documents.path = tmp_path / "unplugged" / "wall.crestline"
    opened.answer(Button.Save)
    assert not opened.window.close()
    assert "could not be written" in opened.window.banner.message.text()


def test_a_damaged_study_leaves_the_open_one_alone(opened, example, tmp_path):
    (tmp_path / "bad.crestline").write_bytes(b"PK\x03\x04 and no more")
    opened.drop(tmp_path / "bad.crestline")
    assert "damaged" in opened.window.banner.message.text()
    assert opened.study is example


def test_work_is_recovered_after_a_crash(launch, tmp_path):
    script = (
        "import os, pathlib, sys; from PySide6.QtWidgets import QApplication; from crestline_gui.window import Window\n"
        "application = QApplication([]); window = Window(pathlib.Path(sys.argv[1]))\n"
        "window.documents.autosave_timer.setInterval(0); window.session.revise(project='Unsaved')\n"
        "while not window.recovery.path.exists(): application.processEvents()\n"
        "os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "user"], check=True, timeout=120)
    app = launch()
    app.click("Recover")
    assert settings_of(app.study).about.project == "Unsaved"
    assert app.window.isWindowModified()
    assert launch().window.recovery.orphans() == [], "a running window's autosave is not offered to another"


def test_a_clean_exit_leaves_nothing_to_recover_and_keeps_the_geometry(opened, qtbot, tmp_path):
    opened.window.documents.autosave_timer.start(0)
    qtbot.waitUntil(opened.window.recovery.path.exists)
    opened.answer(Button.Discard)
    assert opened.window.close()
    assert list((tmp_path / "user/recovery").iterdir()) == []
    assert opened.window.preferences.geometry == opened.window.saveGeometry()


def test_opening_the_open_study_again_keeps_what_is_saved_on_the_way(opened, tmp_path):
    opened.answer(path := tmp_path / "wall.crestline")
    opened.press(Qt.Key.Key_S)
    opened.window.session.revise(crest_m=9.25)
    opened.answer(Button.Save)
    opened.drop(path)
    assert opened.study == Study.open(path)
    assert settings_of(opened.study).wall.crest_m == 9.25


def test_a_report_is_finished_though_the_study_is_left_or_the_window_closed(app, qtbot, tmp_path):
    app.click("Sheerness")
    app.window.saver.ask = lambda _, suffix: tmp_path / f"note.{suffix}"
    app.window.export("html")
    assert app.window.documents.new()
    assert not app.window.close()
    qtbot.waitUntil(lambda: not app.window.isVisible(), timeout=120_000)
    assert "Sheerness" in (tmp_path / "note.html").read_text("utf-8")


def test_a_study_of_an_earlier_release_says_so(app, tmp_path):
    Study().save(tmp_path / "new.crestline")
    app.drop(Path(__file__).parents[1] / "fixtures/format-1.crestline")
    assert app.window.banner.isVisible()
    app.drop(tmp_path / "new.crestline")
    assert not app.window.banner.isVisible()


def test_an_autosave_does_not_hold_the_window_open(opened):
    opened.window.recovery.keep(opened.study)
    assert (opened.window.session.worker.busy, opened.window.session.worker.is_saving) == (True, False)
