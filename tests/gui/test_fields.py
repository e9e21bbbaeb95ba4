from dataclasses import replace

from PySide6.QtTest import QTest

from crestline import Study
from crestline.settings import SETTINGS
from crestline_gui.pages.page import Page
from crestline_gui.session import Session
from crestline_gui.widgets.fields import Field, NumberField
from crestline_gui.wizard import TITLES
from settings.trial import DESCRIPTION, TrialSettings, WithTrial


def test_a_new_setting_needs_one_line_on_its_page(app, qtbot, monkeypatch):
    class TrialPage(Page):
        key, hint, tabs = "overtopping", "", ()

        def build(self, panel):
            self.field("settlement_m")

    monkeypatch.setitem(SETTINGS, "settlement_m", TrialSettings.declared["settlement_m"])
    session = Session(app.window)
    session.study = replace(Study(), _settings=WithTrial())
    qtbot.addWidget(page := TrialPage(session, app.window.saver))
    list(page.furnish())
    field = page.findChild(NumberField, "settlement_m")
    assert (field.caption.text(), field.editor.placeholderText()) == ("Settlement", "rigid")
    assert DESCRIPTION in field.editor.toolTip()
    assert field.editor.accessibleDescription() == DESCRIPTION
    QTest.keyClicks(field.editor, "0.2")
    field.editor.editingFinished.emit()
    session.worker.stop()
    assert session.settings.trial.settlement_m == 0.2


def test_every_field_has_a_tooltip(app):
    app.start(Study())
    for step in TITLES:
        app.go(step)
    fields = app.window.findChildren(Field)
    assert len(fields) > 100
    assert [each.name for each in fields if not (each.toolTip() and each.accessibleDescription())] == []
